//! Lexers whose keywords are looked up in a hash table, and some that nearly qualify.

use fastrand::Rng;

const WORDS: [&str; 14] = [
    "if",
    "iff",
    "in",
    "a_b",
    "a1",
    "end",
    "end-if",
    "b",
    "b'",
    "continue",
    "current_date",
    "current_time",
    "sixteen_bytes_ok",
    "seventeen_bytes_x",
];

/// A function that gives the tokens of a text by direct code, and by the machine.
macro_rules! lexer {
    ($(#[$attribute:ident])? $name:literal $(, $($items:tt)*)?) => {{
        lr_grammar::grammar! {
            $(#[$attribute])? parser Words;
            skip " ";
            token NAME = $name;
            $($($items)*)?
            pub rule words -> Vec<(u8, usize)> { word* }
            rule word -> (u8, usize) { k:kind => (k, span!().end) }
            rule kind -> u8 {
                NAME => 0, "if" => 1, "iff" => 2, "in" => 3, "a_b" => 4, "a1" => 5, "end" => 6,
                "end-if" => 7, "b" => 8, "b'" => 9, "continue" => 10, "current_date" => 11,
                "current_time" => 12, "sixteen_bytes_ok" => 13, "seventeen_bytes_x" => 14,
            }
        }
        |text: &str| {
            let (value, errors) = Words::words().max_height(crate::ON_MACHINE).recover(text);
            (Words::words().parse(text).ok(), value.filter(|_| errors.is_empty()))
        }
    }};
}

fn word(rng: &mut Rng) -> String {
    let word = WORDS[rng.usize(..WORDS.len())];
    match rng.usize(..12) {
        0 => word.to_uppercase(),
        1 => word[..rng.usize(1..=word.len())].into(),
        2 => format!("{word}{}", ["x", "é", "\0", "_", "0123456789abcdef"][rng.usize(..5)]),
        3 => word.replace('_', "\x7f"),
        _ => word.into(),
    }
}

#[test]
fn keywords_are_those_of_the_machine() {
    type Tokens = Option<Vec<(u8, usize)>>;
    type Lexer = fn(&str) -> (Tokens, Tokens);
    let lexers: [Lexer; 7] = [
        lexer!(r"[a-zA-Z_][a-zA-Z0-9_]*"),
        lexer!(r"\w+"),
        lexer!(r"[^ ]+"),
        lexer!(r"[^ \x00]+"),
        lexer!(r"[a-z0-9_]+", #[push(other)] token "in"; mode other { #[pop] token "if"; skip " +"; }),
        lexer!(
            #[ignore_case]
            r"[a-zA-Z_][a-zA-Z0-9_]*"
        ),
        lexer!(
            #[ignore_case]
            r"[a-zA-Z0-9_\x7f]+"
        ),
    ];
    let rng = &mut Rng::with_seed(3);
    for (number, lexer) in lexers.iter().enumerate() {
        let mut accepted = 0;
        for _ in 0..1000 {
            let text = (0..rng.usize(1..5)).map(|_| word(rng)).collect::<Vec<_>>().join(" ");
            let (fast, plain) = lexer(&text);
            assert_eq!(fast, plain, "lexer {number} on {text:?}");
            accepted += usize::from(fast.is_some());
        }
        assert!(accepted >= 400, "lexer {number} accepted {accepted}");
    }
}
