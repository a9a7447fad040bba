//! `lr check`: the macro's own checks.

use lr_core::conflict::{Effort, explain};
use lr_core::{Diagnostic, merging};

use super::subject::Subject;
use crate::arguments::{Check, Format};
use crate::print::check::CheckView;
use crate::print::conflict;
use crate::read::Notation;
use crate::source::Message;
use crate::status::{Failure, Outcome, Status};
use crate::terminal::with_progress;

pub fn run(subject: Subject<'_>, flags: &Check) -> Outcome {
    let Subject { source, definition, reader, places, mut diagnostics, output, .. } = subject;
    let unreadable = diagnostics.iter().any(Diagnostic::is_error);
    let declared = definition.expected_conflicts.map(|(counts, _)| counts);
    let building = format!("Building {}", definition.options);
    let prepared = with_progress(&building, || definition.prepare());
    let checked = with_progress(&building, || prepared.check());
    diagnostics.extend(checked.diagnostics);
    let Some(analysis) = &checked.analysis else {
        source.report(&Message::all(diagnostics, &places));
        return Err(checked.too_large.map_or(Failure::Reported, Failure::from));
    };
    let compare = || {
        if flags.no_examples { Ok(Vec::new()) } else { merging::harms(analysis, Effort::THOROUGH) }
    };
    match with_progress("Comparing with IELR(1)", compare) {
        Ok(harms) => diagnostics.extend(harms.into_iter().map(|harm| harm.warning)),
        Err(limit) => diagnostics.push(Diagnostic::warning(
            Default::default(),
            format!(
                "this was not compared with `ielr`: {limit}\nhelp: raise it with `--max-states`"
            ),
        )),
    }
    let messages = Message::all(diagnostics, &places);
    source.report(&messages);

    let counts = analysis.table.counts();
    let status = if unreadable {
        Status::Unusable
    } else if checked.unexpected_conflicts || declared.is_some_and(|declared| declared != counts) {
        Status::Rejected
    } else if messages.iter().any(Message::is_error) {
        Status::Unusable
    } else {
        Status::Fine
    };
    let expected = !checked.unexpected_conflicts && !analysis.table.conflicts.is_empty();
    let mut view = CheckView {
        source,
        analysis,
        expected,
        reports: Vec::new(),
        omission: None,
        conflicts: Vec::new(),
        messages,
    };
    let as_json = flags.common.format == Format::Json;
    if !flags.no_examples && (as_json || checked.unexpected_conflicts) {
        let dialect = Notation::of(&flags.common.file).dialect();
        let explanation =
            with_progress("Explaining conflicts", || explain(analysis, Effort::THOROUGH, &*reader));
        for report in &explanation.reports {
            match as_json {
                true => view.conflicts.push(conflict::json(analysis, report, dialect)),
                false => view.reports.push(conflict::excerpted(analysis, report, dialect, &places)),
            }
        }
        view.omission = explanation.omission();
    }
    output.print(&view)?;
    Ok(status)
}
