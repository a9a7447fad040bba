//! `token`, `skip`, `fragment` and `indentation`.

use lr_core::Origin;
use lr_core::lexer::Place;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::{Attributes, Cursor, starts_item};
use crate::ast::{
    Document, Indentation, Mention, Name, RustPattern, TokenAttributes, TokenBody, TokenItem,
};
use crate::report::{Parsed, Report};
use crate::rust;

pub(super) fn token(
    cursor: &mut Cursor<'_>,
    mut attributes: Attributes,
    mode: Option<&Name>,
    document: &mut Document,
) -> Parsed<()> {
    let alias = attributes.assigned("name", cursor.report, |value| value.string("a string"));
    let sample = attributes.assigned("sample", cursor.report, value);
    let attributes = TokenAttributes {
        alias,
        sample,
        ..lexical_attributes(attributes, "`token`", cursor.report)
    };
    let name = cursor.mention()?;
    let body = body(cursor, &name);
    let outcome = body.as_ref().map(|_| ()).map_err(|&reported| reported);
    let body = body.unwrap_or(TokenBody::Broken);
    document.tokens.push(TokenItem {
        name: Some(name),
        skip_name: None,
        body,
        mode: mode.cloned(),
        attributes,
    });
    outcome.and_then(|()| cursor.expect(';'))
}

pub(super) fn skip(
    cursor: &mut Cursor<'_>,
    attributes: Attributes,
    mode: Option<&Name>,
    document: &mut Document,
) -> Parsed<()> {
    let attributes = lexical_attributes(attributes, "`skip`", cursor.report);
    if let Some((Place::Touching, origin)) = attributes.place {
        let message = "`#[touching]` makes a token soft, and the parser never expects skipped text\nhelp: remove it, or make this a `token`";
        cursor.report.local_error(origin, message);
    }
    let mut skip_name = None;
    if matches!(cursor.peek(), Some(TokenTree::Ident(_)))
        && rust::is_punct(cursor.rest().get(1), '=')
    {
        skip_name = Some(cursor.name("the skip's name")?);
        cursor.expect('=')?;
    }
    loop {
        let pattern = cursor.string("a string, or a raw string with a regex")?;
        let body = TokenBody::Text { pattern, with: with(cursor)? };
        document.tokens.push(TokenItem {
            name: None,
            skip_name: skip_name.clone(),
            body,
            mode: mode.cloned(),
            attributes: attributes.clone(),
        });
        if !cursor.sees_literal() {
            return cursor.expect(';');
        }
    }
}

pub(super) fn fragment(cursor: &mut Cursor<'_>, document: &mut Document) -> Parsed<()> {
    let name = cursor.name("the fragment's name")?;
    cursor.expect('=')?;
    let text = cursor.string("a raw string with a regex")?;
    document.fragments.push((name, text));
    cursor.expect(';')
}

fn lexical_attributes(
    mut attributes: Attributes,
    item: &str,
    report: &mut Report,
) -> TokenAttributes {
    let (priority, prioritised) =
        attributes.call("priority", report, |value| value.number()).unzip();
    let ignore_case = attributes.flag("ignore_case", report);
    let (push, pushed) =
        attributes.call("push", report, |value| value.name("a mode's name")).unzip();
    let pop = attributes.flag("pop", report);
    let touching = attributes.flag("touching", report);
    let line_start = attributes.flag("line_start", report);
    if let (Some(_), Some(origin)) = (touching, line_start) {
        let message = "`#[line_start]` cannot go with `#[touching]`, since nothing in the first column touches a token\nhelp: declare a token for each";
        report.local_error(origin, message);
    }
    let place = line_start.map(|origin| (Place::LineStart, origin));
    TokenAttributes {
        place: place.or(touching.map(|origin| (Place::Touching, origin))),
        passed: attributes.finish(item, report),
        alias: None,
        sample: None,
        priority: priority.unwrap_or(0),
        ignore_case: ignore_case.is_some(),
        push,
        pop: pop.is_some(),
        lexical: prioritised.or(ignore_case).or(pushed).or(pop).or(touching).or(line_start),
    }
}

fn body(cursor: &mut Cursor<'_>, name: &Mention) -> Parsed<TokenBody> {
    if let Mention::Literal(literal) = name
        && (cursor.sees(';') || cursor.is_done())
    {
        return Ok(TokenBody::Text { pattern: literal.clone(), with: None });
    }
    let start = cursor.at;
    let ty = if cursor.eat_pair(['-', '>']) { Some(cursor.ty(&['='])?) } else { None };
    cursor.expect('=')?;
    let rest = cursor.rest();
    let goes_on = matches!(rest.get(1), Some(TokenTree::Punct(punct)) if matches!(punct.as_char(), '|' | '='));
    if ty.is_none() && starts_with_string(rest) && !goes_on && !rust::is_word(rest.get(1), "if") {
        return Ok(TokenBody::Text { pattern: cursor.string("a string")?, with: with(cursor)? });
    }
    let pattern =
        code(cursor, "a string, a regex or a pattern", |rest| rust::is_word(rest.first(), "if"))?;
    let guard =
        cursor.eat_word("if").then(|| code(cursor, "a condition", |_| false)).transpose()?;
    let value =
        cursor.eat_pair(['=', '>']).then(|| code(cursor, "a value", |_| false)).transpose()?;
    Ok(TokenBody::Rust(RustPattern {
        ty,
        pattern: without_marking_parentheses(pattern),
        guard,
        value,
        origin: cursor.origin_since(start),
    }))
}

/// Parentheses tell a string pattern from a literal token. rustc would call them unnecessary.
fn without_marking_parentheses(pattern: TokenStream) -> TokenStream {
    match &rust::trees(pattern.clone())[..] {
        [TokenTree::Group(group)]
            if group.delimiter() == Delimiter::Parenthesis
                && matches!(rust::trees(group.stream())[..], [TokenTree::Literal(_)]) =>
        {
            group.stream()
        }
        _ => pattern,
    }
}

fn with(cursor: &mut Cursor<'_>) -> Parsed<Option<TokenStream>> {
    cursor.eat_word("with").then(|| code(cursor, "a function", starts_with_string)).transpose()
}

fn starts_with_string(tokens: &[TokenTree]) -> bool {
    matches!(tokens.first(), Some(TokenTree::Literal(text)) if text.to_string().ends_with(['"', '#']))
}

/// Rust code, up to a `;`, a `=>` or where `stop` holds.
fn code(
    cursor: &mut Cursor<'_>,
    wanted: &str,
    stop: fn(&[TokenTree]) -> bool,
) -> Parsed<TokenStream> {
    let rest = cursor.rest();
    let ends = |at: usize| {
        rust::is_punct(rest.get(at), ';')
            || rust::starts_with_pair(&rest[at..], ['=', '>'])
            || stop(&rest[at..])
            || (at > 0 && starts_item(&rest[at..]) && !rust::is_word(rest.get(at + 1), "as"))
    };
    match (0..rest.len()).find(|&at| ends(at)).unwrap_or(rest.len()) {
        0 => Err(cursor.expected(wanted)),
        length => Ok(rust::keep_operands_whole(cursor.take(length))),
    }
}

/// The Rust expression that an attribute is given.
pub(super) fn value(cursor: &mut Cursor<'_>) -> Parsed<(TokenStream, Origin)> {
    let start = cursor.at;
    Ok((code(cursor, "a value", |_| false)?, cursor.origin_since(start)))
}

pub(super) fn indentation(
    cursor: &mut Cursor<'_>,
    origin: Origin,
    document: &mut Document,
) -> Parsed<()> {
    const LINES: [(&str, Option<usize>); 4] =
        [("newline", Some(0)), ("indent", Some(1)), ("dedent", Some(2)), ("ignore_in", None)];
    if document.indentation.is_some() {
        return Err(cursor.report.error(origin, "`indentation` is given twice"));
    }
    let body = cursor.group(Delimiter::Brace, "`{`")?;
    let cursor = &mut cursor.enter(&body);
    let mut names = [None, None, None];
    let mut brackets = Vec::new();
    while !cursor.is_done() {
        Attributes::read(cursor)?.finish("a line of `indentation`", cursor.report);
        if let Some(role) = cursor.keyword(&LINES)? {
            let name = cursor.name("a name for this token")?;
            if names[role].replace(name.clone()).is_some() {
                cursor.report.error(name.origin, format!("`{}` is given twice", LINES[role].0));
            }
        } else {
            while !cursor.sees(';') {
                let pair = cursor
                    .group(Delimiter::Parenthesis, "a pair such as `(\"[\" \"]\")`, or `;`")?;
                let mut inner = cursor.enter(&pair);
                brackets.push([inner.mention()?, inner.mention()?]);
                inner.expect_end()?;
            }
        }
        cursor.expect(';')?;
    }
    let (newline, blocks) = match names {
        [Some(newline), Some(indent), Some(dedent)] => (newline, Some([indent, dedent])),
        [Some(newline), None, None] => (newline, None),
        _ => {
            let message = "`indentation` needs `newline NL;`, and both or neither of `indent INDENT;` and `dedent DEDENT;`";
            return Err(cursor.report.error(origin, message));
        }
    };
    document.indentation = Some(Indentation { newline, blocks, brackets, origin });
    Ok(())
}
