//! `max_height`, `max_errors` and `quiet_tokens`, and the errors of a lexer under them.

use std::cell::Cell;
use std::ops::Range;

use lr_grammar::{ErrorKind, Node, NodeKind, ParseError, grammar};

use crate::support::spaced;

/// The value of `sum` is the height of its derivation, and `highest` the greatest that was built.
macro_rules! heights {
    ($(#[$option:meta])? $name:ident { $($items:tt)* }) => {
        grammar! {
            $(#[$option])?
            parser $name(highest: &Cell<usize>);
            $($items)*
            pub rule sum -> usize { height:level => { highest.set(highest.get().max(height + 1)); height + 1 } }
            #[inline]
            rule level -> usize {
                "1" => 0,
                a:sum "+" "1" => a,
                "[" all:sep<sum, ","> "]" => all.into_iter().max().unwrap_or(0),
            }
        }
    };
}

heights!(Direct {});
heights!(Table { soft "1"; });
heights!(
    #[lookahead(2)]
    Further {}
);
heights!(Own {
    type Token = char;
    token "1" = '1'; token "+" = '+'; token "[" = '['; token "]" = ']'; token "," = ',';
});

fn characters(text: &str) -> impl Iterator<Item = (char, Range<usize>)> {
    text.char_indices().map(|(at, token)| (token, at..at + 1))
}

fn first_error<T>((value, mut errors): (Option<T>, Vec<ParseError>)) -> Result<T, ParseError> {
    if errors.is_empty() { Ok(value.unwrap()) } else { Err(errors.remove(0)) }
}

fn height(node: Node<'_, '_>) -> usize {
    usize::from(node.kind() == NodeKind::Rule) + node.children().map(height).max().unwrap_or(0)
}

#[test]
fn no_call_builds_a_value_past_max_height() {
    for text in ["1", "1+1+1", "[1,1,1,1,1,1]", "[[[]],1+1]+1", "[1+1+1,[1]]"] {
        let needed = height(Direct::sum(&Cell::new(0)).tree(text).unwrap().root());
        for limit in 0..=needed {
            let highest = &Cell::new(0);
            let direct = Direct::sum(highest).max_height(limit);
            let own = Own::sum(highest).max_height(limit);
            let mut feeder = own.feeder();
            let fed = characters(text).try_for_each(|(token, range)| feeder.feed(token, range));
            let finished = feeder.finish();
            let results = [
                direct.parse(text),
                direct.parse_prefix(text).map(|(value, _)| value),
                first_error(direct.recover(text)),
                Table::sum(highest).max_height(limit).parse(text),
                Further::sum(highest).max_height(limit).parse(text),
                own.parse_tokens(characters(text)),
                first_error(own.recover_tokens(characters(text))),
                fed.and(finished.clone()),
                finished,
            ];
            let results = results.map(|it| it.map_err(|error| (error.kind(), error.span())));
            assert!(results.iter().all(|it| *it == results[0]), "{text} {limit}: {results:?}");
            let wanted = if limit < needed { Err(ErrorKind::TooDeep) } else { Ok(needed) };
            assert_eq!(results[0].map_err(|(kind, _)| kind), wanted);
            assert!(highest.get() <= limit);
        }
    }
}

#[test]
fn a_rejected_token_builds_nothing_past_max_height() {
    grammar! {
        parser Signs(highest: &Cell<usize>);
        pub rule all -> usize { signs ";" }
        rule signs -> usize { () => 1, "-" n:signs => { highest.set(n + 1); n + 1 } }
    }
    let highest = &Cell::new(0);
    let error = Signs::all(highest).max_height(3).parse("--------?").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidText);
    assert!(highest.get() <= 3);
}

#[test]
fn a_long_sum_is_an_error_and_not_a_deep_drop() {
    struct Sum(#[allow(dead_code)] Option<Box<Sum>>);
    grammar! {
        parser Boxed;
        token NUM = r"[0-9]+";
        pub rule sum -> Sum { n:NUM => n.parse::<u8>().map(|_| Sum(None))?, a:sum "+" NUM => Sum(Some(Box::new(a))) }
    }
    let parser = Boxed::sum().max_height(100);
    let text = "1+".repeat(100_000);
    let error = parser.parse(&text).err().unwrap();
    assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, (0..201).into()));
    assert_eq!(parser.recover(&text).1, [error]);
    // Below the limit, errors are as without it.
    assert_eq!(parser.parse("256+1+").err().unwrap().kind(), ErrorKind::Action);
}

grammar! {
    parser Pairs;
    type Token = &'input str;
    type Error = String;
    type TokenError = String;
    token "x" = ("x");
    token ";" = (";");
    token "(" = ("(");
    token ")" = (")");
    token "#" -> u8 = ("#") => 0;
    pub rule repaired -> usize { all:pair* => all.len() }
    pub rule skipping -> usize { all:(pair | error ";")* => all.len() }
    pub rule hopeless { pair "#" }
    rule pair { "x" "x" ";", "(" pair ")" }
}

/// A word that starts with `!` is an error.
fn lex(text: &str) -> impl Iterator<Item = (Result<&str, String>, Range<usize>)> {
    spaced(text, |word| if word.starts_with('!') { Err(word.to_owned()) } else { Ok(word) })
}

#[test]
fn max_errors_gives_no_value_if_input_is_left() {
    let recover = |text, count| {
        let (value, errors) = Pairs::repaired().max_errors(count).recover_tokens(lex(text));
        (value, errors.len())
    };
    let text = "x x ; ) x x ; x x ; ) x x ; x x ; x x";
    assert_eq!(
        [0, 1, 2, 3, 4].map(|count| recover(text, count)),
        [(None, 1), (None, 1), (None, 2), (Some(6), 3), (Some(6), 3)]
    );
    assert_eq!(recover("x x ; ) x x ; x x ;", 1), (None, 1));
    assert_eq!(recover("x x ;", 0), (Some(1), 0));
}

#[test]
fn max_errors_stops_reading() {
    let text = "x x ; ) x x ; ".repeat(10_000);
    let read = Cell::new(0);
    let tokens = lex(&text).inspect(|_| read.set(read.get() + 1));
    assert_eq!(Pairs::repaired().max_errors(5).recover_tokens(tokens).1.len(), 5);
    assert!(read.get() < 2000, "{} tokens were read", read.get());
}

#[test]
fn the_quiet_tokens_can_be_turned_off() {
    let text = "x ; x ; x ; x x ;";
    let count = |quiet| Pairs::skipping().quiet_tokens(quiet).recover_tokens(lex(text)).1.len();
    assert_eq!((count(3), count(0), count(usize::MAX)), (1, 3, 1));
}

#[test]
fn each_error_of_the_lexer_is_listed_once_and_in_order() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut too_deep = 0;
    let mut given_up = 0;
    for _ in 0..200 {
        let word = |at| match random.choice(["x", "x", "x", ";", ";", "(", ")", "!", "!"]).unwrap()
        {
            "!" => format!("!{at}"),
            word => word.to_owned(),
        };
        let text = (0..12).map(word).collect::<Vec<_>>().join(" ");
        let wanted: Vec<_> = lex(&text).filter_map(|(it, at)| Some((it.err()?, at))).collect();
        let (value, hopeless) = Pairs::hopeless().recover_tokens(lex(&text));
        given_up += usize::from(value.is_none());
        for errors in [
            hopeless,
            Pairs::repaired().recover_tokens(lex(&text)).1,
            Pairs::skipping().recover_tokens(lex(&text)).1,
            Pairs::skipping().max_depth(2).recover_tokens(lex(&text)).1,
            Pairs::repaired().max_height(1).recover_tokens(lex(&text)).1,
        ] {
            too_deep += usize::from(errors.iter().any(|it| it.kind() == ErrorKind::TooDeep));
            let of_lexer =
                |it: &ParseError<String>| Some((it.action_error()?.clone(), it.span().into()));
            assert_eq!(errors.iter().filter_map(of_lexer).collect::<Vec<_>>(), wanted, "{text}");
        }
    }
    assert!(too_deep > 50 && given_up > 50, "{too_deep} too deep, {given_up} given up");
}
