//! What stands in a `span!(…)`. The user may have a macro of that name too, whose calls are left alone.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use super::{SpanUse, Typer};
use crate::resolved::Element;
use crate::rust;

const FORMS: &str =
    "`span!()`, `span!(a)`, `span!(a..=b)`, `span!(a..b)`, `span!(a..)` and `span!(..b)`";

/// `start..end` or `start..=end`.
struct NameRange<'t> {
    start: Option<&'t Ident>,
    end: Option<&'t Ident>,
    is_inclusive: bool,
}

impl<'t> NameRange<'t> {
    fn parse(tokens: &'t [TokenTree]) -> Option<Self> {
        let name = |tokens: &'t [TokenTree]| match tokens {
            [TokenTree::Ident(name), rest @ ..] => (Some(name), rest),
            _ => (None, tokens),
        };
        let (start, rest) = name(tokens);
        let rest = rust::starts_with_pair(rest, ['.', '.']).then(|| &rest[2..])?;
        let is_inclusive = rust::is_punct(rest.first(), '=');
        let (end, rest) = name(&rest[usize::from(is_inclusive)..]);
        let is_whole = rest.is_empty() && (end.is_some() || !is_inclusive);
        is_whole.then_some(Self { start, end, is_inclusive })
    }
}

impl Typer<'_> {
    /// What a call in the action `body` covers, and the bindings that it names; nothing if it is not ours.
    pub(super) fn span_use(
        &mut self,
        call: &Group,
        elements: &[Element],
        body: &TokenStream,
    ) -> Option<(SpanUse, Vec<Ident>)> {
        let whole = 0..elements.len();
        let tokens = rust::trees(call.stream());
        let range = match &tokens[..] {
            [] => Some(NameRange { start: None, end: None, is_inclusive: false }),
            [TokenTree::Ident(name)] => {
                Some(NameRange { start: Some(name), end: Some(name), is_inclusive: true })
            }
            _ if self.is_meant_as_range(&tokens, elements, body) => NameRange::parse(&tokens),
            _ => return None,
        };
        let Some(NameRange { start, end, is_inclusive }) = range else {
            let origin = self.report.at(call.span());
            self.report.local_error(
                origin,
                format!("this is no range of bindings\nhelp: the forms are {FORMS}"),
            );
            return Some((SpanUse { elements: whole }, Vec::new()));
        };
        let mut names = Vec::new();
        let mut position = |name: &Ident| {
            let at = position_of(name, elements);
            if at.is_some() {
                names.push(name.clone());
            } else {
                let origin = self.report.at(name.span());
                let message =
                    format!("`span!` takes a name that the arm binds, and `{name}` is none");
                self.report.local_error(origin, message);
            }
            at
        };
        let first = start.and_then(&mut position);
        let last = if tokens.len() == 1 { first } else { end.and_then(position) };
        let mut elements =
            first.unwrap_or(0)..last.map_or(whole.end, |at| at + usize::from(is_inclusive));
        if first.is_some() && elements.is_empty() {
            let origin = self.report.at(call.span());
            let message = format!(
                "this range ends before it starts\nhelp: in {FORMS}, `a` stands before `b`"
            );
            self.report.local_error(origin, message);
            elements = whole;
        }
        Some((SpanUse { elements }, names))
    }

    /// Whether `tokens` are only the signs of ranges and some names, each a binding or one that
    /// can be nothing else. So `a.start..b.end`, `0..a` and `a..LENGTH` are the user's.
    fn is_meant_as_range(
        &self,
        tokens: &[TokenTree],
        elements: &[Element],
        body: &TokenStream,
    ) -> bool {
        let is_dot = |at: usize| rust::is_punct(tokens.get(at), '.');
        let is_unknown = |name: &Ident| {
            let text = rust::unraw(name);
            let mut uses = 0;
            rust::any_position(body, &mut |_, rest| {
                uses += usize::from(rust::is_word(rest.first(), &text));
                false
            });
            uses == 1
                && !self.resolved.parameters.contains(&text)
                && text.starts_with(char::is_lowercase)
        };
        let belongs = |at: usize| match &tokens[at] {
            TokenTree::Ident(name) => position_of(name, elements).is_some() || is_unknown(name),
            TokenTree::Punct(punct) if matches!(punct.as_char(), '.' | '=') => {
                (at > 0 && is_dot(at - 1)) || (is_dot(at) && is_dot(at + 1))
            }
            _ => false,
        };
        (0..tokens.len()).any(is_dot)
            && (0..tokens.len()).all(belongs)
            && tokens.iter().any(|token| matches!(token, TokenTree::Ident(_)))
    }
}

fn position_of(name: &Ident, elements: &[Element]) -> Option<usize> {
    let binds = |pattern: &TokenStream| rust::mentions(pattern, &rust::unraw(name));
    elements.iter().position(|element| element.binding.as_ref().is_some_and(binds))
}
