//! The predicates of `#[cfg(…)]`, which are evaluated as they are read.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::{Attributes, Cursor};
use crate::cfg::{CfgOption, Disabled, MAX_OPTIONS};
use crate::report::{Parsed, Report};

/// The options that are set, and what has come of them so far.
pub(super) struct Configuration<'a> {
    set: &'a [CfgOption],
    /// Each option that a predicate has asked for, as it was first written.
    pub(super) asked: Vec<(CfgOption, TokenStream)>,
    is_over_limit: bool,
    pub(super) disabled: Disabled,
    pub(super) has_disabled: bool,
}

impl<'a> Configuration<'a> {
    pub(super) fn new(set: &'a [CfgOption]) -> Self {
        let disabled = Disabled::default();
        Self { set, asked: Vec::new(), is_over_limit: false, disabled, has_disabled: false }
    }

    /// Whether each `#[cfg]` among `attributes` holds. One with a mistake does.
    pub(super) fn enables(&mut self, attributes: &mut Attributes, report: &mut Report) -> bool {
        let mut enabled = true;
        attributes.each_call("cfg", report, &mut |cursor| {
            let holds = self.predicate(cursor)?;
            cursor.eat(',');
            enabled &= holds || !cursor.is_done();
            Ok(())
        });
        self.has_disabled |= !enabled;
        enabled
    }

    /// No operand is skipped, so what is asked does not depend on the answers.
    fn predicate(&mut self, cursor: &mut Cursor<'_>) -> Parsed<bool> {
        #[derive(Clone, Copy)]
        enum Operator {
            All,
            Any,
            Not,
        }
        if let Some(fragment) = cursor.eat_group(Delimiter::None) {
            let inner = &mut cursor.enter(&fragment);
            let holds = self.predicate(inner)?;
            return inner.expect_end().map(|()| holds);
        }
        for (word, holds) in [("true", true), ("false", false)] {
            if cursor.eat_word(word) {
                return Ok(holds);
            }
        }
        if !matches!(cursor.rest().get(1), Some(TokenTree::Group(_))) {
            return self.ask(cursor);
        }
        let start = cursor.at;
        let operator = cursor.keyword(&[
            ("all", Operator::All),
            ("any", Operator::Any),
            ("not", Operator::Not),
        ])?;
        let group = cursor.group(Delimiter::Parenthesis, "`(`")?;
        let operands = cursor.enter(&group).comma_list(&mut |cursor| self.predicate(cursor))?;
        match (operator, &operands[..]) {
            (Operator::All, _) => Ok(!operands.contains(&false)),
            (Operator::Any, _) => Ok(operands.contains(&true)),
            (Operator::Not, &[only]) => Ok(!only),
            (Operator::Not, _) => {
                let origin = cursor.origin_since(start);
                Err(cursor.report.error(origin, "`not` takes one predicate"))
            }
        }
    }

    fn ask(&mut self, cursor: &mut Cursor<'_>) -> Parsed<bool> {
        let start = cursor.at;
        let option = option(cursor)?;
        let is_set = self.set.contains(&option);
        if self.asked.iter().any(|(known, _)| *known == option) {
            return Ok(is_set);
        }
        if self.asked.len() < MAX_OPTIONS {
            self.asked.push((option, cursor.code_since(start)));
        } else if !std::mem::replace(&mut self.is_over_limit, true) {
            let origin = cursor.origin_since(start);
            let message = format!(
                "the predicates of `#[cfg]` name more different options than the limit of {MAX_OPTIONS}\nhelp: let one feature stand for several"
            );
            cursor.report.error(origin, message);
        }
        Ok(is_set)
    }
}

fn option(cursor: &mut Cursor<'_>) -> Parsed<CfgOption> {
    let name = cursor.rust_name("an option, such as `unix` or `feature = \"x\"`")?.text;
    let value = cursor.eat('=').then(|| cursor.string("a string")).transpose()?;
    Ok(CfgOption { name, value: value.map(|it| it.text) })
}

pub(crate) fn lone_option(code: TokenStream) -> Option<CfgOption> {
    let report = &mut Report::default();
    let cursor = &mut Cursor::new(code, None, report);
    option(cursor).ok().filter(|_| cursor.is_done())
}
