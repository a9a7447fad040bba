//! Each limit on lexers and automata, from both sides.

use lr_core::grammar::{Grammar, Production, Role, Token};
use lr_core::{
    Algorithm, Definition, Diagnostic, Options, Origin, RuleId, Symbol, TooLarge,
    endless_reductions,
};

use crate::grammars;

/// Checks that `errors` gives none at `within`, and only one that names `limit` at `past`.
#[track_caller]
fn limit([within, past]: [usize; 2], limit: &str, errors: impl Fn(usize) -> Vec<Diagnostic>) {
    let messages = |size| errors(size).into_iter().map(|it| it.message).collect::<Vec<_>>();
    assert_eq!(messages(within), [""; 0]);
    let messages = messages(past);
    assert!(matches!(&messages[..], [only] if only.contains(limit)), "{messages:?}");
}

fn lex(regex: String) -> Vec<Diagnostic> {
    lr_core::lexer::build(&crate::lexer::lexicon(&[regex])).1
}

#[test]
fn the_text_of_a_regex() {
    limit([100, 101], "(100)", |depth| lex(format!("{}a{}", "(".repeat(depth), ")".repeat(depth))));
    limit([30_000, 30_001], "limit of 30000 bytes", |length| lex("a".repeat(length)));
}

#[test]
fn the_size_of_the_nfa() {
    limit([1000, 2000], "limit of 1000000 nodes", |count| lex(format!(r"\w{{{count}}}")));
    let nested = vec!["((a{1000}){1000}){1000}".to_string(); 1000];
    assert_eq!(lr_core::lexer::build(&crate::lexer::lexicon(&nested)).1.len(), 1);
}

#[test]
fn the_size_of_the_dfa() {
    limit([49_998, 49_999], "limit of 50000 states", |count| lex(format!("a{{{count}}}")));
    limit([8, 40], "limit of 50000 states", |count| lex(format!("[ab]*a[ab]{{{count}}}")));
    limit([10, 100], "limit of 20000000 steps", |count| lex(format!("x((a?){{{count}}}){{100}}")));
    let all_but = |at| format!("[^{}]", char::from_u32(0x100 + at as u32).unwrap());
    limit([100, 4000], "limit of 20000000 steps", |count| lex((0..count).map(all_but).collect()));
}

/// The grammar of `text`, where `rule` has one more production for each of `count` new tokens.
fn with_tokens(text: &str, rule: RuleId, count: usize) -> Grammar {
    let mut grammar = grammars::parse(text);
    for at in 0..count {
        let token = grammar.add_token(Token { name: format!("t{at}"), ..Token::default() });
        let symbols = vec![Symbol::Token(token)];
        grammar.add_production(Production { rule, symbols, ..Production::default() });
    }
    grammar
}

#[test]
fn the_size_of_the_grammar() {
    let check = |grammar| Definition { grammar, ..Default::default() }.check_size();
    limit([20_000, 20_001], "limit of 20000 tokens", |count| {
        check(with_tokens("S -> ε", RuleId(1), count))
    });
    limit([100_000, 100_001], "limit of 100000 rules", |count| {
        let mut grammar = Grammar::default();
        (0..count).for_each(|_| _ = grammar.add_rule("r".into(), Role::Written, Origin::default()));
        check(grammar)
    });
    limit([500_000, 500_001], "limit of 500000 symbols", |count| {
        check(grammars::parse(&format!("S -> {}", "a ".repeat(count))))
    });
}

#[test]
fn few_states_that_are_large() {
    let build = |length, max_states| {
        let grammar =
            with_tokens(&format!("S -> {}\nW -> w", "W ".repeat(length)), RuleId(2), 8000);
        let options = Options { max_states, ..Options::default() };
        lr_core::analyse(&grammar, options).err()
    };
    assert_eq!(build(200, 100_000), None);
    assert_eq!(build(300, 100_000), Some(TooLarge::Size(20_000_000)));
    assert_eq!(build(300, 200_000), None);
}

#[test]
fn the_work_on_long_look_aheads() {
    let grammar =
        with_tokens("S -> P L y | Q L z\nW -> w\nP -> x\nQ -> x\nL -> L W | W", RuleId(2), 9);
    for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr] {
        let build = |lookahead| {
            lr_core::analyse(&grammar, Options { algorithm, lookahead, max_states: 1000 }).err()
        };
        assert_eq!([build(2), build(8)], [None, Some(TooLarge::Steps(300_000))]);
    }
}

#[test]
fn the_search_for_endless_reductions() {
    // `H` could loop, and `R0` takes 2^depth reductions to match nothing.
    limit([10, 60], "limit of 5000000 steps", |depth| {
        let doubling: String =
            (0..depth).map(|at| format!("R{at} -> R{0} R{0}\n", at + 1)).collect();
        let text = format!("S -> R0 x | h H\nH -> E H y | z\nE -> ε\n{doubling}R{depth} -> ε");
        endless_reductions(&crate::analyse(&grammars::parse(&text), Algorithm::Lalr, 1))
    });
}
