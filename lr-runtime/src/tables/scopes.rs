//! What recovery knows of a grammar beyond its automaton: its pairs, and its plainest tokens.

use super::storage::{Reader, Words};
use crate::{StateId, TokenId};

/// An error is compared with this many open pairs.
const MAX_PAIRS: usize = 8;

/// What a state has to do with pairs such as `"(" … ")"` and `"do" … "end"`. A distance counts the
/// symbols from the top of the stack down to the opener.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scope {
    /// The innermost pair that is open in its production: the distance, and the closer.
    pub open: Option<(u8, TokenId)>,
    /// The distance of the pair that its token has closed.
    pub closed: Option<u8>,
    /// Whether its symbol can only be the first of a production.
    pub begins: bool,
}

impl Scope {
    /// The longest distance that can be stored.
    pub const MAX_DISTANCE: usize = 254;

    /// The scope as one word of a table.
    pub fn encode(self) -> u32 {
        let open =
            self.open.map_or(0, |(distance, closer)| closer.0 << 17 | (u32::from(distance) + 1));
        open | self.closed.map_or(0, |distance| u32::from(distance) + 1) << 8
            | u32::from(self.begins) << 16
    }

    fn decode(word: u32) -> Self {
        Self {
            open: (word as u8).checked_sub(1).map(|distance| (distance, TokenId(word >> 17))),
            closed: ((word >> 8) as u8).checked_sub(1),
            begins: word >> 16 & 1 == 1,
        }
    }
}

/// How much a repair makes up by inserting a token, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Plainness {
    /// Punctuation, or a keyword that some production needs to be finished.
    Finishing,
    /// Any other literal that is no value, such as an operator.
    Literal,
    /// A name or a number.
    Operand,
    /// Any other value, such as a string, `nil` or `..`.
    Value,
}

/// That part of [`Tables`](super::Tables).
pub struct Scopes {
    states: Words,
    plainness: Words,
    finishing: Words,
}

impl Scopes {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        Self { states: reader.words(), plainness: reader.words(), finishing: reader.words() }
    }

    pub(crate) fn of(&self, state: StateId) -> Scope {
        Scope::decode(self.states.get(state.index()))
    }

    pub(crate) fn plainness(&self, token: TokenId) -> Plainness {
        use Plainness::*;
        [Finishing, Literal, Operand, Value][self.plainness.get(token.index()) as usize]
    }

    /// The tokens with which every production can be finished, the plainest first.
    pub(crate) fn finishing(&self) -> impl Iterator<Item = TokenId> + use<> {
        self.finishing.iter().map(TokenId)
    }

    /// The first few pairs that are open in a stack, from the innermost: the distance of each, and its closer.
    pub(crate) fn open_pairs(
        &self,
        from_top: impl Iterator<Item = StateId>,
    ) -> impl Iterator<Item = (usize, TokenId)> {
        // The states above an opener speak of the same pair, or of pairs inside it.
        let mut next = 0;
        let pairs = from_top.enumerate().filter_map(move |(depth, state)| {
            let scope = (depth >= next).then(|| self.of(state))?;
            let distance = scope.open.map(|(distance, _)| distance).max(scope.closed)?;
            next = depth + usize::from(distance) + 1;
            scope.open.map(|(distance, closer)| (depth + usize::from(distance), closer))
        });
        pairs.take(MAX_PAIRS)
    }
}
