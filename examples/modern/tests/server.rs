use std::thread::{self, JoinHandle};

use lsp_server::{Connection, Message, Notification, Request};
use serde_json::{Value, json};

use crate::ast::Exprs;
use crate::parser::Modern;

const URI: &str = "file:///test";

const PROGRAM: &str = r#"struct Größe { 𝑥: Int, y: Int }
/* 🦀 one
   two */
fn fläche(g: Größe) -> Int {
    print("🦀
é${g.𝑥}"); let n = Größe { y: 2 } // ü
    -n
}
"#;

/// The editor's side of a connection to a server with one open file.
struct Editor {
    connection: Connection,
    server: JoinHandle<bool>,
    legend: Value,
    text: String,
}

impl Editor {
    fn open(text: &str) -> Self {
        let (connection, other) = Connection::memory();
        let server = thread::spawn(|| crate::server::serve(other).is_ok());
        let mut editor = Self { connection, server, legend: Value::Null, text: text.into() };
        let result = editor.request("initialize", json!({ "capabilities": {} })).unwrap();
        editor.legend = result["capabilities"]["semanticTokensProvider"]["legend"].clone();
        editor.notify("initialized", json!({}));
        editor.notify(
            "textDocument/didOpen",
            json!({ "textDocument": { "uri": URI, "text": text } }),
        );
        editor.hear("textDocument/publishDiagnostics");
        editor
    }

    fn notify(&self, method: &str, params: Value) {
        self.connection.sender.send(Notification::new(method.into(), params).into()).unwrap();
    }

    fn hear(&self, method: &str) -> Value {
        match self.connection.receiver.recv().unwrap() {
            Message::Notification(note) if note.method == method => note.params,
            other => panic!("{other:?}"),
        }
    }

    fn request(&self, method: &str, params: Value) -> Result<Value, i32> {
        self.connection.sender.send(Request::new(7.into(), method.into(), params).into()).unwrap();
        let Ok(Message::Response(response)) = self.connection.receiver.recv() else {
            panic!("no response to {method} on {:?}", self.text)
        };
        assert_eq!(response.id, 7.into());
        response.response_result.map_err(|error| error.code)
    }

    fn ask(&self, what: &str) -> Value {
        let params = json!({ "textDocument": { "uri": URI }, "position": end_of(&self.text) });
        self.request(&format!("textDocument/{what}"), params).unwrap()
    }

    /// Gives the diagnostics.
    fn change(&mut self, text: &str) -> Value {
        self.text = text.into();
        let params =
            json!({ "textDocument": { "uri": URI }, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", params);
        self.hear("textDocument/publishDiagnostics")["diagnostics"].take()
    }

    fn complete(&self, position: Value) -> Value {
        let params = json!({ "textDocument": { "uri": URI }, "position": position });
        self.request("textDocument/completion", params).unwrap()
    }

    /// Each token as `type:text`. Panics if they overlap, or split a character, or leave a line.
    fn highlights(&self) -> Vec<String> {
        let data: Vec<usize> =
            serde_json::from_value(self.ask("semanticTokens/full")["data"].take()).unwrap();
        let lines: Vec<Vec<u16>> =
            lines(&self.text).iter().map(|it| it.encode_utf16().collect()).collect();
        let mut line = 0;
        let mut token = 0..0;
        let mut all = Vec::new();
        for numbers in data.chunks(5) {
            line += numbers[0];
            let start = numbers[1] + if numbers[0] == 0 { token.start } else { 0 };
            assert!(numbers[2] > 0 && (numbers[0] > 0 || start >= token.end), "{}", self.text);
            token = start..start + numbers[2];
            let text = String::from_utf16(&lines[line][token.clone()]).unwrap();
            all.push(format!("{}:{text}", self.legend["tokenTypes"][numbers[3]].as_str().unwrap()));
        }
        all
    }

    fn shut_down(self) {
        assert_eq!(self.request("shutdown", Value::Null), Ok(Value::Null));
        self.notify("exit", Value::Null);
        assert!(self.server.join().unwrap());
    }
}

fn lines(text: &str) -> Vec<String> {
    text.replace("\r\n", "\n").split(['\r', '\n']).map(Into::into).collect()
}

fn end_of(text: &str) -> Value {
    let lines = lines(text);
    json!({ "line": lines.len() - 1, "character": lines.last().unwrap().encode_utf16().count() })
}

fn range(start: [u32; 2], end: [u32; 2]) -> Value {
    let [start, end] =
        [start, end].map(|[line, column]| json!({ "line": line, "character": column }));
    json!({ "start": start, "end": end })
}

fn each(list: &Value, key: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn follows_a_program_letter_by_letter() {
    for program in [PROGRAM, &PROGRAM.replace('\n', "\r\n")] {
        let mut editor = Editor::open("");
        let mut broken = 0;
        for (at, letter) in program.char_indices() {
            let text = &program[..at + letter.len_utf8()];
            let diagnostics = editor.change(text);
            let error = Modern::file(&mut Exprs::default()).parse(text).err();
            assert_eq!(diagnostics == json!([]), error.is_none(), "{text}");
            if error.is_some() {
                broken += 1;
                assert_eq!(editor.ask("formatting"), json!([]));
            }
            // What is typed later does not disturb the first line.
            let highlights = editor.highlights();
            let outline = each(&editor.ask("documentSymbol"), "name");
            if text.contains('}') {
                assert_eq!(
                    highlights[..3],
                    ["keyword:struct", "type:Größe", "property:𝑥"],
                    "{text}"
                );
                assert_eq!(outline[0], "Größe", "{text}");
            }
            if text.contains("-> Int {") {
                assert_eq!(outline, ["Größe", "fläche"], "{text}");
            }
            assert!(editor.ask("foldingRange").is_array());
            for edit in each(&editor.ask("completion"), "textEdit") {
                assert_eq!(edit["range"]["end"], end_of(text), "{text}");
            }
        }
        assert!(broken > 100, "{broken}");
        editor.shut_down();
    }
}

#[test]
fn answers_alike_for_each_kind_of_line_end() {
    for line_end in ["\n", "\r\n"] {
        let program = PROGRAM.replace('\n', line_end);
        let mut editor = Editor::open(&program);
        let expected = "keyword:struct|type:Größe|property:𝑥|type:Int|property:y|type:Int|\
            comment:/* 🦀 one|comment:   two */|keyword:fn|function:fläche|variable:g|type:Größe|\
            type:Int|function:print|string:\"|string:🦀|string:é|variable:g|property:𝑥|string:\"|\
            keyword:let|variable:n|type:Größe|property:y|number:2|comment:// ü|operator:-|variable:n";
        assert_eq!(editor.highlights().join("|"), expected);

        let outline = editor.ask("documentSymbol");
        assert_eq!(each(&outline, "range"), [range([0, 0], [0, 32]), range([3, 0], [7, 1])]);
        let fields = each(&outline[0]["children"], "selectionRange");
        assert_eq!(fields, [range([0, 15], [0, 17]), range([0, 24], [0, 25])]);

        let folds = json!([{ "startLine": 1, "endLine": 2 }, { "startLine": 3, "endLine": 6 }]);
        assert_eq!(editor.ask("foldingRange"), folds);

        assert_eq!(editor.ask("formatting"), json!([]));
        editor.change(&program.replace(": ", " :"));
        let edit = json!([{ "range": range([0, 0], [8, 0]), "newText": program }]);
        assert_eq!(editor.ask("formatting"), edit);

        let diagnostics =
            editor.change(&program.replace("y: Int", "y: Int #").replace("𝑥}", "𝑥 🦀}"));
        assert_eq!(each(&diagnostics, "range"), [range([0, 31], [0, 32]), range([5, 8], [5, 10])]);
        editor.shut_down();
    }
}

#[test]
fn completes_by_role() {
    let values = "P a b f false if match return true while";
    let mut editor = Editor::open("");
    // `@` marks the cursor.
    for (rest, expected) in [
        ("@", "fn struct"),
        ("fn f(a: @) {}", "P"),
        ("fn f(a) { a.@ }", "y 𝑥"),
        ("fn f(a) { a.@", "y 𝑥"),
        ("fn f(a) { 1 + ; a.𝑥@z }", "y 𝑥"),
        ("fn f(a) { let b = P { y: 1, @ } }", "y 𝑥"),
        ("fn f(a) { let b = 1; 1 + @; let c = 2 }", values),
        ("fn f(a) { let b = 1; 1 + wh@", values),
        ("fn f(a) { let @ }", ""),
        ("fn f(a) { /* a.@ */ }", ""),
        ("fn f(a) { \"a.@\" }", ""),
    ] {
        let text = format!("struct P {{ 𝑥, y }}\r\n{rest}");
        editor.change(&text.replace('@', ""));
        let found = editor.complete(end_of(&text[..text.find('@').unwrap()]));
        assert_eq!(
            each(&found, "label"),
            expected.split_whitespace().collect::<Vec<_>>(),
            "{rest}"
        );
    }
    // Inside the word, inside its character of two units, and past the end of its line.
    editor.change("struct P { y }\rfn f(𝑥) { 𝑥.a𝑥b\r\n}");
    for column in [15, 16, 17, 999] {
        let found = editor.complete(json!({ "line": 1, "character": column }));
        let edit = json!({ "range": range([1, 14], [1, 18]), "newText": "y" });
        assert_eq!(each(&found, "textEdit"), [edit]);
    }
    let found = editor.complete(json!({ "line": u64::MAX, "character": 0 }));
    assert_eq!(each(&found, "label"), ["fn", "struct"]);
}

#[test]
fn outlives_bad_messages() {
    let editor = Editor::open("fn f() {}");
    let file = json!({ "uri": URI });
    assert_eq!(editor.request("textDocument/hover", json!({ "textDocument": file })), Err(-32601));
    editor.notify("$/unknown", json!([1]));
    for params in [
        Value::Null,
        json!([1]),
        json!({ "textDocument": { "uri": 1, "text": "" } }),
        json!({ "textDocument": file, "position": { "line": -1, "character": 0 } }),
        json!({ "textDocument": file, "contentChanges": [] }),
        json!({ "textDocument": file, "contentChanges": [{ "range": range([0, 0], [0, 1]), "text": "" }] }),
    ] {
        assert_eq!(editor.request("textDocument/completion", params.clone()), Err(-32602));
        for method in ["textDocument/didOpen", "textDocument/didChange"] {
            editor.notify(method, params.clone());
            assert_eq!(editor.hear("window/logMessage")["type"], 1);
        }
    }
    assert_eq!(each(&editor.ask("documentSymbol"), "name"), ["f"]);

    editor.notify("textDocument/didClose", json!({ "textDocument": file }));
    assert_eq!(editor.hear("textDocument/publishDiagnostics")["diagnostics"], json!([]));
    assert_eq!(
        editor.request("textDocument/formatting", json!({ "textDocument": file })),
        Err(-32602)
    );
    editor.notify("exit", Value::Null);
    assert!(!editor.server.join().unwrap());
}

#[test]
fn takes_any_depth() {
    let mut editor = Editor::open("");
    for (body, is_valid) in [
        (["a"; 30_000].join(" + "), true),
        (format!("{}{}", "{\n".repeat(2_000), "}\n".repeat(2_000)), true),
        ("(".repeat(30_000), false),
        ("\"${".repeat(30_000), false),
    ] {
        let diagnostics = editor.change(&format!("fn f() {{ {body} }}"));
        assert_eq!(diagnostics == json!([]), is_valid);
        assert_eq!(editor.highlights()[0], "keyword:fn");
        for what in ["documentSymbol", "foldingRange", "completion", "formatting"] {
            assert!(editor.ask(what).is_array());
        }
    }
    editor.shut_down();
}
