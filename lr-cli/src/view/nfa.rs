//! The automaton whose states are single items. The subset construction makes LR(0) of it.

use lr_core::grammar::{Grammar, START};
use lr_core::{ProductionId, Symbol};

use super::Shown;
use crate::status::Failure;

pub struct NfaView<'a> {
    pub grammar: &'a Grammar,
    /// Reading an item's next symbol leads to the item after it.
    pub items: Vec<NfaItem>,
    /// For each rule, the items at which its productions begin.
    beginnings: Vec<Vec<usize>>,
}

pub struct NfaItem {
    pub production: ProductionId,
    pub dot: usize,
    pub next: Option<Symbol>,
    pub accepts: bool,
}

impl<'a> NfaView<'a> {
    pub fn new(grammar: &'a Grammar) -> Result<Self, Failure> {
        let mut items = Vec::new();
        let mut beginnings = vec![Vec::new(); grammar.rules.len()];
        for (id, production) in grammar.live_productions() {
            beginnings[production.rule].push(items.len());
            items.extend((0..=production.symbols.len()).map(|dot| {
                let next = production.symbols.get(dot).copied();
                let accepts = next.is_none() && production.rule == START;
                NfaItem { production: id, dot, next, accepts }
            }));
        }
        let view = Self { grammar, items, beginnings };
        let mut shown = Shown::default();
        for item in &view.items {
            shown.add(
                grammar.productions[item.production].symbols.len() + view.empty_moves(item).len(),
            )?;
        }
        Ok(view)
    }

    /// The items that `item` reaches without reading anything.
    pub fn empty_moves(&self, item: &NfaItem) -> &[usize] {
        match item.next {
            Some(Symbol::Rule(rule)) => &self.beginnings[rule],
            _ => &[],
        }
    }
}
