use lr_grammar::{ErrorKind, NodeKind};

use crate::Source;
use crate::ast::{Attrib, Binary, Expr, Statement, Unary};
use crate::kept::{Kept, flat_tree};
use crate::lexical::Encoding;
use crate::parser::Lua;

#[track_caller]
fn assert_value(expr: impl AsRef<[u8]>, value: Expr) {
    let source = Source::new([b"return ", expr.as_ref()].concat());
    assert_eq!(source.parse().unwrap().returns, Some(vec![value]));
}

#[test]
fn reads_a_program_with_any_line_ends() {
    let text = include_str!("sample.lua");
    let source = Source::new(text.into());
    let block = source.parse().unwrap();
    let methods = block.statements.iter().filter_map(|statement| match statement {
        Statement::Function { names, method, .. } if names == &["Heap"] => *method,
        _ => None,
    });
    assert!(methods.eq(["push", "pop"]));
    let Statement::Local { names, .. } = &block.statements[0] else { panic!("{block:?}") };
    assert_eq!(names, &[("VERSION", Some(Attrib::Const))]);

    for line_end in ["\r\n", "\r"] {
        let copy = Source::new(format!("\u{feff}{}", text.replace('\n', line_end)).into());
        assert_eq!(copy.parse().unwrap(), block);
    }
}

#[test]
fn gives_numerals_their_values() {
    for (text, value) in [("007", 7), ("0XfF", 255), ("0x1ffffffffffffffff", -1)] {
        assert_value(text, Expr::Integer(value));
    }
    for (text, value) in [
        ("3.", 3.0),
        (".5e+1", 5.0),
        ("9223372036854775808", 9223372036854775808.0),
        ("0xA.8", 10.5),
        ("0x.08p-1", 0.015625),
        ("0X1.921FB54442D18P+1", std::f64::consts::PI),
        ("0x0p99999", 0.0),
    ] {
        assert_value(text, Expr::Float(value));
    }
    assert_value("0xe+1", Expr::Integer(14).binary(Binary::Add, Expr::Integer(1)));
}

#[test]
fn gives_strings_their_bytes() {
    let cases: [(&[u8], &[u8]); 7] = [
        (br#"'\a\b\f\n\r\t\v\\\"\''"#, b"\x07\x08\x0c\n\r\t\x0b\\\"'"),
        (br"'\x41\0659\0\255'", b"AA9\0\xff"),
        (br"'\u{41}\u{e9}\u{800}\u{7FFFFFFF}'", b"A\xc3\xa9\xe0\xa0\x80\xfd\xbf\xbf\xbf\xbf\xbf"),
        (b"'a\\z \n\n b\\\r\nc'", b"ab\nc"),
        (b"[==[\r\n]]\\n\r\n]=]]==]", b"]]\\n\n]=]"),
        (b"'\xc3\xa9'", b"\xc3\xa9"),
        (b"--[[ \xff ]] 'caf\xe9'", b"caf\xe9"),
    ];
    for (text, value) in cases {
        assert_value(text, Expr::String(value.into()));
    }
}

#[test]
fn follows_precedence() {
    let n = Expr::Integer;
    let negate = |operand| Expr::Unary(Unary::Negate, Box::new(operand));
    assert_value("-1 ^ -2", negate(n(1).binary(Binary::Power, negate(n(2)))));
    assert_value("1 .. 2 .. 3", n(1).binary(Binary::Concat, n(2).binary(Binary::Concat, n(3))));
    let sum = n(1).binary(Binary::Subtract, n(2).binary(Binary::Multiply, n(3)));
    assert_value("1 - 2 * 3 - 4", sum.binary(Binary::Subtract, n(4)));
}

#[test]
fn a_bracket_on_a_new_line_continues_the_statement() {
    for (text, count) in [("a = b\n(f)()", 1), ("f()\n(g)()", 1), ("a = 1\n(f)()", 2)] {
        assert_eq!(Source::new(text.into()).parse().unwrap().statements.len(), count, "{text}");
    }
}

#[test]
fn finds_the_place_of_an_error() {
    for (text, place) in [
        ("#!/usr/bin/lua\nx = = 1", (2, 5)),
        ("x = 1\n#!/usr/bin/lua", (2, 1)),
        ("if x then\n  f()\n", (3, 1)),
        ("f() = 1", (1, 5)),
        ("a.b\nc = 1", (2, 1)),
        ("return 1\nx = 2", (2, 1)),
        ("x = {,}", (1, 6)),
        ("function f(..., a) end", (1, 15)),
        ("local x <static> = 1", (1, 9)),
        ("x = 3..2", (1, 5)),
        ("x = 1or 2", (1, 5)),
        ("x = 0x", (1, 5)),
        ("x = 0x1p1.5", (1, 5)),
        (r"x = '\q'", (1, 5)),
        (r"x = '\256'", (1, 5)),
        (r"x = '\u{80000000}'", (1, 5)),
        ("x = 'a\nb'", (1, 5)),
        ("x = [=[ ]]", (1, 5)),
        ("x = 1 --[[ \n", (1, 7)),
    ] {
        let source = Source::new(text.into());
        let error = source.parse().expect_err(text);
        assert_eq!(error.span().line_column(text), place, "{text}: {error}");
    }
}

#[test]
fn takes_long_chains_and_refuses_deep_nests() {
    for link in ["+a", ".b", "()"] {
        assert!(Source::new(format!("x = a{}", link.repeat(200_000)).into()).parse().is_ok());
    }
    let nest = Source::new(format!("x = {}", "{".repeat(200_000)).into());
    assert_eq!(nest.parse().unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn any_prefix_or_damaged_copy_has_a_tree() {
    // As for `main`, the first line is for the shell.
    let (_, sample) = include_str!("sample.lua").split_once('\n').unwrap();
    crate::common::damage::check_trees(sample, |text| {
        Lua::chunk(Encoding::Utf8).recover_tree(text)
    });
}

#[test]
fn counts_the_statements_that_are_kept() {
    // The first is kept, the second holds the damage, the third sinks, and the fourth changes.
    let original = flat_tree("a() b() c() d = 1");
    let mut kept = Kept::default();
    kept.count(&original, &flat_tree("a() do c() d = 1 + 2 end"), 4..7, 2);
    assert_eq!(kept, Kept { statements: 3, anywhere: 2, at_top_level: 1 });
}

#[test]
#[ignore = "needs lua-penlight, luarocks, lua-ldoc and lua-busted"]
fn a_missing_token_spares_the_other_statements() {
    let is_valid = |text: &str| Lua::chunk(Encoding::Utf8).tree(text).is_ok();
    let mut random = fastrand::Rng::with_seed(1);
    let mut kept = Kept::default();
    for path in crate::luac::library_files() {
        let text = Source::new(std::fs::read(path).unwrap()).text;
        if !is_valid(&text) {
            continue;
        }
        let original = flat_tree(&text);
        let mut tokens = Lua::chunk(Encoding::Utf8).tokens(&text);
        tokens.retain(|token| token.kind() == NodeKind::Token);
        for span in random.choose_multiple(tokens.iter().map(|token| token.span()), 2) {
            let copy = format!("{} {}", &text[..span.start], &text[span.end..]);
            if !is_valid(&copy) {
                kept.count(&original, &flat_tree(&copy), span.into(), 1);
            }
        }
    }
    println!("{kept:?}");
    assert!(kept.statements >= 2000, "{kept:?}");
    assert!(kept.at_top_level * 100 >= kept.statements * 95, "{kept:?}");
}
