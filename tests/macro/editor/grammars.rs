//! The files that are edited. None has an error.

pub const CALC: &str = r#"
lr_grammar::grammar! {
    pub parser Calc;
    skip r"\s+";
    /// Some digits.
    token NUM = r"[0-9]+";
    /// Takes away.
    token MINUS = "-";
    /// Otherwise.
    token ELSE = "else";
    precedence { left "+" MINUS; left "*"; right NEG; }

    /// Arithmetic.
    pub rule expr -> f64 {
        left:expr "+" right:expr => left + right,
        a:expr MINUS b:expr => a - b,
        #[prec(MINUS)] a:expr "*" "*" b:expr => a.powf(b),
        #[prec(NEG)] "~" e:expr => -e,
        "[" all:sep<expr, ","> "]" => all.iter().sum(),
        "<" (x, y):pair<NUM, atom> ">" => x.parse::<f64>()? * f64::from(y),
        "{" (x, y):pair<atom, atom> "}" => f64::from(x + y),
        "do" stmt ";" => 0.0,
        n:atom => n.into(),
    }
    /// A whole number.
    rule atom -> u32 { digits:NUM => digits.parse()? }
    /// Two things.
    rule pair<First, Second> -> (First, Second) { a:First ":" b:Second => (a, b) }
    rule stmt {
        #[prefer(shift, ELSE)] "if" stmt,
        "if" stmt ELSE stmt,
        ("go" atom)+,
    }
}

pub fn evaluate(text: &str) -> Option<f64> {
    Calc::expr().parse(text).ok()
}
"#;

pub const GENERIC: &str = r#"
use lr_grammar::{Scan, Span, grammar};

fn line(_: &str, rest: &str) -> Scan {
    Scan::Take(rest.find('\n').unwrap_or(rest.len()))
}

grammar! {
    pub parser Lists<'a, T: Copy, const N: usize>(seen: &mut Vec<&'a str>, fill: T) where T: Default;
    skip " " "%" with line;
    token ID = r"[a-z]+";
    /// Any number.
    pub rule items -> Vec<([T; N], Span)> { sep_trailing<item, ","> }
    rule item -> ([T; N], Span) {
        "@"* name:ID ("=" ID)? => { seen.push("item"); ([fill; N], span!(name)) }
        "(" items ")" => ([T::default(); N], span!()),
        skipped:error ";" => ([fill; N], skipped),
    }
    pub rule words -> (&'input str, Option<Vec<&'input str>>) { ID (":" ID+)? }
}

pub fn count(text: &str) -> usize {
    Lists::items::<u8, 2>(&mut Vec::new(), 0).parse(text).map_or(0, |all| all.len())
}
"#;

pub const FORKED: &str = r#"
lr_grammar::grammar! {
    pub parser Forked;
    /// Joins two.
    token AND = "&";
    pub rule all { #[fork(reduce, AND)] all AND all, "a" }
}
"#;

pub const CONFIGURED: &str = r#"
lr_grammar::grammar! {
    pub parser Configured;
    /// Letters.
    token WORD = r"[a-z]+";
    #[alias(Size)]
    pub rule size -> usize {
        #[cfg(all(unix, not(windows)))] word:WORD => word.len(),
        #[cfg(windows)] "?" => missing(),
        "(" size ")" WORD => 0,
    }
}

pub fn parser() -> Size {
    Configured::size()
}
"#;

pub const OWN_LEXER: &str = r#"
pub enum Tok<'a> { Word(&'a str), Num(i64), Sign(char) }

lr_grammar::grammar! {
    pub parser Sum(known: &[&str]);
    type Token = Tok<'input>;
    type Error = std::num::TryFromIntError;
    /// A value.
    token NUM -> i64 = Tok::Num(n) => n;
    token ID -> &'input str = Tok::Word(word) if known.contains(&word) => word;
    token "+" = Tok::Sign('+' | '&');
    pub rule sum -> i64 { a:sum "+" b:term => a + b, term }
    rule term -> i64 { NUM, name:ID => i64::try_from(name.len())? }
}

pub fn one() -> Option<i64> {
    Sum::sum(&[]).parse_tokens([(Tok::Num(1), 0..1)]).ok()
}
"#;
