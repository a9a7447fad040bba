//! The items of a lexer of one's own: triples, empty tokens, and the token at fault.

use lr_grammar::{ErrorKind, Span, grammar};

#[derive(Clone, Debug, PartialEq)]
enum Tok {
    Open,
    Close,
    Word(&'static str),
}
use Tok::{Close, Open, Word};

grammar! {
    parser Blocks;
    type Token = Tok;
    type Error = String;
    type TokenError = &'static str;
    token OPEN = Open;
    token CLOSE = Close;
    token WORD = Word(_);

    pub rule block -> Span { OPEN WORD* CLOSE => span!() }
    pub rule outer -> [Span; 2] { WORD inner:block WORD => [span!(inner), inner] }
}

#[test]
fn triples_have_offsets_of_any_unsigned_type() {
    let span = Ok(Span::from(1..9));
    assert_eq!(Blocks::block().parse_tokens([(1_u8, Open, 2), (8, Close, 9)]), span);
    assert_eq!(Blocks::block().parse_tokens([(1_u128, Open, 2), (8, Close, 9)]), span);
    assert_eq!(Blocks::block().parse_tokens([Ok((1_u32, Open, 2)), Ok((8, Close, 9))]), span);
}

#[test]
fn an_error_without_a_place_lies_after_the_token_before_it() {
    let items = [Ok((1_u32, Open, 2)), Err("bad escape"), Ok((8, Close, 9)), Err("bad end")];
    let (_, errors) = Blocks::block().recover_tokens(items);
    let found: Vec<_> =
        errors.iter().map(|it| (it.message(), it.span(), it.token_index())).collect();
    let at = |message: &str, end, index| (message.into(), Span::from(end..end), Some(index));
    assert_eq!(found, [at("bad escape", 2, 1), at("bad end", 9, 3)]);
}

#[test]
fn empty_tokens_count_at_both_ends_of_a_span() {
    let tokens = [(Open, 4..4), (Word("x"), 8..9), (Close, 20..20)];
    assert_eq!(Blocks::block().parse_tokens(tokens), Ok((4..20).into()));
    let tokens = [(Word("a"), 0..1), (Open, 4..4), (Close, 20..20), (Word("b"), 30..31)];
    assert_eq!(Blocks::outer().parse_tokens(tokens), Ok([Span::from(4..20); 2]));
}

#[test]
fn the_token_at_fault_is_given_back() {
    // Their spans cannot tell them apart.
    let items = |tokens: Vec<Tok>| tokens.into_iter().map(|token| (token, 0..0));
    let (error, token) =
        Blocks::block().parse_keeping_token(items(vec![Open, Close, Word("x"), Open])).unwrap_err();
    assert_eq!((error.token_index(), token), (Some(2), Some(Word("x"))));
    let (error, token) = Blocks::block().parse_keeping_token(items(vec![Open])).unwrap_err();
    assert_eq!((error.kind(), error.token_index(), token), (ErrorKind::UnexpectedEnd, None, None));

    let tokens = vec![Word("a"), Word("b"), Word("c"), Word("d"), Close, Close];
    let (_, errors) = Blocks::block().recover_keeping_tokens(items(tokens));
    let found: Vec<_> = errors.into_iter().map(|(error, it)| (error.token_index(), it)).collect();
    assert_eq!(found, [(Some(0), Some(Word("a"))), (Some(5), Some(Close))]);

    let mut feeder = Blocks::block().feeder();
    feeder.feed(Open, 0..1).unwrap();
    assert_eq!(feeder.feed_keeping_token(Open, 1..2).unwrap_err().1, Some(Open));
    feeder.feed(Close, 1..2).unwrap();
    assert_eq!(feeder.finish(), Ok((0..2).into()));
}

#[test]
fn the_token_at_fault_is_found_behind_forks_and_look_ahead() {
    grammar! {
        #[algorithm(lr)] #[lookahead(2)] parser Two;
        type Token = char;
        token "a" = 'a'; token "b" = 'b'; token "c" = 'c';
        pub rule all { x "b" "a", y "b" "c" } rule x { "a" } rule y { "a" }
    }
    grammar! {
        parser Forked;
        type Token = char;
        token "a" = 'a'; token "b" = 'b'; token "c" = 'c';
        pub rule all { x "b" "a", y "b" "c" } rule x { #[fork(reduce)] "a" } rule y { "a" }
    }
    let items = || "ab?a".char_indices().map(|(at, token)| (at, token, at + 1));
    for fault in
        [Two::all().parse_keeping_token(items()), Forked::all().parse_keeping_token(items())]
    {
        let (error, token) = fault.unwrap_err();
        assert_eq!((error.token_index(), token), (Some(2), Some('?')));
    }
}

#[test]
fn empty_tokens_count_in_tails_and_in_what_error_drops() {
    grammar! {
        parser Empty;
        type Token = u8;
        token A = 0; token B = 1; token C = 2; token D = 3;
        token E = 4; token F = 5; token G = 6; token Y = 7;
        pub rule long -> Span { Y B? a:A? C? D? E? F? G? y:Y Y => span!(a..=y) }
        pub rule broken -> Span { Y A B C D => span!(), Y dropped:error G => dropped }
    }
    let tokens = [(7, 0..1), (0, 1..1), (7, 4..5), (7, 6..7)];
    assert_eq!(Empty::long().parse_tokens(tokens), Ok((1..5).into()));
    let tokens = [(7, 0..1), (0, 10..10), (1, 20..21), (5, 30..30), (6, 40..41)];
    assert_eq!(Empty::broken().recover_tokens(tokens).0, Some((10..30).into()));
}
