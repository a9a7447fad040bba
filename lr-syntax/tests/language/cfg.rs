//! Mistakes with `#[cfg]` and `#[alias]`. No option is set.

use crate::mistakes::check;
use crate::{errors, read};

#[test]
fn a_use_of_what_is_disabled_says_so() {
    check(
        "parser P;",
        &[
            (r#"pub rule s { t } #[cfg(x)] rule t { "a" }"#, "t", "`t` is disabled"),
            (r#"pub rule s { T } #[cfg(x)] token T = "a";"#, "T", "`T` is disabled"),
            (r#"pub rule s { T } #[cfg(x)] mode m { token T = "a"; }"#, "T", "`T` is disabled"),
            ("pub rule s { NL } #[cfg(x)] indentation { newline NL; }", "NL", "is disabled"),
            (
                r#"type Token = u8; #[cfg(x)] token "a" = 1; pub rule s { "a" }"#,
                r#""a""#,
                "is disabled",
            ),
            (r#"pub rule s { t } rule t { #[cfg(x)] "a" }"#, "t", "disables every arm"),
            (
                r#"precedence { #[cfg(x)] left L; } pub rule s { #[prec(L)] "a" }"#,
                "L",
                "line is disabled",
            ),
            (
                r#"#[push(m)] token "a"; #[cfg(x)] mode m {} pub rule s { "a" }"#,
                "m",
                "it is disabled",
            ),
            (r#"#[cfg(x)] pub rule s { "a" }"#, "P", "disables every `pub rule`"),
        ],
    );
    let report = read(r#"#[cfg(x)] parser P; pub rule s { "a" }"#).report;
    assert!(report.diagnostics()[0].message.contains("disables the grammar's `parser`"));
}

#[test]
fn malformed_and_misplaced_attributes() {
    check(
        r#"parser P; pub rule first { "x" }"#,
        &[
            ("#[cfg] rule s { first }", "]", "`(…)` after `cfg`"),
            ("#[cfg()] rule s { first }", ")", "an option"),
            ("#[cfg(a, b)] rule s { first }", "b", "nothing more"),
            ("#[cfg(a = 1)] rule s { first }", "1", "a string"),
            ("#[cfg(al(a))] rule s { first }", "al", "`all`, `any` or `not`"),
            ("#[cfg(not(a, b))] rule s { first }", "not(a, b)", "one predicate"),
            ("#[cfg(a)] rule s { first : }", ":", "a symbol"),
            ("rule s { first #[cfg(a)] first }", "#[cfg(a)]", "a whole item or arm"),
            ("#[cfg_attr(a, inline)] rule s { first }", "#[cfg_attr(a, inline)]", "twice"),
            ("#[alias(S)] rule s { first }", "#[alias(S)]", "only a `pub rule`"),
            ("#[alias(fn)] pub rule s { first }", "fn", "a keyword"),
        ],
    );
}

#[test]
fn only_different_options_count_towards_the_limit() {
    let grammar = |count: usize| {
        let arms = (0..count).map(|at| format!(r#"#[cfg(any(o{at}, not(o{at})))] "t{at}","#));
        format!("parser P; pub rule s {{ {} }}", arms.collect::<String>())
    };
    assert_eq!(errors(&grammar(64)), []);
    let text = grammar(70);
    assert!(matches!(&errors(&text)[..], [("o64", message)] if message.contains("limit of 64")));
}

#[test]
fn what_no_configuration_uses_still_gets_its_warning() {
    let text = r#"parser P; token A = "a"; token B = "b"; precedence { left "c" "d"; }
        pub rule s { "x", #[cfg(x)] t "c" } rule t { A } rule idle { "y" }"#;
    let messages: Vec<_> =
        read(text).report.diagnostics().into_iter().map(|it| it.message).collect();
    assert_eq!(
        messages,
        ["no rule uses the token `B`", r#"no rule uses "d""#, "no `pub rule` uses the rule `idle`"]
    );
}
