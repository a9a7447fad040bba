fn run(text: &str) -> Result<String, String> {
    let mut output = String::new();
    crate::run("test", text, &mut output).map(|()| output)
}

#[track_caller]
fn assert_fails(text: &str, place: &str, message: &str) {
    let error = run(text).expect_err(text);
    let mut lines = error.lines();
    assert!(lines.next().unwrap().contains(message), "{error}");
    assert_eq!(lines.next().unwrap().trim(), format!("--> test:{place}"), "{error}");
}

#[test]
fn runs_a_program_with_any_layout() {
    let output = r#"10 primes: [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]
360 = 2 × 2 × 2 × 3 × 3 × 5
sorted: [-11, -3, 0, 5, 5, 8, 12]
6 queens: 4 solutions, the first [1, 3, 5, 0, 2, 4]
1994 is "MCMXCIV"
squares modulo 11: {0, 1, 3, 4, 5, 9}
kitten to sitting: 3 edits
# 2000-03-01 was a Wednesday
0: 1
1: 1 1
2: 1 2 1
3: 1 3 3 1
"#;
    let text = include_str!("sample.txt");
    for text in [text, text.trim_end(), &text.replace('\n', "\r\n"), &text.replace("    ", "\t")] {
        assert_eq!(run(text).as_deref(), Ok(output));
    }
}

#[test]
fn finds_the_place_of_a_syntax_error() {
    assert_fails("if true:\nprint(1)", "2:1", "expected INDENT");
    assert_fails("if true:\n    a = 1\n  b = 2", "3:3", "indent");
    assert_fails("while true\n    a = 1", "1:11", "found NEWLINE");
    assert_fails("a = 1 < 2 < 3", "1:11", "\"<\" cannot be chained");
    assert_fails(r#"a = "x {1 +} y""#, "1:12", "found \"}\"");
    assert_fails(r#"a = "x \q""#, "1:8", "unknown escape");
    assert_fails("a = \"x\nb = 1", "1:7", "");
    assert_fails("a = 9223372036854775808", "1:5", "too large");
}

#[test]
fn finds_the_place_of_a_failure() {
    assert_fails("a = 0\nprint(\"x {1 / a}\")", "2:11", "division by zero");
    assert_fails("def f(a):\n  return b\nf(1)", "2:10", "`b` has no value");
    assert_fails("def f(a):\n  return a\nf()", "3:1", "no function `f` takes 0");
    assert_fails("if 1:\n  a = 1", "1:4", "expected a boolean, found a number");
    assert_fails("a = [1][-1]", "1:5", "no item -1");
    assert_fails("a = 1 + \"\"", "1:5", "a number and a string");
    for operation in ["-a", "a / -1", "a % -1", "a - 1", "a + a", "a * 2"] {
        assert_fails(&format!("a = -9223372036854775807 - 1\n{operation}"), "2:1", "64 bits");
    }
}

#[test]
fn stops_runaway_programs() {
    let doubling = "a = [1]\nwhile len(a) == 1 or a[0] == a[1]:\n  a = [a, a]";
    for (text, message) in [
        ("def f():\n  return f()\nf()", "nest too deeply"),
        ("def f():\n  for a in [1]:\n    print([\"{f()}\"])\nf()", "nest too deeply"),
        (&format!("a = 1{}", " + 1".repeat(200_000)), "nest too deeply"),
        (&format!("a = {}1", "\"{".repeat(200_000)), "deep"),
        ("a = []\nwhile true:\n  a = [a]", "lists nest"),
        ("while true:\n  a = 1", "too much work"),
        ("a = \"x\"\nwhile true:\n  a = a + a", "too much work"),
        (doubling, "too much work"),
    ] {
        let error = run(text).unwrap_err();
        assert!(error.lines().next().unwrap().contains(message), "{error}");
    }
}

#[test]
fn any_prefix_or_damaged_copy_has_a_tree() {
    crate::common::damage::check_trees(include_str!("sample.txt"), |text| {
        crate::parser::Script::program(&mut Default::default()).recover_tree(text)
    });
}
