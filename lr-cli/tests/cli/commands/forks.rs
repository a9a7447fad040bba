//! `#[fork]`, in each command.

use serde_json::{Value, json};

use super::File;

const CALLS: &str = r#"grammar! {
    parser Calls;
    skip " ";
    token ID = r"[a-z]+";
    precedence { right "=>"; left "<" ">"; }
    pub rule expr {
        expr ("<" | ">") expr,
        ID "<" sep1<ID, ","> ">" "(" ")",
        #[fork(reduce, ",", ")")] "(" sep1<ID, ","> ")" "=>" expr,
        "(" sep1<expr, ","> ")",
        #[fork(shift, "<")] ID,
    }
}"#;

const SUMS: &str = r#"grammar! { parser Sums; pub rule e { #[fork(reduce)] e "+" e, "1" } }"#;

fn calls() -> File {
    File::new("g.rs", CALLS)
}

fn steps(trace: &Value) -> Vec<&str> {
    trace["steps"].as_array().unwrap().iter().map(|step| step.as_str().unwrap()).collect()
}

#[test]
fn a_fork_is_shown_with_its_ways_in_order_and_is_no_conflict() {
    let file = File::new("g.rs", SUMS);
    assert_eq!(file.run("check").out.trim(), "LALR(1): 5 states, 1 fork, no conflicts");
    assert_eq!(file.json("check")["forks"], 1);
    for (command, mark) in [
        ("show table", "r1|s3"),
        ("show table --format markdown", r"r1\|s3"),
        ("show states", r#"on "+": reduce e → e "+" e, or else shift"#),
        ("show states --format dot", "fork on"),
        ("explain", r#""forks":["\"+\""]"#),
    ] {
        let ran = file.run(command);
        assert!(ran.out.contains(mark), "{}", ran.transcript());
    }
    let forks = json!({r#""+""#: ["reduce 1", "shift 3"]});
    assert_eq!(file.json("show table")["table"][4]["forks"], forks);
    let state = &file.json("show states")["states"][4];
    assert_eq!((&state["forks"], &state["conflicts"]), (&forks, &json!([])));
    assert_eq!(file.json("classify --lookahead 2")["least_k"]["lr"], Value::Null);
    file.run("show table --lookahead 2").ends(2, "this is a fork, which needs one token");
}

#[test]
fn a_trace_tells_what_came_of_each_way() {
    let trace = calls().trace("--rule expr", "a<b");
    let ways = &trace["forks"][0]["ways"];
    assert_eq!((&ways[0]["fate"], &ways[0]["span"]), (&json!("dies"), &json!([3, 3])));
    assert_eq!((&ways[1]["fate"], &trace["forks"][0]["step"]), (&json!("taken"), &json!(1)));
    assert!(
        steps(&trace)[1].ends_with("dies at the end; reduce 6 (expr → ID) is taken"),
        "{trace}"
    );
}

#[test]
fn an_error_among_parted_ways_stands_at_its_token() {
    for (flags, input, tokens) in [
        ("--rule expr", "(a, b c)", &[4][..]),
        ("--recover panic", "(a, b c)", &[4]),
        ("--recover repair", "(a, b c) => d", &[4]),
        ("--recover repair", "(a, b c, d, e, f ?, g, h, i j) => k", &[4, 11, 18]),
    ] {
        let trace = calls().trace(flags, input);
        let errors = trace["errors"].as_array().unwrap();
        assert!(errors.iter().map(|error| &error["token"]).eq(tokens), "{trace}");
        let mut taken = 0;
        let mut places = Vec::new();
        for step in steps(&trace) {
            match step.split(' ').next().unwrap() {
                "shift" | "skip" => taken += 1,
                "insert" => taken -= 1,
                "error" => places.push(taken),
                _ => {}
            }
        }
        assert_eq!(places, tokens, "{trace}");
    }
}

#[test]
fn too_much_ambiguity_is_a_limit() {
    let input = ["1"; 2000].join("+");
    for flags in ["", "--recover panic", "--recover repair"] {
        File::new("g.rs", SUMS).parse(flags, &input).ends(2, "too many readings");
    }
}

#[test]
fn sentences_cover_every_way() {
    let ran = calls().run("generate");
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
}

#[test]
fn import_keeps_forks_and_export_warns_of_them() {
    // The inner list is written before `expr: ID`, though its rule comes later.
    for text in [CALLS.to_owned(), CALLS.replace("fork(reduce", "fork(shift")] {
        let file = File::new("g.rs", &text);
        let ran = file.run("import");
        assert_eq!((ran.status, ran.err.as_str()), (0, ""));
        let imported = File::new("g.rs", &ran.out);
        assert_eq!(imported.run("check").out, file.run("check").out);
        for input in ["(a, b) => f<t>()", "(a, b) < c"] {
            let fates = |file: &File| {
                let trace = file.trace("--rule expr", input);
                let forks = trace["forks"].as_array().unwrap().iter();
                let ways = forks.flat_map(|fork| fork["ways"].as_array().unwrap());
                ways.map(|way| way["fate"].clone()).collect::<Vec<_>>()
            };
            assert_eq!(fates(&imported), fates(&file), "{input}");
        }
    }
    calls().run("export").ends(0, "yacc has no `#[fork]`");
}
