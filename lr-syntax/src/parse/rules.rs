//! `rule`: its arms, their symbols and their actions.

use lr_core::Origin;
use lr_core::grammar::{Choice, PreferenceKind};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::{Attributes, Configuration, Cursor, MAX_NESTING, habits};
use crate::ast::{Alternative, Arm, Document, Element, Mention, Prefer, RuleItem, Term, TermKind};
use crate::report::Parsed;
use crate::rust;

pub(super) fn rule(
    cursor: &mut Cursor<'_>,
    start: Origin,
    mut attributes: Attributes,
    visibility: TokenStream,
    cfg: &mut Configuration<'_>,
    document: &mut Document,
) -> Parsed<()> {
    let inline = attributes.flag("inline", cursor.report).is_some();
    let transparent = attributes.flag("transparent", cursor.report).is_some();
    let fallback = attributes.assigned("fallback", cursor.report, super::tokens::value);
    let alias = attributes.assigned("name", cursor.report, |value| value.string("a string"));
    let type_alias =
        attributes.call("alias", cursor.report, |value| value.rust_name("a name for the type"));
    if let Some((_, origin)) = type_alias.as_ref().filter(|_| visibility.is_empty()) {
        let message = "`#[alias]` names the type of a parser, and only a `pub rule` has one\nhelp: write `pub rule`, or remove this";
        cursor.report.local_error(*origin, message);
    }
    let passed = attributes.finish("`rule`", cursor.report);
    let name = cursor.name("the rule's name")?;
    if let Some(message) = rust::keyword_problem(&name.ident).filter(|_| !visibility.is_empty()) {
        cursor.report.local_error(name.origin, message);
    }
    let mut rule = RuleItem {
        start,
        passed,
        visibility,
        inline,
        transparent,
        fallback,
        alias,
        type_alias: type_alias.map(|(name, _)| name),
        name,
        parameters: Vec::new(),
        ty: None,
        arms: Vec::new(),
    };
    // A broken rule is still declared, so that its uses raise no errors.
    let outcome = signature_and_arms(cursor, cfg, &mut rule);
    if outcome.is_err() {
        rule.ty = Some(crate::semantics::unknown_type());
    }
    document.rules.push(rule);
    outcome
}

fn signature_and_arms(
    cursor: &mut Cursor<'_>,
    cfg: &mut Configuration<'_>,
    rule: &mut RuleItem,
) -> Parsed<()> {
    if cursor.eat('<') {
        rule.parameters = angle_list(cursor, |cursor| cursor.name("a parameter's name"))?;
    }
    if cursor.eat_pair(['-', '>']) {
        rule.ty = Some(cursor.ty(&['='])?);
    }
    let wanted = if rule.ty.is_some() {
        "`{ … }` with the rule's arms"
    } else {
        "`-> Type`, or `{ … }` with the rule's arms"
    };
    let body = cursor.group(Delimiter::Brace, wanted)?;
    let cursor = &mut cursor.enter(&body);
    let quiet = cursor.report.quiet;
    let mut all_disabled = !cursor.is_done();
    while !cursor.is_done() {
        let mut enabled = true;
        let arm = Attributes::read(cursor).and_then(|mut attributes| {
            enabled = cfg.enables(&mut attributes, cursor.report);
            arm(cursor, attributes)
        });
        match arm {
            Ok(arm) if enabled => rule.arms.push(arm),
            Ok(arm) => cfg.disabled.add_arm(&arm, &rule.parameters),
            Err(_) => skip_arm(cursor),
        }
        all_disabled &= !enabled;
        cursor.report.quiet = quiet;
    }
    if all_disabled {
        cfg.disabled.emptied.insert(rule.name.text.clone());
    }
    Ok(())
}

fn skip_arm(cursor: &mut Cursor<'_>) {
    while !cursor.is_done() && !cursor.eat(',') && !cursor.eat(';') {
        if cursor.eat_pair(['=', '>']) {
            cursor.at += action_length(cursor.rest());
            _ = cursor.eat(',') || cursor.eat(';');
            return;
        }
        cursor.at += if cursor.sees('<') { rust::angle_length(cursor.rest()) } else { 1 };
    }
}

fn arm(cursor: &mut Cursor<'_>, mut attributes: Attributes) -> Parsed<Arm> {
    let prec =
        attributes.call("prec", cursor.report, |value| value.mention()).map(|(prec, _)| prec);
    let mut prefers = Vec::new();
    for kind in [PreferenceKind::Prefer, PreferenceKind::Fork] {
        attributes.calls(
            kind.attribute(),
            cursor.report,
            preference,
            |(choice, tokens), origin| {
                prefers.push(Prefer { kind, choice, tokens, origin });
            },
        );
    }
    let cause = attributes.call("cause", cursor.report, |value| value.name("a name for the error"));
    let cause = cause.map(|(name, _)| name);
    let label = attributes.call("node", cursor.report, |value| value.name("a label for its nodes"));
    let label = label.map(|(name, _)| name);
    // This one belongs to the first symbol, which it stands before.
    let missing = missing(&mut attributes, cursor);
    let allows = attributes.finish("an arm", cursor.report).allows;
    let first = cursor.at;
    let mut alternatives = alternatives(cursor, 0)?;
    let start = cursor.origin_since(first);
    alternatives[0].elements[0].missing = missing;
    let action = cursor.eat_pair(['=', '>']).then(|| action(cursor)).transpose()?;
    if !cursor.eat(',') && !cursor.is_done() && action.is_none() {
        return Err(cursor.expected("a symbol, `|`, `=>` or `,`"));
    }
    Ok(Arm { start, allows, prec, prefers, cause, label, alternatives, action })
}

/// What stands in `#[prefer(…)]` and `#[fork(…)]`.
fn preference(cursor: &mut Cursor<'_>) -> Parsed<(Choice, Vec<Mention>)> {
    let choice = cursor.keyword(&[("shift", Choice::Shift), ("reduce", Choice::Reduce)])?;
    let mut tokens = Vec::new();
    while !cursor.is_done() {
        if !cursor.eat(',') {
            tokens.push(cursor.mention()?);
        }
    }
    Ok((choice, tokens))
}

fn action(cursor: &mut Cursor<'_>) -> Parsed<TokenStream> {
    let length = action_length(cursor.rest());
    if length == 0 {
        return Err(cursor.expected("an expression"));
    }
    habits::action(cursor, length)?;
    let action = rust::keep_operands_whole(cursor.take(length));
    if cursor.sees(';') {
        let origin = cursor.report.at(cursor.rest()[0].span());
        let message =
            "an arm ends with `,`, not `;`\nhelp: an action of several statements needs `{ … }`";
        return Err(cursor.report.error(origin, message));
    }
    if cursor.sees_pair(['=', '>']) {
        let arrow = cursor.rest();
        let first = arrow[0].span();
        let last = arrow[1].span();
        let origin = cursor.report.origin(first, last);
        return Err(cursor
            .report
            .error(origin, "a `,` is missing after the action before this arm"));
    }
    Ok(action)
}

fn action_length(tokens: &[TokenTree]) -> usize {
    let goes_on = matches!(tokens.get(1), Some(TokenTree::Punct(punct)) if punct.as_char() != '#')
        || rust::is_word(tokens.get(1), "as");
    match tokens.first() {
        Some(TokenTree::Group(block)) if block.delimiter() == Delimiter::Brace && !goes_on => 1,
        _ => rust::expression_length(tokens),
    }
}

fn alternatives(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Vec<Alternative>> {
    cursor.eat('|');
    let mut alternatives = vec![alternative(cursor, depth)?];
    while cursor.eat('|') {
        alternatives.push(alternative(cursor, depth)?);
    }
    Ok(alternatives)
}

fn alternative(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Alternative> {
    let start = cursor.at;
    let mut elements = Vec::new();
    while !cursor.is_done()
        && !matches!(cursor.peek(), Some(TokenTree::Punct(p)) if p.as_char() != '#')
    {
        let mut attributes = Attributes::read(cursor)?;
        let missing = missing(&mut attributes, cursor);
        attributes.finish("a symbol", cursor.report);
        elements.push(Element {
            missing,
            binding: binding(cursor, depth)?,
            term: term(cursor, depth)?,
        });
    }
    habits::symbol(cursor)?;
    if elements.is_empty() {
        return Err(cursor.expected("a symbol, or `()` for the empty production"));
    }
    Ok(Alternative { elements, origin: cursor.origin_since(start) })
}

fn missing(attributes: &mut Attributes, cursor: &mut Cursor<'_>) -> Option<String> {
    let message = attributes.assigned("missing", cursor.report, |value| value.string("a message"));
    message.map(|message| message.text)
}

fn binding(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Option<TokenStream>> {
    let rest = cursor.rest();
    let length = 1 + usize::from(rust::is_word(rest.first(), "mut"));
    if !rust::is_punct(rest.get(length), ':') || cursor.sees_literal() {
        return Ok(None);
    }
    let start = cursor.at;
    let pattern = cursor.take(length);
    let problem = match &cursor.since(start)[length - 1] {
        _ if depth > 0 => Some(
            "a name cannot be bound inside a group\nhelp: bind the whole group; its value is that of an arm with no `=>`".into(),
        ),
        TokenTree::Ident(ident) if ident != "_" => rust::keyword_problem(ident),
        _ => None,
    };
    if let Some(message) = problem {
        let origin = cursor.origin_since(start);
        return Err(cursor.report.error(origin, message));
    }
    cursor.expect(':').map(|()| Some(pattern))
}

fn term(cursor: &mut Cursor<'_>, mut depth: usize) -> Parsed<Term> {
    let start = cursor.at;
    check_depth(cursor, depth)?;
    habits::symbol(cursor)?;
    let mut kind = if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        let inner = &mut cursor.enter(&group);
        let choices = if inner.is_done() { Vec::new() } else { alternatives(inner, depth + 1)? };
        if !inner.is_done() {
            return Err(inner.expected("a symbol, `|` or `)`"));
        }
        TermKind::Group(choices)
    } else if cursor.sees_literal() {
        TermKind::Literal(cursor.string("a symbol")?)
    } else {
        let name = cursor.name("a symbol")?;
        let has_arguments =
            cursor.sees('<') && !habits::is_binding(cursor.rest()) && cursor.eat('<');
        let arguments = has_arguments.then(|| angle_list(cursor, |cursor| term(cursor, depth + 1)));
        TermKind::Name(name, arguments.transpose()?.unwrap_or_default())
    };
    loop {
        let term = Term { kind, origin: cursor.origin_since(start) };
        kind = match cursor.peek() {
            Some(TokenTree::Punct(punct)) if punct.as_char() == '?' => {
                TermKind::Optional(Box::new(term))
            }
            Some(TokenTree::Punct(punct)) if punct.as_char() == '*' => {
                TermKind::Star(Box::new(term))
            }
            Some(TokenTree::Punct(punct)) if punct.as_char() == '+' => {
                TermKind::Plus(Box::new(term))
            }
            _ => return Ok(term),
        };
        depth += 1;
        check_depth(cursor, depth)?;
        cursor.at += 1;
    }
}

fn check_depth(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<()> {
    match cursor.peek().map(TokenTree::span) {
        Some(span) if depth > MAX_NESTING => Err(cursor
            .report
            .error_at(span, format!("symbols nest more deeply than the limit of {MAX_NESTING}"))),
        _ => Ok(()),
    }
}

/// The items of a list whose `<` has been passed, and its `>`.
fn angle_list<T>(
    cursor: &mut Cursor<'_>,
    item: impl Fn(&mut Cursor<'_>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = vec![item(cursor)?];
    while cursor.eat(',') && !cursor.sees('>') {
        items.push(item(cursor)?);
    }
    if cursor.eat('>') { Ok(items) } else { Err(cursor.expected("`,` or `>`")) }
}
