//! The ids that the generator and the run time share.

/// Declares `u32` newtypes that index slices and vectors.
#[macro_export]
#[doc(hidden)]
macro_rules! ids {
    ($($(#[$doc:meta])* $vis:vis struct $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $vis struct $name(pub u32);

        // `inline(always)` also holds at opt-level 0, which is how the macro runs.
        impl $name {
            /// The id of the element at `index`.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position of the element that this id names.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl From<usize> for $name {
            #[inline(always)]
            fn from(index: usize) -> Self {
                Self::new(index)
            }
        }

        impl From<$name> for usize {
            #[inline(always)]
            fn from(id: $name) -> Self {
                id.index()
            }
        }

        $crate::ids!(@index $name, [T]);
        $crate::ids!(@index $name, $crate::Vec<T>);
    )*};
    (@index $name:ident, $container:ty) => {
        impl<T> ::core::ops::Index<$name> for $container {
            type Output = T;

            #[inline(always)]
            fn index(&self, id: $name) -> &T {
                let slice: &[T] = self;
                &slice[id.0 as usize]
            }
        }

        impl<T> ::core::ops::IndexMut<$name> for $container {
            #[inline(always)]
            fn index_mut(&mut self, id: $name) -> &mut T {
                let slice: &mut [T] = self;
                &mut slice[id.0 as usize]
            }
        }
    };
}

ids! {
    /// A terminal symbol.
    pub struct TokenId;
    /// A nonterminal symbol.
    pub struct RuleId;
    /// One alternative of a rule.
    pub struct ProductionId;
    /// A state of an LR automaton.
    pub struct StateId;
    /// A set of token patterns that are tried together.
    pub struct ModeId;
    /// A variant of the enum that `kinds` declares: a rule, a named token or skip, or a label.
    pub struct KindId;
}

impl TokenId {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// yacc's `error`, which only recovery shifts.
    pub const ERROR: Self = Self(1);
    /// Input that is no token of the grammar. No state shifts it.
    pub const INVALID: Self = Self(0x3fff_ffff);
}

impl ModeId {
    /// The mode in which a text begins.
    pub const MAIN: Self = Self(0);
}

/// A token or a rule. Tokens sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Token(TokenId),
    /// A nonterminal.
    Rule(RuleId),
}

impl Symbol {
    /// The symbol as one word of a table.
    pub const fn encode(self) -> u32 {
        match self {
            Self::Token(token) => token.0 << 1,
            Self::Rule(rule) => rule.0 << 1 | 1,
        }
    }

    /// The inverse of [`Self::encode`].
    pub const fn decode(word: u32) -> Self {
        match word & 1 {
            0 => Self::Token(TokenId(word >> 1)),
            _ => Self::Rule(RuleId(word >> 1)),
        }
    }
}
