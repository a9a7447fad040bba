//! The procedural macro behind `lr_grammar::grammar!`.
//!
//! Depend on `lr-grammar`: the interface of this crate may change in any release.

mod diagnostics;
mod direct;
mod expand;
#[cfg(test)]
mod oracle;
#[cfg(test)]
mod soup;

/// Takes the path of the facade, and then the body of a `grammar!`.
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut tokens = proc_macro2::TokenStream::from(input).into_iter();
    let facade = tokens.next().map(Into::into).unwrap_or_default();
    expand::grammar(&facade, tokens.collect()).into()
}
