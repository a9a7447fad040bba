//! The sections of the parser's tables.

use lr_runtime::tables::Reduction;

use super::Writer;
use super::plan::{ActionRow, Plan};
use super::sparse::Row;
use crate::grammar::Grammar;

use crate::{Analysis, StateId, Symbol, TokenId, with_ids};

impl Writer {
    pub(super) fn parser(&mut self, analysis: &Analysis<'_>, plan: &Plan) {
        let grammar = analysis.grammar;
        let mut reductions = Vec::new();
        for production in &grammar.productions {
            let rule = production.rule;
            let length = production.symbols.len();
            let silent = production.silent;
            reductions.extend_from_slice(&Reduction { rule, length, silent }.encode());
        }
        let symbol = |state| analysis.accessing_symbol(StateId::new(state));

        self.number(analysis.options.lookahead as u32);
        self.actions_and_gotos(grammar, plan);
        self.words(&reductions);
        self.each(plan.rows.len(), &|at| {
            symbol(at).unwrap_or(Symbol::Token(TokenId::END)).encode()
        });
        self.lists(plan.leaves.len(), &|at, items| {
            for action in &plan.leaves[at] {
                items.push(action.encode());
            }
        });
    }

    pub(super) fn actions_and_gotos(&mut self, grammar: &Grammar, plan: &Plan) {
        let mut rows = Vec::new();
        for actions in &plan.rows {
            rows.push(row(actions));
        }
        for actions in &plan.nodes {
            rows.push(row(actions));
        }
        self.sparse(&rows, grammar.tokens.len());

        let mut columns = vec![Vec::new(); grammar.rules.len()];
        for (from, gotos) in with_ids::<StateId, _>(&plan.gotos) {
            for &(rule, target) in gotos {
                columns[rule].push([from.0, target.0]);
            }
        }
        rows.clear();
        for cells in &columns {
            rows.push(Row::around_majority(cells));
        }
        self.sparse(&rows, plan.rows.len());
    }
}

fn row(actions: &ActionRow) -> Row {
    let mut entries = Vec::with_capacity(actions.cells.len());
    for &(token, action) in &actions.cells {
        entries.push([token.0, action.encode()]);
    }
    Row { default: actions.default.encode(), entries }
}
