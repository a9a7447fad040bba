#![deny(warnings)]

use lr_grammar::grammar;

grammar! {
    parser Unused;
    token IDLE = r"[a-z]+";
    token NUM = "[0-9]+";
    #[allow(unused)]
    token RESERVED = "goto";
    precedence { left "%"; }
    pub rule start -> u8 {
        forgotten:NUM => 1,
        #[allow(unused_variables)] excused:"!" => 2,
    }
    rule orphan { "x" }
    #[allow(unused)]
    rule spare -> u8 { excused:"y" => 3 }
}

grammar! {
    #[allow(unused)]
    parser Quiet;
    token IDLE = r"[a-z]+";
    pub rule start -> u8 { excused:"x" => 1 }
    rule orphan { "y" }
}

fn main() {}

grammar! {
    parser Merged;
    precedence { left "a"; }
    pub rule s { "a" x "a" | "b" x "b" }
    rule x { "a" | "a" "a" }
}
