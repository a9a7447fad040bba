//! Recovery on the machine, against Earley and brute force.

use fastrand::Rng;
use lr_core::grammar::{Grammar, Production};
use lr_core::pack::{DefaultReductions, Packed};
use lr_core::{Algorithm, RuleId, Symbol, TokenId, endless_reductions};
use lr_runtime::event::{Event, Pair, Sink};
use lr_runtime::lexeme::LexemeKind;
use lr_runtime::machine::{Machine, Stop};
use lr_runtime::tables::Tables;
use lr_runtime::{SyntaxError, recovery};

use crate::earley::Earley;
use crate::{analyse, grammars};

const MAX_DEPTH: usize = 100_000;

#[derive(Default)]
struct Story {
    errors: Vec<SyntaxError>,
    shifted: Vec<TokenId>,
    /// The tokens of the input that were shifted or skipped.
    passed: Vec<TokenId>,
    announced: Option<TokenId>,
}

impl Sink for Story {
    fn event(&mut self, event: Event) {
        match event {
            Event::Error { error, .. } => self.errors.push(error),
            Event::Insert(lexeme) => self.announced = Some(lexeme.token),
            Event::Skip(lexeme) => self.passed.push(lexeme.token),
            Event::Shift(lexeme) => {
                let inserted = (lexeme.kind == LexemeKind::Inserted).then_some(lexeme.token);
                assert_eq!(self.announced.take(), inserted);
                self.passed.extend(inserted.is_none().then_some(lexeme.token));
                self.shifted.push(lexeme.token);
                assert!(self.shifted.len() < 2000, "recovery does not end on {:?}", self.passed);
            }
            Event::Reduce(_)
            | Event::Fork(_)
            | Event::Accept
            | Event::Pop(_)
            | Event::Assume(_) => {}
        }
    }

    fn halted(&self) -> bool {
        false
    }
}

/// The errors of `recover`, and the tokens that it shifted if it got to the end. The first error
/// must be that of a plain parse, and the events must account for each token.
pub fn recover(
    tables: &'static Tables,
    mut input: &[TokenId],
) -> (Vec<SyntaxError>, Option<Vec<TokenId>>) {
    let mut plain = Story::default();
    Machine::new(tables, 0, MAX_DEPTH).parse(&mut Pair { source: &mut input, sink: &mut plain });
    let first = plain.errors.first();

    let mut story = Story::default();
    let client = &mut Pair { source: &mut input, sink: &mut story };
    let accepted =
        recovery::recover(&mut Machine::new(tables, 0, MAX_DEPTH), client) == Stop::Accepted;
    let Story { errors, shifted, passed, .. } = story;
    assert_eq!(errors.first().map(ToString::to_string), first.map(|error| error.to_string()));
    assert!(errors.is_sorted_by(|a, b| a.span().start < b.span().start), "{input:?} {errors:?}");
    assert_eq!(passed, if accepted { input } else { &input[..passed.len()] });
    (errors, accepted.then_some(shifted))
}

pub fn noise(grammar: &Grammar, rng: &mut Rng) -> Vec<TokenId> {
    let alphabet = grammars::alphabet(grammar);
    (0..rng.usize(..8)).filter_map(|_| rng.choice(&alphabet).copied()).collect()
}

/// Whether at most `edits` insertions and deletions in `rest` complete a sentence.
fn can_mend(earley: &Earley<'_>, rest: &[TokenId], edits: usize) -> bool {
    let expected = earley.expected();
    let keeps = match rest {
        [] => expected.contains(&TokenId::END),
        [next, rest @ ..] => expected.contains(next) && can_mend(&earley.after(*next), rest, edits),
    };
    let mut insertable = expected.iter().filter(|&&token| token != TokenId::END);
    keeps
        || edits > 0
            && (!rest.is_empty() && can_mend(earley, &rest[1..], edits - 1)
                || insertable.any(|&token| can_mend(&earley.after(token), rest, edits - 1)))
}

#[test]
fn repairs_give_a_sentence_and_cost_no_more_than_brute_force() {
    let rng = &mut Rng::with_seed(6);
    let (mut dear, mut with_two_tokens) = (0, 0);
    for grammar in grammars::sample(6, 400) {
        let analyses = [1, 2].map(|k| analyse(&grammar, Algorithm::Lalr, k));
        let Some(analysis) = analyses.iter().find(|a| a.table.conflicts.is_empty()) else {
            continue;
        };
        let tables = Packed::new(analysis, None, DefaultReductions::Use).leak();
        let read = |tokens: &[TokenId]| {
            tokens.iter().fold(Earley::new(&grammar, 0), |earley, &token| earley.after(token))
        };
        for _ in 0..8 {
            let input = noise(&grammar, rng);
            let case = format!("{input:?}\n{}", grammars::show(&grammar));
            let (errors, shifted) = recover(tables, &input);
            let Some(first) = errors.first() else { continue };
            let (before, rest) = input.split_at(first.span().start);
            let Some(cost) = first.repairs().first().map(|repair| repair.edits().len()) else {
                assert!(!can_mend(&read(before), rest, 3), "{case}");
                continue;
            };
            assert!(!can_mend(&read(before), rest, (cost - 1).min(3)), "{case}");
            if errors.iter().any(|error| error.repairs().is_empty()) {
                continue;
            }
            let mut mended = input.clone();
            for edit in errors.iter().flat_map(|error| error.repairs()[0].edits()).rev() {
                mended.splice(edit.span().start..edit.span().end, edit.inserted().map(TokenId::of));
            }
            assert_eq!(Some(&mended), shifted.as_ref(), "{case}");
            assert!(read(&mended).expected().contains(&TokenId::END), "{case}");
            dear += usize::from(cost > 1);
            with_two_tokens += usize::from(analysis.options.lookahead == 2);
        }
    }
    assert!(dear >= 500 && with_two_tokens >= 50, "{dear} {with_two_tokens}");
}

#[test]
fn recovery_ends_with_settled_conflicts_and_error_productions() {
    let rng = &mut Rng::with_seed(7);
    let (mut settled, mut by_error) = (0, 0);
    for mut grammar in grammars::sample(7, 500) {
        let lookahead = rng.usize(1..=2);
        if lookahead == 1 {
            let mut symbols = vec![Symbol::Token(TokenId::ERROR)];
            symbols.extend(noise(&grammar, rng).first().copied().map(Symbol::Token));
            grammar.add_production(Production {
                rule: RuleId(1),
                symbols,
                ..Production::default()
            });
        }
        grammars::add_precedence(&mut grammar, rng);
        let analysis = analyse(&grammar, Algorithm::Lalr, lookahead);
        if !endless_reductions(&analysis).is_empty() {
            continue;
        }
        let tables = Packed::new(&analysis, None, DefaultReductions::Use).leak();
        for _ in 0..4 {
            let (errors, shifted) = recover(tables, &noise(&grammar, rng));
            settled += usize::from(!errors.is_empty() && !analysis.table.conflicts.is_empty());
            by_error += usize::from(shifted.is_some_and(|all| all.contains(&TokenId::ERROR)));
        }
    }
    assert!(settled >= 100 && by_error >= 100, "{settled} {by_error}");
}
