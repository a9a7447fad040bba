//! Real Lua files, and copies of them in which one token is deleted, inserted or replaced.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::PathBuf;

use fastrand::Rng;
use lr_grammar::NodeKind;

use super::{Encoding, Lua};
use crate::{Result, lua_libraries};

#[derive(Clone)]
pub struct Token {
    /// As messages call it.
    pub kind: &'static str,
    pub span: Range<usize>,
}

pub struct File {
    pub path: PathBuf,
    pub text: String,
    pub tokens: Vec<Token>,
}

/// A damaged file that no longer parses.
pub struct Case {
    pub description: String,
    pub text: String,
    pub tokens: Vec<Token>,
}

pub struct Corpus {
    pub files: Vec<File>,
    /// Each kind of token in the files, with its shortest text.
    pub vocabulary: Vec<(&'static str, String)>,
}

impl Corpus {
    pub fn read() -> Result<Self> {
        let mut files = Vec::new();
        for (path, text) in lua_libraries::read()? {
            files.extend(tokens(&text).map(|tokens| File { path, text, tokens }));
        }
        let mut shortest = BTreeMap::new();
        for file in &files {
            for token in &file.tokens {
                let text = &file.text[token.span.clone()];
                let known = shortest.entry(token.kind).or_insert(text);
                *known = std::cmp::min_by_key(*known, text, |text| text.len());
            }
        }
        let vocabulary = shortest.into_iter().map(|(kind, text)| (kind, text.into())).collect();
        Ok(Self { files, vocabulary })
    }

    /// Endless cases. Each file, each token in it, each edit and each new kind is equally likely.
    pub fn cases(&self, seed: u64) -> impl Iterator<Item = Case> {
        let mut random = Rng::with_seed(seed);
        std::iter::repeat_with(move || self.damage(&mut random))
            .filter(|case| Lua::chunk(Encoding::Utf8).tree(&case.text).is_err())
    }

    fn damage(&self, random: &mut Rng) -> Case {
        let file = &self.files[random.usize(..self.files.len())];
        let at = random.usize(..file.tokens.len());
        let (kind, new) = &self.vocabulary[random.usize(..self.vocabulary.len())];
        let Token { kind: old, span: Range { start, end } } = file.tokens[at];
        let (deletes, inserts, edit) = match random.u8(..3) {
            0 => (true, false, format!("{old} deleted")),
            1 => (false, true, format!("{kind} inserted before {old}")),
            _ => (true, true, format!("{old} replaced by {kind}")),
        };

        // Spaces keep the neighbours from merging, so the other tokens stay as they were.
        let (mut text, mut tokens) =
            (format!("{} ", &file.text[..start]), file.tokens[..at].to_vec());
        if inserts {
            tokens.push(Token { kind, span: text.len()..text.len() + new.len() });
            text = text + new + " ";
        }
        let rest = if deletes { end } else { start };
        let moved = |offset: usize| offset - rest + text.len();
        tokens.extend(file.tokens[at + usize::from(deletes)..].iter().map(|token| Token {
            kind: token.kind,
            span: moved(token.span.start)..moved(token.span.end),
        }));
        text += &file.text[rest..];
        let line = file.text[..start].split('\n').count();
        Case { description: format!("{}:{line}: {edit}", file.path.display()), text, tokens }
    }
}

fn tokens(text: &str) -> Option<Vec<Token>> {
    let tree = Lua::chunk(Encoding::Utf8).tree(text).ok()?;
    let leaves = tree.root().descendants().filter(|node| node.kind() == NodeKind::Token);
    Some(leaves.map(|node| Token { kind: node.name(), span: node.span().into() }).collect())
}
