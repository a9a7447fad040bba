//! The wording of reports. It uses the grammar's own symbols, and no word of item sets.

use super::{Cause, Dialect, Explanation, Report, Step};
use crate::grammar::{Grammar, Role};
use crate::{Analysis, Diagnostic, Origin, ProductionId, Symbol, list};

impl Explanation {
    /// One error on each arm of each report.
    pub fn errors(&self, analysis: &Analysis<'_>, dialect: Dialect) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        for report in &self.reports {
            let mut text = report.text(analysis, dialect);
            if report.cause == Cause::Unknown {
                text.help.push("note: `lr check` searches further than the macro does".into());
            }
            let mut productions = report.productions(analysis);
            let shown = report.shown(analysis);
            productions.sort_by_key(|id| !shown.contains(id));
            let mut arms: Vec<Origin> = Vec::new();
            for &id in &productions {
                let origin = analysis.grammar.productions[id].origin;
                if !arms.contains(&origin) {
                    arms.push(origin);
                    let part =
                        if shown.contains(&id) { None } else { report.part_of(analysis, id) };
                    errors.push(Diagnostic::error(origin, text.join(part.as_deref())));
                }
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
    /// All of it, with one more line of explanation if one is given.
    pub fn join(&self, more: Option<&str>) -> String {
        let mut text = self.headline.clone();
        let mut explanation = self.explanation.clone();
        if let Some(line) = more {
            explanation.push(line.into());
        }
        for lines in &[&self.examples, &explanation, &self.help] {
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
        let mut quoted = Vec::new();
        for &id in &self.shown(analysis) {
            quoted.push(quote(grammar, id));
        }
        let choice = match (arm_conflict.has_shift(), &quoted[..]) {
            (true, [shifted, reduced]) => {
                [format!("shift    go on with {shifted}"), format!("reduce   finish {reduced}")]
            }
            (true, _) => {
                ["shift    accept the input".into(), format!("reduce   finish {}", quoted[0])]
            }
            (false, _) => {
                [0, 1].map(|side| format!("{} finish {}", self.labels()[side], quoted[side]))
            }
        };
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

    /// The productions that the two candidates of the example belong to.
    fn shown(&self, analysis: &Analysis<'_>) -> Vec<ProductionId> {
        let mut shown = Vec::new();
        for candidate in &self.site.candidates {
            if let Some(id) = candidate.production().or_else(|| self.shifted(analysis)) {
                shown.push(id);
            }
        }
        shown
    }

    /// The production that goes on with the conflict's token, unless that is accepted.
    fn shifted(&self, analysis: &Analysis<'_>) -> Option<ProductionId> {
        if let Some(derivation) = &self.derivations[0] {
            // The first subtree to close around the token is its parent.
            let beginnings = derivation.beginnings(analysis.grammar);
            for (at, &step) in derivation.steps.iter().enumerate() {
                if let Step::Reduce(id) = step
                    && at > derivation.dot
                    && beginnings[at] <= derivation.dot
                {
                    return Some(id);
                }
            }
        }
        Some(analysis.automaton.items.production(*self.arm_conflicts[0].shifting.first()?))
    }

    /// How a production that is not in the example takes part.
    fn part_of(&self, analysis: &Analysis<'_>, id: ProductionId) -> Option<String> {
        let grammar = analysis.grammar;
        let items = &analysis.automaton.items;
        let arm = |id: ProductionId| grammar.productions[id].origin;
        for arm_conflict in &self.arm_conflicts {
            let shifts = |&item| items.production(item) == id;
            let rival = match (
                arm_conflict.reducing.iter().position(|&other| arm(other) == arm(id)),
                &arm_conflict.shifting[..],
            ) {
                (Some(_), [item, ..]) => items.production(*item),
                (Some(side), []) if arm_conflict.reducing.len() == 2 => {
                    arm_conflict.reducing[1 - side]
                }
                (None, shifting) if shifting.iter().any(shifts) => arm_conflict.reducing[0],
                _ => continue,
            };
            let rival = quote(grammar, rival);
            let token = grammar.phrase(arm_conflict.token);
            return Some(format!("This production meets {rival} in the same way, on {token}."));
        }
        None
    }
}

/// A production as the user knows it, who wrote no rule for a list or a tail.
pub(super) fn quote(grammar: &Grammar, id: ProductionId) -> String {
    let production = &grammar.productions[id];
    let rule = &grammar.rules[production.rule];
    match rule.role {
        Role::List if production.symbols.first() == Some(&Symbol::Rule(production.rule)) => {
            format!("another item of `{}`", rule.name)
        }
        Role::List => format!("the first item of `{}`", rule.name),
        Role::Tail => format!("`… {}`", grammar.names(&production.symbols)),
        Role::Start => "the whole input".into(),
        Role::Written | Role::Dropped => grammar.quote(id),
    }
}
