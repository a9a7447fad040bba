//! A position among the tokens of one group.

use std::str::FromStr;

use lr_core::Origin;

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::ast::{Literal, Mention, Name};
use crate::report::{Parsed, Report, Reported, code_list};
use crate::rust;

pub(super) struct Cursor<'r> {
    tokens: Vec<TokenTree>,
    pub(super) at: usize,
    /// The closing bracket.
    end: Option<Span>,
    pub(super) report: &'r mut Report,
}

impl<'r> Cursor<'r> {
    pub(super) fn new(code: TokenStream, end: Option<Span>, report: &'r mut Report) -> Self {
        let mut tokens = Vec::new();
        for token in code {
            push_visible(token, &mut tokens);
        }
        Self { tokens, at: 0, end, report }
    }

    pub(super) fn enter(&mut self, group: &Group) -> Cursor<'_> {
        Cursor::new(group.stream(), Some(group.span_close()), self.report)
    }

    pub(super) fn rest(&self) -> &[TokenTree] {
        &self.tokens[self.at..]
    }

    pub(super) fn peek(&self) -> Option<&TokenTree> {
        self.tokens.get(self.at)
    }

    pub(super) fn is_done(&self) -> bool {
        self.at == self.tokens.len()
    }

    pub(super) fn take(&mut self, count: usize) -> TokenStream {
        self.at += count;
        self.code_since(self.at - count)
    }

    /// The tokens passed since the position `start`.
    pub(super) fn since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.at]
    }

    pub(super) fn code_since(&self, start: usize) -> TokenStream {
        rust::stream(self.since(start).to_vec())
    }

    /// The place of the tokens passed since `start`, of which there is at least one.
    pub(super) fn origin_since(&mut self, start: usize) -> Origin {
        self.report.origin(self.tokens[start].span(), self.tokens[self.at - 1].span())
    }

    /// The place of the token that was passed last.
    pub(super) fn last_origin(&mut self) -> Origin {
        self.origin_since(self.at - 1)
    }

    pub(super) fn sees(&self, character: char) -> bool {
        rust::is_punct(self.peek(), character)
    }

    pub(super) fn sees_pair(&self, pair: [char; 2]) -> bool {
        rust::starts_with_pair(self.rest(), pair)
    }

    pub(super) fn eat(&mut self, character: char) -> bool {
        self.pass(self.sees(character), 1)
    }

    pub(super) fn eat_pair(&mut self, pair: [char; 2]) -> bool {
        self.pass(self.sees_pair(pair), 2)
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.pass(rust::is_word(self.peek(), word), 1)
    }

    fn pass(&mut self, seen: bool, count: usize) -> bool {
        self.at += if seen { count } else { 0 };
        seen
    }

    pub(super) fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let TokenTree::Group(group) = self.peek()? else { return None };
        let group = group.clone();
        self.pass(group.delimiter() == delimiter, 1).then_some(group)
    }

    /// Reports that `wanted` is not here.
    pub(super) fn expected(&mut self, wanted: &str) -> Reported {
        let (span, found) = match self.peek() {
            Some(TokenTree::Group(group)) => (group.span_open(), opener(group).to_owned()),
            Some(token) if self.sees_pair(['=', '>']) => (token.span(), "=>".to_owned()),
            Some(token) if self.sees_pair(['-', '>']) => (token.span(), "->".to_owned()),
            Some(token) if self.sees_pair([':', ':']) => (token.span(), "::".to_owned()),
            Some(token) => (token.span(), token.to_string()),
            None => {
                let span = self.tokens.last().map(TokenTree::span).or(self.end);
                let after = if self.tokens.is_empty() { "" } else { " after this" };
                let message = format!("expected {wanted}{after}");
                return self.report.error_at(span.unwrap_or_else(Span::call_site), message);
            }
        };
        self.report.error_at(span, format!("expected {wanted}, found `{found}`"))
    }

    pub(super) fn expect(&mut self, character: char) -> Parsed<()> {
        if self.eat(character) { Ok(()) } else { Err(self.expected(&format!("`{character}`"))) }
    }

    pub(super) fn expect_end(&mut self) -> Parsed<()> {
        if self.is_done() { Ok(()) } else { Err(self.expected("nothing more")) }
    }

    pub(super) fn group(&mut self, delimiter: Delimiter, wanted: &str) -> Parsed<Group> {
        self.eat_group(delimiter).ok_or_else(|| self.expected(wanted))
    }

    pub(super) fn name(&mut self, wanted: &str) -> Parsed<Name> {
        let ident = match self.peek() {
            Some(TokenTree::Ident(ident)) if ident != "_" => ident.clone(),
            _ => return Err(self.expected(wanted)),
        };
        self.at += 1;
        Ok(Name { text: rust::unraw(&ident), origin: self.report.at(ident.span()), ident })
    }

    /// A name that the expansion declares in Rust.
    pub(super) fn rust_name(&mut self, wanted: &str) -> Parsed<Name> {
        let name = self.name(wanted)?;
        match rust::keyword_problem(&name.ident) {
            Some(message) => Err(self.report.error(name.origin, message)),
            None => Ok(name),
        }
    }

    /// One of `words`, as what it stands for.
    pub(super) fn keyword<T: Copy>(&mut self, words: &[(&str, T)]) -> Parsed<T> {
        let mut wanted = Vec::new();
        for &(word, meaning) in words {
            if self.eat_word(word) {
                return Ok(meaning);
            }
            wanted.push(word);
        }
        Err(self.expected(&code_list(&wanted, "or")))
    }

    pub(super) fn sees_literal(&self) -> bool {
        matches!(self.peek(), Some(TokenTree::Literal(_)))
    }

    pub(super) fn string(&mut self, wanted: &str) -> Parsed<Literal> {
        let Some(TokenTree::Literal(token)) = self.peek().cloned() else {
            return Err(self.expected(wanted));
        };
        let raw = token.to_string().starts_with('r');
        let span = token.span();
        let text = match syn::Lit::new(token) {
            syn::Lit::Str(string) if string.suffix().is_empty() => string.value(),
            syn::Lit::Char(character) => {
                let text = crate::ast::quoted(&character.value().to_string());
                return Err(self
                    .report
                    .error_at(span, format!("tokens are strings: write {text}")));
            }
            _ => return Err(self.expected(wanted)),
        };
        self.at += 1;
        Ok(Literal { text, raw, origin: self.report.at(span) })
    }

    pub(super) fn mention(&mut self) -> Parsed<Mention> {
        const WANTED: &str = "a token's name or text";
        if self.sees_literal() {
            self.string(WANTED).map(Mention::Literal)
        } else {
            self.name(WANTED).map(Mention::Name)
        }
    }

    pub(super) fn number<N: FromStr>(&mut self) -> Parsed<N> {
        let Ok(number) = self.whole_number()?.parse() else {
            return Err(self.expected("a number in range"));
        };
        self.at += 1;
        Ok(number)
    }

    /// Passes any `-`, and gives the sign and the digits of the number that is then next.
    fn whole_number(&mut self) -> Parsed<String> {
        let mut number = String::from(if self.eat('-') { "-" } else { "" });
        let sign = number.len();
        let written = self.peek().map(TokenTree::to_string).unwrap_or_default();
        for character in written.chars() {
            match character {
                '0'..='9' => number.push(character),
                '_' => {}
                _ => return Err(self.expected("a whole number")),
            }
        }
        if number.len() > sign { Ok(number) } else { Err(self.expected("a whole number")) }
    }

    /// A Rust type, which ends before one of `stops`, a `;` or a `{ … }`.
    pub(super) fn ty(&mut self, stops: &[char]) -> Parsed<TokenStream> {
        match rust::type_length(self.rest(), stops) {
            0 => Err(self.expected("a type")),
            // Checked here, since a slip in a type would show up all over the expansion.
            length => {
                let start = self.at;
                Ok(match self.rust(length, super::signatures::ty) {
                    Ok(()) => self.code_since(start),
                    Err(Reported) => crate::semantics::unknown_type(),
                })
            }
        }
    }

    /// The next `length` tokens, as `read` takes them.
    pub(super) fn rust<T>(
        &mut self,
        length: usize,
        read: fn(syn::parse::ParseStream<'_>) -> syn::Result<T>,
    ) -> Parsed<T> {
        /// `read` recurses on each `&` and `<`.
        const MAX_TOKENS: usize = 256;
        let start = self.at;
        let code = self.take(length);
        let mut count = 0;
        let too_long = rust::any_position(&code, &mut |_, _| {
            count += 1;
            count > MAX_TOKENS
        });
        let parsed = match too_long {
            true => Err(format!(
                "this is longer than the limit of {MAX_TOKENS} tokens\nhelp: use a type alias"
            )),
            false => {
                syn::parse::Parser::parse2(read, code).map_err(|error| match error.to_string() {
                    // All that can start a type is no help.
                    reason if reason.contains("expected one of") => "this is not valid Rust".into(),
                    reason => format!("this is not valid Rust: {reason}"),
                })
            }
        };
        parsed.map_err(|message| {
            let origin = self.origin_since(start);
            self.report.error(origin, message)
        })
    }

    /// Items that `item` reads, with commas between and perhaps after them, to the end.
    pub(super) fn comma_list<T>(
        &mut self,
        item: &mut dyn FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.is_done() {
            items.push(item(self)?);
            if !self.is_done() {
                self.expect(',')?;
            }
        }
        Ok(items)
    }

    /// Passes everything up to and with the next `character`.
    pub(super) fn skip_past(&mut self, character: char) {
        while !self.is_done() && !self.eat(character) {
            self.at += 1;
        }
    }
}

/// Adds `token`, opening the invisible group that `macro_rules!` puts around a name, a literal,
/// a block or a visibility. Around other types and expressions it must stay.
fn push_visible(token: TokenTree, tokens: &mut Vec<TokenTree>) {
    if let TokenTree::Group(group) = &token
        && group.delimiter() == Delimiter::None
    {
        let inner = rust::trees(group.stream());
        if inner.len() <= 1 || rust::is_word(inner.first(), "pub") {
            for token in inner {
                push_visible(token, tokens);
            }
            return;
        }
    }
    tokens.push(token);
}

fn opener(group: &Group) -> &'static str {
    match group.delimiter() {
        Delimiter::Parenthesis => "(",
        Delimiter::Brace => "{",
        Delimiter::Bracket => "[",
        Delimiter::None => "$…",
    }
}
