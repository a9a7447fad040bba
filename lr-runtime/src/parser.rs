//! What the entry function of a grammar gives, when the input is text.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use crate::forks::Forks;
use crate::settings::Settings;
use crate::text::Job;
use crate::values::{Actions, Entry, OneToken, Path, no_value};
use crate::{
    ActionError, Expected, ParseError, TextToken, TokenCompletions, Trace, Tree, completion,
    text_trees, text_values,
};

/// A parser for one `pub rule` of a grammar, as `Calc::expr()` gives it.
///
/// | parameter | meaning |
/// |---|---|
/// | `G` | the struct that `parser` declares |
/// | `T` | the rule's type |
/// | `E` | the grammar's `type Error` |
/// | `A` | the parser's parameters, as a tuple |
/// | `RULE` | the rule's position among the `pub` rules, from 0 |
///
/// So a field for the first entry point of a plain grammar has the type `Parser<Calc, f64>`.
/// `#[alias(Name)]` on a rule declares a name for its type. A parser is `Copy` if its arguments are.
///
/// ```
/// lr_grammar::grammar! {
///     parser Calc;
///     token NUM = r"[0-9]+";
///     pub rule sum -> u32 { n:NUM => n.parse()?, a:sum "+" n:NUM => a + n.parse::<u32>()? }
/// }
///
/// let parser: lr_grammar::Parser<Calc, u32> = Calc::sum();
/// assert_eq!(parser.parse("1+2"), Ok(3));
/// ```
#[must_use = "a parser does nothing until it is given input"]
pub struct Parser<G, T, E = ActionError, A = (), const RULE: usize = 0> {
    pub(crate) arguments: A,
    pub(crate) settings: Settings,
    types: PhantomData<fn(G) -> (T, E)>,
}

impl<G, T, E, A, const RULE: usize> Parser<G, T, E, A, RULE> {
    #[doc(hidden)]
    pub const fn __new(arguments: A) -> Self {
        Self { arguments, settings: Settings::DEFAULT, types: PhantomData }
    }

    /// Limits the parser's stack to `symbols`; the default is 10,000. Deeper input is an error of
    /// the kind [`TooDeep`](crate::ErrorKind::TooDeep). Lists and left recursion use none of it.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let error = Calc::sum().max_depth(2).parse("1 + 2").unwrap_err();
    /// assert_eq!(error.kind(), lr_grammar::ErrorKind::TooDeep);
    /// ```
    pub fn max_depth(mut self, symbols: usize) -> Self {
        self.settings.max_depth = symbols;
        self
    }

    /// Limits how deeply rules nest in the derivation, and so in the values that actions build;
    /// by default nothing does. Each rule that is not inline is a level, and lists are none.
    ///
    /// A rule that would be higher than `levels` is an error of the kind
    /// [`TooDeep`](crate::ErrorKind::TooDeep), and its action does not run. With this limit,
    /// [`Self::parse`] may measure the whole text before it runs any action.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// assert!(Calc::sum().max_height(2).parse("1 + 2").is_ok());
    /// let error = Calc::sum().max_height(2).parse("1 + 2 + 3").unwrap_err();
    /// assert_eq!(error.kind(), lr_grammar::ErrorKind::TooDeep);
    /// ```
    pub fn max_height(mut self, levels: usize) -> Self {
        self.settings.max_height = Some(levels);
        self
    }

    /// Lets [`Self::recover`] stop after `count` errors, or after one if that is 0. It then gives
    /// no value if there is input after the last of them, or another error.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let (value, errors) = Calc::sum().max_errors(1).recover("1 2 + 3 + 4 5");
    /// assert_eq!((value, errors.len()), (None, 1));
    /// ```
    pub fn max_errors(mut self, count: usize) -> Self {
        self.settings.max_errors = count.max(1);
        self
    }

    /// Sets for how many tokens after an `error` [`Self::recover`] reports no syntax error. The
    /// default is 3, as in yacc, and 0 reports them all.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Lines; pub rule all { ("a" ";" | error ";")* } }
    /// assert_eq!(Lines::all().recover("aa;;").1.len(), 1);
    /// assert_eq!(Lines::all().quiet_tokens(0).recover("aa;;").1.len(), 2);
    /// ```
    pub fn quiet_tokens(mut self, count: usize) -> Self {
        self.settings.quiet_tokens = count;
        self
    }

    /// Parses all of `text` and gives the rule's value.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; token NUM = r"[0-9]+"; pub rule byte -> u8 { n:NUM => n.parse()? } }
    /// assert_eq!(Calc::byte().parse("7"), Ok(7));
    /// assert!(Calc::byte().parse("seven").is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// The first place at which `text` cannot go on, or the error of an action.
    pub fn parse<'input>(self, text: &'input str) -> Result<T, ParseError<E>>
    where
        G: Entry<&'input str, T, E, A, RULE>,
    {
        text_values::parse(self.job(text), self.settings, G::begin(self.arguments)).map(G::finish)
    }

    /// Parses the start of `text`, and gives the rule's value and the rest, which begins where the
    /// last token ends. It stops before the first token or invalid text that cannot go on. With
    /// `indentation`, that ends the open line and blocks.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; token NUM = r"[0-9]+"; pub rule byte -> u8 { n:NUM => n.parse()? } }
    /// assert_eq!(Calc::byte().parse_prefix("7 days"), Ok((7, " days")));
    /// ```
    ///
    /// # Errors
    ///
    /// If what stands before that is not whole, or an action fails.
    pub fn parse_prefix<'input>(self, text: &'input str) -> Result<(T, &'input str), ParseError<E>>
    where
        G: Entry<&'input str, T, E, A, RULE> + OneToken,
    {
        let (values, end) =
            text_values::parse_prefix(self.job(text), self.settings, G::begin(self.arguments))?;
        Ok((G::finish(values), &text[end..]))
    }

    /// Parses `text` and goes on after errors. Gives the value of the repaired input, unless an
    /// action failed with no `#[fallback]` around it or recovery gave up, and all errors. The first
    /// is the one that [`Self::parse`] gives, unless a repair lies before the action that fails there.
    ///
    /// It uses an `error` production where one applies, and else the cheapest insertions and
    /// deletions; if it finds none, it drops symbols and skips tokens. Its time is linear in `text`.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; token NUM = r"[0-9]+"; pub rule byte -> u8 { n:NUM => n.parse()? } }
    /// let (value, errors) = Calc::byte().recover("?7");
    /// assert_eq!((value, errors.len()), (Some(7), 1));
    /// ```
    #[must_use]
    pub fn recover<'input>(self, text: &'input str) -> (Option<T>, Vec<ParseError<E>>)
    where
        G: Entry<&'input str, T, E, A, RULE>,
    {
        let (values, errors) =
            text_values::recover(self.job(text), self.settings, G::begin(self.arguments));
        (values.map(G::finish), errors)
    }

    /// The syntax tree of `text`. No action runs.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// assert_eq!(Calc::sum().tree("1 + 2").unwrap().root().name(), "sum");
    /// ```
    ///
    /// # Errors
    ///
    /// The first place at which `text` cannot go on.
    pub fn tree<'input>(self, text: &'input str) -> Result<Tree<'input>, ParseError<E>>
    where
        G: Entry<&'input str, T, E, A, RULE>,
    {
        let job = self.job(text);
        let error = || job.find_error(&mut ()).unwrap_or_else(|| no_value());
        text_trees::tree::<G::Values, E>(job).ok_or_else(error)
    }

    /// The syntax tree of any `text`, and the syntax errors that [`Self::recover`] gives. No action
    /// runs. What recovery inserts is [`Missing`](crate::NodeKind::Missing). What it drops lies
    /// under an [`Error`](crate::NodeKind::Error), as does the rest of the text if it gives up.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let (tree, errors) = Calc::sum().recover_tree("1 +");
    /// assert_eq!(tree.root().children().last().unwrap().kind(), lr_grammar::NodeKind::Missing);
    /// assert_eq!(errors.len(), 1);
    /// ```
    #[must_use]
    pub fn recover_tree<'input>(self, text: &'input str) -> (Tree<'input>, Vec<ParseError<E>>)
    where
        G: Entry<&'input str, T, E, A, RULE>,
    {
        text_trees::recover_tree::<G::Values, E>(self.job(text), self.settings)
    }

    /// Each token and all skipped text of any `text`, in order. They are the leaves of
    /// [`Self::recover_tree`] that stand in the text, since soft tokens depend on the parse.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// assert!(Calc::sum().tokens("1 ++2").iter().map(|it| it.text()).eq(["1", " ", "+", "+", "2"]));
    /// ```
    #[must_use]
    pub fn tokens<'input>(self, text: &'input str) -> Vec<TextToken<'input>>
    where
        G: Entry<&'input str, T, E, A, RULE>,
    {
        self.recover_tree(text).0.tokens()
    }

    /// The steps by which `text` is parsed, to be displayed. No action runs.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// assert!(Calc::sum().trace("1 + 2").to_string().ends_with("accept\n"));
    /// ```
    pub fn trace<'input>(self, text: &'input str) -> Trace<'input>
    where
        G: Entry<&'input str, T, E, A, RULE>,
    {
        Trace(self.job(text))
    }

    /// The tokens that can come next at the end of `text`; none if it has an error. No action runs.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// assert_eq!(format!("{:?}", Calc::sum().complete("1 +")), "[NUM]");
    /// ```
    #[must_use]
    pub fn complete<'input>(self, text: &'input str) -> Vec<Expected>
    where
        G: Entry<&'input str, T, E, A, RULE>,
    {
        self.job(text).complete()
    }

    /// The tokens that can stand at the byte `offset` of any `text`, in place of the word that is
    /// half-typed there. It recovers from earlier errors, and what follows does not matter. There
    /// are none inside a comment or a string. No action runs.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let completions = Calc::sum().complete_at("1 ++ 2 + ", 9);
    /// assert_eq!(completions.tokens()[0].expected().to_string(), "NUM");
    /// ```
    #[must_use]
    pub fn complete_at<'input>(self, text: &'input str, offset: usize) -> TokenCompletions
    where
        G: Entry<&'input str, T, E, A, RULE>,
    {
        completion::complete_at(self.job(text), offset)
    }

    #[doc(hidden)]
    pub fn __path<'input>(self) -> Path
    where
        G: Entry<&'input str, T, E, A, RULE>,
    {
        G::Values::PATH
    }

    fn job<'input>(&self, text: &'input str) -> Job<'input>
    where
        G: Entry<&'input str, T, E, A, RULE>,
    {
        Job {
            tables: G::Values::TABLES,
            scanners: G::Values::scan,
            forks: const { Forks::of(&G::Values::TABLES.parser) },
            entry: RULE,
            max_depth: self.settings.max_depth,
            text,
        }
    }
}

impl<G, T, E, A: Clone, const RULE: usize> Clone for Parser<G, T, E, A, RULE> {
    fn clone(&self) -> Self {
        Self { arguments: self.arguments.clone(), ..*self }
    }
}

impl<G, T, E, A: Copy, const RULE: usize> Copy for Parser<G, T, E, A, RULE> {}

impl<G, T, E, A, const RULE: usize> fmt::Debug for Parser<G, T, E, A, RULE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser")
            .field("max_depth", &self.settings.max_depth)
            .finish_non_exhaustive()
    }
}
