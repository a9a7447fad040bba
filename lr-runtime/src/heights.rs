//! The height of the derivation, for [`max_height`](crate::Parser::max_height).
//!
//! A token has height 0, and a rule is one higher than the highest of its symbols. A rule that the
//! user did not write, such as a list, adds nothing. With `sum: sum "+" NUM | NUM`:
//!
//! ```text
//! stack          heights
//! NUM            0
//! sum            1
//! sum "+" NUM    1 0 0
//! sum            2
//! ```

use alloc::vec::Vec;

use crate::event::{Event, Pair, Sink, Stop};
use crate::lexeme::Source;
use crate::spans::Spans;
use crate::tables::{Reduction, Tables};
use crate::text::Job;
use crate::{Span, SyntaxError};

/// The height of each symbol on the parser's stack.
pub(crate) struct Heights {
    stack: Vec<usize>,
    limit: usize,
    /// The first rule that was higher than the limit.
    too_high: Option<Span>,
}

impl Heights {
    pub(crate) fn new(limit: usize) -> Self {
        Self { stack: Vec::new(), limit, too_high: None }
    }

    pub(crate) fn shift(&mut self) {
        self.stack.push(0);
    }

    pub(crate) fn pop(&mut self) {
        self.stack.pop();
    }

    /// Follows a reduction whose right side is still on top of `spans`.
    pub(crate) fn reduce(&mut self, tables: &Tables, reduction: Reduction, spans: &Spans) {
        let Reduction { rule, length, .. } = reduction;
        let highest = self.stack.drain(self.stack.len() - length..).max().unwrap_or(0);
        let height = highest + usize::from(tables.names.is_written(rule));
        if height > self.limit {
            self.too_high.get_or_insert(spans.cover(length, 0, length));
        }
        self.stack.push(height);
    }

    /// The error, once the limit has been passed.
    pub(crate) fn error(&self) -> Option<SyntaxError> {
        self.too_high.map(|span| SyntaxError::too_high(self.limit, span))
    }
}

/// Reads a text without actions, and gives its error if the table loop or direct code would pass
/// `limit` on it. So those need not count, and no generated code is needed twice.
#[cold]
pub(crate) fn check_text(job: Job<'_>, limit: usize) -> Option<SyntaxError> {
    let sink =
        &mut Measure { tables: job.tables, spans: Spans::default(), heights: Heights::new(limit) };
    let mut machine = job.machine();
    let lexer = &mut job.lexer();
    let stop = machine.run(&mut Pair { source: lexer, sink: sink as &mut dyn Sink });
    if sink.halted() || stop == Stop::Accepted {
        return sink.heights.error();
    }
    // They do not probe, so they reduce on a token that they then reject.
    let error = machine.describe(stop, Source::text(lexer), &mut Default::default());
    machine.commit_futile_reductions(sink);
    error.filter(|_| sink.halted())
}

struct Measure {
    tables: &'static Tables,
    spans: Spans,
    heights: Heights,
}

impl Sink for Measure {
    fn event(&mut self, event: Event) {
        match event {
            Event::Shift(lexeme) => {
                self.heights.shift();
                self.spans.shift(lexeme);
            }
            Event::Reduce(production) => {
                let reduction = self.tables.parser.reduction(production);
                self.heights.reduce(self.tables, reduction, &self.spans);
                self.spans.reduce(reduction.length);
            }
            _ => {}
        }
    }

    fn halted(&self) -> bool {
        self.heights.too_high.is_some()
    }
}
