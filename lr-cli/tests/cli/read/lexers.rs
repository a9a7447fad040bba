//! No grammar that is right gets a warning about its lexer.

use std::fs;
use std::path::{Path, PathBuf};

use lr_cli::read::{Notation, read};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The number of grammars in `source`, none of which may get a warning about its tokens.
fn count_clean(source: &str, path: &Path) -> usize {
    let file = read(Notation::Rust, source.as_bytes());
    for loaded in &file.grammars {
        let dropped = loaded.diagnostics.iter().filter(|it| it.message.contains("is dropped"));
        let mut found = loaded.definition.build_lexer().1;
        found.extend(dropped.cloned());
        found.retain(|diagnostic| !diagnostic.is_error() && !loaded.places.silences(diagnostic));
        assert_eq!(found, [], "in {}", path.display());
    }
    file.grammars.len()
}

#[test]
fn the_examples_tests_and_manual_get_no_warning() {
    let roots =
        ["README.md", "docs", "examples", "tests/cases", "tests/macro", "tests/released/tests"];
    let mut open: Vec<PathBuf> = roots.iter().map(|root| Path::new(ROOT).join(root)).collect();
    let mut grammars = 0;
    while let Some(path) = open.pop() {
        if path.is_dir() {
            open.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "rs") {
            grammars += count_clean(&fs::read_to_string(&path).unwrap(), &path);
        } else if path.extension().is_some_and(|it| it == "md") {
            for block in fs::read_to_string(&path).unwrap().split("```rust\n").skip(1) {
                grammars += count_clean(block.split("```").next().unwrap(), &path);
            }
        }
    }
    assert!(grammars >= 100, "{grammars}");
}

#[test]
#[ignore = "needs ../shared"]
fn imported_grammars_get_no_warning() {
    let mut grammars = 0;
    for entry in fs::read_dir(format!("{ROOT}/../shared/corpus/yacc")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|it| it == "y") {
            let mut lr = std::process::Command::new(env!("CARGO_BIN_EXE_lr"));
            let import = lr.arg("import").arg(&path).output().unwrap().stdout;
            grammars += count_clean(&String::from_utf8(import).unwrap(), &path);
        }
    }
    assert!(grammars >= 8, "{grammars}");
}
