//! The sections from which a message names rules and kinds of token.
//!
//! Each state has the rules that its kernel waits for, and the [`Purpose`] of the token that leads
//! to it:
//!
//! ```text
//! kernel                      rules   purpose
//! expr: "(" • expr ")"        expr    it begins something
//! expr: expr "+" • expr       expr    an operator
//! list: list "," • expr       expr    a separator
//! expr: "(" expr ")" •                a closer
//! ```
//!
//! Each rule has its words and its left corners. The run time finds FIRST from those when it words
//! a message, so the sections are no larger than the grammar and the kernels.

use lr_runtime::tables::Purpose;

use super::{Writer, words};
use crate::grammar::{Grammar, Production, Role, Sets, Token, Wording};
use crate::{Analysis, RuleId, Symbol, digraph};

impl Writer {
    pub(super) fn kinds(&mut self, analysis: &Analysis<'_>) {
        let Analysis { grammar, sets, table, automaton, .. } = analysis;
        let has_chains = table.errors.iter().any(|tokens| !tokens.is_empty());
        self.lists(if has_chains { table.states.len() } else { 0 }, &|at, tokens| {
            tokens.extend(table.errors[at].iter().map(|token| token.0));
        });

        let (states, rules) = match grammar.wording {
            Wording::Kinds => (&table.states[..], &grammar.rules[..]),
            Wording::Tokens => (&[][..], &[][..]),
        };
        let items = &automaton.items;
        let operators = Operators::new(grammar, sets);
        self.each(states.len(), &|at| {
            let mut least = Purpose::Beginning as u32;
            for &item in &states[at].kernel {
                let production = &grammar.productions[items.production(item)];
                least = least.min(operators.purpose(production, items.dot(item)) as u32);
            }
            least
        });
        self.lists(states.len(), &|at, awaited| {
            let start = awaited.len();
            for &item in &states[at].kernel {
                if let Some(Symbol::Rule(rule)) = items.next(item) {
                    add_new(awaited, start, rule.0);
                }
            }
        });
        self.lists(rules.len(), &|at, corners| {
            let start = corners.len();
            for &id in &rules[at].productions {
                for corner in sets.left_corners(&grammar.productions[id].symbols) {
                    add_new(corners, start, corner.encode());
                }
            }
        });

        let mut made = Vec::new();
        for at in 0..rules.len() {
            made.push(match operators.infix_rules[at] {
                true => Some("an operator".into()),
                false => words::made_for(grammar, sets, RuleId::new(at)),
            });
        }
        self.strings(rules.len(), &|at| made[at].as_deref().unwrap_or(""));
        let has_aliases = rules.iter().any(|rule| rule.alias.is_some());
        self.strings(if has_aliases { rules.len() } else { 0 }, &|at| {
            rules[at].alias.as_deref().unwrap_or("")
        });
    }
}

/// Adds `word` unless it is among the last few from `start`. Equal ones mostly come together, a
/// repeat does no harm, and a full search would be quadratic.
fn add_new(list: &mut Vec<u32>, start: usize, word: u32) {
    const SEARCHED: usize = 8;
    if !list[start.max(list.len().saturating_sub(SEARCHED))..].contains(&word) {
        list.push(word);
    }
}

/// Tells the operators of a grammar.
struct Operators<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets,
    /// Two rules have the same number if each can begin with the other.
    components: Vec<u32>,
    /// For each rule, whether it is a choice of tokens that stands between two operands.
    infix_rules: Vec<bool>,
}

impl<'g> Operators<'g> {
    fn new(grammar: &'g Grammar, sets: &'g Sets) -> Self {
        let components = digraph::component_numbers(&sets.corners_and_wholes(grammar).0);
        let mut operators = Self { grammar, sets, components, infix_rules: Vec::new() };
        let mut infix_rules = vec![false; grammar.rules.len()];
        for (_, production) in grammar.live_productions() {
            if let [_, Symbol::Rule(middle), Symbol::Rule(_)] = production.symbols[..]
                && operators.has_left_operand(production)
            {
                infix_rules[middle] = grammar.rules[middle].productions.iter().all(|&id| {
                    matches!(grammar.productions[id].symbols[..],
                        [Symbol::Token(token)] if !is_separator(&grammar.tokens[token]))
                });
            }
        }
        operators.infix_rules = infix_rules;
        operators
    }

    /// Whether `production` is left-recursive and no list, or is like `sum "<" sum`.
    fn has_left_operand(&self, production: &Production) -> bool {
        let rule = production.rule;
        let [Symbol::Rule(left), ref rest @ ..] = production.symbols[..] else { return false };
        let is_between_equals =
            matches!(*rest, [_, Symbol::Rule(right)] if right == left || right == rule);
        self.grammar.rules[rule].role != Role::List
            && !self.sets.nullable[left]
            && (self.components[left] == self.components[rule] || is_between_equals)
    }

    /// That of the token before the `dot`.
    fn purpose(&self, production: &Production, dot: usize) -> Purpose {
        let Some(&Symbol::Token(token)) = production.symbols[..dot].last() else {
            return Purpose::Beginning;
        };
        let token = &self.grammar.tokens[token];
        let is_last = dot == production.symbols.len();
        let is_list = self.grammar.rules[production.rule].role == Role::List;
        match dot {
            1 if self.infix_rules[production.rule] => Purpose::Operator,
            1 => Purpose::Beginning,
            _ if is_separator(token) => Purpose::Separator,
            2 if is_list => Purpose::Continuation,
            2 if self.has_left_operand(production) => Purpose::Operator,
            _ if is_last => Purpose::Closer,
            _ => Purpose::Continuation,
        }
    }
}

/// By its shape alone, a list that is written out could be a chain of operators.
fn is_separator(token: &Token) -> bool {
    matches!(
        token.literal.as_deref().unwrap_or(&token.name),
        "," | ";" | "\n" | "COMMA" | "SEMI" | "SEMICOLON" | "NEWLINE" | "NL" | "EOL"
    )
}
