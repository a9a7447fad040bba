//! What `--fix` writes, what it keeps, and what it refuses.

use std::fs;

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::File;

const BEFORE: &str = r#"// Größe
grammar! {
    parser P;
    token N = r"[0-9]+"; // a number

    /// A sum.
    pub rule e {
        e "+" e,
        e "*" e,
        N,
    }
}
"#;
const SUMS: &str = r#"grammar! { parser P; pub rule e { e "+" e, e "*" e, "n" } }"#;
const MERGED: &str = r#"grammar! {
    /// Docs.
    pub parser Q;
    precedence { left "a"; }
    pub rule s { "a" x "a" | "b" x "b" }
    rule x { "a" | "a" "a" }
}"#;

fn after() -> String {
    let block = "\n\n    precedence {\n        left \"+\";\n        left \"*\";\n    }";
    BEFORE.replace("a number", &format!("a number{block}"))
}

/// `bytes`, with the edits of a fix from the JSON.
fn edited(mut bytes: Vec<u8>, fix: &Value) -> Vec<u8> {
    for edit in fix["edits"].as_array().unwrap().iter().rev() {
        let [start, end] = [0, 1].map(|at| edit["span"][at].as_u64().unwrap() as usize);
        bytes.splice(start..end, edit["text"].as_str().unwrap().bytes());
    }
    bytes
}

#[test]
fn it_prints_each_change_and_a_dry_run_only_prints() {
    let file = File::new("g.rs", BEFORE);
    let dry = file.run("check --fix --dry-run").transcript();
    assert_eq!(file.text(), BEFORE);
    let runs = [dry, file.run("check --fix").transcript(), file.run("check --fix").transcript()];
    assert_eq!(file.text(), after());
    assert_snapshot!("runs", runs.join("\n"));
}

#[test]
fn it_keeps_the_encoding_the_line_ends_and_the_indentation() {
    let ways: [fn(String) -> Vec<u8>; 8] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replacen('\n', "\r\n", 2).into(),
        |text| text.replace("    ", "\t").into(),
        |text| text.replace("    ", "  ").into(),
        |text| format!("\u{feff}{text}\x1a").into(),
        |text| text.chars().map(|it| u8::try_from(it).unwrap()).collect(),
        |text| format!("\u{feff}//𝛼\n{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for (at, saved) in ways.into_iter().enumerate() {
        let file = File::new("g.rs", "");
        fs::write(file.path(), saved(BEFORE.into())).unwrap();
        file.run("check --fix").ends(0, "");
        assert_eq!(fs::read(file.path()).unwrap(), saved(after()), "way {at}");
    }
}

#[test]
fn it_adds_to_a_block_and_keeps_its_comments() {
    let text = |lines: &str| {
        let rule = r#"pub rule e { e ("<" | "+" | "-" | "*") e, "n" }"#;
        format!(
            "grammar! {{\n  parser P;\n  precedence {{ // loosest first\n{lines}  }}\n  {rule}\n}}"
        )
    };
    assert_eq!(
        File::fixed(&text("     level \"+\" /* plus */; // sums\n")).text(),
        text("     left \"<\";\n     left \"+\" \"-\" /* plus */; // sums\n     left \"*\";\n")
    );
}

#[test]
fn it_mends_each_grammar_or_the_one_that_is_named() {
    let text = format!("{SUMS}\n{MERGED}");
    let first = text.replace("P; ", r#"P; precedence { left "+"; left "*"; } "#);
    let second = |text: &str| text.replace("pub parser", "#[algorithm(ielr)]\n    pub parser");
    assert_eq!(File::fixed(&text).text(), second(&first));
    let file = File::new("g.rs", &text);
    file.run("check --fix --parser Q").ends(0, "");
    assert_eq!(file.text(), second(&text));
}

#[test]
fn an_algorithm_takes_the_place_of_the_one_that_is_there() {
    let with = |attributes| MERGED.replace("/// Docs.", attributes);
    assert_eq!(File::fixed(&with("#[algorithm(slr)]")).text(), with("#[algorithm(ielr)]"));
    let further = File::fixed(&with("#[lookahead(2)] #[algorithm(lalr)]"));
    assert_eq!(further.text(), with("#[lookahead(2)] #[algorithm(lr)]"));
}

#[test]
fn the_json_has_edits_that_give_the_same_file() {
    let saved = |text: String| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let file = File::new("g.rs", &saved(BEFORE.into()));
    let fix = &file.json("check")["conflicts"][0]["fix"];
    assert_eq!(json!([fix["edits"][0]["line"], fix["edits"][0]["column"]]), json!([4, 37]));
    assert_eq!(edited(file.text().into(), fix), saved(after()).as_bytes());
    assert_eq!(file.json("check --fix --dry-run")["written"], false);
    let fixed = file.json("check --fix");
    assert_eq!(json!([fixed["fixes"], fixed["written"]]), json!([[fix], true]));

    let warning = &File::new("g.rs", MERGED).json("check")["diagnostics"][0];
    assert_eq!(edited(MERGED.into(), &warning["fix"]), File::fixed(MERGED).text().as_bytes());
    assert_eq!(File::bnf("E -> E + E | n").json("check")["conflicts"][0]["fix"], Value::Null);
}

#[test]
fn it_leaves_a_grammar_that_has_an_error_or_expects_its_conflicts() {
    for (text, status) in [
        (SUMS.replace("\"n\"", "\"n\", missing"), 2),
        (SUMS.replace("parser", "#[conflicts(shift_reduce = 4)] parser"), 0),
        (SUMS.replace("parser", "#[conflicts(shift_reduce = 1)] parser"), 1),
    ] {
        let file = File::new("g.rs", &text);
        file.run("check --fix").ends(status, "");
        assert_eq!(file.text(), text);
    }
}

#[test]
fn it_refuses_what_it_cannot_write() {
    File::bnf("E -> E + E | n").run("check --fix").ends(2, "only `.rs` files");
    File::new("g.y", "%%\ne: e e | 'n';").run("check --fix --dry-run").ends(2, "`lr import`");
    let file = File::new("g.rs", SUMS);
    File { name: "-", ..File::bnf("") }.run("check --fix").ends(2, "<stdin>");
    file.run("check --dry-run").ends(2, "--fix");
    file.run("check --fix --algorithm slr").ends(2, "cannot be used with");
    file.run("check --fix --format dot").ends(2, "dot");
    let mut permissions = fs::metadata(file.path()).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(file.path(), permissions).unwrap();
    let ran = file.run("check --fix");
    ran.ends(2, "read-only");
    assert_eq!([&ran.out, &file.text()], ["", SUMS]);
}

#[cfg(unix)]
#[test]
fn it_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let file = File::new("real.rs", BEFORE);
    let real = file.path();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o750)).unwrap();
    let link = File { name: "link.rs", ..file };
    symlink("real.rs", link.path()).unwrap();
    link.run("check --fix").ends(0, "");
    assert!(link.path().is_symlink());
    assert_eq!(fs::read_to_string(&real).unwrap(), after());
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o750);
    assert_eq!(fs::read_dir(&link.directory).unwrap().count(), 2);
}
