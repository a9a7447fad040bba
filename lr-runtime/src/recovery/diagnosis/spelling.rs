//! Names that are slips for keywords. One can have been taken long before the error shows, as in
//! `fucntion(a) … end`.

use alloc::vec::Vec;

use super::{Examiner, Guess};
use crate::budget::Work;
use crate::error::Remark;
use crate::lexeme::LexemeKind;

/// Beyond this many tokens before the error, a short word is a slip only if its letters are the same.
const NEAR: usize = 8;
const SHORT: usize = 4;

/// How a word differs from a keyword.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slip {
    /// By case, or by two letters swapped.
    SameLetters,
    /// By one letter more, less or other.
    OneLetter,
}

fn slip(word: &[u8], keyword: &[u8]) -> Option<Slip> {
    let same = |(a, b): &(&u8, &u8)| a.eq_ignore_ascii_case(b);
    let start = word.iter().zip(keyword).take_while(same).count();
    let end =
        word[start..].iter().rev().zip(keyword[start..].iter().rev()).take_while(same).count();
    match (&word[start..word.len() - end], &keyword[start..keyword.len() - end]) {
        ([], []) => Some(Slip::SameLetters),
        ([a, b], [c, d]) => (same(&(a, d)) && same(&(b, c))).then_some(Slip::SameLetters),
        ([] | [_], [] | [_]) if keyword.len() > 2 => Some(Slip::OneLetter),
        _ => None,
    }
}

impl Examiner<'_> {
    /// The nearest first.
    pub(super) fn misspellings(&mut self, wanted: Slip) -> Vec<Guess> {
        let names = &self.ahead.tables.names;
        let keywords = names.insertable().filter(|&token| names.is_keyword(token));
        let keywords: Vec<_> = keywords.filter_map(|it| Some((it, names.literal(it)?))).collect();
        let mut guesses = Vec::new();
        for at in (0..self.trail.footprints.len()).rev() {
            let lexeme = self.trail.footprints[at].lexeme;
            if lexeme.kind != LexemeKind::Written || names.literal(lexeme.token).is_some() {
                continue;
            }
            self.ahead.futures.budget.charge(Work::Scanning(keywords.len()));
            let is_near = self.trail.error() - at <= NEAR;
            for &(token, keyword) in
                keywords.iter().filter(|it| it.1.len().abs_diff(lexeme.span.len()) <= 1)
            {
                let Some(word) = self.ahead.source.text().map(|it| &it.whole[lexeme.span]) else {
                    break;
                };
                let counts = |slip| {
                    word != keyword
                        && slip == wanted
                        && (slip == Slip::SameLetters || is_near || keyword.len() > SHORT)
                };
                if slip(word.as_bytes(), keyword.as_bytes()).is_some_and(counts) {
                    let remark = Some(Remark::Misspelt {
                        span: lexeme.span,
                        word: word.into(),
                        keyword: names.token(token),
                    });
                    guesses.extend(
                        self.insertion(at, token).map(|it| self.deleting(Guess { remark, ..it })),
                    );
                }
            }
        }
        guesses
    }
}
