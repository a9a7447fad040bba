//! Python's layout rule.

use lr_grammar::{ErrorKind, grammar};

use crate::support::failure;

grammar! {
    parser Layout;
    skip r"\s+" r"#[^\r\n]*" r"\\\r?\n" r"(?s)/\*.*?\*/";
    token ID = r"[a-z]+";
    soft "if";
    #[push(string)] token "'";
    #[pop] token "}";
    mode string { token TEXT = r"[^'{]+"; #[push(main)] token "{"; #[pop] token "'"; }
    indentation { newline NL; indent INDENT; dedent DEDENT; ignore_in ("(" ")") ("{" "}"); }

    pub rule tokens -> String { all:any* => all.concat() }
    rule any -> &str {
        ID | TEXT | "(" | ")" | "'" | "{" | "}",
        NL => ";", INDENT => "<", DEDENT => ">",
    }
    pub rule block -> usize { all:line+ => all.iter().sum() }
    rule line -> usize { ID NL | "(" ID* ")" NL => 1, "if" ID NL INDENT n:block DEDENT => n }
}

/// Checks the tokens of each text, with either kind of line end.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (text, tokens) in cases {
        assert_eq!(Layout::tokens().parse(text).as_deref(), Ok(*tokens), "{text:?}");
        let crlf = Layout::tokens().parse(&text.replace('\n', "\r\n")).unwrap();
        assert_eq!(crlf.replace('\r', ""), *tokens, "{text:?}");
    }
}

#[test]
fn blocks_open_and_close_and_the_end_closes_all() {
    check(&[
        ("", ""),
        ("a\n b\n   c\nd\n", "a;<b;<c;>>d;"),
        ("a\n b\n  c", "a;<b;<c;>>"),
        ("a  \n b \n  ", "a;<b;>"),
        (" a\nb", "<a;>b;"),
        ("\u{feff}a\n b", "a;<b;>"),
    ]);
}

#[test]
fn blank_lines_and_comments_give_nothing() {
    check(&[
        ("\n \n# x\n", ""),
        ("a # x\n\n      # y\n b\n# z\n\t\n c # end", "a;<b;c;>"),
        ("a /* x\n y */ b\n  /* z\n*/\nc", "ab;c;"),
        ("a \\\n    b\nc", "ab;c;"),
    ]);
}

#[test]
fn brackets_and_other_modes_join_lines() {
    check(&[
        ("a\n (b\nc # x\n   (\n)) d\n e", "a;<(bc())d;e;>"),
        ("a\n 'b\nc'\n d", "a;<'b\nc';d;>"),
        ("'{a\n  '{\nb}'}'\nc", "'{a'{b}'}';c;"),
        (")\n a", ");<a;>"),
    ]);
}

#[test]
fn indentation_needs_no_skip_even_inside_brackets() {
    grammar! {
        parser Bare;
        indentation { newline NL; indent INDENT; dedent DEDENT; ignore_in ("(" ")"); }
        pub rule s { "a" NL INDENT "(" "a"* ")" NL DEDENT }
    }
    assert_eq!(Bare::s().parse("a\n\t(a\n\t\ta\n )\n"), Ok(()));
    assert_eq!(failure(Bare::s().parse("a\n\t(a a)")).0, 5..6);
}

#[test]
fn tabs_must_mean_the_same_at_any_width() {
    check(&[("a\n\tb\n\t c\n\td\n\x0ce", "a;<b;<c;>d;>e;")]);
    for text in ["a\n\tb\n        c", "a\n    b\n\tc", "a\n        b\n\tc", "a\n  b\n c"] {
        let error = Layout::tokens().parse(text).unwrap_err();
        assert_eq!((error.kind(), error.is_incomplete()), (ErrorKind::InvalidText, false));
        assert_eq!(error.span().line_column(text).0, 3, "{text:?}");
    }
}

#[test]
fn an_error_at_the_end_is_incomplete_input() {
    assert_eq!(Layout::block().parse("if if\n if a\n  b\n  c\nif d\n e"), Ok(3));
    let incomplete = |text| Layout::block().parse(text).unwrap_err().is_incomplete();
    assert_eq!(["if a", "if a\n", "(a\n", "if a\n if b\n", "if"].map(incomplete), [true; 5]);
    assert_eq!(["if a\nb", "if\n", "a\n b"].map(incomplete), [false; 3]);
    assert_eq!(failure(Layout::block().parse("if a\nb")), (5..6, "INDENT".into()));
}

#[test]
fn the_repair_of_a_wrong_dedent_names_the_indentation() {
    let (_, errors) = Layout::block().recover("if a\n    b\n  c\n");
    assert_eq!(errors[0].repairs()[0].to_string(), "delete the uneven indentation");
}
