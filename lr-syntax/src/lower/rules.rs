//! Gives each rule, each instance of a rule with parameters, and each list its productions.

use lr_core::grammar::{Production, Role};
use lr_core::{Origin, RuleId, Symbol, with_ids};

use super::Lowering;
use super::node::{Resolved, Sequence, Shape};
use super::sequence::{Marks, Need};
use super::variant::{Lent, Variant};
use crate::semantics::{Entry, ItemId, Recipe, TypeId, Value};

/// The limit on the symbols of all productions, once operators and parameters are written out.
const MAX_SIZE: usize = 500_000;
/// How deeply inline rules may use one another.
const MAX_INLINING: usize = 16;
/// How deeply symbols may nest once inline rules and arguments are substituted. Lowering recurses
/// this far.
const MAX_DEPTH: usize = 256;

impl Lowering<'_> {
    pub(super) fn lower_rules(&mut self) {
        let mut entries = Vec::new();
        for (item, rule) in with_ids::<ItemId, _>(&self.document.rules) {
            let plain = rule.parameters.is_empty() && !rule.inline;
            if plain {
                let node = self.node(Shape::Rule(item, Vec::new()), rule.name.origin);
                // A second rule of one name is an error already, but its actions are still checked.
                let id = self.add_rule(rule.name.text.clone(), Role::Written, node.ty, node.origin);
                if !self.instances.contains_key(&rule.name.text) {
                    self.instances.insert(rule.name.text.clone(), id.index());
                }
                self.queue.push((id, node));
                if !rule.visibility.is_empty() {
                    entries.push(Entry { item, rule: id });
                }
            } else if !rule.visibility.is_empty() {
                let message = "an entry point can have no parameters and cannot be inline\nhelp: add a `pub rule` that uses this one";
                self.report.error(rule.name.origin, message);
                // Its function still exists, so that calls of it raise no errors.
                let (name, origin) = (rule.name.text.clone(), rule.name.origin);
                entries.push(Entry {
                    item,
                    rule: self.add_rule(name, Role::Written, TypeId::UNKNOWN, origin),
                });
            }
        }
        let mut done = 0;
        while done < self.queue.len() {
            let (rule, node) = self.queue[done].clone();
            done += 1;
            let productions = match &node.shape {
                Shape::Rule(item, arguments) => self.arms(*item, arguments, node.ty),
                Shape::List(item, separator) => {
                    self.list(rule, item, separator.as_ref(), node.origin)
                }
                _ => unreachable!("only rules and lists are queued"),
            };
            for (variant, origin) in productions {
                self.add_production(rule, variant, origin);
            }
        }
        for entry in &entries {
            self.grammar.add_entry(entry.rule);
        }
        while self.semantics.recipes.len() < self.grammar.productions.len() {
            self.semantics.recipes.push(Recipe::default());
        }
        self.semantics.entries = entries;
        if self.semantics.entries.is_empty() && !self.report.incomplete {
            let message = "the grammar has no entry point\nhelp: write `pub rule` for each rule at which parsing can start";
            self.report.error(Origin::default(), message);
        }
    }

    pub(super) fn add_rule(
        &mut self,
        name: String,
        role: Role,
        ty: TypeId,
        origin: Origin,
    ) -> RuleId {
        self.semantics.rule_types.push(ty);
        self.grammar.add_rule(name, role, origin)
    }

    pub(super) fn add_production(&mut self, rule: RuleId, variant: Variant, origin: Origin) {
        let Variant { symbols, recipe, lends, preferences, missing } = variant;
        self.semantics.recipes.push(recipe);
        self.grammar.add_production(Production {
            rule,
            symbols,
            level: lends.level(),
            precedence_token: lends.lender(),
            preferences,
            missing,
            origin,
            ..Production::default()
        });
    }

    /// Counts `symbols` more, and tells whether the grammar is still within its limit.
    pub(super) fn grow(&mut self, symbols: usize, origin: Origin) -> bool {
        let before = self.size;
        self.size = self.size.saturating_add(symbols.max(1));
        if before <= MAX_SIZE && self.size > MAX_SIZE {
            let message = format!(
                "with its operators, parameters and inline rules written out, the grammar outgrows the limit of {MAX_SIZE} symbols"
            );
            self.report.error(origin, message);
        }
        self.size <= MAX_SIZE
    }

    /// The ways to write `term` as plain symbols.
    pub(super) fn variants(&mut self, term: &Resolved) -> Vec<Variant> {
        if !self.grow(1, term.origin) {
            return Vec::new();
        }
        if self.depth == MAX_DEPTH {
            let message = format!(
                "with inline rules substituted, symbols nest more deeply than the limit of {MAX_DEPTH}"
            );
            self.report.error(term.origin, message);
            return Vec::new();
        }
        self.depth += 1;
        let variants = self.write_out(term);
        self.depth -= 1;
        variants
    }

    fn write_out(&mut self, term: &Resolved) -> Vec<Variant> {
        let optional = |variant: Variant| Variant { lends: Lent::Nothing, ..variant };
        match &term.shape {
            Shape::Token(token) => {
                vec![Variant::of_symbol(Symbol::Token(*token), self.lent_by(term))]
            }
            Shape::Rule(item, arguments) if self.document.rules[*item].inline => {
                self.inline(term, *item, arguments)
            }
            Shape::Rule(item, _) => {
                let origin = self.document.rules[*item].name.origin;
                vec![Variant::of_symbol(self.instance(term, Role::Written, origin), Lent::Nothing)]
            }
            Shape::List(item, _) => {
                vec![Variant::of_symbol(
                    self.instance(term, Role::List, term.origin),
                    self.lent_by(item),
                )]
            }
            Shape::Choice(choices) => {
                let mut variants = Vec::new();
                for choice in choices {
                    variants.append(&mut self.by_default(choice, term.ty, &Marks::default()));
                }
                variants
            }
            Shape::Optional(inner) => {
                let mut variants = Vec::new();
                for present in self.variants(inner) {
                    variants.push(optional(present).map(|value| Value::Some(Box::new(value))));
                }
                variants.push(Variant::empty(Value::None));
                variants
            }
            Shape::ListOrNothing(list, trailing) => {
                let mut terms = vec![list.clone()];
                if let Some(trailing) = trailing {
                    terms.push(trailing.clone());
                }
                let sequence = Sequence { terms, missing: Vec::new(), origin: term.origin };
                let needs = [Need { value: true, span: false }, Need::default()];
                let mut variants = Vec::new();
                for mut each in self.combinations(&sequence, &needs, &Marks::default()) {
                    variants
                        .push(optional(each.variant).map(|_| std::mem::take(&mut each.values[0])));
                }
                variants.push(Variant::empty(Value::List(None)));
                variants
            }
        }
    }

    /// The precedence that a token or a repeated term lends: that of its last token, as far as
    /// its alternatives agree.
    fn lent_by(&self, term: &Resolved) -> Lent {
        match &term.shape {
            Shape::Token(token) => {
                Lent::Token(*token, self.grammar.tokens[*token].precedence.map(|p| p.level))
            }
            Shape::List(item, _) => self.lent_by(item),
            Shape::Choice(choices) => {
                let mut lent = Vec::new();
                for choice in choices {
                    let mut last = Lent::Nothing;
                    for term in &choice.terms {
                        last = last.then(self.lent_by(term));
                    }
                    lent.push(last);
                }
                Lent::agreed(&lent)
            }
            _ => Lent::Nothing,
        }
    }

    /// The rule for `term`. All terms of one spelling share it, or they would conflict.
    fn instance(&mut self, term: &Resolved, role: Role, origin: Origin) -> Symbol {
        let known = if role == Role::List { &mut self.lists } else { &mut self.instances };
        if let Some(&rule) = known.get(&term.spelling) {
            return Symbol::Rule(RuleId::new(rule));
        }
        known.insert(term.spelling.clone(), self.grammar.rules.len());
        let rule = self.add_rule(term.spelling.clone(), role, term.ty, origin);
        self.queue.push((rule, term.clone()));
        self.grow(term.spelling.len(), term.origin);
        Symbol::Rule(rule)
    }

    fn inline(&mut self, term: &Resolved, item: ItemId, arguments: &[Resolved]) -> Vec<Variant> {
        let name = &self.document.rules[item].name.text;
        let problem = if self.inlining.contains(&term.spelling) {
            format!(
                "`{name}` uses itself, so it cannot be substituted\nhelp: take `#[inline]` off it"
            )
        } else if self.inlining.len() == MAX_INLINING {
            format!("inline rules use one another more deeply than the limit of {MAX_INLINING}")
        } else {
            self.inlining.push(term.spelling.clone());
            let mut variants = Vec::new();
            for (variant, _) in self.arms(item, arguments, term.ty) {
                variants.push(variant);
            }
            self.inlining.pop();
            return variants;
        };
        self.report.error(term.origin, problem);
        Vec::new()
    }

    /// `L: X | L S X`, which grows its `Vec` in place and takes no depth.
    fn list(
        &mut self,
        rule: RuleId,
        item: &Resolved,
        separator: Option<&Resolved>,
        origin: Origin,
    ) -> Vec<(Variant, Origin)> {
        let items = self.variants(item);
        let separators = separator
            .map_or_else(|| vec![Variant::default()], |separator| self.variants(separator));
        if !self.grow(items.len() * separators.len(), origin) {
            return Vec::new();
        }
        let mut productions = Vec::new();
        for item in &items {
            productions
                .push((item.clone().map(|value| Value::List(Some(Box::new(value)))), origin));
        }
        for separator in &separators {
            for item in &items {
                let mut longer = Variant::of_symbol(Symbol::Rule(rule), Lent::Nothing);
                longer.append(separator);
                longer.recipe.value = Value::Push(Box::new(longer.append(item)));
                productions.push((longer, origin));
            }
        }
        productions
    }
}
