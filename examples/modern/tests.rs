mod format;
mod server;

use crate::ast::{Expr, Exprs};
use crate::parser::Modern;

/// The first two lines of the error, without their decoration.
fn failure(text: &str) -> (String, String) {
    let error = crate::run("test", text, &mut String::new()).expect_err(text);
    let (message, rest) = error.split_once("--> test:").unwrap();
    (message.trim().to_owned(), rest.lines().next().unwrap().to_owned())
}

/// Puts ‹ › around each expression but names, numbers and blocks.
fn reading(body: &str) -> String {
    let text = format!("fn m() {{ {body} }}");
    let mut exprs = Exprs::default();
    Modern::file(&mut exprs).parse(&text).expect(body);
    exprs.0.retain(|(expr, _)| !matches!(expr, Expr::Variable(_) | Expr::Int(_) | Expr::Block(..)));
    let mut marked = String::new();
    for (at, character) in text.char_indices() {
        marked.extend(exprs.0.iter().filter(|(_, span)| span.end == at).map(|_| '›'));
        marked.extend(exprs.0.iter().filter(|(_, span)| span.start == at).map(|_| '‹'));
        marked.push(character);
    }
    marked["fn m() {".len()..marked.len() - 1].replace(' ', "")
}

#[test]
fn reads_each_line_as_a_programmer_means_it() {
    let cases = include_str!("../../tests/cases/conflicts/modern.txt");
    let more =
        ["return { a } ==> ‹return { a }›", "if a || return { b } ==> ‹if ‹a || ‹return›› { b }›"];
    for line in cases.lines().skip(1).chain(more) {
        let (body, meant) = line.split_once("==>").unwrap();
        assert_eq!(reading(body), meant.replace(' ', ""));
    }
}

#[test]
fn runs_the_sample() {
    let mut output = String::new();
    crate::run("sample", include_str!("sample.txt"), &mut output).unwrap();
    let primes = "Link(2, Link(3, Link(5, Link(7, Empty()))))";
    let rest = "(17, 210)\n(2, 3, 1)\nPoint(3, -1)\n(false, true)\n3 is a prime\n$2\n";
    assert_eq!(output, format!("{primes}\n{rest}"));
}

#[test]
fn reads_line_ends_comments_and_strings() {
    for (body, value) in [
        ("1 -\n2\n", "-1"),
        ("1\n-2\n", "-2"),
        ("(1\n-2)", "-1"),
        ("1;\n", "nothing"),
        ("let a = 1 // one\r\n\r\n(a, 2)", "(1, 2)"),
        ("let a = true\nif a { a\n}\n", "true"),
        ("1 /* a /* b */\n c */ + 2", "3"),
        (r#""a${ { let b = "}"; "${b}{" } }// $\"\n""#, "a}{// $\"\n"),
        ("\"${{\nlet a = 1\na\n}}\" == \"1\"", "true"),
    ] {
        let mut output = String::new();
        crate::run("test", &format!("fn main() {{ print({{ {body} }}) }}"), &mut output).unwrap();
        assert_eq!(output, format!("{value}\n"), "{body}");
    }
}

#[test]
fn finds_the_place_of_an_error() {
    // `@` marks the place.
    for (body, message) in [
        ("(a, 1) @=> a", "found \"=>\""),
        ("a < b, c @;", "found \";\""),
        ("@9223372036854775808", "too large"),
        ("1 + @2 / 0", "division by zero"),
        ("@-(-9223372036854775807 - 1)", "64 bits"),
        ("@1 + true", "two numbers"),
        ("-@true", "expected a number"),
        ("if @1 { 2 }", "expected a boolean"),
        ("{ let a = 1; }; @a", "`a` has no value"),
        ("@a = 1", "no such variable"),
        ("@1 = 1", "cannot be assigned"),
        ("1 + @P { x: 1 }.y", "no such field"),
        ("1 + @(1, 2)[-1]", "no such item"),
        ("@P {}", "`x` is missing"),
        ("P { x: 1, @x: 2 }", "given twice"),
        ("P { @y: 1 }", "unknown"),
        ("match 1 { @Q() => 1 }", "no struct `Q`"),
        ("match @1 { 2 => 3, n if n > 1 => 4 }", "no arm"),
        ("@main(1)", "a function of 1 argument"),
        ("@main<T>()", "no function `main` takes 1 type"),
        ("} fn @P() {", "declared twice"),
    ] {
        let error =
            failure(&format!("struct P {{ x }} fn main() {{\n{} }}", body.replace('@', "")));
        assert!(error.0.contains(message), "{body}: {error:?}");
        assert_eq!(error.1, format!("2:{}", body.find('@').unwrap() + 1), "{body}");
    }
    assert!(failure("").0.contains("no function `main`"));
}

#[test]
fn every_program_ends() {
    let cycle = "let a = (1, 2); a[0] = a;";
    let deep_type = format!("let a: {}T{} = 1; b", "T<".repeat(4_000), ">".repeat(4_000));
    for (body, message) in [
        ("main()", "too deeply"),
        ("match 1 { _ if print((1, P { x: main() })) => 1 }", "too deeply"),
        (&["1"; 20_000].join(" + "), "too deeply"),
        (&"(".repeat(100_000), "deep"),
        (&deep_type, "`b` has no value"),
        (&format!("{cycle} print(a)"), "too deeply"),
        (&format!("{cycle} a == a"), "too much work"),
        ("let f = 1; while true { let g = f; f = () => g }", "too much work"),
        (r#"let a = "a"; while true { a = "${a}${a}" }"#, "too much work"),
        ("let a = 1; while true { a = (a, a); print(a) }", "too much work"),
    ] {
        let (error, _) = failure(&format!("struct P {{ x }} fn main() {{ {body} }}"));
        assert!(error.contains(message), "{error}");
    }
}

const SHAPES: &str = r#"struct Point { x: Int, y: Int }

fn area(a: Point, b: Point) -> Int {
    let width = b.x - a.x;
    let height = b.y - a.y;
    if width < 0 {
        return 0;
    } else {
        print("the area is");
    }
    width * height
}

fn main() {
    let a = Point { x: 1, y: 2 };
    let size = area(a, Point { x: 4, y: 6 });
    while size > 100 {
        print(size);
    }
    match size {
        0 => print("none"),
        _ => print("some"),
    }
}
"#;

#[test]
fn everyday_typos() {
    let typos = [
        ("let width", "lte width"),
        ("fn main", "func main"),
        ("while size", "whiel size"),
        ("return 0", "retrun 0"),
        ("struct Point", "Struct Point"),
        ("} else {", "} esle {"),
        ("is\");\n    }", "is\");"),
        ("height\n}", "height"),
        ("print(size);", "print(size;"),
        ("print(size);", "print(size));"),
        ("y: 6 });", "y: 6 );"),
        ("the area is\"", "the area is"),
        ("\"none\"", "\"no\\qne\""),
        ("a: Point, b", "a: Point b"),
        ("x: 1, y", "x: 1 y"),
        ("let height =", "let height"),
        ("b.x - a.x;", "b.x - ;"),
        ("0 => print", "0 -> print"),
        ("width < 0 {", "width < 0"),
        ("let a =", "let ="),
    ];
    let mut shown = String::new();
    for (right, wrong) in typos {
        let text = SHAPES.replacen(right, wrong, 1);
        let (_, errors) = Modern::file(&mut Exprs::default()).recover(&text);
        assert!(!errors.is_empty(), "{wrong}");
        shown += &format!("# {wrong:?} for {right:?}\n");
        shown.extend(errors.iter().map(|error| error.render("shapes", &text) + "\n\n"));
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn any_prefix_or_damaged_copy_has_a_tree() {
    crate::common::damage::check_trees(include_str!("sample.txt"), |text| {
        Modern::file(&mut Default::default()).recover_tree(text)
    });
}

#[test]
fn completion_ends_while_ways_disagree_about_a_line_end() {
    let text = "fn f() { a <\n b >\n (c) \n if d {\n e }\n (x,\n y)\n ) +\n}";
    let exprs = &mut Exprs::default();
    for offset in 0..=text.len() {
        assert!(!Modern::file(exprs).complete_at(text, offset).tokens().is_empty(), "{offset}");
    }
    assert!(!Modern::file(exprs).complete("fn f() { a <\n").is_empty());
}
