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

use proc_macro2::TokenStream;

/// Takes the path of the facade, and then the body of a `grammar!`.
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (facade, body) = split_facade(input);
    expand::grammar(&facade, body).into()
}

/// What `expand!` calls for a grammar with `#[cfg]`.
#[proc_macro]
pub fn configure(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (facade, rest) = split_facade(input);
    expand::cfg::configure(&facade, rest).into()
}

fn split_facade(input: proc_macro::TokenStream) -> (TokenStream, TokenStream) {
    let mut tokens = TokenStream::from(input).into_iter();
    (tokens.next().map(Into::into).unwrap_or_default(), tokens.collect())
}
