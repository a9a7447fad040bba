//! A token that could have come.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::TokenId;
use crate::tables::Names;

/// A token that the parser would take next, or the end of the input.
///
/// It displays as a literal with its quotes (`"+"`), or else by name. That is also the order of
/// these values, with the end last.
///
/// ```
/// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
/// let names: Vec<String> = Calc::sum().complete("1").iter().map(ToString::to_string).collect();
/// assert_eq!(names, ["\"+\"", "end of input"]);
/// ```
#[derive(Clone, Copy)]
pub struct Expected {
    names: &'static Names,
    token: TokenId,
}

impl Expected {
    pub(crate) fn new(names: &'static Names, token: TokenId) -> Self {
        Self { names, token }
    }

    /// The text of a literal token, without quotes.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// assert_eq!(Calc::sum().complete("1")[0].literal(), Some("+"));
    /// ```
    pub fn literal(&self) -> Option<&'static str> {
        self.names.literal(self.token)
    }

    /// Whether this is the end of the input.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// assert!(Calc::sum().complete("1").iter().any(|token| token.is_end()));
    /// ```
    pub fn is_end(&self) -> bool {
        self.token == TokenId::END
    }

    pub(crate) fn sample(&self) -> Option<&'static str> {
        self.names.sample(self.token)
    }

    pub(crate) fn name(&self) -> &'static str {
        self.names.token(self.token)
    }

    fn key(&self) -> (bool, &'static str, Option<&'static str>) {
        (self.is_end(), self.name(), self.literal())
    }
}

// A method of `Expected` would be open to users.
impl TokenId {
    /// The token that `expected` names.
    #[inline]
    pub fn of(expected: Expected) -> Self {
        expected.token
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl PartialEq for Expected {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Expected {}

impl PartialOrd for Expected {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Expected {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl Hash for Expected {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}
