//! Messages that name rules and kinds of token.

use lr_grammar::grammar;

grammar! {
    parser Code;
    skip r"\s+";
    token ID = r"[a-z]+";
    token NUM = r"[0-9]+";
    token STR = r"'[^']*'";
    precedence { nonassoc "<" ">"; left "+" "-"; left "*" "/"; right "!"; }

    pub rule program { stmt+ }
    rule stmt {
        "let" ID ":" ty ";",
        "return" expr? ";",
        "struct" "{" field_list "}",
        "{" stmt* "}",
        "print" expr ";",
    }
    rule ty { ID, "&" ty, "[" ty "]", "(" ")", "!" }
    rule field_list { field, field_list "," field }
    rule field { ("pub" | "mut" | "ref" | "own")? ID }
    rule expr {
        ID, NUM, STR, "(" expr ")", "[" sep<expr, ","> "]", "!" expr,
        expr ("<" | ">" | "+" | "-" | "*" | "/") expr,
    }
}

#[test]
fn a_long_list_is_summed_up_by_rules_and_operators() {
    for (text, expected) in [
        ("", "a statement"),
        ("{", r#"a statement or "}""#),
        ("return", r#"an expression or ";""#),
        ("return 1 +", "an expression"),
        ("return (1", r#"an operator or ")""#),
        ("return [1", r#"an operator, "," or "]""#),
        ("let a:", "a type"),
        ("struct {", "a field list"),
        ("struct { a,", "a field"),
        ("struct { a", r#""," or "}""#),
    ] {
        let message = Code::program().parse(text).unwrap_err().message();
        assert_eq!(message, format!("expected {expected}, found end of input"), "{text}");
    }
}

#[test]
fn the_expected_tokens_stay_exact() {
    let error = Code::program().parse("return").unwrap_err();
    let expected: Vec<_> = error.expected().map(|token| token.to_string()).collect();
    assert_eq!(expected.join(" "), r#""!" "(" ";" "[" ID NUM STR"#);
}

#[test]
fn a_chain_of_nonassoc_operators_says_so() {
    let message = |text| Code::program().parse(text).unwrap_err().to_string();
    let chain = r#"">" cannot be chained with the operator before it"#;
    assert_eq!(message("print a < b > c;"), format!("1:13: {chain}"));
    assert_eq!(message("print a < b + !c > d;"), format!("1:18: {chain}"));
    assert_eq!(message("print a < > c;"), r#"1:11: expected an expression, found ">""#);
}

#[test]
fn a_name_on_a_rule_gives_the_words_however_short_the_list_is() {
    grammar! {
        parser Named;
        pub rule all { "=" argument, ":" pair<"x">, "?" sign "." }
        rule argument { v }
        #[name = "a value"]
        rule v { "1", "2", "3", "4", "5" }
        #[name = "two of a kind"]
        rule pair<T> { T T }
        #[name = "a sign"]
        rule sign { (), "+", "-" }
    }
    for (text, expected) in [("=", "a value"), (":", "two of a kind"), ("?", r#"a sign or ".""#)] {
        let message = Named::all().parse(text).unwrap_err().message();
        assert_eq!(message, format!("expected {expected}, found end of input"));
    }
}

#[test]
fn a_rule_is_not_named_if_part_of_what_begins_it_cannot_come() {
    grammar! {
        parser Partial;
        precedence { nonassoc "?" "a"; }
        #[allow(unused)]
        pub rule all { question "a", "?" letter }
        rule question { "?" }
        rule letter { "a", "b", "c", "d", "e", "f" }
    }
    let message = Partial::all().parse("?").unwrap_err().message();
    assert_eq!(message, r#"expected "b", "c", "d", "e" or "f", found end of input"#);
}

#[test]
fn closers_and_separators_are_the_last_to_be_left_out() {
    grammar! {
        parser Many;
        pub rule all { "{" sep1<("x" o?), ";"> "}" }
        rule o {
            "alfa", "bravo", "charlie", "delta", "echo", "foxtrot", "golf", "hotel", "india", "juliett",
        }
    }
    let error = Many::all().parse("{x").unwrap_err();
    assert_eq!(
        error.message(),
        r#"expected ";", "alfa", "bravo", "charlie", "delta", "echo", "}" or 5 others, found end of input"#
    );
}

#[test]
fn operators_are_found_in_layers_and_in_rules_of_their_own() {
    grammar! {
        parser Layers;
        pub rule expr { sum, sum ("<" | ">") sum }
        rule sum { term, sum add_op term }
        rule add_op { "+", "-" }
        rule term { atom, term ("*" | "/") atom }
        rule atom { "1", "(" expr ")" }
    }
    let message = Layers::expr().parse("(1").unwrap_err().message();
    assert_eq!(message, r#"expected an operator or ")", found end of input"#);
}

#[test]
fn forks_and_longer_look_aheads_get_the_same_words() {
    macro_rules! message {
        ($(#[$parser:meta])?, $(#[$arm:meta])?) => {{
            grammar! {
                $(#[$parser])?
                parser Two;
                pub rule all { left "=" "?", right "=" value }
                rule left { $(#[$arm])? "x" }
                rule right { "x" }
                rule value { "1", "2", "3", "4", "5" }
            }
            Two::all().parse("x==").unwrap_err().message()
        }};
    }
    let wanted = r#"expected a value or "?", found "=""#;
    assert_eq!(message!(#[lookahead(2)],), wanted);
    assert_eq!(message!(, #[fork(reduce, "=")]), wanted);
}

#[test]
fn a_lexer_of_your_own_gets_them_too() {
    grammar! {
        parser Own;
        type Token = char;
        token A = 'a'; token B = 'b'; token C = 'c'; token D = 'd'; token E = 'e';
        pub rule all { TypeArg+ }
        rule TypeArg { A, B, C, D, E }
    }
    let error = Own::all().parse_tokens(std::iter::empty::<(char, std::ops::Range<usize>)>());
    assert_eq!(error.unwrap_err().message(), "expected a type argument, found end of input");
}
