//! Facts about symbols and parameters that follow from one another.

use std::collections::{HashMap, HashSet};

use super::ast::{Kind, Rule, Symbol};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Subject {
    /// A rule's name, and a position among its parameters.
    Parameter(String, usize),
    /// The spelling of any other symbol.
    Symbol(String),
}

impl Subject {
    pub fn of(symbol: &Symbol, rule: &Rule) -> Self {
        let position = match &symbol.kind {
            Kind::Name(name, _) => rule.parameters.iter().position(|it| it == name),
            _ => None,
        };
        match position {
            Some(at) => Self::Parameter(rule.name.clone(), at),
            None => Self::Symbol(symbol.to_string()),
        }
    }
}

/// For each subject, those that hold if it does. Those under `None` hold anyway.
#[derive(Default)]
pub struct Facts(HashMap<Option<Subject>, Vec<Subject>>);

impl Facts {
    pub fn add(&mut self, premise: Option<Subject>, subject: Subject) {
        self.0.entry(premise).or_default().push(subject);
    }

    pub fn all_that_hold(mut self) -> HashSet<Subject> {
        let mut holding = HashSet::new();
        let mut waiting = self.0.remove(&None).unwrap_or_default();
        while let Some(subject) = waiting.pop() {
            waiting.extend(self.0.remove(&Some(subject.clone())).unwrap_or_default());
            holding.insert(subject);
        }
        holding
    }
}
