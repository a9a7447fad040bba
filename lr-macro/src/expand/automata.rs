//! The part of the expansion that only a grammar without errors has: tables and direct code.

use lr_core::Analysis;
use lr_core::lexer::{Dfa, Lexicon};
use lr_core::pack::{DefaultReductions, Packed, Plan};
use proc_macro2::TokenStream;
use quote::quote;

use super::Signature;
use crate::direct::{self, Code};

/// The limit on the bytes of lexer code that inlining may come to.
const MAX_INLINED: usize = 60_000;

#[derive(Default)]
pub(super) struct Automata {
    pub(super) packed: Packed,
    lexer: Option<String>,
    parser: Option<Code>,
}

impl Automata {
    pub(super) fn new(
        analysis: &Analysis<'_>,
        lexer: Option<(&Lexicon, &Dfa)>,
        uses_spans: bool,
    ) -> Self {
        let plan = Plan::new(analysis, DefaultReductions::Use);
        let fast = lexer.filter(|(lexicon, _)| {
            analysis.options.lookahead == 1
                && lexicon.patterns.iter().all(|pattern| !pattern.effect.soft)
        });
        let parser = fast.and_then(|_| direct::parser(analysis, &plan, uses_spans));
        let usage =
            if parser.is_some() { direct::LexerUse::Inlined } else { direct::LexerUse::Shared };
        let direct_lexer = fast.and_then(|(lexicon, dfa)| direct::lexer(lexicon, dfa, usage));
        let parser = parser.filter(|_| direct_lexer.is_some());
        let folded = fast.filter(|_| parser.is_none()).and_then(|_| plan.folded(analysis.grammar));
        Self {
            packed: Packed::with_plans(analysis, lexer, &plan, folded.as_ref()),
            lexer: direct_lexer,
            parser,
        }
    }

    /// The methods of `Actions` that stand in for tables on the fast path.
    pub(super) fn methods(&self, Signature { input, error, .. }: &Signature) -> TokenStream {
        let tokens = |code: &String| code.parse::<TokenStream>().expect("balanced code");
        let (lexer, parser) =
            (self.lexer.iter().map(tokens), self.parser.iter().map(|parser| tokens(&parser.code)));
        let reads = self.parser.as_ref().map_or(1, |parser| parser.reads);
        let fits =
            reads == 1 || self.lexer.as_ref().is_some_and(|code| reads * code.len() <= MAX_INLINED);
        let inline = if fits { quote!(always) } else { quote!(never) };
        let allow =
            quote!(#[allow(unreachable_code, clippy::all, clippy::pedantic, clippy::nursery)]);
        // An editor would spend most of its time on them after each keystroke.
        let hidden = quote!(#[cfg(not(rust_analyzer))]);
        quote! {
            #(
                #allow
                #hidden
                #[cfg_attr(not(debug_assertions), inline(#inline))]
                fn lex(__mode: __lr::u32, __b: &[__lr::u8], mut __i: __lr::usize, __wanted: __lr::u64) -> __lr::Lexed { #lexer }
            )*
            #(
                #allow
                #hidden
                #[inline]
                fn run(&mut self, __input: #input, __m: &mut __lr::Memory<'_>) -> __lr::Ran<#error> { #parser }
            )*
        }
    }
}
