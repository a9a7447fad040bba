//! Only `error` and names that begin with two underscores are reserved. So a word that a later
//! release gives a meaning must stay free for everything that a user names.

use lr_grammar::*;

/// Gives each word every role in turn.
macro_rules! stay_free {
    ($($word:ident)*) => {$(
        mod $word {
            use lr_grammar::*;

            grammar! {
                parser Rule;
                pub rule $word -> u8 { "a" => 1, n:$word "b" => n + 1 }
                pub rule list -> Vec<u8> { sep<$word, ","> ";", "!" $word* "!" }
            }
            grammar! {
                parser Token;
                #[push($word)] token $word = r"[a-z]";
                mode $word { #[pop] token "!"; }
                precedence { left $word; }
                pub rule all -> u8 {
                    #[prec($word)] a:all $word "!" b:all => a - b,
                    "2" => 2,
                    "9" => 9,
                }
            }
            grammar! {
                parser Binding;
                pub rule all -> (&str, Span) { "(" $word:"a" => ($word, span!($word)) }
                pub rule twice -> (u8, u8) { both<one> }
                rule both<$word> -> ($word, $word) { $word $word }
                rule one -> u8 { "1" => 1 }
            }
            grammar! {
                parser Parameter($word: u8);
                pub rule all -> u8 { $word<"a"> }
                rule $word<X> -> u8 { X => $word }
            }

            #[test]
            fn is_free() {
                assert_eq!(Rule::$word().parse("abb"), Ok(3));
                assert_eq!(Rule::list().parse("a,ab;"), Ok(vec![1, 2]));
                assert_eq!(Token::all().parse("9x!2y!2"), Ok(5));
                assert_eq!(Binding::all().parse("(a"), Ok(("a", Span::from(1..2))));
                assert_eq!(Binding::twice().parse("11"), Ok((1, 1)));
                assert_eq!(Parameter::all(7).parse("a"), Ok(7));
            }
        }
    )*};
}

stay_free!(alias fallback fork fragment kinds line_start newline node tokens touching transparent);

/// The user's own types hide those that a later release exports or generates.
#[derive(Debug, PartialEq)]
struct Kind(LineIndex, Missing);
#[derive(Debug, PartialEq)]
struct LineIndex;
#[derive(Debug, PartialEq)]
struct Missing;

grammar! {
    parser Words;
    skip " ";
    token fragment = r"[0-9]+";
    token COMMENT = r"#.*";
    soft "kinds";
    indentation { newline newline; indent indent; dedent dedent; }
    pub rule kinds -> Kind { "kinds" fork newline => Kind(LineIndex, Missing) }
    pub rule field -> &str { fragment COMMENT? newline => "field" }
    rule fork { alias node touching, newline indent fallback dedent "end" }
    rule alias { fragment }
    rule node { () }
    rule touching { "[" "]" }
    rule fallback { fragment newline }
}

impl Words {
    fn tokens() -> usize {
        Self::field().tree("1").unwrap().root().children().count()
    }
}

#[test]
fn the_words_are_free_outside_a_macro_too() {
    assert_eq!(Words::kinds().parse("kinds 1 [ ]"), Ok(Kind(LineIndex, Missing)));
    assert_eq!(Words::kinds().parse("kinds\n 1\nend"), Ok(Kind(LineIndex, Missing)));
    assert_eq!(Words::field().parse("1 # note"), Ok("field"));
    assert_eq!(Words::tokens(), 2);
}
