//! `recover`: repairs, `error` productions and the last resort.

use lr_grammar::{ErrorKind, Scan, Span, grammar};

use crate::support::spaced;

grammar! {
    parser Sums;

    skip r"\s+";
    token NUM = r"[0-9]+";
    token ID = r"[a-z]+";

    pub rule program -> Vec<(&'input str, u32)> { statement* }
    rule statement -> (&'input str, u32) { ID "=" sum ";" }
    rule sum -> u32 {
        a:sum "+" b:operand => a + b,
        operand,
    }
    rule operand -> u32 {
        n:NUM => n.parse()?,
        "(" sum ")",
    }
}

fn first_repairs(text: &str) -> Vec<String> {
    let (_, errors) = Sums::program().recover(text);
    errors.iter().map(|error| error.repairs()[0].to_string()).collect()
}

#[test]
fn repairs_each_error_and_runs_the_actions_on_the_result() {
    let text = "a = 1 + 2\nb = (3 + 4;\nc = = 5; d = 6; §§";
    let (value, errors) = Sums::program().recover(text);
    assert_eq!(value, Some(vec![("a", 3), ("b", 7), ("c", 5), ("d", 6)]));
    assert_eq!(
        first_repairs(text),
        [r#"insert ";" after "2""#, r#"insert ")" after "4""#, r#"delete "=""#, r#"delete "§§""#]
    );
    assert_eq!(errors[0].repairs()[0].edits()[0].span(), Span { start: 9, end: 9 });
    assert!(
        errors[0]
            .render("in", text)
            .ends_with("  | ^\n  = help: insert \";\" after \"2\" on line 1")
    );
    assert_eq!(errors[3].kind(), ErrorKind::InvalidText);
}

#[test]
fn an_inserted_token_has_its_shortest_text() {
    assert_eq!(Sums::program().recover("a = ;").0, Some(vec![("a", 1)]));
}

#[test]
fn a_failed_action_loses_the_value_but_not_the_later_errors() {
    let (value, errors) = Sums::program().recover("a = 99999999999; b = 1");
    let kinds: Vec<_> = errors.iter().map(|error| error.kind()).collect();
    assert_eq!((value, kinds), (None, vec![ErrorKind::Action, ErrorKind::UnexpectedEnd]));
}

grammar! {
    parser Yacc;

    skip r"\s+";
    token NUM = r"[0-9]+";
    token ID = r"[a-z]+";

    pub rule program -> Vec<String> { statement* }
    rule statement -> String {
        name:ID "=" NUM ";" => name.into(),
        "{" inner:program "}" => inner.join(" "),
        e:error ";" => e.to_string(),
    }
}

#[test]
fn an_error_production_stands_for_what_was_popped_and_skipped() {
    let (value, errors) = Yacc::program().recover("a=1; b==2; c=3;");
    assert_eq!(value.unwrap(), ["a", "5..9", "c"]);
    assert_eq!(
        errors.iter().map(|error| error.span()).collect::<Vec<_>>(),
        [Span { start: 7, end: 8 }]
    );
    for text in ["{ a=", "} } }"] {
        let (_, errors) = Yacc::program().recover(text);
        assert_eq!(errors[0].span(), Yacc::program().parse(text).unwrap_err().span());
    }
}

#[test]
fn errors_soon_after_an_error_production_go_unreported() {
    let count = |text| Yacc::program().recover(text).1.len();
    assert_eq!((count("a==1; =; b=2;"), count("a==1; b=2; =;")), (1, 2));
}

#[test]
fn repair_takes_over_if_nothing_can_follow_error() {
    let (value, errors) = Yacc::program().recover("a=1; b=2");
    assert_eq!(value.unwrap(), ["a", "b"]);
    assert_eq!(errors[0].repairs()[0].to_string(), r#"insert ";" after "2""#);
}

#[test]
fn a_bare_error_skips_to_whatever_can_follow() {
    grammar! {
        parser Bare;
        skip r"\s+";
        token NUM = r"[0-9]+";
        token ID = r"[a-z]+";
        pub rule program -> String { all:statement* => all.concat() }
        rule statement -> String { name:ID "=" NUM ";" => name.into(), "{" program "}", error => "?".into() }
    }
    for (text, value, at) in [("a=1; b==2; c=3;", "a?c", 7), ("{ a=", "a", 4), ("} } }", "?", 0)] {
        let (found, errors) = Bare::program().recover(text);
        assert_eq!((found.as_deref(), errors.len(), errors[0].span().start), (Some(value), 1, at));
    }
}

#[test]
fn a_with_token_is_inserted_only_if_it_has_a_sample() {
    fn line(_: &str, rest: &str) -> Scan {
        Scan::Take(rest.find('\n').unwrap_or(rest.len()))
    }
    grammar! {
        parser Samples;
        #[sample = "nobody"] token ID = r"[a-z]+";
        #[sample = "#?"] token NOTE = "#" with line;
        token RAW = "%" with line;
        pub rule noted -> (&str, &str, Span) { "@" a:ID b:NOTE => (a, b, span!(b)) }
        pub rule raw { "@" RAW }
    }
    assert_eq!(Samples::noted().recover("@").0, Some(("nobody", "#?", Span { start: 1, end: 1 })));
    let (value, errors) = Samples::raw().recover("@");
    assert_eq!((value, errors.len(), errors[0].repairs()), (None, 1, &[][..]));
}

#[test]
fn the_users_tokens_are_inserted_if_they_have_a_sample_or_no_value() {
    grammar! {
        parser Own(default: i64);
        type Token = &'input str;
        token ";" = (";");
        token "=" = ("=");
        #[sample = default] token NUM -> i64 = word if word.parse::<i64>().is_ok() => word.parse().unwrap();
        token ID -> String = word if word.starts_with(char::is_lowercase) => word.into();
        pub rule all -> Vec<(String, i64)> { (ID "=" #[missing = "no number"] NUM ";")+ }
    }
    let lex = |word| if word == "§" { Err(()) } else { Ok(word) };
    let recover = |text| Own::all(7).recover_tokens(spaced(text, lex));
    let (value, errors) = recover("a = ; b = 1 c = 2 § ; d = 3 ? ;");
    let names = ["a", "b", "c", "d"].map(String::from);
    assert_eq!(value, Some(names.into_iter().zip([7, 1, 2, 3]).collect()));
    assert_eq!(errors[0].to_string(), "4..5: no number");
    let repairs: Vec<_> = errors.iter().map(|error| error.repairs()[0].to_string()).collect();
    assert_eq!(
        repairs,
        ["insert NUM", r#"insert ";""#, "delete an unknown token", "delete an unknown token"]
    );
    assert_eq!(recover("= 1 ;").0, None);
}

#[test]
fn a_guard_that_changes_its_mind_cannot_keep_recovery_going() {
    grammar! {
        parser Fickle(flips: &mut usize);
        type Token = char;
        token ";" = ';';
        token EVEN -> char = c @ 'x' if flips.is_multiple_of(2) => c;
        token ODD -> char = c @ 'x' => c;
        pub rule all { pairs ODD, pairs flip EVEN }
        rule pairs { (), pairs flip flip }
        rule flip { ";" => { *flips += 1; assert!(*flips < 1000) } }
    }
    for text in ["x", "; x", "x x x", "; ; x ; x"] {
        let tokens = || spaced(text, |word| word.chars().next().unwrap());
        let (_, errors) = Fickle::all(&mut 0).recover_tokens(tokens());
        let first = Fickle::all(&mut 0).parse_tokens(tokens()).unwrap_err();
        assert_eq!(errors[0].span(), first.span(), "{text}");
        assert!(errors.is_sorted_by(|a, b| a.span().start < b.span().start), "{errors:?}");
    }
}
