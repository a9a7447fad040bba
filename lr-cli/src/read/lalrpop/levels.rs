//! Makes a rule of each `#[precedence]` level, which is what the levels mean in LALRPOP.
//!
//! ```text
//! E = { #[precedence(level="0")] Num,                               E 0 = Num;
//!       #[precedence(level="1")] #[assoc(side="left")] E "+" E };   E = { E "+" E 0, E 0 };
//! ```
//!
//! The loosest level keeps the name. No written name has a space, so the others are new.

use std::collections::BTreeMap;

use super::ast::{Alternative, Associativity, Kind, Noted, Rule, Symbol};
use super::{Fault, Outcome};

const MAX_LEVELS: usize = 200;

pub fn expand(rules: Vec<Noted<Rule>>, warnings: &mut Vec<Fault>) -> Outcome<Vec<Noted<Rule>>> {
    let mut expanded = Vec::new();
    for rule in rules {
        if rule.alternatives.iter().any(|it| it.level.is_some() || it.associativity.is_some()) {
            expanded.extend(split(rule, warnings)?);
        } else {
            expanded.push(rule);
        }
    }
    Ok(expanded)
}

/// The loosest level comes first.
fn split(mut rule: Noted<Rule>, warnings: &mut Vec<Fault>) -> Outcome<Vec<Noted<Rule>>> {
    let mut levels = BTreeMap::<u32, Vec<_>>::new();
    let mut level = None;
    let mut associativity = Associativity::All;
    // The predicates over the alternative that last named a level or a side.
    let mut named_under = Vec::new();
    for alternative in std::mem::take(&mut rule.item.alternatives) {
        let cfgs = &alternative.notes.cfgs;
        if alternative.level.is_none() && !named_under.is_empty() && named_under != *cfgs {
            let message = "this takes its level or side from an alternative under `#[cfg]`, now \
                           also where that is disabled\nhelp: give it a `#[precedence]` of its own";
            warnings.push(Fault::new(&alternative.notes.place, message));
        }
        if alternative.level.is_some() || alternative.associativity.is_some() {
            named_under.clone_from(cfgs);
        }
        if alternative.level.is_some() {
            level = alternative.level;
            associativity = Associativity::All;
        }
        associativity = alternative.associativity.unwrap_or(associativity);
        let Some(level) = level else {
            let message = "the first alternative needs a `#[precedence]`, as others have a level";
            return Err(Fault::new(&alternative.notes.place, message));
        };
        levels.entry(level).or_default().push((alternative, associativity));
    }
    let place = rule.notes.place.clone();
    if levels.len() > MAX_LEVELS {
        return Err(Fault::past_limit(&place, MAX_LEVELS, "levels"));
    }
    let mut rules: Vec<Noted<Rule>> = Vec::new();
    while let Some((number, members)) = levels.pop_first() {
        let mut own = rule.clone();
        if !levels.is_empty() {
            let name = format!("{} {number}", rule.name);
            own.item = Rule { name, visibility: None, last_comments: Vec::new(), ..own.item };
            own.notes.above.clear();
            own.notes.beside = None;
        }
        let tighter = rules.last().map(|it| &*it.name);
        for (mut alternative, associativity) in members {
            point(&mut alternative, associativity, &rule.name, &own.name, tighter)?;
            own.item.alternatives.push(alternative);
        }
        if let Some(tighter) = tighter {
            let elements = vec![Symbol::named(tighter, &rule.parameters, &place).plain()];
            let alternative = Alternative { elements, ..Alternative::default() };
            own.item.alternatives.push(Noted::at(&place, alternative));
        }
        rules.push(own);
    }
    rules.reverse();
    Ok(rules)
}

/// Points each use of `rule` at the alternative's `own` level, or at the `tighter` one.
fn point(
    alternative: &mut Noted<Alternative>,
    associativity: Associativity,
    rule: &str,
    own: &str,
    tighter: Option<&str>,
) -> Outcome<()> {
    let mut count = 0;
    for element in &alternative.elements {
        element.symbol.each(&mut |symbol| {
            count += usize::from(matches!(&symbol.kind, Kind::Name(name, _) if name == rule));
        });
    }
    let mut targets = Vec::new();
    for at in (0..count).rev() {
        let stays = match associativity {
            Associativity::Left => at == 0,
            Associativity::Right => at + 1 == count,
            Associativity::None => false,
            Associativity::All => true,
        };
        let message = "this `#[assoc]` needs a level that binds tighter";
        let target = if stays { Some(own) } else { tighter };
        targets.push(target.ok_or_else(|| Fault::new(&alternative.notes.place, message))?);
    }
    for element in &mut alternative.item.elements {
        element.symbol.each_mut(&mut |symbol| {
            if let Kind::Name(name, _) = &mut symbol.kind
                && name == rule
                && let Some(target) = targets.pop()
            {
                *name = target.into();
            }
        });
    }
    Ok(())
}
