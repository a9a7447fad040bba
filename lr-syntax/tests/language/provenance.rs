//! What each production remembers of the source, and the edits that are made through that.

use lr_core::conflict::{Edit, Line, Member, Reader};
use lr_core::grammar::{Associativity, Choice, Grammar, PreferenceKind};
use lr_core::{Origin, ProductionId, RuleId, with_ids};
use lr_syntax::provenance::Source;
use lr_syntax::{AsMacro, Read};

use crate::read;

fn production(grammar: &Grammar, quoted: &str) -> ProductionId {
    let mut all = grammar.live_productions();
    all.find(|&(id, _)| grammar.quote(id) == format!("`{quoted}`")).expect(quoted).0
}

fn rule(grammar: &Grammar, name: &str) -> RuleId {
    with_ids(&grammar.rules).find(|(_, rule)| rule.name == name).expect(name).0
}

fn source<'r>(read: &'r Read, quoted: &str) -> &'r Source {
    &read.lowered.provenance.productions[production(&read.definition.grammar, quoted)]
}

/// Each binding of a production, with a symbol that it names.
fn bindings(read: &Read, quoted: &str) -> Vec<String> {
    let bound = source(read, quoted).bindings.iter().map(|it| {
        let elements = &read.lowered.resolved.alternatives[it.alternative].sequence.elements;
        format!("{} {}", elements[it.element].binding.as_ref().unwrap(), it.symbol)
    });
    bound.collect()
}

#[test]
fn bindings_are_found_through_optionals_and_inline_rules() {
    let read = read(
        r#"parser P; pub rule s { "x", first:"a"? pair:pair last:"d" => () }
           #[inline] rule pair { "b" inner:"c" => () }"#,
    );
    let long = r#"s: "a" "b" "c" "d""#;
    assert_eq!(bindings(&read, long), ["first 0", "inner 2", "pair 2", "last 3"]);
    let short = r#"s: "b" "c" "d""#;
    assert_eq!(bindings(&read, short), ["inner 1", "pair 1", "last 2"]);
    let arms = [r#"s: "x""#, long, short].map(|quoted| source(&read, quoted).arm.unwrap());
    let written = &read.lowered.resolved.rules[0_usize].arms;
    assert_eq!(arms, [written[0], written[1], written[1]]);
}

#[test]
fn a_tail_knows_its_arm_and_its_bindings() {
    let keys: String = (0..7).map(|at| format!(r#""k{at}"? "#)).collect();
    let read = read(&format!(r#"parser P; pub rule s {{ "x", {keys} end:";" => () }}"#));
    let tail = r#"";": ";""#;
    assert_eq!(bindings(&read, tail), ["end 0"]);
    assert_eq!(source(&read, tail).arm, Some(read.lowered.resolved.rules[0_usize].arms[1]));
}

#[test]
fn each_use_of_a_shared_list_has_its_own_place() {
    let read = read(
        r#"parser P; pub rule s {
           "a" "x"+,
           "b" "x"*,
           "c" same<"x"+>,
           "d" same<"x"+> }
           #[inline] rule same<X> { X }"#,
    );
    let line = |origin: Origin| read.report.place(origin).first.start().line;
    let lines = ["a", "b", "c", "d"]
        .map(|first| line(source(&read, &format!(r#"s: "{first}" "x"+"#)).places[1]));
    assert_eq!(lines, [2, 3, 4, 5]);
    assert_eq!(source(&read, r#""x"+: "x""#).arm, None);
}

/// The productions, with all that settles their conflicts.
fn settling(grammar: &Grammar) -> Vec<String> {
    let shown = grammar.live_productions().map(|(id, production)| {
        let choices: Vec<_> = production.preferences.iter().map(|it| it.choice).collect();
        format!("{} {:?} {choices:?}", grammar.quote(id), production.level)
    });
    shown.collect()
}

#[test]
fn edits_give_the_grammar_that_typing_them_gives() {
    let before = read(r#"parser P; pub rule e { e op e, "n" } rule op { "+", "*" }"#);
    let after = read(
        r#"parser P; pub rule e { e op e, #[prefer(shift)] "n" } #[inline] rule op { "+", "*" }
           precedence { left "+"; }"#,
    );
    let grammar = &before.definition.grammar;
    let plus = with_ids(&grammar.tokens).find(|(_, token)| token.name == r#""+""#).unwrap().0;
    let edits = [
        Edit::Inline(grammar.rules[rule(grammar, "op")].origin),
        Edit::Precedence(vec![Line {
            old: None,
            associativity: Associativity::Left,
            added: vec![Member::Token(plus)],
        }]),
        Edit::Preference {
            arm: grammar.productions[production(grammar, r#"e: "n""#)].origin,
            kind: PreferenceKind::Prefer,
            choice: Choice::Shift,
            tokens: Vec::new(),
        },
    ];
    for reader in [&before.lowered as &dyn Reader, &AsMacro] {
        let edited = reader.edited(grammar, &edits).unwrap();
        assert_eq!(settling(&edited), settling(&after.definition.grammar));
    }
}

#[test]
fn an_edit_that_would_be_an_error_gives_no_grammar() {
    let read = read(r#"parser P; pub rule s { nest "x"+ } rule nest { "(" nest ")", "n" }"#);
    let grammar = &read.definition.grammar;
    for name in ["nest", r#""x"+"#] {
        assert!(
            read.lowered
                .edited(grammar, &[Edit::Inline(grammar.rules[rule(grammar, name)].origin)])
                .is_none()
        );
    }
}
