//! Tries stronger algorithms on a conflict.
//!
//! `key: ID •` and `path: ID •` meet on `";"` in LALR(1). IELR(1) has two states with that kernel, and
//! neither has both reductions on `";"`, so it is the cure, and nothing dearer is built.

use std::cell::OnceCell;

use super::groups::{ArmConflict, Site};
use crate::table::Conflict;
use crate::{Algorithm, Analysis, MAX_LOOKAHEAD, Options, analyse_first_token};

/// The constructions worth suggesting, from the cheapest.
const CONSTRUCTIONS: [(Algorithm, usize); 7] = [
    (Algorithm::Slr, 1),
    (Algorithm::Lalr, 1),
    (Algorithm::Ielr, 1),
    (Algorithm::Lalr, 2),
    (Algorithm::Lr, 2),
    (Algorithm::Lalr, 3),
    (Algorithm::Lr, 3),
];

pub(super) struct StrongerAlgorithms<'a> {
    analysis: &'a Analysis<'a>,
    /// What canonical LR(k) may cost, in states.
    max_states: usize,
    /// Each is built when it is first asked about; none if it is too large.
    built: [OnceCell<Option<Analysis<'a>>>; CONSTRUCTIONS.len()],
}

impl<'a> StrongerAlgorithms<'a> {
    pub(super) fn new(analysis: &'a Analysis<'a>, max_states: usize) -> Self {
        Self { analysis, max_states, built: [const { OnceCell::new() }; CONSTRUCTIONS.len()] }
    }

    /// The first construction that has none of `arm_conflicts`.
    pub(super) fn cure(&self, arm_conflicts: &[ArmConflict]) -> Option<Options> {
        let cure = self.first_cure(MAX_LOOKAHEAD, arm_conflicts)?;
        Some(Options { max_states: self.analysis.options.max_states, ..cure.options })
    }

    /// Whether no construction is seen to remove `arm_conflict` without more look-ahead.
    pub(super) fn is_inherent(&self, arm_conflict: &ArmConflict) -> bool {
        self.first_cure(self.analysis.options.lookahead, std::slice::from_ref(arm_conflict))
            .is_none()
    }

    /// The first stronger construction with at most `max_lookahead` that has none of `arm_conflicts`.
    fn first_cure(
        &self,
        max_lookahead: usize,
        arm_conflicts: &[ArmConflict],
    ) -> Option<&Analysis<'a>> {
        let Analysis { grammar, options, table, .. } = self.analysis;
        for (at, &(algorithm, lookahead)) in CONSTRUCTIONS.iter().enumerate() {
            let is_stronger = algorithm > options.algorithm || lookahead > options.lookahead;
            if !is_stronger || lookahead < options.lookahead || lookahead > max_lookahead {
                continue;
            }
            let floor = if algorithm == Algorithm::Lr { 0 } else { 2 * table.states.len() };
            let options = Options { algorithm, lookahead, max_states: self.max_states.max(floor) };
            let built = self.built[at].get_or_init(|| analyse_first_token(grammar, options).ok());
            if let Some(other) = built
                && self.is_cured_by(other, arm_conflicts)
            {
                return Some(other);
            }
        }
        None
    }

    fn is_cured_by(&self, other: &Analysis<'_>, arm_conflicts: &[ArmConflict]) -> bool {
        let is_such = |conflict: &Conflict| {
            let cell = &conflict.cell;
            let kernel = &other.table.states[conflict.state].kernel;
            let is_here = |&Site { state, candidates: [first, second] }: &Site| {
                first.is_in(cell)
                    && second.is_in(cell)
                    && self.analysis.table.states[state].kernel == *kernel
            };
            arm_conflicts.iter().any(|arm_conflict| {
                arm_conflict.token == conflict.lookahead[0]
                    && arm_conflict.sites.iter().any(is_here)
            })
        };
        matches!(other.first_conflict(&is_such), Ok(None))
    }
}
