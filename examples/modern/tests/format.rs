use lr_grammar::NodeKind;

use crate::ast::Exprs;
use crate::format::format;
use crate::parser::{Kind, Modern};

const SAMPLE: &str = include_str!("../sample.txt");

/// Each node, after its depth.
type Outline = Vec<(usize, String)>;

/// The rules and tokens of the tree, `NL` too, each with its depth; and the comments.
fn meaning(text: &str) -> Option<(Outline, Vec<String>)> {
    let tree = Modern::file(&mut Exprs::default()).tree(text).ok()?;
    let mut nodes = Vec::new();
    let mut comments = Vec::new();
    for node in tree.root().descendants() {
        let shown = match node.kind() {
            NodeKind::Rule => format!("{:?}", Kind::of(node)),
            NodeKind::Token => format!("{} {}", node.name(), node.text()),
            _ => {
                let is_comment = Kind::of(node) == Some(Kind::Comment);
                comments.extend(is_comment.then(|| node.text().trim_end().to_owned()));
                continue;
            }
        };
        nodes.push((node.ancestors().count(), shown));
    }
    Some((nodes, comments))
}

/// Whether `text` is valid. If so, formatting keeps its meaning and is idempotent.
fn check(text: &str) -> bool {
    let Some(meant) = meaning(text) else {
        assert!(format(text).is_err(), "{text}");
        return false;
    };
    let formatted = format(text).unwrap();
    assert!(meaning(&formatted) == Some(meant), "{text}\nbecame\n{formatted}");
    assert_eq!(format(&formatted).unwrap(), formatted, "{text}");
    true
}

/// Each token of `text` after the skipped text before it, which is `None` inside a string.
fn gaps(text: &str) -> Vec<(Option<String>, String)> {
    let tree = Modern::file(&mut Exprs::default()).tree(text).unwrap();
    let mut end = 0;
    let mut all = Vec::new();
    for token in tree.root().descendants() {
        if token.kind() == NodeKind::Token && !token.span().is_empty() {
            let parent = token.parent().unwrap();
            let in_string = match Kind::of(parent) {
                Some(Kind::Part) => parent.span().start == token.span().start,
                Some(Kind::String) => parent.span().end == token.span().end,
                _ => false,
            };
            let gap = (!in_string).then(|| text[end..token.span().start].to_owned());
            all.push((gap, token.text().to_owned()));
            end = token.span().end;
        }
    }
    all
}

#[test]
fn leaves_good_form_alone() {
    for text in [SAMPLE, super::SHAPES, &SAMPLE.replace('\n', "\r\n"), ""] {
        assert_eq!(format(text).unwrap(), text);
    }
}

#[test]
fn chooses_spaces_and_indentation() {
    for (text, expected) in [
        ("\n\nfn  f < T > ( a:T , )->L < T >{ }", "fn f<T>(a: T,) -> L<T> {}\n"),
        ("fn f(){a<b;g <T> (- - 1,! c [0] . d)}", "fn f() { a < b; g<T>(--1, !c[0].d) }\n"),
        ("fn f(){return(a)-(b)}", "fn f() { return (a) - (b) }\n"),
        ("fn f(){\"( ${ a+\"{\" } ,\n  $\"+\"\"}", "fn f() { \"( ${a + \"{\"} ,\n  $\" + \"\" }\n"),
        (
            "fn f(){//a  \n\n\n\nb/*c*/;\n/*d\n e*/}",
            "fn f() { //a\n\n    b /*c*/;\n    /*d\n e*/ }\n",
        ),
        ("fn f(){\na\n-b\na-\nb\n}", "fn f() {\n    a\n    -b\n    a -\n        b\n}\n"),
        (
            "fn f(){\nif a&&\nb{\nc\n}\n}",
            "fn f() {\n    if a &&\n        b {\n        c\n    }\n}\n",
        ),
        ("fn f(){g(()=>{\na\n})}", "fn f() { g(() => {\n    a\n}) }\n"),
        ("// a\r\nfn f(){\r\nb}", "// a\r\nfn f() {\r\n    b }\r\n"),
        ("\u{feff}fn f(){}", "fn f() {}\n"),
        (" \n", ""),
    ] {
        assert_eq!(format(text).unwrap(), expected);
        assert!(check(text));
    }
}

#[test]
fn refuses_text_with_an_error() {
    for (text, at) in [("fn f() { 1 + }", 13), ("fn f() { # }", 9), ("fn f(", 5)] {
        assert_eq!(format(text).unwrap_err().span().start, at);
    }
}

#[test]
fn keeps_a_comment_in_every_gap() {
    let gaps = gaps(SAMPLE);
    let mut text = String::new();
    for (index, (gap, token)) in gaps.iter().enumerate() {
        if let Some(gap) = gap {
            text += &format!(" /* {index} */{gap}/* é\n /* {index} */ */");
        }
        text += token;
    }
    assert!(check(&text));
    assert_eq!(meaning(&text).unwrap().0, meaning(SAMPLE).unwrap().0);
}

#[test]
fn keeps_the_meaning_of_respaced_copies() {
    let same_line = ["", " ", "\t  ", "\u{a0}", "\r", " /* a */", " /* ( \r\n \" */ "];
    let new_line = ["\n", "\r\n", " \n\n\n ", " // b \n", " // }\r\n", "\n/* c */"];
    let items: Vec<_> = SAMPLE.split("\n\nfn").skip(1).map(|it| gaps(&format!("fn{it}"))).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut valid = 0;
    for _ in 0..1000 {
        let mut text = String::new();
        for (gap, token) in random.choice(&items).unwrap() {
            if let Some(gap) = gap {
                // A line end that comes or goes may change the meaning, or be an error.
                let ends_line = gap.contains('\n') != (random.u8(..40) == 0);
                let choices = if ends_line {
                    &new_line[..]
                } else {
                    &same_line[usize::from(!gap.is_empty())..]
                };
                text += random.choice(choices).unwrap();
            }
            text += token;
        }
        valid += usize::from(check(&text));
    }
    assert!((400..950).contains(&valid), "{valid}");
}

#[test]
fn output_is_linear_at_any_depth() {
    let nested = format!("fn f() {}{}", "{\n".repeat(2_000), "}\n".repeat(2_000));
    assert!(format(&nested).unwrap().len() < 70 * nested.len());
    let sum = format!("fn f() {{ {} }}\n", ["1"; 50_000].join(" + "));
    assert_eq!(format(&sum).unwrap(), sum);
}
