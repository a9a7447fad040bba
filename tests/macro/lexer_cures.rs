//! With the help of a message about the lexer pasted in, a grammar reads text as it was meant.

use lr_grammar::grammar;

#[test]
fn a_skip_of_one_blank_leaves_line_ends() {
    grammar! {
        parser P; skip r"\s"; token ID = r"[a-z]+"; soft "\n";
        pub rule p -> Vec<&str> { sep_trailing<ID, "\n"> }
    }
    for text in ["a\nb", "a \nb", "a\n  b", "a\n\nb", "a\r\nb"] {
        assert_eq!(P::p().parse(text), Ok(vec!["a", "b"]), "{text:?}");
    }
}

#[test]
fn separate_skips_keep_lines_and_blocks() {
    grammar! {
        parser P; skip r"\s+" r"#.*" r"\\\n"; token W = r"[a-z]+";
        indentation { newline NL; indent INDENT; dedent DEDENT; }
        pub rule file -> usize { all:stmt* => all.len() }
        rule stmt { W+ NL, "if" W ":" NL INDENT stmt+ DEDENT }
    }
    let texts = ["if a:\n  b\n# c\n  d\n", "a# c\nb", "a \\\nb"];
    assert_eq!(texts.map(|text| P::file().parse(text).unwrap()), [1, 2, 1]);
}

#[test]
fn a_soft_token_may_overlap_another() {
    grammar! {
        parser P; skip r"[ \t]+"; token KEY = r"[A-Za-z_]+"; token VALUE = r"[^\n]+"; soft VALUE;
        pub rule file -> Vec<&str> { (line "\n")* }
        rule line -> &str { "[" KEY "]", KEY "=" value:VALUE => value }
    }
    assert_eq!(P::file().parse("[a]\nb=c\n d =[e] f\n"), Ok(vec!["a", "c", "[e] f"]));
}

#[test]
fn a_block_that_pushes_can_stand_in_a_string() {
    grammar! {
        parser P; skip " "; token ID = r"[a-z]+";
        #[push(s)] token "\""; #[pop] token "}"; #[push(main)] token "{";
        mode s { token T = r#"[^"$]+"#; #[push(main)] token "${"; #[pop] token "\""; }
        pub rule e { ID, "{" e "}", "\"" part* "\"" }
        rule part { T, "${" e "}" }
    }
    assert_eq!(P::e().parse(r#""${ { a } }""#), Ok(()));
}
