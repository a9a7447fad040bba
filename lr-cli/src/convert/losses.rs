//! What `lr export` has to leave out.

use std::collections::BTreeSet;

use lr_core::grammar::{Grammar, PreferenceKind};
use lr_core::lexer::{Lexicon, Place};
use lr_core::{Algorithm, Definition, Diagnostic};

/// What yacc cannot say about the parser as a whole.
pub fn of_parser(definition: &Definition) -> Vec<String> {
    let options = definition.options;
    let lexicon = definition.lexicon.as_ref();
    let mut losses = Vec::new();
    let mut note = |applies: bool, text: &str| losses.extend(applies.then(|| text.to_owned()));
    note(
        options.algorithm < Algorithm::Lalr,
        &format!("yacc has no {options}, so this becomes LALR(1)"),
    );
    note(options.lookahead > 1, &format!("yacc looks one token ahead, not {}", options.lookahead));
    note(
        definition.grammar.starts().len() > 1,
        "yacc has one entry point, so a new start rule chooses by a `START_…` token, which the lexer must send first",
    );
    let has =
        |place| lexicon.is_some_and(|it| it.patterns.iter().any(|it| it.effect.place == place));
    for (applies, feature) in [
        (lexicon.is_some_and(|it| !it.other_modes.is_empty()), "modes"),
        (lexicon.is_some_and(|it| it.layout.is_some()), "`indentation`"),
        (lexicon.is_some_and(Lexicon::has_soft), "`soft` tokens"),
        (has(Place::Touching), "`#[touching]`"),
        (has(Place::LineStart), "`#[line_start]`"),
    ] {
        note(applies, &format!("yacc has no {feature}: that is left to your lexer"));
    }
    losses
}

/// A warning on each `#[prefer]` and `#[fork]`, and on each production with a `#[missing]`.
pub fn attributes(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut lost = BTreeSet::new();
    for (_, production) in grammar.live_productions() {
        for preference in &production.preferences {
            let message = match preference.kind {
                PreferenceKind::Prefer => {
                    "yacc has no `#[prefer]`, so its conflicts are left to precedence, or else to the shift or the earlier production"
                }
                PreferenceKind::Fork | PreferenceKind::ListFork => {
                    "yacc has no `#[fork]`, so only one of its ways is followed, and input that needs another is rejected"
                }
            };
            lost.insert((preference.origin, message));
        }
        let message = "yacc has no `#[missing]`, so its message is left out";
        lost.extend(production.missing.first().map(|_| (production.origin, message)));
    }
    lost.into_iter().map(|(origin, message)| Diagnostic::warning(origin, message)).collect()
}
