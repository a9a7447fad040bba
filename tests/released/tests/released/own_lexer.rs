//! `type Token`, and the ways to hand tokens to a parser.

use std::ops::Range;

use lr_grammar::*;

/// It has no trait at all, since none is asked of a token.
enum Tok<'a> {
    Num(i64),
    Id(&'a str),
    Plus,
}

grammar! {
    parser Sum(known: &str, default: i64);
    type Token = Tok<'input>;
    type Error = String;
    type TokenError = char;
    #[name = "a number"]
    #[sample = default]
    token NUM -> i64 = Tok::Num(n) if n >= 0 => n;
    token KNOWN -> &str = Tok::Id(name) if name == known => name;
    token "+" = Tok::Plus;
    pub rule sum -> i64 { terms:sep1<term, "+"> => terms.iter().sum() }
    rule term -> i64 { NUM, name:KNOWN => name.len() as i64 }
}

grammar! {
    parser Words;
    type Token = &'static str;
    token "," = (",");
    token WORD -> &'static str = word => word;
    pub rule list -> Vec<&'static str> { sep<WORD, ","> }
    pub rule nested { WORD, "," nested }
}

fn spanned<T>(tokens: impl IntoIterator<Item = T>) -> impl Iterator<Item = (T, Range<usize>)> {
    tokens.into_iter().enumerate().map(|(at, token)| (token, at..at + 1))
}

#[test]
fn patterns_and_guards_classify_tokens() {
    let parser = Sum::sum("abc", 0);
    assert_eq!(parser.parse_tokens(spanned([Tok::Num(1), Tok::Plus, Tok::Id("abc")])), Ok(4));
    for token in [Tok::Id("x"), Tok::Num(-1)] {
        let error = parser.parse_tokens(spanned([token])).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, Span::from(0..1)));
    }
    let error = parser.parse_tokens(spanned([Tok::Plus])).unwrap_err();
    assert_eq!(error.found(), Some("+"));
    let error = parser.parse_tokens(spanned([Tok::Num(1), Tok::Plus])).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, Span::from(2..2)));
}

#[test]
fn a_lexers_error_is_kept_only_with_its_type() {
    let error = Sum::sum("", 0).parse_tokens(spanned([Ok(Tok::Num(1)), Err('?')])).unwrap_err();
    assert_eq!((error.span(), error.action_error()), (Span::from(1..2), Some(&"?".to_owned())));

    let error = Words::list().parse_tokens(spanned([Ok("a"), Err(())])).unwrap_err();
    assert_eq!((error.kind(), error.action_error()), (ErrorKind::InvalidText, None));
}

#[test]
fn both_kinds_of_item_are_spanned_tokens() {
    fn count(items: Vec<impl SpannedToken<Words, &'static str, ActionError, ()>>) -> usize {
        let parser: TokenParser<Words, &str, Vec<&str>> = Words::list();
        parser.parse_tokens(items).unwrap().len()
    }
    assert_eq!(count(spanned(["a", ",", "b"]).collect()), 2);
    assert_eq!(count(spanned([Ok::<_, ()>("a")]).collect()), 1);
}

#[test]
fn recovery_inserts_a_sample() {
    // Nothing can be deleted from no input, and only a number has a sample.
    let (value, errors) = Sum::sum("", 7).recover_tokens(spanned::<Tok<'_>>([]));
    assert_eq!((value, errors.len()), (Some(7), 1));
}

#[test]
fn depth_is_limited() {
    let parser: TokenParser<Words, &str, (), ActionError, (), 1> = Words::nested();
    let tokens = || spanned([","; 20].into_iter().chain(["a"]));
    assert_eq!(parser.parse_tokens(tokens()), Ok(()));
    assert_eq!(parser.max_depth(5).parse_tokens(tokens()).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn a_feeder_forgets_a_rejected_token() {
    let mut feeder: Feeder<Words, &str, Vec<&str>> = Words::list().feeder();
    feeder.feed("a", 0..1).unwrap();
    assert_eq!(feeder.feed("b", 2..3).unwrap_err().span(), Span::from(2..3));
    let next: Vec<_> = feeder.expected().map(|token| (token.literal(), token.is_end())).collect();
    assert_eq!(next, [(Some(","), false), (None, true)]);
    feeder.feed(",", 2..3).unwrap();
    feeder.feed("c", 4..5).unwrap();
    assert_eq!(feeder.finish(), Ok(vec!["a", "c"]));

    let feeder: Feeder<Words, &str, (), ActionError, (), 1> = Words::nested().feeder();
    assert!(feeder.finish().unwrap_err().is_incomplete());
}
