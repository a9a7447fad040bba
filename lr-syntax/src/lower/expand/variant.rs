//! One way to write a term out as plain symbols.

use std::ops::Range;

use lr_core::grammar::{Level, Preference};
use lr_core::{Origin, Symbol, TokenId};

use crate::provenance::Binding;
use crate::semantics::{Recipe, Value};

#[derive(Clone, Default)]
pub(super) struct Variant {
    pub(super) symbols: Vec<Symbol>,
    /// For each symbol, the place of its term.
    pub(super) places: Vec<Origin>,
    pub(super) bindings: Vec<Binding>,
    /// For each symbol, whether a binding of all of this passes it over.
    pub(super) punctuation: Vec<bool>,
    pub(super) recipe: Recipe,
    pub(super) prec: Prec,
    pub(super) preferences: Vec<Preference>,
    /// The message of each `#[missing]`, after the position of its symbol; the innermost first.
    pub(super) missing: Vec<(usize, String)>,
}

/// The precedence that a variant gives to the production in which it comes last.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Prec {
    /// It has no token that counts, so what stands before it decides.
    #[default]
    Nothing,
    /// That of its last token, which may have none.
    Token(TokenId, Option<Level>),
    /// That of a `#[prec]`, or the one that several tokens have in common.
    Level(Option<Level>),
}

impl Prec {
    /// The precedence when `later` follows.
    pub(super) fn then(self, later: Self) -> Self {
        if later == Self::Nothing { self } else { later }
    }

    /// The precedence when any of `choices` may have been taken.
    pub(super) fn agreed(choices: &[Self]) -> Self {
        let mut agreed = choices.first().copied().unwrap_or_default();
        for &choice in choices {
            if choice != agreed {
                agreed = Self::Level(agreed.level().filter(|_| agreed.level() == choice.level()));
            }
        }
        agreed
    }

    /// The same precedence, from no token in particular.
    pub(super) fn anonymous(self) -> Self {
        if let Self::Token(_, level) = self { Self::Level(level) } else { self }
    }

    pub(super) fn token(self) -> Option<TokenId> {
        if let Self::Token(token, _) = self { Some(token) } else { None }
    }

    pub(super) fn level(self) -> Option<Level> {
        match self {
            Self::Nothing => None,
            Self::Token(_, level) | Self::Level(level) => level,
        }
    }
}

impl Variant {
    pub(super) fn of_symbol(symbol: Symbol, prec: Prec, place: Origin) -> Self {
        Self {
            symbols: vec![symbol],
            places: vec![place],
            punctuation: vec![false],
            prec,
            ..Self::empty(Value::Symbol(0))
        }
    }

    pub(super) fn empty(value: Value) -> Self {
        Self { recipe: Recipe { calls: Vec::new(), value }, ..Self::default() }
    }

    /// What may be absent gives its production no precedence.
    pub(super) fn without_precedence(self) -> Self {
        Self { prec: Prec::Nothing, ..self }
    }

    pub(super) fn map(mut self, change: impl FnOnce(Value) -> Value) -> Self {
        self.recipe.value = change(self.recipe.value);
        self
    }

    /// Adds the symbols and calls of `later`, and gives its value as it reads in its new place.
    pub(super) fn append(&mut self, later: &Self) -> Value {
        let symbols = self.symbols.len();
        let calls = self.recipe.calls.len();
        let moved = |range: &Range<usize>| range.start + symbols..range.end + symbols;
        let mut shift = |leaf: &mut Value| match leaf {
            Value::Symbol(at) | Value::Cause(at) => *at += symbols,
            Value::Call(at) => *at += calls,
            Value::Span(range) | Value::KeptSpan(range) => *range = moved(range),
            _ => {}
        };
        let mut value = later.recipe.value.clone();
        for call in &later.recipe.calls {
            let mut call = call.clone();
            for argument in &mut call.arguments {
                argument.for_each_leaf(&mut shift);
            }
            call.symbols = moved(&call.symbols);
            self.recipe.calls.push(call);
        }
        value.for_each_leaf(&mut shift);
        for (at, message) in &later.missing {
            self.missing.push((at + symbols, message.clone()));
        }
        for binding in &later.bindings {
            self.bindings.push(Binding { symbol: binding.symbol + symbols, ..*binding });
        }
        self.punctuation.extend_from_slice(&later.punctuation);
        self.symbols.extend_from_slice(&later.symbols);
        self.places.extend_from_slice(&later.places);
        self.prec = self.prec.then(later.prec);
        self.preferences.extend_from_slice(&later.preferences);
        value
    }
}
