//! Keeps examples to what precedence and preferences allow.
//!
//! With `left "+"; left "*";`, the table does not reduce `e "+" e` before `"*"`. An example is built
//! from the left, so it makes that reduction before it knows what comes next. From then until the
//! next token, `"*"` is *barred*.

use std::rc::Rc;

use crate::automaton::State;
use crate::grammar::Shortest;
use crate::{Analysis, ProductionId, StateId, Symbol, TokenId, TokenSet};

/// The tokens on which the table does not make the reductions since the last token.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Barred(Option<Rc<TokenSet>>);

impl Barred {
    /// These, and the tokens on which `production` has lost in `state`.
    pub(super) fn reducing(
        &self,
        analysis: &Analysis<'_>,
        state: StateId,
        production: ProductionId,
    ) -> Self {
        let settled = &analysis.table.states[state].reductions;
        let unsettled = &analysis.automaton.states[analysis.table.sources[state]].reductions;
        let mut at = 0;
        while at < settled.len() && settled[at].production != production {
            at += 1;
        }
        if at == settled.len() || settled[at].lookahead == unsettled[at].lookahead {
            return self.clone();
        }
        let mut lost = unsettled[at].lookahead.clone();
        lost.subtract(&settled[at].lookahead);
        self.with(&Self(Some(Rc::new(lost))))
    }

    pub(super) fn with(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Some(ours), Some(theirs)) => {
                let mut both = TokenSet::clone(ours);
                both.union(theirs);
                Self(Some(Rc::new(both)))
            }
            (Some(_), None) => self.clone(),
            (None, _) => other.clone(),
        }
    }

    /// What is barred after the shortest text of `symbol`, unless that cannot come next.
    pub(super) fn shifting(&self, shortest: &Shortest<'_>, symbol: Symbol) -> Option<Self> {
        if self.0.is_none() {
            return Some(Self(None));
        }
        match shortest.first(symbol) {
            Some(token) => self.allows(token).then_some(Self(None)),
            None => Some(self.clone()),
        }
    }

    pub(super) fn allows(&self, token: TokenId) -> bool {
        self.0.as_ref().is_none_or(|barred| !barred.contains(token))
    }

    /// Whether `state` has an action on some token that is not barred.
    pub(super) fn leaves_action(&self, state: &State) -> bool {
        let reduced_on = state.reductions.iter().flat_map(|it| it.lookahead.iter());
        let shifted = state.shifts.iter().map(|&(token, _)| token);
        let mut tokens =
            state.accepts.then_some(TokenId::END).into_iter().chain(shifted).chain(reduced_on);
        self.0.is_none() || tokens.any(|token| self.allows(token))
    }
}
