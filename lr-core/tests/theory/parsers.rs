//! Packed tables on the machine.

use std::collections::BTreeSet;

use lr_core::grammar::Grammar;
use lr_core::pack::{DefaultReductions, Packed};
use lr_core::{Algorithm, Analysis, ProductionId, TokenId, endless_reductions};
use lr_runtime::event::{Event, Pair};
use lr_runtime::machine::{Machine, Stop};
use lr_runtime::tables::Tables;

use crate::earley::Earley;
use crate::{analyse, grammars};

#[derive(Clone, Debug, PartialEq, Eq)]
enum Outcome {
    Accepted(Vec<ProductionId>),
    /// At this position, where these tokens were expected.
    Rejected(usize, BTreeSet<String>),
    TooDeep,
}

fn tables(analysis: &Analysis<'_>, defaults: DefaultReductions) -> &'static Tables {
    Packed::new(analysis, None, defaults).leak()
}

fn run(tables: &'static Tables, entry: usize, mut input: &[TokenId]) -> Outcome {
    let mut machine = Machine::new(tables, entry, 300);
    let mut events = Vec::new();
    let reduction = |event| if let Event::Reduce(id) = event { Some(id) } else { None };
    match machine.run(&mut Pair { source: &mut input, sink: &mut events }) {
        Stop::Accepted => Outcome::Accepted(events.into_iter().filter_map(reduction).collect()),
        Stop::Rejected(at) => Outcome::Rejected(
            at.span.start,
            machine.expected().iter().map(ToString::to_string).collect(),
        ),
        Stop::TooDeep(_) => Outcome::TooDeep,
        other => panic!("{other:?}"),
    }
}

/// Every input of at most `length` tokens, shortest first.
pub fn inputs(grammar: &Grammar, length: usize) -> Vec<Vec<TokenId>> {
    let mut all = vec![Vec::new()];
    let mut next = 0;
    while all.get(next).is_some_and(|input| input.len() < length) {
        all.extend(
            grammars::alphabet(grammar)
                .into_iter()
                .map(|token| [&all[next][..], &[token]].concat())
                .collect::<Vec<_>>(),
        );
        next += 1;
    }
    all
}

/// Holds `parsers` against Earley on `input`, on what follows it, and on one token past each error.
pub fn explore(
    grammar: &Grammar,
    parsers: &[&'static Tables],
    entry: usize,
    input: &mut Vec<TokenId>,
    earley: &Earley<'_>,
) {
    let expected = earley.expected();
    let rejected = Outcome::Rejected(
        input.len(),
        expected.iter().map(|&token| parsers[0].names.token(token).to_owned()).collect(),
    );
    let agree = |input: &[TokenId], wanted: &Outcome| {
        for parser in parsers {
            assert_eq!(
                &run(parser, entry, input),
                wanted,
                "{input:?}\n{}",
                grammars::show(grammar)
            );
        }
    };
    match run(parsers[0], entry, input) {
        accepted @ Outcome::Accepted(_) if expected.contains(&TokenId::END) => {
            agree(input, &accepted)
        }
        _ => agree(input, &rejected),
    }
    assert_eq!(expected.contains(&TokenId::END), run(parsers[0], entry, input) != rejected);
    for token in grammars::alphabet(grammar) {
        input.push(token);
        if !expected.contains(&token) {
            agree(input, &rejected);
            grammars::alphabet(grammar)
                .into_iter()
                .for_each(|next| agree(&[input, &[next][..]].concat(), &rejected));
        } else if input.len() <= 5 {
            explore(grammar, parsers, entry, input, &earley.after(token));
        }
        input.pop();
    }
}

#[test]
fn parsers_stop_where_earley_stops_and_expect_what_it_expects() {
    use Algorithm::{Ielr, Lalr, Lr, Lr0, Slr};
    let (mut tried, mut needed_more) = (0, 0);
    for grammar in grammars::sample(4, 900) {
        let choices = [
            (Lr0, 1),
            (Slr, 1),
            (Lalr, 1),
            (Ielr, 1),
            (Lr, 1),
            (Slr, 2),
            (Lalr, 2),
            (Lr, 2),
            (Lalr, 3),
        ];
        let mut analyses = choices
            .map(|(algorithm, k)| analyse(&grammar, algorithm, k))
            .into_iter()
            .collect::<Vec<_>>();
        analyses.retain(|analysis| analysis.table.conflicts.is_empty());
        let Some(weakest) = analyses.first() else { continue };
        let mut parsers: Vec<_> =
            analyses.iter().map(|analysis| tables(analysis, DefaultReductions::Use)).collect();
        parsers.push(tables(weakest, DefaultReductions::Avoid));
        for entry in 0..grammar.starts().len() {
            explore(&grammar, &parsers, entry, &mut Vec::new(), &Earley::new(&grammar, entry));
        }
        tried += 1;
        needed_more += usize::from(weakest.options.lookahead > 1);
    }
    assert!(tried >= 400 && needed_more >= 50, "{tried} {needed_more}");
}

#[test]
fn settled_conflicts_give_the_same_parser_with_ielr_and_with_defaults_or_are_reported_as_loops() {
    let rng = &mut fastrand::Rng::with_seed(5);
    let (mut settled, mut looping) = (0, 0);
    for mut grammar in grammars::sample(5, 900) {
        grammars::add_precedence(&mut grammar, rng);
        let [ielr, canonical] =
            [Algorithm::Ielr, Algorithm::Lr].map(|algorithm| analyse(&grammar, algorithm, 1));
        let (exact, packed) =
            (tables(&canonical, DefaultReductions::Avoid), tables(&ielr, DefaultReductions::Use));
        let reported = !endless_reductions(&ielr).is_empty();
        let mut loops = false;
        for input in inputs(&grammar, 4) {
            let outcome = run(packed, 0, &input);
            loops |= outcome == Outcome::TooDeep;
            assert!(
                reported || outcome == run(exact, 0, &input),
                "{input:?}\n{}",
                grammars::show(&grammar)
            );
        }
        assert!(reported || !loops, "{}", grammars::show(&grammar));
        looping += usize::from(loops);
        settled += usize::from(!reported && !crate::is_in_class(&grammar, Algorithm::Lr, 1));
    }
    assert!(settled >= 100 && looping >= 5, "{settled} {looping}");
}
