//! The `parser` item, `kinds` and the `type` items.

use lr_core::{Algorithm, ConflictCounts, Options, Origin};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::{Attributes, Cursor, signatures};
use crate::ast::{Document, KindsItem, Parameter, ParserItem, TypeItem};
use crate::generics::Generics;
use crate::report::{Parsed, Report};
use crate::rust;

pub(super) fn parser(
    cursor: &mut Cursor<'_>,
    start: Origin,
    mut attributes: Attributes,
    visibility: TokenStream,
    document: &mut Document,
) -> Parsed<()> {
    let name = cursor.rust_name("the parser's name")?;
    if document.parser.is_some() {
        let message = "a grammar has one `parser`\nhelp: each `pub rule` is an entry point of it";
        return Err(cursor.report.error(name.origin, message));
    }
    let (options, algorithm) = options(&mut attributes, cursor.report);
    let parser = document.parser.insert(ParserItem {
        start,
        options,
        algorithm,
        conflicts: attributes.call("conflicts", cursor.report, conflict_counts),
        ignore_case: attributes.flag("ignore_case", cursor.report),
        passed: attributes.finish("`parser`", cursor.report),
        visibility,
        name,
        generics: Generics::default(),
        parameters: Vec::new(),
    });
    if cursor.sees('<') {
        parser.generics.parameters =
            cursor.rust(rust::angle_length(cursor.rest()), signatures::generics)?;
    }
    if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        parser.parameters = cursor.enter(&group).comma_list(&mut parameter)?;
    }
    if rust::is_word(cursor.peek(), "where") {
        let start = cursor.at;
        cursor.rust(rust::type_length(cursor.rest(), &[]), signatures::where_clause)?;
        parser.generics.bounds = cursor.code_since(start);
    }
    cursor.expect(';')
}

/// With the place of the algorithm's name, if one is given.
fn options(attributes: &mut Attributes, report: &mut Report) -> (Options, Option<Origin>) {
    let mut options = Options::default();
    let named =
        |value: &mut Cursor<'_>| Ok((value.keyword(&Algorithm::NAMED)?, value.last_origin()));
    let algorithm = attributes.call("algorithm", report, named).map(|(named, _)| named);
    if let Some((algorithm, _)) = algorithm {
        options.algorithm = algorithm;
    }
    if let Some((lookahead, origin)) = attributes.call("lookahead", report, |value| value.number())
    {
        match (Options { lookahead, ..options }).problem() {
            Some(message) => _ = report.error(origin, message),
            None => options.lookahead = lookahead,
        }
    }
    if let Some((max_states, _)) = attributes.call("max_states", report, |value| value.number()) {
        options.max_states = max_states;
    }
    (options, algorithm.map(|(_, origin)| origin))
}

fn conflict_counts(cursor: &mut Cursor<'_>) -> Parsed<ConflictCounts> {
    let mut counts = [None, None];
    cursor.comma_list(&mut |cursor| {
        let kind = cursor.keyword(&[("shift_reduce", 0), ("reduce_reduce", 1)])?;
        let origin = cursor.last_origin();
        cursor.expect('=')?;
        match counts[kind].replace(cursor.number()?) {
            Some(_) => Err(cursor.report.error(origin, "this count is given twice")),
            None => Ok(()),
        }
    })?;
    Ok(ConflictCounts {
        shift_reduce: counts[0].unwrap_or(0),
        reduce_reduce: counts[1].unwrap_or(0),
    })
}

fn parameter(cursor: &mut Cursor<'_>) -> Parsed<Parameter> {
    let name = cursor.rust_name("a parameter's name")?.ident;
    cursor.expect(':')?;
    let ty = cursor.ty(&[','])?;
    Ok(Parameter { name, reborrowed: is_mutable_reference(&ty), ty })
}

fn is_mutable_reference(ty: &TokenStream) -> bool {
    match &rust::trees(ty.clone())[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            is_mutable_reference(&group.stream())
        }
        [and, rest @ ..] => {
            rust::is_punct(Some(and), '&')
                && rust::is_word(rest.get(rust::lifetime_length(rest)), "mut")
        }
        [] => false,
    }
}

pub(super) fn kinds(
    cursor: &mut Cursor<'_>,
    attributes: Attributes,
    visibility: TokenStream,
    document: &mut Document,
) -> Parsed<()> {
    let passed = attributes.finish("`kinds`", cursor.report);
    let name = cursor.rust_name("a name for the enum")?;
    if document.kinds.is_some() {
        return Err(cursor.report.error(name.origin, "`kinds` is given twice"));
    }
    document.kinds = Some(KindsItem { passed, visibility, name });
    cursor.expect(';')
}

pub(super) fn type_item(cursor: &mut Cursor<'_>, document: &mut Document) -> Parsed<()> {
    type Field = fn(&mut Document) -> &mut Option<TypeItem>;
    const TYPES: [(&str, Field); 3] = [
        ("Error", |document| &mut document.error_type),
        ("Token", |document| &mut document.token_type),
        ("TokenError", |document| &mut document.token_error_type),
    ];
    super::habits::type_name(cursor)?;
    let field = cursor.keyword(&TYPES)?(document);
    let origin = cursor.origin_since(cursor.at - 2);
    if field.is_some() {
        return Err(cursor.report.error(origin, "this type is given twice"));
    }
    cursor.expect('=')?;
    *field = Some(TypeItem { ty: cursor.ty(&[])?, origin });
    cursor.expect(';')
}
