//! Reports all errors of a settings file through `ariadne`, each with its repair:
//! `cargo run --example all_errors -- examples/all_errors/sample.txt`.

#[path = "../common/mod.rs"]
mod common;

use std::io::{self, IsTerminal};
use std::ops::Range;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use lr_grammar::{ParseError, grammar};

grammar! {
    parser Settings;

    skip r"\s+" r"#.*";
    #[name = "a name"]
    token NAME = r"[a-z_]+";
    #[name = "a number"]
    token NUM = r"[0-9]+";
    #[name = "a string"]
    token STR = r#""[^"\n]*""#;

    pub rule names -> Vec<&str> { setting* }
    rule setting -> &str { NAME "=" #[missing = "this setting needs a value"] value ";" }
    rule value { NUM, STR, "[" sep_trailing<value, ","> "]", "{" names "}" }
}

fn report<'n>(
    name: &'n str,
    error: &ParseError,
    colour: bool,
) -> Report<'n, (&'n str, Range<usize>)> {
    let place = (name, Range::from(error.span()));
    let advice = error.repairs().first().map_or("here".into(), ToString::to_string);
    Report::build(ReportKind::Error, place.clone())
        // Spans count bytes, and ariadne by default characters.
        .with_config(Config::new().with_index_type(IndexType::Byte).with_color(colour))
        .with_message(error.message())
        .with_label(Label::new(place).with_message(advice))
        .finish()
}

fn check(name: &str, text: &str, colour: bool) -> Result<String, String> {
    let (names, errors) = Settings::names().recover(text);
    let found = format!("settings: {}", names.unwrap_or_default().join(", "));
    if errors.is_empty() {
        return Ok(found);
    }
    let mut source = (name, Source::from(text));
    let mut shown = Vec::new();
    for error in &errors {
        report(name, error, colour).write(&mut source, &mut shown).map_err(|e| e.to_string())?;
    }
    Err(format!("{}errors: {}; {found}", String::from_utf8_lossy(&shown), errors.len()))
}

fn main() -> std::process::ExitCode {
    common::run(|name, text| check(name, text, io::stderr().is_terminal()))
}

#[test]
fn reports_each_mistake_once_and_keeps_every_setting() {
    let shown = check("sample", include_str!("sample.txt"), false).unwrap_err();
    for part in ["sample:2:18", "this setting needs a value", r#"delete "=""#, r#"insert "]""#] {
        assert!(shown.contains(part), "{shown}");
    }
    assert!(shown.ends_with("errors: 4; settings: name, ports, limits, retries, hosts"), "{shown}");
    assert!(check("end", "a = \"é\"", false).unwrap_err().contains(r#"insert ";""#));
}

#[test]
fn any_prefix_or_damaged_copy_has_a_tree() {
    common::damage::check_trees(include_str!("sample.txt"), |text| {
        Settings::names().recover_tree(text)
    });
}
