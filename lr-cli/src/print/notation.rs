//! How books write productions, items and sets.

use lr_core::grammar::{Associativity, Grammar};
use lr_core::settle::{Candidate, Cell};
use lr_core::table::Table;
use lr_core::{Analysis, ProductionId, Symbol, TokenId};

use crate::view::{MAX_PATH, Tokens};

/// `1 state`, `2 states`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn symbols(grammar: &Grammar, symbols: &[Symbol]) -> String {
    if symbols.is_empty() { "ε".into() } else { grammar.names(symbols) }
}

pub fn word(grammar: &Grammar, tokens: &[TokenId]) -> String {
    symbols(grammar, &tokens.iter().copied().map(Symbol::Token).collect::<Vec<_>>())
}

pub fn words(grammar: &Grammar, words: &[Tokens]) -> Vec<String> {
    words.iter().map(|tokens| word(grammar, tokens)).collect()
}

/// Single tokens need only spaces between them, and a comma could be taken for a token.
pub fn set(grammar: &Grammar, members: &[Tokens]) -> String {
    let separator = if members.iter().all(|word| word.len() <= 1) { " " } else { " │ " };
    format!("{{ {} }}", words(grammar, members).join(separator))
}

pub fn left_side(grammar: &Grammar, id: ProductionId) -> &str {
    &grammar.rules[grammar.productions[id].rule].name
}

pub fn production(grammar: &Grammar, id: ProductionId) -> String {
    format!("{} → {}", left_side(grammar, id), symbols(grammar, &grammar.productions[id].symbols))
}

pub fn item(grammar: &Grammar, id: ProductionId, dot: usize) -> String {
    let mut names: Vec<&str> =
        grammar.productions[id].symbols.iter().map(|&s| grammar.name(s)).collect();
    names.insert(dot, "•");
    format!("{} → {}", left_side(grammar, id), names.join(" "))
}

/// Where a viable prefix has brought the parser.
pub fn after(grammar: &Grammar, path: &[Symbol]) -> String {
    if path.is_empty() {
        "at the start".into()
    } else {
        format!("after {}", self::path(grammar, path))
    }
}

/// A viable prefix, or the end of a long one.
pub fn path(grammar: &Grammar, path: &[Symbol]) -> String {
    match path.len().saturating_sub(MAX_PATH) {
        0 => grammar.names(path),
        cut => format!("… {}", grammar.names(&path[cut..])),
    }
}

/// yacc's word for it.
pub fn associativity(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::Nonassoc => "nonassoc",
        Associativity::Unspecified => "precedence",
    }
}

/// The candidates of a conflict, or the ways of a fork in order.
pub fn choices(grammar: &Grammar, lookahead: &[TokenId], cell: &Cell) -> String {
    let shift = if lookahead[0] == TokenId::END { "accept" } else { "shift" };
    let choice = |candidate| match candidate {
        Candidate::Shift => shift.into(),
        Candidate::Reduce(id) => format!("reduce {}", production(grammar, id)),
    };
    // A conflict can be left among the reductions of a cell that `nonassoc` forbids.
    let cell = Cell { error: false, ..cell.clone() };
    let separator = if cell.is_fork() { ", or else " } else { ", or " };
    cell.candidates().map(choice).collect::<Vec<_>>().join(separator)
}

/// `no conflicts`, `1 shift/reduce conflict`.
pub fn conflicts(table: &Table) -> String {
    let counts = table.counts();
    match (counts.shift_reduce, counts.reduce_reduce) {
        (0, 0) => "no conflicts".into(),
        (number, 0) => count(number, "shift/reduce conflict"),
        (0, number) => count(number, "reduce/reduce conflict"),
        _ => counts.to_string(),
    }
}

/// `LALR(1): 12 states, no conflicts`, with the forks if there are any.
pub fn summary(Analysis { options, table, .. }: &Analysis<'_>) -> String {
    let forks = match table.count_forks() {
        0 => String::new(),
        forks => format!("{}, ", count(forks, "fork")),
    };
    format!("{options}: {}, {forks}{}", count(table.states.len(), "state"), conflicts(table))
}
