//! What reports of conflicts prove and show, on grammars of real size.

use super::File;
use super::conflicts::{macro_errors, source};

const LADDER: &str = include_str!("../../../../tests/cases/conflicts/ladder.rs");
const MODERN: &str = include_str!("../../../../tests/cases/conflicts/modern.rs");

/// `ladder.rs`, with so many levels of operators.
fn ladder(levels: usize) -> String {
    let level = |n: usize| {
        let arms = ["a", "b", "c", "d"].map(|sign| format!("e{n} \"#{n}{sign}\" e{}, ", n + 1));
        format!("rule e{n} {{ {} e{} }}\n", arms.concat(), n + 1)
    };
    let top = &LADDER[..LADDER.find("rule e0").unwrap()];
    let bottom = LADDER[LADDER.find("rule e12").unwrap()..].replace("e12", &format!("e{levels}"));
    format!("{top}{}{bottom}", (0..levels).map(level).collect::<String>())
}

/// The message of each of `lr check`'s reports.
fn messages(text: &str) -> Vec<String> {
    let check = File::new("g.rs", text).json("check");
    let message = |report: &serde_json::Value| report["message"].as_str().unwrap().to_owned();
    check["conflicts"].as_array().unwrap().iter().map(message).collect()
}

#[test]
fn an_ambiguity_is_proved_through_any_number_of_levels() {
    for text in [LADDER.into(), ladder(20), ladder(25)] {
        for message in [&messages(&text)[0], &macro_errors(&text)[0].1] {
            assert!(message.contains("on ID: this grammar is ambiguous"), "{message}");
            assert!(message.contains("input    1 • a ;"), "{message}");
            assert!(message.lines().take(5).all(|line| line.len() < 80), "{message}");
        }
    }
}

#[test]
fn an_ambiguity_is_proved_in_a_table_that_precedence_has_cut() {
    let levels = r#"precedence { right "="; left "||"; left "&&"; left "==" "<" ">"; left "+" "-";
        left "*" "/"; right "!" "=>" "return"; left "." "("; } pub rule file"#;
    let text = MODERN.replace("pub rule file", levels);
    let headline = r#"conflict on "[": this grammar is ambiguous"#;
    assert!(messages(&text).iter().any(|message| message.contains(headline)));
    assert!(macro_errors(&text).iter().any(|(_, message)| message.contains(headline)));
}

#[test]
fn a_reading_that_precedence_rules_out_is_no_proof() {
    // The second reading of `x y + z` would finish `b: "y"` before a "+".
    let rules = |attribute: &str| {
        let items = format!(
            r#"pub rule s {{ p a, q b "+" "z", q "y" "+" "!" }} rule p {{ "x" }} rule q {{ "x" }}
            rule a {{ "y" "+" "z" }} rule b {{ {attribute} "y" }}"#
        );
        messages(&source("", &items)).concat()
    };
    assert!(rules("").contains("this grammar is ambiguous"));
    let cut = rules(r#"#[prefer(shift, "+")]"#);
    assert!(!cut.contains("ambiguous") && cut.contains("x • y + !"), "{cut}");
}

#[test]
fn conflicts_share_a_report_only_with_their_cause() {
    let check = File::new("g.rs", MODERN).json("check");
    let reports = check["conflicts"].as_array().unwrap();
    let tokens_of = |arm: &str| -> Vec<String> {
        let is_of = |it: &&serde_json::Value| it["message"].as_str().unwrap().contains(arm);
        reports.iter().filter(is_of).map(|report| report["tokens"].to_string()).collect()
    };
    let mut of_name = tokens_of("reduce   finish `expr: ID`");
    of_name.sort();
    assert_eq!(of_name[of_name.len() - 2..], [r#"["\"<\""]"#, r#"["\"{\""]"#]);
    assert_eq!(reports.iter().filter(|it| it["tokens"].to_string().contains('*')).count(), 1);
}

#[test]
fn operands_are_names_or_numbers() {
    let items = r#"token TEXT = "'[a-z]*'"; pub rule e { "..", "return", TEXT, e "+" e, NUM }"#;
    assert!(messages(&source("", items))[0].contains("input    1 + 1 • + 1"));
}

#[test]
fn long_examples_are_cut_but_show_where_they_differ() {
    let long = r#""keyword" "#.repeat(40);
    let items = format!(
        r#"pub rule s {{ {long} a {long} "x" {long}, {long} b {long} "y" {long} }} rule a {{ ID }} rule b {{ ID }}"#
    );
    let message = &messages(&source("", &items))[0];
    let lines: Vec<&str> = message.lines().skip(2).take(2).collect();
    assert!(lines[0].contains(" x ") && lines[1].contains(" y "), "{message}");
    assert!(lines.iter().all(|line| line.chars().count() < 150), "{message}");
}

#[test]
fn the_arms_that_use_a_shared_list_there_are_underlined() {
    let places = |text: &str| -> Vec<String> {
        macro_errors(text).into_iter().map(|(place, _)| place.to_owned()).collect()
    };
    let reducing = include_str!("../../../../tests/cases/conflicts/shared_list.rs");
    assert_eq!(places(reducing), [r#""(" sep<e, ","> ")""#, r#""(" e ")""#]);
    let out = File::new("g.rs", reducing).run("check").out;
    assert!(!out.contains("call") && !out.contains("sep1"), "{out}");
    let shifting =
        r#"pub rule s { "[" ID+ "]", "(" ID+ ")", "(" nothing ID "!" } rule nothing { () }"#;
    assert_eq!(places(&source("", shifting)), ["()", r#""(" ID+ ")""#]);
}

#[test]
fn a_variant_is_named_by_its_arm() {
    let message = &messages(include_str!("../../../../tests/cases/conflicts/csv.rs"))[0];
    let arm = r#"finish `file: sep_trailing<sep1<field, ",">, NL>`, when it matches nothing"#;
    assert!(message.contains(arm) && !message.contains("`file: ()`"), "{message}");
    let message = &messages(&source("", r#"pub rule s { "if" s ("else" s)?, ID }"#))[0];
    assert!(message.contains(r#"go on with `s: "if" s ("else" s)?`, with "else""#), "{message}");
    assert!(message.contains(r#"finish `s: "if" s ("else" s)?`, without "else""#), "{message}");
}

#[test]
fn the_compiler_gets_the_whole_report_once() {
    let text = source("", r#"pub rule e { e "+" e, e "*" e, e "-" e, NUM }"#);
    let errors = macro_errors(&text);
    assert_eq!(errors.len(), 3);
    assert!(errors[0].1.contains("the parser can do two things"));
    for (_, error) in &errors[1..] {
        let [headline, rival, help] = error.lines().collect::<Vec<_>>()[..] else {
            panic!("{error}")
        };
        assert_eq!(Some(headline), errors[0].1.lines().next());
        assert!(
            rival.contains(r#"meets `e: e "+" e`"#) && help.contains("precedence {"),
            "{error}"
        );
    }
}
