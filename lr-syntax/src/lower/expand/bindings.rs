//! Which symbols a binding names in a tree.
//!
//! Of a sequence, a binding from outside names the bound elements. If there are none, it names those
//! that are no literals or layout tokens, or failing that all. The rest are *punctuation*:
//!
//! ```text
//! result:("->" ty)     ty
//! op:("not" "in")      "not" "in"
//! ```

use lr_core::TokenId;

use super::Expander;
use super::variant::Variant;
use crate::lower::typing::{Sequence, Shape, TermId};
use crate::provenance::Binding;
use crate::resolved::AlternativeId;

impl Expander<'_> {
    /// Notes bindings and punctuation in `variants`, which are those of each term of `sequence`.
    pub(super) fn bind(
        &self,
        sequence: &Sequence,
        alternative: Option<AlternativeId>,
        variants: &mut [Vec<Variant>],
    ) {
        let elements =
            alternative.map_or(&[][..], |id| &self.resolved.alternatives[id].sequence.elements);
        let binder = alternative.filter(|_| elements.iter().any(|it| it.binding.is_some()));
        let has_only_signs = sequence.terms.iter().all(|&term| self.is_sign(term));
        for (element, term) in variants.iter_mut().enumerate() {
            let counts = match binder {
                Some(_) => elements[element].binding.is_some(),
                None => has_only_signs || !self.is_sign(sequence.terms[element]),
            };
            for Variant { bindings, punctuation, .. } in term {
                if !counts {
                    punctuation.fill(true);
                } else if let Some(alternative) = binder {
                    for symbol in (0..punctuation.len()).filter(|&at| !punctuation[at]) {
                        bindings.push(Binding { alternative, element, symbol });
                    }
                }
            }
        }
    }

    /// Whether `term` is made of nothing but literals and layout tokens.
    fn is_sign(&self, term: TermId) -> bool {
        match &self.typed.terms[term].shape {
            &Shape::Token(token) => {
                self.resolved.tokens[token].literal.is_some() || self.is_layout(token)
            }
            Shape::Rule(_) => false,
            shape => shape.parts().into_iter().all(|part| self.is_sign(part)),
        }
    }

    fn is_layout(&self, token: TokenId) -> bool {
        self.resolved.lexicon.as_ref().and_then(|lexicon| lexicon.layout).is_some_and(|layout| {
            token == layout.newline
                || layout.blocks.is_some_and(|it| token == it.indent || token == it.dedent)
        })
    }
}
