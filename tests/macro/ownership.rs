//! Whatever the input, a parse ends cleanly and drops each value once.

use std::cell::Cell;
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lr_grammar::{ParseError, grammar};

/// Counts the values that are alive.
struct Counted<'a>(&'a Cell<isize>);

impl<'a> Counted<'a> {
    fn new(alive: &'a Cell<isize>) -> Self {
        alive.set(alive.get() + 1);
        Self(alive)
    }
}

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

grammar! {
    parser Owner<'a>(alive: &'a Cell<isize>);
    skip r"\s+" r"/\*.*?\*/";
    token STR = r"'[^']*'";
    pub rule value -> Counted<'a> {
        STR => Counted::new(alive),
        "(" value ")",
        "{" value error "}",
        "[" items "]" => Counted::new(alive),
        "-" ignored value,
        "!" _kept:value => Err(format!("refused at {}", span!()))?,
        "#" _kept:value => std::panic::resume_unwind(Box::new(())),
    }
    rule ignored { value }
    rule items -> Vec<Counted<'a>> { () => Vec::new(), mut all:items one:value => { all.push(one); all } }
}

#[test]
fn only_the_result_is_left_alive() {
    let alive = Cell::new(0);
    let value = Owner::value(&alive).parse("-['a' ('b')] ('c')").ok();
    assert_eq!(alive.get(), 1);
    drop(value);
    assert_eq!(alive.get(), 0);
}

#[test]
fn a_panic_in_an_action_leaks_nothing() {
    let alive = Cell::new(0);
    let parse = AssertUnwindSafe(|| Owner::value(&alive).parse("['a' ['b' #'c']]").is_ok());
    assert!(catch_unwind(parse).is_err());
    assert_eq!(alive.get(), 0);
}

#[test]
fn recovery_leaves_only_the_result_alive() {
    const PIECES: [&str; 10] = ["[", "]", "(", ")", "{", "}", "-", "''", "''", "§"];
    let mut random = fastrand::Rng::with_seed(2);
    let (mut values, mut dropping) = (0, 0);
    for round in 0..600 {
        let mut text: String = (0..8).filter_map(|_| random.choice(PIECES)).collect();
        text.insert_str(0, ["{", "['' !", "[", "{''"][round % 4]);
        let alive = Cell::new(0);
        let (value, errors) = Owner::value(&alive).recover(&text);
        assert_eq!(alive.get(), isize::from(value.is_some()), "{text}");
        values += usize::from(value.is_some());
        let is_syntax = |error: &&ParseError| error.action_error().is_none();
        dropping += errors.iter().filter(is_syntax).filter(|e| e.repairs().is_empty()).count();
    }
    assert!((100..550).contains(&values) && dropping >= 100, "{values} {dropping}");
}

#[test]
fn noise_gives_a_value_or_an_error_with_a_place() {
    const SENTENCE: [&str; 12] = ["[", "'é'", "(", "[", "]", ")", "-", "''", "[", "''", "]", "]"];
    const NOISE: [&str; 15] =
        ["[", "]", "(", "-", "!", "''", "'", "/*", "*/", "\r", "\n", "\t", "\0", "🦀", "\u{feff}"];
    let mut random = fastrand::Rng::with_seed(1);
    let mut outcomes = HashMap::new();
    for _ in 0..5000 {
        let mut pieces = SENTENCE.to_vec();
        for _ in 0..random.usize(..4) {
            let at = random.usize(..pieces.len());
            pieces.splice(at..at + random.usize(..2), random.choice(NOISE));
        }
        let (text, alive) = (pieces.concat(), Cell::new(0));
        let error = Owner::value(&alive).max_depth(random.usize(4..20)).parse(&text).err();
        assert_eq!(alive.get(), 0, "{text:?}");
        if let Some(error) = &error {
            assert!(text.get(std::ops::Range::from(error.span())).is_some(), "{text:?}");
            let (line, column) = error.span().line_column(&text);
            assert!(error.to_string().starts_with(&format!("{line}:{column}: ")), "{text:?}");
            let shown = error.render("f", &text);
            assert!(shown.lines().any(|line| line.ends_with('^')), "{text:?}");
        }
        *outcomes.entry(error.map(|error| error.kind())).or_insert(0) += 1;
    }
    assert!(outcomes.len() == 6 && outcomes.values().all(|&count| count >= 20), "{outcomes:?}");
}
