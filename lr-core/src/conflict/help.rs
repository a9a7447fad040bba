//! The wording of `help:` lines.

use super::message::quote;
use super::{Cause, Fix, Report};
use crate::grammar::{Choice, Grammar};
use crate::{Algorithm, Options, TokenId, list};

/// The notation in which advice is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Macro,
    Yacc,
    /// It has no precedence, so advice is about the grammar as a `grammar!`.
    Textbook,
}

impl Report {
    pub(super) fn help(
        &self,
        grammar: &Grammar,
        options: Options,
        dialect: Dialect,
    ) -> Vec<String> {
        let mut lines = match &self.fix {
            Some(Fix::Precedence { inline, tokens }) => {
                let inline = inline.map(|rule| &grammar.rules[rule].name);
                precedence(grammar, inline.map(String::as_str), tokens, self.cause, dialect)
            }
            Some(Fix::Prefer { choice, tokens, productions }) => {
                let is_first = (*choice == Choice::Shift) == self.arm_conflicts[0].has_shift();
                let (taken, other) =
                    if is_first { ("first", "second") } else { ("second", "first") };
                let effect = match self.cause {
                    Cause::Ambiguous => format!("picks the {taken} reading"),
                    _ => format!(
                        "always takes the {taken} way, so input like the {other} may be rejected"
                    ),
                };
                let choice = if *choice == Choice::Shift { "shift" } else { "reduce" };
                let mut arguments = spellings(grammar, tokens, dialect);
                arguments.insert(0, choice.into());
                let arms = list(productions.iter().map(|&id| quote(grammar, id)), "and");
                match dialect {
                    Dialect::Yacc if is_first => {
                        vec![format!("help: yacc's default, which `%expect` accepts, {effect}")]
                    }
                    Dialect::Yacc => Vec::new(),
                    _ => vec![format!(
                        "help: {}`#[prefer({})]` on {arms} {effect}",
                        elsewhere(dialect),
                        arguments.join(", ")
                    )],
                }
            }
            None => Vec::new(),
        };
        if let Cause::Algorithm(cure) | Cause::Lookahead(cure) = self.cause {
            lines.push(choose(options, cure, dialect));
            if cure.lookahead > 1 && dialect == Dialect::Macro {
                let note = "note: a grammar that looks further ahead can have no";
                if grammar.has_error_token() {
                    lines.push(format!("{note} `error` production"));
                }
                if grammar.tokens.iter().any(|token| token.soft) {
                    lines.push(format!("{note} `soft` token"));
                }
            }
        }
        if self.cause == Cause::Ambiguous && self.fix.is_none() {
            lines.push(match self.twins(grammar) {
                Some(_) => "help: leave only one way to match this input".into(),
                None => {
                    "help: leave only one reading, for example with a separator or a closing token"
                        .into()
                }
            });
        }
        if self.cause == Cause::Unknown && !matches!(self.fix, Some(Fix::Precedence { .. })) {
            lines.insert(
                0,
                "help: let both start with the same rules, and part only at the token that tells them apart".into(),
            );
        }
        lines
    }
}

/// The tokens as they are typed in a fix.
fn spellings(grammar: &Grammar, tokens: &[TokenId], dialect: Dialect) -> Vec<String> {
    let spelling = |&token: &TokenId| {
        let name = &grammar.tokens[token].name;
        let is_bare = dialect == Dialect::Textbook && !(name.len() > 1 && name.starts_with('"'));
        if is_bare { format!("{name:?}") } else { name.clone() }
    };
    tokens.iter().map(spelling).collect()
}

fn elsewhere(dialect: Dialect) -> &'static str {
    if dialect == Dialect::Textbook { "in a `grammar!`, " } else { "" }
}

fn choose(now: Options, cure: Options, dialect: Dialect) -> String {
    let setting = |key: &str, value: &str| match dialect {
        Dialect::Macro => format!("`#[{key}({value})]`"),
        _ => format!("--{key} {value}"),
    };
    let mut settings = Vec::new();
    if cure.algorithm != now.algorithm {
        settings.push(setting("algorithm", cure.algorithm.name()));
    }
    if cure.lookahead != now.lookahead {
        settings.push(setting("lookahead", &cure.lookahead.to_string()));
    }
    let how = match dialect {
        Dialect::Macro => settings.join(" and ") + " on `parser`",
        Dialect::Yacc if cure.algorithm == Algorithm::Ielr => "`%define lr.type ielr`".into(),
        _ => format!("`{}`", settings.join(" ")),
    };
    format!("help: with {how} there is no such conflict")
}

fn precedence(
    grammar: &Grammar,
    inline: Option<&str>,
    tokens: &[TokenId],
    cause: Cause,
    dialect: Dialect,
) -> Vec<String> {
    let names = spellings(grammar, tokens, dialect);
    let mut steps = Vec::new();
    if let Some(rule) = inline {
        steps.push(format!("put `#[inline]` on `{rule}`"));
    }
    if !names.is_empty() {
        steps.push(match dialect {
            Dialect::Yacc => format!("add `%left {}`", names.join(" ")),
            _ if grammar.tokens.iter().any(|token| token.precedence.is_some()) => {
                format!("add `left {};` to `precedence`", names.join(" "))
            }
            _ => format!("add `precedence {{ left {}; }}`", names.join(" ")),
        });
    }
    let steps = format!("help: {}{}", elsewhere(dialect), steps.join(" and "));
    match (cause, &names[..]) {
        (Cause::Ambiguous, []) => {
            vec![format!("{steps}, so that its tokens lend their precedence")]
        }
        (Cause::Ambiguous, [only]) => vec![
            format!("note: {only} has no precedence"),
            format!("{steps}; later lines bind tighter"),
        ],
        (Cause::Ambiguous, _) => vec![
            format!("note: {} have no precedence", list(&names, "and")),
            format!("{steps}, and give those that bind tighter a later line"),
        ],
        _ => vec![format!("{steps}, so that the parser need not decide here")],
    }
}
