//! The section between the two `%%`.

use super::scan::{Kind, Lexeme, SYMBOL};
use super::{Alternative, Mention, Parser};
use crate::read::Parsed;

impl<'t> Parser<'t, '_> {
    pub(super) fn rules(&mut self) -> Parsed<()> {
        let mut rule = None;
        loop {
            let next = self.peek();
            if self.is_at_rule() {
                rule = Some(next);
                self.lexemes = &self.lexemes[1..];
                self.take(&[Kind::Label]);
                let colon = self.expect(&[Kind::Colon], "`:`")?;
                self.alternative(next, colon)?;
            } else if let Some(rule) = rule
                && let Some(bar) = self.take(&[Kind::Bar])
            {
                self.alternative(rule, bar)?;
            } else if let Some(directive) = self.take(&[Kind::Directive]) {
                self.declaration(directive)?;
                self.expect(&[Kind::Semicolon], "the `;` that ends a directive among the rules")?;
            } else if next.kind == Kind::End && rule.is_some() {
                return Ok(());
            } else if self.take(&[Kind::Semicolon, Kind::Prologue]).is_none() {
                return Err(self.unexpected("a rule, which starts with a name and `:`"));
            }
        }
    }

    /// What follows `opener`, which is a colon or a bar.
    fn alternative(&mut self, rule: Mention<'t>, opener: &Lexeme<'_>) -> Parsed<()> {
        let mut elements = Vec::new();
        let mut precedence = None;
        let mut empty = None;
        loop {
            if let Some(element) = self.take(&SYMBOL).or_else(|| self.take(&[Kind::Code])) {
                elements.push(element);
                self.take(&[Kind::Label]);
            } else if self.take(&[Kind::Tag]).is_some() {
                if self.peek().kind != Kind::Code {
                    return Err(self.unexpected("the action whose type this is"));
                }
            } else if let Some(directive) = self.take_modifier() {
                match directive.text {
                    "%empty" => empty = Some(directive),
                    "%prec" if precedence.is_some() => {
                        return Err(self
                            .loaded
                            .error(directive.place(), "a production has only one `%prec`"));
                    }
                    "%prec" => precedence = Some(self.expect(&SYMBOL, "a token")?),
                    "%merge" => drop(self.expect(&[Kind::Tag], "a function in `<…>`")?),
                    _ => drop(self.number()?),
                }
            } else {
                break;
            }
        }
        let mut symbols = elements.iter().filter(|element| element.kind != Kind::Code);
        let first = symbols.next().copied();
        if let Some(empty) = empty.filter(|_| first.is_some() || elements.len() > 1) {
            return Err(self.loaded.error(empty.place(), "this production is not empty"));
        }
        let first = first.or(empty).unwrap_or(opener);
        let place = first.place().start..symbols.next_back().unwrap_or(&first).place().end;
        self.document.alternatives.push(Alternative { rule, elements, precedence, place });
        Ok(())
    }

    /// A directive that belongs to a production.
    fn take_modifier(&mut self) -> Option<&'t Lexeme<'t>> {
        let modifiers =
            ["%empty", "%prec", "%merge", "%dprec", "%expect", "%expect-rr", "%expect_rr"];
        modifiers.contains(&self.peek().text).then(|| self.take(&[Kind::Directive]))?
    }
}
