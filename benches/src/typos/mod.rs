//! Typos: how useful the errors are for the mistakes that people make.

pub(crate) mod damage;
pub(crate) mod languages;
mod luac;

use lr_grammar::{ParseError, Repair};

use crate::{Result, markdown};
use damage::{Case, Typo};
use languages::Language;

const SEED: u64 = 1;
const MAX_MESSAGE_BYTES: usize = 100;

/// Each typo, with its word for `misses`, its title, and what is wanted of its errors.
const ROWS: [(Typo, &str, &str, &str); 4] = [
    (
        Typo::SwappedLetters,
        "keyword",
        "two letters of a keyword swapped",
        "one error, and the first repair restores the text",
    ),
    (
        Typo::NoCloser,
        "closer",
        "an `end` or `}` left out",
        "one error, which shows the line of its true opener",
    ),
    (Typo::NoQuote, "quote", "a closing quote left out", "one error"),
    (Typo::NoToken, "token", "any one token left out", "one error"),
];

#[derive(Clone, Copy, Default)]
struct Score {
    hits: usize,
    cases: usize,
}

impl Score {
    fn count(&mut self, is_hit: bool) {
        self.hits += usize::from(is_hit);
        self.cases += 1;
    }

    fn cell(self) -> String {
        match self.cases {
            0 => "n/a".into(),
            cases => format!("{:.1}% of {cases}", 100.0 * self.hits as f64 / cases as f64),
        }
    }
}

/// Prints a table. A number among the arguments is the seed. With `misses`, it first lists each
/// case that falls short, on a line that starts with its language and its row.
pub fn run(arguments: &[String]) -> Result<()> {
    let mut seed = SEED;
    let mut lists_misses = false;
    for argument in arguments {
        match argument.parse() {
            Ok(number) => seed = number,
            Err(_) if argument == "misses" => lists_misses = true,
            Err(_) => return Err("usage: typos [SEED] [misses]".into()),
        }
    }
    let mut header = vec!["typo".to_owned(), "wanted".to_owned()];
    let mut lengths =
        vec!["any".to_owned(), format!("the message has at most {MAX_MESSAGE_BYTES} bytes")];
    let mut rows = ROWS.map(|(_, _, title, wanted)| vec![title.to_owned(), wanted.to_owned()]);
    let lua = languages::lua()?;
    for language in [&lua, &languages::modern(), &languages::indented()] {
        let mut short = Score::default();
        for ((typo, word, ..), row) in ROWS.into_iter().zip(&mut rows) {
            let mut score = Score::default();
            for case in damage::cases(language, typo, seed)? {
                let errors = (language.errors)(&case.text);
                let is_short = errors.iter().all(|it| it.message().len() <= MAX_MESSAGE_BYTES);
                let is_wanted = is_wanted(language, typo, &case, &errors);
                short.count(is_short);
                score.count(is_wanted);
                for (is_hit, word) in [(is_short, "length"), (is_wanted, word)] {
                    if lists_misses && !is_hit {
                        print_miss(language, word, &case, &errors);
                    }
                }
            }
            row.push(score.cell());
        }
        header.push(language.name.into());
        lengths.push(short.cell());
    }
    println!("### Typos\n");
    markdown::print_table(&header, &[&[lengths][..], &rows].concat());

    let mut theirs = Score::default();
    for case in damage::cases(&lua, Typo::NoCloser, seed)? {
        let line = luac::opener_line(&case.text)?;
        theirs.count(line.is_some_and(|line| case.opener_lines.contains(&line)));
    }
    println!("`luac5.4 -p` names the line of the true opener in {}.\n", theirs.cell());
    Ok(())
}

fn is_wanted(language: &Language, typo: Typo, case: &Case, errors: &[ParseError]) -> bool {
    let [error] = errors else { return false };
    match typo {
        Typo::SwappedLetters => {
            error.repairs().first().is_some_and(|repair| restores(language, case, repair))
        }
        Typo::NoCloser => {
            let shown = error.render("", &case.text);
            let is_shown = |line| {
                shown.lines().any(|shown| shown.trim_start().starts_with(&format!("{line} |")))
            };
            case.opener_lines.iter().any(is_shown)
        }
        Typo::NoQuote | Typo::NoToken => true,
    }
}

/// Whether the repair gives the original's tokens. What it inserts may need spaces around it.
fn restores(language: &Language, case: &Case, repair: &Repair) -> bool {
    let tokens = |text: &str| {
        let tree = (language.tree)(text)?;
        Some(damage::tokens(&tree).map(|token| token.text().to_owned()).collect::<Vec<_>>())
    };
    ["", " "].iter().any(|space| {
        let mut repaired = String::new();
        let mut copied = 0;
        for edit in repair.edits() {
            repaired += &case.text[copied..edit.span().start.max(copied)];
            repaired.extend([space, edit.text(), space]);
            copied = edit.span().end.max(copied);
        }
        repaired += &case.text[copied..];
        repaired == case.original || tokens(&repaired) == tokens(case.original)
    })
}

fn print_miss(language: &Language, row: &str, case: &Case, errors: &[ParseError]) {
    const MAX_ERRORS: usize = 5;
    let (line, column) = case.span.line_column(case.original);
    print!("{} {row} {}:{line}:{column}", language.name, case.path.display());
    match case.opener_lines.first() {
        Some(opener) => println!(", opened on line {opener}"),
        None => println!(),
    }
    for (sign, text) in [('-', case.original), ('+', &case.text)] {
        println!("  {sign} {}", text.lines().nth(line - 1).unwrap_or(""));
    }
    for error in errors.iter().take(MAX_ERRORS) {
        println!("    {error}");
        for repair in error.repairs().iter().take(3) {
            let (line, column) = repair.edits()[0].span().line_column(&case.text);
            println!("        {line}:{column}: {:.200}", repair.to_string());
        }
    }
    if errors.len() > MAX_ERRORS {
        println!("    and {} more errors", errors.len() - MAX_ERRORS);
    }
}
