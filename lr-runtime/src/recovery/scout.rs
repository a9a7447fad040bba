//! Finds each error of a text before the sink hears of the tokens that lead to it, so that a repair
//! can still change those. A text's lexer is pure, and a copy of the machine runs no action.

use super::diagnosis::{Aim, Cure, MAX_TRAIL, diagnose};
use super::{Recovery, moves};
use crate::budget::{Budget, Work};
use crate::error::Remark;
use crate::event::{Client, Event, Pair, Sink};
use crate::lexeme::{Lexeme, Source};
use crate::machine::{Machine, Pending, Stop};
use crate::{ProductionId, SyntaxError, TokenId};

/// What has come of sending a scout ahead.
enum Outcome {
    /// The machine has been given a repair.
    Cured,
    /// The machine is to run on. This is known of the error that it will meet, if any.
    Uncured(Option<Remark>),
}

/// Calls a scout back that shifts the end of input, which a yacc grammar can do without end.
#[derive(Default)]
struct UpToEnd {
    is_past: bool,
}

impl Sink for UpToEnd {
    fn event(&mut self, event: Event) {
        if let Event::Shift(lexeme) = event {
            self.shift(lexeme);
        }
    }

    fn shift(&mut self, lexeme: Lexeme) {
        self.is_past |= lexeme.token == TokenId::END;
    }

    fn reduce(&mut self, _: ProductionId) {}

    fn halted(&self) -> bool {
        self.is_past
    }
}

/// Whether a machine that reads `source` can look back. With k > 1, it always has lexemes pending.
fn looks_back(machine: &Machine, source: &dyn Source) -> bool {
    source.text().is_some() && machine.tables.parser.lookahead == 1
}

/// The cause of the error at which `stopped` stands, as recovery would find it. `start` is the same
/// machine before its first token.
pub(crate) fn remark(
    mut start: Machine,
    stopped: &Machine,
    stop: Stop,
    source: &mut dyn Source,
) -> Option<Remark> {
    let Stop::Rejected(rejected) = stop else { return None };
    let client: &mut dyn Client = &mut Pair { source, sink: &mut () };
    let is_ready =
        looks_back(stopped, client) && start.run_to(trail_start(stopped), client).is_none();
    is_ready
        .then(|| diagnose(&start, client, rejected, Aim::Message, &mut Budget::default()))?
        .remark
}

fn trail_start(stopped: &Machine) -> usize {
    stopped.shifted.saturating_sub(MAX_TRAIL)
}

impl Recovery {
    /// Runs `machine` until it stops for something that no earlier edit cures.
    pub(super) fn run(
        &mut self,
        machine: &mut Machine,
        client: &mut dyn Client,
    ) -> (Stop, Option<Remark>) {
        loop {
            let stopped = match self.scout(machine, client) {
                Ok(Outcome::Cured) => None,
                Ok(Outcome::Uncured(remark)) => Some((machine.run(client), remark)),
                Err(stop) => Some((stop, None)),
            };
            self.budget.earn(machine.shifted - self.paid);
            self.paid = machine.shifted;
            if let Some(stopped) = stopped {
                return stopped;
            }
        }
    }

    /// It fails if `machine` itself stops on the way.
    fn scout(&mut self, machine: &mut Machine, client: &mut dyn Client) -> Result<Outcome, Stop> {
        if !looks_back(machine, client) || client.halted() || self.budget.left() == 0 {
            return Ok(Outcome::Uncured(None));
        }
        machine.run_to(0, client).map_or(Ok(()), Err)?;
        self.budget.charge(Work::Scanning(machine.states().len()));
        let mut scout = machine.copy();
        let stop = scout.run(&mut Pair { source: client, sink: &mut UpToEnd::default() });
        let (Stop::Rejected(rejected), false) = (stop, self.is_quiet(&scout)) else {
            return Ok(Outcome::Uncured(None));
        };
        machine.run_to(trail_start(&scout), client).map_or(Ok(()), Err)?;
        let aim = if self.has_error_arm(&scout, client) { Aim::Message } else { Aim::Repair };
        let diagnosis = diagnose(machine, client, rejected, aim, &mut self.budget);
        let Some(cure) = diagnosis.cure.filter(|_| aim == Aim::Repair) else {
            return Ok(Outcome::Uncured(diagnosis.remark));
        };
        let error = scout.describe(stop, client.text(), &mut self.budget).ok_or(stop)?;
        self.cure(cure, error.remarking(diagnosis.remark), machine, client)
    }

    fn has_error_arm(&mut self, scout: &Machine, source: &mut dyn Source) -> bool {
        scout.tables.names.has_error_token && {
            let mut scout = scout.copy();
            scout.take_earliest_way(&mut ()) && self.up_to_error_token(&scout, source).is_some()
        }
    }

    fn cure(
        &mut self,
        cure: Cure,
        error: SyntaxError,
        machine: &mut Machine,
        client: &mut dyn Client,
    ) -> Result<Outcome, Stop> {
        machine.pending.extend(cure.before.into_iter().map(Pending::Shift));
        machine.cursor = cure.cursor;
        match machine.run(&mut Pair { source: &mut (), sink: client }) {
            Stop::Starved => {}
            stop => return Err(stop),
        }
        let repair = moves::repair(machine, &cure.moves, client.text().map(|text| text.whole));
        let error = error.repaired_by(alloc::vec![repair]);
        client.event(Event::Error { error, ahead: machine.ahead() + cure.ahead });
        machine.pending.extend(moves::pending(machine, &cure.moves, cure.cursor));
        self.quiet_until = self.quiet_until.max(machine.shifted + cure.echoes);
        Ok(Outcome::Cured)
    }
}
