//! `#[alias]`, and the traits for code that is generic over parsers.

#![deny(warnings)]

use std::fmt::{Debug, Display};
use std::ops::Range;
use std::str::FromStr;

use lr_grammar::*;

grammar! {
    pub parser Words;
    token WORD = r"[a-z]+";
    #[cfg(doc)] pub rule first { "!" }
    #[alias(Count)] pub rule count -> usize { all:sep<WORD, ","> => all.len() }
    #[alias(Word)] pub(crate) rule word -> Option<&str> { WORD? }
}

grammar! {
    parser Sum;
    type Token = &str;
    token NUM -> usize = word if word.starts_with('i') => word.len();
    #[alias(SumParser)] pub rule sum -> usize { all:NUM+ => all.iter().sum() }
}

#[test]
fn an_alias_has_the_input_lifetime_only_if_it_needs_it() {
    struct Holder<'t>(Count, Word<'t>, SumParser<'t>);
    let Holder(count, word, sum) = Holder(Words::count(), Words::word(), Sum::sum());
    assert_eq!(count.parse(&String::from("a,b")), Ok(2));
    assert_eq!(word.parse("ab"), Ok(Some("ab")));
    assert_eq!(sum.parse_tokens([("ii", 0..2), ("i", 3..4)]), Ok(3));
}

#[test]
fn an_alias_has_the_generics_of_the_parser_in_the_documented_order() {
    grammar! {
        parser Many<'a, T: FromStr + Copy, const MAX_LEN: usize>(tag: &'a str, calls: &mut u8, _unit: &())
            where T::Err: Debug + Display;
        type Error = T::Err;
        token NUM = r"[0-9]+";
        #[alias(Copies)]
        pub rule copies -> (&str, &'a str, [T; MAX_LEN]) {
            n:NUM => { *calls += 1; (n, tag, [n.parse()?; MAX_LEN]) }
        }
    }
    fn make<'t, 'c>(calls: &'c mut u8) -> Copies<'t, 'static, 'c, 'static, u8, 2> {
        Many::copies("tag", calls, &())
    }
    let mut calls = 0;
    assert_eq!(make(&mut calls).parse("7"), Ok(("7", "tag", [7, 7])));
    assert_eq!(calls, 1);
}

#[test]
fn the_traits_recover_too() {
    fn errors(parser: impl for<'t> ParsesText<'t>) -> usize {
        parser.recover(&String::from("a,,b")).1.len()
    }
    fn value<P: ParsesTokens<(&'static str, Range<usize>)>>(parser: P) -> Option<P::Value> {
        parser.recover_tokens([("i", 0..1), ("?", 1..2), ("ii", 2..4)]).0
    }
    assert_eq!(errors(Words::count()), 1);
    assert_eq!(value(Sum::sum()), Some(3));
}

#[test]
fn the_traits_make_no_method_of_the_user_ambiguous() {
    trait Mine: Sized {
        fn parse(self, text: &str) -> usize {
            text.len()
        }
        fn parse_tokens(self) -> usize {
            0
        }
    }
    impl<T> Mine for T {}
    assert_eq!(Sum::sum().parse("abc"), 3);
    assert_eq!(Words::count().parse_tokens(), 0);
}
