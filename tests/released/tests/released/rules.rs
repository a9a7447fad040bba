//! `parser`, `rule` and `precedence`, and their attributes.

use std::num::ParseIntError;

use lr_grammar::*;

#[test]
fn arms_have_repetitions_groups_and_default_values() {
    grammar! {
        /// The docs of the struct.
        pub(crate) parser Forms;
        /// Any item can have docs.
        skip r"\s+" r"#.*";
        token NAME = r"[a-z]+";
        token NUM = r"[0-9]+";
        #[allow(unused)]
        token SPARE = "spare!";

        /// The docs of the function.
        pub rule settings -> Vec<(&str, Vec<i64>)> { pair<NAME, value>* }
        pub rule lists -> (Vec<i64>, Vec<&'input str>, Vec<i64>) {
            sep<number, ","> ";" sep1<NAME, ","> ";" ("," number)+
        }
        pub rule sign -> (&str, Option<i64>) { ("+" | "-") nothing number? }
        pub rule r#type -> i64 {
            /// So can an arm.
            "<" n:number | ">" n:number => { n + 1 }
            (key, mut values):pair<NAME, value> => { values.push(key.len() as i64); values.iter().sum() }
            "!" mut n:number => { n *= 2; n },
            #[allow(unused_variables)]
            "?" ignored:number => 0
        }
        pub rule spans -> (Span, Span, Span) { "[" gap:empty n:number "]" => (span!(), gap, span!(n)) }

        rule pair<K, V> -> (K, V) { K "=" V ";" }
        rule value -> Vec<i64> {
            "[" sep_trailing<number, ","> "]",
            n:number => vec![n],
            "none" | () => Vec::new(),
        }
        rule number -> i64 { digits:NUM => digits.parse()? }
        rule nothing { "~" NAME }
        rule empty -> Span { () => span!() }
        #[allow(unused)]
        rule orphan { "orphan!" }
    }

    let settings = Forms::settings().parse("\u{feff}size = [80, 24,]; # note\n tabs = ; a = 1;");
    assert_eq!(settings, Ok(vec![("size", vec![80, 24]), ("tabs", vec![]), ("a", vec![1])]));
    assert_eq!(Forms::lists().parse("; a, b; ,1 ,2"), Ok((vec![], vec!["a", "b"], vec![1, 2])));
    assert!(Forms::lists().parse("; ; ,1").is_err());
    assert!(Forms::lists().parse("1, ; a; ,1").is_err());
    assert_eq!(Forms::sign().parse("- ~a"), Ok(("-", None)));
    assert_eq!(Forms::sign().parse("+ ~a 1"), Ok(("+", Some(1))));
    for (text, value) in [("<1", 2), (">2", 3), ("ab = [1, 2];", 5), ("!4", 8), ("?4", 0)] {
        assert_eq!(Forms::r#type().parse(text), Ok(value));
    }
    let spans = Forms::spans().parse(" [ 12 ] ");
    assert_eq!(spans, Ok((Span::from(1..7), Span::from(2..2), Span::from(3..5))));
}

#[test]
fn a_parser_has_generics_and_parameters_and_actions_run_in_order() {
    grammar! {
        #[allow(unused_variables)]
        parser Logged<'a, T>(log: &mut Vec<String>, table: &'a [T], offset: usize) where T: Copy;
        skip " ";
        token NUM = r"[0-9]";
        pub rule all -> Vec<T> { items:item* => { log.push("all".to_owned()); items } }
        #[allow(unused_mut)]
        rule item -> T { mut n:NUM => { log.push(n.to_owned()); table[n.parse::<usize>()? + offset] } }
    }

    let mut log = Vec::new();
    assert_eq!(Logged::all(&mut log, &['a', 'b', 'c'], 1).parse("1 0"), Ok(vec!['c', 'b']));
    assert_eq!(log, ["1", "0", "all"]);
}

#[test]
fn actions_fail_with_their_own_error_type_or_the_default() {
    grammar! {
        parser Typed;
        type Error = ParseIntError;
        token NUM = r"[0-9]+";
        pub rule byte -> u8 { "#" n:NUM => n.parse()? }
    }
    grammar! {
        parser Untyped;
        token NUM = r"[0-9]+";
        pub rule byte -> u8 { n:NUM => n.parse()?, "many" => Err("too large")? }
    }

    let overflow = "256".parse::<u8>().unwrap_err();
    let error: ParseError<ParseIntError> = Typed::byte().parse("#256").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, Span::from(0..4)));
    assert_eq!((error.expected().len(), error.found()), (0, None));
    assert_eq!(error.action_error(), Some(&overflow));
    assert_eq!(error.into_action_error(), Some(overflow.clone()));

    let failure = |text| Untyped::byte().parse(text).unwrap_err().into_action_error().unwrap();
    assert_eq!(failure("256").downcast_ref::<ParseIntError>(), Some(&overflow));
    assert_eq!(failure("many").downcast_ref::<ParseIntError>(), None);
    assert_eq!(failure("many"), ActionError::from("too large"));
    assert_eq!(failure("many").to_string(), "too large");
    assert_eq!(failure("many").as_ref().to_string(), "too large");
    assert_eq!(Untyped::byte().recover("many").0, None);
}

#[test]
fn precedence_and_preferences_settle_conflicts() {
    grammar! {
        parser Brackets;
        skip " ";
        token ID = r"[a-z]";
        precedence { nonassoc "<"; left "+" "-"; left "*"; right "^"; level NEG; }

        pub rule stmt -> String {
            #[prefer(shift, "else")]
            "if" c:expr "then" t:stmt => format!("(if {c} {t})"),
            "if" c:expr "then" t:stmt "else" e:stmt => format!("(if {c} {t} {e})"),
            expr,
        }
        pub rule chain -> String {
            #[prefer(reduce)]
            a:chain "." b:chain => format!("({a}.{b})"),
            name:ID => name.to_owned(),
        }
        rule expr -> String {
            a:expr op:operator b:expr => format!("({a} {op} {b})"),
            #[prec(NEG)] "-" e:expr => format!("(-{e})"),
            name:ID => name.to_owned(),
        }
        #[inline]
        rule operator -> &str { "<" | "+" | "-" | "*" | "^" }
    }

    let parse = |text| Brackets::stmt().parse(text);
    assert_eq!(parse("-a * b - c - d").unwrap(), "((((-a) * b) - c) - d)");
    assert_eq!(parse("a + b ^ c ^ d").unwrap(), "(a + (b ^ (c ^ d)))");
    assert_eq!(parse("if a then if b then c else d").unwrap(), "(if a (if b c d))");
    assert!(parse("a < b < c").is_err());
    assert_eq!(Brackets::chain().parse("a.b.c").unwrap(), "((a.b).c)");
}

/// A grammar that needs what its attributes ask for, with a sentence and its value.
macro_rules! parses {
    ($text:literal => $value:literal, $($item:tt)*) => {{
        grammar! { $($item)* }
        assert_eq!(G::s().parse($text), Ok($value));
    }};
}

#[test]
fn attributes_choose_the_construction() {
    macro_rules! split_states {
        ($algorithm:ident) => {
            parses!("bcd" => 2, #[algorithm($algorithm)] parser G;
                pub rule s -> u8 { "a" x "d", "b" y "d", "a" y "e", "b" x "e" }
                rule x -> u8 { "c" => 1 }
                rule y -> u8 { "c" => 2 });
        };
    }
    split_states!(ielr);
    split_states!(lr);
    split_states!(lr1);

    parses!("((a))" => 2, #[algorithm(lr0)] #[max_states(500_000)] parser G;
        pub rule s -> u8 { "(" n:s ")" => n + 1, "a" => 0 });
    parses!("aa" => 2, #[algorithm(slr)] parser G;
        pub rule s -> u8 { "a" n:s => n + 1, () => 0 });
    parses!("abd" => 2, #[algorithm(lalr)] #[lookahead(2)] parser G;
        pub rule s -> u8 { x "b" "c" => 1, y "b" "d" => 2 }
        rule x { "a" }
        rule y { "a" });
    parses!("1-1-1" => 1, #[conflicts(shift_reduce = 1, reduce_reduce = 0)] parser G;
        pub rule s -> i8 { a:s "-" b:s => a - b, "1" => 1 });
    parses!("a" => 1, #[conflicts(shift_reduce = 0, reduce_reduce = 1)] parser G;
        pub rule s -> u8 { x => 1, y => 2 }
        rule x { "a" }
        rule y { "a" });
    parses!("a()" => 2, parser G;
        pub rule s -> u8 { "@"* "a" "=" => 1, "a" "(" ")" => 2 });
}
