//! What a user of LALRPOP types out of habit, and how it is spelled here.
//!
//! Each of these is a mistake anyway, so no valid grammar is refused.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::Cursor;
use crate::report::Parsed;
use crate::rust::{self, is_punct, is_word};

/// Reports the next `length` tokens.
fn refuse(cursor: &mut Cursor<'_>, length: usize, problem: &str, help: &str) -> Parsed<()> {
    let first = cursor.rest()[0].span();
    let last = cursor.rest()[length - 1].span();
    let origin = cursor.report.origin(first, last);
    Err(cursor.report.error(origin, format!("{problem}\nhelp: {help}")))
}

/// Where an item starts with a word that is no keyword.
pub(super) fn item(cursor: &mut Cursor<'_>) -> Parsed<()> {
    let rest = cursor.rest();
    let word = rest[0].to_string();
    let parameters = if is_punct(rest.get(1), '<') { rust::angle_length(&rest[1..]) } else { 0 };
    let after = rest.get(1 + parameters);
    let help = match word.as_str() {
        "use" => "put it before `grammar!`, whose types and actions see the names around it",
        "grammar" => {
            "write `pub parser Name;`, or with parameters `pub parser Name<'a>(x: &'a X);`"
        }
        "extern" => {
            "write `type Token = Tok;`, and for each token `token \"+\" = Tok::Plus;` or `token NUM -> i64 = Tok::Num(n) => n;`"
        }
        "match" => {
            "write `token NUM = r\"[0-9]+\";` and `skip r\"\\s+\";`, and for `else` give the earlier tokens `#[priority(1)]`"
        }
        _ if is_punct(after, ':') || is_punct(after, '=') => {
            let help = format!("write `rule {word} -> Type {{ arm, arm }}`");
            return refuse(cursor, 1, "a rule starts with `rule`", &help);
        }
        _ => return Ok(()),
    };
    let outcome = refuse(cursor, 1, &format!("a grammar has no `{word}` item"), help);
    while word == "match" && is_word(cursor.rest().get(2), "else") {
        cursor.at += 2;
    }
    outcome
}

/// After `type`.
pub(super) fn type_name(cursor: &mut Cursor<'_>) -> Parsed<()> {
    if !is_word(cursor.peek(), "Location") {
        return Ok(());
    }
    let help = "remove it; `span!()` gives a `Span`, whose `start` and `end` are `usize`";
    refuse(cursor, 1, "there is no `type Location`", help)
}

/// Where a symbol may start.
pub(super) fn symbol(cursor: &mut Cursor<'_>) -> Parsed<()> {
    match cursor.rest() {
        [at, side, ..] if is_punct(Some(at), '@') && rust::is_any_word(Some(side), &["L", "R"]) => {
            let end = if is_word(Some(side), "L") { "start" } else { "end" };
            let help = format!(
                "in the action, write `span!().{end}`, or `span!(x).{end}` for the symbol that is bound to `x`"
            );
            refuse(cursor, 2, &format!("`@{side}` is no symbol"), &help)
        }
        [bang, ..] if is_punct(Some(bang), '!') => {
            refuse(cursor, 1, "`!` is no symbol", "the token for recovery is `error`")
        }
        rest @ [open, ..] if is_punct(Some(open), '<') => {
            let help = "write `x:symbol` or `mut x:symbol` to bind a value; an arm without `=>` drops its literals by itself";
            refuse(cursor, rust::angle_length(rest), "a symbol does not stand in `<…>`", help)
        }
        [word, TokenTree::Ident(_), test @ ..]
            if is_word(Some(word), "if")
                && [['=', '='], ['!', '='], ['~', '~'], ['!', '~']]
                    .iter()
                    .any(|&pair| rust::starts_with_pair(test, pair)) =>
        {
            let help = "write a rule for each case, or pass the arms that differ as an argument; for a feature of the crate, write `#[cfg(…)]`";
            refuse(cursor, 1, "an arm has no condition", help)
        }
        _ => Ok(()),
    }
}

/// Whether the `<` after a name opens `<x:symbol>` or `<@L>`, and not its arguments.
pub(super) fn is_binding(tokens: &[TokenTree]) -> bool {
    let name = 1 + usize::from(is_word(tokens.get(1), "mut"));
    is_punct(tokens.get(name + 1), ':') || is_punct(tokens.get(1), '@')
}

/// After `=>`, where the action has `length` tokens.
pub(super) fn action(cursor: &mut Cursor<'_>, length: usize) -> Parsed<()> {
    let outcome = if cursor.sees('?') {
        let help = "write `=>`; any action can fail, by `?` or `return Err(…)`, and its value needs no `Ok`";
        refuse(cursor, 1, "there is no `=>?`", help)
    } else if cursor.sees('@') {
        symbol(cursor)
    } else if let Some([first, last]) = placeholder(&cursor.rest()[..length]) {
        let origin = cursor.report.origin(first, last);
        let message = "an action has no `<>`\nhelp: bind each symbol, as in `x:symbol => Some(x)`";
        Err(cursor.report.error(origin, message))
    } else {
        Ok(())
    };
    // The next arm is read from the end of this one.
    cursor.at += if outcome.is_err() { length } else { 0 };
    outcome
}

/// The first `<>` that cannot be Rust. `Vec<>` and `f::<>` are, and a macro may take anything.
fn placeholder(tokens: &[TokenTree]) -> Option<[Span; 2]> {
    let inside = |code: TokenStream| placeholder(&rust::trees(code));
    (0..tokens.len()).find_map(|at| match (&tokens[..at], &tokens[at..]) {
        ([.., TokenTree::Ident(name), bang], [TokenTree::Group(_), ..])
            if is_punct(Some(bang), '!') && name != "vec" && name != "format" =>
        {
            None
        }
        ([.., bang, TokenTree::Ident(_)], [TokenTree::Group(_), ..])
            if is_punct(Some(bang), '!') =>
        {
            None
        }
        (_, [TokenTree::Group(group), ..]) if group.delimiter() != Delimiter::None => {
            inside(group.stream())
        }
        ([.., TokenTree::Ident(_)], _) => None,
        ([.., first, second], _) if is_punct(Some(first), ':') && is_punct(Some(second), ':') => {
            None
        }
        (_, [open, close, ..]) if is_punct(Some(open), '<') && is_punct(Some(close), '>') => {
            Some([open.span(), close.span()])
        }
        _ => None,
    })
}

/// The help for an attribute of this name.
pub(super) fn attribute(name: &str) -> Option<&'static str> {
    match name {
        "precedence" | "assoc" => Some(
            "list the operators, the loosest first, as in `precedence { left \"+\"; right \"^\"; }`; `#[prec(…)]` gives an arm another level",
        ),
        "LALR" => Some("that is the default; `#[algorithm(…)]` on `parser` chooses another"),
        _ => None,
    }
}
