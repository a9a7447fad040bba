//! Trees from a text.

use alloc::vec::Vec;

use crate::event::{Event, Pair, Sink, Stop};
use crate::lexeme::Lexeme;
use crate::lines::Locator;
use crate::settings::Settings;
use crate::text::Job;
use crate::tree::{Builder, Rules};
use crate::values::{Actions, Path};
use crate::{ParseError, ProductionId, SyntaxError, Tree, recovery};

/// The tree of a text that is a sentence.
pub(crate) fn tree<'input, V: Actions<&'input str, E>, E>(
    job: Job<'input>,
) -> Option<Tree<'input>> {
    let mut builder = Builder::new(job.tables, Rules::Written);
    let mut lexer = job.lexer().noting_skips();
    if const { matches!(V::PATH, Path::Machine) } {
        let stop = job.machine().run(&mut Pair { source: &mut lexer, sink: &mut builder });
        (stop == Stop::Accepted).then_some(())?;
    } else {
        lexer = job.run_table_loop::<V, E>(&V::TABLES.parser, lexer, &mut builder)?;
    }
    Some(Tree::new(job.text, builder.finish(job.entry, job.text.len()), lexer.into_skips()))
}

/// The tree of any text, and its errors.
pub(crate) fn recover_tree<'input, V: Actions<&'input str, E>, E>(
    job: Job<'input>,
    settings: Settings,
) -> (Tree<'input>, Vec<ParseError<E>>) {
    if let Some(tree) = tree::<V, E>(job) {
        return (tree, Vec::new());
    }
    let (tree, errors) = recovered(job, settings);
    (tree, errors.into_iter().map(SyntaxError::widen).collect())
}

fn recovered(job: Job<'_>, settings: Settings) -> (Tree<'_>, Vec<SyntaxError>) {
    let builder = Builder::new(job.tables, Rules::Written);
    let mut sink = WithErrors { builder, errors: Vec::new(), max_errors: settings.max_errors };
    let mut lexer = job.lexer().noting_skips();
    let mut machine = job.machine();
    machine.quiet_tokens = settings.quiet_tokens;
    recovery::recover_to_end(&mut machine, &mut Pair { source: &mut lexer, sink: &mut sink });
    let nodes = sink.builder.finish(job.entry, job.text.len());
    let skips = nodes.fitting(lexer.into_skips());
    let locator = &mut Locator::new(job.text);
    let errors = sink.errors.into_iter().take(settings.max_errors);
    (Tree::new(job.text, nodes, skips), errors.map(|error| error.located(locator)).collect())
}

/// Halts at the first error that is one too many.
struct WithErrors {
    builder: Builder,
    errors: Vec<SyntaxError>,
    max_errors: usize,
}

impl Sink for WithErrors {
    fn event(&mut self, event: Event) {
        match event {
            Event::Error { error, .. } => self.errors.push(error),
            other => self.builder.event(other),
        }
    }

    fn halted(&self) -> bool {
        self.errors.len() > self.max_errors
    }

    fn shift(&mut self, lexeme: Lexeme) {
        self.builder.shift(lexeme);
    }

    fn reduce(&mut self, production: ProductionId) {
        self.builder.reduce(production);
    }
}
