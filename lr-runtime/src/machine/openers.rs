//! The opener that an error leaves unclosed, as far as the stack tells.

use super::Machine;
use crate::budget::{Budget, Work};
use crate::error::Remark;
use crate::lexeme::{Lexeme, LexemeKind};
use crate::tables::Tables;
use crate::{StateId, Symbol, TokenId};

/// Open pairs are looked for within this many symbols from the top.
const MAX_SYMBOLS: usize = 1000;
/// The keyword before a body stands at most this many symbols before its first literal.
pub(crate) const MAX_HEADER: usize = 6;

impl Tables {
    /// Which token to show for the pair that `closer` ends, and how far below its opener that is.
    /// `states` go down from the opener. In `function f() … end` it is the keyword, and not the bracket.
    pub(crate) fn opener(
        &self,
        states: impl Iterator<Item = StateId>,
        closer: TokenId,
    ) -> Option<(usize, TokenId)> {
        let tokens = states.take(MAX_HEADER).enumerate().filter_map(|(below, state)| {
            let Symbol::Token(token) = self.parser.accessing_symbol(state) else { return None };
            Some((below, token))
        });
        let is_like = |token| self.names.is_keyword(token) || !self.names.is_keyword(closer);
        tokens.min_by_key(|&(below, token)| (!is_like(token), below))
    }
}

impl Machine {
    /// The innermost opener, if `rejected` is the end or closes only a pair around that one.
    pub(super) fn unclosed(&self, rejected: Lexeme, budget: &mut Budget) -> Option<Remark> {
        let states = self.stack.states.iter().rev().take(MAX_SYMBOLS).copied();
        budget.charge(Work::Scanning(states.len()));
        let mut pairs = self.tables.scopes.open_pairs(states.clone());
        let (depth, closer) = pairs.next().filter(|_| !self.is_parted())?;
        let closes_outer =
            closer != rejected.token && pairs.any(|(_, outer)| outer == rejected.token);
        if rejected.kind != LexemeKind::End && !closes_outer {
            return None;
        }
        let (below, token) = self.tables.opener(states.skip(depth), closer)?;
        let span = *self.stack.spans.get(self.stack.states.len() - 1 - depth - below)?;
        // An opener that a repair has inserted is nowhere to be shown.
        (!span.is_empty())
            .then(|| Remark::Unclosed { span, opener: self.tables.names.token(token) })
    }
}
