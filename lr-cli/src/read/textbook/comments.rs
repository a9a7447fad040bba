//! Comments. `#` and `//` are also tokens, so after a rule what follows them decides.

use std::collections::HashSet;

use super::pieces::quoted;
use super::{Text, is_in_name, is_space};
use crate::read::{Loaded, Parsed};

/// `text` with spaces in place of each `/* … */` and of each line that is a comment.
pub fn blank(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    let last_end = text.rfind("*/").unwrap_or(0);
    let mut rest = Text { rest: text, at: 0 };
    let mut previous = '\n';
    let mut starts_line = true;
    let mut line_end = 0;
    while let Some(c) = rest.rest.chars().next() {
        if line_end <= rest.at {
            line_end = rest.at + rest.run(|c| c != '\n');
        }
        let line = || rest.before(line_end - rest.at);
        let marks = ["#", "//", "% ", "-- ", "---", "===", "```"];
        let comment = if rest.rest.starts_with("/*") && rest.at + 2 <= last_end {
            rest.rest[2..].find("*/").map(|end| end + 4)
        } else if starts_line && marks.iter().any(|mark| rest.rest.starts_with(mark)) {
            (!rest.rest.starts_with("--->")).then(|| line().rest.len())
        } else {
            None
        };
        if let Some(length) = comment {
            kept.extend(
                rest.take(length).rest.bytes().map(|b| if b == b'\n' { '\n' } else { ' ' }),
            );
            continue;
        }
        let opens = "'\"".contains(c) && !is_in_name(previous);
        let quotation = opens.then(|| quoted(&mut line())).flatten();
        kept.push_str(rest.take(quotation.map_or(c.len_utf8(), |word| word.place.len())).rest);
        starts_line = c == '\n' || starts_line && is_space(c);
        previous = c;
    }
    kept
}

/// Where the first `#` or `//` that could start a comment is.
pub fn marker(line: Text<'_>) -> Option<usize> {
    let mut rest = line;
    loop {
        rest = rest.after(rest.rest.find(is_space)?).trim();
        if rest.rest.starts_with('#') || rest.rest.starts_with("//") {
            return Some(rest.at - line.at);
        }
        quoted(&mut rest);
    }
}

pub fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_in_name(c)).filter(|name| !name.is_empty())
}

/// How many words of `text` are prose rather than `symbols`.
pub fn prose(text: &str, symbols: &HashSet<&str>) -> usize {
    let is_word = |name: &str| name.chars().filter(|c| c.is_lowercase()).count() > 2;
    names(text).filter(|name| is_word(name) && !symbols.contains(name)).count()
}

/// `line` without the comment at its end.
pub fn strip<'t>(line: Text<'t>, symbols: &HashSet<&str>, loaded: &mut Loaded) -> Parsed<Text<'t>> {
    let Some(at) = marker(line) else { return Ok(line) };
    let mut tail = line.after(at);
    let mark = tail.take(tail.run(|c| "#/".contains(c)));
    let place = mark.place();
    let mark = mark.rest;
    let is_symbol = |name: &str| symbols.contains(name) || name.chars().count() == 1;
    let is_glued = |name: &str| name.matches(char::is_uppercase).any(|rule| symbols.contains(rule));
    match prose(tail.rest, symbols) {
        0 if names(tail.rest).all(|name| is_symbol(name) || is_glued(name)) => Ok(line),
        2.. => Ok(line.before(at).trim()),
        _ => {
            let help = "help: quote it if it is a token, or write the comment as `/* … */`";
            Err(loaded.error(place, format!("`{mark}` may be a token or start a comment\n{help}")))
        }
    }
}
