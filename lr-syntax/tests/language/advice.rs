//! The `help:` of a conflict, typed into the source as a user would, removes that conflict.

use std::collections::BTreeMap;

use fastrand::Rng;
use lr_core::conflict::{Candidate, Dialect, Effort, Reader, explain};
use lr_core::grammar::Role;
use lr_core::{Analysis, ProductionId};
use lr_syntax::{Read, Report};

use super::read;

const RULES: [&str; 3] = ["s", "p", "q"];
const TOKENS: [&str; 4] = ["\"a\"", "\"b\"", "\"+\"", "\"*\""];

fn term(rng: &mut Rng, depth: usize) -> String {
    let inner = |rng: &mut Rng| term(rng, depth + 1);
    match rng.usize(..if depth < 2 { 22 } else { 16 }) {
        0..10 => TOKENS[rng.usize(..4)].into(),
        10..16 => RULES[rng.usize(..3)].into(),
        16 | 17 => format!("({})?", inner(rng)),
        18 => format!("({})*", inner(rng)),
        19 => format!("({})+", inner(rng)),
        20 => format!("({} | {})", inner(rng), inner(rng)),
        _ => format!("sep<{}, \",\">", TOKENS[rng.usize(..4)]),
    }
}

/// Each arm has its own line, which no advice changes.
fn source(rng: &mut Rng) -> String {
    let mut text = String::from("parser P;\n");
    text +=
        ["", "", "precedence { left \"*\"; }\n", "precedence { level \"+\"; }\n"][rng.usize(..4)];
    for name in RULES {
        text += match name {
            "s" => "pub ",
            "q" if rng.usize(..4) == 0 => "#[inline] ",
            _ => "",
        };
        text += &format!("rule {name} {{\n{},\n", TOKENS[rng.usize(..4)]);
        for _ in 0..rng.usize(..3) {
            text += &match rng.usize(..16) {
                0 => "()".into(),
                1 | 2 => format!("{name} {} {name}", term(rng, 1)),
                3 => format!(
                    "{} {}",
                    "\"k\"? \"l\"? \"m\" \"n\"? \"o\"? \"t\"? \"u\"? \"v\"?",
                    term(rng, 1)
                ),
                _ => (0..rng.usize(1..4)).map(|_| term(rng, 0)).collect::<Vec<_>>().join(" "),
            };
            text += ",\n";
        }
        text += "}\n";
    }
    text
}

fn line(analysis: &Analysis<'_>, places: &Report, id: ProductionId) -> usize {
    places.place(analysis.grammar.productions[id].origin).first.start().line
}

/// Does what `help` says to `text`. `line_of` finds an arm that it quotes.
fn follow(text: &str, help: &str, line_of: &dyn Fn(&str) -> usize) -> (String, &'static str) {
    let mut lines: Vec<String> = text.lines().map(String::from).collect();
    let mut kind = "";
    let mut attribute = "";
    let help = help.split("; but that rejects").next().unwrap();
    let pieces: Vec<&str> = help.split('`').collect();
    for pair in pieces[1..].chunks(2) {
        let code = pair[0];
        if code.starts_with("#[") {
            attribute = code;
        } else if code.starts_with("precedence {") {
            lines.iter_mut().filter(|line| line.starts_with("precedence")).for_each(String::clear);
            lines.push(code.into());
            kind = "precedence";
        } else if code == "parser" {
            let settings = help.split('`').filter(|code| code.starts_with("#["));
            lines[0].insert_str(0, &settings.collect::<String>());
            kind = "attribute";
        } else if attribute == "#[inline]" {
            let head = lines.iter_mut().find(|line| line.contains(&format!("rule {code} ")));
            head.unwrap().insert_str(0, attribute);
            kind = "inline";
        } else {
            let copy = pair[1].split_inclusive(')').next().filter(|it| it.starts_with(" (copy"));
            lines[line_of(&format!("`{code}`{}", copy.unwrap_or(""))) - 1].insert_str(0, attribute);
            let name = ["prefer", "fork"].into_iter().find(|name| attribute.contains(name));
            kind = if kind.is_empty() { name.unwrap() } else { kind };
        }
    }
    (lines.join("\n"), kind)
}

/// A token, and the two [`arm`]s that meet on it; none stands for the shift.
type Meeting = (String, [Option<String>; 2]);

/// What tells the arm or list of a production from others, also after an edit.
fn arm(analysis: &Analysis<'_>, places: &Report, id: ProductionId) -> String {
    let production = &analysis.grammar.productions[id];
    let rule = &analysis.grammar.rules[production.rule];
    match rule.role {
        Role::List => format!("{} {}", rule.name, production.symbols.len()),
        _ => line(analysis, places, id).to_string(),
    }
}

fn assert_gone(text: &str, meetings: &[Meeting], context: &str) {
    let Read { definition, mut report, .. } = read(text);
    let prepared = definition.prepare();
    let checked = prepared.check();
    report.extend(checked.diagnostics);
    assert!(!report.has_errors(), "{context}\n{:?}", report.diagnostics());
    let analysis = checked.analysis.unwrap();
    for conflict in &analysis.table.conflicts {
        let reducing = conflict.cell.reductions.iter().map(|&id| Some(arm(&analysis, &report, id)));
        let arms: Vec<_> =
            conflict.cell.shift.then_some(None).into_iter().chain(reducing).collect();
        let token = &analysis.grammar.tokens[conflict.lookahead[0]].name;
        for (at, first) in arms.iter().enumerate() {
            for second in &arms[at + 1..] {
                assert!(
                    !meetings.contains(&(token.clone(), [first.clone(), second.clone()])),
                    "{context}"
                );
            }
        }
    }
}

#[test]
fn following_the_help_removes_the_conflict() {
    let (rng, mut seen) = (&mut Rng::with_seed(5), BTreeMap::new());
    for _ in 0..3000 {
        let text = source(rng);
        let Read { lowered, definition, report: mut places, .. } = read(&text);
        let prepared = definition.prepare();
        let checked = prepared.check();
        places.extend(checked.diagnostics);
        let Some(analysis) = checked.analysis.filter(|_| !places.has_errors()) else { continue };
        let explanation = explain(&analysis, Effort::QUICK, &lowered);
        for error in explanation.errors(&analysis, Dialect::Macro) {
            // Lists and tails are spelled as in the source, but the user wrote no such rules.
            let generated = analysis.grammar.rules.iter().filter(|rule| rule.role != Role::Written);
            let heads = generated
                .filter(|rule| !RULES.contains(&&*rule.name))
                .map(|rule| format!("`{}:", rule.name));
            for banned in heads.chain(["$", "state "].map(String::from)) {
                assert!(!error.message.contains(&banned), "{text}{}", error.message);
            }
        }
        for report in &explanation.reports {
            let message = report.text(&analysis, Dialect::Macro);
            let line_of = |quoted: &str| {
                let grammar = analysis.grammar;
                let mut arms = grammar.productions.iter().map(|it| it.origin);
                let arm = arms.find(|&arm| lowered.quote(grammar, arm) == quoted);
                places.place(arm.expect("an arm that was written")).first.start().line
            };
            let meeting = |(_, token, both): (_, lr_core::TokenId, [Candidate; 2])| {
                let arms =
                    both.map(|candidate| Some(arm(&analysis, &places, candidate.production()?)));
                (analysis.grammar.tokens[token].name.clone(), arms)
            };
            let meetings: Vec<Meeting> = report.choices().map(meeting).collect();
            // A rewrite in words has nothing to paste.
            let helps = message.help.iter().filter(|help| !help.starts_with("help: give each"));
            for help in helps.filter(|help| help.starts_with("help") && help.contains('`')) {
                let (changed, kind) = follow(&text, help, &line_of);
                assert_gone(&changed, &meetings, &format!("{changed}\n{}", message.join()));
                *seen.entry(kind).or_insert(0) += 1;
            }
        }
    }
    println!("{seen:?}");
    assert!(seen.len() == 5 && seen.values().all(|&count| count >= 10), "{seen:?}");
}

#[test]
fn many_reports_are_capped_with_a_count() {
    let arms: String = (0..13).map(|n| format!("\"k{n}\" r{n},")).collect();
    let rules: String = (0..13).map(|n| format!("rule r{n} {{ r{n} r{n}, \"x{n}\" }}")).collect();
    let Read { lowered, definition, .. } =
        read(&format!("parser P; pub rule s {{ {arms} }} {rules}"));
    let prepared = definition.prepare();
    let analysis = prepared.check().analysis.unwrap();
    let explanation = explain(&analysis, Effort::QUICK, &lowered);
    assert_eq!((explanation.reports.len(), explanation.omitted), (10, 3));
    let errors = explanation.errors(&analysis, Dialect::Macro);
    assert!(errors.last().unwrap().message.contains("note: 3 more groups of conflicts"));
}

#[test]
fn more_lookahead_is_never_first_and_is_named_only_where_it_can_be_had() {
    let notes = |items: &str| {
        let rules = r#"pub rule s { a "x" "y", b "x" "z" } rule a { "w" } rule b { "w" }"#;
        let Read { lowered, definition, .. } = read(&format!("parser P; {rules} {items}"));
        let prepared = definition.prepare();
        let analysis = prepared.check().analysis.unwrap();
        let explanation = explain(&analysis, Effort::QUICK, &lowered);
        let help = explanation.reports[0].text(&analysis, Dialect::Macro).help.join("\n");
        assert!(help.starts_with("help: put `#["), "{help}");
        help.contains("`#[lookahead(2)]`")
    };
    assert!(notes(""));
    assert!(!notes(r#"soft "y";"#));
    assert!(!notes("pub rule t { error }"));
    assert!(!notes(r#"pub rule t { #[fork(shift)] t t, "t" }"#));
}

#[test]
fn reports_that_share_a_block_get_the_same_fix() {
    let Read { lowered, definition, .. } = read(
        r#"parser P;
        pub rule body { stmt* e? }
        rule stmt { "let" p "=" e ";", e ";", block }
        rule block { "{" stmt* e? "}", "if" e "{" e "}" }
        rule p { "x", p "|" p, "&" p }
        rule t { "x", "x" "<" t ">" }
        rule e {
            "x", block, "(" e ")", e "=" e, e ".." e?, e "||" e, e "<" e, e ">" e, e "|" e, e "&" e,
            e "-" e, e "*" e, e "as" t, "-" e, "*" e, "&" e, e "(" sep<e, ","> ")", "|" "x" "|" e,
            "return" e?,
        }"#,
    );
    let prepared = definition.prepare();
    let analysis = prepared.check().analysis.unwrap();
    let reports = explain(&analysis, Effort::QUICK, &lowered).reports;
    let changes = reports.iter().filter_map(|report| Some(report.fix.as_ref()?.change()));
    let blocks: Vec<String> = changes.filter(|it| it.contains("precedence {")).collect();
    assert!(blocks.len() == 2 && blocks[0] == blocks[1], "{blocks:#?}");
}
