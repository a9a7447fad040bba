//! Random derivations that use a given production and stay within a length.
//!
//! For `S → ( S ) | A` and `A → a | a A`, a sentence with `A → a A` starts as that right side. It is
//! wrapped in productions up to the entry point, which may give `( a A )`, and then its rules are
//! expanded. Each choice is among those that the spare tokens can pay for.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use fastrand::Rng;
use lr_core::grammar::{Grammar, Shortest};
use lr_core::{ProductionId, RuleId, Symbol, TokenId};

use super::random::{below, pick};

/// After this many random choices a derivation is finished the shortest way. Empty and unit
/// productions add no tokens, so length alone would not end it.
const MAX_CHOICES: usize = 20_000;

/// A production, and the position of a rule in its right side.
type Occurrence = (ProductionId, usize);

pub struct Deriver<'g> {
    grammar: &'g Grammar,
    shortest: Shortest<'g>,
    entry: RuleId,
    /// For each production, the length of the shortest string that it derives.
    lengths: Vec<Option<usize>>,
    /// For each rule, the fewest tokens that a sentence has around it.
    margins: Vec<Option<usize>>,
    /// For each rule, where it occurs, after the margin that it has there. The first leads to the
    /// entry point by a shortest way.
    occurrences: Vec<Vec<(usize, Occurrence)>>,
}

impl<'g> Deriver<'g> {
    pub fn new(grammar: &'g Grammar, entry: RuleId) -> Self {
        let shortest = Shortest::new(grammar);
        let mut lengths = vec![None; grammar.productions.len()];
        for (id, production) in grammar.live_productions() {
            lengths[id] = shortest.length(&production.symbols);
        }
        let mut margins = vec![None; grammar.rules.len()];
        let mut occurrences = vec![Vec::new(); grammar.rules.len()];
        let mut open = BinaryHeap::from([Reverse((0_usize, entry, None))]);
        while let Some(Reverse((margin, rule, occurrence))) = open.pop() {
            occurrences[rule].extend(occurrence.map(|occurrence| (margin, occurrence)));
            if margins[rule].is_some() {
                continue;
            }
            margins[rule] = Some(margin);
            for &id in &grammar.rules[rule].productions {
                let Some(length) = lengths[id] else { continue };
                for (at, &symbol) in grammar.productions[id].symbols.iter().enumerate() {
                    if let (Symbol::Rule(inner), Some(own)) = (symbol, shortest.length(&[symbol])) {
                        let margin = margin.saturating_add(length - own);
                        open.push(Reverse((margin, inner, Some((id, at)))));
                    }
                }
            }
        }
        Self { grammar, shortest, entry, lengths, margins, occurrences }
    }

    /// The length of the shortest sentence whose derivation uses `production`.
    pub fn least(&self, production: ProductionId) -> Option<usize> {
        let margin = self.margins[self.grammar.productions[production].rule]?;
        Some(margin.saturating_add(self.lengths[production]?))
    }

    /// Such a sentence, with at most `spare` tokens more than the shortest.
    pub fn sentence(
        &self,
        production: ProductionId,
        spare: usize,
        rng: &mut Rng,
    ) -> Option<Vec<TokenId>> {
        let outer = below(rng, spare + 1);
        let (form, left) = self.surround(production, outer, rng)?;
        self.expand(&form, spare - outer + left, rng)
    }

    /// A sentential form around the right side of `production`, and what is left of `spare`.
    fn surround(
        &self,
        production: ProductionId,
        mut spare: usize,
        rng: &mut Rng,
    ) -> Option<(Vec<Symbol>, usize)> {
        let production = &self.grammar.productions[production];
        let mut form = VecDeque::from(production.symbols.clone());
        let mut rule = production.rule;
        for choices in 0.. {
            let margin = self.margins[rule]?;
            let all = &self.occurrences[rule];
            let fitting = &all[..all.partition_point(|&(there, _)| there - margin <= spare)];
            let is_free = choices < MAX_CHOICES;
            if rule == self.entry && (fitting.is_empty() || !is_free || rng.bool()) {
                break;
            }
            let &(there, (host, at)) = if is_free { pick(rng, fitting)? } else { all.first()? };
            let host = &self.grammar.productions[host];
            host.symbols[..at].iter().rev().for_each(|&symbol| form.push_front(symbol));
            form.extend(&host.symbols[at + 1..]);
            rule = host.rule;
            spare -= there - margin;
        }
        Some((form.into(), spare))
    }

    fn expand(&self, form: &[Symbol], spare: usize, rng: &mut Rng) -> Option<Vec<TokenId>> {
        let mut tokens = Vec::new();
        let mut open = Vec::new();
        let mut choices = 0;
        // What one rule does not spend goes to the next.
        let mut unspent = share(form, spare, &mut open, rng);
        while let Some((symbol, spare)) = open.pop() {
            let (Symbol::Rule(rule), ..MAX_CHOICES) = (symbol, choices) else {
                tokens.extend(self.shortest.tokens(symbol, usize::MAX)?);
                continue;
            };
            choices += 1;
            let allowed = self.shortest.length(&[symbol])? + spare + unspent;
            let left = |&id: &ProductionId| Some((id, allowed.checked_sub(self.lengths[id]?)?));
            let fitting: Vec<_> =
                self.grammar.rules[rule].productions.iter().filter_map(left).collect();
            let &(id, left) = pick(rng, &fitting)?;
            unspent = share(&self.grammar.productions[id].symbols, left, &mut open, rng);
        }
        Some(tokens)
    }
}

/// Puts `symbols` on `open`, with `spare` dealt out among the rules. Without any, it gives it back.
fn share(
    symbols: &[Symbol],
    spare: usize,
    open: &mut Vec<(Symbol, usize)>,
    rng: &mut Rng,
) -> usize {
    let is_rule = |symbol: &Symbol| matches!(symbol, Symbol::Rule(_));
    let rules = symbols.iter().filter(|symbol| is_rule(symbol)).count();
    let mut cuts: Vec<usize> = (1..rules).map(|_| below(rng, spare + 1)).collect();
    cuts.extend([0, spare]);
    cuts.sort_unstable();
    let mut shares = cuts.windows(2).map(|pair| pair[1] - pair[0]);
    for symbol in symbols.iter().rev() {
        open.push((*symbol, if is_rule(symbol) { shares.next().unwrap_or(0) } else { 0 }));
    }
    shares.sum()
}
