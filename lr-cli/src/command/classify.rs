//! `lr classify`.

use super::subject::Subject;
use crate::arguments::Classify;
use crate::status::{Outcome, Status};
use crate::terminal::with_progress;
use crate::view::classes::{ClassesView, Family};

pub fn run(mut subject: Subject<'_>, flags: &Classify) -> Outcome {
    subject.vet()?;
    let grammar = &subject.definition.grammar;
    let max_states = subject.definition.options.max_states;
    let view = with_progress("Classifying", || {
        ClassesView::new(grammar, max_states, flags.max_lookahead)
    })?;
    subject.output.print(&view)?;
    view.families.iter().find_map(Family::limit).map_or(Ok(Status::Fine), |limit| Err(limit.into()))
}
