//! Compares the parser with `luac5.4 -p` on the libraries under `/usr/share/lua`.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use lr_grammar::{Span, grammar};

use crate::Source;
use crate::lexical::{comment, long_bracket};

const COPIES_PER_FILE: usize = 20;

/// The checks of `luac` that are not syntax. It stops at the first, so it then has no verdict.
const NOT_SYNTAX: [&str; 4] = [
    "break outside loop",
    "cannot use '...' outside a vararg function",
    "no visible label",
    "attempt to assign to const variable",
];

grammar! {
    /// Finds the tokens of a correct file, to choose one to remove.
    parser Tokens;

    skip r"\s+";
    skip "--" with comment;
    token LONG = r"\[=*\[" with long_bracket;
    token OTHER = r#"(?sx) [0-9][0-9a-zA-Z.]* | [a-zA-Z_][a-zA-Z0-9_]* | \.+ | [=~<>]= | :: | // | << | >>
        | "([^"\\]|\\.)*" | '([^'\\]|\\.)*' | [[:punct:]]"#;

    pub rule spans -> Vec<Span> { span* }
    rule span -> Span { LONG | OTHER => span!() }
}

/// The line and the message of the error that `luac` finds, if any.
fn luac(bytes: &[u8]) -> Option<(usize, String)> {
    let mut command = Command::new("luac5.4");
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("luac5.4");
    // At an error it stops reading.
    if let Err(error) = child.stdin.take().unwrap().write_all(bytes) {
        assert_eq!(error.kind(), std::io::ErrorKind::BrokenPipe);
    }
    let output = child.wait_with_output().unwrap();
    (!output.status.success()).then(|| {
        let message = String::from_utf8_lossy(&output.stderr).into_owned();
        let line = message.split(':').nth(2).and_then(|line| line.parse().ok());
        (line.expect(&message), message)
    })
}

/// Asserts the same verdict and the same line of error, and says which verdict it was.
fn compare(name: &str, bytes: &[u8]) -> &'static str {
    let source = Source::new(bytes.to_vec());
    let ours = source.parse().err();
    let theirs = luac(bytes);
    let message = theirs.as_ref().map_or("", |(_, message)| message);
    if let Some(check) = NOT_SYNTAX.iter().find(|&check| message.contains(check)) {
        return check;
    }
    // `luac` gives the line on which the token ends.
    let line = ours.as_ref().map(|error| source.text[..error.span().end].split('\n').count());
    assert_eq!(line, theirs.as_ref().map(|(line, _)| *line), "{name}: {ours:?}, {message}");
    if ours.is_some() { "rejected" } else { "accepted" }
}

/// Debian links each library into the folder of every Lua version; this has each file once.
pub fn library_files() -> BTreeSet<PathBuf> {
    let mut files = BTreeSet::new();
    let mut pending = vec![PathBuf::from("/usr/share/lua")];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "lua") {
            files.insert(path.canonicalize().unwrap());
        }
    }
    files
}

#[test]
#[ignore = "needs lua5.4, lua-penlight, luarocks, lua-ldoc and lua-busted"]
fn agrees_on_libraries_and_on_copies_that_lack_a_token() {
    assert_eq!(compare("sample.lua", include_bytes!("sample.lua")), "accepted");
    let mut files = 0;
    let mut lines = 0;
    let mut verdicts = BTreeMap::<_, usize>::new();
    for path in library_files() {
        let name = path.display().to_string();
        let bytes = std::fs::read(&path).unwrap();
        if compare(&name, &bytes) != "accepted" {
            println!("{name} is not Lua 5.4");
            continue;
        }
        let text = Source::new(bytes).text;
        (files, lines) = (files + 1, lines + text.lines().count());
        let tokens = Tokens::spans().parse(&text).expect(&name);
        let mut random = fastrand::Rng::with_seed(text.len() as u64);
        for token in random.choose_multiple(tokens, COPIES_PER_FILE) {
            let copy = format!("{} {}", &text[..token.start], &text[token.end..]);
            let verdict = compare(&format!("{name} without {token:?}"), copy.as_bytes());
            *verdicts.entry(verdict).or_default() += 1;
        }
    }
    println!("{files} files, {lines} lines; copies: {verdicts:#?}");
    assert!(files >= 100 && lines >= 20_000, "{files} files, {lines} lines");
    let copies: usize = verdicts.values().sum();
    let accepted = verdicts["accepted"];
    let rejected = verdicts["rejected"];
    assert!(accepted >= 100 && rejected >= 1000, "{verdicts:?}");
    assert!((copies - accepted - rejected) * 50 < copies, "over 2% excused: {verdicts:?}");
}
