//! What a user of LALRPOP types out of habit. Each error gives our spelling.

use lr_grammar::grammar;

grammar! {
    parser Arms;
    pub rule start -> usize { l:@L "a" => l }
    pub rule end -> usize { "a" r:@R => r }
    pub rule position -> usize { "a" => @R }
    pub rule fallible -> u8 { "a" =>? Ok(1) }
    pub rule all -> Option<&str> { "a" => Some(<>), "b" => <> }
    pub rule recovery { "a", ! }
    pub rule bound { <x:"a"> => (), start <mut y:end> => () }
    pub rule chosen -> usize { "(" <start> ")" }
    rule conditional<G> { "a" if G != "x" => (), "b" }
    pub rule empty -> u8 { "a" => 1, => 0 }
    pub rule group { (x:"a" "b")* }
    pub rule level -> u8 { #[precedence(level = "0")] #[assoc(side = "left")] "a" => 1 }
}

grammar! {
    use std::fmt;
    grammar;
    parser Items;
    type Location = u32;
    extern { enum Tok { "a" => Tok::A } }
    match { "a" } else { _ }
    pub Name: u8 = { "a" => 1 };
    Comma<T>: Vec<T> = T*;
    pub rule a { "a" }
}

type Log<'a> = &'a mut Vec<u8>;

grammar! {
    parser Aliased<'a>(log: Log<'a>);
    pub rule a { "a" => log.push(1) }
}

fn main() {}
