//! What `lr import` makes of the `.lalrpop` files here has the values that LALRPOP gives them.
//! A test of `lr` holds each `.rs` file equal to a fresh import.

use std::fmt;

use lalrpop_util::ParseError;

mod sheet {
    include!("sheet.rs");
}

mod script {
    include!("script.rs");
}

use script::ScriptGrammar;
use sheet::SheetGrammar;

#[derive(Debug, PartialEq)]
pub enum Tok<'a> {
    Name(&'a str),
    Number { digits: &'a str, radix: u32 },
    Plus,
    Minus,
    Semicolon,
    Unused,
}

#[derive(Debug, PartialEq)]
pub enum Mistake {
    Empty(u32),
    TooLarge(u32),
    Lexical,
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

#[derive(Debug, PartialEq)]
pub struct Entry<'a> {
    start: u32,
    name: &'a str,
    sign: Option<Tok<'a>>,
    value: u8,
    end: u32,
}

/// The nth word lies at `10 * n..10 * n + 5`.
fn lex(text: &str) -> impl Iterator<Item = Result<(u32, Tok<'_>, u32), Mistake>> {
    text.split(' ').zip(0..).map(|(word, n)| {
        let token = match (word, word.strip_prefix("0x")) {
            (_, Some(digits)) => Tok::Number { digits, radix: 16 },
            ("+", _) => Tok::Plus,
            ("-", _) => Tok::Minus,
            (";", _) => Tok::Semicolon,
            ("_", _) => Tok::Unused,
            ("?", _) => return Err(Mistake::Lexical),
            _ => Tok::Name(word),
        };
        Ok((10 * n, token, 10 * n + 5))
    })
}

#[test]
fn levels_bind_as_in_lalrpop() {
    let value = |text| SheetGrammar::expr(1, &mut Vec::<i64>::new()).parse(text).ok();
    assert_eq!(value("2 ^ 3 ^ 2"), Some(512));
    assert_eq!(value("9 - 2 - 1 mod 4"), Some(2));
    assert_eq!(value("9 - (2 - 1) < 3 ^ 2"), Some(1));
    assert_eq!(value("1 < 2 < 3"), None);
}

#[test]
fn tiers_skips_and_parameters_are_kept() {
    let mut seen = Vec::<i128>::new();
    let sheet = SheetGrammar::sheet(10, &mut seen).parse("Let a = 1, # note\n LET lets = 5 - 2,");
    assert_eq!(sheet, Ok(vec![("a", 10), ("lets", 30)]));
    assert_eq!(seen, [10, 50, 20]);
    assert!(SheetGrammar::sheet(1, &mut seen).parse("let reserved = 1").is_err());
}

#[test]
fn default_values_keep_literals() {
    let kept = SheetGrammar::kept(1, &mut Vec::<i64>::new()).parse("a: + b ! !");
    assert_eq!(kept, Ok(("a", ":", vec![("+", "b")], ("!", "!"))));
}

#[test]
fn locations_lie_at_the_tokens_beside_them() {
    let seen = &mut Vec::<i64>::new();
    assert_eq!(SheetGrammar::places(1, seen).parse(" [  - a  ] "), Ok(vec![1, 2, 4, 7, 10]));
    assert_eq!(SheetGrammar::places(1, seen).parse(" [    a  ] "), Ok(vec![1, 2, 6, 7, 10]));
    assert_eq!(SheetGrammar::spanned(1, seen).parse(" ab  c"), Ok(vec![(1, "ab", 3), (5, "c", 6)]));
}

#[test]
fn locations_beside_an_empty_named_symbol_lie_where_lalrpop_puts_them() {
    let gaps = |text| SheetGrammar::gaps(1, &mut Vec::<i64>::new()).parse(text).unwrap();
    assert_eq!(["[  ]", "[ a  ]", "[ -  ]"].map(gaps), [[1, 3], [2, 3], [1, 3]]);
    assert_eq!(["(  )", "( a  )"].map(gaps), [[1, 1, 3], [1, 1, 3]]);
    assert_eq!(["  .", " a  ."].map(gaps), [[2, 2], [1, 2]]);
}

#[test]
fn return_and_a_question_mark_give_the_value_of_a_plain_action() {
    let initial = |text| SheetGrammar::initial(1, &mut Vec::<i64>::new()).parse(text).unwrap();
    assert_eq!(["ab.", ".", "!a", "!ab"].map(initial), [Some('a'), None, Some('a'), None]);
}

#[test]
fn conditions_choose_alternatives() {
    let words = |text| SheetGrammar::words(1, &mut Vec::<i64>::new()).parse(text).ok();
    assert_eq!(words("+ and *").as_deref(), Some("plus star"));
    assert_eq!(words("a and b").as_deref(), Some("a b"));
    assert_eq!([words("* and a"), words("a and +")], [None, None]);
}

#[test]
fn tokens_of_an_own_lexer_have_their_values() {
    let entries = ScriptGrammar::script(&mut Vec::new()).parse_tokens(lex("a - 0xff ; b 0x1 ;"));
    let a = Entry { start: 0, name: "a", sign: Some(Tok::Minus), value: 255, end: 25 };
    let b = Entry { start: 40, name: "b", sign: None, value: 1, end: 55 };
    assert_eq!(entries.unwrap(), [Some(a), Some(b)]);
}

#[test]
fn actions_and_the_lexer_fail_with_the_grammars_error() {
    let mistake = |text| {
        let outcome = ScriptGrammar::script(&mut Vec::new()).parse_tokens(lex(text));
        outcome.unwrap_err().into_action_error()
    };
    assert_eq!(mistake("a 0x ;"), Some(Mistake::Empty(10)));
    assert_eq!(mistake("a + 0x100 ;"), Some(Mistake::TooLarge(20)));
    assert_eq!(mistake("a ?"), Some(Mistake::Lexical));
}

#[test]
fn the_error_symbol_tells_where_the_error_is() {
    let mut pushed = Vec::new();
    let (entries, errors) = ScriptGrammar::script(&mut pushed).recover_tokens(lex("a _ ; b 0x1 ;"));
    assert!(matches!(entries.unwrap()[..], [None, Some(_)]));
    assert_eq!(errors.len(), 1);
    let pushed: Vec<_> = pushed.into_iter().map(|recovery| recovery.error).collect();
    assert_eq!(pushed, [ParseError::InvalidToken { location: 10 }]);
}
