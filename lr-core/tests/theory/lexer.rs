//! The DFA and the longest match, against a regex library.

use fastrand::Rng;
use lr_core::lexer::{self, Effect, Lexicon, Pattern, PatternText};
use lr_core::pack::{DefaultReductions, Packed};
use lr_core::{Algorithm, ModeId, Origin, TokenId};
use lr_runtime::Scan;
use lr_runtime::lexeme::Cursor;
use lr_runtime::lexer::Lexer;
use regex_lite::Regex;

fn regex(rng: &mut Rng, depth: usize) -> String {
    const ATOMS: [&str; 8] = ["a", "b", "é", "😀", "[ab]", "[^a]", "[b-😀]", "."];
    const REPEATS: [&str; 6] = ["*", "+", "?", "{2}", "{1,3}", "{2,}"];
    match if depth == 0 { 0 } else { rng.usize(..6) } {
        0 => ATOMS[rng.usize(..ATOMS.len())].into(),
        1 => format!("({}|{})", regex(rng, depth - 1), regex(rng, depth - 1)),
        2 | 3 => format!("({}){}", regex(rng, depth - 1), REPEATS[rng.usize(..REPEATS.len())]),
        _ => regex(rng, depth - 1) + &regex(rng, depth - 1),
    }
}

/// Each regex is the token of its position, and wins ties against those before it.
pub fn lexicon(regexes: &[String]) -> Lexicon {
    let pattern = |(at, source): (usize, &String)| Pattern {
        name: source.clone(),
        text: PatternText::Regex(source.clone()),
        ignore_case: false,
        priority: at as i32,
        mode: ModeId::MAIN,
        effect: Effect { token: Some(TokenId::new(at + 2)), ..Effect::default() },
        origin: Origin::default(),
    };
    Lexicon { patterns: regexes.iter().enumerate().map(pattern).collect(), ..Lexicon::default() }
}

#[test]
fn tokens_are_the_longest_matches() {
    let (rng, grammar) = (&mut Rng::with_seed(6), crate::grammars::parse("S -> a"));
    let analysis = crate::analyse(&grammar, Algorithm::Lalr, 1);
    let (mut lexicons, mut long_tokens, mut invalid) = (0, 0, 0);
    for _ in 0..900 {
        let regexes: Vec<String> = (0..rng.usize(1..4)).map(|_| regex(rng, 3)).collect();
        let twins: Vec<Regex> =
            regexes.iter().map(|source| Regex::new(&format!("^(?:{source})$")).unwrap()).collect();
        let lexicon = lexicon(&regexes);
        let (dfa, diagnostics) = lexer::build(&lexicon);
        let refused = diagnostics.iter().any(|diagnostic| diagnostic.is_error());
        assert_eq!(refused, twins.iter().any(|twin| twin.is_match("")), "{regexes:?}");
        if refused {
            continue;
        }
        lexicons += 1;
        let tables =
            Packed::new(&analysis, Some((&lexicon, &dfa.unwrap())), DefaultReductions::Use).leak();
        // Long runs make the lexer back up far enough to remember dead ends.
        let text: String = (0..6)
            .map(|_| {
                ["a", "b", "é", "😀", "ab"][rng.usize(..5)].repeat([1, 1, 2, 25][rng.usize(..4)])
            })
            .collect();
        let (mut lexer, mut cursor) =
            (Lexer::new(&tables.lexer, &text, |_, _, _| Scan::Decline), Cursor::default());
        while cursor.offset < text.len() {
            let start = cursor.offset;
            let mut ends = (start + 1..=text.len()).rev().filter(|&end| text.is_char_boundary(end));
            let longest = ends.find_map(|end| {
                Some((twins.iter().rposition(|twin| twin.is_match(&text[start..end]))?, end))
            });
            let lexeme = lexer.read(&mut cursor, &mut |_| true);
            let found = (lexeme.token != TokenId::INVALID)
                .then(|| (lexeme.token.index() - 2, lexeme.span.end));
            assert_eq!(found, longest, "{regexes:?} on {text:?} at {start}");
            long_tokens += usize::from(found.is_some() && lexeme.span.len() > 4);
            invalid += usize::from(found.is_none());
        }
    }
    assert!(
        lexicons >= 300 && long_tokens >= 500 && invalid >= 500,
        "{lexicons} {long_tokens} {invalid}"
    );
}

fn class(rng: &mut Rng, depth: usize) -> String {
    const ITEMS: [&str; 10] = [
        "k",
        "a-f",
        "S",
        "ß",
        "ǅ",
        r"\d",
        r"\p{Greek}",
        r"\P{Cyrillic}",
        "[:^upper:]",
        "\u{80}-\u{2fff}",
    ];
    let item = |rng: &mut Rng| match depth > 0 && rng.bool() {
        true => class(rng, depth - 1),
        false => ITEMS[rng.usize(..ITEMS.len())].into(),
    };
    let operator = ["", "", "--", "&&", "~~"][rng.usize(..5)];
    format!("[{}{}{operator}{}]", ["", "^"][rng.usize(..2)], item(rng), item(rng))
}

#[test]
fn classes_are_folded_as_the_regex_library_does() {
    use regex_syntax::hir::{Class, HirKind};
    let rng = &mut Rng::with_seed(7);
    let mut sources: Vec<String> = (0..200).map(|_| format!("(?i){}", class(rng, 1))).collect();
    sources.extend(
        [r"(?i)\p{Lu}", r"(?i)\P{Ll}", r"(?i)\p{gc!=Lu}", "(?i:(?-i)[a-f])"].map(String::from),
    );
    let mut compared = 0;
    for source in sources {
        let hir = regex_syntax::parse(&source).unwrap();
        let HirKind::Class(Class::Unicode(class)) = hir.kind() else { continue };
        let dfa = lexer::build(&lexicon(std::slice::from_ref(&source))).0.unwrap();
        let ends = class.ranges().iter().flat_map(|it| [it.start(), it.end()]).map(u32::from);
        let edges =
            ends.flat_map(|end| [end, end + 1]).chain(dfa.alphabet.runs.iter().map(|it| it.0));
        for character in edges.filter_map(char::from_u32) {
            let at = class.ranges().partition_point(|it| it.end() < character);
            let expected = class.ranges().get(at).is_some_and(|it| it.start() <= character);
            let found = !dfa.matches(ModeId::MAIN, &character.to_string()).is_empty();
            assert_eq!(found, expected, "{source} on {character:?}");
        }
        compared += 1;
    }
    assert!(compared >= 120, "{compared}");
}

#[test]
fn case_folding_counts_letters_and_has_a_limit() {
    let errors = |class: &str| lexer::build(&lexicon(&[format!("(?i){}", class.repeat(1000))])).1;
    assert_eq!(errors(r"[\s\S]"), []);
    assert!(errors(r"\p{Lu}")[0].message.contains("case folding past the limit"));
}
