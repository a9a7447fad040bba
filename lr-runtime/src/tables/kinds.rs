//! What a message needs to name rules and kinds of token.

use super::storage::{Lists, Reader, Strings, Words};
use crate::{RuleId, StateId, Symbol, TokenId};

/// What a token does where it is shifted. A token that does several of these counts as the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    /// It ends a production that has begun, or the input.
    Closer,
    /// It is a comma, a semicolon or a line end after something.
    Separator,
    /// It follows its left operand.
    Operator,
    /// It goes on with a production that has begun.
    Continuation,
    /// It begins a production.
    Beginning,
}

/// All but `chained` are empty if messages are to list tokens.
pub(crate) struct Kinds {
    /// For each state, the tokens that `nonassoc` forbids. It is empty if no state has any.
    chained: Lists,
    /// For each state, the purpose of the token that leads to it.
    purposes: Words,
    /// For each state, the rules after the dots of its kernel.
    awaited: Lists,
    /// For each rule, the symbols that its productions can begin with.
    corners: Lists,
    /// For each rule, the words that were made from its name.
    words: Strings,
    /// For each rule, its `#[name]`. It is empty if no rule has one.
    aliases: Strings,
}

impl Kinds {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        Self {
            chained: reader.lists(),
            purposes: reader.words(),
            awaited: reader.lists(),
            corners: reader.lists(),
            words: reader.strings(),
            aliases: reader.strings(),
        }
    }

    /// Whether messages are to name rules and kinds.
    pub(crate) fn are_named(&self) -> bool {
        self.purposes.len() > 0
    }

    pub(crate) fn has_chains(&self) -> bool {
        !self.chained.is_empty()
    }

    pub(crate) fn is_chained(&self, state: StateId, token: TokenId) -> bool {
        self.chained.get(state.index()).iter().any(|word| word == token.0)
    }

    pub(crate) fn purpose(&self, state: StateId) -> Purpose {
        use Purpose::{Beginning, Closer, Continuation, Operator, Separator};
        let number = self.purposes.get(state.index());
        [Closer, Separator, Operator, Continuation, Beginning][number as usize]
    }

    pub(crate) fn awaited(&self, state: StateId) -> impl Iterator<Item = RuleId> + use<> {
        self.awaited.get(state.index()).iter().map(RuleId)
    }

    pub(crate) fn corners(&self, rule: RuleId) -> impl Iterator<Item = Symbol> + use<> {
        self.corners.get(rule.index()).iter().map(Symbol::decode)
    }

    pub(crate) fn rule_count(&self) -> usize {
        self.words.len()
    }

    pub(crate) fn words(&self, rule: RuleId) -> Option<&'static str> {
        self.words.get(rule.index())
    }

    pub(crate) fn has_aliases(&self) -> bool {
        self.aliases.len() > 0
    }

    pub(crate) fn alias(&self, rule: RuleId) -> Option<&'static str> {
        self.has_aliases().then(|| self.aliases.get(rule.index()))?
    }
}
