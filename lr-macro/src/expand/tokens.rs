//! The values of tokens, and the code that the user gives to read them.

use lr_core::{TokenId, with_ids};
use lr_syntax::rust;
use lr_syntax::semantics::TypeId;
use proc_macro2::TokenStream;
use quote::quote;

use super::stacks::stack;
use super::{Expansion, Signature, local, number};

impl Expansion<'_> {
    pub(super) fn shift(&self) -> TokenStream {
        let token = local("token");
        let input = local("input");
        let span = local("span");
        let body = if self.document.token_type.is_some() {
            let arms = self.semantics.patterns.iter().filter_map(|(id, pattern, ty)| {
                let number = number(*id);
                let matched = &pattern.pattern;
                let value = pattern.value.as_ref()?;
                let body = self.push_token(*id, value, *ty);
                // Of alternatives that both match, the guard picks the one whose bindings count.
                let has_choice =
                    rust::any_position(matched, &mut |_, rest| rust::is_punct(rest.first(), '|'));
                let guarded = pattern.guard.as_ref().filter(|_| has_choice).map(|guard| {
                    quote!((#number, #matched) if if #guard { true } else { false } => #body)
                });
                Some(quote!(#guarded (#number, #matched) => #body))
            });
            let parameters = self.parameters_in_scope();
            quote!(#parameters match (#token, #input) { #(#arms)* _ => {} })
        } else {
            let mut numbers = Vec::new();
            let stack = stack(TypeId::TEXT);
            for (id, &ty) in with_ids::<TokenId, _>(&self.semantics.token_types) {
                if ty == TypeId::TEXT {
                    numbers.push(number(id));
                }
            }
            let push = quote!(if let #(#numbers)|* = #token { self.#stack.push(&#input[#span]); });
            if numbers.is_empty() { TokenStream::new() } else { push }
        };
        let input_type = &self.signature.input;
        // Only the user's patterns can raise these, and each `allow` clashes with a `forbid`.
        let allow = self
            .document
            .token_type
            .as_ref()
            .map(|_| quote!(#[allow(unused_variables, unused_mut, unreachable_patterns)]));
        quote! {
            #[inline(always)]
            #allow
            fn shift(&mut self, #token: __lr::u32, #input: #input_type, #span: __lr::Span) { #body }
        }
    }

    pub(super) fn scan(&self) -> Option<TokenStream> {
        let function = local("function");
        let matched = local("matched");
        let rest = local("rest");
        let numbers = (0..self.semantics.scanners.len()).map(number);
        let scanners = &self.semantics.scanners;
        (!scanners.is_empty()).then(|| {
            quote! {
                fn scan(#function: __lr::u32, #matched: &__lr::str, #rest: &__lr::str) -> __lr::Scan {
                    let #function: fn(&__lr::str, &__lr::str) -> __lr::Scan = match #function {
                        #(#numbers => #scanners,)*
                        _ => __lr::no_value(),
                    };
                    #function(#matched, #rest)
                }
            }
        })
    }

    /// What a parser with `type Token` needs besides.
    pub(super) fn own_lexer(&self) -> Option<TokenStream> {
        self.document.token_type.as_ref()?;
        let Signature { generics, bounds, values, input: token_type, .. } = &self.signature;
        let input = local("input");
        let found = syn::Lifetime::new("'__found", proc_macro2::Span::mixed_site());
        // Patterns bind by value, but leaving from the guard moves nothing, so the token is kept.
        let arms = self.semantics.patterns.iter().map(|(id, pattern, _)| {
            let number = number(*id);
            let matched = &pattern.pattern;
            let guard = pattern.guard.clone().unwrap_or(quote!(true));
            quote!(#matched if { if #guard { break #found #number; } false } => __lr::no_value(),)
        });
        let parameters = self.parameters_in_scope();
        let lexer_error = self.lexer_error();
        let insert = self.insert();
        Some(quote! {
            impl #generics __lr::Classify<#token_type> for #values #bounds {
                #insert

                #[inline]
                #[allow(unused_variables, unused_mut)]
                fn classify(&mut self, #input: #token_type) -> (__lr::u32, #token_type) {
                    #parameters
                    (#found: { match #input { #(#arms)* _ => __lr::TokenId::INVALID.0 } }, #input)
                }
            }
            #lexer_error
        })
    }

    fn insert(&self) -> TokenStream {
        let token = local("token");
        let parameters = self.parameters_in_scope();
        let arms = self.semantics.samples.iter().map(|(id, value, ty)| {
            let number = number(*id);
            let push = self.push_token(*id, value, *ty);
            quote!(#number => #push)
        });
        quote! {
            #[allow(unused_variables)]
            fn insert(&mut self, #token: __lr::u32) { #parameters match #token { #(#arms)* _ => {} } }
        }
    }

    /// A block that computes the value of one of the user's own tokens, and keeps it if it is used.
    fn push_token(&self, token: TokenId, value: &TokenStream, ty: TypeId) -> TokenStream {
        let name = local("value");
        let stack = stack(ty);
        let written = self.semantics.types.get(ty);
        let keep = (self.semantics.token_types[token] != TypeId::UNIT)
            .then(|| quote!(self.#stack.push(#name);));
        quote!({ let #name: #written = #value; #keep })
    }

    fn lexer_error(&self) -> TokenStream {
        let Signature { generics, generics_and_any, bounds, input, error, .. } = &self.signature;
        let parser = &self.parser.name.ident;
        let arguments = self.signature.arguments_type();
        let given = local("error");
        let (generics, ty, kept) = match &self.document.token_error_type {
            Some(item) => {
                (generics, &item.ty, quote!(__lr::Some(<#error as __lr::From<_>>::from(#given))))
            }
            None => (generics_and_any, &quote!(__Any), quote!(__lr::None)),
        };
        quote! {
            impl #generics __lr::LexerError<#ty, #input, #error, #arguments> for #parser #bounds {
                fn keep(#given: #ty) -> __lr::Option<#error> { #kept }
            }
        }
    }

    fn parameters_in_scope(&self) -> TokenStream {
        let names = self.parser.parameters.iter().map(|parameter| &parameter.name);
        let arguments = self.arguments();
        quote!(#(let #names = #arguments;)*)
    }
}
