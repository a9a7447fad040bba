//! The classes to which a grammar belongs. They are about its productions, so precedence is ignored.

use lr_core::automaton::Prefixes;
use lr_core::grammar::{Grammar, Sets};
use lr_core::table::Conflict;
use lr_core::{Algorithm, Analysis, Options, ProductionId, Symbol, TooLarge, analyse_first_token};

use super::ll::{self, LlConflict};

pub struct ClassesView<'a> {
    pub grammar: &'a Grammar,
    pub lr0: Verdict,
    /// Whether it is LR(0) only if accepting waits for the end marker.
    pub needs_end_marker: bool,
    pub families: [Family; 4],
    /// Whether the grammar has precedence or preferences.
    pub ignored_precedence: bool,
}

pub struct Family {
    pub name: &'static str,
    /// For k = 1, 2, …, up to the first that decides the rest.
    pub verdicts: Vec<Verdict>,
}

pub enum Verdict {
    Yes,
    No(Reason),
    Unknown(TooLarge),
}

pub enum Reason {
    /// With a viable prefix that reaches its state.
    Conflict(Conflict, Vec<Symbol>),
    LlConflict(LlConflict),
    LeftRecursion(Vec<ProductionId>),
    /// With `A → A α` and `A → β A`, the string `β A α` has two trees.
    Ambiguous([ProductionId; 2]),
}

impl Verdict {
    /// Whether it is a "no" for every k.
    pub fn is_never(&self) -> bool {
        matches!(self, Self::No(Reason::LeftRecursion(_) | Reason::Ambiguous(_)))
    }

    fn of(objection: Result<Option<Reason>, TooLarge>) -> Self {
        objection.map_or_else(Self::Unknown, |reason| reason.map_or(Self::Yes, Self::No))
    }
}

impl Family {
    fn new(
        name: &'static str,
        max_k: usize,
        test: impl Fn(usize) -> Result<Option<Reason>, TooLarge>,
    ) -> Self {
        let mut verdicts = Vec::new();
        for verdict in (1..=max_k).map(test).map(Verdict::of) {
            let last = !matches!(verdict, Verdict::No(_)) || verdict.is_never();
            verdicts.push(verdict);
            if last {
                break;
            }
        }
        Self { name, verdicts }
    }

    pub fn least_k(&self) -> Option<usize> {
        matches!(self.verdicts.last(), Some(Verdict::Yes)).then_some(self.verdicts.len())
    }

    /// The limit that kept it from being decided.
    pub fn limit(&self) -> Option<TooLarge> {
        match self.verdicts.last() {
            Some(&Verdict::Unknown(limit)) => Some(limit),
            _ => None,
        }
    }
}

impl<'a> ClassesView<'a> {
    pub fn new(grammar: &'a Grammar, max_states: usize, max_k: usize) -> Result<Self, TooLarge> {
        let (plain, ignored_precedence) = without_precedence(grammar);
        let options = |algorithm, lookahead| Options { algorithm, lookahead, max_states };
        let conflict =
            |algorithm, k| first_conflict(&analyse_first_token(&plain, options(algorithm, k))?);

        let automaton = analyse_first_token(&plain, options(Algorithm::Lr0, 1))?;
        let lr0 = Verdict::of(first_conflict(&automaton));
        let needs_end_marker = matches!(lr0, Verdict::Yes)
            && automaton.table.states.iter().any(|state| state.accepts && !state.shifts.is_empty());

        let slr = Family::new("SLR", max_k, |k| conflict(Algorithm::Slr, k));
        let lalr = Family::new("LALR", max_k, |k| conflict(Algorithm::Lalr, k));
        // The canonical automaton is often huge, so it is built only where nothing else decides.
        let lr = Family::new("LR", max_k, |k| match recursive_on_both_sides(grammar) {
            Some(productions) => Ok(Some(Reason::Ambiguous(productions))),
            None if lalr.least_k() == Some(k) => Ok(None),
            None if k == 1 => match conflict(Algorithm::Ielr, 1)? {
                None => Ok(None),
                // Only a canonical state's prefix is sure to have all of the state's look-aheads.
                reason => conflict(Algorithm::Lr, 1).or(Ok(reason)),
            },
            None => conflict(Algorithm::Lr, k),
        });
        let sets = Sets::new(grammar);
        let ll = Family::new("LL", max_k, |k| match ll::left_recursion(grammar, &sets) {
            Some(cycle) => Ok(Some(Reason::LeftRecursion(cycle))),
            None => Ok(ll::first_conflict(grammar, &sets, options(Algorithm::Lr, k))?
                .map(Reason::LlConflict)),
        });
        Ok(Self {
            grammar,
            lr0,
            needs_end_marker,
            families: [slr, lalr, lr, ll],
            ignored_precedence,
        })
    }
}

/// The bare productions, and whether anything had to be taken away.
fn without_precedence(grammar: &Grammar) -> (Grammar, bool) {
    let mut plain = grammar.clone();
    let mut changed = false;
    for production in &mut plain.productions {
        changed |= production.level.take().is_some();
        changed |= !std::mem::take(&mut production.preferences).is_empty();
    }
    (plain, changed)
}

fn first_conflict(analysis: &Analysis<'_>) -> Result<Option<Reason>, TooLarge> {
    Ok(analysis.first_conflict(&|_| true)?.map(|conflict| {
        let path = Prefixes::new(analysis.grammar, &analysis.table.states).of(conflict.state);
        Reason::Conflict(conflict, path)
    }))
}

fn recursive_on_both_sides(grammar: &Grammar) -> Option<[ProductionId; 2]> {
    super::rules(grammar).find_map(|rule| {
        let with_rule_at = |end: fn(&[Symbol]) -> Option<&Symbol>| {
            let mut productions = grammar.rules[rule].productions.iter().copied();
            productions
                .find(|&id| end(&grammar.productions[id].symbols) == Some(&Symbol::Rule(rule)))
        };
        Some([with_rule_at(<[_]>::first)?, with_rule_at(<[_]>::last)?])
    })
}
