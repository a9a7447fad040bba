//! Gets the grammars out of FILE.

use lr_core::{Diagnostic, list};

use super::subject::Subject;
use crate::arguments::Common;
use crate::read::{self, Loaded, Notation};
use crate::source::{self, Source};
use crate::status::{Failure, Outcome, Status};
use crate::terminal::with_progress;

/// Reads FILE, and keeps the grammars that `--parser` asks for.
pub fn load(common: &Common) -> Result<(Source, Vec<Loaded>), Failure> {
    grammars_in(common, &source::read_bytes(&common.file, common.max_file_size)?)
}

/// As [`load`], with `bytes` as the content of FILE.
pub fn grammars_in(common: &Common, bytes: &[u8]) -> Result<(Source, Vec<Loaded>), Failure> {
    let file = with_progress("Reading", || {
        read::read_configured(Notation::of(&common.file), bytes, &common.cfg)
    });
    let source = Source { name: source::name_of(&common.file), text: file.text };
    let mut grammars = file.grammars;
    if let Some(wanted) = &common.parser {
        let known = parser_names(&grammars);
        // A grammar that has no name because of an error may be the one that is meant.
        let broken = |loaded: &Loaded| {
            loaded.name.is_none() && loaded.diagnostics.iter().any(Diagnostic::is_error)
        };
        let exists = grammars.iter().any(|loaded| loaded.name.as_ref() == Some(wanted));
        grammars.retain(
            |loaded| if exists { loaded.name.as_ref() == Some(wanted) } else { broken(loaded) },
        );
        if grammars.is_empty() {
            let has = if known.is_empty() {
                "only those of Rust files have names".into()
            } else {
                format!("it has {known}")
            };
            return Err(format!("{} has no parser `{wanted}`: {has}", source.name).into());
        }
    }
    Ok((source, grammars))
}

/// As [`load`], for a command that works on a single grammar.
pub fn load_one(common: &Common) -> Result<(Source, Loaded), Failure> {
    let (source, mut grammars) = load(common)?;
    if grammars.len() > 1 {
        let names = parser_names(&grammars);
        return Err(format!(
            "{} has several parsers: {names}\nhelp: pick one with `--parser`",
            source.name
        )
        .into());
    }
    Ok((source, grammars.remove(0)))
}

fn parser_names(grammars: &[Loaded]) -> String {
    list(grammars.iter().filter_map(|loaded| Some(format!("`{}`", loaded.name.as_ref()?))), "and")
}

/// Runs `command` on each grammar, even after one has failed.
pub fn each_grammar(common: &Common, command: impl Fn(Subject<'_>) -> Outcome) -> Outcome {
    let (source, grammars) = load(common)?;
    Ok(each_of(&source, grammars, common, command))
}

/// As [`each_grammar`], for grammars that have been read.
pub fn each_of(
    source: &Source,
    grammars: Vec<Loaded>,
    common: &Common,
    command: impl Fn(Subject<'_>) -> Outcome,
) -> Status {
    let several = grammars.len() > 1;
    let statuses = grammars.into_iter().enumerate().map(|(at, loaded)| {
        let subject = Subject::new(source, loaded, common, several.then_some(at));
        subject.and_then(&command).unwrap_or_else(Failure::report)
    });
    statuses.max().unwrap_or(Status::Fine)
}
