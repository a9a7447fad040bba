//! Forks, against Earley and a parser that backtracks.

use fastrand::Rng;
use lr_core::grammar::{Choice, Grammar, Preference, PreferenceKind, Production};
use lr_core::pack::{DefaultReductions, Packed};
use lr_core::{
    Action, Algorithm, Analysis, ProductionId, RuleId, StateId, Symbol, TokenId, endless_reductions,
};
use lr_runtime::event::{Event, Fate, Pair};
use lr_runtime::lexeme::{Cursor, Fits, Lexeme, LexemeKind, Source, Text};
use lr_runtime::machine::{Machine, Stop};

use crate::earley::Earley;
use crate::parsers::{explore, inputs};
use crate::recovery::{noise, recover};
use crate::{analyse, grammars};

/// Grammars with conflicts and a fork on every production, but for those that could reduce forever.
fn forked(seed: u64, count: usize, change: fn(&mut Grammar)) -> Vec<Grammar> {
    let rng = &mut Rng::with_seed(seed);
    let mut all = grammars::sample(seed, count);
    all.retain_mut(|grammar| {
        change(grammar);
        for production in &mut grammar.productions[1..] {
            production.preferences.push(Preference {
                kind: PreferenceKind::Fork,
                choice: if rng.bool() { Choice::Shift } else { Choice::Reduce },
                tokens: Vec::new(),
                origin: production.origin,
            });
        }
        let analysis = analyse(grammar, Algorithm::Lalr, 1);
        assert!(analysis.table.conflicts.is_empty(), "{}", grammars::show(grammar));
        analysis.table.has_forks() && endless_reductions(&analysis).is_empty()
    });
    all
}

/// Tokens, of which two equal ones in a row are read as `soft` where that fits.
#[derive(Clone, Copy)]
struct Input<'a> {
    tokens: &'a [TokenId],
    soft: Option<TokenId>,
}

impl Source for Input<'_> {
    fn read(&mut self, cursor: &mut Cursor, fits: &mut Fits<'_>) -> Option<Lexeme> {
        let start = cursor.offset;
        if let (Some(token), [a, b, ..]) = (self.soft, &self.tokens[start..])
            && a == b
            && fits(token)
        {
            cursor.offset += 2;
            return Some(Lexeme {
                token,
                span: (start..start + 2).into(),
                kind: LexemeKind::Written,
            });
        }
        self.tokens.read(cursor, fits)
    }

    fn text(&self) -> Option<Text<'_>> {
        None
    }
}

/// The slow twin. It tries the ways of each cell in the order that the manual gives.
struct Backtracker<'a> {
    analysis: &'a Analysis<'a>,
    input: Input<'a>,
}

impl Backtracker<'_> {
    /// Each way to take `token`, in order: its reductions, and its stack unless it accepts.
    fn ways(
        &self,
        stack: &[StateId],
        token: TokenId,
    ) -> Vec<(Vec<ProductionId>, Option<Vec<StateId>>)> {
        let Analysis { grammar, automaton, .. } = self.analysis;
        let state = &automaton.states[stack[stack.len() - 1]];
        let reductions = state.cell(token).reductions.into_iter();
        let (first, last): (Vec<_>, Vec<_>) = reductions
            .partition(|&id| grammar.productions[id].preferences[0].choice == Choice::Reduce);
        let accept = (state.accepts && token == TokenId::END).then_some(Action::Accept);
        let shift = state.shift(token).map(Action::Shift).or(accept);
        let in_written_order = |mut ids: Vec<ProductionId>| {
            ids.sort_by_key(|&id| grammar.productions[id].origin);
            ids.into_iter().map(Action::Reduce)
        };
        let mut ways = Vec::new();
        for action in in_written_order(first).chain(shift).chain(in_written_order(last)) {
            match action {
                Action::Shift(target) => ways.push((Vec::new(), Some([stack, &[target]].concat()))),
                Action::Reduce(id) => {
                    let production = &grammar.productions[id];
                    let mut stack = stack[..stack.len() - production.symbols.len()].to_vec();
                    stack.extend(automaton.states[stack[stack.len() - 1]].goto(production.rule));
                    for (rest, after) in self.ways(&stack, token) {
                        ways.push(([&[id], &rest[..]].concat(), after));
                    }
                }
                _ => ways.push((Vec::new(), None)),
            }
        }
        ways
    }

    /// The reductions of the first parse.
    fn parse(&self, stack: &[StateId], mut cursor: Cursor) -> Option<Vec<ProductionId>> {
        let fits = &mut |token| !self.ways(stack, token).is_empty();
        let lexeme = { self.input }.read(&mut cursor, fits)?;
        self.ways(stack, lexeme.token).into_iter().find_map(|(reductions, after)| {
            let rest = after.map_or(Some(Vec::new()), |stack| self.parse(&stack, cursor))?;
            Some([reductions, rest].concat())
        })
    }
}

/// How many parses were of each interesting kind.
#[derive(Debug, Default)]
struct Seen {
    ambiguous: usize,
    by_a_later_way: usize,
    with_a_soft_token: usize,
}

fn compare(grammar: &Grammar, soft: Option<TokenId>, seen: &mut Seen) {
    let analysis = analyse(grammar, Algorithm::Lalr, 1);
    let tables = Packed::new(&analysis, None, DefaultReductions::Use).leak();
    let length = if grammar.tokens.len() > 6 { 4 } else { 6 };
    for tokens in inputs(grammar, length) {
        if soft.is_some_and(|soft| tokens.contains(&soft)) {
            continue;
        }
        let mut input = Input { tokens: &tokens, soft };
        let wanted =
            Backtracker { analysis: &analysis, input }.parse(&[StateId(0)], Cursor::default());
        let mut events = Vec::new();
        let stop =
            Machine::new(tables, 0, 300).run(&mut Pair { source: &mut input, sink: &mut events });
        let reduction =
            |event: &Event| if let Event::Reduce(id) = *event { Some(id) } else { None };
        let found = (stop == Stop::Accepted).then(|| events.iter().filter_map(reduction).collect());
        assert_eq!(found, wanted, "{tokens:?} {soft:?}\n{}", grammars::show(grammar));
        if found.is_none() {
            continue;
        }
        let mut fates = Vec::new();
        for event in &events {
            let Event::Fork(ways) = event else { continue };
            let mut before = ways.iter().take_while(|way| way.fate != Fate::Taken);
            seen.by_a_later_way += before.clone().count().min(1);
            assert!(before.all(|way| matches!(way.fate, Fate::Dies(_))), "{ways:?}");
            fates.extend(ways.iter().map(|way| way.fate));
        }
        seen.ambiguous += usize::from(fates.contains(&Fate::Loses));
        let is_soft = |event: &Event| matches!(event, Event::Shift(it) if Some(it.token) == soft);
        seen.with_a_soft_token += usize::from(!fates.is_empty() && events.iter().any(is_soft));
    }
}

#[test]
fn forks_accept_stop_and_expect_as_earley_does() {
    let all = forked(13, 700, |_| {});
    for grammar in &all {
        let parsers = [Algorithm::Lr0, Algorithm::Lalr, Algorithm::Ielr]
            .map(|algorithm| analyse(grammar, algorithm, 1));
        let parsers = parsers.iter().filter(|analysis| endless_reductions(analysis).is_empty());
        let parsers: Vec<_> =
            parsers.map(|it| Packed::new(it, None, DefaultReductions::Use).leak()).collect();
        // `explore` wants one derivation from all, so this also shows that the algorithm does not matter.
        explore(grammar, &parsers, 0, &mut Vec::new(), &Earley::new(grammar, 0));
    }
    assert!(all.len() >= 200, "{}", all.len());
}

#[test]
fn the_parse_is_the_first_that_backtracking_finds() {
    let mut seen = Seen::default();
    for grammar in forked(14, 700, |_| {}) {
        compare(&grammar, None, &mut seen);
    }
    assert!(seen.ambiguous >= 500 && seen.by_a_later_way >= 500, "{seen:?}");
}

#[test]
fn each_way_reads_soft_tokens_its_own_way() {
    let mut seen = Seen::default();
    for grammar in forked(15, 1500, |_| {}) {
        for soft in grammars::alphabet(&grammar) {
            compare(&grammar, Some(soft), &mut seen);
        }
    }
    assert!(seen.with_a_soft_token >= 300 && seen.ambiguous >= 300, "{seen:?}");
}

#[test]
fn recovery_accounts_for_each_token_and_ends_in_a_sentence() {
    let rng = &mut Rng::with_seed(16);
    let with_error_production = |grammar: &mut Grammar| {
        let symbols = vec![Symbol::Token(TokenId::ERROR)];
        grammar.add_production(Production { rule: RuleId(1), symbols, ..Production::default() });
    };
    let mut recovered = 0;
    for grammar in forked(16, 400, |_| {}).into_iter().chain(forked(17, 200, with_error_production))
    {
        let analysis = analyse(&grammar, Algorithm::Lalr, 1);
        let tables = Packed::new(&analysis, None, DefaultReductions::Use).leak();
        for _ in 0..6 {
            let (errors, shifted) = recover(tables, &noise(&grammar, rng));
            let Some(shifted) = shifted.filter(|_| !errors.is_empty()) else { continue };
            recovered += 1;
            if errors.iter().all(|error| !error.repairs().is_empty()) {
                let earley =
                    shifted.iter().fold(Earley::new(&grammar, 0), |it, &token| it.after(token));
                assert!(earley.expected().contains(&TokenId::END), "{}", grammars::show(&grammar));
            }
        }
    }
    assert!(recovered >= 800, "{recovered}");
}
