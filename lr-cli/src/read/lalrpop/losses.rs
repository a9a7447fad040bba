//! Warns where the import will not do what LALRPOP's parser does.

use super::Fault;
use super::ast::{Alternative, Kind, Mark, Noted, words};
use super::write::Writer;

/// The errors of `lalrpop_util` that are not the user's own.
const SYNTAX_ERRORS: [&str; 5] =
    ["InvalidToken", "UnrecognizedEof", "UnrecognizedEOF", "UnrecognizedToken", "ExtraToken"];
/// The types of `Location` that need no word.
const LOCATIONS: [&str; 7] = ["()", "u8", "u16", "u32", "u64", "u128", "usize"];

impl Writer<'_> {
    /// Warns of what LALRPOP gives an action, and `grammar!` does not.
    pub fn warn_of_action(&mut self, arm: &Noted<Alternative>) {
        let Some(action) = &arm.action else { return };
        if action.is_fallible
            && let Some(error) = action.words().find(|word| SYNTAX_ERRORS.contains(word))
        {
            let message = format!(
                "an action can fail only with the grammar's own error, so `{error}` would panic\n\
                 help: return `ParseError::User`"
            );
            self.warnings.push(Fault::new(&arm.notes.place, message));
        }
        let has_input = |code: &str| words(code).any(|word| word == "input");
        let binds = |mark: &Mark| matches!(mark, Mark::Bound(pattern) if has_input(pattern));
        if self.document.token_type.is_none()
            && action.code.iter().any(|code| code.contains("&input["))
            && !arm.elements.iter().any(|element| binds(&element.mark))
            && !self.document.header.rest.contains("input:")
        {
            let message = "an action of `grammar!` does not see the text as `input`\nhelp: give \
                           `parser` the parameter `input: &'input str`";
            self.warnings.push(Fault::new(&arm.notes.place, message));
        }
    }

    /// Warns of the types of `extern`, and of the first `!`.
    pub fn warn_of_document(&mut self) {
        let mut first_error = None;
        for rule in &self.document.rules {
            rule.each_symbol(|symbol| {
                if matches!(symbol.kind, Kind::Error) {
                    first_error.get_or_insert(symbol.place.clone());
                }
            });
        }
        let message = "`parse` will not recover at `!`, whose value will tell only where the error \
                       is\nhelp: call `recover` or `recover_tokens`, which return each error in full";
        self.warnings.extend(first_error.map(|place| Fault::new(&place, message)));
        if let Some(ty) = self.document.error.as_ref().filter(|ty| ty.starts_with('(')) {
            let message = "`type Error` needs `Display`, which this type lacks\nhelp: give the \
                           errors a type of your own";
            self.warnings.push(Fault::new(&ty.notes.place, message));
        }
        if let Some(ty) = &self.document.location
            && !LOCATIONS.contains(&&*ty.item)
        {
            let message = format!(
                "the parser's places are byte offsets\nhelp: give it tokens with those; \
                 `@L` and `@R` get a `{}` from them by `TryFrom<usize>`",
                ty.item
            );
            self.warnings.push(Fault::new(&ty.notes.place, message));
        }
    }
}
