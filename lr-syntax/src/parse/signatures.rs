//! Checks the Rust that is repeated all over the expansion: types, generics and the like.
//!
//! `syn` can do this, but its syntax tree adds 1.2 s of CPU time to a user's first debug build (the
//! feature `derive`; `full` adds 4.5 s), where this file, `constant.rs` and `stream.rs` take 0.35 s.
//!
//! Each function takes one construct of Rust and builds nothing: for `&Vec<u8>`, [`ty`] takes the `&`
//! and calls itself, [`path`] takes `Vec`, and [`argument`] takes `u8`. In doubt they accept, since
//! rustc has the last word.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::token::{Brace, Bracket, Paren};
use syn::{Lifetime, Lit, Result, Token, bracketed, parenthesized};

use super::constant::expression;
use super::stream::{
    between, eat, eat_any, eat_lifetime, expect, in_angles, in_parentheses, list, sees_brackets,
    sees_fragment,
};
use crate::generics::{Generic, GenericKind};

pub(super) fn ty(input: ParseStream<'_>) -> Result<()> {
    if sees_fragment(input) {
        path(input)
    } else if input.peek(Paren) {
        in_parentheses(input, ty)
    } else if input.peek(Bracket) {
        let inner;
        bracketed!(inner in input);
        ty(&inner)?;
        if eat(&inner, ";") { expression(&inner) } else { Ok(()) }
    } else if eat(input, "!") || eat(input, "_") {
        Ok(())
    } else if eat(input, "&") {
        eat_lifetime(input);
        eat(input, "mut");
        ty(input)
    } else if eat(input, "*") {
        if !eat(input, "const") {
            expect(input, "mut")?;
        }
        ty(input)
    } else if eat(input, "dyn") || eat(input, "impl") {
        bound(input)?;
        if eat(input, "+") { bounds(input) } else { Ok(()) }
    } else {
        binder(input)?;
        function_or_path(input)
    }
}

fn function_or_path(input: ParseStream<'_>) -> Result<()> {
    let is_unsafe = eat(input, "unsafe");
    let is_extern = eat(input, "extern");
    if is_extern && input.peek(Lit) {
        Lit::parse(input)?;
    }
    if is_unsafe || is_extern || input.peek(Token![fn]) {
        expect(input, "fn")?;
        return parameters_and_result(input);
    }
    path(input)?;
    if eat(input, "!") && !matches!(input.parse()?, TokenTree::Group(_)) {
        return Err(input.error("expected a macro's arguments"));
    }
    Ok(())
}

fn parameters_and_result(input: ParseStream<'_>) -> Result<()> {
    in_parentheses(input, |input| {
        attributes(input)?;
        if input.peek2(Token![:]) && !input.peek2(Token![::]) {
            TokenTree::parse(input)?;
            expect(input, ":")?;
        }
        if eat(input, "...") { Ok(()) } else { ty(input) }
    })?;
    if eat(input, "->") { ty(input) } else { Ok(()) }
}

pub(super) fn path(input: ParseStream<'_>) -> Result<()> {
    if !sees_fragment(input) && eat(input, "<") {
        ty(input)?;
        if eat(input, "as") {
            bound(input)?;
        }
        expect(input, ">")?;
        expect(input, "::")?;
    } else if !sees_fragment(input) {
        eat(input, "::");
    }
    loop {
        if sees_fragment(input) {
            TokenTree::parse(input)?;
        } else if !eat_any(input, &["self", "Self", "super", "crate"]) {
            // Worded as `syn` words a choice, since much else can start a type.
            Ident::parse(input).map_err(|_| input.error("expected one of the kinds of type"))?;
        }
        let mut goes_on = eat(input, "::");
        if input.peek(Token![<]) && !(goes_on && sees_fragment(input)) {
            in_angles(input, &mut argument)?;
            goes_on = eat(input, "::");
        }
        if !goes_on || input.peek(Paren) {
            return Ok(());
        }
    }
}

pub(super) fn argument(input: ParseStream<'_>) -> Result<()> {
    if eat_lifetime(input) {
        return Ok(());
    }
    let is_named = input.peek(syn::Ident)
        && !input.peek2(Token![::])
        && (input.peek2(Token![<]) || input.peek2(Token![=]) || input.peek2(Token![:]));
    type_or_constant(input)?;
    if is_named && eat(input, "=") {
        type_or_constant(input)
    } else if is_named && eat(input, ":") {
        bounds(input)
    } else {
        Ok(())
    }
}

fn type_or_constant(input: ParseStream<'_>) -> Result<()> {
    if sees_fragment(input) {
        ty(input)
    } else if eat(input, "-") || input.peek(Lit) {
        Lit::parse(input).map(drop)
    } else if input.peek(Brace) {
        TokenTree::parse(input).map(drop)
    } else {
        ty(input)
    }
}

/// The bounds of a lifetime, which can only be lifetimes.
fn lifetime_bounds(input: ParseStream<'_>) -> Result<()> {
    while eat_lifetime(input) && eat(input, "+") {}
    Ok(())
}

/// Any number of bounds, with `+` between and perhaps after them.
fn bounds(input: ParseStream<'_>) -> Result<()> {
    while !(input.is_empty()
        || input.peek(Token![,])
        || input.peek(Token![>])
        || input.peek(Token![=]))
    {
        bound(input)?;
        if !eat(input, "+") {
            break;
        }
    }
    Ok(())
}

fn bound(input: ParseStream<'_>) -> Result<()> {
    if eat_lifetime(input) {
        Ok(())
    } else if input.peek(Paren) {
        let inner;
        parenthesized!(inner in input);
        bound(&inner)
    } else if eat(input, "use") {
        in_angles(input, &mut argument)
    } else {
        eat(input, "?");
        binder(input)?;
        path(input)?;
        if input.peek(Paren) { parameters_and_result(input) } else { Ok(()) }
    }
}

/// Any `for<…>`.
fn binder(input: ParseStream<'_>) -> Result<()> {
    if eat(input, "for") { generics(input).map(drop) } else { Ok(()) }
}

pub(super) fn generics(input: ParseStream<'_>) -> Result<Vec<Generic>> {
    let mut all = Vec::new();
    in_angles(input, &mut |input| {
        let start = input.fork();
        attributes(input)?;
        let (name, kind) = if input.peek(Lifetime) {
            let lifetime = Lifetime::parse(input)?;
            (lifetime.ident.clone(), GenericKind::Lifetime(lifetime))
        } else if eat(input, "const") {
            let name = input.parse()?;
            expect(input, ":")?;
            let start = input.fork();
            ty(input)?;
            (name, GenericKind::Const(between(&start, input)))
        } else {
            (input.parse()?, GenericKind::Type)
        };
        match kind {
            GenericKind::Lifetime(_) if eat(input, ":") => lifetime_bounds(input)?,
            GenericKind::Type if eat(input, ":") => bounds(input)?,
            _ => {}
        }
        all.push(Generic { kind, name, declaration: between(&start, input) });
        if eat(input, "=") { type_or_constant(input) } else { Ok(()) }
    })?;
    Ok(all)
}

pub(super) fn where_clause(input: ParseStream<'_>) -> Result<()> {
    expect(input, "where")?;
    list(input, |input| {
        binder(input)?;
        if eat_lifetime(input) {
            expect(input, ":")?;
            return lifetime_bounds(input);
        }
        ty(input)?;
        expect(input, ":")?;
        bounds(input)
    })
}

/// `pub(…)`
pub(super) fn visibility(input: ParseStream<'_>) -> Result<()> {
    expect(input, "pub")?;
    let inner;
    parenthesized!(inner in input);
    if eat(&inner, "in") {
        return path(&inner);
    }
    let is_known = eat_any(&inner, &["crate", "self", "super"]);
    if is_known { Ok(()) } else { Err(inner.error("unexpected token")) }
}

/// What stands between an attribute's brackets.
pub(super) fn attribute(input: ParseStream<'_>) -> Result<()> {
    Ident::parse(input)?;
    if eat(input, "=") {
        return expression(input);
    }
    if sees_brackets(input) {
        TokenTree::parse(input)?;
    }
    Ok(())
}

fn attributes(input: ParseStream<'_>) -> Result<()> {
    while eat(input, "#") {
        let inner;
        bracketed!(inner in input);
        Ident::parse_any(&inner)?;
        TokenStream::parse(&inner)?;
    }
    Ok(())
}
