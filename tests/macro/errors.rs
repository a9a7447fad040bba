//! `ParseError`, and the limit on depth.

use lr_grammar::{ErrorKind, ParseError, grammar};

grammar! {
    parser Lists;
    skip r"\s+";
    token NUM = r"[0-9]+";
    token STR = r"'[^']*'";
    pub rule value { n:NUM => _ = n.parse::<u8>()?, STR, "[" values "]", "-" value }
    pub rule values { (), values value }
}

#[track_caller]
fn error(text: &str) -> ParseError {
    Lists::value().parse(text).unwrap_err()
}

#[test]
fn each_kind_has_its_place_and_message() {
    use ErrorKind::{Action, InvalidText, UnexpectedEnd, UnexpectedToken};
    let any = r#"expected "-", "[", NUM or STR, found"#;
    let cases = [
        ("- ]", UnexpectedToken, 2..3, Some("]"), format!(r#"{any} "]""#)),
        ("1 22", UnexpectedToken, 2..4, Some("22"), r#"expected end of input, found "22""#.into()),
        ("-  ", UnexpectedEnd, 3..3, None, format!("{any} end of input")),
        ("- §1", InvalidText, 2..4, None, format!(r#"{any} invalid text "§""#)),
        ("- 'a b", InvalidText, 2..6, None, r#"the input ends inside the token "'a b""#.into()),
        ("- 300 ", Action, 2..5, None, "number too large to fit in target type".into()),
    ];
    for (text, kind, span, found, message) in cases {
        let error = error(text);
        assert_eq!(error.to_string(), format!("1:{}: {message}", span.start + 1));
        assert_eq!((error.kind(), error.span(), error.found()), (kind, span.into(), found));
        assert_eq!((error.message(), error.action_error().is_some()), (message, kind == Action));
    }
}

#[test]
fn expected_tokens_are_in_order_with_the_end_last() {
    let error = Lists::values().parse("1 ]").unwrap_err();
    let expected: Vec<_> = error.expected().map(|e| (e.literal(), e.is_end())).collect();
    let (named, end) = ((None, false), (None, true));
    assert_eq!(expected, [(Some("-"), false), (Some("["), false), named, named, end]);
    assert!(error.expected().is_sorted());
}

#[test]
fn input_is_incomplete_only_if_it_ended_too_early() {
    for text in ["", "-", "[1 [2", "[1 'a"] {
        assert!(error(text).is_incomplete(), "{text}");
    }
    for text in ["[1]]", "[§", "[300", "] ["] {
        assert!(!error(text).is_incomplete(), "{text}");
    }
}

#[test]
fn columns_count_characters_whatever_ends_the_lines() {
    for text in ["[\n\n'é' ]]", "[\r\n\r\n'é' ]]"] {
        assert_eq!(error(text).to_string(), r#"3:6: expected end of input, found "]""#);
    }
}

#[test]
fn a_lone_carriage_return_ends_no_line() {
    let text = "[\r1 ]]";
    assert_eq!(error(text).span().line_column(text), (1, 6));
    assert!(error(text).render("f", text).ends_with("1 | [\u{fffd}1 ]]\n  |      ^"));
}

#[test]
fn a_token_that_a_line_end_cuts_is_named_by_its_start() {
    grammar! { parser Tags; skip " "; token TAG = r"<[<a-z]*>"; pub rule all { TAG* } }
    let cut = r#"the line ends inside the token that starts with "<""#;
    for text in ["<a> <b\n>", "<a> <b\r\n>", "<a> <\n"] {
        let error = Tags::all().parse(text).unwrap_err();
        assert_eq!(error.to_string(), format!("1:5: {cut}"));
        assert_eq!((error.span(), error.is_incomplete()), ((4..5).into(), false));
    }
    assert!(Tags::all().parse("<a>\n").unwrap_err().message().contains("found invalid text"));
    let broken = Tags::all().parse("<a!\n").unwrap_err();
    assert_eq!(broken.to_string(), r#"1:3: the token cannot hold "!""#);
}

#[test]
fn an_unexpected_line_end_is_at_one_place_for_lf_and_crlf() {
    grammar! { parser Lines; skip r"[ \r]"; pub rule line { "a" "b" "\n" } }
    let [lf, crlf] = ["a\n", "a\r\n"].map(|text| {
        let error = Lines::line().parse(text).unwrap_err();
        (error.to_string(), error.render("f", text))
    });
    assert_eq!(lf.0, r#"1:2: expected "b", found "\n""#);
    assert_eq!(lf, crlf);
}

/// The source line and its underline.
fn excerpt(text: &str) -> String {
    error(text).render("f", text).lines().skip(3).collect::<Vec<_>>().join("\n")
}

#[test]
fn render_underlines_the_place() {
    let text = format!("{}1 234 5\r\n6", "\r\n".repeat(9));
    let lines = [
        r#"error: expected end of input, found "234""#,
        "  --> input.txt:10:3",
        "   |",
        "10 | 1 234 5",
        "   |   ^^^",
    ];
    assert_eq!(error(&text).render("input.txt", &text), lines.join("\n"));
    assert_eq!(excerpt("\t1\t2"), "1 |     1    2\n  |          ^");
    assert_eq!(excerpt("'変' '数'"), "1 | '変' '数'\n  |      ^^^^");
    assert_eq!(excerpt("[1"), "1 | [1\n  | - ^\n  | |\n  | this \"[\" is not closed");
    assert_eq!(excerpt("1 'a\nb'"), "1 | 1 'a\n  |   ^^");
    assert_eq!(excerpt("\u{1b}[2J"), "1 | \u{fffd}[2J\n  | ^");
}

#[test]
fn render_shortens_a_long_line() {
    let text = format!("[{0}§{0}]", "1 ".repeat(5000));
    let context = "1 ".repeat(30);
    assert_eq!(excerpt(&text), format!("1 | …{context}§{context}…\n  | {}^", " ".repeat(61)));
}

#[test]
fn an_error_outlives_its_text_and_its_thread() {
    let boxed: Box<dyn std::error::Error + Send + Sync> =
        std::thread::spawn(|| error(&String::from("1 2"))).join().unwrap().into();
    assert_eq!(boxed.downcast_ref(), Some(&error("1 2").clone()));
    assert_ne!(error("1 2"), error("1 3"));
}

#[test]
fn the_depth_is_limited_to_exactly_so_many_symbols() {
    let nested = |symbols: usize| "-".repeat(symbols - 1) + "1";
    assert_eq!(Lists::value().parse(&nested(10_000)), Ok(()));
    assert_eq!(error(&nested(10_001)).kind(), ErrorKind::TooDeep);
    assert_eq!(Lists::value().max_depth(3).parse("--1"), Ok(()));
    let error = Lists::value().max_depth(3).parse("---1").unwrap_err();
    assert_eq!(error.to_string(), "1:4: the input is nested too deeply: the limit is 3 symbols");
    assert_eq!(Lists::values().max_depth(0).parse("").unwrap_err().kind(), ErrorKind::TooDeep);
    assert_eq!(Lists::value().max_depth(usize::MAX).parse(&nested(500_000)), Ok(()));
}

#[test]
fn left_recursion_takes_no_depth() {
    assert_eq!(Lists::values().max_depth(2).parse(&"1 ".repeat(20_000)), Ok(()));
}
