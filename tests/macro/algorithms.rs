//! `#[algorithm]`, `#[lookahead]`, `#[conflicts]` and `#[max_states]`.

use lr_grammar::{ParseError, grammar};

use crate::support::{failure, spaced};

type Outcome = Result<String, ParseError>;

/// All texts over `letters`, of up to `length` of them.
fn texts(letters: &str, length: usize) -> Vec<String> {
    let longer = |texts: &Vec<String>| {
        Some(texts.iter().flat_map(|t| letters.chars().map(move |c| format!("{t}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(length + 1).flatten().collect()
}

/// One function for each set of attributes, which parses with the rule `s` of the same items.
macro_rules! parsers {
    ([$([$($attribute:tt)*])*] $items:tt) => { [$(parsers!(@one [$($attribute)*] $items)),*] };
    (@one [$($attribute:tt)*] { $($item:tt)* }) => {{
        grammar! { $($attribute)* parser P; $($item)* }
        (|text| P::s().parse(text)) as fn(&str) -> Outcome
    }};
}

/// Checks that all parsers give the same on each text, and counts the sentences.
#[track_caller]
fn sentences(parsers: &[fn(&str) -> Outcome], texts: &[String]) -> usize {
    for text in texts {
        for (at, parser) in parsers.iter().enumerate().skip(1) {
            assert_eq!(parser(text), parsers[0](text), "parser {at} on {text:?}");
        }
    }
    texts.iter().filter(|text| parsers[0](text).is_ok()).count()
}

#[test]
fn every_algorithm_gives_the_same_values_and_errors() {
    let parsers = parsers!([
        [] [#[algorithm(lr0)]] [#[algorithm(slr)]] [#[algorithm(ielr)]] [#[algorithm(lr)]]
        [#[algorithm(lr1)] #[max_states(100)]] [#[algorithm(slr)] #[lookahead(2)]]
        [#[lookahead(3)]] [#[algorithm(lr)] #[lookahead(2)]]
    ] {
        pub rule s -> String { e ";" }
        rule e -> String { a:e "+" b:t => format!("({a}+{b})"), t }
        rule t -> String { "(" e ")", "x" => format!("{:?}", span!()) }
    });
    assert_eq!(sentences(&parsers, &texts("x+();?", 6)), 1 + 2 + 5);
}

#[test]
fn split_states_tell_apart_what_lalr_merges() {
    let parsers = parsers!([[#[algorithm(lr)]] [#[algorithm(ielr)]] [#[algorithm(lr)] #[lookahead(2)]]] {
        pub rule s -> String { "a" x "d" | "b" y "d" | "a" y "e" | "b" x "e" }
        rule x -> String { "c" => "x".into() }
        rule y -> String { "c" => "y".into() }
    });
    assert_eq!(sentences(&parsers, &texts("abcde", 4)), 4);
    assert_eq!(["acd", "bcd", "ace"].map(|text| parsers[1](text).unwrap()), ["x", "y", "y"]);
}

#[test]
fn ielr_accepts_what_precedence_takes_from_lalr() {
    let [lalr, ielr, lr] = parsers!([[] [#[algorithm(ielr)]] [#[algorithm(lr)]]] {
        precedence { left "a"; }
        pub rule s -> String { "a" x "a" | "b" x "b" }
        #[allow(unused)]
        rule x -> String { "a" => "one".into(), "a" "a" => "two".into() }
    });
    assert_eq!(failure(lalr("baab")), (2..3, r#""b""#.into()));
    assert_eq!(ielr("baab").unwrap(), "two");
    assert_eq!(sentences(&[lr, ielr], &texts("ab", 5)), 3);
}

#[test]
fn two_tokens_tell_where_an_entry_ends() {
    let parsers = parsers!([
        [#[lookahead(2)]] [#[algorithm(slr)] #[lookahead(2)]] [#[algorithm(lr)] #[lookahead(2)]]
        [#[lookahead(3)]]
    ] {
        skip " ";
        token ID = r"[a-z]+";
        pub rule s -> String { all:r+ => all.join("; ") }
        rule r -> String { a:ID ("needs" | ":") all:ID+ => format!("{a}: {}", all.join(",")) }
    });
    let book = parsers[0];
    assert_eq!(
        book("tea needs water leaf toast needs bread").unwrap(),
        "tea: water,leaf; toast: bread"
    );
    assert_eq!(failure(book("a : b : c")), (6..7, "ID end of input".into()));
    assert_eq!(failure(book("a : b c :")), (9..9, "ID".into()));
    assert!(sentences(&parsers, &texts("a :?", 8)) > 100);
}

#[test]
fn three_tokens_agree_with_a_grammar_that_needs_one() {
    let further = parsers!([
        [#[lookahead(3)]] [#[algorithm(slr)] #[lookahead(3)]] [#[algorithm(lr)] #[lookahead(3)]]
    ] {
        pub rule s -> String { all:(x "b" "b" "c" | y "b" "b" "d")* => all.concat() }
        rule x -> String { "a" => "x".into() }
        rule y -> String { "a" => "y".into() }
    });
    let plain = parsers!([[]] {
        pub rule s -> String { all:one* => all.concat() }
        rule one -> &str { "a" "b" "b" "c" => "x", "a" "b" "b" "d" => "y" }
    });
    let mut texts = texts("abcd?", 5);
    texts.extend(texts.clone().iter().map(|text| format!("abbd{text}")));
    assert_eq!(sentences(&[&plain[..], &further].concat(), &texts), 6);
}

#[test]
fn a_feeder_that_looks_ahead_rejects_a_token_as_soon_as_it_is_fed() {
    grammar! {
        #[lookahead(3)] parser Book;
        type Token = String;
        token ":" = word if word == ":";
        token ID -> String = word => word;
        pub rule s -> Vec<(String, Vec<String>)> { r+ }
        rule r -> (String, Vec<String>) { ID ":" ":" ID+ }
    }
    let text = "a : : b c d : : e";
    let whole = Book::s().parse_tokens(spaced(text, String::from)).unwrap();
    assert_eq!(format!("{whole:?}"), r#"[("a", ["b", "c"]), ("d", ["e"])]"#);

    let (mut feeder, mut seen) = (Book::s().feeder(), Vec::new());
    for (token, range) in spaced(text, String::from) {
        let expected: Vec<_> = feeder.expected().map(|token| token.to_string()).collect();
        let expected = expected.join(" ");
        for (wrong, name) in [(":", r#"":""#), ("z", "ID")] {
            if !expected.contains(name) {
                assert_eq!(failure(feeder.feed(wrong.into(), 90..91)), (90..91, expected.clone()));
            }
        }
        feeder.feed(token, range).unwrap();
        seen.push(expected.replace("end of input", "$").replace(['"', ' '], ""));
    }
    assert_eq!(seen, ["ID", ":", ":", "ID", "ID$", ":ID$", ":ID$", ":", "ID"]);
    assert_eq!(feeder.finish(), Ok(whole));
    assert_eq!(failure(Book::s().parse_tokens(spaced("a : : b c :", String::from))).0, 11..11);
}

#[test]
fn counted_conflicts_are_settled_as_yacc_does() {
    grammar! {
        #[conflicts(shift_reduce = 1, reduce_reduce = 2)] parser Yacc;
        pub rule s -> String {
            "i" t:s => format!("({t})"),
            "i" t:s "e" e:s => format!("({t} {e})"),
            late | early,
        }
        rule early -> String { "x" => "early".into() }
        rule late -> String { "x" => "late".into() }
    }
    assert_eq!(Yacc::s().parse("iixex").unwrap(), "((early early))");
}
