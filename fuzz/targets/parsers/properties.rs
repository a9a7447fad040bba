//! What must hold between the answers of one parser to one text.

use std::fmt::{Debug, Display};

use lr_grammar::{ErrorKind, Expected, ParseError, Span, TextToken, Tree};

use crate::tree_shape;

pub struct Answers<'input, T, E> {
    pub text: &'input str,
    pub parsed: Result<T, ParseError<E>>,
    pub recovered: (Option<T>, Vec<ParseError<E>>),
    pub tree: Result<Tree<'input>, ParseError<E>>,
    pub trace: String,
    pub completions: Vec<Expected>,
    pub recovered_tree: (Tree<'input>, Vec<ParseError<E>>),
    pub tokens: Vec<TextToken<'input>>,
    /// What a completion at some offset replaces.
    pub replaced: Span,
}

impl<T: Debug, E: Debug + Display> Answers<'_, T, E> {
    pub fn check(&self) {
        let ((value, errors), error) = (&self.recovered, self.parsed.as_ref().err());
        // A repair before a syntax error comes before the actions between the two.
        let is_overtaken = error.is_some_and(|error| error.kind() == ErrorKind::Action)
            && errors.first().is_some_and(|first| !first.repairs().is_empty());
        assert!(is_overtaken || errors.first().map(facts) == error.map(facts));
        if let Ok(parsed) = &self.parsed {
            assert_eq!(format!("{value:?}"), format!("{:?}", Some(parsed)));
        }
        errors.iter().for_each(|error| self.check_error(error));

        if error.is_none_or(|error| error.kind() != ErrorKind::Action) {
            assert_eq!(self.tree.as_ref().err().map(facts), error.map(facts));
        }
        assert_eq!(self.trace.ends_with("| accept\n"), self.tree.is_ok());
        if let Ok(tree) = &self.tree {
            assert!(self.completions.iter().any(Expected::is_end));
            assert_eq!(tree, &self.recovered_tree.0);
        }
        self.check_recovered_tree();
        self.check_span(self.replaced);
    }

    fn check_error(&self, error: &ParseError<E>) {
        self.check_span(error.span());
        let edits = error.repairs().iter().flat_map(|repair| repair.edits());
        edits.for_each(|edit| self.check_span(edit.span()));
        let (line, column) = error.span().line_column(self.text);
        assert!(error.to_string().starts_with(&format!("{line}:{column}: ")));
        let rendered = error.render("file", self.text);
        // An error at the end is shown on the last line that has text.
        let is_at_end = error.span().start == self.text.len();
        assert!(is_at_end || rendered.contains(&format!("file:{line}:{column}\n")));
        assert!(rendered.contains('^'));
    }

    fn check_span(&self, span: Span) {
        assert!(self.text.get(span.start..span.end).is_some(), "{span} is not in the text");
    }

    fn check_recovered_tree(&self) {
        let (tree, errors) = &self.recovered_tree;
        assert_eq!(errors.first().map(facts), self.tree.as_ref().err().map(facts));
        errors.iter().for_each(|error| self.check_error(error));
        tree_shape::check(tree, self.text);
        let tokens: Vec<_> = self.tokens.iter().map(|token| (token.kind(), token.span())).collect();
        assert_eq!(tokens, tree_shape::tokens(tree));
        assert!(tree.to_string().starts_with(tree.root().name()));
    }
}

/// All of an error but its repairs, which only `recover` looks for.
fn facts<E: Display>(error: &ParseError<E>) -> (String, Span, ErrorKind, bool, Vec<Expected>) {
    let expected = error.expected().collect();
    (error.to_string(), error.span(), error.kind(), error.is_incomplete(), expected)
}
