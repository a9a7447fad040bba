//! The generics of a `parser`, cut into the pieces that the expansion repeats.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

#[derive(Clone, Default)]
pub struct Generics {
    pub parameters: Vec<Generic>,
    /// The whole `where` clause, or nothing.
    pub bounds: TokenStream,
}

#[derive(Clone)]
pub struct Generic {
    pub kind: GenericKind,
    /// Without the quote, for a lifetime.
    pub name: Ident,
    /// As an `impl` declares it: with its bounds, and without a default.
    pub declaration: TokenStream,
}

#[derive(Clone)]
pub enum GenericKind {
    Lifetime(Lifetime),
    Type,
    /// A constant of this type.
    Const(TokenStream),
}

impl Generic {
    pub fn lifetime(lifetime: Lifetime) -> Self {
        let name = lifetime.ident.clone();
        let declaration = quote!(#lifetime);
        Self { kind: GenericKind::Lifetime(lifetime), name, declaration }
    }

    pub fn is_lifetime(&self) -> bool {
        matches!(self.kind, GenericKind::Lifetime(_))
    }

    pub fn is_input_lifetime(&self) -> bool {
        self.is_lifetime() && self.name == "input"
    }

    /// What stands for it among a type's arguments.
    pub fn argument(&self) -> TokenStream {
        match &self.kind {
            GenericKind::Lifetime(lifetime) => lifetime.to_token_stream(),
            _ => self.name.to_token_stream(),
        }
    }
}
