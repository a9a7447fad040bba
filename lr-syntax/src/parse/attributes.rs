//! `#[…]`: each item takes the attributes that it knows, and the rest are errors.

use lr_core::Origin;
use proc_macro2::{Delimiter, Span, TokenStream};

use super::cursor::Cursor;
use crate::ast::Passed;
use crate::report::{Parsed, Report, code_list};
use crate::rust;

struct Attribute {
    name: String,
    /// What follows the name.
    rest: TokenStream,
    end: Span,
    origin: Origin,
}

/// What follows an attribute's name.
#[derive(Clone, Copy)]
enum Form {
    Flag,
    Assigned,
    Call,
}

/// Reads the value of an attribute.
type Reader<T> = fn(&mut Cursor<'_>) -> Parsed<T>;

impl Attribute {
    /// Its value, unless it has a mistake.
    fn value<T>(&self, form: Form, report: &mut Report, read: Reader<T>) -> Option<T> {
        let mut value = None;
        let outcome = self.check(form, report, &mut |cursor| {
            value = Some(read(cursor)?);
            Ok(())
        });
        if outcome.is_ok() { value } else { None }
    }

    fn check(
        &self,
        form: Form,
        report: &mut Report,
        read: &mut dyn FnMut(&mut Cursor<'_>) -> Parsed<()>,
    ) -> Parsed<()> {
        let cursor = &mut Cursor::new(self.rest.clone(), Some(self.end), report);
        match form {
            Form::Flag => read(cursor)?,
            Form::Assigned => {
                cursor.expect('=')?;
                read(cursor)?;
            }
            Form::Call => {
                let wanted = format!("`(…)` after `{}`", self.name);
                let group = cursor.group(Delimiter::Parenthesis, &wanted)?;
                let inner = &mut cursor.enter(&group);
                read(inner)?;
                inner.expect_end()?;
            }
        }
        cursor.expect_end()
    }
}

#[derive(Default)]
pub(super) struct Attributes {
    pub(super) passed: Passed,
    left: Vec<Attribute>,
    asked: Vec<&'static str>,
}

impl Attributes {
    /// Reads the attributes at `cursor`. After `#[allow(unused)]`, the report makes quiet places.
    pub(super) fn read(cursor: &mut Cursor<'_>) -> Parsed<Self> {
        let mut attributes = Self::default();
        while cursor.eat('#') {
            let start = cursor.at - 1;
            let group = cursor.group(Delimiter::Bracket, "`[` after `#`")?;
            let origin = cursor.origin_since(start);
            let written = cursor.code_since(start);
            let mut inner = cursor.enter(&group);
            if let Some(meta) = inner.eat_group(Delimiter::None) {
                inner = cursor.enter(&meta);
            }
            let name = inner.name("the name of an attribute")?.text;
            let rest = inner.take(inner.rest().len());
            if name == "doc" || name == "allow" {
                let length = std::mem::take(&mut inner.at);
                if inner.rust(length, super::signatures::attribute).is_err() {
                    continue;
                }
            }
            match name.as_str() {
                "doc" => attributes.passed.docs.extend(written),
                "allow" => {
                    cursor.report.quiet |= rust::mentions(&rest, "unused");
                    attributes.passed.allows.extend(written);
                }
                _ => {
                    attributes.left.push(Attribute { name, rest, end: group.span_close(), origin })
                }
            }
        }
        Ok(attributes)
    }

    fn take(&mut self, name: &'static str) -> Vec<Attribute> {
        self.asked.push(name);
        let mut taken = Vec::new();
        for attribute in std::mem::take(&mut self.left) {
            if attribute.name == name { &mut taken } else { &mut self.left }.push(attribute);
        }
        taken
    }

    /// An attribute that may be given once.
    fn only<T>(
        &mut self,
        name: &'static str,
        form: Form,
        report: &mut Report,
        read: Reader<T>,
    ) -> Option<(T, Origin)> {
        let mut first = None;
        for attribute in &self.take(name) {
            let Some(value) = attribute.value(form, report, read) else { continue };
            match first {
                None => first = Some((value, attribute.origin)),
                Some(_) => {
                    _ = report.error(attribute.origin, format!("`#[{name}]` is given twice"))
                }
            }
        }
        first
    }

    /// `#[name]`
    pub(super) fn flag(&mut self, name: &'static str, report: &mut Report) -> Option<Origin> {
        Some(self.only(name, Form::Flag, report, |_| Ok(()))?.1)
    }

    /// `#[name = …]`
    pub(super) fn assigned<T>(
        &mut self,
        name: &'static str,
        report: &mut Report,
        read: Reader<T>,
    ) -> Option<T> {
        Some(self.only(name, Form::Assigned, report, read)?.0)
    }

    /// `#[name(…)]`
    pub(super) fn call<T>(
        &mut self,
        name: &'static str,
        report: &mut Report,
        read: Reader<T>,
    ) -> Option<(T, Origin)> {
        self.only(name, Form::Call, report, read)
    }

    /// Calls `keep` on every `#[name(…)]`.
    pub(super) fn calls<T>(
        &mut self,
        name: &'static str,
        report: &mut Report,
        read: Reader<T>,
        mut keep: impl FnMut(T, Origin),
    ) {
        for attribute in &self.take(name) {
            if let Some(value) = attribute.value(Form::Call, report, read) {
                keep(value, attribute.origin);
            }
        }
    }

    /// Lets `read` take the contents of every `#[name(…)]`.
    pub(super) fn each_call(
        &mut self,
        name: &'static str,
        report: &mut Report,
        read: &mut dyn FnMut(&mut Cursor<'_>) -> Parsed<()>,
    ) {
        for attribute in &self.take(name) {
            _ = attribute.check(Form::Call, report, read);
        }
    }

    /// Reports the attributes that `item` did not ask for.
    pub(super) fn finish(mut self, item: &str, report: &mut Report) -> Passed {
        self.asked.push("allow");
        for Attribute { name, origin, .. } in &self.left {
            let mut help = report.did_you_mean(name, &self.asked);
            if name == "cfg_attr" {
                help =
                    "\nhelp: write the item or arm twice, under `#[cfg(…)]` and `#[cfg(not(…))]`"
                        .into();
            } else if name == "cfg" {
                help = "\nhelp: put it on a whole item or arm".into();
            } else if let Some(spelling) = super::habits::attribute(name) {
                help = format!("\nhelp: {spelling}");
            } else if help.is_empty() {
                help = format!("\nhelp: it takes {}", code_list(&self.asked, "and"));
            }
            report.error(*origin, format!("`#[{name}]` is no attribute of {item}{help}"));
        }
        self.passed
    }
}
