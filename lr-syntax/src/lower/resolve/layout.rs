//! The tokens and brackets of `indentation`.

use lr_core::lexer::{BlockTokens, Bracket, Effect, LayoutTokens, Pattern, PatternText, Place};

use super::Resolver;
use crate::ast::{Mention, Name};

impl Resolver<'_> {
    pub(super) fn layout(&mut self, patterns: &mut [Pattern]) -> Option<LayoutTokens> {
        let indentation = self.document.indentation.as_ref()?;
        for [open, close] in &indentation.brackets {
            if self
                .declared_token(open)
                .is_some_and(|token| Some(token) == self.declared_token(close))
            {
                self.report
                    .local_error(close.origin(), "a pair of brackets needs two different tokens");
            }
            self.bracket(open, patterns, |effect| effect.bracket = Some(Bracket::Open));
            self.bracket(close, patterns, |effect| effect.bracket = Some(Bracket::Close));
        }
        let token = |name: &Name| self.declared_token(&Mention::Name(name.clone()));
        let blocks = match &indentation.blocks {
            Some([indent, dedent]) => {
                Some(BlockTokens { indent: token(indent)?, dedent: token(dedent)? })
            }
            None => None,
        };
        let newline = token(&indentation.newline)?;
        Some(LayoutTokens { newline, soft: self.resolved.tokens[newline].soft, blocks })
    }

    /// Whether `mention` names the token for a line end.
    pub(super) fn is_newline(&self, mention: &Mention) -> bool {
        let newline = self.document.indentation.as_ref().map(|it| &it.newline.text);
        matches!(mention, Mention::Name(name) if Some(&name.text) == newline)
    }

    /// Makes a bracket of a token, and of those that differ from its literal only by their place.
    fn bracket(&mut self, mention: &Mention, patterns: &mut [Pattern], change: fn(&mut Effect)) {
        let token = self.declared_token(mention);
        let text = match mention {
            Mention::Literal(literal) => Some(literal.text.clone()),
            Mention::Name(_) => token.and_then(|token| self.resolved.tokens[token].literal.clone()),
        };
        let text = text.map(PatternText::Literal);
        let mut has_placed = false;
        for pattern in &mut *patterns {
            let Effect { token, place, .. } = pattern.effect;
            if token.is_some() && place != Place::Anywhere && Some(&pattern.text) == text.as_ref() {
                change(&mut pattern.effect);
                has_placed = true;
            }
        }
        // The grammar need not have the plain literal.
        if token.is_some() || !has_placed {
            self.change(mention, patterns, change);
        }
    }
}
