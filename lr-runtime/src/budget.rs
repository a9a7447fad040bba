//! The one budget from which all recovery in an input is paid. It starts full and grows with each
//! token that is passed, so time is linear whatever the input. It counts steps and not seconds, so
//! results are the same on every machine.

const INITIAL_STEPS: usize = 4_000_000;
const STEPS_PER_TOKEN: usize = 100;

/// Something that takes time. A step is about one action of the table.
#[derive(Clone, Copy)]
pub(crate) enum Work {
    /// Taking this many actions of the table on trial.
    Actions(usize),
    /// Reading a lexeme, with this many bytes up to its end.
    Reading(usize),
    /// Finding a configuration among those that a search for repairs has seen.
    Configuration,
    /// Comparing this many repairs by how far they have parsed.
    Ranking(usize),
    /// Looking at this many states of the stack.
    Scanning(usize),
}

impl Work {
    fn steps(self) -> usize {
        match self {
            Self::Actions(count) | Self::Ranking(count) => count,
            Self::Reading(bytes) => 1 + bytes / 16,
            Self::Configuration => 4,
            Self::Scanning(states) => states / 8,
        }
    }
}

#[derive(Default)]
pub(crate) struct Budget {
    spent: usize,
    tokens: usize,
}

/// The point up to which one search may spend.
#[derive(Clone, Copy)]
pub(crate) struct Allowance(usize);

impl Budget {
    pub(crate) fn charge(&mut self, work: Work) {
        self.spent = self.spent.saturating_add(work.steps());
    }

    /// Adds the steps that come with passing this many more tokens.
    pub(crate) fn earn(&mut self, tokens: usize) {
        self.tokens += tokens;
    }

    fn granted(&self) -> usize {
        INITIAL_STEPS.saturating_add(STEPS_PER_TOKEN.saturating_mul(self.tokens))
    }

    pub(crate) fn left(&self) -> usize {
        self.granted().saturating_sub(self.spent)
    }

    /// The steps that have been taken beyond the budget.
    pub(crate) fn overdraft(&self) -> usize {
        self.spent.saturating_sub(self.granted())
    }

    /// Allows this many steps from now on.
    pub(crate) fn allow(&self, steps: usize) -> Allowance {
        Allowance(self.spent.saturating_add(steps))
    }

    pub(crate) fn exceeds(&self, allowance: Allowance) -> bool {
        self.spent > allowance.0
    }
}
