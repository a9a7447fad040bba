//! A calculator: `cargo run --example calc -- "2 * (3 + 4)"`, or with no argument a REPL,
//! in which Tab completes and an unfinished expression goes on in the next line.

use std::collections::HashMap;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use lr_grammar::grammar;
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::DefaultHistory;
use rustyline::validate::Validator;
use rustyline::{CompletionType, Config, Context, Editor, Helper};

type Variables = HashMap<String, f64>;

grammar! {
    /// Arithmetic with variables.
    parser Calc(variables: &mut Variables);

    skip r"\s+";
    #[name = "a number"]
    token NUM = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[name = "a name"]
    token NAME = r"\p{XID_Start}\p{XID_Continue}*";

    precedence {
        left "+" "-";
        left "*" "/";
        right NEG;
        right "^";
    }

    /// An expression, or an assignment, which gives the value assigned.
    pub rule line -> f64 {
        expr,
        "let" name:NAME "=" value:expr => {
            variables.insert(name.to_owned(), value);
            value
        }
    }

    rule expr -> f64 {
        a:expr "+" b:expr => a + b,
        a:expr "-" b:expr => a - b,
        a:expr "*" b:expr => a * b,
        a:expr "/" b:expr => if b == 0.0 { Err("division by zero")? } else { a / b },
        a:expr "^" b:expr => a.powf(b),
        #[prec(NEG)] "-" e:expr => -e,
        "(" expr ")",
        n:NUM => n.parse()?,
        name:NAME => *variables.get(name).ok_or_else(|| format!("`{name}` has no value"))?,
    }
}

/// The value of `text`, or its error as it is shown.
fn evaluate(text: &str, variables: &mut Variables) -> Result<f64, String> {
    Calc::line(variables).parse(text).map_err(|error| error.render("input", text))
}

/// What the line editor knows of the language.
#[derive(Default)]
struct Session {
    variables: Variables,
    /// The lines of an unfinished entry, before the one that is being typed.
    entry: String,
}

/// Whether `text` is the start of something that needs another line. No action runs.
fn goes_on(text: &str) -> bool {
    let tree = Calc::line(&mut Variables::new()).tree(text);
    !text.trim().is_empty() && tree.is_err_and(|error| error.is_incomplete())
}

impl Session {
    /// Where the last word of `text` starts, and what the grammar allows it to become.
    fn completions(&self, text: &str) -> (usize, Vec<String>) {
        let before = text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let mut words = Vec::new();
        for token in Calc::line(&mut Variables::new()).complete(&format!("{}{before}", self.entry))
        {
            words.extend(token.literal().map(String::from));
            if token.to_string() == "a name" {
                words.extend(self.variables.keys().cloned());
            }
        }
        words.retain(|word| word.starts_with(&text[before.len()..]));
        words.sort();
        (before.len(), words)
    }
}

impl Completer for Session {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context<'_>,
    ) -> Result<(usize, Vec<String>), ReadlineError> {
        Ok(self.completions(&line[..at]))
    }
}

impl Hinter for Session {
    type Hint = String;
}

impl Highlighter for Session {}
impl Validator for Session {}
impl Helper for Session {}

/// Gives whether every entry had a value, or a person was there to see that it had none.
fn repl() -> Result<bool, ReadlineError> {
    let config = Config::builder().completion_type(CompletionType::List).build();
    let mut editor = Editor::<Session, DefaultHistory>::with_config(config)?;
    let mut variables = Variables::new();
    let mut entry = String::new();
    let mut all_fine = true;
    let interactive = io::stdin().is_terminal();
    loop {
        editor.set_helper(Some(Session { variables: variables.clone(), entry: entry.clone() }));
        let prompt = match (interactive, entry.is_empty()) {
            (false, _) => "",
            (true, true) => "> ",
            (true, false) => "… ",
        };
        let at_end = match editor.readline(prompt) {
            Ok(line) => {
                entry += &line;
                false
            }
            Err(ReadlineError::Eof) => true,
            Err(ReadlineError::Interrupted) => {
                entry.clear();
                continue;
            }
            Err(error) => return Err(error),
        };
        if !at_end && goes_on(&entry) {
            entry.push('\n');
            continue;
        }
        let text = entry.trim_end();
        if !text.is_empty() {
            editor.add_history_entry(text)?;
            match evaluate(text, &mut variables) {
                Ok(value) => writeln!(io::stdout(), "{value}")?,
                Err(error) => {
                    eprintln!("{error}");
                    all_fine = false;
                }
            }
        }
        entry.clear();
        if at_end {
            return Ok(all_fine || interactive);
        }
    }
}

fn main() -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let outcome = if words.is_empty() {
        repl().map_err(|error| format!("error: {error}"))
    } else {
        evaluate(&words.join(" "), &mut Variables::new())
            .map(|value| println!("{value}"))
            .map(|()| true)
    };
    let fine = outcome.map_err(|error| eprintln!("{error}")) == Ok(true);
    if fine { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

#[test]
fn follows_precedence_and_keeps_variables() {
    let variables = &mut Variables::new();
    assert_eq!(evaluate("-2 ^ 2 + 2 ^ 3 ^ 2 / 4 - 1", variables), Ok(123.0));
    assert_eq!(evaluate("let größe = 2 * (3 + 4)", variables), Ok(14.0));
    assert_eq!(evaluate("größe / 7", variables), Ok(2.0));
}

#[test]
fn shows_where_an_action_failed() {
    let shown = "error: division by zero\n --> input:1:5\n  |\n1 | 1 + 2 / 0\n  |     ^^^^^";
    assert_eq!(evaluate("1 + 2 / 0", &mut Variables::new()), Err(shown.into()));
}

#[test]
fn asks_for_more_only_if_more_can_help() {
    assert_eq!(
        ["1 +", "(1\n+ 2", "let x", "1", "1 )", " "].map(goes_on),
        [true, true, true, false, false, false]
    );
}

#[test]
fn completes_keywords_and_variables_where_they_fit() {
    let mut session = Session::default();
    evaluate("let length = 2", &mut session.variables).unwrap();
    assert_eq!(session.completions("le"), (0, vec!["length".into(), "let".into()]));
    assert_eq!(session.completions("1 + le"), (4, vec!["length".into()]));
    assert_eq!(session.completions("let x "), (6, vec!["=".into()]));
    session.entry = "1 +\n".into();
    assert_eq!(session.completions("le"), (0, vec!["length".into()]));
}
