//! The test for full LL(k), which tells a rule's contexts apart where strong LL(k) uses FOLLOWₖ.
//!
//! For `S → a A a a | b A b a` and `A → b | ε`, with k = 2: before `a a`, the productions of `A` start
//! with `b a` and `a a`, and before `b a`, with `b b` and `b a`. No one context has a string twice, so
//! the grammar is LL(2), although strong LL(2) sees `b a` for both.

use std::collections::{HashMap, HashSet, VecDeque};

use lr_core::grammar::{Grammar, Sets};
use lr_core::words::{Derivations, Word, Words};
use lr_core::{Budget, Options, ProductionId, RuleId, Symbol, TokenId, TooLarge};

use super::Tokens;

/// Two productions of a rule that, in one context, can start with the same k tokens.
pub struct LlConflict {
    pub productions: [ProductionId; 2],
    pub lookahead: Tokens,
}

/// Tries each rule with each set of strings that can follow it in a leftmost derivation.
pub fn first_conflict(
    grammar: &Grammar,
    sets: &Sets,
    options: Options,
) -> Result<Option<LlConflict>, TooLarge> {
    let k = options.lookahead;
    let mut budget = Budget::new(options);
    let mut derivations = Derivations::new(grammar, sets, options)?;
    let mut firsts: HashMap<(ProductionId, usize), Words> = HashMap::new();
    let mut starts = |id: ProductionId, dot: usize, after: &Words| {
        if let Some(first) = firsts.get(&(id, dot)) {
            return first.concat(after, k, &mut budget);
        }
        let first = derivations.first(&grammar.productions[id].symbols[dot..])?;
        firsts.entry((id, dot)).or_insert(first).concat(after, k, &mut budget)
    };
    let end = Words::from(vec![Word::EMPTY.then(TokenId::END)]);
    let entries = grammar.starts().iter().flat_map(|&id| grammar.productions[id].rules());
    let mut open: VecDeque<(RuleId, Words)> = entries.map(|rule| (rule, end.clone())).collect();
    // A context that is kept costs far more than a step, in memory.
    let mut seen = HashSet::new();
    let mut memory = Budget::new(options);
    while let Some((rule, after)) = open.pop_front() {
        let mut predicted = HashMap::new();
        for &id in &grammar.rules[rule].productions {
            for word in starts(id, 0, &after)?.iter() {
                if let Some(other) = predicted.insert(word, id) {
                    return Ok(Some(LlConflict {
                        productions: [other, id],
                        lookahead: word.tokens().collect(),
                    }));
                }
            }
            for (at, &symbol) in grammar.productions[id].symbols.iter().enumerate() {
                let Symbol::Rule(inner) = symbol else { continue };
                let context = (inner, starts(id, at + 1, &after)?);
                if seen.insert(context.clone()) {
                    memory.spend(4 * (context.1.len() + 8))?;
                    open.push_back(context);
                }
            }
        }
    }
    Ok(None)
}

/// Productions by which a rule can begin with itself. They rule out every k.
pub fn left_recursion(grammar: &Grammar, sets: &Sets) -> Option<Vec<ProductionId>> {
    let mut corners = vec![Vec::new(); grammar.rules.len()];
    for (id, production) in grammar.live_productions() {
        for &symbol in sets.left_corners(&production.symbols) {
            if let Symbol::Rule(corner) = symbol {
                corners[production.rule].push((id, corner));
            }
        }
    }
    // A depth-first search that uses up the edges, so a finished rule leads nowhere.
    corners.iter_mut().for_each(|edges| edges.reverse());
    let mut depths = vec![None; grammar.rules.len()];
    for mut rule in (0..grammar.rules.len()).map(RuleId::new) {
        let mut path: Vec<ProductionId> = Vec::new();
        loop {
            if let Some((id, corner)) = corners[rule].pop() {
                depths[rule] = Some(path.len());
                path.push(id);
                if let Some(depth) = depths[corner] {
                    return Some(path.split_off(depth));
                }
                rule = corner;
            } else {
                depths[rule] = None;
                let Some(id) = path.pop() else { break };
                rule = grammar.productions[id].rule;
            }
        }
    }
    None
}
