//! The folded table against the plain one, on the textbook's driver.

use lr_core::grammar::Grammar;
use lr_core::pack::{DefaultReductions, Packed, Plan};
use lr_core::{Action, Algorithm, ProductionId, StateId, TokenId, endless_reductions};
use lr_runtime::tables::ParserTables;

use crate::parsers::inputs;
use crate::{analyse, grammars};

/// The reductions up to the end, or else the position of the error.
fn drive(tables: &ParserTables, input: &[TokenId]) -> Result<Vec<ProductionId>, usize> {
    let mut stack = vec![StateId::new(0)];
    let mut reductions = Vec::new();
    let mut position = 0;
    loop {
        let token = input.get(position).copied().unwrap_or(TokenId::END);
        match tables.action(stack[stack.len() - 1], token) {
            Action::Shift(state) => {
                stack.push(state);
                position += 1;
            }
            Action::Reduce(production) => {
                let reduction = tables.reduction(production);
                stack.truncate(stack.len() - reduction.length);
                stack.push(tables.goto(stack[stack.len() - 1], reduction.rule));
                reductions.push(production);
            }
            Action::Accept => return Ok(reductions),
            _ => return Err(position),
        }
    }
}

fn without_silent(grammar: &Grammar, mut reductions: Vec<ProductionId>) -> Vec<ProductionId> {
    reductions.retain(|&id| !grammar.productions[id].silent);
    reductions
}

#[test]
fn folding_leaves_out_only_silent_reductions() {
    let rng = &mut fastrand::Rng::with_seed(12);
    let mut folded_grammars = 0;
    let mut shortened = 0;
    for mut grammar in grammars::sample(12, 1500) {
        grammars::add_precedence(&mut grammar, rng);
        for production in &mut grammar.productions {
            production.silent = production.symbols.len() == 1 && rng.usize(..5) > 0;
        }
        let analysis = analyse(&grammar, Algorithm::Lalr, 1);
        let plan = Plan::new(&analysis, DefaultReductions::Use);
        let folded = endless_reductions(&analysis).is_empty().then(|| plan.folded(&grammar));
        let Some(folded) = folded.flatten() else { continue };
        let tables = Packed::with_plans(&analysis, None, &plan, Some(&folded)).leak();
        folded_grammars += 1;
        for input in inputs(&grammar, 5) {
            let slow = drive(&tables.parser, &input);
            let fast = drive(&tables.folded, &input);
            shortened += usize::from(slow != fast);
            assert_eq!(
                fast.map(|all| without_silent(&grammar, all)),
                slow.map(|all| without_silent(&grammar, all)),
                "{input:?}\n{}",
                grammars::show(&grammar)
            );
        }
    }
    assert!(folded_grammars >= 100 && shortened >= 300, "{folded_grammars} {shortened}");
}
