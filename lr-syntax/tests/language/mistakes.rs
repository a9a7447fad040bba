//! Each mistake gives one error, on its own tokens, that says what to do.

use lr_syntax::Read;

use crate::{errors, placed_errors, read};

/// Each case is a grammar, the text that its error underlines, and part of the message.
#[track_caller]
pub(crate) fn check(before: &str, cases: &[(&str, &str, &str)]) {
    for (items, place, part) in cases {
        let text = format!("{before} {items}");
        let found = errors(&text);
        let fits = matches!(&found[..], [(at, message)] if at == place && message.contains(part));
        assert!(fits, "{items}\n{found:?}");
    }
}

#[test]
fn in_rules() {
    check(
        r#"parser P; rule pair<A, B> { A B } pub rule first { "x" }"#,
        &[
            (r#"pub rule s { pair<"x"> }"#, r#"pair<"x">"#, "takes 2 arguments, and is given 1"),
            ("pub rule s { pair }", "pair", "takes 2 arguments, and is given 0"),
            ("pub rule s { first<s> }", "first<s>", "takes 0 arguments"),
            ("pub rule s { sep<first> }", "sep<first>", r#"write `sep<item, ",">`"#),
            ("rule f<X> { X<first> }", "X<first>", "takes 0 arguments"),
            ("rule f<X, X> { X }", "X", "a parameter twice"),
            ("rule f<Item> { Iten }", "Iten", "did you mean `Item`"),
            ("pub rule s<X> { X }", "s", "add a `pub rule` that uses this one"),
            (r#"#[inline] pub rule s { "x" }"#, "s", "cannot be inline"),
            (r#"pub rule s { i } #[inline] rule i { "x" i? }"#, "i", "take `#[inline]` off"),
            (
                r#"pub rule s { i } #[inline] #[name = "it"] rule i { "x" }"#,
                r#""it""#,
                "can name it",
            ),
            ("pub rule s { (x:first)* }", "x", "bind the whole group"),
            ("pub rule s { x:first => span!(y) }", "y", "a name that the arm binds"),
            ("pub rule s { #[prefer(shift, Y)] first }", "Y", "no token `Y`"),
            ("pub rule s { #[prefer(left)] first }", "left", "`shift` or `reduce`"),
        ],
    );
}

#[test]
fn in_tokens_that_depend_on_their_context() {
    check(
        r#"#[lookahead(2)] parser P; pub rule s { "x" }"#,
        &[
            (r#"#[touching] token T = "x";"#, "#[touching]", "remove `#[lookahead]`"),
            ("indentation { newline N; } soft N;", "N", "remove `#[lookahead]`"),
        ],
    );
    check(
        "parser P; type Token = Tok; pub rule s { T }",
        &[
            ("#[touching] token T = Tok::T;", "#[touching]", "built-in lexer"),
            ("#[line_start] token T = Tok::T;", "#[line_start]", "built-in lexer"),
        ],
    );
}

#[test]
fn in_the_built_in_lexer() {
    check(
        r#"parser P; pub rule s { "x" "(" ")" }"#,
        &[
            (r#"#[push(text)] token "x";"#, "text", "declare it as `mode text { … }`"),
            (r#"#[push(strng)] token "x"; mode string {}"#, "strng", "did you mean `string`"),
            (r#"#[sample = 1] token "x";"#, "1", "its sample is a string"),
            (r#"#[sample = ""] token "x";"#, r#""""#, "not empty"),
            ("mode main {}", "main", "already a mode"),
            ("mode m { rule r {} }", "rule", "only `token` and `skip`"),
            (r#"token "x"; token "x";"#, r#""x""#, "declared twice"),
            (r#"soft "y";"#, r#""y""#, "no token"),
            ("type TokenError = E;", "type TokenError", "add `type Token"),
            ("token T = Tok::T;", "= Tok::T", "add `type Token"),
            ("indentation { newline N; indent I; }", "indentation", "both or neither"),
            ("indentation { indent I; dedent D; }", "indentation", "needs `newline NL;`"),
            ("indentation { newline N; indent I; dedent D; } soft I;", "I", "no text of its own"),
            (r#"#[touching] skip " ";"#, "#[touching]", "never expects skipped text"),
            (r#"#[touching] #[line_start] token T = "t";"#, "#[line_start]", "cannot go with"),
            (
                r#"indentation { newline N; indent I; dedent D; ignore_in ("(" "("); }"#,
                r#""(""#,
                "two different tokens",
            ),
        ],
    );
}

#[test]
fn with_a_lexer_of_the_users_own() {
    let replaced = "do this in your own lexer";
    check(
        "parser P; type Token = Tok; token X = Tok::X; pub rule s { X }",
        &[
            (r#"skip " ";"#, r#"" ""#, replaced),
            ("soft X;", "X", replaced),
            ("mode m {}", "m", replaced),
            ("indentation { newline N; indent I; dedent D; }", "indentation", replaced),
            ("#[priority(1)] token Y = Tok::Y;", "#[priority(1)]", replaced),
            (r#"token Y = r"y";"#, r#"r"y""#, "a token is a Rust pattern"),
            ("token Y -> u8 = Tok::Y(y);", "-> u8 = Tok::Y(y)", "add `=> value`"),
            (r#"rule r { "+" }"#, r#""+""#, r#"add `token "+" = …;`"#),
            (r#"token "+" = A; token "+" = B;"#, r#""+""#, "join the two with `|`"),
        ],
    );
}

#[test]
fn in_the_choice_of_algorithm() {
    let further = "`slr`, `lalr` and `lr` can";
    check(
        r#"pub rule s { "x" }"#,
        &[
            ("#[algorithm(glr)] parser P;", "glr", "`ielr`"),
            ("#[algorithm(lr0)] #[lookahead(2)] parser P;", "#[lookahead(2)]", further),
            ("#[lookahead(2)] #[algorithm(ielr)] parser P;", "#[lookahead(2)]", further),
            ("#[algorithm(lr1)] #[lookahead(3)] parser P;", "#[lookahead(3)]", further),
            ("#[lookahead(0)] parser P;", "#[lookahead(0)]", "choose the algorithm `lr0`"),
            ("#[algorithm(lr)] #[algorithm(slr)] parser P;", "#[algorithm(slr)]", "twice"),
            (r#"#[lookahead(2)] parser P; soft "x";"#, r#""x""#, "remove `#[lookahead]`"),
            ("#[lookahead(2)] parser P; pub rule r { error }", "error", "remove `#[lookahead]`"),
            ("#[conflicts(shift = 1)] parser P;", "shift", "`shift_reduce`"),
            ("#[max_states(many)] parser P;", "many", "number"),
        ],
    );
}

#[test]
fn a_sample_must_be_read_as_its_token() {
    let cases = [
        ("x", None),
        ("from", None),
        ("1", Some(r#"`ID` does not match its sample "1""#)),
        ("if", Some(r#"this sample is read as "if", and not as `ID`"#)),
        ("zz", Some("this sample is read as `ZS`, and not as `ID`")),
    ];
    for (sample, message) in cases {
        let sample = format!("{sample:?}");
        let text = format!(
            r#"parser P; #[sample = {sample}] token ID = r"[a-z]+"; #[priority(1)] token ZS = r"z+";
               soft "from"; pub rule s {{ "if" "from" ID ZS }}"#
        );
        let Read { definition, mut report, .. } = read(&text);
        report.extend(definition.prepare().check().diagnostics);
        let expected = Vec::from_iter(message.map(|message| (&*sample, message.to_owned())));
        assert_eq!(placed_errors(&text, &report), expected);
    }
}
