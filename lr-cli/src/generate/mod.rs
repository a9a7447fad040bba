//! Sentences that together make a parser reduce each of its productions.
//!
//! The grammar only proposes. Precedence and settled conflicts make the parser reject some
//! derivations and read others differently, so what counts is what the machine reduces.

mod derive;
mod random;
mod samples;
pub mod writer;

use std::collections::HashSet;

use fastrand::Rng;
use lr_core::grammar::{Grammar, START};
use lr_core::{Action, Analysis, ProductionId, RuleId, Symbol, TokenId};

use derive::Deriver;
use random::{below, pick};
use writer::Writer;

/// How many derivations are tried for one production, and for one further sentence.
const MAX_ATTEMPTS: usize = 5_000;
/// Once failed attempts have had this many tokens in all, each search gets only [`MIN_ATTEMPTS`].
const MAX_WASTE: usize = 10_000_000;
const MIN_ATTEMPTS: usize = 20;

pub struct Request {
    pub entry: RuleId,
    /// The least number of sentences, if the language has that many.
    pub count: usize,
    pub max_tokens: usize,
}

/// Why no sentence covers a production.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    OtherEntry,
    NeedsError,
    /// It loses all its conflicts, or needs a production that does.
    NeverReduced,
    TooLong,
    NotFound,
}

pub struct Generated {
    pub sentences: Vec<String>,
    pub gaps: Vec<(Gap, ProductionId)>,
}

pub fn generate(
    analysis: &Analysis<'_>,
    writer: &Writer<'_>,
    request: &Request,
    rng: Rng,
) -> Generated {
    let grammar = analysis.grammar;
    let has_error =
        |id: ProductionId| grammar.productions[id].symbols.contains(&Symbol::Token(TokenId::ERROR));
    let without_error = restricted(grammar, |id| !has_error(id));
    let winners = winners(analysis);
    let reducible = restricted(&without_error, |id| winners[id]);
    let [whole, error_free, deriver] =
        [grammar, &without_error, &reducible].map(|it| Deriver::new(it, request.entry));
    let obstacle = |id| match deriver.least(id) {
        Some(length) => (length > request.max_tokens).then_some(Gap::TooLong),
        None if whole.least(id).is_none() => Some(Gap::OtherEntry),
        None if error_free.least(id).is_none() => Some(Gap::NeedsError),
        None => Some(Gap::NeverReduced),
    };
    let productions =
        grammar.live_productions().filter(|(_, it)| it.rule != START).map(|(id, _)| id);
    let productions: Vec<ProductionId> = productions.collect();
    let mut targets: Vec<_> =
        productions.iter().copied().filter(|&id| obstacle(id).is_none()).collect();

    let mut search = Search {
        deriver: &deriver,
        writer,
        max_tokens: request.max_tokens,
        rng,
        covered: vec![false; grammar.productions.len()],
        seen: HashSet::new(),
        sentences: Vec::new(),
        waste: 0,
    };
    for &target in &targets {
        if !search.covered[target] {
            search.add(|_| Some(target), Aim::Cover);
        }
    }
    targets.retain(|&id| search.covered[id]);
    while search.sentences.len() < request.count
        && search.add(|rng| pick(rng, &targets).copied(), Aim::AnyNew)
    {}

    let missed = productions.into_iter().filter(|&id| !search.covered[id]);
    let mut gaps: Vec<_> = missed.map(|id| (obstacle(id).unwrap_or(Gap::NotFound), id)).collect();
    gaps.sort_unstable();
    Generated { sentences: search.sentences, gaps }
}

fn restricted(grammar: &Grammar, keeps: impl Fn(ProductionId) -> bool) -> Grammar {
    let mut grammar = grammar.clone();
    grammar.rules.iter_mut().for_each(|rule| rule.productions.retain(|&id| keeps(id)));
    grammar
}

/// For each production, whether some cell of the table may reduce it.
fn winners(Analysis { grammar, table, options, .. }: &Analysis<'_>) -> Vec<bool> {
    let mut winners = vec![false; grammar.productions.len()];
    for (id, state) in lr_core::with_ids(&table.states) {
        for reduction in &state.reductions {
            let action = Action::Reduce(reduction.production);
            let wins = |token| options.lookahead > 1 || table.followed(id, token).contains(&action);
            winners[reduction.production] |= reduction.lookahead.iter().any(wins);
        }
    }
    winners
}

/// What a sentence must do to be kept.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    /// Make the parser reduce the production that it was derived with.
    Cover,
    /// Differ from the others.
    AnyNew,
}

struct Search<'a> {
    deriver: &'a Deriver<'a>,
    writer: &'a Writer<'a>,
    max_tokens: usize,
    rng: Rng,
    covered: Vec<bool>,
    seen: HashSet<String>,
    sentences: Vec<String>,
    waste: usize,
}

impl Search<'_> {
    /// Tries to add a new sentence that is derived with a `target`.
    fn add(&mut self, target: impl Fn(&mut Rng) -> Option<ProductionId>, aim: Aim) -> bool {
        let must_cover = aim == Aim::Cover;
        for attempt in 0..MAX_ATTEMPTS {
            let may_go_on = attempt < MIN_ATTEMPTS || self.waste < MAX_WASTE;
            let Some(target) = target(&mut self.rng).filter(|_| may_go_on) else { break };
            let room = self.max_tokens - self.deriver.least(target).unwrap_or(self.max_tokens);
            // A short sentence is easier to read, and less likely to meet a settled conflict.
            let room = if must_cover { room.min([8, 2, 24, room][attempt % 4]) } else { room };
            let spare = below(&mut self.rng, room + 1);
            let Some(tokens) = self.deriver.sentence(target, spare, &mut self.rng) else {
                continue;
            };
            if let Some((text, reductions)) = self.writer.write(&tokens, &mut self.rng)
                && (!must_cover || reductions.contains(&target))
                && self.seen.insert(text.clone())
            {
                reductions.into_iter().for_each(|id| self.covered[id] = true);
                self.sentences.push(text);
                return true;
            }
            self.waste += tokens.len() + 1;
        }
        false
    }
}
