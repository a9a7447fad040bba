//! The keys of the JSON answers of `lr`. Each line of `json_keys.txt` is a released key with a type
//! that it can have, such as `check: .conflicts[].cure.lookahead number`.
//!
//! New keys are allowed. With `--nocapture` they are printed, to be added at the next release.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::command::Folder;

const RELEASED: &str = include_str!("json_keys.txt");

/// Objects whose keys depend on the grammar: symbols, or classes. Such keys are written `*`.
const MAPS: [&str; 6] = [".reasons", ".first", ".follow", ".transitions", ".action", ".goto"];

/// Each kind of answer, with calls that together bring out its optional keys.
const CALLS: &[(&str, &[&str])] = &[
    ("check", &["ambiguous.bnf", "merged.bnf", "two_ahead.bnf", "unbounded.bnf", "many.bnf"]),
    ("check --no-examples", &["ambiguous.bnf"]),
    ("classify", &["sum.bnf", "ambiguous.bnf", "merged.bnf", "merged.bnf --max-states 13"]),
    ("show grammar", &["sum.y"]),
    ("show sets", &["two_ahead.bnf", "two_ahead.bnf --lookahead 2"]),
    ("show nfa", &["sum.bnf"]),
    ("show states", &["merged.bnf", "sum.bnf --algorithm lr0", "two_ahead.bnf --lookahead 2"]),
    ("show states --prefix a", &["merged.bnf"]),
    ("show table", &["ambiguous.bnf", "two_ahead.bnf --lookahead 2"]),
    ("parse", &["sum.bnf --input n+n", "sum.bnf --input n+"]),
    ("parse --trace", &["sum.bnf --input n+n", "sum.bnf --input n+"]),
    ("parse --derivation", &["sum.bnf --input n+n", "sum.bnf --input n+"]),
    ("parse --recover repair", &["pair.bnf --input (n", "pair.bnf --input (n))"]),
    ("parse --recover panic", &["sum.bnf --input n++n"]),
];

/// Where a value stands, and its type.
type Key = (String, String);

fn collect(value: &Value, path: &str, keys: &mut BTreeSet<Key>) {
    let ty = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(items) => {
            items.iter().for_each(|item| collect(item, &format!("{path}[]"), keys));
            "array"
        }
        Value::Object(members) => {
            let is_map = MAPS.iter().any(|end| path.ends_with(end));
            for (name, member) in members {
                let path = format!("{path}.{}", if is_map { "*" } else { name });
                // A derivation has the same keys at every depth.
                collect(member, &path.replace(".children[].children", ".children"), keys);
            }
            "object"
        }
    };
    keys.insert((path.to_owned(), ty.to_owned()));
}

fn keys_today() -> BTreeSet<Key> {
    let folder = Folder::new();
    // More conflicts than `check` explains.
    let rules = (0..110).map(|n| format!("S -> k{n} E{n}\nE{n} -> E{n} o{n} E{n} | n\n"));
    folder.write("many.bnf", &rules.collect::<String>());

    let mut keys = BTreeSet::new();
    for (command, calls) in CALLS {
        // A Rust grammar has a name, and this one has a warning.
        let named = if command.starts_with("parse") { "two.rs --input a" } else { "two.rs" };
        let named = format!("{named} --parser Letter");
        for call in calls.iter().copied().chain([named.as_str()]) {
            for object in folder.json(&format!("{command} {call}")) {
                collect(&object, &format!("{command}: "), &mut keys);
            }
        }
    }
    keys
}

/// A key that could be null need no longer be: that answer may have become known.
fn breaches(released: &BTreeSet<Key>, today: &BTreeSet<Key>) -> Vec<String> {
    let has_path = |keys: &BTreeSet<Key>, path: &str| keys.iter().any(|key| key.0 == path);
    let gone = released
        .difference(today)
        .filter(|(path, ty)| ty != "null" || !has_path(today, path))
        .map(|(path, ty)| format!("{path} is no longer {ty}"));
    let changed = today
        .difference(released)
        .filter(|(path, _)| has_path(released, path))
        .map(|(path, ty)| format!("{path} is now {ty}"));
    gone.chain(changed).collect()
}

#[test]
fn no_released_key_goes_or_changes_its_type() {
    let split = RELEASED.lines().map(|line| line.rsplit_once(' ').unwrap());
    let released = split.map(|(path, ty)| (path.to_owned(), ty.to_owned())).collect();
    let today = keys_today();
    for (path, ty) in today.difference(&released) {
        println!("{path} {ty}");
    }
    assert_eq!(breaches(&released, &today), [""; 0]);
}

#[test]
fn only_a_new_key_is_no_breach() {
    let keys = |text| {
        let mut keys = BTreeSet::new();
        collect(&serde_json::from_str(text).unwrap(), "", &mut keys);
        keys
    };
    let released = keys(r#"{"a": [{"b": 1}]}"#);
    let against = |text| breaches(&released, &keys(text));
    assert_eq!(against(r#"{"a": [{"b": 2, "c": 3}]}"#), [""; 0]);
    assert_eq!(against(r#"{"a": [{"c": 1}]}"#), [".a[].b is no longer number"]);
    assert_eq!(against(r#"{"a": [{"b": 1}, {"b": null}]}"#), [".a[].b is now null"]);
}
