//! Shares the effort among the groups of conflicts, and finds the cause of each.

use std::cmp::Reverse;

use super::advice::{Adviser, Allowance};
use super::examples::{Examples, Proof};
use super::groups::{self, ArmConflict, Site};
use super::stronger::StrongerAlgorithms;
use super::{Cause, Derivation, Effort, Explanation, Fix, Reader, Report};
use crate::{Algorithm, Analysis, Options};

/// Reports on the conflicts of `analysis`. Fixes are tried through the `reader` of its grammar.
pub fn explain(analysis: &Analysis<'_>, effort: Effort, reader: &dyn Reader) -> Explanation {
    let mut explanation = find_causes(analysis, effort);
    let mut adviser = adviser(analysis, effort, reader);
    explanation.reports.iter_mut().for_each(|report| adviser.advise(report));
    explanation
}

/// The first help of the first report that has one, without the work for the later reports.
pub fn first_fix(analysis: &Analysis<'_>, effort: Effort, reader: &dyn Reader) -> Option<Fix> {
    let mut adviser = adviser(analysis, effort, reader);
    let mut fix = |mut report: Report| {
        adviser.advise(&mut report);
        report.fix
    };
    // If the largest group is an ambiguity, the others need not be searched.
    let largest = find_causes(analysis, Effort { reports: 1, ..effort });
    let is_alone = largest.omitted == 0;
    let mut first =
        largest.reports.into_iter().filter(|it| is_alone || it.cause == Cause::Ambiguous);
    match first.find_map(&mut fix) {
        None if !is_alone => find_causes(analysis, effort).reports.into_iter().find_map(fix),
        found => found,
    }
}

fn adviser<'a>(analysis: &'a Analysis<'a>, effort: Effort, reader: &'a dyn Reader) -> Adviser<'a> {
    // Each try builds the table again, and compares its conflicts with a report's.
    let is_flooded = analysis.table.conflicts.len() > groups::MAX_ARM_CONFLICTS;
    let tries = if is_flooded { 0 } else { effort.advice.tries };
    Adviser::new(analysis, reader, Allowance { tries, ..effort.advice })
}

/// The reports, as yet without their fixes.
fn find_causes(analysis: &Analysis<'_>, effort: Effort) -> Explanation {
    let mut groups = groups::groups(analysis);
    groups.sort_by_key(|arm_conflicts| Reverse(arm_conflicts.len()));
    let mut omitted = groups.len().saturating_sub(effort.reports);
    groups.truncate(effort.reports);
    let mut explainer = Explainer {
        examples: Examples::new(analysis),
        stronger: StrongerAlgorithms::new(analysis, effort.max_states),
        effort,
        short_searches_left: 0,
        long_searches_left: effort.long_searches,
    };
    let mut reports = Vec::new();
    for (done, arm_conflicts) in groups.iter().enumerate() {
        explainer.short_searches_left += effort.short_searches / groups.len();
        explainer.explain(arm_conflicts.clone(), groups.len() - done, &mut reports);
    }
    // An ambiguity is a fault whatever the algorithm, and tends to bring other conflicts with it.
    reports.sort_by_key(|report| {
        (report.cause != Cause::Ambiguous, Reverse(report.arm_conflicts.len()))
    });
    omitted += reports.len().saturating_sub(effort.reports);
    reports.truncate(effort.reports);
    Explanation { reports, omitted }
}

struct Explainer<'a> {
    examples: Examples<'a>,
    stronger: StrongerAlgorithms<'a>,
    effort: Effort,
    short_searches_left: usize,
    long_searches_left: usize,
}

impl Explainer<'_> {
    /// Adds a report for each cause among `arm_conflictes`. There are `groups` left, with this one.
    fn explain(
        &mut self,
        mut arm_conflicts: Vec<ArmConflict>,
        groups: usize,
        reports: &mut Vec<Report>,
    ) {
        // Below LALR many arm conflicts are false, and would use up the steps before a true one is seen.
        if self.examples.analysis.options.algorithm < Algorithm::Lalr {
            let mut doubtful = Vec::new();
            for arm_conflict in std::mem::take(&mut arm_conflicts) {
                if self.stronger.is_inherent(&arm_conflict) {
                    arm_conflicts.push(arm_conflict);
                } else {
                    doubtful.push(arm_conflict);
                }
            }
            arm_conflicts.append(&mut doubtful);
        }
        let mut ambiguous: Option<Report> = None;
        let mut doubtful = Vec::new();
        let mut unseen = Vec::new();
        for arm_conflict in arm_conflicts {
            if self.short_searches_left == 0 && (ambiguous.is_some() || !doubtful.is_empty()) {
                unseen.push(arm_conflict);
                continue;
            }
            match self.examples.ambiguity(
                &arm_conflict,
                self.effort.short_search,
                &mut self.short_searches_left,
            ) {
                Some(proof) => add_proved(&mut ambiguous, arm_conflict, proof),
                None => doubtful.push(arm_conflict),
            }
        }
        // What there was no time to look at goes with the rest of its group.
        ambiguous
            .as_mut()
            .map_or(&mut doubtful, |report| &mut report.arm_conflicts)
            .append(&mut unseen);

        let mut cure = if doubtful.is_empty() { None } else { self.stronger.cure(&doubtful) };
        if cure.is_none() {
            let mut share = self.long_searches_left / groups;
            let count = doubtful.len();
            self.long_searches_left -= share;
            for (done, arm_conflict) in std::mem::take(&mut doubtful).into_iter().enumerate() {
                let limit = self.effort.long_search.min(share / (count - done));
                let proof = if limit > self.effort.short_search {
                    self.examples.ambiguity(&arm_conflict, limit, &mut share)
                } else {
                    None
                };
                match proof {
                    Some(proof) => add_proved(&mut ambiguous, arm_conflict, proof),
                    None => doubtful.push(arm_conflict),
                }
            }
            self.long_searches_left += share;
            if (1..count).contains(&doubtful.len()) {
                cure = self.stronger.cure(&doubtful);
            }
        }
        if let Some(report) = ambiguous {
            reports.push(report);
        }
        if !doubtful.is_empty() {
            reports.push(self.unproved(doubtful, cure));
        }
    }

    fn unproved(&self, mut arm_conflicts: Vec<ArmConflict>, cure: Option<Options>) -> Report {
        let cause = match cure {
            Some(cure) if cure.lookahead > self.examples.analysis.options.lookahead => {
                Cause::Lookahead(cure)
            }
            Some(cure) => Cause::Algorithm(cure),
            None => Cause::Unknown,
        };
        // A weak algorithm adds false arm conflicts to the true ones, which make the better example.
        if !matches!(cause, Cause::Algorithm(_)) && arm_conflicts.len() > 1 {
            let at = arm_conflicts
                .iter()
                .position(|arm_conflict| self.stronger.is_inherent(arm_conflict));
            let inherent = arm_conflicts.remove(at.unwrap_or(0));
            arm_conflicts.insert(0, inherent);
        }
        let ArmConflict { token, sites, .. } = &arm_conflicts[0];
        let (site, derivations) = match self.examples.agreeing(sites, *token, self.effort) {
            Some((site, [first, second])) => (site, [Some(first), Some(second)]),
            None => {
                let Site { state, candidates } = sites[0];
                (
                    sites[0],
                    [0, 1].map(|side| {
                        self.examples.taking(state, *token, candidates[side], self.effort)
                    }),
                )
            }
        };
        Report { cause, derivations, fix: None, lossy_fix: None, arm_conflicts, site }
    }
}

/// Adds `arm_conflict` to the report of an ambiguity, which keeps the proof that has fewest leaves.
fn add_proved(report: &mut Option<Report>, arm_conflict: ArmConflict, proof: Proof) {
    let (site, [first, second]) = proof;
    let size = |derivation: &Derivation| {
        let [before, after] = derivation.leaves();
        before.len() + after.len()
    };
    match report {
        Some(report) if report.derivations[0].as_ref().map(size) <= Some(size(&first)) => {
            report.arm_conflicts.push(arm_conflict)
        }
        _ => {
            let mut arm_conflicts = report.take().map_or(Vec::new(), |old| old.arm_conflicts);
            arm_conflicts.insert(0, arm_conflict);
            *report = Some(Report {
                cause: Cause::Ambiguous,
                derivations: [Some(first), Some(second)],
                fix: None,
                lossy_fix: None,
                arm_conflicts,
                site,
            });
        }
    }
}
