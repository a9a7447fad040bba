use logos::Logos;
use lr_grammar::ErrorKind;

use crate::ast::Specifier;
use crate::lexer::{LexError, Token};
use crate::parser::{C, Scope};
use crate::{explain, parse};

const SAMPLE: &str = include_str!("sample.h");

#[test]
fn explains_a_header() {
    let declarations = parse(SAMPLE).unwrap();
    let lines = [
        "typedef tick: unsigned long long",
        "typedef byte: unsigned char",
        "typedef bytes: pointer to unsigned char",
        "typedef loop: struct loop",
        "typedef event: struct event",
        "typedef handler: function (pointer to loop, event: pointer to const event, \
         context: pointer to void) returning int",
        "extern names: array of const pointer to const char",
        "extern version: array of 32 const char",
        "extern now: volatile tick",
        "static slots: array of 16 array of 4 pointer to handler",
        "extern page: pointer to array of 4096 byte",
        "loop_new: function (void) returning pointer to loop",
        "loop_log: function (restrict pointer to loop, format: restrict pointer to const char, \
         ...) returning int",
        "loop_on_signal: function (number: int, pointer to function (int) returning void) \
         returning pointer to function (int) returning void",
        "loop_sleep: function (delay: int) returning void",
        "loop_every: function (function (tick) returning int) returning void",
    ];
    assert_eq!(explain(&declarations), lines);
    let Specifier::Enum(interest) = &declarations[3].base.specifier else { panic!("no enum") };
    assert_eq!(interest.body, Some(vec![("READ", 1), ("WRITE", 2), ("BOTH", 3), ("CLOSED", 4)]));
}

#[test]
fn a_name_is_a_type_straight_after_its_typedef() {
    assert_eq!(explain(&parse("typedef int T; T x;").unwrap()), ["typedef T: int", "x: T"]);
}

#[test]
fn finds_the_place_of_an_error() {
    for (text, place) in [
        ("int T;\nT x;", (2, 1)),
        ("int a\nint b;", (2, 1)),
        ("typedef int T; T int x;", (1, 18)),
        ("int f(int, ..., int);", (1, 15)),
        ("struct s { int a;", (1, 18)),
        ("int a[N];", (1, 7)),
        ("int a[2 + 1 / 0];", (1, 11)),
        ("int a[1 << 64];", (1, 7)),
        ("int a;\n#include <b.h>", (2, 1)),
        ("int a; /* b", (1, 8)),
    ] {
        let error = parse(text).expect_err(text);
        assert_eq!(error.span().line_column(text), place, "{text}: {error}");
    }
    assert_eq!(
        parse(&format!("int {}", "(*".repeat(9999))).unwrap_err().kind(),
        ErrorKind::TooDeep
    );
}

#[test]
fn keeps_the_errors_of_the_lexer() {
    let error = parse("int a[09];").unwrap_err();
    assert_eq!(error.span(), (6..8).into());
    assert_eq!(error.action_error().unwrap().downcast_ref(), Some(&LexError::BadInteger));
}

#[test]
fn a_feeder_lets_the_caller_put_back_semicolons() {
    let text = SAMPLE.replace(";\nextern", "\nextern");
    let mut scope = Scope::default();
    let mut feeder = C::file(&mut scope).feeder();
    let mut repairs = 0;
    for (token, range) in Token::lexer(&text).spanned() {
        let token = token.unwrap();
        if feeder.feed(token.clone(), range.clone()).is_err() {
            assert!(feeder.expected().any(|expected| expected.literal() == Some(";")));
            feeder.feed(Token::Punctuation(';'), range.start..range.start).unwrap();
            feeder.feed(token, range).unwrap();
            repairs += 1;
        }
    }
    assert_eq!((repairs, feeder.finish()), (2, parse(SAMPLE)));
}

#[test]
fn any_prefix_or_damaged_copy_has_a_tree() {
    crate::common::damage::check_trees(SAMPLE, |text| {
        C::file(&mut Scope::default()).recover_tree(text, Token::lexer(text).spanned())
    });
}
