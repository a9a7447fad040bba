//! The reader of `grammar!`, on text and plain data.

mod advice;
mod cfg;
mod habits;
mod lexers;
mod limits;
mod lowering;
mod mistakes;
mod operators;
mod provenance;
mod signatures;

use lr_syntax::{Read, Report};

fn read(text: &str) -> Read {
    lr_syntax::read(text.parse().unwrap())
}

/// Each error that reading `text` gives: the text that it underlines, and its message.
fn errors(text: &str) -> Vec<(&str, String)> {
    placed_errors(text, &read(text).report)
}

fn placed_errors<'t>(text: &'t str, report: &Report) -> Vec<(&'t str, String)> {
    let errors = report.diagnostics().into_iter().filter(|diagnostic| diagnostic.is_error());
    let placed = errors.map(|error| {
        let place = report.place(error.origin);
        (&text[place.first.byte_range().start..place.last.byte_range().end], error.message)
    });
    placed.collect()
}
