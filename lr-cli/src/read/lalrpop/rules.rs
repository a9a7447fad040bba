//! Parses a rule: its alternatives, their symbols and their actions.

use super::ast::{Action, Alternative, Condition, Element, Kind, Mark, Place, Rule, Symbol};
use super::cursor::Cursor;
use super::items::{Attributes, Parser};
use super::text::ARM;
use super::{Fault, Outcome, types};

const MAX_NESTING: usize = 24;
const MAX_ELEMENTS: usize = 256;
const MAX_PARAMETERS: usize = 64;

impl Parser<'_> {
    pub fn rule(&mut self, attributes: &Attributes, place: &mut Option<Place>) -> Outcome<Rule> {
        let mut rule = Rule { inline: attributes.inline, ..Rule::default() };
        let first = self.cursor.at;
        if self.cursor.eat("pub") {
            if self.cursor.sees("(") {
                self.cursor.at = self.cursor.after(self.cursor.at);
            }
            rule.visibility = Some(self.cursor.text_since(first));
        }
        let name = place.insert(self.cursor.place_of(self.cursor.at));
        rule.name = self.cursor.word("a rule, `use`, `match` or `extern`")?;
        if self.cursor.eat("<") {
            rule.parameters = self.list(|it| it.cursor.word("a parameter's name"))?;
        }
        if rule.parameters.len() > MAX_PARAMETERS {
            return Err(Fault::past_limit(name, MAX_PARAMETERS, "parameters"));
        }
        if self.cursor.eat(":") {
            rule.ty = Some(self.ty(&["="])?);
        }
        self.cursor.expect("=")?;
        if self.cursor.eat("{") {
            while !self.cursor.sees("}") {
                rule.alternatives.push(self.noted(|it, attributes, place| {
                    let alternative = it.alternative(attributes, place)?;
                    it.comma().map(|()| alternative)
                })?);
            }
            rule.last_comments = self.cursor.comments();
            self.cursor.expect("}")?;
            self.cursor.eat(";");
        } else {
            rule.alternatives.push(self.noted(Self::alternative)?);
            self.cursor.expect(";")?;
        }
        Ok(rule)
    }

    pub fn ty(&mut self, stops: &[&str]) -> Outcome<String> {
        let first = self.cursor.at;
        self.note_comments();
        let ty = self.cursor.code("a type", stops)?;
        self.cursor.keep_comments_in_code();
        if (first..self.cursor.at).any(|at| self.cursor.text_of(at) == "#") {
            let message = "the type of a symbol, `#X#`, is not read\nhelp: write the type out";
            return Err(Fault::new(&self.cursor.since(first), message));
        }
        types::bounded(ty, &self.cursor.since(first))
    }

    fn alternative(
        &mut self,
        attributes: &Attributes,
        place: &mut Option<Place>,
    ) -> Outcome<Alternative> {
        let first = self.cursor.at;
        let mut elements = self.elements(0)?;
        if elements.is_empty() && !self.cursor.sees("=>") && !self.cursor.sees("if") {
            return Err(self.cursor.expected("a symbol or `=>`"));
        }
        *place = Some(self.cursor.since(first));
        let condition = self.cursor.eat("if").then(|| self.condition()).transpose()?;
        let mut action = None;
        if self.cursor.eat("=>") {
            if self.cursor.sees("@") {
                elements.iter_mut().for_each(|element| element.mark = Mark::Plain);
                elements.push(Element { mark: Mark::Chosen, symbol: self.symbol(0)? });
            } else {
                action = Some(self.action(self.cursor.indentation_of(first))?);
            }
        }
        let Attributes { level, associativity, .. } = *attributes;
        Ok(Alternative { level, associativity, elements, condition, action })
    }

    fn condition(&mut self) -> Outcome<Condition> {
        let first = self.cursor.at;
        let parameter = self.cursor.word("a parameter's name")?;
        let operator = ["==", "!=", "~~", "!~"].into_iter().find(|it| self.cursor.eat(it));
        let operator = operator.ok_or_else(|| self.cursor.expected("`==`, `!=`, `~~` or `!~`"))?;
        let mut operand = self.cursor.literal().ok_or_else(|| self.cursor.expected("a string"))?;
        operand.is_regex = operator.ends_with('~');
        let negated = operator.starts_with('!');
        Ok(Condition { parameter, negated, operand, place: self.cursor.since(first) })
    }

    /// Its lines are moved from the `indentation` of their alternative to that of an arm.
    fn action(&mut self, indentation: usize) -> Outcome<Action> {
        let is_fallible = self.cursor.eat("?");
        self.note_comments();
        let cursor = &mut self.cursor;
        let first = cursor.at;
        while !cursor.sees_end() && !cursor.sees(",") && !cursor.sees(";") {
            cursor.at = cursor.after(cursor.at);
        }
        let end = std::mem::replace(&mut cursor.at, first);
        if end == first {
            return Err(cursor.expected("an expression"));
        }
        let is_block = cursor.sees("{") && cursor.after(first) == end;
        let can_return = (first..end).any(|at| matches!(cursor.text_of(at), "return" | "?"));
        let mut code = Vec::new();
        let mut piece = String::new();
        while cursor.at < end {
            if cursor.at > first {
                piece.push_str(&moved(cursor.gap(), indentation));
            }
            if cursor.eat("<>") {
                code.push(std::mem::take(&mut piece));
                continue;
            }
            // A format string can name a value too.
            let mut parts = cursor.peek().split("{<>");
            piece.extend(parts.next());
            for part in parts {
                code.push(std::mem::replace(&mut piece, part.into()) + "{");
            }
            if cursor.peek().replace("{<>", "").contains("<>") {
                let message = "`<>` stays as it is in this string, where LALRPOP puts names";
                self.warnings.push(Fault::new(&cursor.place_of(cursor.at), message));
            }
            self.warnings.extend(own_span(cursor));
            cursor.at += 1;
        }
        code.push(piece);
        cursor.keep_comments_in_code();
        Ok(Action { code, is_block, is_fallible, can_return })
    }

    fn elements(&mut self, depth: usize) -> Outcome<Vec<Element>> {
        let mut elements = Vec::new();
        while !self.cursor.sees_end()
            && ![",", ";", "=>", "if"].iter().any(|it| self.cursor.sees(it))
        {
            if elements.len() == MAX_ELEMENTS {
                let place = self.cursor.place_of(self.cursor.at);
                return Err(Fault::past_limit(&place, MAX_ELEMENTS, "symbols in a row"));
            }
            elements.push(self.element(depth)?);
        }
        Ok(elements)
    }

    fn element(&mut self, depth: usize) -> Outcome<Element> {
        if !self.cursor.eat("<") {
            return Ok(self.symbol(depth)?.plain());
        }
        let first = self.cursor.at;
        let colon = self.cursor.after(first + usize::from(self.cursor.sees("mut")));
        let mut mark = Mark::Chosen;
        if self.cursor.text_of(colon) == ":" {
            self.cursor.at = colon;
            mark = Mark::Bound(self.cursor.text_since(first));
            self.cursor.at += 1;
        }
        let symbol = self.symbol(depth)?;
        self.cursor.expect(">")?;
        Ok(Element { mark, symbol })
    }

    fn symbol(&mut self, depth: usize) -> Outcome<Symbol> {
        let first = self.cursor.at;
        let too_deep =
            Fault::past_limit(&self.cursor.place_of(first), MAX_NESTING, "nested symbols");
        if depth > MAX_NESTING {
            return Err(too_deep);
        }
        let mut kind = if let Some(literal) = self.cursor.literal() {
            Kind::Literal(literal)
        } else if self.cursor.eat("(") {
            let elements = self.elements(depth + 1)?;
            self.cursor.expect(")")?;
            Kind::Group(elements)
        } else if self.cursor.eat("!") {
            Kind::Error
        } else if self.cursor.eat("@") {
            let sides = [("L", Kind::Start), ("R", Kind::End)];
            let side = sides.into_iter().find(|(word, _)| self.cursor.eat(word));
            side.ok_or_else(|| self.cursor.expected("`L` or `R`"))?.1
        } else {
            let name = self.cursor.word("a symbol")?;
            let mut arguments = Vec::new();
            // After a space, `<` starts the next element.
            if self.cursor.gap().is_empty() && self.cursor.eat("<") {
                arguments = self.list(|it| Ok(it.element(depth + 1)?.symbol))?;
            }
            Kind::Name(name, arguments)
        };
        for _ in depth..=MAX_NESTING {
            let symbol = Symbol { kind, place: self.cursor.since(first) };
            let Some(operator @ ('?' | '*' | '+')) = self.cursor.peek().chars().next() else {
                return Ok(symbol);
            };
            self.cursor.at += 1;
            kind = Kind::Repeat(Box::new(symbol), operator);
        }
        Err(too_deep)
    }
}

/// A warning if a call of the user's own `span!` is next, and looks like one of ours.
fn own_span(cursor: &Cursor<'_>) -> Option<Fault> {
    const LONGEST_RANGE: usize = 5;
    let opener = cursor.at + 2;
    let mut inside = opener + 1..cursor.after(opener) - 1;
    let is_like_ours = cursor.sees("span")
        && cursor.text_of(cursor.at + 1) == "!"
        && cursor.text_of(opener) == "("
        && inside.len() <= LONGEST_RANGE
        && inside.all(|at| cursor.text_of(at) != ",");
    let message = "in `grammar!`, `span!` with nothing, a name or a range is the span of symbols\n\
                   help: rename your macro";
    is_like_ours.then(|| Fault::new(&cursor.place_of(cursor.at), message))
}

/// `gap`, with the margin of an arm on each new line in the stead of `indentation` blanks.
fn moved(gap: &str, indentation: usize) -> String {
    let mut lines = gap.split('\n');
    let mut moved = lines.next().unwrap_or_default().to_owned();
    for line in lines {
        moved.truncate(moved.trim_end_matches([' ', '\t']).len());
        let blanks = line.len() - line.trim_start_matches([' ', '\t']).len();
        moved.extend(["\n", ARM, &line[blanks.min(indentation)..]]);
    }
    moved
}
