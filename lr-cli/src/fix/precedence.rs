//! Writes a `precedence` block, or adds to the one that is there without touching its comments.
//!
//! ```text
//! precedence {                  precedence {
//!     left "+"; // sums             left "<";
//! }                                 left "+" "-"; // sums
//!                                   left "*";
//!                               }
//! ```

use lr_core::conflict::Line;
use lr_syntax::ast::LevelLine;

use super::{Editor, Replacement};

impl Editor<'_> {
    pub(super) fn precedence(&self, lines: &[Line]) -> Option<Vec<Replacement>> {
        // Where the disabled line is enabled, such a member would have two levels.
        let mut added = lines.iter().flat_map(|line| &line.added);
        if added.any(|member| self.document.disabled.ranked.contains(self.member(member))) {
            return None;
        }
        let Some(opening) = self.document.precedence else {
            return Some(vec![self.new_block(lines)?]);
        };
        let layout = self.layout();
        let mut after = self.places[opening].end;
        let first = self.document.levels.first();
        let indentation = match first.and_then(|it| layout.before(self.places[it.keyword].start)) {
            Some(indentation) => indentation.into(),
            None => format!("{}{}", layout.indentation(after), layout.step()),
        };
        let mut all = Vec::new();
        for line in lines {
            if let Some(level) = line.old {
                let old = self.document.levels.get(level.0 as usize)?;
                all.extend(self.changes_to(old, line)?);
                after = self.places[old.semicolon].end;
                continue;
            }
            all.push(match layout.after(after) {
                Some(end) => {
                    Replacement::insertion(end, format!("\n{indentation}{}", self.line(line)))
                }
                None => Replacement::insertion(after, format!(" {}", self.line(line))),
            });
        }
        Some(all)
    }

    fn changes_to(&self, old: &LevelLine, line: &Line) -> Option<Vec<Replacement>> {
        let mut changes = Vec::new();
        if old.associativity != line.associativity {
            let place = self.places[old.keyword].clone();
            changes.push(Replacement { place, text: line.associativity.keyword().into() });
        }
        if !line.added.is_empty() {
            let end = self.places[old.members.last()?.origin()].end;
            changes.push(Replacement::insertion(end, self.added(line)));
        }
        Some(changes)
    }

    fn new_block(&self, lines: &[Line]) -> Option<Replacement> {
        let layout = self.layout();
        let after = self.places[self.document.before_rules?].end;
        let lines = lines.iter().map(|line| self.line(line));
        let Some(end) = layout.after(after) else {
            let lines = lines.collect::<Vec<_>>().join(" ");
            return Some(Replacement::insertion(after, format!(" precedence {{ {lines} }}")));
        };
        let outer = layout.indentation(self.places[self.document.rules.first()?.start].start);
        let step = layout.step();
        let lines: String = lines.map(|line| format!("{outer}{step}{line}\n")).collect();
        Some(Replacement::insertion(end, format!("\n\n{outer}precedence {{\n{lines}{outer}}}")))
    }

    fn line(&self, line: &Line) -> String {
        format!("{}{};", line.associativity.keyword(), self.added(line))
    }

    fn added(&self, line: &Line) -> String {
        line.added.iter().map(|member| format!(" {}", self.member(member))).collect()
    }
}
