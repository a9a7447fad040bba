//! Errors and warnings, as code that makes stable Rust show them.

use lr_syntax::Report;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

#[cfg(not(feature = "proc-macro-error2"))]
use by_hand as compile_error;
#[cfg(feature = "proc-macro-error2")]
use by_library as compile_error;

/// A call of `compile_error!` that underlines from `first` to `last`.
#[cfg(any(test, feature = "proc-macro-error2"))]
fn by_library(message: &str, first: Span, last: Span) -> TokenStream {
    use proc_macro_error2::{Diagnostic, DiagnosticExt, Level, SpanRange};

    let range = SpanRange { first, last };
    let error = Diagnostic::spanned_range(range, Level::Error, message.to_owned());
    quote!(#error)
}

/// The same call. Stable Rust cannot join spans, but it underlines a call from its first token to
/// its last.
#[cfg(any(test, not(feature = "proc-macro-error2")))]
fn by_hand(message: &str, first: Span, last: Span) -> TokenStream {
    let mut message = proc_macro2::Literal::string(message);
    message.set_span(last);
    let argument = quote_spanned!(last=> { #message });
    quote_spanned!(first=> compile_error! #argument)
}

fn error(report: &Report, error: &lr_core::Diagnostic) -> TokenStream {
    let place = report.place(error.origin);
    let error = compile_error(&error.message, place.first, place.last);
    // The path needs no prelude. Were it imported, rustc would show the errors in reverse.
    quote_spanned!(place.first=> ::core::#error)
}

/// Stable Rust lets a macro warn only by using something deprecated.
fn warning(report: &Report, warning: &lr_core::Diagnostic) -> TokenStream {
    let message = &warning.message;
    let place = report.place(warning.origin);
    let declared = quote!(grammar_warning);
    let used = Ident::new("grammar_warning", place.first);
    let call = quote_spanned!(place.last=> ());
    quote!(const _: () = { #[deprecated(note = #message)] const fn #declared() {} #used #call };)
}

/// A type about which rustc says nothing, since it holds the first error.
pub(crate) fn silent_type(report: &Report) -> Option<TokenStream> {
    let first = error(report, report.diagnostics().iter().find(|it| it.is_error())?);
    // To rust-analyzer the error expands to nothing, which only a block may hold. The projection
    // keeps it from looking for functions on the array.
    Some(quote!(<[(); { #first }] as ::core::ops::Deref>::Target))
}

/// All messages, but for the first error if a [`silent_type`] elsewhere has `raised_first`.
pub(crate) fn emit(report: &Report, raised_first: bool) -> TokenStream {
    let unknown = lr_syntax::semantics::unknown_type();
    let first = silent_type(report).filter(|_| !raised_first).map(|ty| {
        // rust-analyzer is silent about all uses only of a type that does not resolve.
        quote! {
            #[cfg(not(rust_analyzer))] type #unknown = #ty;
            #[cfg(rust_analyzer)] type #unknown = <#ty>::Unknown;
        }
    });
    let mut errors = Vec::new();
    let mut warnings = TokenStream::new();
    for diagnostic in &report.diagnostics() {
        if diagnostic.is_error() {
            errors.push(error(report, diagnostic));
        } else {
            warnings.extend(warning(report, diagnostic));
        }
    }
    let others = errors.get(1..).unwrap_or_default();
    quote!(#first #(#others)* #warnings)
}

#[cfg(test)]
mod tests {
    use std::ops::Range;

    use proc_macro2::TokenTree;

    use super::*;

    /// Every token with its place, those in groups too.
    fn placed(tokens: TokenStream) -> Vec<(String, Range<usize>)> {
        let mut all = Vec::new();
        for token in tokens {
            all.push((token.to_string(), token.span().byte_range()));
            if let TokenTree::Group(group) = token {
                all.extend(placed(group.stream()));
            }
        }
        all
    }

    #[test]
    fn an_error_is_the_same_with_and_without_the_library() {
        let source: TokenStream = "first last".parse().unwrap();
        let spans: Vec<Span> = source.into_iter().map(|token| token.span()).collect();
        for message in ["", "plain", "on \"+\" at •\n\n  help: {x} \\ `y`\n"] {
            let ours = placed(by_hand(message, spans[0], spans[1]));
            assert_eq!(ours, placed(by_library(message, spans[0], spans[1])));
            let places: Vec<_> = ours.into_iter().map(|(_, place)| place).collect();
            assert_eq!(places, [0..5, 0..5, 6..10, 6..10]);
        }
    }
}
