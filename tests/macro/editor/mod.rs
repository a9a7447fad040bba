//! `grammar!` in a real rust-analyzer, which never runs `cargo check` on the text.

mod grammars;
mod server;

use std::ops::Range;

use serde_json::{Value, json};

use grammars::{CALC, CONFIGURED, FORKED, GENERIC, OWN_LEXER};
use server::Server;

/// A change to a grammar, and the errors that it causes.
struct Mistake {
    right: &'static str,
    wrong: &'static str,
    /// The text at whose first token each error is, from the top down.
    places: &'static [&'static str],
    message: &'static str,
}

const MISTAKES: [Mistake; 8] = [
    Mistake { right: "a.powf(b)", wrong: "a.power(b)", places: &["power"], message: "no method" },
    Mistake {
        right: "#[prefer(shift, ELSE)]",
        wrong: "",
        places: &[r#""if" stmt,"#, r#""if" stmt ELSE"#],
        message: "this grammar is ambiguous",
    },
    Mistake {
        right: "n:atom",
        wrong: "n:atmo",
        places: &["atmo"],
        message: "did you mean `atom`?",
    },
    Mistake {
        right: "a - b,",
        wrong: "a - b;",
        places: &[";\n        #[prec"],
        message: "not `;`",
    },
    Mistake { right: "[0-9]+", wrong: "[0-9+", places: &[r#"r"[0-9+""#], message: "unclosed" },
    Mistake { right: "prec(NEG)", wrong: "prec(NEGG)", places: &["NEGG"], message: "`NEGG`" },
    Mistake {
        right: r#"a:expr "*""#,
        wrong: r#"a:epxr "*""#,
        places: &["epxr"],
        message: "no rule",
    },
    Mistake {
        right: r#""do" stmt"#,
        wrong: r#""do" * * : stmt"#,
        places: &[": stmt"],
        message: "expected",
    },
];

#[test]
#[ignore = "needs rust-analyzer"]
fn rust_analyzer_understands_grammars() {
    let mut editor = Editor { server: Server::start(), faults: Vec::new() };
    for text in [CALC, CONFIGURED, FORKED, GENERIC, OWN_LEXER] {
        editor.is_clean(text);
    }
    for mistake in &MISTAKES {
        editor.shows(CALC, mistake);
        editor.is_clean(CALC);
    }

    let lost_parser =
        Mistake { right: "Calc;", wrong: "Calc(x);", places: &["x);"], message: "expected" };
    editor.shows(CALC, &lost_parser);
    let under_cfg = Mistake {
        right: "word.len()",
        wrong: "word.lne()",
        places: &["lne"],
        message: "no method",
    };
    editor.shows(CONFIGURED, &under_cfg);

    editor.knows(CALC, "token NUM", &["Some digits.", "str"]);
    editor.knows(CALC, "token MINUS", &["Takes away.", "str"]);
    editor.knows(CALC, "token ELSE", &["Otherwise.", "str"]);
    editor.knows(CALC, "rule atom", &["A whole number.", "u32"]);
    editor.knows(CALC, "rule pair", &["Two things.", "(First, Second)"]);
    editor.knows(CALC, "rule expr", &["Arithmetic.", "f64"]);
    editor.knows(CONFIGURED, "token WORD", &["Letters.", "str"]);
    editor.knows(FORKED, "token AND", &["Joins two.", "str"]);
    editor.knows(GENERIC, "rule items", &["Any number.", "Vec<([T; ", "Span)"]);
    editor.knows(OWN_LEXER, "token NUM", &["A value.", "i64"]);

    let broken = MISTAKES.iter().map(|mistake| CALC.replace(mistake.right, mistake.wrong));
    for text in broken.chain([CALC.into()]) {
        editor.completes(&text, "left + right", "left.$", "is_nan");
        editor.completes(&text, "left + right", "left + rig$", "right");
        editor.completes(&text, "digits.parse()?", "{ let n = digits.tr$ }", "trim");
    }
    editor.completes(GENERIC, r#"seen.push("item");"#, "seen.$", "push");
    editor.completes(CONFIGURED, "word.len()", "word.$", "len");
    editor.completes(OWN_LEXER, "name.len()", "name.$", "len");
    assert!(editor.faults.is_empty(), "{}", editor.faults.join("\n"));
}

struct Editor {
    server: Server,
    /// Starting is slow, so one run tells of all that is wrong.
    faults: Vec<String>,
}

impl Editor {
    fn check(&mut self, holds: bool, fault: String) {
        self.faults.extend((!holds).then_some(fault));
    }

    fn diagnostics(&mut self, text: &str) -> Vec<(Range<usize>, String)> {
        self.server.change(text);
        let report = self.server.ask("diagnostic", 0, json!({}));
        let items = report["items"].as_array().unwrap().iter();
        let mut found: Vec<_> =
            items.map(|item| (self.server.range(item), item["message"].to_string())).collect();
        found.sort_by_key(|(range, _)| range.start);
        found
    }

    fn is_clean(&mut self, text: &str) {
        for (range, message) in self.diagnostics(text) {
            self.faults.push(format!("false alarm on `{:.40}`: {message}", &text[range]));
        }
    }

    fn shows(&mut self, text: &str, Mistake { right, wrong, places, message }: &Mistake) {
        let text = text.replace(right, wrong);
        let found = self.diagnostics(&text);
        let holds = found.len() == places.len()
            && found.iter().zip(*places).all(|((range, said), place)| {
                let start = text.find(place).unwrap();
                range.start == start && range.len() <= place.len() && said.contains(message)
            });
        self.check(holds, format!("`{wrong}` for `{right}` gives {found:?}"));
    }

    /// Tries each feature from each place where the name that `declaration` ends with stands.
    fn knows(&mut self, text: &str, declaration: &str, hover: &[&str]) {
        self.server.change(text);
        let (keyword, name) = declaration.split_once(' ').unwrap();
        let declared = text.find(declaration).unwrap() + keyword.len() + 1;
        let mentions = mentions(text, name);
        assert!(mentions.len() > 1, "`{name}` is used");
        for &at in &mentions {
            let place = format!("`{name}` in line {}", text[..at].lines().count());
            let definitions = self.server.ask("definition", at, json!({}));
            let all = json!({ "context": { "includeDeclaration": true } });
            let references = self.server.ask("references", at, all);
            let renamed = self.server.ask("rename", at, json!({ "newName": "renamed" }));
            let edits = self.server.edits(&renamed);
            for (feature, found, wanted) in [
                ("definition", &definitions, &[declared][..]),
                ("references", &references, &mentions),
                ("rename", edits, &mentions),
            ] {
                let found = self.ranges(found);
                let wanted: Vec<_> = wanted.iter().map(|&at| at..at + name.len()).collect();
                self.check(
                    found == wanted,
                    format!("{feature} of {place}: {found:?}, not {wanted:?}"),
                );
            }
            let plain = edits.as_array().into_iter().flatten().all(|e| e["newText"] == "renamed");
            self.check(plain, format!("rename of {place}: {edits}"));
            let shown = self.server.ask("hover", at, json!({}))["contents"].to_string();
            let holds = hover.iter().all(|part| shown.contains(part));
            self.check(holds, format!("hover on {place}: {shown}"));
        }
    }

    fn ranges(&self, list: &Value) -> Vec<Range<usize>> {
        let items = list.as_array().into_iter().flatten();
        let mut ranges: Vec<_> = items.map(|item| self.server.range(item)).collect();
        ranges.sort_by_key(|range| range.start);
        ranges
    }

    /// Types `typed` over `action`. The cursor is at the `$`.
    fn completes(&mut self, text: &str, action: &str, typed: &str, wanted: &str) {
        let text = text.replace(action, typed);
        self.server.change(&text.replace('$', ""));
        let list = self.server.ask("completion", text.find('$').unwrap(), json!({}));
        let mut items = list["items"].as_array().into_iter().flatten();
        let offered = items.any(|item| item["filterText"] == wanted);
        self.check(offered, format!("`{wanted}` is not offered in {text}"));
    }
}

/// Where `name` stands as a whole word.
fn mentions(text: &str, name: &str) -> Vec<usize> {
    let whole = |&at: &usize| {
        !text[..at].ends_with(char::is_alphanumeric)
            && !text[at + name.len()..].starts_with(char::is_alphanumeric)
    };
    text.match_indices(name).map(|(at, _)| at).filter(whole).collect()
}
