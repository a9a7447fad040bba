//! `#[touching]` and `#[line_start]`.

use lr_grammar::grammar;

/// Checks the directly coded lexer, and the table that `recover` uses.
macro_rules! check {
    ($parser:expr, $($text:expr => $value:expr),* $(,)?) => {$(
        for text in [$text.to_owned(), $text.replace('\n', "\r\n"), format!("\u{feff}{}", $text)] {
            assert_eq!($parser.parse(&text).as_deref(), Ok($value), "{text:?}");
            assert_eq!($parser.recover(&text), (Some($value.into()), vec![]), "{text:?}");
        }
    )*};
}

#[test]
fn a_touching_token_follows_another_directly_and_is_soft() {
    grammar! {
        parser P;
        skip r"\s+" r"/\*.*?\*/";
        token ID = r"[a-z]+";
        token NUM = r"[0-9]+";
        #[touching] token INDEX = "[";
        #[touching] token UNIT = r"[a-z]+";
        pub rule all -> String { all:item* => all.join(" ") }
        rule item -> String {
            text:(ID | NUM) => text.to_owned(),
            n:NUM unit:UNIT => format!("{unit}({n})"),
            "[" all:all "]" => format!("list({all})"),
            a:item INDEX i:all "]" => format!("at({a}, {i})"),
        }
    }
    check!(P::all(),
        "a[i][j]" => "at(at(a, i), j)",
        "f [i] g\n[j] h/**/[k]" => "f list(i) g list(j) h list(k)",
        "[[a]]" => "list(list(a))",
        "1px 2 px" => "px(1) 2 px",
    );
}

#[test]
fn nothing_touches_a_line_end_and_a_touching_bracket_joins_lines() {
    grammar! {
        parser Layout;
        skip r"\s+";
        #[touching] token INDEX = "[";
        indentation { newline NL; indent IN; dedent DE; ignore_in ("[" "]"); }
        pub rule all -> String { all:any* => all.concat() }
        rule any -> &str { "a" | "[" | "]", INDEX => "@", NL => ";", IN => "<", DE => ">" }
    }
    check!(Layout::all(), "[]a[\n a\n]\n []\n[]" => "[]a@a];<[];>[];");

    grammar! {
        parser Plain;
        #[touching] token INDEX = "[";
        pub rule all -> String { all:any* => all.concat() }
        rule any -> &str { "[", INDEX => "@", "\n" | "\r\n" => ";" }
    }
    check!(Plain::all(), "[[\n[" => "[@;[");
}

#[test]
fn a_line_start_pattern_matches_only_in_the_first_column() {
    grammar! {
        #[lookahead(2)]
        parser Windowed;
        skip r"\s+";
        #[line_start] token BULLET = "*";
        pub rule all -> String { all:any* => all.concat() }
        rule any -> &str { "*", BULLET => "B" }
    }
    check!(Windowed::all(), "**\n*\n *" => "B*B*");

    grammar! {
        parser P;
        skip r"\s+";
        #[line_start] skip r"#.+";
        token ID = r"[a-z]+";
        #[line_start] token LABEL = r"[a-z]+";
        #[push(raw)] token "<";
        mode raw { skip r"[^>]" ">"; #[line_start] #[pop] token END = ">"; }
        pub rule all -> String { all:any* => all.concat() }
        rule any -> &str { ID | "#" | "<" | "if", LABEL => "L", END => "E" }
    }
    check!(P::all(),
        "a b\nc\n d\nif" => "LbLdif",
        "# x\n #a\n# y" => "#a",
        "< > \n >\n> a" => "<Ea",
    );
}

#[test]
fn a_line_start_pattern_goes_before_indentation() {
    grammar! {
        parser P;
        skip r"\s+";
        #[line_start] skip r"%.*";
        #[line_start] token COMMAND = r"\t[a-z]+";
        indentation { newline NL; indent IN; dedent DE; }
        pub rule all -> String { all:any* => all.concat() }
        rule any -> &str { "a" | "%", COMMAND => "C", NL => ";", IN => "<", DE => ">" }
    }
    check!(P::all(), "a\n a\n% x\n % a\n\tb\ta\n" => "a;<a;%a;>Ca;");
}
