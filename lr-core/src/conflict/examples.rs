//! The inputs that a report shows, from the trails of a search.

use super::groups::{ArmConflict, Site};
use super::search::{Goal, Searcher};
use super::{Candidate, Derivation, Effort};
use crate::{Analysis, StateId, TokenId};

/// A site, and a derivation for each of its candidates.
pub(super) type Proof = (Site, [Derivation; 2]);

/// Finds inputs that lead a parser to given choices.
pub struct Examples<'a> {
    pub(super) analysis: &'a Analysis<'a>,
    searcher: Searcher<'a>,
}

impl<'a> Examples<'a> {
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        Self { analysis, searcher: Searcher::new(analysis) }
    }

    /// A sentential form in which `candidate` is the right choice for `token` in `state`.
    pub fn taking(
        &self,
        state: StateId,
        token: TokenId,
        candidate: Candidate,
        effort: Effort,
    ) -> Option<Derivation> {
        let (_, [derivation, _]) =
            self.agreeing(&[Site { state, candidates: [candidate; 2] }], token, effort)?;
        Some(derivation)
    }

    /// Two sentential forms that agree up to the conflict's token.
    pub(super) fn agreeing(
        &self,
        sites: &[Site],
        token: TokenId,
        mut effort: Effort,
    ) -> Option<Proof> {
        let (site, trails) =
            self.searcher.run(sites, token, Goal::TakeToken, &mut effort.long_search)?;
        let whole = |side: usize| {
            let mut whole =
                Derivation::whole(self.analysis, &self.searcher.prefixes, &trails[side]);
            // The root is the user's entry point, and not the rule that augments the grammar.
            whole.steps.pop();
            whole
        };
        Some((site, [0, 1].map(whole)))
    }

    /// Two trees for one string. It takes the steps that it used, at most `limit`, from `left`.
    pub(super) fn ambiguity(
        &self,
        arm_conflict: &ArmConflict,
        limit: usize,
        left: &mut usize,
    ) -> Option<Proof> {
        let mut steps = limit;
        let found =
            self.searcher.run(&arm_conflict.sites, arm_conflict.token, Goal::Unify, &mut steps);
        *left = left.saturating_sub(limit - steps);
        let (site, trails) = found?;
        Some((site, Derivation::unified(self.analysis, &self.searcher.prefixes, &trails)))
    }
}
