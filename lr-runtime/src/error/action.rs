//! The error type of actions, where a grammar names none.

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::sync::Arc;
use core::error::Error;
use core::fmt;

/// Any error that `?` met in an action, or a message: whatever `Box<dyn Error + Send + Sync>`
/// takes. Two are equal if their messages are.
///
/// Like that box it does not implement [`Error`], or it could not be made from every error.
///
/// ```
/// assert_eq!(lr_grammar::ActionError::from("too large").to_string(), "too large");
/// ```
#[derive(Clone)]
pub struct ActionError(Arc<dyn Error + Send + Sync>);

impl ActionError {
    /// The error that the action gave, if it is an `E`.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; token NUM = r"[0-9]+"; pub rule byte -> u8 { n:NUM => n.parse()? } }
    /// let error = Calc::byte().parse("256").unwrap_err();
    /// assert!(error.action_error().unwrap().downcast_ref::<std::num::ParseIntError>().is_some());
    /// ```
    pub fn downcast_ref<E: Error + 'static>(&self) -> Option<&E> {
        self.0.downcast_ref()
    }
}

impl<E: Into<Box<dyn Error + Send + Sync>>> From<E> for ActionError {
    fn from(error: E) -> Self {
        Self(error.into().into())
    }
}

impl AsRef<dyn Error + Send + Sync> for ActionError {
    fn as_ref(&self) -> &(dyn Error + Send + Sync + 'static) {
        &*self.0
    }
}

impl PartialEq for ActionError {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for ActionError {}

impl fmt::Debug for ActionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl fmt::Display for ActionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
