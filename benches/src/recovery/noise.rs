//! Whether the time and memory of `recover` stay linear on input that is all errors.

use fastrand::Rng;
use lr_grammar::{ParseError, grammar};

use super::{Corpus, Encoding, Lua, SEED, timed};
use crate::{Result, markdown};

const SIZES: [usize; 2] = [100_000, 1_000_000];
/// At the default limit, the first deep nesting would end the parse.
const MAX_DEPTH: usize = usize::MAX;

grammar! {
    parser Statements;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule program { statement* }
    rule statement { NAME "=" expr ";", "{" statement* "}", error ";" }
    rule expr { atom, atom "^" expr }
    rule atom { NAME, "(" expr ")", error }
}

struct Language<'a> {
    name: &'a str,
    tokens: Vec<&'a str>,
    recover: fn(&str) -> Vec<ParseError>,
}

/// A name, how the text starts, and what writes its next piece given a language's tokens.
type Noise = (&'static str, &'static str, fn(&mut Rng, &[&str]) -> String);

const NOISES: [Noise; 4] = [
    ("random tokens", "", |random, tokens| format!("{} ", tokens[random.usize(..tokens.len())])),
    ("random bytes", "", |random, _| char::from(random.u8(..)).into()),
    ("unclosed nesting", "x = ", |_, _| "(".into()),
    ("errors in a right recursion", "x = ", |_, _| "x ^ x ^ x ^ x ? ^ ".into()),
];

/// Does some work, and gives the most bytes that it held on the heap.
pub type PeakHeap = fn(&mut dyn FnMut()) -> u64;

/// Prints a table.
pub fn run(peak_heap: PeakHeap) -> Result<()> {
    let vocabulary = Corpus::read()?.vocabulary;
    let lua = Language {
        name: "Lua",
        tokens: vocabulary.iter().map(|(_, text)| text.as_str()).collect(),
        recover: |text| {
            let (tree, errors) = Lua::chunk(Encoding::Utf8).max_depth(MAX_DEPTH).recover(text);
            // Dropping a tree as deep as this would overflow the stack.
            std::mem::forget(tree);
            errors
        },
    };
    let statements = Language {
        name: "`error`",
        tokens: vec!["x", "=", ";", "{", "}", "^", "(", ")"],
        recover: |text| Statements::program().max_depth(MAX_DEPTH).recover(text).1,
    };
    let mut rows = Vec::new();
    for language in [lua, statements] {
        rows.extend(NOISES.iter().map(|noise| measure(&language, noise, peak_heap)));
    }
    println!("### Recovery on noise: 100 kB → 1 MB\n");
    let header = ["input", "errors", "time in ms", "peak heap in MB"];
    markdown::print_table(&header.map(String::from), &rows);
    Ok(())
}

fn measure(language: &Language, &(name, start, piece): &Noise, peak_heap: PeakHeap) -> Vec<String> {
    let [small, large] = SIZES.map(|size| {
        let (mut text, mut random) = (start.to_owned(), Rng::with_seed(SEED));
        while text.len() < size {
            text += &piece(&mut random, &language.tokens);
        }
        let mut outcome = Default::default();
        let bytes = peak_heap(&mut || outcome = timed(|| (language.recover)(&text)));
        let ((errors, time), megabytes) = (outcome, bytes as f64 / 1e6);
        [errors.len().to_string(), time.as_millis().to_string(), format!("{megabytes:.1}")]
    });
    let figures = small.iter().zip(large).map(|(small, large)| format!("{small} → {large}"));
    std::iter::once(format!("{}, {name}", language.name)).chain(figures).collect()
}
