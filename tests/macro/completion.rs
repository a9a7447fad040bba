//! `complete_at`.

use lr_grammar::{TokenCompletions, grammar};

grammar! {
    parser Small;

    skip r"[ \t]+" r"//.*" r"/\*([^*]|\*+[^*/])*\*+/";
    token NAME = r"\p{L}+";
    token STR = r#""[^"\n]*""#;
    indentation { newline NL; indent INDENT; dedent DEDENT; }

    pub rule file { all:statement* }
    rule statement {
        "let" name:NAME ":" declared:ty NL,
        "if" condition:expr ":" NL INDENT body:(statement | "pass" NL)+ DEDENT,
        "#include" STR NL,
        value:expr NL,
    }
    rule ty { name:NAME, "int" }
    rule expr { STR, variable:NAME, owner:expr "." field:NAME, expr "(" arguments:sep<expr, ","> ")" }
}

/// At the `|`: the text to replace, and the completions.
fn at(marked: &str) -> (String, TokenCompletions) {
    let text = marked.replace('|', "");
    let completions = Small::file().complete_at(&text, marked.find('|').unwrap());
    (text[completions.span()].into(), completions)
}

fn tokens(marked: &str) -> (String, String) {
    let (word, completions) = at(marked);
    let names: Vec<_> = completions.tokens().iter().map(|it| it.expected().to_string()).collect();
    (word, names.join(" ").replace('"', ""))
}

fn roles(marked: &str, token: &str) -> Vec<String> {
    let (_, completions) = at(marked);
    let found = completions.tokens().iter().find(|it| it.expected().to_string() == token).unwrap();
    found.roles().iter().map(|role| format!("{role:?}")).collect()
}

#[test]
fn a_half_typed_word_is_replaced_whole() {
    let cases = [
        ("let x: |", ""),
        ("let x: in|", "in"),
        ("let x: é|té\n", "été"),
        ("let x: int|", "int"),
        ("let x: |y", ""),
    ];
    for (marked, word) in cases {
        assert_eq!(tokens(marked), (word.into(), "int NAME".into()), "{marked}");
    }
    assert_eq!(tokens("#inc|"), ("#inc".into(), "#include if let NAME STR end of input".into()));
}

#[test]
fn errors_before_and_after_do_not_matter() {
    for marked in [
        "let : a\nlet x: |",
        "a b c\nf(,)\nlet x: |) ) §",
        "let § x: |",
        "let : |",
        "f(\"a\nlet x: |",
    ] {
        assert_eq!(tokens(marked).1, "int NAME", "{marked}");
    }
}

#[test]
fn the_column_decides_which_block_it_is() {
    assert!(tokens("if a:\n  b\n  |").1.contains("pass"));
    assert!(!tokens("if a:\n  b\n|").1.contains("pass"));
}

#[test]
fn there_is_none_in_a_comment_or_a_string() {
    for marked in ["a // b|", "a // |b\nc", "/* a| */", "/* a |", "f(\"a|\")", "f(\"a b|"] {
        assert_eq!(tokens(marked), (String::new(), String::new()), "{marked}");
    }
    assert_eq!(tokens("let x: /* a */|").1, "int NAME");
}

#[test]
fn roles_tell_a_field_from_a_type() {
    assert_eq!(roles("a.|", "NAME"), ["expr.field"]);
    assert_eq!(roles("let x: |", "NAME"), ["ty.name", "statement.declared"]);
    let in_list = roles("f(a, |", "NAME");
    assert!(in_list[0] == "expr.variable" && in_list.contains(&"expr.arguments".into()));
    assert_eq!(roles("f(a |", "\",\""), ["expr"]);
}

#[test]
fn any_offset_is_taken() {
    let text = "let é: int";
    assert_eq!(Small::file().complete_at(text, 5).span(), (4..4).into());
    assert_eq!(Small::file().complete_at(text, usize::MAX).span(), (8..11).into());
}

#[test]
fn the_signs_of_a_token_or_comment_are_not_split() {
    grammar! {
        parser Lisp;
        skip " " r"//.*" r"(?s)/\*.*?\*/";
        token SYMBOL = r"[a-z][a-z?!-]*";
        token CHAR = r"'[^']'";
        #[touching] token INDEX = "[";
        pub rule all { (SYMBOL INDEX? | CHAR | "/")* }
    }
    let at = |marked: &str| {
        let text = marked.replace('|', "");
        let found = Lisp::all().complete_at(&text, marked.find('|').unwrap());
        (text[found.span()].to_owned(), found.tokens().len())
    };
    for marked in ["'a|'", "'|a'", "a /* c *|/ b", "a /|/ c", "a /|* c */"] {
        assert_eq!(at(marked), (String::new(), 0), "{marked}");
    }
    assert_eq!(at("set-c|ar! x"), ("set-car!".into(), 4));
    assert_eq!(at("a|/* c */"), ("a".into(), 4));
    // The token with a place is left out.
    assert_eq!(at("a |"), (String::new(), 4));
}
