#![deny(warnings)]

use lr_grammar::grammar;

grammar! {
    #[lookahead(2)]
    parser Further;
    pub rule sum { #[fork(reduce, "+")] sum "+" sum, "1" }
}

grammar! {
    parser Endless;
    pub rule start { nothing start "a", "b" }
    rule nothing { #[fork(shift)] () }
}

grammar! {
    parser Idle;
    pub rule start { #[fork(shift, "b")] "a" "b" }
}

grammar! {
    parser Malformed;
    pub rule start { #[fork] "a", #[fork(both, "a")] "b", #[fork(shift, NAME)] "c" }
}

// Only the first guard reads something that an action can change.
grammar! {
    parser Guarded<'a>(types: &mut Vec<char>, known: &[char], limit: u32, word: &'a str);
    type Token = char;
    token TYPE = c if types.contains(&c);
    token KNOWN = c if known.contains(&c);
    token SMALL = c if u32::from(c) < limit || word.contains(c);
    #[allow(unused)]
    token EXCUSED = _ if types.is_empty();
    pub rule all {
        #[fork(reduce)] all all,
        TYPE | KNOWN | SMALL | EXCUSED => types.extend(word.chars().take(limit as usize)),
    }
}

grammar! {
    parser Unforked(types: &mut Vec<char>);
    type Token = char;
    token TYPE = c if types.contains(&c);
    pub rule all { TYPE => types.clear() }
}

fn main() {}
