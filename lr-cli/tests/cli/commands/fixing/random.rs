//! On random grammars `--fix` ends, and loses no sentence.

use std::collections::BTreeSet;

use fastrand::Rng;
use lr_cli::read::{Notation, read};
use lr_core::grammar::Grammar;
use lr_core::pack::{DefaultReductions, Packed};
use lr_core::{Symbol, TokenId, sentence};

use super::File;

const GRAMMARS: usize = 200;
const MAX_LENGTH: usize = 6;

fn random(rng: &mut Rng) -> String {
    let rules = &["s", "p", "q"][..rng.usize(1..=3)];
    let tokens = &[r#""a""#, r#""+""#, r#""b""#, r#""*""#][..rng.usize(2..=4)];
    let names = [rules, tokens].concat();
    let term = |rng: &mut Rng| {
        let name = names[rng.usize(..names.len())];
        match rng.usize(..16) {
            0 | 1 => format!("{name}?"),
            2 => format!("{name}*"),
            3 => format!("{name}+"),
            4 => format!("sep1<{name}, {}>", tokens[rng.usize(..tokens.len())]),
            _ => name.into(),
        }
    };
    let mut text = String::from("grammar! {\n    parser P;\n    skip \" \";\n");
    for (at, rule) in rules.iter().enumerate() {
        let arms = (0..rng.usize(1..=3))
            .map(|_| (0..rng.usize(1..=3)).map(|_| term(rng)).collect::<Vec<_>>().join(" "));
        let arms = arms.collect::<Vec<_>>().join(", ");
        text += &format!("    {}rule {rule} {{ {arms} }}\n", if at == 0 { "pub " } else { "" });
    }
    text + "}\n"
}

/// All short sentences, from the productions alone.
fn sentences(grammar: &Grammar) -> BTreeSet<Vec<TokenId>> {
    let mut derived = vec![BTreeSet::new(); grammar.rules.len()];
    loop {
        let before = derived.clone();
        for (_, production) in grammar.live_productions() {
            let mut starts = BTreeSet::from([Vec::new()]);
            for &symbol in &production.symbols {
                let ends = match symbol {
                    Symbol::Token(token) => &BTreeSet::from([vec![token]]),
                    Symbol::Rule(rule) => &before[rule.index()],
                };
                let longer = starts.iter().flat_map(|start: &Vec<TokenId>| {
                    let fitting = ends.iter().filter(|end| start.len() + end.len() <= MAX_LENGTH);
                    fitting.map(|end| [&start[..], end].concat())
                });
                starts = longer.collect();
            }
            derived[production.rule.index()].extend(starts);
        }
        if derived == before {
            return derived.swap_remove(lr_core::grammar::START.index());
        }
    }
}

/// The shortest sentence of `original` that the parser of `fixed` rejects.
fn lost(original: &Grammar, fixed: &str) -> Option<String> {
    let definition = read(Notation::Rust, fixed.as_bytes()).grammars.remove(0).definition;
    let prepared = definition.prepare();
    let analysis = prepared.check().analysis.unwrap();
    let tables = Packed::new(&analysis, None, DefaultReductions::Use).leak();
    // Tokens are numbered as they are first mentioned, which a fix may change.
    let renumbered = |&token: &TokenId| {
        let name = &original.tokens[token].name;
        TokenId::new(prepared.grammar.tokens.iter().position(|it| it.name == *name).unwrap())
    };
    let rejected = sentences(original).into_iter().filter(|tokens| {
        sentence::reductions(tables, 0, &tokens.iter().map(renumbered).collect::<Vec<_>>())
            .is_none()
    });
    let shortest = rejected.min_by_key(Vec::len)?;
    Some(original.names(&shortest.into_iter().map(Symbol::Token).collect::<Vec<_>>()))
}

#[test]
fn no_sentence_is_lost() {
    let rng = &mut Rng::with_seed(14);
    let mut tried = 0;
    let mut mended = 0;
    let mut faults = Vec::new();
    while tried < GRAMMARS {
        let text = random(rng);
        let loaded = read(Notation::Rust, text.as_bytes()).grammars.remove(0);
        let prepared = loaded.definition.prepare();
        let checked = prepared.check();
        let is_sound = loaded.diagnostics.is_empty() && checked.diagnostics.is_empty();
        if !is_sound || !checked.unexpected_conflicts {
            continue;
        }
        tried += 1;
        let file = File::new("g.rs", &text);
        let ran = file.run("check --fix");
        let fixed = file.text();
        if ran.status == 2 || ran.err.contains("limit") || ran.err.contains("is not made") {
            faults.push(format!("{fixed}{}", ran.err));
        } else if ran.status == 0 {
            mended += 1;
            faults.extend(lost(&prepared.grammar, &fixed).map(|it| format!("{fixed}loses {it}\n")));
        }
    }
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "{} of {mended}:\n{}", faults.len(), faults.join("\n"));
    assert!(mended > GRAMMARS * 3 / 4, "only {mended} were mended");
}
