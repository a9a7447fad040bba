//! Finds the symbols that LALRPOP stretches to the next token when they match nothing.
//!
//! In `"a" Flag? <r:@R> ";"` on `a  ;`, `r` is 3, the start of `;`. The same holds for `Flag*` and
//! for a rule that is empty. After an absent `"!"?` or `(Flag)?`, it is 1, the end of `a`.

use std::collections::{HashMap, HashSet};

use super::ast::{Document, Element, Kind, Symbol};

/// The names of the rules that can match nothing. A parameter is taken to match something.
pub struct NullableRules<'a>(HashSet<&'a str>);

impl<'a> NullableRules<'a> {
    pub fn new(document: &'a Document) -> Self {
        let mut unchecked = Vec::new();
        let mut users = HashMap::<String, Vec<_>>::new();
        for rule in &document.rules {
            for alternative in &rule.alternatives {
                let arm = (&*rule.name, &alternative.elements);
                unchecked.push(arm);
                for element in &alternative.elements {
                    element.symbol.each(&mut |symbol| {
                        if let Kind::Name(name, _) = &symbol.kind {
                            users.entry(name.clone()).or_default().push(arm);
                        }
                    });
                }
            }
        }
        let mut nullable = Self(HashSet::new());
        while let Some((name, elements)) = unchecked.pop() {
            if nullable.are_all_nullable(elements) && nullable.0.insert(name) {
                unchecked.extend(users.remove(name).unwrap_or_default());
            }
        }
        nullable
    }

    /// Whether a symbol can match nothing, and then ends where the next token starts.
    pub fn stretches(&self, symbol: &Symbol) -> bool {
        is_named(symbol) && self.is_nullable(symbol)
    }

    /// The position of the symbol that stretches to an `@R` after `elements`, if it and those
    /// after it match nothing.
    pub fn last_stretching(&self, elements: &[Element]) -> Option<usize> {
        let is_passed = |symbol| !is_named(symbol) && self.is_nullable(symbol);
        let last = elements.iter().rposition(|element| !is_passed(&element.symbol))?;
        self.stretches(&elements[last].symbol).then_some(last)
    }

    fn is_nullable(&self, symbol: &Symbol) -> bool {
        match &symbol.kind {
            Kind::Literal(_) | Kind::Error => false,
            Kind::Name(name, _) => self.0.contains(&**name),
            Kind::Group(elements) => self.are_all_nullable(elements),
            Kind::Repeat(inner, '+') => self.is_nullable(inner),
            Kind::Repeat(..) | Kind::Start | Kind::End => true,
        }
    }

    fn are_all_nullable(&self, elements: &[Element]) -> bool {
        elements.iter().all(|element| self.is_nullable(&element.symbol))
    }
}

/// Whether it is like `Flag?` or `Flag*`, which LALRPOP stretches back to the token before it too.
pub fn is_named_optional(symbol: &Symbol) -> bool {
    is_named(symbol) && matches!(symbol.kind, Kind::Repeat(_, '?' | '*'))
}

fn is_named(symbol: &Symbol) -> bool {
    match &symbol.kind {
        Kind::Repeat(inner, _) => is_named(inner),
        kind => matches!(kind, Kind::Name(..)),
    }
}
