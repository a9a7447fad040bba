//! Parses `extern` and `match`, which tell what the tokens are.

use super::ast::{Conversion, Document, Entry, Kind, Symbol};
use super::cursor::Cursor;
use super::items::Parser;
use super::{Fault, Outcome};

impl Parser<'_> {
    pub fn external(&mut self, document: &mut Document) -> Outcome<()> {
        self.cursor.expect("{")?;
        while !self.cursor.eat("}") {
            let is_enum = self.cursor.eat("enum");
            let slot = if is_enum {
                &mut document.token_type
            } else if !self.cursor.eat("type") {
                return Err(self.cursor.expected("`type`, `enum` or `}`"));
            } else if self.cursor.eat("Location") {
                &mut document.location
            } else if self.cursor.eat("Error") {
                &mut document.error
            } else {
                return Err(self.cursor.expected("`Location` or `Error`"));
            };
            let ty = self.noted(|it, _, _| {
                if !is_enum {
                    it.cursor.expect("=")?;
                }
                let ty = it.ty(&["{"])?;
                it.cursor.expect(if is_enum { "{" } else { ";" }).map(|()| ty)
            })?;
            if slot.is_some() {
                return Err(Fault::new(&ty.notes.place, "this is given twice"));
            }
            *slot = Some(ty);
            while is_enum && !self.cursor.eat("}") {
                document.conversions.push(self.noted(|it, _, _| it.conversion())?);
            }
        }
        Ok(())
    }

    fn conversion(&mut self) -> Outcome<Conversion> {
        let terminal = self.terminal()?;
        self.cursor.expect("=>")?;
        let mut pattern = Vec::new();
        let mut types = Vec::new();
        let mut piece = String::new();
        let first = self.cursor.at;
        let mut bracket_end = first;
        let is_at_end = |cursor: &Cursor<'_>| cursor.sees_end() || cursor.sees(",");
        while self.cursor.at < bracket_end || !is_at_end(&self.cursor) {
            if self.cursor.at > first && !self.cursor.gap().is_empty() {
                piece.push(' ');
            }
            if !piece.ends_with("::") && self.cursor.eat("<") {
                types.push(self.ty(&[">"])?);
                self.cursor.expect(">")?;
                pattern.push(std::mem::take(&mut piece));
            } else {
                bracket_end = bracket_end.max(self.cursor.after(self.cursor.at));
                piece.push_str(self.cursor.peek());
                self.cursor.at += 1;
            }
        }
        if self.cursor.at == first {
            return Err(self.cursor.expected("a pattern"));
        }
        pattern.push(piece);
        self.comma()?;
        Ok(Conversion { terminal, pattern, types })
    }

    pub fn tiers(&mut self, document: &mut Document) -> Outcome<()> {
        for tier in 0.. {
            self.cursor.expect("{")?;
            while !self.cursor.eat("}") {
                if self.cursor.eat("_") {
                    document.catch_all = Some(tier);
                    self.comma()?;
                } else {
                    document.entries.push(self.noted(|it, _, _| it.entry(tier))?);
                }
            }
            if !self.cursor.eat("else") {
                break;
            }
        }
        Ok(())
    }

    fn entry(&mut self, tier: usize) -> Outcome<Entry> {
        let place = self.cursor.place_of(self.cursor.at);
        let pattern = self.cursor.literal();
        let pattern = pattern.ok_or_else(|| self.cursor.expected("a string, a regex or `_`"))?;
        let terminal = if !self.cursor.eat("=>") {
            Some(Symbol { kind: Kind::Literal(pattern.clone()), place })
        } else if self.cursor.eat("{") {
            self.cursor.expect("}")?;
            None
        } else {
            Some(self.terminal()?)
        };
        self.comma()?;
        Ok(Entry { pattern, terminal, tier })
    }

    fn terminal(&mut self) -> Outcome<Symbol> {
        let place = self.cursor.place_of(self.cursor.at);
        match self.cursor.literal() {
            Some(literal) => Ok(Symbol { kind: Kind::Literal(literal), place }),
            None => Ok(Symbol::named(&self.cursor.word("a name or a string")?, &[], &place)),
        }
    }
}
