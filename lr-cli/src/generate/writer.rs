//! Writes tokens as text, and has the parser confirm that text.

use std::collections::HashSet;

use fastrand::Rng;
use lr_core::grammar::Grammar;
use lr_core::lexer::{Dfa, Lexicon, PatternId, Place};
use lr_core::sentence;
use lr_core::{ModeId, ProductionId, TokenId, with_ids};
use lr_runtime::event::Event;
use lr_runtime::machine::{DEFAULT_MAX_DEPTH, Stop};
use lr_runtime::tables::Tables;
use lr_runtime::text::Job;

use super::random::pick;
use super::samples;
use crate::run::spellings::Spellings;

pub struct Writer<'a> {
    tables: &'static Tables,
    entry: usize,
    spelling: Spelling<'a>,
}

enum Spelling<'a> {
    /// The word for each token, and how `lr parse` reads words.
    Names(Vec<&'a str>, Spellings<'a, TokenId>),
    Text(Texts<'a>),
}

struct Texts<'a> {
    lexicon: &'a Lexicon,
    /// By pattern.
    samples: Vec<Vec<String>>,
    /// For each token, its pattern in each mode that has one.
    patterns: Vec<Vec<PatternId>>,
    /// For each mode, what to try between two tokens, best first.
    separators: Vec<[String; 3]>,
}

impl<'a> Writer<'a> {
    /// `tables` must hold `lexer`, which has no `with` function.
    pub fn new(
        grammar: &'a Grammar,
        lexer: Option<(&'a Lexicon, &Dfa)>,
        tables: &'static Tables,
        entry: usize,
        rng: &mut Rng,
    ) -> Self {
        let spelling = match lexer {
            Some((lexicon, dfa)) => Spelling::Text(Texts::new(grammar, lexicon, dfa, rng)),
            None => Spelling::Names(words(grammar), Spellings::of_tokens(grammar)),
        };
        Self { tables, entry, spelling }
    }

    /// A text that is read as `tokens` and accepted, with the reductions of its parse.
    pub fn write(&self, tokens: &[TokenId], rng: &mut Rng) -> Option<(String, Vec<ProductionId>)> {
        let reductions = sentence::reductions(self.tables, self.entry, tokens)?;
        // A yacc grammar may name the end, which is not written, and after which nothing can be.
        let mut parts = tokens.split(|&token| token == TokenId::END);
        let tokens = parts.next().filter(|_| parts.all(<[_]>::is_empty))?;
        let text = match &self.spelling {
            Spelling::Names(words, spellings) => {
                let words: Vec<&str> = tokens.iter().map(|&it| words[it]).collect();
                // Two words and a space can spell a third token.
                let mut texts = [" ", "\t"].into_iter().map(|gap| words.join(gap));
                texts.find(|text| spellings.reads(text, tokens))?
            }
            Spelling::Text(texts) => (0..3)
                .filter_map(|style| texts.write(tokens, style, rng))
                .find(|text| self.reads_back(text, tokens))?,
        };
        Some((text, reductions))
    }

    fn reads_back(&self, text: &str, tokens: &[TokenId]) -> bool {
        let job = Job::new(self.tables, self.entry, DEFAULT_MAX_DEPTH, text);
        let mut events = Vec::new();
        let shifted =
            |event: &Event| if let Event::Shift(it) = event { Some(it.token) } else { None };
        job.parse(&mut events) == Stop::Accepted
            && events.iter().filter_map(shifted).eq(tokens.iter().copied())
    }
}

/// Each token's text where that is one word and `lr parse` takes it for this token, else its name.
fn words(grammar: &Grammar) -> Vec<&str> {
    let mut taken: HashSet<&str> = grammar.tokens.iter().map(|token| token.name.as_str()).collect();
    let word = |id: TokenId| {
        let token = &grammar.tokens[id];
        let text = grammar.example(id);
        let is_own =
            token.literal.as_deref() == Some(text) && !text.is_empty() && taken.insert(text);
        if is_own { text } else { token.name.as_str() }
    };
    (0..grammar.tokens.len()).map(TokenId::new).map(word).collect()
}

impl<'a> Texts<'a> {
    fn new(grammar: &Grammar, lexicon: &'a Lexicon, dfa: &Dfa, rng: &mut Rng) -> Self {
        let mut patterns = vec![Vec::new(); grammar.tokens.len()];
        for (id, pattern) in with_ids(&lexicon.patterns) {
            pattern.effect.token.into_iter().for_each(|token| patterns[token].push(id));
        }
        let is_free = |id: &&PatternId| lexicon.patterns[**id].effect.place == Place::Anywhere;
        let is_skip = |id: PatternId| lexicon.patterns[id].effect.token.is_none() && is_free(&&id);
        let separators = |mode: ModeId| {
            let is_skipped = |text: &&str| {
                dfa.matches(mode, text).iter().find(is_free).is_some_and(|&id| is_skip(id))
            };
            let blank = [" ", "\t"].into_iter().find(is_skipped).unwrap_or("");
            let mut skips =
                with_ids(&lexicon.patterns).filter(|&(id, it)| is_skip(id) && it.mode == mode);
            let other = skips.find_map(|(id, _)| dfa.sample(lexicon, id));
            [blank.into(), String::new(), other.unwrap_or_default()]
        };
        let separators = (0..=lexicon.other_modes.len()).map(ModeId::new).map(separators).collect();
        Self { lexicon, samples: samples::all(lexicon, dfa, rng), patterns, separators }
    }

    /// `tokens` with the `style`th separators, unless one has no text in the mode where it stands.
    fn write(&self, tokens: &[TokenId], style: usize, rng: &mut Rng) -> Option<String> {
        let mut text = String::new();
        let mut modes = Vec::new();
        let mut depth = 0_usize;
        let mut starts_line = true;
        let layout = self.lexicon.layout;
        let blocks = layout.and_then(|layout| layout.blocks);
        // In the first column, a plain token could be read as one with `#[line_start]`.
        let avoids_margin = blocks.is_none()
            && self.lexicon.patterns.iter().any(|it| it.effect.place == Place::LineStart);
        for &token in tokens {
            match blocks {
                Some(blocks) if token == blocks.indent || token == blocks.dedent => {
                    depth =
                        if token == blocks.indent { depth + 1 } else { depth.checked_sub(1)? };
                    // A soft line end may stand here without being a token.
                    if !std::mem::replace(&mut starts_line, true) {
                        text.push('\n');
                    }
                }
                _ if layout.is_some_and(|layout| token == layout.newline) => {
                    text.push('\n');
                    starts_line = true;
                }
                _ => {
                    let mode = modes.last().copied().unwrap_or(ModeId::MAIN);
                    let mut patterns = self.patterns[token].iter();
                    let &id = patterns.find(|&&id| self.lexicon.patterns[id].mode == mode)?;
                    let effect = self.lexicon.patterns[id].effect;
                    let is_first = std::mem::take(&mut starts_line);
                    match effect.place {
                        Place::LineStart if !is_first && !text.ends_with('\n') => text.push('\n'),
                        Place::LineStart | Place::Touching => {}
                        Place::Anywhere if is_first && !avoids_margin => {
                            text += &"  ".repeat(depth)
                        }
                        Place::Anywhere => text += &self.separators[mode][style],
                    }
                    text += pick(rng, &self.samples[id])?;
                    modes.pop_if(|_| effect.pop);
                    modes.extend(effect.push);
                }
            }
        }
        Some(text)
    }
}
