//! `#[fallback]` and `#[cause]`: what actions make of errors during `recover`.

use std::rc::Rc;

use lr_grammar::{ErrorKind, ParseError, Span, grammar};

use crate::support::spaced;

grammar! {
    parser Lets(log: &mut Vec<String>);

    skip r"\s+";
    token NUM = r"[0-9]+";
    token ID = r"[a-z]+";
    precedence { left "+"; }

    pub rule program -> String { all:statement* => all.join(" ") }
    rule statement -> String {
        name:ID "=" value:expr ";" => { log.push(name.into()); format!("{name}={value}") },
        "!" n:byte ";" => n,
        "@" n:or_zero<byte> check ";" => n,
    }
    #[fallback = format!("<{}>", span!())]
    rule expr -> String {
        a:expr "+" b:expr => format!("{a}+{b}"),
        byte,
        "(" expr ")",
        "[" all:sep<byte, ","> "]" => all.join(","),
        "{" all:small+ "}" => all.concat(),
        "-" n:small => n,
    }
    rule byte -> String { n:NUM => n.parse::<u8>()?.to_string() }
    #[inline]
    rule small -> String { n:NUM => n.parse::<i8>()?.to_string() }
    #[fallback = "0".into()]
    rule or_zero<X> -> X { X }
    #[fallback = log.push("unchecked".into())]
    rule check { (), "?" byte }
}

/// The value, and the text of each failed action.
fn recover(text: &str) -> (Option<String>, Vec<&str>) {
    let (value, errors) = Lets::program(&mut Vec::new()).recover(text);
    let failed = errors.iter().filter(|error| error.kind() == ErrorKind::Action);
    (value, failed.map(|error| &text[error.span()]).collect())
}

#[test]
fn the_nearest_fallback_stands_for_a_failed_action() {
    for (text, value, failed) in [
        ("a=1+256; b=300+2;", "a=1+<4..7> b=<11..14>+2", &["256", "300"][..]),
        ("a=1+-200; b=2;", "a=1+<4..8> b=2", &["200"]),
        ("a=7+[1,256,3,257]+8;", "a=7+<4..17>+8", &["256", "257"]),
        ("a=[1,2]+{1 200 3}+{4 5};", "a=1,2+<8..17>+45", &["200"]),
        ("a={200 1}; b={2};", "a=<2..9> b=2", &["200"]),
        ("@256; @7;", "0 7", &["256"]),
    ] {
        assert_eq!(recover(text), (Some(value.into()), failed.into()), "{text}");
        let error = Lets::program(&mut Vec::new()).parse(text).unwrap_err();
        assert_eq!(&text[error.span()], failed[0]);
    }
}

#[test]
fn a_failure_outside_all_fallbacks_loses_the_value_but_actions_go_on() {
    let log = &mut Vec::new();
    let (value, errors) = Lets::program(log).recover("a=1; !256; b=2; @1?300; @2;");
    assert_eq!((value, errors.len()), (None, 2));
    assert_eq!(log, &["a", "b", "unchecked"]);
}

#[test]
fn a_missing_rule_is_its_fallback() {
    assert_eq!(recover("a=; b=2;"), (Some("a=<2..2> b=2".into()), vec![]));
    assert_eq!(recover("a=(1+2;"), (Some("a=1+2".into()), vec![]));
    assert_eq!(recover("a=(); b=2;").0.unwrap(), "a=<3..3> b=2");
}

#[test]
fn an_action_that_fails_on_a_sample_adds_no_error() {
    grammar! {
        parser Names;
        token ID = r"[a-z]+";
        pub rule call -> u8 { "(" value ")" }
        #[fallback = 9]
        rule value -> u8 { known }
        rule known -> u8 { name:ID => if name == "one" { 1 } else { Err("unknown")? } }
    }
    let (value, errors) = Names::call().recover("()");
    assert_eq!((value, errors.len()), (Some(9), 1));
}

#[test]
fn a_fallback_that_fails_leaves_it_to_the_next() {
    grammar! {
        parser Twice;
        token NUM = r"[0-9]+";
        #[fallback = -1]
        pub rule outer -> i32 { n:inner => n.into() }
        #[fallback = "none".parse()?]
        rule inner -> u8 { n:NUM => n.parse()? }
    }
    let (value, errors) = Twice::outer().recover("256");
    assert_eq!((value, errors.len()), (Some(-1), 2));
}

#[test]
fn values_stay_in_step_and_are_all_dropped_on_any_input() {
    grammar! {
        parser Counted(item: &Rc<()>);
        type Token = char;
        token "1" = '1';
        token "!" = '!';
        token "(" = '(';
        token ")" = ')';
        token ";" = ';';
        pub rule all -> Vec<Vec<Rc<()>>> { (group ";")* }
        #[fallback = Vec::new()]
        rule group -> Vec<Rc<()>> {
            "(" leaf+ ")",
            "(" a:group ";" b:group ")" => [a, b].concat(),
            "(" error ")" => Vec::new(),
        }
        #[inline]
        rule leaf -> Rc<()> { "1" => Rc::clone(item), "!" => Err("bang")? }
    }
    let mut random = fastrand::Rng::with_seed(1);
    let mut saved = 0;
    for _ in 0..500 {
        let mut text: Vec<char> = "(11);((1);(111));(1);".chars().collect();
        for _ in 0..random.usize(1..5) {
            let at = random.usize(..text.len());
            text[at] = random.choice("!!!!1();".chars().collect::<Vec<_>>()).unwrap();
        }
        let item = Rc::new(());
        let tokens = text.iter().enumerate().map(|(at, &token)| (token, at..at + 1));
        let (value, errors) = Counted::all(&item).recover_tokens(tokens);
        let kept: usize = value.iter().flatten().map(Vec::len).sum();
        assert_eq!(Rc::strong_count(&item), 1 + kept, "{text:?}");
        assert!(value.is_some(), "{text:?}");
        saved += usize::from(errors.iter().any(|error| error.kind() == ErrorKind::Action));
    }
    assert!(saved > 100, "only {saved} inputs have a failed action");
}

#[test]
fn an_error_arm_sees_its_own_error() {
    grammar! {
        parser Blocks;
        skip r"\s+";
        token NUM = r"[0-9]+";
        pub rule all -> Vec<(Span, ParseError)> { all:item* => all.concat() }
        rule item -> Vec<(Span, ParseError)> {
            NUM "=" NUM ";" => Vec::new(),
            #[cause(why)] skipped:error ";" => vec![(skipped, why.clone())],
            "<" outer:broken "{" inner:all "}" => [vec![outer], inner].concat(),
        }
        #[inline]
        rule broken -> (Span, ParseError) { #[cause(why)] skipped:error => (skipped, why.clone()) }
    }
    let (value, errors) = Blocks::all().recover("1==2; 3=4;\n< 5 { 6=7; 8 8; }");
    let (spans, seen): (Vec<_>, Vec<_>) = value.unwrap().into_iter().unzip();
    assert_eq!(spans, [0..4, 13..14, 22..25].map(Span::from));
    assert_eq!(seen, errors);
    assert!(seen[2].to_string().starts_with("2:14: "));
    assert_eq!(Blocks::all().parse("1=2;"), Ok(Vec::new()));
}

#[test]
fn an_error_arm_sees_the_error_of_the_lexer() {
    grammar! {
        parser Own;
        type Token = &'input str;
        type Error = String;
        type TokenError = String;
        token ";" = (";");
        pub rule one -> Option<String> { #[cause(why)] error ";" => why.action_error().cloned() }
    }
    let lex = |word| if word == ";" { Ok(word) } else { Err(format!("bad {word}")) };
    let (value, errors) = Own::one().recover_tokens(spaced("a b ;", lex));
    assert_eq!((value, errors.len()), (Some(Some("bad a".into())), 2));
}
