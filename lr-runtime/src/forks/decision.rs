//! Turns the steps of the way that is left into events and a stack.

use super::Detail;
use super::fates::Fates;
use super::forest::PartId;
use super::tops::Tops;
use crate::StateId;
use crate::event::{Event, Fate, Stop};
use crate::lexeme::LexemeKind;
use crate::tables::Action;

impl Tops {
    /// Makes the decision for the earliest alternative of `root`. `others` is the fate of the rest.
    pub(super) fn decide_among(
        &mut self,
        real: &[StateId],
        root: PartId,
        others: Fate,
    ) -> Result<(), Stop> {
        let graph = &mut self.graph;
        let last = self.lexemes[self.lexemes.len() - 1];
        self.steps.clear();
        let flattened = graph.forest.flatten(root, &mut self.steps, &mut graph.steps_left);
        flattened.ok_or(Stop::TooAmbiguous(last))?;
        let fates =
            (self.detail == Detail::Forks).then(|| Fates::new(graph, root, others, &self.deaths));

        let events = &mut self.decision.events;
        let stack = &mut self.decision.stack;
        events.clear();
        events.shrink_to(2 * self.steps.len().max(1024));
        stack.kept = real.len();
        stack.above.clear();
        let mut skipped = self.skipped.iter().peekable();
        let mut lookahead = None;
        for &part in &self.steps {
            let step = graph.forest.step(part);
            let lexeme = self.lexemes[step.lexeme];
            if lookahead.replace(step.lexeme) != Some(step.lexeme) {
                while let Some(&(_, passed)) = skipped.next_if(|&&(next, _)| next <= step.lexeme) {
                    events.push(Event::Skip(passed));
                }
                if lexeme.kind == LexemeKind::Inserted {
                    events.push(Event::Insert(lexeme));
                }
            }
            if let Some(fates) = fates.as_ref().filter(|_| step.ways > 1) {
                events.push(Event::Fork(fates.ways(graph, part, step)));
            }
            match step.action {
                Action::Shift(state) => {
                    stack.above.push(state);
                    events.push(Event::Shift(lexeme));
                }
                Action::Reduce(production) => {
                    let reduction = graph.tables.reduction(production);
                    let from_above = reduction.length.min(stack.above.len());
                    stack.above.truncate(stack.above.len() - from_above);
                    stack.kept -= reduction.length - from_above;
                    let uncovered = *stack.above.last().unwrap_or(&real[stack.kept - 1]);
                    stack.above.push(graph.tables.goto(uncovered, reduction.rule));
                    events.push(Event::Reduce(production));
                }
                Action::Accept | Action::Error | Action::Peek(_) | Action::Fork(_) => {}
            }
            // Only the way that is taken counts for the limit.
            if stack.kept + stack.above.len() - 1 > self.max_depth {
                return Err(Stop::TooDeep(lexeme));
            }
        }
        events.extend(skipped.map(|&(_, passed)| Event::Skip(passed)));
        Ok(())
    }
}
