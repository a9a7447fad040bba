//! Parses the items of a file, with their attributes and comments.

use super::ast::{Associativity, Document, Header, Noted, Notes, Place};
use super::cursor::Cursor;
use super::{Fault, Outcome};

pub struct Parser<'a> {
    pub cursor: Cursor<'a>,
    pub warnings: &'a mut Vec<Fault>,
    /// The comments of the item that is being read.
    pub comments: Vec<String>,
}

#[derive(Default)]
pub struct Attributes {
    pub inline: bool,
    pub level: Option<u32>,
    pub associativity: Option<Associativity>,
    cfgs: Vec<String>,
}

pub fn parse(text: &str, warnings: &mut Vec<Fault>) -> Outcome<Document> {
    let mut parser = Parser { cursor: Cursor::new(text)?, warnings, comments: Vec::new() };
    let mut document = Document::default();
    let mut has_header = false;
    while !parser.cursor.is_done() {
        if parser.cursor.sees("#!") || parser.cursor.sees("use") {
            document.preamble.push(parser.noted(Parser::preamble)?);
        } else if !has_header {
            document.header = parser.noted(Parser::header)?;
            has_header = true;
        } else if parser.cursor.eat("extern") {
            parser.external(&mut document)?;
        } else if parser.cursor.eat("match") {
            parser.tiers(&mut document)?;
        } else {
            document.rules.push(parser.noted(Parser::rule)?);
        }
    }
    if !has_header {
        return Err(parser.cursor.expected("`grammar;`"));
    }
    if let (Some(_), Some(entry)) = (&document.token_type, document.entries.first()) {
        return Err(Fault::new(&entry.notes.place, "`match` cannot go with an `enum` of tokens"));
    }
    if document.rules.iter().all(|rule| rule.visibility.is_none()) {
        let message = "this grammar has no entry point\nhelp: put `pub` before a rule";
        return Err(Fault::new(&document.header.notes.place, message));
    }
    document.last_comments = parser.cursor.comments();
    Ok(document)
}

impl Parser<'_> {
    /// Reads an item with its attributes and comments. `item` may narrow the place.
    pub fn noted<T>(
        &mut self,
        item: impl FnOnce(&mut Self, &Attributes, &mut Option<Place>) -> Outcome<T>,
    ) -> Outcome<Noted<T>> {
        let attributes = self.attributes()?;
        let around = std::mem::replace(&mut self.comments, self.cursor.comments());
        let first = self.cursor.at;
        let mut place = None;
        let item = item(self, &attributes, &mut place)?;
        let place = place.unwrap_or_else(|| self.cursor.since(first));
        self.cursor.at -= 1;
        self.note_comments();
        self.cursor.at += 1;
        let above = std::mem::replace(&mut self.comments, around);
        let beside = self.cursor.comment_beside();
        Ok(Noted { item, notes: Notes { place, above, beside, cfgs: attributes.cfgs } })
    }

    /// The comments so far go above the item.
    pub fn note_comments(&mut self) {
        self.comments.extend(self.cursor.comments());
    }

    /// Passes the comma after an item, which the last one in braces may lack.
    pub fn comma(&mut self) -> Outcome<()> {
        if self.cursor.sees("}") { Ok(()) } else { self.cursor.expect(",") }
    }

    fn attributes(&mut self) -> Outcome<Attributes> {
        let mut attributes = Attributes::default();
        while !self.cursor.sees("#!") && self.cursor.eat("#") {
            let first = self.cursor.at;
            self.cursor.expect("[")?;
            match &*self.cursor.word("an attribute")? {
                "inline" => attributes.inline = true,
                "cfg" => {
                    self.cursor.expect("(")?;
                    attributes.cfgs.push(self.cursor.code("a predicate", &[])?);
                }
                "precedence" => {
                    attributes.level =
                        Some(self.setting("level", "a number", |it| it.parse().ok())?);
                }
                "assoc" => {
                    let wanted = r#""left", "right", "none" or "all""#;
                    attributes.associativity = Some(self.setting("side", wanted, associativity)?);
                }
                // These choose the form of LALRPOP's code, and not the language.
                "LALR" | "table_driven" | "recursive_ascent" => {}
                name => {
                    let place = self.cursor.place_of(first + 1);
                    self.warnings.push(Fault::new(&place, format!("`#[{name}]` is left out")));
                }
            }
            self.cursor.at = self.cursor.after(first);
        }
        Ok(attributes)
    }

    /// `(key = "value"`.
    fn setting<T>(&mut self, key: &str, wanted: &str, read: fn(&str) -> Option<T>) -> Outcome<T> {
        ["(", key, "="].into_iter().try_for_each(|it| self.cursor.expect(it))?;
        let fault = self.cursor.expected(&format!("{wanted} in quotes"));
        self.cursor.literal().and_then(|literal| read(&literal.text)).ok_or(fault)
    }

    fn preamble(&mut self, _: &Attributes, _: &mut Option<Place>) -> Outcome<String> {
        let first = self.cursor.at;
        if self.cursor.eat("#!") {
            self.cursor.expect("[")?;
            self.cursor.at = self.cursor.after(first + 2);
        } else {
            self.cursor.expect("use")?;
            self.cursor.code("a path", &["=", "use"])?;
            self.cursor.expect(";")?;
        }
        self.cursor.keep_comments_in_code();
        Ok(self.cursor.text_since(first))
    }

    fn header(&mut self, _: &Attributes, _: &mut Option<Place>) -> Outcome<Header> {
        let mut header = Header::default();
        self.cursor.expect("grammar")?;
        if self.cursor.eat("<") {
            header.generics = self.list(|it| it.cursor.code("a generic parameter", &[",", ">"]))?;
        }
        if self.cursor.sees("(") || self.cursor.sees("where") {
            let space = if self.cursor.sees("(") { "" } else { " " };
            header.rest = format!("{space}{}", self.cursor.code("parameters", &[])?);
        }
        self.cursor.keep_comments_in_code();
        self.cursor.expect(";")?;
        Ok(header)
    }

    /// The items after a `<`, and the `>`.
    pub fn list<T>(&mut self, item: impl Fn(&mut Self) -> Outcome<T>) -> Outcome<Vec<T>> {
        let mut items = Vec::new();
        while !self.cursor.eat(">") {
            items.push(item(self)?);
            if !self.cursor.eat(",") && !self.cursor.sees(">") {
                return Err(self.cursor.expected("`,` or `>`"));
            }
        }
        Ok(items)
    }
}

fn associativity(side: &str) -> Option<Associativity> {
    match side {
        "left" => Some(Associativity::Left),
        "right" => Some(Associativity::Right),
        "none" => Some(Associativity::None),
        "all" => Some(Associativity::All),
        _ => None,
    }
}
