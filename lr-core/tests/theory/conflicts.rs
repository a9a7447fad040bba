//! Every claim of a conflict report, checked without the code that made it.

use std::collections::BTreeMap;

use fastrand::Rng;
use lr_core::conflict::{
    Candidate, Cause, Derivation, Dialect, Effort, PlainProductions, Reader, Report, Step, explain,
};
use lr_core::grammar::Grammar;
use lr_core::{Algorithm, Analysis, Symbol, TokenId};

use crate::{analyse, grammars, is_in_class};

const CONSTRUCTIONS: [(Algorithm, usize); 7] = [
    (Algorithm::Slr, 1),
    (Algorithm::Lalr, 1),
    (Algorithm::Ielr, 1),
    (Algorithm::Lalr, 2),
    (Algorithm::Lr, 2),
    (Algorithm::Lalr, 3),
    (Algorithm::Lr, 3),
];

/// The root of `derivation`, which must be one tree of the grammar's productions.
fn root(grammar: &Grammar, derivation: &Derivation) -> Symbol {
    let mut stack = Vec::new();
    for step in &derivation.steps {
        match *step {
            Step::Shift(symbol) => stack.push(symbol),
            Step::Reduce(id) => {
                let production = &grammar.productions[id];
                assert!(grammar.rules[production.rule].productions.contains(&id));
                let children = stack.split_off(stack.len() - production.symbols.len());
                assert_eq!(children, production.symbols);
                stack.push(Symbol::Rule(production.rule));
            }
        }
    }
    assert_eq!(stack.len(), 1);
    stack[0]
}

fn check_ambiguity(grammar: &Grammar, report: &Report) {
    let [Some(first), Some(second)] = &report.derivations else { panic!("no proof") };
    assert_ne!(first.steps, second.steps);
    assert_eq!(root(grammar, first), root(grammar, second));
    assert_eq!(first.leaves(), second.leaves());
}

/// Each example is a whole input that takes its candidate, with the conflict's token next.
fn check_examples(analysis: &Analysis<'_>, report: &Report) {
    let grammar = analysis.grammar;
    for (side, derivation) in report.derivations.iter().enumerate() {
        let Some(derivation) = derivation else { continue };
        let entry = [root(grammar, derivation)];
        assert!(grammar.starts().iter().any(|&id| grammar.productions[id].symbols == entry));
        let next = derivation.leaves()[1].first().copied().unwrap_or(Symbol::Token(TokenId::END));
        let taken = match derivation.steps.get(derivation.dot) {
            Some(&Step::Reduce(id)) => Candidate::Reduce(id),
            _ => Candidate::Shift,
        };
        let mut choices = report.choices();
        assert!(
            choices.any(|(_, token, both)| Symbol::Token(token) == next && both[side] == taken)
        );
    }
}

/// Whether `other`, an analysis of the same grammar, has any conflict of `report`.
fn remains(analysis: &Analysis<'_>, report: &Report, other: &Analysis<'_>) -> bool {
    report.choices().any(|(state, token, both)| {
        other.table.conflicts.iter().any(|conflict| {
            // The cell in which the two meet must be left with no conflict at all.
            let cell = other.table.states[conflict.state].cell(token);
            conflict.lookahead[0] == token
                && both.iter().all(|candidate| candidate.is_in(&cell))
                && other.table.states[conflict.state].kernel == analysis.table.states[state].kernel
        })
    })
}

fn check_cure(analysis: &Analysis<'_>, report: &Report, cure: (Algorithm, usize)) {
    let options = analysis.options;
    let stronger = CONSTRUCTIONS.into_iter().filter(|&(algorithm, k)| {
        k > options.lookahead || (k == options.lookahead && algorithm > options.algorithm)
    });
    let first = stronger.into_iter().find(|&(algorithm, k)| {
        !remains(analysis, report, &analyse(analysis.grammar, algorithm, k))
    });
    assert_eq!(first, Some(cure));
}

fn check_fix(analysis: &Analysis<'_>, report: &Report, fixed: &Grammar) {
    let after = lr_core::analyse(fixed, analysis.options).unwrap();
    for (_, token, both) in report.choices() {
        let open = after.table.conflicts.iter().filter(|conflict| conflict.lookahead[0] == token);
        for conflict in open {
            assert!(!both.iter().all(|candidate| candidate.is_in(&conflict.cell)));
        }
    }
}

fn check_coverage(analysis: &Analysis<'_>, reports: &[Report]) {
    for conflict in &analysis.table.conflicts {
        for &production in &conflict.cell.reductions {
            assert!(reports.iter().flat_map(Report::choices).any(|(state, token, both)| {
                (state, token) == (conflict.state, conflict.lookahead[0])
                    && both.contains(&Candidate::Reduce(production))
            }));
        }
    }
}

/// Checks all reports, and names the kinds of claim that they made.
fn check(analysis: &Analysis<'_>, has_precedence: bool) -> Vec<&'static str> {
    let grammar = analysis.grammar;
    let explanation = explain(analysis, Effort::QUICK, &PlainProductions);
    assert_eq!(
        explanation.errors(analysis, Dialect::Macro).is_empty(),
        analysis.table.conflicts.is_empty()
    );
    if explanation.omitted == 0 {
        check_coverage(analysis, &explanation.reports);
    }
    let mut kinds = Vec::new();
    for report in &explanation.reports {
        if report.cause == Cause::Ambiguous {
            check_ambiguity(grammar, report);
            assert!(has_precedence || !is_in_class(grammar, Algorithm::Lr, 2));
        } else {
            check_examples(analysis, report);
        }
        if let Cause::Algorithm(cure) | Cause::Lookahead(cure) = report.cause {
            check_cure(analysis, report, (cure.algorithm, cure.lookahead));
        }
        // Where canonical LR has the conflict too, some input leads to both of its sides.
        if report.cause != Cause::Ambiguous
            && !has_precedence
            && remains(
                analysis,
                report,
                &analyse(grammar, Algorithm::Lr, analysis.options.lookahead),
            )
        {
            let [Some(first), Some(second)] = &report.derivations else {
                panic!("{}", report.text(analysis, Dialect::Macro).join())
            };
            assert_eq!(first.leaves()[0], second.leaves()[0]);
            kinds.push("agreeing");
        }
        if let Some(fix) =
            report.fix.as_ref().filter(|_| !matches!(report.cause, Cause::Algorithm(_)))
        {
            check_fix(analysis, report, &PlainProductions.edited(grammar, &fix.edits).unwrap());
            kinds.push("fix");
        }
        kinds.push(match report.cause {
            Cause::Ambiguous => "ambiguous",
            Cause::Algorithm(_) => "algorithm",
            Cause::Lookahead(_) => "lookahead",
            Cause::Unknown => "unknown",
        });
        kinds.extend((grammar.starts().len() > 1).then_some("two entries"));
    }
    kinds
}

/// Names the case, if a check of it fails.
struct Case<'a>(&'a Analysis<'a>);

impl Drop for Case<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            println!("{}\n{}", self.0.options, grammars::show(self.0.grammar));
        }
    }
}

#[test]
fn reports_claim_only_what_is_true() {
    let (rng, mut seen) = (&mut Rng::with_seed(5), BTreeMap::new());
    let constructions =
        [(Algorithm::Lr0, 1), (Algorithm::Slr, 2)].iter().chain(&CONSTRUCTIONS[..5]);
    let cases = grammars::sample(50, 2100).into_iter().zip(constructions.cycle());
    for (mut grammar, &(algorithm, k)) in cases {
        let has_precedence = rng.usize(..3) == 0;
        if has_precedence {
            grammars::add_precedence(&mut grammar, rng);
        }
        let analysis = analyse(&grammar, algorithm, k);
        for kind in check(Case(&analysis).0, has_precedence) {
            *seen.entry(kind).or_insert(0) += 1;
        }
    }
    println!("{seen:?}");
    assert!(seen.len() == 7 && seen.values().all(|&count| count >= 30), "{seen:?}");
}
