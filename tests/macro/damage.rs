//! All ways to call a parser agree on damaged input, whatever its lexer and its look-ahead.

use std::ops::Range;

use lr_grammar::{Expected, NodeKind, ParseError, Tree, grammar};

grammar! {
    parser Soft;
    skip r"\s+";
    token ID = r"[a-z]+";
    token NUM = r"[0-9]{1,3}";
    soft ">>" "type";
    pub rule all { ("type" ty ";" | "eval" expr ";")* }
    rule ty { ID, ID "<" ty ">" }
    rule expr { byte, expr ">>" byte }
    rule byte { n:NUM => { n.parse::<u8>()?; } }
}

grammar! {
    #[lookahead(2)]
    parser Book;
    skip r"\s+";
    token ID = r"[a-z]+";
    pub rule all { (ID "needs" #[missing = "no part"] part+)+ }
    rule part { ID, "(" part* ")" }
}

grammar! {
    parser Script;
    skip r"\s+";
    token ID = r"[a-z]+";
    soft "if";
    #[push(string)] token "'";
    #[pop] token "}";
    mode string { token TEXT = r"[^'{]+"; #[push(main)] token "{"; #[pop] token "'"; }
    indentation { newline NL; indent INDENT; dedent DEDENT; ignore_in ("(" ")"); }
    pub rule all { line* }
    rule line { value NL, "if" #[missing = "no condition"] value ":" NL INDENT line+ DEDENT }
    rule value { ID, "(" value* ")", "'" part* "'" }
    rule part { TEXT, "{" value "}" }
}

struct Calls {
    parse: fn(&str) -> Result<(), ParseError>,
    recover: fn(&str) -> (Option<()>, Vec<ParseError>),
    tree: fn(&str) -> Result<Tree<'_>, ParseError>,
    trace: fn(&str) -> String,
    complete: fn(&str) -> Vec<Expected>,
}

macro_rules! calls {
    ($parser:ident) => {
        Calls {
            parse: |text| $parser::all().parse(text),
            recover: |text| $parser::all().recover(text),
            tree: |text| $parser::all().tree(text),
            trace: |text| $parser::all().trace(text).to_string(),
            complete: |text| $parser::all().complete(text),
        }
    };
}

/// `sentence`, whose pieces end in `|`, with a few of them dropped, added or replaced.
fn damaged(sentence: &str, extra: [&str; 2]) -> Vec<String> {
    let pieces: Vec<&str> = sentence.split('|').collect();
    let (noise, mut random) = ([&pieces[..], &extra].concat(), fastrand::Rng::with_seed(3));
    let damage = |_| {
        let mut pieces = pieces.clone();
        for _ in 0..random.usize(..4) {
            let at = random.usize(..pieces.len());
            let added = random.choice(&noise).copied().filter(|_| random.bool());
            pieces.splice(at..at + random.usize(..2), added);
        }
        pieces.truncate(random.usize(..4 * pieces.len()));
        pieces.concat()
    };
    (0..500).map(damage).collect()
}

fn agree(calls: &Calls, texts: &[String]) {
    let (mut sound, mut repaired) = (0, 0);
    for text in texts {
        let (value, errors) = (calls.recover)(text);
        let facts = |error: &ParseError| (error.to_string(), error.span(), error.is_incomplete());
        assert_eq!(
            errors.first().map(facts),
            (calls.parse)(text).err().as_ref().map(facts),
            "{text:?}"
        );
        assert!(value.is_some() || !errors.is_empty(), "{text:?}");
        assert!(errors.iter().all(|error| error.render("f", text).contains('^')));
        repaired += usize::from(value.is_some() && !errors.is_empty());

        let tree = (calls.tree)(text);
        assert_eq!((calls.trace)(text).ends_with("| accept\n"), tree.is_ok(), "{text:?}");
        assert_eq!((calls.complete)(text).iter().any(Expected::is_end), tree.is_ok(), "{text:?}");
        if let Ok(tree) = tree {
            let leaves = tree.root().descendants().filter(|node| node.kind() != NodeKind::Rule);
            assert_eq!(&leaves.map(|leaf| leaf.text()).collect::<String>(), text);
            sound += 1;
        }
    }
    assert!(sound >= 50 && repaired >= 150, "{sound} {repaired}");
}

/// What holds where the text of a token is read alike wherever it fits.
fn edits_and_completions_parse(calls: &Calls, texts: &[String], tokens: &[(&str, &str)]) {
    let mut applied = 0;
    for text in texts {
        let completions: Vec<_> = (calls.complete)(text).iter().map(ToString::to_string).collect();
        for (name, sample) in tokens {
            let longer = format!("{text} {sample}");
            let fits =
                (calls.tree)(&longer).map_or_else(|e| e.span().start == longer.len(), |_| true);
            assert_eq!(completions.iter().any(|found| found == name), fits, "{longer:?}");
        }
        let (_, errors) = (calls.recover)(text);
        if !errors.is_empty() && errors.iter().all(|error| !error.repairs().is_empty()) {
            let mut mended = text.clone();
            for edit in errors.iter().flat_map(|error| error.repairs()[0].edits()).rev() {
                mended.replace_range(Range::from(edit.span()), &format!(" {} ", edit.text()));
            }
            assert_eq!((calls.parse)(&mended), Ok(()), "{text:?} became {mended:?}");
            applied += 1;
        }
    }
    assert!(applied >= 150, "{applied}");
}

#[test]
fn with_soft_tokens_and_actions_that_fail() {
    let texts = damaged("type |a |<|b |<|c |>|>|;|eval |8 |>>|1 |;|type |d |;", ["§", "300 "]);
    agree(&calls!(Soft), &texts);
    let tokens = [("\"eval\"", "eval"), ("\"<\"", "<"), ("\";\"", ";"), ("NUM", "1")];
    edits_and_completions_parse(&calls!(Soft), &texts, &tokens);
}

#[test]
fn with_two_tokens_of_lookahead() {
    let texts =
        damaged("tea |needs |leaf |(|hot |water |)|toast |needs |(|(|)|)|jam ", ["§", "\n"]);
    agree(&calls!(Book), &texts);
    let tokens = [("\"needs\"", "needs"), ("\"(\"", "("), ("\")\"", ")"), ("ID", "x")];
    edits_and_completions_parse(&calls!(Book), &texts, &tokens);
    assert_eq!(Book::all().parse("tea needs )").unwrap_err().message(), "no part");
}

#[test]
fn with_modes_and_indentation() {
    let sentence = "if |a|:|\n|  |if |(|b|\n|)|:|\n|    |'|x |{|c|}|'|\n|  |d|\r\n|e|\n";
    agree(&calls!(Script), &damaged(sentence, ["§", "\t"]));

    let repairs = |text| {
        let (_, errors) = Script::all().recover(text);
        errors.iter().map(|error| error.repairs()[0].to_string()).collect::<Vec<_>>()
    };
    assert_eq!(
        repairs("if a\n  b\n  'c{}'\nd"),
        [r#"insert ":" after "a""#, r#"insert ID after "{""#]
    );
    assert_eq!(Script::all().parse("if :").unwrap_err().message(), "no condition");
    assert_eq!(format!("{:?}", Script::all().complete("if a:\n")), "[INDENT]");
    assert_eq!(format!("{:?}", Script::all().complete("'x")), r#"["'", "{", TEXT]"#);
    assert_eq!(Script::all().parse_prefix("if a:\n  b\n: rest"), Ok(((), ": rest")));
}
