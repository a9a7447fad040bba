//! The commands on `.lalrpop` files.

use std::fs;

use super::File;

const IMPORTED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/macro/imported");

#[test]
fn the_imports_that_are_compiled_and_run_are_fresh() {
    for name in ["sheet.lalrpop", "script.lalrpop"] {
        let path = format!("{IMPORTED}/{name}");
        let ran = File::new(name, &fs::read_to_string(&path).unwrap()).run("import");
        ran.ends(0, "");
        let kept = fs::read_to_string(path.replace(".lalrpop", ".rs")).unwrap();
        assert_eq!(ran.out, kept, "run `lr import` on {path}");
    }
}

#[test]
fn every_command_reads_one() {
    let text = r#"grammar; pub List = "[" <Item*> "]"; pub Item = r"[0-9]+";"#;
    let file = File::new("g.lalrpop", text);
    for command in ["check", "classify", "show table", "explain", "export", "generate"] {
        file.run(command).ends(0, "");
    }
    file.parse("", "[1 23]").ends(0, "");
    file.parse("--rule Item", "23").ends(0, "");
    assert_eq!(file.parse("", "[1").status, 1);
    file.run("check --fix").ends(2, "changes only `.rs` files");
}

#[test]
fn a_conflict_points_into_the_file_and_is_imported_with_a_warning() {
    let text = "grammar;\n\npub E: u8 = {\n    \"n\" => 1,\n    <a:E> \"+\" <b:E> => a + b,\n};\n";
    let file = File::new("g.lalrpop", text);
    let checked = file.run("check");
    assert_eq!(checked.status, 1);
    assert!(checked.transcript().contains("g.lalrpop:5:"), "{}", checked.transcript());
    file.run("import").ends(0, "the result has 1 shift/reduce");
}

#[test]
fn the_import_names_ielr_if_it_needs_it() {
    let text = r#"grammar; A = "c"; B = "c"; pub S: () = { A "x", B "y", "(" A "y", "(" B "x" };"#;
    let imported = File::new("g.lalrpop", text).run("import").out;
    assert!(imported.contains("#[algorithm(ielr)]"), "{imported}");
    File::new("g.rs", &imported).run("check").ends(0, "");
}

#[test]
fn cfg_is_kept_and_covers_the_rules_that_stand_for_groups() {
    let text = r#"grammar;
        pub S: usize = { "s" => 0, #[cfg(feature = "x")] ("," X)+ => <>.len() };
        #[cfg(feature = "x")] X = "x";"#;
    let original = File::new("g.lalrpop", text);
    let imported = File::new("g.rs", &original.run("import").out);
    for file in [original, imported] {
        assert_eq!(file.parse("", ", x").status, 1);
        file.parse(r#"--cfg feature="x""#, ", x").ends(0, "");
    }
}

#[test]
fn names_that_are_taken_are_changed() {
    let text = r#"grammar; pub Type = Error Sep Rule Token error type Self; Error = "a";
        Sep = "b"; Rule = "c"; Token = r"d"; error = "e"; type = "f"; Self = "g";"#;
    let imported = File::new("g.lalrpop", text).run("import");
    imported.ends(0, "");
    File::new("g.rs", &imported.out).parse("", "a b c d e f g").ends(0, "");
}
