//! Whether the sentences of an entry point end in a line end.
//!
//! The lexer closes the last line of a text. For most entry points, the grammar alone says whether
//! the parser wants that token, so that direct code, which cannot be asked, still serves:
//!
//! ```text
//! (expr NL)*               Line
//! sep_trailing<expr, NL>   Line: each production that ends in `expr` has a twin with `NL`
//! sep<expr, NL>            Token
//! expr | "let" ID NL       Either
//! ```

use lr_runtime::tables::Ending;
use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Sets};
use crate::lexer::LayoutTokens;
use crate::{BitSet, ProductionId, Symbol, TokenId, TokenSet};

/// The ending of each entry point.
pub(super) fn endings(grammar: &Grammar, layout: LayoutTokens) -> Vec<Ending> {
    let nullable = Sets::new(grammar).nullable;
    let newline = Symbol::Token(layout.newline);
    let mut line_ends = FxHashSet::from_iter([newline]);
    for (_, production) in grammar.live_productions() {
        if production.symbols == [newline] {
            line_ends.insert(Symbol::Rule(production.rule));
        }
    }
    let mut twinned = FxHashSet::default();
    for (_, production) in grammar.live_productions() {
        if let Some((last, before)) = production.symbols.split_last()
            && line_ends.contains(last)
        {
            twinned.insert((production.rule, before));
        }
    }
    let has_no_twin = |id: ProductionId| {
        let production = &grammar.productions[id];
        !twinned.contains(&(production.rule, &production.symbols[..]))
    };
    let is_written = |token: TokenId| {
        let is_dedent = layout.blocks.is_some_and(|blocks| blocks.dedent == token);
        token != layout.newline && token != TokenId::ERROR && !is_dedent
    };
    let ending = |&start: &ProductionId| {
        if !last_tokens(grammar, &nullable, start, &has_no_twin).iter().any(is_written) {
            Ending::Line
        } else if last_tokens(grammar, &nullable, start, &|_| true).contains(layout.newline) {
            Ending::Either
        } else {
            Ending::Token
        }
    };
    grammar.starts().iter().map(ending).collect()
}

/// The tokens in which `start` can end, by way of productions that are `allowed`.
fn last_tokens(
    grammar: &Grammar,
    nullable: &[bool],
    start: ProductionId,
    allowed: &dyn Fn(ProductionId) -> bool,
) -> TokenSet {
    let mut tokens = grammar.no_tokens();
    let mut seen = BitSet::new(grammar.rules.len());
    let mut open = vec![start];
    while let Some(production) = open.pop() {
        for &symbol in grammar.productions[production].symbols.iter().rev() {
            let rule = match symbol {
                Symbol::Token(token) => {
                    tokens.insert(token);
                    break;
                }
                Symbol::Rule(rule) => rule,
            };
            if seen.insert(rule) {
                open.extend(grammar.rules[rule].productions.iter().filter(|&&id| allowed(id)));
            }
            if !nullable[rule.index()] {
                break;
            }
        }
    }
    tokens
}
