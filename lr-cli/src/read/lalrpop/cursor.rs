//! The file as a flat list of Rust tokens. The gaps between them hold the comments.

use proc_macro2::{TokenStream, TokenTree};

use super::ast::{Literal, Place};
use super::{Fault, Outcome};

/// The limit on a name, of which translating makes many copies.
pub const MAX_NAME: usize = 256;

struct Token {
    place: Place,
    class: Class,
}

enum Class {
    Word,
    String(Literal),
    /// With the position of the bracket that closes it.
    Open(usize),
    Other,
}

pub struct Cursor<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    pub at: usize,
    /// The comments before this byte have been handed out.
    noted: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Outcome<Self> {
        let stream = text.parse::<TokenStream>().map_err(|error| {
            let message = "a bracket, quote or comment is not matched, or a character is stray";
            Fault::new(&error.span().byte_range(), message)
        })?;
        Ok(Self { text, tokens: flatten(text, stream), at: 0, noted: 0 })
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.tokens.len()
    }

    /// The bytes of the token at a position; past the last, none.
    pub fn place_of(&self, at: usize) -> Place {
        let end = self.tokens.last().map_or(0, |last| last.place.end);
        self.tokens.get(at).map_or(end..end, |token| token.place.clone())
    }

    pub fn text_of(&self, at: usize) -> &'a str {
        &self.text[self.place_of(at)]
    }

    pub fn peek(&self) -> &'a str {
        self.text_of(self.at)
    }

    /// The bytes from the token at `first` to the last one that was passed.
    pub fn since(&self, first: usize) -> Place {
        let start = self.place_of(first).start;
        start..if self.at > first { self.place_of(self.at - 1).end } else { start }
    }

    pub fn text_since(&self, first: usize) -> String {
        self.text[self.since(first)].into()
    }

    fn gap_place(&self, at: usize) -> Place {
        let start = at.checked_sub(1).map_or(0, |before| self.place_of(before).end);
        start..self.tokens.get(at).map_or(self.text.len(), |token| token.place.start).max(start)
    }

    /// What stands between the next token and the one before it.
    pub fn gap(&self) -> &'a str {
        &self.text[self.gap_place(self.at)]
    }

    /// How many blanks start the line of the token at a position, if that is not far to look.
    pub fn indentation_of(&self, at: usize) -> usize {
        const LONGEST_LINE: usize = 200;
        let before = &self.text.as_bytes()[..self.place_of(at).start];
        let column = before.iter().rev().take(LONGEST_LINE).position(|&byte| byte == b'\n');
        let line = &before[before.len() - column.unwrap_or(0)..];
        line.iter().take_while(|byte| byte.is_ascii_whitespace()).count()
    }

    /// Whether `wanted` is next: one word, or marks with nothing between them.
    pub fn sees(&self, wanted: &str) -> bool {
        if self.sees_word() {
            return self.peek() == wanted;
        }
        wanted.starts_with(|c: char| c.is_ascii_punctuation())
            && !self.is_done()
            && self.text[self.place_of(self.at).start..].starts_with(wanted)
    }

    pub fn sees_word(&self) -> bool {
        matches!(self.tokens.get(self.at), Some(Token { class: Class::Word, .. }))
    }

    pub fn eat(&mut self, wanted: &str) -> bool {
        let is_next = self.sees(wanted);
        if is_next {
            self.at += if self.sees_word() { 1 } else { wanted.len() };
        }
        is_next
    }

    pub fn expect(&mut self, wanted: &str) -> Outcome<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&format!("`{wanted}`"))) }
    }

    pub fn expected(&self, wanted: &str) -> Fault {
        let end = if self.is_done() { ", but the file ends" } else { "" };
        Fault::new(&self.place_of(self.at), format!("expected {wanted}{end}"))
    }

    pub fn word(&mut self, wanted: &str) -> Outcome<String> {
        if !self.sees_word() {
            return Err(self.expected(wanted));
        }
        if self.peek().len() > MAX_NAME {
            return Err(Fault::past_limit(&self.place_of(self.at), MAX_NAME, "bytes in a name"));
        }
        self.at += 1;
        Ok(self.text_of(self.at - 1).into())
    }

    pub fn literal(&mut self) -> Option<Literal> {
        let Class::String(literal) = &self.tokens.get(self.at)?.class else { return None };
        self.at += 1;
        Some(literal.clone())
    }

    /// The position after the token at `at`, or after the brackets that it opens.
    pub fn after(&self, at: usize) -> usize {
        match self.tokens.get(at) {
            Some(Token { class: Class::Open(close), .. }) => close + 1,
            _ => at + 1,
        }
    }

    pub fn sees_end(&self) -> bool {
        self.is_done() || matches!(self.peek(), ")" | "]" | "}")
    }

    /// Passes Rust code such as a type, up to one of `stops` outside all brackets and `<…>`.
    pub fn code(&mut self, wanted: &str, stops: &[&str]) -> Outcome<String> {
        let first = self.at;
        let mut depth = 0_usize;
        while !self.sees_end() && !self.sees(";") {
            if self.eat("->") {
                continue;
            }
            if depth == 0 && stops.iter().any(|stop| self.sees(stop)) {
                break;
            }
            depth = (depth + usize::from(self.sees("<"))).saturating_sub(self.sees(">").into());
            self.at = self.after(self.at);
        }
        if self.at == first { Err(self.expected(wanted)) } else { Ok(self.text_since(first)) }
    }

    /// The lines of the comments before the next token that nothing has taken yet.
    pub fn comments(&mut self) -> Vec<String> {
        let from = self.tokens.partition_point(|token| token.place.start < self.noted);
        let gaps = (from..=self.at.min(self.tokens.len())).map(|at| self.gap_place(at));
        let gaps = gaps.filter_map(|gap| self.text.get(gap.start.max(self.noted)..gap.end));
        let lines = gaps.flat_map(str::lines).map(str::trim).filter(|line| !line.is_empty());
        let lines = lines.map(String::from).collect();
        self.noted = self.noted.max(self.gap_place(self.at).end);
        lines
    }

    /// Takes the comment that ends the line of the last token.
    pub fn comment_beside(&mut self) -> Option<String> {
        let gap = self.gap_place(self.at);
        let line = self.gap().lines().next().filter(|_| self.noted <= gap.start)?;
        let comment = line.trim().strip_prefix("//").filter(|rest| !rest.starts_with('/'))?;
        self.noted = gap.start + line.len();
        Some(format!("//{comment}"))
    }

    /// The comments so far are part of some code, and stay in it.
    pub fn keep_comments_in_code(&mut self) {
        self.noted = self.noted.max(self.gap_place(self.at).start);
    }
}

fn flatten(text: &str, stream: TokenStream) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut open = vec![(stream.into_iter(), None)];
    while let Some((trees, _)) = open.last_mut() {
        let Some(tree) = trees.next() else {
            if let Some((_, Some((opener, place)))) = open.pop() {
                let close = tokens.len();
                tokens.push(Token { place, class: Class::Other });
                let opener: &mut Token = &mut tokens[opener];
                opener.class = Class::Open(close);
            }
            continue;
        };
        let mut place = tree.span().byte_range();
        // A doc comment comes as the tokens of an attribute.
        if text[place.clone()].starts_with("//") || text[place.clone()].starts_with("/*") {
            continue;
        }
        let class = match tree {
            TokenTree::Group(group) => {
                let inside = group.stream();
                drop(group);
                open.push((inside.into_iter(), Some((tokens.len(), place.end - 1..place.end))));
                place.end = place.start + 1;
                Class::Other
            }
            TokenTree::Ident(_) => Class::Word,
            TokenTree::Punct(_) => Class::Other,
            TokenTree::Literal(literal) => match syn::Lit::new(literal) {
                syn::Lit::Str(string) => {
                    let is_regex = text[place.clone()].starts_with('r');
                    let class = Class::String(Literal { text: string.value(), is_regex });
                    if string.suffix().is_empty() {
                        class
                    } else {
                        // In `"("Expr`, Rust takes the name for a part of the string.
                        let end = place.end - string.suffix().len();
                        tokens.push(Token { place: place.start..end, class });
                        place.start = end;
                        Class::Word
                    }
                }
                _ => Class::Other,
            },
        };
        tokens.push(Token { place, class });
    }
    tokens
}
