//! `lr parse`: its input, its errors and recovery.

use serde_json::json;

use super::{File, Ran};

const TWO_PARSERS: &str = r#"
grammar! { parser Sum; skip " "; token NUM = r"[0-9]+";
    pub rule sum { sum "+" term, term } pub rule term { NUM } }
grammar! { parser Unit; pub rule unit { "(" ")" } }"#;

#[test]
fn an_error_has_its_token_and_exactly_what_could_come() {
    let file = File::textbook("sum");
    for (input, token, expected) in [
        ("n n", 1, json!(["+", "$"])),
        ("n+", 2, json!(["n"])),
        ("n + what", 2, json!(["n"])),
        ("", 0, json!(["n"])),
    ] {
        let error = &file.trace("--algorithm lalr", input)["error"];
        assert_eq!((&error["token"], &error["expected"]), (&json!(token), &expected), "{input}");
    }
    let error = &File::textbook("two_ahead").trace("--lookahead 2", "id : id : :")["error"];
    assert_eq!((&error["token"], &error["expected"]), (&json!(4), &json!(["id", "$"])));
}

#[test]
fn input_may_be_written_as_books_write_it() {
    assert_eq!(File::textbook("expression").parse("", "id*(id+id) $").status, 0);
    assert_eq!(File::textbook("balanced").parse("", "ε").status, 0);
    assert_eq!(File::textbook("sum").parse("", "n $ + n").status, 1);
}

#[test]
fn a_rust_grammar_uses_its_lexer_and_entry_points() {
    let file = File::new("g.rs", TWO_PARSERS);
    file.parse("", "1").ends(2, "--parser");
    file.parse("--parser Nope", "1").ends(2, "`Sum` and `Unit`");
    assert!(file.parse("--parser Sum", "1 + 23").out.contains("NUM \"23\""));
    assert_eq!(file.parse("--parser Sum --tokens", "NUM + NUM").status, 0);
    file.parse("--parser Sum --rule term", "1 + 2").ends(1, "expected end of input");
    file.parse("--parser Sum --rule nope", "1").ends(2, "`sum` or `term`");
    assert_eq!(file.run("check --format json").out.lines().count(), 2);
}

#[test]
fn conflicts_are_settled_with_a_warning_and_loops_are_refused() {
    let ran =
        File::textbook("ambiguous_expression").parse("--derivation --format json", "id * id + id");
    ran.ends(0, "settled as yacc does");
    assert_eq!(ran.json()["derivation"], json!([2, 1, 3, 3, 3]));
    File::bnf("S -> A S x | B y\nA -> ε\nB -> ε").parse("", "y x").ends(2, "forever");
}

#[test]
fn panic_mode_gets_to_the_end_of_every_short_input() {
    for (name, flags, tokens) in
        [("expression", "", ["id", "+", "("]), ("two_ahead", " --lookahead 2", ["id", ":", "?"])]
    {
        let (file, mut recovered) = (File::textbook(name), 0);
        for number in 0..81 {
            let input = [1, 3, 9, 27].map(|unit| tokens[number / unit % 3]);
            let run = file
                .parse(&format!("--recover panic --format json{flags}"), &input.join(" "))
                .json();
            let nodes = run["tree"]["nodes"].as_array().unwrap();
            let leaves: Vec<_> = nodes.iter().filter_map(|node| node["text"].as_str()).collect();
            assert_eq!(leaves, input, "{name}");
            recovered += usize::from(run["accepted"] == false);
        }
        assert!(recovered > 60);
    }
}

#[test]
fn deep_input_overflows_nothing_and_its_output_stays_linear() {
    let file = File::textbook("nested_a");
    let input = format!("{}a{}", "(".repeat(20_000), ")".repeat(20_000));
    std::fs::write(file.directory.path().join("input"), &input).unwrap();
    for flags in ["--format text", "--format json", "--format dot", "--trace --derivation"] {
        let ran = Ran::of(file.command(&format!("parse {flags}")).args(["--input-file", "input"]));
        assert_eq!(ran.status, 0, "{flags}");
        assert!(ran.out.len() < 1000 * input.len(), "{flags}");
    }
}

#[test]
fn a_yacc_rule_may_take_the_end_of_input_but_not_forever() {
    let file = |rules| File::new("g.y", &format!("%token N EOF 0\n%%\n{rules}"));
    let twice = file("s: N EOF EOF;");
    let steps = json!(["shift N", "shift $", "shift $", "reduce 1", "accept"]);
    assert_eq!(twice.trace("--lookahead 1", "N")["steps"], steps);
    for flags in ["", "--trace --derivation", "--format dot", "--lookahead 2"] {
        assert_eq!(twice.parse(flags, "N").status, 0, "{flags}");
    }
    assert_eq!(file("s: N EOF N;").trace("--recover panic", "N")["error"]["token"], 1);
    file("s: N t; t: EOF t | N;").parse("", "N").ends(2, "keeps shifting the end of input");
}

#[test]
fn empty_reductions_have_a_budget() {
    let doubling = |levels: usize, top: &str| {
        let rules: String = (0..levels).map(|n| format!("r{n}: r{0} r{0};\n", n + 1)).collect();
        File::new("g.y", &format!("%%\n{top}\n{rules}r{levels}: ;"))
    };
    assert_eq!(doubling(8, "").parse("", "").status, 0);
    doubling(70, "").parse("", "").ends(2, "limit of 100000 reductions");
    doubling(14, "s: | s r0 'x';").parse("", "xxxxxx").ends(2, "keeps reducing");
}

#[test]
fn a_rust_grammar_is_judged_as_the_macro_judges_it() {
    let file = |body: &str| File::new("g.rs", &format!("grammar! {{ {body} }}"));
    let soft = file(r#"parser P; token ID = r"[a-z]+"; soft "if"; pub rule s { "if" ID }"#);
    assert_eq!(soft.run("check").status, 0);
    soft.run("check --lookahead 2").ends(2, "`soft`");
    soft.parse("--lookahead 2", "if").ends(2, "`soft`");
    assert!(soft.run("show nfa").out.contains("s' → • s"));
    let idle = r#"parser P; pub rule s { #[prefer(shift)] "a" }"#;
    file(idle).run("check").ends(0, "settles no conflict");
    assert_eq!(file(&format!("#[allow(unused)] {idle}")).run("check").err, "");
}

#[test]
fn an_escaped_character_needs_no_quotes() {
    assert_eq!(File::new("g.y", r"%% s: 'a' '\n';").parse("", r"a\n").status, 0);
}

#[test]
fn a_repair_shows_in_the_message_the_trace_the_tree_and_json() {
    let file = File::textbook("expression");
    let ran = file.parse("--recover repair", "( id + id");
    ran.ends(1, "help: insert )");
    assert!(ran.out.contains(") (inserted)"), "{}", ran.out);

    let run = file.trace("--recover repair", ") id + id * ( id");
    let errors = run["errors"].as_array().unwrap();
    let applied: Vec<_> = errors.iter().map(|e| json!([e["token"], e["repairs"][0]])).collect();
    let edits = [json!({"delete": ")", "span": [0, 1]}), json!({"insert": ")", "span": [16, 16]})];
    assert_eq!(applied, [json!([0, [edits[0]]]), json!([7, [edits[1]]])]);
    let steps = run["steps"].as_array().unwrap().iter().map(|step| step.as_str().unwrap());
    assert_eq!(
        steps.filter(|step| !step.starts_with("reduce")).collect::<Vec<_>>().join(", "),
        "error, skip ), shift id, shift +, shift id, shift *, shift (, shift id, \
         error, insert ), shift ), accept"
    );
    File::new("g.rs", TWO_PARSERS).parse("--parser Sum --recover repair", "").ends(1, "insert NUM");
}

#[test]
fn a_repaired_trace_takes_each_token_once_and_its_tree_is_a_sentence() {
    for (name, flags, tokens) in
        [("expression", "", ["id", "+", "("]), ("two_ahead", " --lookahead 2", ["id", ":", "?"])]
    {
        let file = File::textbook(name);
        for number in (0..243).step_by(7) {
            let input = [1, 3, 9, 27, 81].map(|unit| tokens[number / unit % 3]).join(" ");
            let trace = file.trace(&format!("--recover repair{flags}"), &input);
            let mut taken = Vec::new();
            let mut inserted = false;
            for step in trace["steps"].as_array().unwrap() {
                match step.as_str().unwrap().split_once(' ') {
                    Some(("insert", _)) => inserted = true,
                    Some(("shift", _)) if inserted => inserted = false,
                    Some(("shift" | "skip", token)) => taken.push(token),
                    _ => {}
                }
            }
            assert_eq!(taken.join(" "), input);

            let run = file.parse(&format!("--recover repair --format json{flags}"), &input).json();
            let nodes = run["tree"]["nodes"].as_array().unwrap().iter();
            let leaves = nodes.filter(|node| node["children"].is_null());
            let leaves: Vec<_> = leaves.map(|node| node["symbol"].as_str().unwrap()).collect();
            assert_eq!(
                file.parse(&format!("--trace{flags}"), &leaves.join(" ")).status,
                0,
                "{input}"
            );
        }
    }
}

#[test]
fn repair_uses_error_productions_and_keeps_to_the_limits() {
    let file = |rules| File::new("g.y", &format!("%token N EOF 0\n%%\n{rules}"));
    let ran = file("s: N N ';' | error ';';").parse("--recover repair --format json", "N ? ;");
    let nodes = &ran.json()["tree"]["nodes"];
    assert_eq!(nodes[0], json!({"symbol": "error", "inserted": true}));
    assert_eq!(nodes[1], json!({"symbol": "';'", "token": 2, "text": ";"}));

    let list = file("s: | s N ';';");
    list.parse("--recover repair", &"N ; N ; ; ".repeat(150)).ends(1, "stops after 100 errors");
    file("s: N t; t: EOF t | N;").parse("--recover repair", "N").ends(2, "keeps shifting");
    for rules in ["s: N EOF N;", "s: N t; t: EOF N t | ';';", "s: t N; t: | t error EOF;"] {
        assert_eq!(file(rules).parse("--recover repair", "").status, 1, "{rules}");
    }
}

#[test]
fn the_tree_shows_the_labels_of_arms() {
    let file =
        File::new("g.rs", r#"grammar! { parser P; pub rule e { "n", #[node(Neg)] "-" e } }"#);
    let tree = file.parse("", "-n").out;
    assert!(tree.contains("e (Neg)\n├─ \"-\"\n└─ e\n"), "{tree}");
    let nodes = &file.parse("--format json", "-n").json()["tree"]["nodes"];
    assert_eq!((&nodes[2]["label"], &nodes[3]["label"]), (&json!(null), &json!("Neg")));
}
