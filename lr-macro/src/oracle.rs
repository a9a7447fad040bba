//! What must hold of every expansion. The seeded tests and the fuzzer share it.

use lr_syntax::rust;
use proc_macro2::TokenStream;
use quote::quote;

use crate::expand;

/// Asserts that `body` expands to Rust, and tells whether that is a parser without errors.
pub(crate) fn expands_cleanly(body: &TokenStream) -> bool {
    let expansion = expand::grammar(&quote!(facade), body.clone());
    if let Err(error) = syn::parse2::<syn::File>(expansion.clone()) {
        assert!(!passes_on_rust(body.clone()), "{error}, in the expansion of: {body}");
    }
    !rust::mentions(&expansion, "compile_error")
}

/// Whether the code that is passed on unread is Rust. If not, rustc reports it where it stands.
fn passes_on_rust(body: TokenStream) -> bool {
    let semantics = lr_syntax::read(body).semantics;
    let actions = semantics.actions.iter().map(|action| {
        let patterns = action.parameters.iter().map(|(pattern, _)| pattern);
        let body = &action.body;
        quote!(#(let #patterns;)* let _ = #body;)
    });
    let patterns = semantics.patterns.iter().map(|(_, written, _)| {
        let pattern = &written.pattern;
        let code = written.guard.iter().chain(&written.value);
        quote!(match x { (_, #pattern) => {} #pattern if true => { #(let _ = #code;)* } })
    });
    let scanners = &semantics.scanners;
    let samples = semantics.samples.iter().map(|it| &it.1);
    let code = quote!({ #(#actions)* #(#patterns)* #(match x { _ => #scanners, })* #(let _ = #samples;)* });
    syn::parse2::<syn::Block>(code).is_ok()
}
