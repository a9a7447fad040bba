//! `#[cfg]` on items and arms. Here `test` is set, and `doc` is not.

#![deny(warnings)]

use lr_grammar::grammar;

#[test]
fn predicates_mean_what_they_do_in_rust() {
    macro_rules! check {
        ($($predicate:meta),*) => {$({
            grammar! { parser P; pub rule s { "a", #[cfg($predicate)] "b" } }
            assert_eq!(P::s().parse("b").is_ok(), cfg!($predicate), stringify!($predicate));
        })*};
    }
    check!(test, doc, all(true), any(false), not(test), not(doc), all(), any(), all(test, doc));
    check!(any(doc, test,), all(test, not(any(doc, miri))), panic = "unwind", panic = "abort");
}

#[test]
fn what_only_a_disabled_arm_uses_does_not_exist() {
    grammar! {
        parser P;
        skip " ";
        token ID = r"[a-z]+";
        token AWAIT = "await";
        #[allow(unused)] token YIELD = "yield";
        token NUM = r"(?&DIGIT)+";
        fragment DIGIT = r"[0-9]";
        soft "async";
        #[push(text)] token "'";
        mode text { #[pop] token "'"; token TEXT = r"[^']+"; }
        precedence { left "+" "-"; right AWAIT NEG; }

        pub rule expr -> usize {
            a:expr "+" b:expr => a + b,
            #[prefer(shift, "(")] #[prefer(reduce, "+")] id:ID => id.len(),
            #[cfg(doc)] ID "(" ")" | expr "-" expr => missing(),
            #[cfg(doc)] #[prec(NEG)] "-" expr,
            #[cfg(test)] #[cfg(doc)] wait,
        }
        rule wait -> Missing { AWAIT "async" NUM | YIELD "'" TEXT "'" => Missing }
    }
    assert_eq!(P::expr().parse("await + async"), Ok(10));
    assert!(P::expr().parse("yield").is_err());
    assert_eq!(P::expr().parse("a - b").unwrap_err().kind(), lr_grammar::ErrorKind::InvalidText);
}

#[test]
fn each_item_can_have_two_versions() {
    grammar! {
        #[cfg(doc)] #[allow(unused)] parser P(missing: Missing);
        #[cfg(test)] parser P(scale: i32);
        #[cfg(doc)] type Error = Missing;
        #[cfg(test)] type Error = std::num::ParseIntError;
        #[cfg(doc)] skip "_";
        #[cfg(test)] skip " ";
        #[push(number)] token "#";
        mode number {
            #[cfg(doc)] #[pop] token NUM = r"[a-z]";
            #[cfg(test)] #[pop] token NUM = r"[0-9]";
        }
        precedence { #[cfg(doc)] left "-"; #[cfg(test)] right "-"; }
        #[cfg(doc)] pub rule expr { NUM }
        #[cfg(test)]
        pub rule expr -> i32 { a:expr "-" b:expr => a - b, "#" n:NUM => scale * n.parse::<i32>()? }
    }
    assert_eq!(P::expr(10).parse("#5 - #3 - #1"), Ok(30));
    assert!(P::expr(10).parse("#5_").is_err());
}

#[test]
fn a_pattern_for_a_disabled_arm_need_not_compile() {
    enum Tok {
        Word,
    }
    grammar! {
        parser P;
        type Token = Tok;
        token "async" = Tok::Async;
        token WORD = Tok::Word;
        pub rule s { WORD, #[cfg(doc)] "async" WORD }
    }
    assert_eq!(P::s().parse_tokens([(Tok::Word, 0..1)]), Ok(()));
}

#[test]
fn a_level_is_found_by_either_spelling_of_a_token_that_is_gone() {
    grammar! {
        parser P;
        token BANG = "!";
        precedence { left "+"; right BANG; }
        pub rule e -> i32 {
            "1" => 1,
            a:e "+" b:e => a + b,
            #[prec("!")] "-" a:e => -a,
            #[cfg(doc)] BANG e,
        }
    }
    assert_eq!(P::e().parse("-1+1"), Ok(0));
}
