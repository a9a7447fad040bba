//! The lines of precedence, with only the members that something uses.

use std::collections::BTreeMap;

use lr_core::grammar::{Associativity, Grammar, Level};
use lr_core::{TokenId, TokenSet, with_ids};

use super::{has_default_level, is_named};
use crate::names::constant_case;

/// Loosest first.
pub struct Levels(BTreeMap<Level, Line>);

struct Line {
    associativity: Associativity,
    /// Never empty. The last is the one by which a production names this level.
    members: Vec<String>,
}

impl Levels {
    /// `spellings` has the spelling of each token in `used`. `claim` makes a free name of a label.
    pub fn new(
        grammar: &Grammar,
        used: &TokenSet,
        spellings: &[String],
        mut claim: impl FnMut(&str) -> String,
    ) -> Self {
        let mut lines = BTreeMap::new();
        let mut labels = BTreeMap::new();
        let empty = |associativity| Line { associativity, members: Vec::new() };
        for (id, token) in with_ids::<TokenId, _>(&grammar.tokens) {
            let Some(precedence) = token.precedence else { continue };
            let line = lines.entry(precedence.level).or_insert(empty(precedence.associativity));
            if used.contains(id) {
                line.members.push(spellings[id].clone());
            } else if id != TokenId::END && is_named(token) {
                labels.entry(precedence.level).or_insert(token.name.as_str());
            }
        }
        let explicit = grammar.live_productions().filter(|(_, it)| !has_default_level(grammar, it));
        for level in explicit.filter_map(|(_, production)| production.level) {
            let line = lines.entry(level).or_insert(empty(Associativity::Unspecified));
            let label = labels.remove(&level).or(line.members.is_empty().then_some("LEVEL"));
            line.members.extend(label.map(|label| claim(&constant_case(label, "level"))));
        }
        lines.retain(|_, line| !line.members.is_empty());
        Self(lines)
    }

    pub fn lines(&self) -> impl Iterator<Item = (Associativity, String)> {
        self.0.values().map(|line| (line.associativity, line.members.join(" ")))
    }

    /// What names the `level` of a production that does not have its last token's.
    pub fn label(&self, level: Level) -> &str {
        let members = &self.0[&level].members;
        &members[members.len() - 1]
    }
}
