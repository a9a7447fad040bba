//! `lr generate`.

use fastrand::Rng;
use lr_core::ProductionId;
use lr_core::grammar::Grammar;
use lr_core::pack::{DefaultReductions, Packed};

use super::load::load_one;
use super::subject::Subject;
use crate::arguments::Generate;
use crate::generate::writer::Writer;
use crate::generate::{Gap, Generated, Request, generate};
use crate::output_file;
use crate::status::{Outcome, Status};
use crate::terminal::{self, with_progress};

pub fn run(flags: &Generate) -> Outcome {
    let Generate { convert, seed, count, max_tokens, .. } = flags;
    convert.common.refuse_format("generate")?;
    let (source, loaded) = load_one(&convert.common)?;
    let mut subject = Subject::vetted(&source, loaded, &convert.common)?;
    let entry = subject.entry(flags.rule.as_deref())?;
    let dfa = subject.lexer(flags.tokens)?;
    let analysis = subject.analyse()?;
    subject.refuse_loops(&analysis)?;

    let grammar = analysis.grammar;
    let lexer = subject.definition.lexicon.as_ref().zip(dfa.as_ref());
    let rule = grammar.productions[grammar.starts()[entry]].rules().next().unwrap_or_default();
    let request = Request { entry: rule, count: *count, max_tokens: *max_tokens };
    let Generated { sentences, gaps } = with_progress("Generating", || {
        let tables = Packed::new(&analysis, lexer, DefaultReductions::Use).leak();
        let mut rng = Rng::with_seed(*seed);
        let writer = Writer::new(grammar, lexer, tables, entry, &mut rng);
        generate(&analysis, &writer, &request, rng)
    });
    let needs_quotes =
        sentences.iter().any(|it| it.contains(|c: char| c.is_control() && c != '\t'));
    let is_quoted = flags.quote || needs_quotes;
    let line = |text: &String| match is_quoted {
        true => format!("{}\n", serde_json::Value::from(text.as_str())),
        false => format!("{text}\n"),
    };
    let lines: String = sentences.iter().map(line).collect();
    output_file::write(convert.output.as_deref(), &[&convert.common.file], &lines)?;
    if needs_quotes && !flags.quote {
        terminal::warning(
            "some sentences have line ends or other control characters, so each is written as a JSON string\nhelp: `--quote` asks for that",
        );
    }
    gaps.chunk_by(|a, b| a.0 == b.0).for_each(|group| report(grammar, group));
    Ok(Status::Fine)
}

/// Lists productions that are left out for one reason.
fn report(grammar: &Grammar, group: &[(Gap, ProductionId)]) {
    let reason = match group[0].0 {
        Gap::OtherEntry => "this entry point does not lead to them; `--rule` picks another",
        Gap::NeedsError => "they need `error`",
        Gap::NeverReduced => "with its conflicts settled, the parser never reduces them",
        Gap::TooLong => "they need more tokens than `--max-tokens` allows",
        Gap::NotFound => "no sentence was found; settled conflicts or the lexer may rule them out",
    };
    let list: String = group.iter().map(|&(_, id)| format!("\n{}", grammar.quote(id))).collect();
    terminal::warning(&format!("these productions are not covered: {reason}{list}"));
}
