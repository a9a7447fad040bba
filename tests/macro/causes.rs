//! Errors whose cause lies before the token at which they show.

use lr_grammar::{ErrorKind, ParseError, Scan, Span, grammar};

grammar! {
    parser Script;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token NUM = r"[0-9]+";
    #[name = "a string"]
    token STR = r#""([^"\\\n]|\\[n"\\])*""#;
    precedence { left "+"; }

    pub rule file -> Vec<&str> { statement* }
    rule statement -> &str {
        "let" name:NAME "=" expr => name,
        name:NAME "(" sep<expr, ","> ")" => name,
        "function" name:NAME "(" ")" statement* "end" => name,
        "if" expr "then" statement* ("else" statement*)? "end" => "if",
    }
    rule expr { NAME, NUM, STR, "...", "[" sep<expr, ","> "]", expr "+" expr }
}

/// The only error of `text`, which is also that of `parse`, and the text as it is repaired.
#[track_caller]
fn mended(text: &str) -> (ParseError, String) {
    let (value, mut errors) = Script::file().recover(text);
    assert_eq!(errors.len(), 1, "{errors:?}");
    let error = errors.remove(0);
    let first = Script::file().parse(text).unwrap_err();
    assert_eq!((first.to_string(), first.unclosed()), (error.to_string(), error.unclosed()));
    let mut mended = text.to_owned();
    for edit in error.repairs()[0].edits().iter().rev() {
        let is_word = edit.span().is_empty() && edit.text() == "end";
        let text = if is_word { " end" } else { edit.text() };
        mended.replace_range(edit.span().start..edit.span().end, text);
    }
    assert_eq!(Script::file().parse(&mended).ok(), value, "{mended}");
    (error, mended)
}

#[test]
fn a_misspelt_keyword_is_named_and_replaced() {
    let (error, text) = mended("lte x = 1");
    assert_eq!((error.span(), text.as_str()), ((4..5).into(), "let x = 1"));
    let shown = r#"error: "lte" looks like a misspelt "let"
 --> f:1:5
  |
1 | lte x = 1
  | --- ^
  | |
  | did you mean "let"?
  = help: replace "lte" with "let""#;
    assert_eq!(error.render("f", "lte x = 1"), shown);
    for keyword in ["fucntion", "functon", "functions"] {
        assert_eq!(mended(&format!("{keyword} f() g() end")).1, "function f() g() end");
    }
    assert_eq!(mended("if a then f() esle g() end").1, "if a then f() else g() end");
}

#[test]
fn a_name_like_a_keyword_is_not_blamed_for_another_mistake() {
    let (error, text) = mended("lte(1 2) g()");
    assert_eq!((error.message().contains("misspelt"), &text[..4]), (false, "lte("));
}

#[test]
fn indentation_tells_which_opener_lacks_its_closer() {
    let text = "function a()\n  if x then\n    y()\n  z()\nend\nfunction b()\nend\n";
    let (error, mended_text) = mended(text);
    assert_eq!(mended_text, text.replace("y()", "y() end"));
    assert_eq!(Script::file().recover(text).0.unwrap(), ["a", "b"]);
    assert_eq!(error.unclosed(), Some((15..17).into()));
    let shown = error.render("f", text);
    assert!(shown.contains("2 |   if x then\n  |   -- this \"if\" is not closed"), "{shown}");
    assert!(shown.ends_with(r#"help: insert "end" after "()" on line 3"#), "{shown}");
}

#[test]
fn each_missing_closer_is_an_error_of_its_own() {
    let text = "function a()\n  x()\nfunction b()\n  y()\nfunction c()\n  z()\nend\n";
    let (value, errors) = Script::file().recover(text);
    assert_eq!(value.unwrap(), ["a", "b", "c"]);
    let openers: Vec<_> = errors.iter().map(|error| error.unclosed().unwrap().start).collect();
    assert_eq!(openers, [0, 19]);
}

#[test]
fn each_function_that_has_lent_its_closer_is_left_alone() {
    let function = "function f()\n  if a then\n    b()\nend\n";
    let text = function.repeat(2);
    let (value, errors) = Script::file().recover(&text);
    assert_eq!(value.unwrap(), ["f", "f"]);
    let openers: Vec<_> = errors.iter().map(|error| error.unclosed().unwrap().start).collect();
    assert_eq!(openers, [15, 15 + function.len()]);
}

#[test]
fn a_closer_of_an_outer_pair_shows_the_inner_one() {
    assert_eq!(mended("f([1, 2)").0.unclosed(), Some((2..3).into()));
    assert_eq!(mended("f([1, 2] 3)").0.unclosed(), None);
}

#[test]
fn a_closing_quote_is_put_where_the_rest_parses() {
    assert_eq!(mended("f(\"one two)\ng()").1, "f(\"one two\")\ng()");
    let (error, _) = mended("f(\"one, \"two\")\ng()");
    assert_eq!(error.message(), "a string lacks its closing quote");
    assert_eq!(error.unclosed(), Some((2..3).into()));
}

#[test]
fn a_broken_string_is_blamed_where_it_breaks_and_counts_as_a_string() {
    grammar! {
        parser Lists;
        skip r"\s+";
        #[sample = "\"?\""]
        token STR = r#""([^"\\\n]|\\[n"\\])*""#;
        pub rule all -> Vec<(&str, Span)> { sep<text, ","> }
        rule text -> (&str, Span) { text:STR => (text, span!()) }
    }
    let (value, errors) = Lists::all().recover(r#""one \q two", "three""#);
    assert_eq!(value.unwrap(), [("\"?\"", (0..12).into()), ("\"three\"", (14..21).into())]);
    let found: Vec<_> = errors.iter().map(|error| (error.kind(), error.span())).collect();
    assert_eq!(found, [(ErrorKind::InvalidText, (5..7).into())]);
}

#[test]
fn a_repair_inserts_the_plainest_thing() {
    assert_eq!(mended("let x = 1 +").0.repairs()[0].to_string(), r#"insert NAME after "+""#);
}

#[test]
fn an_inserted_bracket_ends_ignore_in() {
    grammar! {
        parser Lines;
        skip r"[ \t]+";
        token ID = r"[a-z]+";
        indentation { newline NL; indent IN; dedent DE; ignore_in ("(" ")"); }
        pub rule all -> Vec<()> { line* }
        rule line { ID "=" value NL, "if" value ":" NL IN line+ DE }
        rule value { ID, "(" value ")" }
    }
    let (value, errors) = Lines::all().recover(&format!("a = (b\n{}", "c = d\n".repeat(1000)));
    assert_eq!((value.unwrap().len(), errors.len()), (1001, 1));
    assert_eq!(errors[0].unclosed(), Some((4..5).into()));
}

#[test]
fn an_inserted_quote_leaves_its_mode() {
    grammar! {
        parser Modes;
        skip r"\s+";
        token ID = r"[a-z]+";
        #[push(string)] token "\"";
        mode string { token TEXT = r#"[^"\r\n]+"#; #[pop] token "\""; }
        pub rule all -> Vec<&str> { (ID "=" value ";")* }
        rule value { ID, "\"" TEXT "\"" }
    }
    let text = format!("x = y;\na = \"oops;\n{}e = = f;\n", "c = d;\n".repeat(100));
    let (value, errors) = Modes::all().recover(&text);
    assert_eq!((value.unwrap().len(), errors.len()), (103, 2));
    assert_eq!(errors[0].repairs()[0].to_string(), r#"insert "\"" after "oops""#);
}

#[test]
fn no_repair_deletes_the_rest_of_the_text() {
    grammar! {
        parser Nested;
        skip r"\s+";
        token NUM = r"[0-9]+";
        pub rule value { NUM, "[" sep<value, ","> "]" }
    }
    let text = format!("[[1]],\n{}[1]]", "[1, 2],\n".repeat(5000));
    let (_, errors) = Nested::value().recover(&text);
    let repairs: Vec<_> = errors.iter().map(|error| error.repairs()[0].to_string()).collect();
    assert_eq!(repairs, [r#"delete "]""#]);
}

#[test]
fn input_that_just_stops_is_closed_at_any_depth() {
    for depth in [0, 1, 3, 10, 1000] {
        let text = format!("function a() {}f([[1 +", "if c then ".repeat(depth));
        let (value, errors) = Script::file().recover(&text);
        assert_eq!((value, errors.len()), (Some(vec!["a"]), 1), "{depth}");
        assert!(errors[0].render("f", &text).len() < 500);
    }
}

#[test]
fn an_opener_is_found_among_tokens_of_a_users_lexer() {
    grammar! {
        parser Own;
        type Token = char;
        token "(" = '(';
        token ")" = ')';
        pub rule all { ("(" all ")")* }
    }
    let tokens = || "()(()".chars().enumerate().map(|(at, it)| (it, at..at + 1));
    assert_eq!(Own::all().parse_tokens(tokens()).unwrap_err().unclosed(), Some((2..3).into()));
    assert_eq!(Own::all().recover_tokens(tokens()).1[0].unclosed(), Some((2..3).into()));
}

#[test]
fn a_comment_that_never_ends_is_blamed_on_its_opener() {
    fn comment(_opener: &str, rest: &str) -> Scan {
        rest.find("*)").map_or(Scan::Incomplete, |end| Scan::Take(end + 2))
    }
    grammar! { parser Words; skip " " "(*" with comment; pub rule all { "x"* } }
    let (_, errors) = Words::all().recover("x (* x\n( x");
    let found: Vec<_> = errors.iter().map(|error| (error.span(), error.is_incomplete())).collect();
    assert_eq!(found, [((2..4).into(), true)]);
    assert_eq!(errors[0].repairs(), []);
}
