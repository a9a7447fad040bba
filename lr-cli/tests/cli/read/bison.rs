//! States and conflicts of real grammars, against those that Bison finds.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lr_cli::read::{Notation, read};
use lr_core::Algorithm;
use serde_json::Value;

use super::messages;

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/corpus");

/// States, shift/reduce conflicts and reduce/reduce conflicts.
type Counts = [usize; 3];

fn ours(path: &Path, algorithm: Algorithm) -> Counts {
    let mut file = read(Notation::Yacc, &fs::read(path).unwrap());
    assert!(!file.grammars[0].definition.incomplete, "{path:?}: {:?}", messages(&file));
    let definition = &mut file.grammars[0].definition;
    definition.options.algorithm = algorithm;
    let prepared = definition.prepare();
    let analysis = prepared.check().analysis.unwrap();
    let conflicts = analysis.table.counts();
    [analysis.automaton.states.len(), conflicts.shift_reduce, conflicts.reduce_reduce]
}

/// Compares the `count` yacc files under `folder` with what `bison` gives for an algorithm's name.
fn compare(folder: &Path, count: usize, bison: impl Fn(&Path, &str) -> Counts) {
    let files = yacc_files(folder);
    assert!(files.len() >= count, "{folder:?} has only {files:?}");
    let mut differences = Vec::new();
    for path in &files {
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
            let theirs = bison(path, algorithm.name());
            let ours = ours(path, algorithm);
            let is_close = ours[0].abs_diff(theirs[0]) * 10 <= theirs[0]
                && (1..3).all(|kind| (ours[kind] == 0) == (theirs[kind] == 0));
            println!("{path:?} {algorithm:?}: {ours:?}, and Bison has {theirs:?}");
            if ours != theirs && !(algorithm == Algorithm::Ielr && is_close) {
                differences.push((path, algorithm));
            }
        }
    }
    assert_eq!(differences, []);
}

fn yacc_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = entries.flat_map(|path| if path.is_dir() { yacc_files(&path) } else { vec![path] });
    all.filter(|path| Notation::of(path) == Notation::Yacc).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn the_corpus_has_bisons_counts() {
    let folder = Path::new(CORPUS).join("yacc");
    let counts: Value =
        serde_json::from_slice(&fs::read(folder.join("counts.json")).unwrap()).unwrap();
    compare(&folder, 8, |path, name| {
        let json = &counts[path.file_stem().unwrap().to_str().unwrap()][name];
        ["states", "shift_reduce", "reduce_reduce"].map(|key| json[key].as_u64().unwrap() as usize)
    });
}

#[test]
#[ignore = "needs Bison and its examples"]
fn bisons_examples_have_bisons_counts() {
    compare("/usr/share/doc/bison/examples".as_ref(), 16, run_bison);
}

pub fn run_bison(path: &Path, algorithm: &str) -> Counts {
    let folder = tempfile::tempdir().unwrap();
    let mut bison = Command::new("bison");
    bison.current_dir(&folder).env("LC_ALL", "C").arg(format!("-Flr.type={algorithm}"));
    if fs::read_to_string(path).unwrap().contains("api.header.include") {
        bison.arg("--header");
    }
    let run = bison.args(["--report=state", "--report-file=report"]).arg(path).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let report = fs::read_to_string(folder.path().join("report")).unwrap();
    let lines = report.lines().filter(|line| line.starts_with("State "));
    let lines: Vec<Vec<_>> = lines.map(|line| line.split([' ', ',']).collect()).collect();
    let conflicts = |kind| {
        let pairs = lines.iter().flat_map(|words| words.windows(2)).filter(|pair| pair[1] == kind);
        pairs.map(|pair| pair[0].parse::<usize>().unwrap()).sum()
    };
    // Bison has a state after the end of input.
    let states = lines.iter().filter(|words| words.len() == 2).count() - 1;
    [states, conflicts("shift/reduce"), conflicts("reduce/reduce")]
}
