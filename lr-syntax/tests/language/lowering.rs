//! The productions that operators become.

use crate::read;

/// Each production of `s`, with the token that lends it its precedence.
fn lenders(arms: &str) -> Vec<String> {
    let text = format!(
        r#"parser P; precedence {{ left "+" "-"; left HIGH; }} pub rule s {{ {arms} }}
           #[inline] rule op {{ "+" | "&" }}"#
    );
    let grammar = read(&text).definition.grammar;
    let own = grammar.productions.iter().filter(|each| grammar.rules[each.rule].name == "s");
    own.map(|production| {
        let lender =
            production.precedence_token.map_or("nothing", |token| &grammar.tokens[token].name);
        format!("{} by {lender}", grammar.names(&production.symbols)).replace('"', "")
    })
    .collect()
}

#[test]
fn the_lender_is_the_last_token_that_is_always_there() {
    assert_eq!(lenders("s op s"), ["s + s by +", "s & s by &"]);
    assert_eq!(lenders(r#""+" s "&"?"#), ["+ s & by +", "+ s by +"]);
    assert_eq!(lenders(r#""+" "&"+"#), ["+ &+ by &"]);
    assert_eq!(lenders(r#"("+" | "-")+"#), ["(+ | -)+ by nothing"]);
    assert_eq!(lenders(r#"#[prec(HIGH)] "-" s, s s"#), ["- s by nothing", "s s by nothing"]);
}

#[test]
fn productions_grow_linearly_past_six_optionals() {
    let count = |optionals: usize| {
        let keys: String = (0..optionals).map(|at| format!(r#""k{at}"? "#)).collect();
        let text = format!(r#"parser P; pub rule s {{ "opts" {keys} ";" }}"#);
        read(&text).definition.grammar.productions.len()
    };
    assert_eq!(count(6), 1 + 64);
    assert!(count(24) <= 2 * 24 + 4, "{}", count(24));
}

#[test]
fn actions_that_tails_reorder_get_a_warning_if_they_share_parameters() {
    let warns = |parameters: &str, optionals: usize, last: &str| {
        let keys: String = (0..optionals).map(|at| format!(r#""k{at}"? "#)).collect();
        let text = format!(
            r#"parser P{parameters}; pub rule s {{ i {keys} {last} }} #[inline] rule i {{ "i" => f() }}"#
        );
        read(&text).report.diagnostics().iter().any(|it| it.message.contains("right to left"))
    };
    assert!(warns("(log: &mut Log)", 7, "i"));
    assert!(!warns("(log: &mut Log)", 6, "i"));
    assert!(!warns("(log: &mut Log)", 7, r#""i""#));
    assert!(!warns("", 7, "i"));
}

#[test]
fn tails_for_each_set_of_preferences_count_towards_the_limit() {
    let terms: String = (0..40).map(|at| format!("r{at}? ")).collect();
    let rule = |at| format!(r#"#[inline] rule r{at} {{ #[prefer(shift)] "k{at}" }}"#);
    let text =
        format!("parser P; pub rule s {{ {terms} }} {}", String::from_iter((0..40).map(rule)));
    assert!(crate::errors(&text)[0].1.contains("outgrows the limit"));
}
