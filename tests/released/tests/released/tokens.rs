//! The built-in lexer: `token`, `skip`, `soft`, `mode` and `indentation`, and their attributes.

use lr_grammar::*;

#[test]
fn the_longest_match_wins_and_then_a_literal_or_the_priority() {
    grammar! {
        parser Words;
        skip " ";
        #[ignore_case] #[priority(2)] skip r"rem[a-z]*";
        token ID = r"[a-z]+";
        #[priority(1)] #[ignore_case] token HEX = r"x[0-9a-f]";
        token NUM = r"[0-9]+(\.[0-9]+)?";
        token QUOTED = r"<.*?>";
        token ARROW = "->";
        #[ignore_case] token "end";
        pub rule all -> String { letters:letter* => letters.into_iter().collect() }
        rule letter -> char {
            ID => 'i', HEX => 'h', NUM => 'n', QUOTED => 'q', ARROW => 'a', ".." => '.', "end" => 'e',
        }
    }

    let letters = Words::all().parse("End ends REMark remark xa XF 1..2 <a> <b> ->");
    assert_eq!(letters.unwrap(), "eihhn.nqqa");
}

fn bracketed(matched: &str, rest: &str) -> Scan {
    assert!(matched.ends_with('['));
    match rest.find(']') {
        _ if rest.starts_with(' ') => Scan::Decline,
        _ if rest.starts_with('!') => Scan::Invalid,
        Some(at) => Scan::Take(at + 1),
        None => Scan::Incomplete,
    }
}

#[test]
fn a_function_reads_on_after_an_opener() {
    grammar! {
        parser Raw;
        skip " ";
        skip "#[" with bracketed;
        #[sample = "r[]"] token RAW = "r[" with bracketed;
        pub rule all -> Vec<&str> { (RAW | "r" | "[")* }
    }

    assert_eq!(Raw::all().parse("r[a b] #[c] r[ "), Ok(vec!["r[a b]", "r", "["]));
    for (text, span, is_incomplete) in [(" r[a", 1..3, true), (" r[!]", 1..3, false)] {
        let error = Raw::all().parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidText, Span::from(span)));
        assert_eq!(error.is_incomplete(), is_incomplete);
    }
}

#[test]
fn soft_tokens_exist_only_where_they_are_expected() {
    grammar! {
        #[ignore_case]
        parser Query;
        skip " ";
        token ID = r"[a-z]+";
        soft "from" ">>";
        pub rule query -> (Vec<&str>, &str) { "select" sep1<ID, ","> "from" ID }
        pub rule depth -> u8 { ID => 0, "<" n:depth ">" => n + 1, ">>" => 9 }
    }

    assert_eq!(Query::query().parse("SELECT from, a From b"), Ok((vec!["from", "a"], "b")));
    assert_eq!(Query::depth().parse("<<a>>"), Ok(2));
    assert_eq!(Query::depth().parse(">>"), Ok(9));
}

#[test]
fn modes_and_indentation_go_together() {
    grammar! {
        parser Outline;
        skip r"\s+" r"#.*";
        token WORD = r"[a-z]+";
        #[push(string)] token "\"";
        #[pop] token "}";
        #[push(comment)] skip "/*";
        mode string {
            token TEXT = r#"[^"{]+"#;
            #[push(main)] token "{";
            #[pop] token "\"";
        }
        mode comment { skip r"[^*]+"; #[pop] skip "*/"; }
        indentation { newline NL; indent INDENT; dedent DEDENT; ignore_in ("(" ")") ("[" "]"); }

        pub rule lines -> String { lines:line+ => lines.join("; ") }
        rule line -> String {
            value NL,
            head:value ":" NL INDENT body:lines DEDENT => format!("{head} [{body}]"),
        }
        rule value -> String {
            word:WORD => word.to_uppercase(),
            "(" values:value* ")" | "[" values:value* "]" => values.join("+"),
            "\"" parts:part* "\"" => parts.concat(),
        }
        rule part -> String { text:TEXT => text.to_owned(), "{" value "}" }
    }

    let text = "greet: /* all */\n    \"hi, {name}!\"\n\n # note\n    (a\n  [b\n])\nend";
    assert_eq!(Outline::lines().parse(text).unwrap(), "GREET [hi, NAME!; A+B]; END");
    let error = Outline::lines().parse("a:\n    b\n  c").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidText);
}

#[test]
fn push_and_pop_together_replace_a_mode() {
    grammar! {
        parser Relay;
        #[push(first)] token "<";
        mode first { #[pop] #[push(second)] token A = r"[a-z]"; }
        mode second { #[pop] token B = r"[a-z]"; }
        pub rule all -> (&str, &str) { "<" A B ">" }
    }

    assert_eq!(Relay::all().parse("<xy>"), Ok(("x", "y")));
}
