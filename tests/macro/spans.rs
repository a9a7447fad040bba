//! `span!` and `Span`.

use std::ops::Range;

use lr_grammar::{Span, grammar};

grammar! {
    parser Spans;
    skip r"\s+";
    token ID = r"\w+";

    rule mark -> Span { () => span!(), "!" => span!() }
    rule marks -> Span { gap mark => span!() }
    rule gap { () }
    rule call { ID "(" ")" }

    pub rule whole -> Span { call call => span!() }
    pub rule parts -> [Span; 2] { _a:call _b:ID => [span!(_a), span!(_b)] }
    pub rule edges -> [Span; 3] { "<" inner:padded ">" => inner }
    pub rule padded -> [Span; 3] { a:mark ID b:marks => [a, span!(), b] }
    pub rule nested -> String { ID => format!("{}", (|| span!())()) }
}

fn ranges<const N: usize>(spans: [Span; N]) -> [Range<usize>; N] {
    spans.map(Range::from)
}

#[test]
fn a_span_has_no_skipped_text_at_its_ends() {
    assert_eq!(Spans::whole().parse("  f() g( )  "), Ok(Span { start: 2, end: 10 }));
    assert_eq!(Spans::parts().parse(" f ( )  é ").map(ranges), Ok([1..6, 8..10]));
    assert_eq!(Spans::nested().parse("\u{feff} ab").unwrap(), "4..6");
}

#[test]
fn an_empty_production_lies_after_the_token_before_it_and_widens_nothing() {
    assert_eq!(Spans::edges().parse("<  a  >").map(ranges), Ok([1..1, 3..4, 4..4]));
    assert_eq!(Spans::padded().parse("  a  ").map(ranges), Ok([0..0, 2..3, 3..3]));
    assert_eq!(Spans::edges().parse("< ! a  ! >").map(ranges), Ok([2..3, 2..8, 7..8]));
}

#[test]
fn other_macros_called_span_are_left_alone() {
    mod tracing {
        macro_rules! span {
            ($($word:tt)*) => { stringify!($($word)*) };
        }
        pub(crate) use span;
    }
    use tracing::span;
    grammar! {
        parser Traced;
        pub rule words -> [&'static str; 3] { "x" => [tracing::span!(), tracing::span!(x), span!(a b)] }
    }
    assert_eq!(Traced::words().parse("x"), Ok(["", "x", "a b"]));
}

#[test]
fn a_span_indexes_the_text_and_finds_its_line() {
    let (text, span) = ("a\né b", Span { start: 5, end: 6 });
    assert_eq!((&text[span], span.line_column(text)), ("b", (2, 3)));
    assert_eq!(Span { start: 99, end: 99 }.line_column(text), (2, 4));
}

#[test]
#[deny(unused_variables)]
fn a_span_is_a_use_of_its_binding() {
    grammar! { parser Located; pub rule s -> Span { "a" b:"b" => span!(b) } }
    assert_eq!(Located::s().parse("ab"), Ok((1..2).into()));
}

#[test]
fn a_grammar_inside_an_action_keeps_its_own_spans() {
    grammar! {
        parser Outer;
        pub rule s -> [Span; 3] {
            "a" x:"bcd" => {
                grammar! { parser Inner; pub rule s -> [Span; 2] { "b" y:"cd" => [span!(y), span!()] } }
                let [part, whole] = Inner::s().parse(x)?;
                [part, whole, span!(x)]
            }
        }
    }
    assert_eq!(Outer::s().parse("abcd"), Ok([1..3, 0..3, 1..4].map(Span::from)));
}

#[test]
fn a_range_covers_a_part_of_an_arm() {
    grammar! {
        parser Parts;
        skip " ";
        pub rule short -> [Span; 6] {
            first:"<" a:"a"? "-" b:"b"? ">" => {
                [span!(a..=b), span!(a..b), span!(a..), span!(..b), span!(..=a), span!(..first)]
            }
        }
        // So many optionals make tails.
        pub rule long -> [Span; 3] {
            "<" "1"? "2"? "3"? "4"? a:"a"? "5"? "6"? b:"b"? ">" => [span!(a..=b), span!(a..), span!(..b)]
        }
    }
    let short = |text| ranges(Parts::short().parse(text).unwrap());
    assert_eq!(short(" < a - b >"), [3..8, 3..6, 3..10, 1..6, 1..4, 0..0]);
    assert_eq!(short(" < - >"), [3..4, 3..4, 3..6, 1..4, 1..2, 0..0]);
    let long = |text| ranges(Parts::long().parse(text).unwrap());
    assert_eq!(long("< 1 a 5 b >"), [4..9, 4..11, 0..7]);
    assert_eq!(long("< 2 6 >"), [4..5, 4..7, 0..5]);
    assert_eq!(long("< 2 >"), [3..3, 4..5, 0..3]);
}

#[test]
fn ranges_of_other_things_go_to_the_users_macro() {
    macro_rules! span {
        ($range:expr) => {
            $range
        };
    }
    const END: usize = 9;
    grammar! {
        parser Own;
        pub rule all -> [Range<usize>; 5] {
            a:here n:seven => {
                let from = 2;
                [span!(a.start..a.end), span!(0..END), span!(from..END), span!(0..n), span!(from..n)]
            }
        }
        rule seven -> usize { () => 7 }
        rule here -> Span { "a" => span!() }
    }
    assert_eq!(Own::all().parse("a"), Ok([0..1, 0..9, 2..9, 0..7, 2..7]));
}
