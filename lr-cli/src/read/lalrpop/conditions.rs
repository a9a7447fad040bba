//! Gets rid of conditions, by a copy of a macro for each set of strings that it is used with.
//!
//! ```text
//! S = Atom<"all", Num>;                            S = Atom "all"<Num>;
//! Atom<G, T> = { T, "(" S ")" if G == "all" };     Atom "all"<T> = { T, "(" S ")" };
//! ```
//!
//! A parameter is *tested* if a condition names it, or if it is passed on as a tested one. The
//! other parameters stay.

use std::collections::{HashMap, HashSet, VecDeque};

use super::ast::{Condition, Kind, Literal, Noted, Place, Rule, Symbol};
use super::cursor::MAX_NAME;
use super::facts::{Facts, Subject};
use super::{Fault, Outcome};

/// The limit on the size of all copies together.
const MAX_BYTES: usize = 4 << 20;

/// The strings that the tested parameters of a copy stand for.
type Strings = Vec<(String, Literal)>;

struct Copier<'a> {
    tested: HashSet<Subject>,
    /// The rules with tested parameters. Under `cfg`, several can have one name.
    macros: HashMap<&'a str, Vec<usize>>,
    rules: &'a [Noted<Rule>],
    known: HashSet<String>,
    /// The position of a rule, the name of its copy, and the strings for it.
    queue: VecDeque<(usize, String, Strings)>,
}

pub fn settle(rules: &[Noted<Rule>], warnings: &mut Vec<Fault>) -> Outcome<Vec<Noted<Rule>>> {
    let mut copier = Copier {
        tested: tested(rules),
        macros: HashMap::new(),
        rules,
        known: HashSet::new(),
        queue: VecDeque::new(),
    };
    for (at, rule) in rules.iter().enumerate() {
        if (0..rule.parameters.len()).any(|position| copier.is_tested(&rule.name, position)) {
            copier.macros.entry(&rule.name).or_default().push(at);
        } else {
            copier.queue.push_back((at, rule.name.clone(), Vec::new()));
        }
    }
    let mut copies = vec![Vec::new(); rules.len()];
    let mut bytes = 0;
    while let Some((at, name, strings)) = copier.queue.pop_front() {
        let mut copy = copier.copy(&rules[at], name, &strings)?;
        if !copies[at].is_empty() {
            copy.notes.above.clear();
            bytes += size(&rules[at]);
        }
        if bytes > MAX_BYTES {
            return Err(Fault::past_limit(
                &copy.notes.place,
                MAX_BYTES,
                "bytes in copies of macros",
            ));
        }
        copies[at].push(copy);
    }
    for (rule, _) in rules.iter().zip(&copies).filter(|(_, copies)| copies.is_empty()) {
        let message = format!("`{}` is left out, since it has conditions and no use", rule.name);
        warnings.push(Fault::new(&rule.notes.place, message));
    }
    Ok(copies.concat())
}

/// About how many bytes a rule takes in memory.
fn size(rule: &Rule) -> usize {
    let mut bytes = 100 + rule.name.len() + rule.ty.as_ref().map_or(0, String::len);
    for alternative in &rule.alternatives {
        let code = alternative.action.iter().flat_map(|action| &action.code);
        bytes += 100 + alternative.notes.place.len();
        bytes += code.chain(&alternative.notes.above).map(String::len).sum::<usize>();
    }
    bytes
}

fn tested(rules: &[Noted<Rule>]) -> HashSet<Subject> {
    let mut facts = Facts::default();
    for rule in rules {
        for condition in rule.alternatives.iter().filter_map(|it| it.condition.as_ref()) {
            facts.add(None, Subject::of(&Symbol::named(&condition.parameter, &[], &(0..0)), rule));
        }
        rule.each_symbol(|symbol| {
            let Kind::Name(name, arguments) = &symbol.kind else { return };
            for (at, argument) in arguments.iter().enumerate() {
                facts.add(Some(Subject::Parameter(name.clone(), at)), Subject::of(argument, rule));
            }
        });
    }
    facts.all_that_hold()
}

impl Copier<'_> {
    fn is_tested(&self, rule: &str, position: usize) -> bool {
        self.tested.contains(&Subject::Parameter(rule.into(), position))
    }

    fn copy(
        &mut self,
        rule: &Noted<Rule>,
        name: String,
        strings: &Strings,
    ) -> Outcome<Noted<Rule>> {
        let mut copy = rule.clone();
        copy.item.name = name;
        copy.item.parameters.retain(|parameter| string_of(strings, parameter).is_none());
        for mut alternative in std::mem::take(&mut copy.item.alternatives) {
            if let Some(condition) = alternative.item.condition.take()
                && !holds(&condition, strings)?
            {
                continue;
            }
            let mut outcome = Ok(());
            for element in &mut alternative.item.elements {
                element.symbol.each_mut(&mut |symbol| {
                    if let Kind::Name(name, _) = &symbol.kind
                        && let Some(string) = string_of(strings, name)
                    {
                        symbol.kind = Kind::Literal(string.clone());
                    }
                });
                element.symbol.each_mut(&mut |symbol| {
                    if let (Kind::Name(name, arguments), Ok(())) = (&mut symbol.kind, &outcome) {
                        outcome = self.redirect(name, arguments, &symbol.place);
                    }
                });
            }
            outcome?;
            copy.item.alternatives.push(alternative);
        }
        Ok(copy)
    }

    /// Turns a use of a macro into one of its copy, and sees to it that the copy is made.
    fn redirect(
        &mut self,
        name: &mut String,
        given: &mut Vec<Symbol>,
        place: &Place,
    ) -> Outcome<()> {
        let Some(positions) = self.macros.get(&**name) else { return Ok(()) };
        let count = self.rules[positions[0]].parameters.len();
        if given.len() != count {
            let wanted = crate::print::count(count, "argument");
            return Err(Fault::new(place, format!("`{name}` takes {wanted}")));
        }
        let mut copy = name.clone();
        let mut strings = Vec::new();
        for (at, argument) in std::mem::take(given).into_iter().enumerate() {
            if !self.is_tested(name, at) {
                given.push(argument);
            } else if let Kind::Literal(string) = argument.kind {
                if string.text.len() > MAX_NAME {
                    return Err(Fault::past_limit(
                        &argument.place,
                        MAX_NAME,
                        "bytes in a tested string",
                    ));
                }
                copy = format!("{copy} {string}");
                strings.push((at, string));
            } else {
                let message = "a condition tests this argument, so it must be a string";
                return Err(Fault::new(&argument.place, message));
            }
        }
        if self.known.insert(copy.clone()) {
            for &position in positions {
                let parameters = &self.rules[position].parameters;
                let named = |(at, string): &(usize, Literal)| {
                    Some((parameters.get(*at)?.clone(), string.clone()))
                };
                let strings = strings.iter().filter_map(named).collect();
                self.queue.push_back((position, copy.clone(), strings));
            }
        }
        *name = copy;
        Ok(())
    }
}

fn string_of<'a>(strings: &'a Strings, parameter: &str) -> Option<&'a Literal> {
    strings.iter().find(|(name, _)| name == parameter).map(|(_, string)| string)
}

fn holds(condition: &Condition, strings: &Strings) -> Outcome<bool> {
    let Condition { parameter, negated, operand, place } = condition;
    let string = string_of(strings, parameter)
        .ok_or_else(|| Fault::new(place, format!("`{parameter}` is no parameter of this rule")))?;
    let fits = if operand.is_regex {
        let regex = regex_lite::Regex::new(&operand.text);
        let fault = |error| Fault::new(place, format!("this regex is malformed: {error}"));
        regex.map_err(fault)?.is_match(&string.text)
    } else {
        operand.text == string.text
    };
    Ok(fits != *negated)
}
