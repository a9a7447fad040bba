//! `lr import` and `lr export`.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use super::{File, Ran, TEXTBOOK};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// Names and texts that are reserved, collide, or could end a string or a comment.
const AWKWARD: &str = "%token a Self NUM \"a number\" CLASS \"[a-z]+\" UNUSED\n\
    %left '+' UNUSED\n%precedence NEG\n%expect 1\n%%\n\
    type: sep | type '\\n' sep | error ';' ;\n\
    sep: rule { /* \u{202e} */ s(\"*/\");\n/// }\n } fooBar | '(' foo_bar foo.bar ')' ;\n\
    rule: a | 'a' | \"a\" | Self | '\"' | '\\\\' | '\\'' | CLASS | \"%% */\" ;\n\
    fooBar: NUM | fooBar '+' fooBar | '-' fooBar %prec NEG { neg(); } ;\n\
    foo_bar: 'i' foo_bar | 'i' foo_bar 'e' foo_bar | 'x' ;\nfoo.bar: %empty ;\n";

/// Names that Bison takes for tokens, but a C compiler then does not.
const TAKEN_IN_C: &str = "%token int int_ _Bool free YYSTYPE yylex\n%precedence YYLEVEL\n%%\n\
    if: int int_ _Bool free YYSTYPE yylex \"yyabort\" YYACCEPT %prec YYLEVEL;\nYYACCEPT: %empty;\n";

const LEXED: &str = r##"grammar! { parser P; skip " "; soft "from";
    token ID = r"[a-z]+"; #[priority(1)] #[ignore_case] token HEX = r"x[0-9a-f]"; #[push(s)] token "\"";
    mode s { token TEXT = r#"[^"]+"#; #[pop] token "\""; }
    indentation { newline NL; indent IN; dedent DE; ignore_in ("(" ")"); }
    pub rule file { line+ }
    pub rule line { "from" ID NL, "(" sep<HEX, ","> ")" NL IN line+ DE, "\"" TEXT? "\"" NL, "?" cond NL }
    rule cond { #[prefer(shift, "else")] "if" cond, "if" cond "else" cond, "!" } }"##;

impl File {
    /// The output of `import` or `export`, as a file.
    fn converted(&self, command: &str) -> Self {
        let ran = self.run(command);
        ran.ends(0, "");
        Self::new(if command == "import" { "g.rs" } else { "g.y" }, &ran.out)
    }

    fn counts(&self) -> [Value; 3] {
        let json = self.json("check --no-examples");
        ["states", "shift_reduce", "reduce_reduce"].map(|key| json[key].clone())
    }

    fn corpus(name: &str) -> Self {
        Self::new(
            "g.y",
            &fs::read_to_string(format!("{ROOT}/../shared/corpus/yacc/{name}.y")).unwrap(),
        )
    }

    #[track_caller]
    fn is_clean(&self) {
        let ran = self.run("check --no-examples");
        assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{}", self.text());
    }
}

#[test]
fn awkward_names_and_texts_survive_both_ways() {
    let file = File::new("g.y", AWKWARD);
    let import = file.converted("import");
    import.is_clean();
    assert_eq!(import.counts(), file.counts());
    assert_eq!(import.converted("export").counts(), file.counts());
    assert_eq!(file.converted("export").counts(), file.counts());
    for line in [
        "#[conflicts(shift_reduce = 1, reduce_reduce = 0)]",
        "pub rule type_ {",
        "rule_ mid_rule_1 foo_bar_2,",
        "#[prec(NEG)] \"-\" foo_bar_2, // { neg(); }",
        "// { /* \\u{202e} */ s(\"*/\");",
        "// /// }",
        "error \";\",",
    ] {
        assert!(import.text().contains(line), "{line} is not in {}", import.text());
    }
}

#[test]
fn a_token_keeps_a_name_that_another_could_be_turned_into() {
    let rules = "%token x.y x_y _z z__1 If IF a_b\n%%\na.b: \"if\" x.y x_y _z z__1 If IF a_b;\n";
    let file = File::new("g.y", rules);
    let export = file.converted("export").text();
    assert!(export.contains("a_b_2\n    : \"if\" x_y_2 x_y _z z__1 If IF a_b\n"), "{export}");
    assert!(export.contains("%token IF_2 \"if\"\n"), "{export}");
    let import = file.converted("import").text();
    assert!(import.contains("token IF = \"IF\";"), "{import}");
}

#[test]
fn export_renames_tokens_that_c_or_bisons_parser_has_taken() {
    let export = File::new("g.y", TAKEN_IN_C).converted("export").text();
    for line in [
        "\nif\n    : int_2 int_ _Bool_ free_ TOKEN_YYSTYPE TOKEN_yylex \"yyabort\" YYACCEPT_2 %prec",
        "%token TOKEN_YYABORT \"yyabort\"\n",
        "%precedence TOKEN_YYLEVEL\n",
    ] {
        assert!(export.contains(line), "{line} is not in {export}");
    }
}

#[test]
#[ignore = "needs Bison"]
fn bisons_parser_for_an_export_compiles() {
    for grammar in [TAKEN_IN_C, AWKWARD] {
        let export = File::new("g.y", grammar).converted("export");
        let lexer = "int yylex(void); void yyerror(const char *);\n#include \"g.tab.c\"\n";
        fs::write(export.directory.path().join("main.c"), lexer).unwrap();
        for (program, arguments) in [("bison", &["g.y"][..]), ("cc", &["-c", "main.c"])] {
            Ran::of(Command::new(program).current_dir(&export.directory).args(arguments))
                .ends(0, "");
        }
    }
}

#[test]
fn standard_output_gets_the_same_bytes_as_a_file() {
    let file = File::new("g.rs", r#"grammar! { parser P; token A = r"a<DEL>b"; pub rule s { A "c\x7f" } }"#.replace("<DEL>", "\x7f").as_str());
    for command in ["import", "export", "generate", "explain"] {
        file.run(&format!("{command} -o out")).ends(0, "");
        let written = fs::read_to_string(file.directory.path().join("out")).unwrap();
        assert_eq!(file.run(command).out, written, "{command}");
    }
    assert_eq!(file.run("generate").out, "\"a\x7fbc\x7f\"\n");
}

#[test]
#[cfg(unix)]
fn links_stay_links_and_standard_output_is_not_replaced() {
    let file = File::bnf("S -> a");
    let path = |name| file.directory.path().join(name);
    for (link, target) in [("first", "second"), ("second", "new"), ("loop", "loop")] {
        std::os::unix::fs::symlink(target, path(link)).unwrap();
    }
    file.run("generate -o first").ends(0, "");
    file.run("generate -o loop").ends(2, "symbolic links");
    assert!(["first", "second", "loop"].map(path).iter().all(|link| link.is_symlink()));
    let log = fs::File::options().append(true).open(path("new")).unwrap();
    Ran::of(file.command("generate -o first").stdout(log)).ends(0, "");
    assert_eq!(fs::read_to_string(path("new")).unwrap(), "a\na\n");
}

#[test]
fn textbook_grammars_keep_their_counts() {
    let paths = fs::read_dir(TEXTBOOK).unwrap().map(|entry| entry.unwrap().path());
    let mut converted = 0;
    for path in paths.filter(|path| path.extension().is_some_and(|it| it == "bnf")) {
        let file = File::bnf(&fs::read_to_string(&path).unwrap());
        assert_eq!(file.converted("export").counts(), file.counts(), "{path:?}");
        let ran = file.run("import");
        if ran.status == 0 {
            let import = File::new("g.rs", &ran.out);
            import.is_clean();
            assert_eq!(import.counts(), file.counts(), "{path:?}");
            converted += 1;
        } else {
            ran.ends(2, "`grammar!` would refuse");
        }
    }
    assert!(converted >= 10, "{converted}");
}

#[test]
fn the_earlier_production_still_wins_once_rules_are_gathered() {
    let file = File::new("g.y", "%%\ns: a 'p' | b 'p' 'q';\na: 'y';\nb: 'x';\na: 'x';\n");
    for file in [&file.converted("import"), &file.converted("export"), &file] {
        assert_eq!([file.parse("", "x p q").status, file.parse("", "x p").status], [0, 1]);
    }
    let crossed = "%%\ns: a | b;\na: 'x';\nb: 'x' | 'y';\na: 'y';\n";
    File::new("g.y", crossed).run("import").ends(0, "`b: 'y'` wins a conflict here, but loses");
}

#[test]
fn a_production_without_precedence_still_loses_to_the_shift() {
    let file = File::new("g.y", "%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'n';\n");
    let steps = |file: &File| {
        let trace = file.trace("--tokens", "n + n + n");
        let steps = trace["steps"].as_array().unwrap().iter();
        steps.map(|step| step.as_str().unwrap().starts_with("shift")).collect::<Vec<_>>()
    };
    assert_eq!(steps(&file.converted("import")), steps(&file));
    assert_eq!(file.converted("export").counts(), file.counts());
}

#[test]
fn a_rust_grammar_keeps_its_lexer() {
    let file = File::new("g.rs", LEXED);
    let import = file.converted("import");
    import.is_clean();
    assert_eq!(import.counts(), file.counts());
    import.parse("", "from from\n(X1,\nx2)\n  \"a b\"\n? if if ! else !").ends(0, "");
}

#[test]
fn places_and_soft_line_ends_are_imported_generated_and_lost_in_an_export() {
    let file = File::new(
        "g.rs",
        r#"grammar! { parser P; skip r"\s+"; indentation { newline NL; ignore_in ("[" "]"); } soft NL;
            #[touching] token INDEX = "["; #[line_start] token BULLET = "*";
            pub rule file { sep1<line, NL> } rule line { e, BULLET e, "*" "*" }
            rule e { "a", "-" "a", "[" e "]", e INDEX e "]" } }"#,
    );
    let import = file.converted("import");
    import.is_clean();
    for file in [&file, &import] {
        file.parse("", "* a[\na]\n * *\n-\na\n[a]\n").ends(0, "");
        for text in ["a [a]", " * a"] {
            assert_eq!(file.trace("--max-states 1000", text)["accepted"], false, "{text}");
        }
        file.run("check --lookahead 2").ends(2, "leave out `--lookahead`");
    }
    let generated = file.run("generate");
    assert!(
        generated.out.contains("a[") && !generated.err.contains("not covered"),
        "{}",
        generated.err
    );
    for loss in ["`#[touching]`", "`#[line_start]`", "`soft`"] {
        file.run("export").ends(0, loss);
    }
}

#[test]
fn export_warns_of_what_yacc_cannot_say() {
    let ran = File::new("g.rs", LEXED).run("export");
    for loss in
        ["`#[prefer]`", "one entry point", "modes", "`indentation`", "`soft`", "the result has"]
    {
        ran.ends(0, loss);
    }
    let sum = File::bnf("E -> E + n | n");
    sum.run("export --algorithm slr").ends(0, "no SLR(1)");
    sum.run("export --lookahead 2").ends(0, "one token ahead, not 2");
    assert_eq!(sum.run("export --algorithm ielr").err, "");
}

#[test]
fn what_cannot_be_converted_leaves_no_file() {
    let file = File::bnf("S -> S | a");
    file.run("import -o out.rs").ends(2, "`grammar!` would refuse");
    assert!(!file.directory.path().join("out.rs").exists());
    for command in ["import", "export", "generate"] {
        let file = File::bnf("S -> a");
        file.run(&format!("{command} -o g.bnf")).ends(2, "would overwrite the input");
        file.run(&format!("{command} --format dot")).ends(2, "has no `--format`");
        assert_eq!(file.text(), "S -> a");
    }
}

#[test]
#[ignore = "needs ../shared and Bison"]
fn import_and_then_export_keeps_bisons_counts() {
    let bison = |file: &File| {
        let counts = crate::read::bison::run_bison(&file.directory.path().join(file.name), "lalr");
        counts.map(Value::from)
    };
    let counts = fs::read(format!("{ROOT}/../shared/corpus/yacc/counts.json")).unwrap();
    let counts: Value = serde_json::from_slice(&counts).unwrap();
    for name in ["awk", "java", "jq", "php", "ruby", "sql", "verilog", "yara"] {
        let expected = ["states", "shift_reduce", "reduce_reduce"]
            .map(|key| counts[name]["lalr"][key].clone());
        assert_eq!(
            bison(&File::corpus(name).converted("import").converted("export")),
            expected,
            "{name}"
        );
    }
    for file in [
        File::new("g.y", AWKWARD),
        File::new("g.rs", LEXED),
        File::bnf("E' -> E\nE -> α + E | <b c> | =="),
    ] {
        let export = file.converted("export");
        assert_eq!(bison(&export), export.counts());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn imports_compile_without_warnings_and_accept_their_sentences() {
    let [jq, java] = ["jq", "java"].map(File::corpus);
    let awkward = File::new("g.y", AWKWARD).converted("import");
    let (mut program, mut checks) = (String::new(), String::new());
    for (at, (file, least)) in [(jq, 50), (java, 100), (awkward, 10)].iter().enumerate() {
        let (import, sentences) = (file.run("import").out, file.run("generate --quote").out);
        let entry = import.split("pub rule ").nth(1).unwrap().split(' ').next().unwrap();
        let sentences: Vec<String> =
            sentences.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
        assert!(sentences.len() >= *least, "{sentences:?}");
        program += &format!("mod m{at} {{ {import} }}\n");
        checks += &format!(
            "for text in {sentences:?} {{ assert_eq!(m{at}::GParser::{entry}().parse(text), Ok(())); }}\n"
        );
    }
    let source = File::new("main.rs", &format!("{program}fn main() {{ {checks} }}"));
    let library = library();
    let mut rustc = Command::new("rustc");
    rustc.current_dir(&source.directory).args(["--edition=2024", "main.rs", "--extern"]);
    rustc
        .arg(format!("lr_grammar={library}"))
        .arg("-L")
        .arg(Path::new(&library).with_file_name("deps"));
    let ran = Ran::of(&mut rustc);
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    Ran::of(&mut Command::new(source.directory.path().join("main"))).ends(0, "");
}

/// The path of `lr_grammar`, built where and as the tests are, so that little is built anew.
fn library() -> String {
    let mut cargo = Command::new(env!("CARGO"));
    let ran = Ran::of(
        cargo
            .current_dir(ROOT)
            .args("build --profile test -p lr-grammar --message-format json".split(' ')),
    );
    ran.ends(0, "");
    let mut messages = ran.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let artifact = messages.rfind(|message| message["target"]["name"] == "lr_grammar").unwrap();
    artifact["filenames"][0].as_str().unwrap().into()
}
