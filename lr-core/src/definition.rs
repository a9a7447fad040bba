//! A grammar with its lexicon and options, and all checks on it, as a list of phases.

use crate::grammar::{Choice, Grammar, Recursion, START, Sets, Usefulness};
use crate::lexer::{self, Dfa, Lexicon};
use crate::table::{endless_reductions, preference};
use crate::{Analysis, ConflictCounts, Diagnostic, Options, Origin, TooLarge, analyse, with_ids};

/// Each rule has sets of tokens, so these bound the memory that is used before there is an automaton.
const MAX_TOKENS: usize = 20_000;
const MAX_RULES: usize = 100_000;
/// The limit on the symbols of all productions. An empty one counts as one.
const MAX_SYMBOLS: usize = 500_000;

/// What a reader makes of its source.
#[derive(Clone, Debug, Default)]
pub struct Definition {
    pub grammar: Grammar,
    /// None if the tokens come from elsewhere.
    pub lexicon: Option<Lexicon>,
    pub options: Options,
    /// The conflicts that are to be settled as yacc does, and where that is said.
    pub expected_conflicts: Option<(ConflictCounts, Origin)>,
    /// Whether the reader lost part of the grammar, so that only the lexicon can be checked.
    pub incomplete: bool,
}

/// As much as could be built of a parser.
pub struct Checked<'d> {
    pub analysis: Option<Analysis<'d>>,
    pub lexer: Option<(&'d Lexicon, Dfa)>,
    /// All but the reports of conflicts, since explaining those takes time.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the table has conflicts that the grammar does not say it expects.
    pub unexpected_conflicts: bool,
    /// Whether some rule derives itself, which is an error that brings conflicts with it.
    pub cyclic: bool,
    pub too_large: Option<TooLarge>,
}

impl Definition {
    /// Readers call this last. If the grammar is past a limit, it becomes incomplete.
    pub fn check_size(&mut self) -> Vec<Diagnostic> {
        let Grammar { tokens, rules, productions, .. } = &self.grammar;
        let mut symbols = 0;
        for production in productions {
            symbols += if production.rule == START { 0 } else { production.symbols.len().max(1) };
        }
        // The end of input, `error` and the added start rule are not the user's.
        for (count, limit, what) in [
            (tokens.len() - 2, MAX_TOKENS, "tokens"),
            (rules.len() - 1, MAX_RULES, "rules"),
            (symbols, MAX_SYMBOLS, "symbols in its productions"),
        ] {
            if count > limit && !self.incomplete {
                self.incomplete = true;
                let message = format!("the grammar is past the limit of {limit} {what}");
                return vec![Diagnostic::error(Origin::default(), message)];
            }
        }
        Vec::new()
    }

    /// Runs every phase that the mistakes so far allow. It drops the useless productions.
    pub fn check(&mut self) -> Checked<'_> {
        let entries = self.grammar.starts().len();
        let (mut diagnostics, cyclic) =
            if self.incomplete { (Vec::new(), false) } else { self.check_rules() };
        let dfa = self.build_lexer(&mut diagnostics);
        let lexer = self.lexicon.as_ref().zip(dfa);
        let mut checked = Checked {
            analysis: None,
            lexer,
            diagnostics,
            unexpected_conflicts: false,
            cyclic,
            too_large: None,
        };
        if !self.incomplete && self.grammar.starts().len() == entries {
            match analyse(&self.grammar, self.options) {
                Ok(analysis) => self.check_table(analysis, &mut checked),
                Err(error) => checked.too_large = Some(error),
            }
        }
        checked
    }

    /// The mistakes in the rules, and whether one is a cycle. It drops the useless productions.
    pub fn check_rules(&mut self) -> (Vec<Diagnostic>, bool) {
        let grammar = &mut self.grammar;
        let usefulness = Usefulness::new(grammar);
        let mut recursion = Recursion::new(grammar, &Sets::new(grammar));
        recursion.cyclic.retain(|&id| usefulness.productive[grammar.productions[id].rule]);
        let mut diagnostics = usefulness.unproductive(grammar);
        diagnostics.extend(recursion.errors(grammar));
        usefulness.drop_useless(grammar);
        (diagnostics, !recursion.cyclic.is_empty())
    }

    /// Builds the DFA, and gives each token that has no sample the shortest text that is read as it.
    pub fn build_lexer(&mut self, diagnostics: &mut Vec<Diagnostic>) -> Option<Dfa> {
        let lexicon = self.lexicon.as_ref()?;
        let (dfa, found) = lexer::build(lexicon);
        diagnostics.extend(found);
        for (id, pattern) in with_ids(&lexicon.patterns) {
            let (Some(token), None) = (pattern.effect.token, pattern.effect.with) else { continue };
            let token = &mut self.grammar.tokens[token];
            match (&token.sample, &token.literal, &dfa) {
                (Some(sample), _, Some(dfa)) => {
                    if let Some(origin) = token.sample_origin
                        && let Some(message) = lexer::wrong_sample(lexicon, dfa, id, sample)
                    {
                        diagnostics.push(Diagnostic::error(origin, message));
                    }
                }
                (None, Some(literal), _) => token.sample = Some(literal.clone()),
                (None, None, Some(dfa)) => token.sample = dfa.sample(id),
                _ => {}
            }
        }
        dfa
    }

    fn check_table<'d>(&self, analysis: Analysis<'d>, checked: &mut Checked<'d>) {
        checked.diagnostics.extend(unused_preferences(&analysis));
        let counts = analysis.table.counts();
        let expected = self.expected_conflicts.map(|(expected, _)| expected).unwrap_or_default();
        if counts == expected && !has_competing_preferences(&analysis) {
            checked.diagnostics.extend(endless_reductions(&analysis));
        } else {
            checked.unexpected_conflicts = !analysis.table.conflicts.is_empty();
        }
        if let Some((_, origin)) = self.expected_conflicts
            && counts != expected
        {
            let message = format!("this expects {expected}, but the grammar has {counts}");
            checked.diagnostics.push(Diagnostic::error(origin, message));
        }
        checked.analysis = Some(analysis);
    }
}

/// Whether two productions ask to be reduced on one token, which yacc's default may not settle.
fn has_competing_preferences(analysis: &Analysis<'_>) -> bool {
    analysis.table.conflicts.iter().any(|conflict| {
        let wish = preference(analysis.grammar, conflict.cell.reductions[0], conflict.lookahead[0]);
        wish.is_some_and(|wish| wish.choice == Choice::Reduce)
    })
}

fn unused_preferences(analysis: &Analysis<'_>) -> Vec<Diagnostic> {
    let productions = analysis.grammar.live_productions();
    let preferences = productions.flat_map(|(_, production)| &production.preferences);
    let mut origins: Vec<Origin> = preferences.map(|preference| preference.origin).collect();
    origins.sort();
    origins.dedup();
    origins.retain(|origin| !analysis.table.used_preferences.contains(origin));
    let message =
        "this `#[prefer]` settles no conflict\nhelp: it belongs on the arm that could be reduced";
    origins.into_iter().map(|origin| Diagnostic::warning(origin, message)).collect()
}
