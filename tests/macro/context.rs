//! `#[ignore_case]`, `with`, `soft` and modes.

use lr_grammar::{ErrorKind, Scan, grammar};

use crate::support::failure;

#[test]
fn case_is_ignored_in_all_literals_or_in_one_token() {
    grammar! {
        #[ignore_case] parser All;
        skip " ";
        token ID = r"[A-Za-z]+";
        token HEX = r"0x[0-9]";
        pub rule s -> &str { "show" ID, "été" | HEX }
    }
    assert_eq!(All::s().parse("ShOw Shower"), Ok("Shower"));
    assert_eq!(All::s().parse("ÉtÉ"), Ok("ÉtÉ"));
    assert_eq!(failure(All::s().parse("showx")).0, 0..5);
    assert_eq!(failure(All::s().parse("show SHOW")), (5..9, "ID".into()));
    assert!(All::s().parse("0X1").is_err());
    grammar! {
        parser One;
        #[ignore_case] token "a";
        #[ignore_case] token HEX = r"0x[0-9]";
        pub rule s { "a" "b" HEX }
    }
    assert_eq!(One::s().parse("Ab0X1"), Ok(()));
    assert_eq!(failure(One::s().parse("AB0x1")).0, 1..2);
}

/// Answers as the first character after the opener says.
fn obey(opener: &str, rest: &str) -> Scan {
    assert_eq!(opener, "$$");
    match rest.chars().next() {
        Some(digit @ '0'..='9') => Scan::Take(digit as usize - '0' as usize),
        Some('m') => Scan::Take(usize::MAX),
        Some('!') => Scan::Invalid,
        Some('?') => Scan::Incomplete,
        _ => Scan::Decline,
    }
}

fn until<const END: char>(_: &str, rest: &str) -> Scan {
    rest.find(END).map_or(Scan::Incomplete, |at| Scan::Take(at + 1))
}

grammar! {
    parser Scanned;
    skip "{" with until::<'}'> " ";
    token TAKEN = "$$" with obey;
    token NEVER = "%" with |_, _| Scan::Decline;
    token REST = r"[a-z0-9é]+";
    pub rule all -> Vec<&str> { (TAKEN | NEVER | REST | "$")* }
}

#[test]
fn a_function_takes_more_text_or_declines() {
    assert_eq!(
        Scanned::all().parse("$$3 ab{ $$! }$$0$$1"),
        Ok(vec!["$$3 a", "b", "$$", "0", "$$1"])
    );
    assert_eq!(Scanned::all().parse("$$a$$"), Ok(vec!["$", "$", "a", "$", "$"]));
    assert_eq!(
        failure(Scanned::all().parse("%")),
        (0..1, r#""$" NEVER REST TAKEN end of input"#.into())
    );
}

#[test]
fn a_function_that_fails_or_gives_a_bad_length_is_an_error_at_the_opener() {
    let cases =
        [("a $$!", 4), ("a $$3a", 4), ("a $$2é", 4), ("a $$m", 4), ("a $$? b", 4), ("a { b", 3)];
    for (text, end) in cases {
        let error = Scanned::all().parse(text).unwrap_err();
        assert_eq!(
            (error.kind(), error.span()),
            (ErrorKind::InvalidText, (2..end).into()),
            "{text}"
        );
        assert_eq!(error.is_incomplete(), text.ends_with(" b"), "{text}");
    }
}

#[test]
fn a_soft_operator_splits_where_it_is_not_expected() {
    grammar! {
        parser Angles;
        skip " ";
        token ID = r"[a-z]+";
        token NUM = r"[0-9]+";
        soft ">>";
        pub rule s { "type" t | "eval" e }
        rule t { ID | ID "<" t ">" }
        rule e { NUM | e ">>" NUM }
    }
    assert_eq!(["type a<b<c>>", "eval 8>>1"].map(|text| Angles::s().parse(text)), [Ok(()), Ok(())]);
    assert_eq!(failure(Angles::s().parse("eval 8> >1")), (6..7, r#"">>" end of input"#.into()));
    assert_eq!(failure(Angles::s().parse("type a<b>>")), (9..10, "end of input".into()));
}

#[test]
fn a_soft_keyword_is_a_name_wherever_it_cannot_be_shifted() {
    grammar! {
        parser Soft;
        skip " ";
        token ID = r"[a-z]+";
        soft "from";
        // LALR would reduce `v` on "from" in both of its places.
        pub rule merged -> &str { "(" v "from" => "keyword", "[" v ID }
        pub rule both -> &str { "from" => "keyword", ID => "name" }
        rule v { "1" | "1" "%" }
    }
    assert_eq!(Soft::merged().parse("(1 from"), Ok("keyword"));
    assert_eq!(Soft::merged().parse("[1 from"), Ok("from"));
    assert_eq!(
        ["from", "fromage"].map(|text| Soft::both().parse(text)),
        [Ok("keyword"), Ok("name")]
    );
}

grammar! {
    parser Template;
    skip " ";
    token ID = r"[a-z]+";
    #[push(string)] token "'";
    #[push(main)] token "{";
    #[pop] token "}";
    #[push(comment)] skip "(*";
    mode string {
        token TEXT = r"[^'{|]+";
        #[push(main)] token "{";
        #[pop] token "'";
        #[pop] #[push(flags)] token "|";
    }
    mode flags { #[pop] token FLAGS = r"[a-z]+"; }
    mode comment { #[push(comment)] skip "(*"; #[pop] skip "*)"; skip r"(?s)."; }

    pub rule value -> String {
        name:ID => name.to_uppercase(),
        "{" value "}",
        "'" parts:part* "'" => parts.concat(),
        "'" parts:part* "|" flags:FLAGS => parts.concat() + "/" + flags,
    }
    pub rule stray -> Vec<&str> { ("}" ID)* }
    rule part -> String { text:TEXT => text.into(), "{" value "}" }
}

#[test]
fn modes_nest_and_replace_one_another() {
    let read = |text| Template::value().parse(text).unwrap();
    assert_eq!(read("' a { ' b {{ c }}' } (*d'"), " a  b C (*d");
    assert_eq!(read("{ 'a|xy }"), "a/xy");
    assert_eq!(read("(* a (* ' *) b *) c"), "C");
    assert_eq!(Template::stray().parse("} a } b"), Ok(vec!["a", "b"]));
    assert_eq!(failure(Template::value().parse("'a| x")), (3..4, "FLAGS".into()));
    assert!(Template::value().parse("'a {'b").unwrap_err().is_incomplete());
}
