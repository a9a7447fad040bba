//! The rightmost derivation, which is the reductions of a run in reverse.

use lr_core::{ProductionId, Symbol};
use lr_runtime::event::Event;

use super::Run;

/// A right-sentential form: `before`, the right side of `production`, then the input from
/// `position` on.
pub struct Form<'a> {
    pub before: &'a [Symbol],
    pub production: ProductionId,
    pub position: usize,
}

impl Run<'_> {
    /// What `describe` makes of each form after the start symbol. Only a sentence has a derivation.
    pub fn derivation<T>(&self, mut describe: impl FnMut(Form<'_>) -> T) -> Option<Vec<T>> {
        if !self.errors.is_empty() {
            return None;
        }
        let mut forms = Vec::new();
        self.replay(|moment| {
            let Event::Reduce(production) = *moment.event else { return };
            let handle = self.analysis.grammar.productions[production].symbols.len();
            let before = &moment.symbols[..moment.symbols.len() - handle];
            forms.push(describe(Form { before, production, position: moment.position }));
        });
        forms.reverse();
        Some(forms)
    }
}
