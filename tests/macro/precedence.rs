//! `precedence` and `#[prec]`.

use lr_grammar::grammar;

use crate::support::failure;

grammar! {
    parser Brackets;
    skip " ";
    token ID = r"[a-z]";
    token POWER = "^";
    precedence {
        level "if";
        level "else";
        nonassoc "<" ">";
        left "+" "-";
        left "*";
        right NEG;
        right POWER;
    }
    pub rule e -> String {
        a:e op:"<" b:e | a:e op:">" b:e | a:e op:"+" b:e | a:e op:"-" b:e
            | a:e op:"*" b:e | a:e op:"^" b:e => format!("({a}{op}{b})"),
        #[prec(NEG)] "-" e:e => format!("(-{e})"),
        #[prec("+")] "~" e:e => format!("(~{e})"),
        "if" a:e => format!("(if {a})"),
        "if" a:e "else" b:e => format!("(if {a} else {b})"),
        id:ID => id.into(),
    }
}

#[track_caller]
fn reads(text: &str, bracketed: &str) {
    assert_eq!(Brackets::e().parse(text).unwrap(), bracketed);
}

#[test]
fn later_lines_bind_tighter() {
    reads("a+b*c<d", "((a+(b*c))<d)");
    reads("a*b^c+d", "((a*(b^c))+d)");
}

#[test]
fn a_line_associates_as_it_says() {
    reads("a-b+c-d", "(((a-b)+c)-d)");
    reads("a^b^c", "(a^(b^c))");
}

#[test]
fn nonassoc_makes_a_chain_an_error_and_is_not_expected() {
    let expected = r#""*" "+" "-" "^" end of input"#;
    assert_eq!(failure(Brackets::e().parse("a<b>c")), (3..4, expected.into()));
    assert_eq!(failure(Brackets::e().parse("a<b+c<d")), (5..6, expected.into()));
}

#[test]
fn levels_settle_the_dangling_else() {
    reads("if if a else b", "(if (if a else b))");
}

#[test]
fn prec_names_a_label_or_a_token() {
    reads("-a*b", "((-a)*b)");
    reads("-a^b", "(-(a^b))");
    reads("~a*b+c", "((~(a*b))+c)");
}

#[test]
fn a_preference_can_name_the_end_of_input() {
    grammar! {
        parser Apply;
        precedence { left "-"; left "*"; right NEG; left "f" APPLY; }
        pub rule expr -> String {
            #[prefer(reduce, "-", EOF)] a:expr "-" b:expr => format!("({a}-{b})"),
            a:expr "*" b:expr => format!("({a}*{b})"),
            #[prefer(shift, "*", "f")] #[prec(NEG)] "-" a:expr => format!("-{a}"),
            #[prec(APPLY)] a:expr b:expr => format!("({a} {b})"),
            "f" => "f".into(),
        }
    }
    assert_eq!(Apply::expr().parse("f-ff*f").unwrap(), "(f-((f f)*f))");
}
