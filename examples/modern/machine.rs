//! The state of a running program: its variables, strings and records, and what it may still spend.
//!
//! Every program ends, with its output or an error. Recursion has a limit, and fuel bounds both time
//! and memory, which is freed only at the end.

use lr_grammar::Span;

use super::value::*;

const MAX_DEPTH: usize = 5_000;
/// Enough for `MAX_DEPTH` levels in a debug build.
pub const STACK_BYTES: usize = 128 << 20;
const FUEL: usize = 5_000_000;

/// Why an expression has no value.
pub enum Stop<'a> {
    Return(Value<'a>),
    Failure(String, Span),
}

pub type Outcome<'a, T = Value<'a>> = Result<T, Stop<'a>>;

pub fn fail<'a, T>(span: Span, message: impl Into<String>) -> Outcome<'a, T> {
    Err(Stop::Failure(message.into(), span))
}

#[derive(Default)]
pub struct Machine<'a> {
    variables: Vec<Variable<'a>>,
    texts: Vec<String>,
    records: Vec<Record<'a>>,
    pub output: String,
    spent: usize,
}

impl<'a> Machine<'a> {
    /// Pays for some work, at this depth of recursion.
    pub fn spend(&mut self, fuel: usize, depth: usize, span: Span) -> Outcome<'a, ()> {
        self.spent += fuel;
        if depth > MAX_DEPTH {
            return fail(span, "calls, expressions or values nest too deeply");
        }
        if self.spent > FUEL { fail(span, "the program has done too much work") } else { Ok(()) }
    }

    pub fn bind(&mut self, name: &'a str, value: Value<'a>, scope: &mut Scope) {
        self.spent += 1;
        self.variables.push(Variable { name, value, outer: *scope });
        *scope = Scope(Some(self.variables.len() - 1));
    }

    pub fn variable(&mut self, name: &str, mut scope: Scope) -> Option<&mut Value<'a>> {
        while self.variables[scope.0?].name != name {
            self.spent += 1;
            scope = self.variables[scope.0?].outer;
        }
        Some(&mut self.variables[scope.0?].value)
    }

    pub fn add(&mut self, record: Record<'a>) -> Value<'a> {
        self.records.push(record);
        Value::Record(RecordId(self.records.len() - 1))
    }

    pub fn add_text(&mut self, text: String) -> Value<'a> {
        self.texts.push(text);
        Value::Text(TextId(self.texts.len() - 1))
    }

    /// What [`Self::print`] would write.
    pub fn show(&mut self, value: Value<'a>, depth: usize, span: Span) -> Outcome<'a, String> {
        let start = self.output.len();
        let outcome = self.print(value, depth, span);
        let text = self.output.split_off(start);
        outcome.map(|()| text)
    }

    /// The caller may go through all its fields, so that is paid for.
    pub fn record(&mut self, value: Value) -> Option<&mut Record<'a>> {
        let Value::Record(id) = value else { return None };
        self.spent += self.records[id.0].fields.len();
        Some(&mut self.records[id.0])
    }

    /// Compares records by what they hold. Functions are equal to nothing.
    pub fn equal(&mut self, a: Value<'a>, b: Value<'a>, span: Span) -> Outcome<'a, bool> {
        let mut pairs = vec![(a, b)];
        while let Some(pair) = pairs.pop() {
            match pair {
                (Value::Nothing, Value::Nothing) => {}
                (Value::Bool(a), Value::Bool(b)) if a == b => {}
                (Value::Int(a), Value::Int(b)) if a == b => {}
                (Value::Text(a), Value::Text(b)) => {
                    self.spend(self.texts[a.0].len(), 0, span)?;
                    if self.texts[a.0] != self.texts[b.0] {
                        return Ok(false);
                    }
                }
                (Value::Record(a), Value::Record(b)) => {
                    let (a, b) = (&self.records[a.0], &self.records[b.0]);
                    if (a.name, a.fields.len()) != (b.name, b.fields.len()) {
                        return Ok(false);
                    }
                    pairs.extend(a.fields.iter().zip(&b.fields).map(|(a, b)| (a.1, b.1)));
                    self.spend(a.fields.len(), 0, span)?;
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Writes a record as the pattern that would match it.
    pub fn print(&mut self, value: Value<'a>, depth: usize, span: Span) -> Outcome<'a, ()> {
        self.spend(1, depth, span)?;
        match value {
            Value::Nothing => self.output += "nothing",
            Value::Bool(value) => self.output += &value.to_string(),
            Value::Int(value) => self.output += &value.to_string(),
            Value::Text(TextId(id)) => {
                self.spend(self.texts[id].len(), depth, span)?;
                self.output += &self.texts[id];
            }
            Value::Closure(..) | Value::Print => self.output += "a function",
            Value::Record(RecordId(id)) => {
                self.spent += self.records[id].name.len();
                self.output += self.records[id].name;
                self.output += "(";
                for index in 0..self.records[id].fields.len() {
                    self.output += if index > 0 { ", " } else { "" };
                    self.print(self.records[id].fields[index].1, depth + 1, span)?;
                }
                self.output += ")";
            }
        }
        Ok(())
    }
}
