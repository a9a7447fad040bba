//! The top-level modules of a crate import one another in one direction only.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use regex_lite::Regex;

/// The crates of the workspace that are checked.
const CRATES: &[&str] = &["lr-core", "lr-runtime", "lr-syntax", "lr-macro", "lr-cli"];

/// For each top-level module, those that it imports. What `lib.rs` itself holds is `lib`.
type Imports = BTreeMap<String, BTreeSet<String>>;

/// The Rust files under `root`, each with its path from there.
fn sources(root: &Path) -> Vec<(PathBuf, String)> {
    let mut files = Vec::new();
    let mut open = vec![root.to_owned()];
    while let Some(path) = open.pop() {
        if path.is_dir() {
            open.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            files.push((path.strip_prefix(root).unwrap().to_owned(), text));
        }
    }
    files
}

/// The first name of each path in the tree of a `use`: `a` and `d` in `{a::{b, c}, d}`.
fn first_names(tree: &str) -> Vec<String> {
    let inner_group = Regex::new(r"::\{[^{}]*\}").unwrap();
    let mut tree = tree.to_owned();
    while inner_group.is_match(&tree) {
        tree = inner_group.replace_all(&tree, "").into_owned();
    }
    let name = Regex::new(r"\w+").unwrap();
    tree.split(',').filter_map(|path| Some(name.find(path)?.as_str().to_owned())).collect()
}

fn imports(files: &[(PathBuf, String)]) -> Imports {
    let module = |path: &Path| path.iter().next().unwrap().to_string_lossy().replace(".rs", "");
    let mut imports: Imports =
        files.iter().map(|(path, _)| (module(path), BTreeSet::new())).collect();
    // A name that `lib.rs` exports belongs to the module, or the other crate, that it comes from.
    let mut owners: BTreeMap<_, _> =
        imports.keys().map(|name| (name.clone(), name.clone())).collect();
    let (_, lib) = files.iter().find(|(path, _)| module(path) == "lib").unwrap();
    let export = Regex::new(r"(?m)^pub(?:\(crate\))? use (?:crate::)?(\w+)::([^;]*);").unwrap();
    let last_name = Regex::new(r"(\w+)\s*(?:[,}]|$)").unwrap();
    for export in export.captures_iter(lib) {
        for name in last_name.captures_iter(&export[2]) {
            owners.insert(name[1].to_owned(), export[1].to_owned());
        }
    }
    for (path, text) in files {
        let from = module(path);
        let depth = path.iter().count() - usize::from(path.ends_with("mod.rs"));
        let pattern = match from.as_str() {
            "lib" => "(?m)^use (?:crate::)?([^;]*);".to_owned(),
            _ => format!(
                r"(?m)^\s*(?:pub\S* )?use crate::([^;]*);|^(?:pub\S* )?use (?:super::){{{depth}}}([^;]*);"
            ),
        };
        for found in Regex::new(&pattern).unwrap().captures_iter(text) {
            for name in first_names(found.get(1).or(found.get(2)).unwrap().as_str()) {
                let to = owners.get(&name).map_or("lib", String::as_str);
                if to != from {
                    imports.get_mut(&from).unwrap().insert(to.to_owned());
                }
            }
        }
    }
    imports
}

/// The modules that import themselves by way of others.
fn in_circles(imports: &Imports) -> Vec<&str> {
    let reaches_itself = |start: &&String| {
        let mut reached = BTreeSet::new();
        let mut open = vec![*start];
        while let Some(module) = open.pop() {
            open.extend(
                imports.get(module).into_iter().flatten().filter(|&next| reached.insert(next)),
            );
        }
        reached.contains(start)
    };
    imports.keys().filter(reaches_itself).map(String::as_str).collect()
}

#[test]
fn no_crate_has_a_circle_of_modules() {
    for name in CRATES {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src");
        let imports = imports(&sources(&root));
        assert!(imports.values().any(|used| !used.is_empty()), "no import of {name} was read");
        assert_eq!(in_circles(&imports), [""; 0], "in {name}: {imports:#?}");
    }
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let circle = |import: &str| {
        let files = [
            ("lib.rs", "pub use a::{Thing, inner::Other};\nuse a::Hidden;\npub struct Root;"),
            ("a/inner.rs", "use crate::b::Part;"),
            ("b.rs", import),
            ("c.rs", ""),
        ];
        in_circles(&imports(&files.map(|(path, text)| (path.into(), text.into())))).join(" ")
    };
    assert_eq!(circle("use crate::c::{a, Thing};"), "");
    assert_eq!(circle("use crate::a::Thing;"), "a b");
    assert_eq!(circle("use crate::{\n    c::{X, Y},\n    Other,\n};"), "a b");
    assert_eq!(circle("use super::Thing;"), "a b");
    assert_eq!(circle("use crate::Root;"), "a b lib");
}
