//! Reads symbols by name: split by spaces, or run together where the longest match reads them.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use lr_core::grammar::{Grammar, Token};
use lr_core::{Symbol, TokenId, with_ids};
use lr_runtime::lexeme::{Cursor, Fits, Flaw, Lexeme, LexemeKind, Source, Text};

use crate::view::rules;

pub struct Spellings<'a, T> {
    meanings: HashMap<&'a str, T>,
    lengths: BTreeSet<usize>,
}

impl<'a, T: Copy> Spellings<'a, T> {
    /// The first meaning of a spelling stands.
    fn new(all: impl Iterator<Item = (&'a str, T)>) -> Self {
        let mut meanings = HashMap::new();
        for (spelling, meaning) in all.filter(|(spelling, _)| !spelling.is_empty()) {
            meanings.entry(spelling).or_insert(meaning);
        }
        Self { lengths: meanings.keys().map(|spelling| spelling.len()).collect(), meanings }
    }

    /// The next symbol from `offset` on, or the rest of a word that is none. The range is empty
    /// at the end of the text.
    pub fn next(&self, text: &str, offset: usize) -> (Option<T>, Range<usize>) {
        let rest =
            text[offset..].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let start = text.len() - rest.len();
        let meaning = |&length: &usize| Some((*self.meanings.get(rest.get(..length)?)?, length));
        match self.lengths.iter().rev().find_map(meaning) {
            Some((meaning, length)) => (Some(meaning), start..start + length),
            // Books write the empty input as ε.
            None if offset == 0 && rest.trim_end() == "ε" => (None, text.len()..text.len()),
            None => (None, start..start + rest.find(char::is_whitespace).unwrap_or(rest.len())),
        }
    }
}

impl<'a> Spellings<'a, Symbol> {
    pub fn of_symbols(grammar: &'a Grammar) -> Self {
        let rules = rules(grammar).map(Symbol::Rule).map(|rule| (grammar.name(rule), rule));
        Self::new(rules.chain(tokens(grammar).map(|(name, id)| (name, Symbol::Token(id)))))
    }
}

impl<'a> Spellings<'a, TokenId> {
    pub fn of_tokens(grammar: &'a Grammar) -> Self {
        Self::new(tokens(grammar).filter(|&(_, token)| token != TokenId::ERROR))
    }

    /// Whether `text` starts with `tokens`.
    pub fn reads(&self, text: &str, tokens: &[TokenId]) -> bool {
        let mut cursor = Cursor::default();
        tokens.iter().all(|&token| self.lexeme(text, &mut cursor).token == token)
    }

    fn lexeme(&self, text: &str, cursor: &mut Cursor) -> Lexeme {
        let (token, place) = self.next(text, cursor.offset);
        cursor.offset = place.end;
        let (token, kind, place) = match token {
            Some(token) => (token, LexemeKind::Written, place),
            // The end marker may be written out.
            None if matches!(text[place.start..].trim_end(), "" | "$") => {
                let end = text[..place.start].trim_end().len();
                (TokenId::END, LexemeKind::End, end..end)
            }
            None => (TokenId::INVALID, LexemeKind::Invalid(Flaw::NoMatch), place),
        };
        Lexeme { token, span: place.into(), kind }
    }
}

/// A text of the names of tokens.
pub(super) struct Spelled<'a> {
    pub(super) spellings: Spellings<'a, TokenId>,
    pub(super) text: &'a str,
}

impl Source for Spelled<'_> {
    fn read(&mut self, cursor: &mut Cursor, _: &mut Fits<'_>) -> Option<Lexeme> {
        Some(self.spellings.lexeme(self.text, cursor))
    }

    fn text(&self) -> Option<Text<'_>> {
        Some(Text { whole: self.text, unfinished: None })
    }
}

/// Each token by its name, and then by its text, by its alias and, as with `\n`, unquoted.
fn tokens(grammar: &Grammar) -> impl Iterator<Item = (&str, TokenId)> {
    let ways: [fn(&Token) -> Option<&str>; 4] = [
        |token| Some(&token.name),
        |token| token.literal.as_deref(),
        |token| token.alias.as_deref(),
        |token| token.name.strip_prefix('\'')?.strip_suffix('\''),
    ];
    ways.into_iter().flat_map(move |spell| {
        let tokens = with_ids(&grammar.tokens).filter(|&(id, _)| id != TokenId::END);
        tokens.filter_map(move |(id, token)| Some((spell(token)?, id)))
    })
}
