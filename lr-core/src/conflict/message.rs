//! The wording of reports. It uses the grammar's own symbols, and no word of item sets.

use super::arms::Arm;
use super::{Cause, Dialect, Explanation, Report};
use crate::grammar::{Grammar, Role};
use crate::{Analysis, Diagnostic, list};

impl Explanation {
    /// One error on each arm of each report. The first has the whole report, and the others are short.
    pub fn errors(&self, analysis: &Analysis<'_>, dialect: Dialect) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        for report in &self.reports {
            let mut text = report.text(analysis, dialect);
            if report.cause == Cause::Unknown {
                text.help.push("note: `lr check` searches further than the macro does".into());
            }
            let whole = report.arms().next().unwrap_or_default();
            errors.push(Diagnostic::error(whole, text.join()));
            let help = report.first_help(analysis.grammar, analysis.options, dialect);
            for arm in report.arms.iter().skip(1) {
                let mut message =
                    format!("{}\n{}", text.headline, report.meeting(analysis.grammar, arm));
                message.extend(help.iter().map(|help| format!("\n{help}")));
                errors.push(Diagnostic::error(arm.origin, message));
            }
        }
        if let (Some(last), Some(rest)) = (errors.last_mut(), self.omission()) {
            last.message += &format!("\n  note: {rest}");
        }
        errors
    }

    /// What to say of the reports that were left out, if any were.
    pub fn omission(&self) -> Option<String> {
        let groups =
            if self.omitted == 1 { "group of conflicts is" } else { "groups of conflicts are" };
        (self.omitted > 0).then(|| {
            format!("{} more {groups} not shown; fixing these often removes them", self.omitted)
        })
    }
}

/// The paragraphs of a report.
pub struct Text {
    pub headline: String,
    /// Aligned lines.
    pub examples: Vec<String>,
    pub explanation: Vec<String>,
    pub help: Vec<String>,
}

impl Text {
    /// All of it.
    pub fn join(&self) -> String {
        let mut text = self.headline.clone();
        for lines in &[&self.examples, &self.explanation, &self.help] {
            if !lines.is_empty() {
                text += &format!("\n\n  {}", lines.join("\n  "));
            }
        }
        text
    }
}

impl Report {
    pub fn text(&self, analysis: &Analysis<'_>, dialect: Dialect) -> Text {
        let grammar = analysis.grammar;
        let options = analysis.options;
        let arm_conflict = &self.arm_conflicts[0];
        let token = grammar.phrase(arm_conflict.token);
        let (verdict, why) = match self.cause {
            Cause::Ambiguous => ("this grammar is ambiguous".into(), None),
            Cause::Lookahead(cure) => (
                format!("deciding takes {} tokens of look-ahead", cure.lookahead),
                Some(format!("What follows tells the two apart, but {options} does not look that far.")),
            ),
            Cause::Algorithm(_) => (
                format!("{options} is too weak for this grammar"),
                Some(format!("For each input only one of them is right, but {options} forgets what would tell which.")),
            ),
            Cause::Unknown => (
                "the parser cannot choose here".into(),
                Some("No input with two readings was found, and no stronger algorithm was seen to help.".into()),
            ),
        };
        let labels = self.labels();
        let choice = [0, 1].map(|side| {
            let action = match (self.site.candidates[side].production(), &self.candidates[side]) {
                (_, None) => "accept the input".into(),
                (None, Some(shifted)) => format!("go on with {shifted}"),
                (Some(_), Some(reduced)) => format!("finish {reduced}"),
            };
            format!("{:<8} {action}", labels[side])
        });
        let mut explanation =
            vec![format!("At •, with {token} next, the parser can do two things:")];
        for line in &choice {
            explanation.push(format!("  {line}"));
        }
        if let Some(why) = why {
            explanation.push(why);
        }
        if let Some(twins) = self.twins(grammar) {
            explanation.push(twins.into());
        }
        let mut others = Vec::new();
        for &other in &self.tokens() {
            if other != arm_conflict.token {
                others.push(grammar.phrase(other));
            }
        }
        if !others.is_empty() {
            explanation.push(format!("The same choice comes up before {}.", list(&others, "and")));
        }
        Text {
            headline: format!(
                "{}/reduce conflict on {token}: {verdict}",
                if arm_conflict.has_shift() { "shift" } else { "reduce" }
            ),
            examples: self.examples(grammar),
            explanation,
            help: self.help(grammar, options, dialect),
        }
    }

    /// Why the two readings look alike, if they do.
    pub(super) fn twins(&self, grammar: &Grammar) -> Option<&'static str> {
        let first = self.site.candidates[0].production()?;
        let second = self.site.candidates[1].production()?;
        let has_tail = grammar.role(first) == Role::Tail || grammar.role(second) == Role::Tail;
        let first = &grammar.productions[first];
        let second = &grammar.productions[second];
        let are_equal = first.rule == second.rule && first.symbols == second.symbols;
        if first.origin == second.origin && (are_equal || has_tail) {
            return Some("The optional parts or choices of one production overlap.");
        }
        are_equal.then_some("Two productions of this rule match the same symbols.")
    }

    /// How `arm` takes part.
    fn meeting(&self, grammar: &Grammar, arm: &Arm) -> String {
        let rival = match self.arms.iter().find(|other| Some(other.origin) == arm.rival) {
            Some(rival) if rival.origin == arm.origin => "itself",
            Some(rival) => &rival.quote,
            None => "the end of the whole input",
        };
        format!("note: this arm meets {rival} on {}", grammar.phrase(arm.token))
    }
}
