//! Declares tokens and rules, and finds them again.

use lr_core::grammar::Token;
use lr_core::{Origin, TokenId, with_ids};
use proc_macro2::TokenStream;

use super::Resolver;
use crate::ast::{
    Arm, Literal, Mention, Name, RustPattern, TermKind, TokenBody, TokenItem, quoted,
};
use crate::resolved::{self, DeclaredName, Repetition, TokenValue};
use crate::semantics::{ItemId, Meaning};

impl Resolver<'_> {
    pub(super) fn declare_names(&mut self) {
        let document = self.document;
        for item in &document.tokens {
            if let Some(name) = &item.name {
                self.declare_token(item, name);
            }
        }
        for name in document.layout_tokens() {
            let token = self.add_token(name.text.clone(), name.origin, TokenValue::Unit);
            self.resolved.tokens[token].insertable = true;
            self.declare(name, Meaning::Token(token), &TokenStream::new());
        }
        for (id, rule) in with_ids::<ItemId, _>(&document.rules) {
            for leaf in rule.arms.iter().flat_map(Arm::leaves) {
                if let TermKind::Literal(literal) = leaf {
                    self.declare_literal(literal);
                }
            }
            self.declare(&rule.name, Meaning::Rule(id), &rule.passed.docs);
            for (at, parameter) in rule.parameters.iter().enumerate() {
                if rule.parameters[..at].iter().any(|earlier| earlier.text == parameter.text) {
                    self.report.error(
                        parameter.origin,
                        format!("`{}` is a parameter twice", parameter.text),
                    );
                }
            }
        }
    }

    fn declare(&mut self, name: &Name, meaning: Meaning, docs: &TokenStream) {
        if name.text == "error" {
            self.report
                .error(name.origin, "`error` is reserved for recovery\nhelp: choose another name");
        } else if let Some(earlier) = self.meaning(&name.text) {
            let kind = if matches!(earlier, Meaning::Token(_)) { "token" } else { "rule" };
            self.report
                .error(name.origin, format!("there is already a {kind} called `{}`", name.text));
        } else {
            self.names.insert(name.text.clone(), self.resolved.names.len());
            let declared =
                DeclaredName { name: name.clone(), meaning, docs: docs.clone(), uses: Vec::new() };
            self.resolved.names.push(declared);
        }
    }

    fn declare_token(&mut self, item: &TokenItem, name: &Mention) {
        let pattern = self.rust_pattern(item);
        let value = match (&pattern, &item.body) {
            (Some(pattern), _) => pattern.ty.clone().map_or(TokenValue::Unit, TokenValue::Rust),
            (None, TokenBody::Text { .. }) => TokenValue::Text,
            (None, _) => TokenValue::Unknown,
        };
        let literal = match name {
            Mention::Literal(literal) => Some(literal),
            Mention::Name(_) => item.literal().filter(|_| !self.has_own_lexer()),
        };
        let token = match literal {
            // With a place and a name, it is a token apart from the plain literal.
            Some(literal)
                if item.attributes.place.is_some() && matches!(name, Mention::Name(_)) =>
            {
                let token = self.add_token(name.spelling(), name.origin(), value);
                self.resolved.tokens[token].literal = Some(literal.text.clone());
                token
            }
            Some(literal) => {
                self.literal(literal).unwrap_or_else(|| self.add_literal(literal, value))
            }
            None => self.add_token(name.spelling(), name.origin(), value),
        };
        if let Mention::Name(name) = name {
            self.resolved.tokens[token].origin = name.origin;
            self.declare(name, Meaning::Token(token), &item.attributes.passed.docs);
        }
        let sample = self.declare_sample(token, item);
        if let Some(alias) = &item.attributes.alias {
            self.resolved.tokens[token].alias =
                Some(alias.text.clone()).filter(|alias| !alias.is_empty());
        }
        let has_pattern =
            |other: &resolved::TokenItem| other.token == token && other.pattern.is_some();
        if pattern.is_some() && self.resolved.token_items.iter().any(has_pattern) {
            let message =
                format!("{} has a pattern already\nhelp: join the two with `|`", name.spelling());
            self.report.local_error(name.origin(), message);
        }
        self.resolved.token_items.push(resolved::TokenItem {
            token,
            name: name.clone(),
            pattern,
            sample,
        });
    }

    /// Notes the `#[sample]` of `item`, and gives it back if it is Rust code.
    fn declare_sample(&mut self, token: TokenId, item: &TokenItem) -> Option<TokenStream> {
        let (value, origin) = item.attributes.sample.clone()?;
        if self.has_own_lexer() {
            self.resolved.tokens[token].insertable = true;
            return Some(value);
        }
        match syn::parse2::<syn::LitStr>(value).map(|text| text.value()) {
            Ok(text) if !text.is_empty() => {
                self.resolved.tokens[token].sample = Some(text);
                self.resolved.tokens[token].sample_origin = Some(origin);
            }
            _ => {
                let message =
                    "a token's value is its text, so its sample is a string that is not empty";
                self.report.local_error(origin, message);
            }
        }
        None
    }

    /// The pattern of `item` over the user's token type, if it has a valid one.
    fn rust_pattern(&mut self, item: &TokenItem) -> Option<RustPattern> {
        let (origin, message) = match &item.body {
            TokenBody::Rust(pattern) if !self.has_own_lexer() => (
                pattern.origin,
                "a token is a string or a regex, and its value is its text\nhelp: convert the text in a \
                 rule, or add `type Token = …;` to match the tokens of your own lexer",
            ),
            TokenBody::Rust(pattern) if pattern.ty.is_some() && pattern.value.is_none() => (
                pattern.origin,
                "a token with a type needs a value\nhelp: add `=> value` after the pattern",
            ),
            TokenBody::Rust(pattern) => return Some(pattern.clone()),
            TokenBody::Text { pattern, .. } if self.has_own_lexer() => (
                pattern.origin,
                "with `type Token`, a token is a Rust pattern, as in `token \"+\" = Tok::Plus;`\nhelp: \
                 if your tokens are strings, put this one in parentheses",
            ),
            _ => return None,
        };
        self.report.local_error(origin, message);
        None
    }

    fn add_token(&mut self, name: String, origin: Origin, value: TokenValue) -> TokenId {
        self.resolved.token_values.push(value);
        self.resolved.tokens.push(Token { name, origin, ..Token::default() });
        TokenId::new(self.resolved.tokens.len() - 1)
    }

    fn add_literal(&mut self, literal: &Literal, value: TokenValue) -> TokenId {
        let token = self.add_token(quoted(&literal.text), literal.origin, value);
        self.resolved.tokens[token].literal = Some(literal.text.clone());
        self.literals.insert(literal.text.clone(), token);
        token
    }

    /// Declares a literal of a production, which needs no `token` item.
    fn declare_literal(&mut self, literal: &Literal) {
        if literal.raw {
            let message = "a raw string is a regex, and a regex needs a name\nhelp: declare it as \
                           `token NAME = r\"…\";`, or write a plain string for the text itself";
            self.report.local_error(literal.origin, message);
        }
        if self.literal(literal).is_some() {
            return;
        }
        if self.has_own_lexer() {
            let name = quoted(&literal.text);
            let message = self.use_of_disabled(&name).unwrap_or_else(|| {
                format!("with `type Token`, {name} needs a pattern\nhelp: add `token {name} = …;`")
            });
            self.report.local_error(literal.origin, message);
        }
        self.add_literal(
            literal,
            if self.has_own_lexer() { TokenValue::Unknown } else { TokenValue::Text },
        );
    }

    pub(super) fn literal(&self, literal: &Literal) -> Option<TokenId> {
        self.literals.get(&literal.text).copied()
    }

    /// What the declared `name` stands for.
    pub(super) fn meaning(&self, name: &str) -> Option<Meaning> {
        Some(self.resolved.names[*self.names.get(name)?].meaning)
    }

    /// What `name` stands for. An editor will find the declaration from here.
    pub(super) fn look_up(&mut self, name: &Name) -> Option<Meaning> {
        if name.text == "error" {
            return Some(Meaning::Token(TokenId::ERROR));
        }
        let declaration = &mut self.resolved.names[*self.names.get(&name.text)?];
        declaration.uses.push(name.ident.clone());
        Some(declaration.meaning)
    }

    /// The token that `mention` declares or stands for.
    pub(super) fn declared_token(&self, mention: &Mention) -> Option<TokenId> {
        match mention {
            Mention::Literal(literal) => self.literal(literal),
            Mention::Name(name) if name.text == "error" => Some(TokenId::ERROR),
            Mention::Name(name) => match self.meaning(&name.text)? {
                Meaning::Token(token) => Some(token),
                Meaning::Rule(_) => None,
            },
        }
    }

    /// As [`Self::declared_token`], for a use from which an editor should find the declaration.
    pub(super) fn find_token(&mut self, mention: &Mention) -> Option<TokenId> {
        if let Mention::Name(name) = mention {
            self.look_up(name);
        }
        self.declared_token(mention)
    }

    /// The token that `mention` stands for, or an error.
    pub(super) fn token(&mut self, mention: &Mention) -> Option<TokenId> {
        let token = self.find_token(mention);
        if token.is_none() {
            let spelling = mention.spelling();
            let mut named = Vec::new();
            for token in &self.resolved.tokens {
                if token.name.len() > 4 {
                    named.push(token.name.as_str());
                }
            }
            let help = self.report.did_you_mean(&spelling, &named);
            self.report
                .error(mention.origin(), format!("the grammar has no token `{spelling}`{help}"));
        }
        token
    }

    /// Reports `name`, and gives a token to stand in for it so that other mistakes still show.
    pub(super) fn unknown(&mut self, name: &Name, parameters: &[Name]) -> TokenId {
        let mut known = Repetition::ALL.map(Repetition::name).to_vec();
        for declaration in &self.resolved.names {
            known.push(&declaration.name.text);
        }
        for parameter in parameters {
            known.push(&parameter.text);
        }
        let mut skips = self.document.tokens.iter().filter_map(|item| item.skip_name.as_ref());
        let help = match skips.any(|skip| skip.text == name.text) {
            true => "\nhelp: it is skipped, so no rule sees it; make it a `token`".into(),
            false => self.report.did_you_mean(&name.text, &known),
        };
        let message = self
            .use_of_disabled(&name.text)
            .unwrap_or_else(|| format!("there is no rule or token called `{}`{help}", name.text));
        self.report.local_error(name.origin, message);
        self.add_token(name.text.clone(), name.origin, TokenValue::Unknown)
    }

    /// The error for an arm with this symbol, if `#[cfg]` is why it is missing.
    fn use_of_disabled(&self, spelling: &str) -> Option<String> {
        self.document.disabled.declared.contains(spelling).then(|| {
            format!(
                "`{spelling}` is disabled by its `#[cfg]`\nhelp: put the same `#[cfg]` on this arm"
            )
        })
    }
}
