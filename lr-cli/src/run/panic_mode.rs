//! Panic mode: pop to a state with a goto on some rule, skip to a token that can follow that rule,
//! and go on as if the rule had been read.

use std::collections::HashSet;

use lr_core::{Analysis, RuleId, TokenId};
use lr_runtime::event::Sink;
use lr_runtime::lexeme::Source;
use lr_runtime::machine::{Machine, Stop};

use super::onwards;

/// Skips as few tokens as it can, and then pops as few states. The token at which it resumes is
/// known to fit, so the next error lies further on. It tells whether it found such a token.
pub(super) fn recover(
    analysis: &Analysis<'_>,
    machine: &mut Machine,
    source: &mut dyn Source,
    sink: &mut dyn Sink,
    stop: Stop,
) -> bool {
    let mut skipped = Vec::new();
    let mut tried = HashSet::new();
    for (from, lexeme) in onwards(source, machine.cursor(), stop) {
        let found = if tried.insert(lexeme.token) {
            rule_before(analysis, machine, lexeme.token)
        } else {
            None
        };
        if found.is_some() || lexeme.token == TokenId::END {
            let height = found.map_or(machine.states().len(), |(height, _)| height);
            machine.drop_input(height, skipped, from, sink);
            found.into_iter().for_each(|(_, rule)| machine.assume(rule, sink));
            return found.is_some();
        }
        skipped.push(lexeme);
    }
    false
}

/// The most states that can be kept, and a rule on top of them, so that `token` can be read.
fn rule_before(
    analysis: &Analysis<'_>,
    machine: &Machine,
    token: TokenId,
) -> Option<(usize, RuleId)> {
    (1..=machine.states().len()).rev().find_map(|height| {
        let mut gotos = analysis.table.states[machine.states()[height - 1]].gotos.iter();
        let fitting = gotos.find(|&&(_, target)| machine.could_read(height, target, token));
        fitting.map(|&(rule, _)| (height, rule))
    })
}
