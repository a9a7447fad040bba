//! The methods of `Parser`, and of what they give.

use std::ops::Range;

use lr_grammar::*;

grammar! {
    parser Lists;
    skip r"\s+";
    #[name = "a number"]
    #[sample = "7"]
    token NUM = r"[0-9]+";
    pub rule sum -> u32 { n:NUM => n.parse()?, "[" all:sum* "]" => all.iter().sum() }
    pub rule pair -> (&str, &str) { NUM "=" #[missing = "a value is missing"] NUM }
}

#[test]
fn an_error_has_its_place_and_what_could_have_come() {
    let text = "[1\n =]";
    let error: ParseError = Lists::sum().parse(text).unwrap_err();
    assert_eq!((error.span(), error.found()), (Span { start: 4, end: 5 }, Some("=")));
    assert_eq!((error.is_incomplete(), error.action_error()), (false, None));
    let repairs: &[Repair] = error.repairs();
    assert!(repairs.is_empty());

    let expected: Vec<Expected> = error.expected().clone().collect();
    let shown: Vec<String> = expected.iter().map(Expected::to_string).collect();
    assert_eq!(shown, [r#""[""#, r#""]""#, "a number"]);
    assert!(expected.is_sorted());
    assert_eq!((error.expected().len(), error.expected().next_back()), (3, Some(expected[2])));
    let literal: Option<&'static str> = Expected::literal(&expected[0]);
    assert_eq!((literal, expected[2].literal(), expected[2].is_end()), (Some("["), None, false));

    let message: String = error.message();
    assert_eq!(error.to_string(), format!("2:2: {message}"));
    let rendered: String = error.render("a.txt", text);
    assert!([&message, "a.txt:2:2", " =]", "^"].iter().all(|part| rendered.contains(part)));
    assert_eq!(Lists::pair().parse("1 =").unwrap_err().message(), "a value is missing");
}

#[test]
fn each_kind_of_error_has_its_span() {
    let describe = |text| {
        let error = Lists::sum().max_depth(8).parse(text).unwrap_err();
        let kind = match error.kind() {
            ErrorKind::UnexpectedToken => "token",
            ErrorKind::UnexpectedEnd => "end",
            ErrorKind::InvalidText => "text",
            ErrorKind::TooDeep => "deep",
            ErrorKind::Action => "action",
            _ => "a later kind",
        };
        (kind, Range::from(error.span()), error.is_incomplete())
    };
    assert_eq!(describe("1 22"), ("token", 2..4, false));
    assert_eq!(describe("[1"), ("end", 2..2, true));
    assert_eq!(describe("[é]"), ("text", 1..3, false));
    assert_eq!(describe("[9999999999]"), ("action", 1..11, false));
    assert_eq!(describe("[[[[[[[[[[[[").0, "deep");
}

#[test]
fn the_default_depth_is_ten_thousand_and_lists_use_none() {
    let nested = |depth| format!("{}1{}", "[".repeat(depth), "]".repeat(depth));
    assert_eq!(Lists::sum().parse(&nested(9_000)), Ok(1));
    assert_eq!(Lists::sum().parse(&nested(11_000)).unwrap_err().kind(), ErrorKind::TooDeep);
    assert_eq!(Lists::sum().max_depth(8).parse(&format!("[{}]", "1 ".repeat(100))), Ok(100));
}

#[test]
fn partial_input_is_completed_or_parsed_as_a_prefix() {
    let next: Vec<Expected> = Lists::sum().complete("[1");
    assert_eq!(format!("{next:?}"), r#"["[", "]", a number]"#);
    assert!(matches!(Lists::sum().complete("1")[..], [end] if end.is_end()));
    assert_eq!(Lists::sum().complete("]"), []);
    assert_eq!(Lists::sum().parse_prefix("[1 2] and more"), Ok((3, " and more")));
    assert!(Lists::sum().parse_prefix("[1 and more").is_err());
}

#[test]
fn the_applied_repair_gives_the_text_that_has_the_value() {
    for text in ["[1 2", "[1 = 2]", "[[1] 2 = 3 4 5 6"] {
        let (value, errors): (Option<u32>, Vec<ParseError>) = Lists::sum().recover(text);
        assert_eq!(errors[0].span(), Lists::sum().parse(text).unwrap_err().span());
        let mut fixed = text.to_owned();
        for error in errors.iter().rev() {
            assert!((1..=16).contains(&error.repairs().len()));
            let edits: &[Edit] = error.repairs()[0].edits();
            for edit in edits.iter().rev() {
                let inserted: Option<Expected> = edit.inserted();
                let new_text: &'static str = edit.text();
                assert_eq!(inserted.is_none(), new_text.is_empty());
                fixed.replace_range(Range::from(edit.span()), &format!(" {new_text} "));
            }
        }
        assert_eq!(Lists::sum().parse(&fixed), Ok(value.unwrap()), "{text}");
    }
    assert_eq!(Lists::pair().recover("1 =").0, Some(("1", "7")));
    assert_eq!(Lists::sum().recover("[1]"), (Some(1), vec![]));
}

#[test]
fn an_error_production_takes_the_span_of_what_was_dropped() {
    grammar! {
        parser Lines;
        skip " ";
        token NAME = r"[a-z]+";
        pub rule all -> Vec<Result<&str, Span>> { line* }
        rule line -> Result<&str, Span> { name:NAME "=" "1" ";" => Ok(name), e:error ";" => Err(e) }
    }

    let text = "a=1; b==1; c=1;";
    let (value, errors) = Lines::all().recover(text);
    assert_eq!(value.unwrap(), [Ok("a"), Err(Span::from(5..9)), Ok("c")]);
    assert_eq!((errors.len(), errors[0].repairs().len()), (1, 0));
    assert!(Lines::all().parse(text).is_err());
}

#[test]
fn a_tree_spells_its_input_and_runs_no_action() {
    let text = "[9999999999 ]";
    let tree: Tree<'_> = Lists::sum().tree(text).unwrap();
    let root: Node<'_, '_> = tree.root();
    assert_eq!((tree.text(), root.text(), root.span()), (text, text, Span::from(0..13)));
    assert_eq!(root.parent(), None);
    assert!(root.children().all(|child| child.parent() == Some(root)));

    let describe = |node: Node<'_, '_>| -> (char, &'static str) {
        let kind = match node.kind() {
            NodeKind::Rule => 'r',
            NodeKind::Token => 't',
            NodeKind::Skipped => 's',
            _ => '?',
        };
        (kind, Node::name(node))
    };
    let (kinds, names): (String, Vec<_>) = root.descendants().map(describe).unzip();
    assert_eq!(kinds, "rtrtst");
    assert_eq!(names, ["sum", r#""[""#, "sum", "a number", "skipped", r#""]""#]);
    let leaves = root.descendants().filter(|node| node.kind() != NodeKind::Rule);
    assert_eq!(leaves.map(Node::text).collect::<String>(), text);
    assert!(tree.to_string().contains("sum"));
    assert_eq!(Lists::sum().tree("]").unwrap_err().span(), Span::from(0..1));
}

#[test]
fn a_trace_shows_each_step() {
    let trace: Trace<'_> = Lists::sum().trace("1");
    let shown = trace.to_string();
    let steps: Vec<_> = shown.lines().skip(1).collect();
    assert_eq!(steps.len(), 3);
    assert!(steps.iter().zip(["shift", "reduce", "accept"]).all(|(step, it)| step.contains(it)));
    assert!(!Lists::sum().trace("]").to_string().contains("accept"));
}

#[test]
fn a_span_is_two_offsets() {
    const SPAN: Span = Span { start: 5, end: 7 };
    const SIZE: (usize, bool) = (SPAN.len(), SPAN.is_empty());
    let Span { start, end } = SPAN;
    assert_eq!((start..end, SIZE), (SPAN.into(), (2, false)));
    assert_eq!(Span::default(), Span::from(0..0));
    assert!(Span::from(4..9) < SPAN);
    assert_eq!(SPAN.to_string(), "5..7");

    let text = "a\r\néxy";
    assert_eq!((&text[SPAN], &text.to_owned()[SPAN]), ("xy", "xy"));
    assert_eq!(SPAN.line_column(text), (2, 2));
    let rendered: String = SPAN.render("my own", format_args!("a.txt"), text);
    assert!(["my own", "a.txt:2:2", "éxy", "^^"].iter().all(|part| rendered.contains(part)));
}

#[test]
fn parsers_can_be_named_and_kept() {
    grammar! {
        parser Bytes(radix: u32);
        type Error = std::num::ParseIntError;
        token NUM = r"[0-9a-f]+";
        pub rule list -> Vec<u8> { "[" sep<byte, ","> "]" }
        pub rule byte -> u8 { n:NUM => u8::from_str_radix(n, radix)? }
    }

    let plain: Parser<Lists, u32> = Lists::sum();
    let second: Parser<Bytes, u8, std::num::ParseIntError, (u32,), 1> = Bytes::byte(2);
    assert_eq!((plain.parse("1"), plain.parse("2")), (Ok(1), Ok(2)));
    assert_eq!((second.parse("101"), Bytes::list(16).parse("[ff]")), (Ok(5), Ok(vec![255])));
    let Lists = Lists;
}
