//! A fix as changes to the text of a Rust file.

mod layout;
mod precedence;

use std::ops::Range;

use lr_core::Origin;
use lr_core::conflict::{Edit, Member};
use lr_core::grammar::{Choice, Grammar};
use lr_syntax::ast::Document;

use crate::read::Places;
use layout::Layout;

/// New text for some bytes of the decoded file. Its lines end in `\n`.
pub struct Replacement {
    pub place: Range<usize>,
    pub text: String,
}

impl Replacement {
    fn insertion(at: usize, text: String) -> Self {
        Self { place: at..at, text }
    }
}

/// One `grammar!`, and the file that it is in.
pub struct Editor<'a> {
    pub text: &'a str,
    pub document: &'a Document,
    pub places: &'a Places,
    pub grammar: &'a Grammar,
}

impl Editor<'_> {
    /// What typing `edits` comes to, from the top down, if the grammar has all that they name.
    pub fn replacements(&self, edits: &[Edit]) -> Option<Vec<Replacement>> {
        let mut all = Vec::new();
        for edit in edits {
            match edit {
                Edit::Inline(origin) => {
                    let rule = self.document.rules.iter().find(|it| it.name.origin == *origin)?;
                    all.push(self.attribute(rule.start, "inline"));
                }
                Edit::Algorithm(algorithm) => all.push(self.algorithm(algorithm.name())?),
                Edit::Precedence(lines) => all.extend(self.precedence(lines)?),
                Edit::Prec { arm, member } => {
                    let attribute = format!("prec({})", self.member(member));
                    all.push(self.attribute(self.start_of_arm(*arm)?, &attribute));
                }
                Edit::Preference { arm, kind, choice, tokens } => {
                    let choice = if *choice == Choice::Shift { "shift" } else { "reduce" };
                    let tokens: String = tokens
                        .iter()
                        .map(|&token| format!(", {}", self.grammar.mention(token)))
                        .collect();
                    let attribute = format!("{}({choice}{tokens})", kind.attribute());
                    all.push(self.attribute(self.start_of_arm(*arm)?, &attribute));
                }
            }
        }
        all.sort_by_key(|it| it.place.start);
        // With one replacement for each place, the order in which they are made cannot matter.
        all.dedup_by(|next, first| {
            let touches = first.place.end == next.place.start;
            if touches {
                first.place.end = next.place.end;
                first.text += &next.text;
            }
            touches
        });
        Some(all)
    }

    fn attribute(&self, before: Origin, attribute: &str) -> Replacement {
        Replacement::insertion(self.places[before].start, format!("#[{attribute}] "))
    }

    fn algorithm(&self, name: &str) -> Option<Replacement> {
        let parser = self.document.parser.as_ref()?;
        if let Some(old) = parser.algorithm {
            return Some(Replacement { place: self.places[old].clone(), text: name.into() });
        }
        let at = self.places[parser.start].start;
        let gap = self.layout().before(at).map_or(" ".into(), |indent| format!("\n{indent}"));
        Some(Replacement::insertion(at, format!("#[algorithm({name})]{gap}")))
    }

    fn start_of_arm(&self, alternative: Origin) -> Option<Origin> {
        let mut arms = self.document.rules.iter().flat_map(|rule| &rule.arms);
        Some(arms.find(|arm| arm.alternatives.iter().any(|it| it.origin == alternative))?.start)
    }

    fn member<'a>(&'a self, member: &'a Member) -> &'a str {
        match member {
            Member::Token(token) => self.grammar.mention(*token),
            Member::Label(label) => label,
        }
    }

    fn layout(&self) -> Layout<'_> {
        Layout(self.text)
    }
}
