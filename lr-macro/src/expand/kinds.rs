//! The enum that `kinds` declares.

use lr_syntax::ast::KindsItem;
use lr_syntax::resolved::{Kind, KindOf};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::entries::docs_or;
use super::local;

pub(super) fn declaration(item: &KindsItem, kinds: &[Kind]) -> TokenStream {
    let KindsItem { passed, visibility, name } = item;
    let name = &name.ident;
    let allows = &passed.allows;
    let docs = docs_or(&passed.docs, "The kinds of node in the trees of a `grammar!`.");
    let variants = kinds.iter().filter_map(|kind| {
        let variant = variant(kind)?;
        let docs = format!("The {} `{}`.", kind.of.noun(), kind.name.text);
        Some(quote!(#[doc = #docs] #variant,))
    });
    quote! {
        #docs
        #allows
        #[allow(dead_code, non_camel_case_types, clippy::enum_variant_names)]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
        #visibility enum #name { #(#variants)* }
    }
}

/// `Kind::of`. Only in a grammar with errors does a kind lack its variant.
pub(super) fn function(item: &KindsItem, kinds: &[Kind]) -> TokenStream {
    let name = &item.name.ident;
    let variants = kinds.iter().filter_map(variant);
    let node = local("node");
    let all = local("all");
    quote! {
        impl #name {
            /// The kind of a `Node`, `TextToken` or `TokenRole` of this grammar, if it has one.
            #[allow(dead_code, clippy::needless_pass_by_value)]
            pub fn of(#node: impl __lr::HasKind) -> __lr::Option<Self> {
                let #all: &'static [Self] = &[#(Self::#variants),*];
                #all.get(__lr::HasKind::__kind(&#node, &__WORDS)?).copied()
            }
        }
    }
}

/// An editor finds a label from its variant. A rule or token is spelled otherwise than its own.
fn variant(kind: &Kind) -> Option<Ident> {
    let variant = kind.variant.as_ref()?;
    let is_as_written = kind.of == KindOf::Label && *variant == kind.name.text;
    Some(Ident::new(
        variant,
        if is_as_written { kind.name.ident.span() } else { Span::call_site() },
    ))
}
