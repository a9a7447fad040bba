//! How a command ends.

use lr_core::TooLarge;

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    /// The grammar has conflicts, or the input is rejected.
    Rejected = 1,
    /// A file or the call cannot be used.
    Unusable = 2,
}

/// Why a command cannot go on.
#[derive(Debug)]
pub enum Failure {
    Message(String),
    /// The errors have been shown at their places.
    Reported,
}

pub type Outcome = Result<Status, Failure>;

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<TooLarge> for Failure {
    fn from(error: TooLarge) -> Self {
        Self::Message(format!(
            "{error}\nhelp: raise it with `--max-states`, or choose a smaller algorithm or look-ahead"
        ))
    }
}
