//! FIRSTₖ and FOLLOWₖ.

use lr_core::automaton::Automaton;
use lr_core::grammar::{Grammar, Sets};
use lr_core::lookahead::Lookaheads;
use lr_core::words::Derivations;
use lr_core::{Algorithm, Options, RuleId, StateId, Symbol};

use super::{Shown, Tokens, rules, singletons, unpack};
use crate::status::Failure;

pub struct SetsView<'a> {
    pub grammar: &'a Grammar,
    pub k: usize,
    pub rules: Vec<RuleSets>,
}

pub struct RuleSets {
    pub rule: RuleId,
    pub nullable: bool,
    /// It holds the empty string if the rule is nullable.
    pub first: Vec<Tokens>,
    pub follow: Vec<Tokens>,
}

impl<'a> SetsView<'a> {
    pub fn new(grammar: &'a Grammar, options: Options) -> Result<Self, Failure> {
        let sets = Sets::new(grammar);
        let k = options.lookahead;
        let rules =
            if k == 1 { one_token(grammar, &sets)? } else { k_tokens(grammar, &sets, options)? };
        Ok(Self { grammar, k, rules })
    }
}

fn one_token(grammar: &Grammar, sets: &Sets) -> Result<Vec<RuleSets>, Failure> {
    let follow = sets.follow(grammar);
    let mut shown = Shown::default();
    let of = |rule: RuleId| {
        shown.add(sets.first[rule].len() + follow[rule].len())?;
        let nullable = sets.nullable[rule];
        let mut first = singletons(&sets.first[rule]);
        first.extend(nullable.then(Tokens::new));
        Ok(RuleSets { rule, nullable, first, follow: singletons(&follow[rule]) })
    };
    rules(grammar).map(of).collect()
}

fn k_tokens(grammar: &Grammar, sets: &Sets, options: Options) -> Result<Vec<RuleSets>, Failure> {
    // SLR's look-aheads are FOLLOWₖ, in any state.
    let options = Options { algorithm: Algorithm::Slr, ..options };
    let automaton = Automaton::build(grammar, sets, options)?;
    let mut lookaheads = Lookaheads::new(grammar, sets, &automaton, options)?;
    let mut derivations = Derivations::new(grammar, sets, options)?;
    let mut shown = Shown::default();
    let of = |rule: RuleId| {
        let item = automaton.items.at(grammar.rules[rule].productions[0], 0);
        let first = derivations.first(&[Symbol::Rule(rule)])?;
        let follow = lookaheads.after(StateId(0), item)?;
        shown.add(first.len() + follow.len())?;
        Ok(RuleSets {
            rule,
            nullable: sets.nullable[rule],
            first: unpack(&first),
            follow: unpack(&follow),
        })
    };
    rules(grammar).map(of).collect()
}
