//! Every command, flag, value of a flag and exit status of `lr`, each with what it does.

use serde_json::{Value, json};

use crate::command::Folder;

/// The commands that read a grammar, with what else they need.
const COMMANDS: [&str; 12] = [
    "check",
    "classify",
    "show grammar",
    "show sets",
    "show nfa",
    "show states",
    "show table",
    "parse --input 1",
    "explain",
    "import",
    "export",
    "generate",
];

/// The standard output of a call that ends with `status`.
#[track_caller]
fn output(folder: &Folder, line: &str, status: i32) -> String {
    let answer = folder.lr(line);
    assert_eq!(answer.status, status, "lr {line}: {}", answer.err);
    answer.out
}

#[test]
fn every_command_takes_the_common_flags() {
    let folder = Folder::new();
    for command in COMMANDS {
        let line = format!("{command} two.rs --parser Sum --algorithm lalr --lookahead 1");
        let fine = format!("{line} --max-states 1000 --max-file-size 10000 --format text");
        assert_ne!(output(&folder, &fine, 0), "");
        output(&folder, &format!("{line} --max-file-size 10"), 2);
        output(&folder, &format!("{command} two.rs --parser Absent"), 2);
        assert!(output(&folder, &format!("{command} --help"), 0).contains("--algorithm"));
    }
    for command in &COMMANDS[..8] {
        let line = format!("{command} two.rs --parser Sum");
        assert_ne!(output(&folder, &format!("{line} --format markdown"), 0), "");
        assert_eq!(folder.json(&line)[0]["parser"], "Sum");
    }
    for command in ["show nfa", "show states", "parse --input n"] {
        assert!(output(&folder, &format!("{command} sum.bnf --format dot"), 0).contains("digraph"));
    }
}

#[test]
fn the_exit_status_tells_the_outcome() {
    let folder = Folder::new();
    for (line, status) in [
        ("check - < sum.bnf", 0),
        ("check sum.y", 0),
        ("check ambiguous.bnf", 1),
        ("show table ambiguous.bnf", 0),
        ("classify ambiguous.bnf", 0),
        ("check merged.bnf --algorithm lr0", 1),
        ("check merged.bnf --algorithm slr", 1),
        ("check merged.bnf --algorithm lalr", 1),
        ("check merged.bnf --algorithm ielr", 0),
        ("check merged.bnf --algorithm lr", 0),
        ("check merged.bnf --algorithm LR1", 0),
        ("check two_ahead.bnf", 1),
        ("check two_ahead.bnf --lookahead 2", 0),
        ("check sum.bnf --lookahead 8", 0),
        ("check sum.bnf --max-states 1", 2),
        ("check absent.bnf", 2),
        ("show states sum.bnf --prefix +", 1),
        ("parse sum.bnf --input n+", 1),
        ("parse sum.bnf --input-file sum.txt", 0),
        ("parse sum.bnf --input-file - < sum.txt", 0),
        ("parse two.rs --parser Sum --input -1", 0),
        ("parse two.rs --parser Sum --input NUM", 1),
        ("parse two.rs --parser Sum --input NUM --tokens", 0),
        ("parse two.rs --parser Sum --input ! --rule bang", 0),
        ("show states two.rs --parser Sum --prefix bang --rule bang", 0),
        ("explain sum.bnf --input n+ --recover repair", 0),
        ("explain sum.bnf --input-file sum.txt --recover panic", 0),
        ("explain two.rs --parser Sum --input ! --rule bang --tokens", 0),
        ("export sum.bnf -o sum.bnf", 2),
        ("--help", 0),
        ("-h", 0),
        ("help check", 0),
        ("--version", 0),
        ("-V", 0),
    ] {
        output(&folder, line, status);
    }
}

#[test]
fn flags_change_the_answer() {
    let folder = Folder::new();
    for (line, pointer, value) in [
        ("check ambiguous.bnf", "/conflicts/0/cause", json!("ambiguous")),
        ("check merged.bnf", "/conflicts/0/cause", json!("algorithm")),
        ("check two_ahead.bnf", "/conflicts/0/cause", json!("lookahead")),
        ("check ambiguous.bnf --no-examples", "/conflicts", json!([])),
        ("check ambiguous.bnf --no-examples", "/shift_reduce", json!(1)),
        ("classify two_ahead.bnf", "/least_k/lalr", json!(2)),
        ("classify two_ahead.bnf --max-lookahead 1", "/least_k/lalr", Value::Null),
        ("classify sum.bnf", "/needs_end_marker", json!(true)),
        ("show sets two_ahead.bnf", "/nullable", json!(["B"])),
        ("show sets sum.bnf --lookahead 2", "/lookahead", json!(2)),
        ("show states sum.bnf --state 3,4", "/states/1/state", json!(4)),
        ("show states sum.bnf --prefix n", "/states/0/state", json!(2)),
        ("show states sum.bnf --full", "/brief", json!(false)),
        ("parse sum.bnf --input n+n --trace", "/steps/1", json!("reduce 2")),
        ("parse sum.bnf --input n+n --derivation", "/derivation", json!([1, 2])),
        ("parse sum.bnf --input n++n+n+n+n++n --recover repair", "/errors/1/token", json!(11)),
        ("parse sum.bnf --input n++n+n+n+n++n --recover panic", "/errors/1/token", json!(11)),
    ] {
        assert_eq!(folder.json(line)[0].pointer(pointer), Some(&value), "lr {line}");
    }
}

#[test]
fn files_are_written_to_the_output() {
    let folder = Folder::new();
    for (command, mark) in
        [("explain", "<html"), ("import", "grammar!"), ("export", "%%"), ("generate", "n")]
    {
        let printed = output(&folder, &format!("{command} sum.bnf"), 0);
        assert!(printed.contains(mark), "{printed}");
        for flag in ["-o", "--output"] {
            let name = format!("{command}{flag}");
            output(&folder, &format!("{command} sum.bnf {flag} {name}"), 0);
            assert!(folder.read(&name).contains(mark));
        }
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(output(&folder, &format!("completions {shell}"), 0).contains("classify"));
    }
}

#[test]
fn sentences_are_generated_as_asked() {
    let folder = Folder::new();
    let generate = |flags| output(&folder, &format!("generate two.rs --parser Sum {flags}"), 0);
    assert_eq!(generate("--seed 1"), generate("--seed 1"));
    assert_ne!(generate("--seed 1"), generate("--seed 2"));
    assert_eq!(generate("--count 20").lines().count(), 20);
    assert_eq!(generate("--tokens --max-tokens 1"), "NUM\n");
    assert_eq!(generate("--rule bang --quote"), "\"!\"\n");
}
