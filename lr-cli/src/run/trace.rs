//! The stack and the input before each step of a run.

use lr_core::{StateId, Symbol};
use lr_runtime::event::Event;
use lr_runtime::trace::Configuration;

use super::Run;

/// The parser's configuration before `event`.
pub struct Moment<'a> {
    /// From the bottom. There is one more than there are symbols.
    pub states: &'a [StateId],
    pub symbols: &'a [Symbol],
    /// The position of the next lexeme.
    pub position: usize,
    pub event: &'a Event,
    /// The state that the event pushes.
    pub pushed: Option<StateId>,
}

impl Run<'_> {
    /// Visits each step. Keeping all the stacks would take quadratic space.
    pub fn replay(&self, mut visit: impl FnMut(Moment<'_>)) {
        let mut states = vec![StateId::new(self.entry)];
        let mut now = Configuration::default();
        for event in &self.events {
            let change = now.change(event, &self.tables.parser);
            let uncovered = &self.analysis.table.states[states[change.kept]];
            let pushed = change.pushed.and_then(|symbol| uncovered.successor(symbol));
            visit(Moment {
                states: &states,
                symbols: &now.symbols,
                position: now.position,
                event,
                pushed,
            });
            states.truncate(change.kept + 1);
            states.extend(pushed);
            now.advance(event, &self.tables.parser);
        }
    }
}
