//! Writes random grammars that have no errors. Direct code can only be tested once it is compiled.

mod token_sets;

use std::fmt::Write;

use fastrand::Rng;

const GRAMMARS: usize = 24;

/// Tokens that between them need every kind of state of the directly coded lexer.
const TOKENS: &str = r##"
    token ID = r"[a-zA-Z_][a-z0-9]*";
    token NUM = r"[0-9]+(\.[0-9]+)?";
    token STR = r#""([^"\\]|\\.)*""#;
    token WORD = r"#\p{L}+";
    token PAIRS = r"@(xy|yx)*z";
    token RAW = "`" with raw;
    skip r"[ \n]+" r"//[^\n]*" r"/\*([^*]|\*+[^*/])*\*+/";
"##;
const NAMED: [&str; 6] = ["ID", "NUM", "STR", "WORD", "PAIRS", "RAW"];
const LITERALS: [&str; 12] = ["if", "iff", "in", "skip", ".", "..", "/", "*", "<", "<<=", "(", ")"];

fn grammar(rng: &mut Rng, number: usize) -> String {
    let mut text = String::from("#[allow(unused)] ");
    let mut tokens: Vec<String> =
        NAMED.map(String::from).into_iter().chain(LITERALS.map(|l| format!("{l:?}"))).collect();
    rng.shuffle(&mut tokens);
    tokens.truncate(6);
    text += if number.is_multiple_of(3) { "#[ignore_case] " } else { "" };
    write!(text, "parser P{number}; {TOKENS}").unwrap();
    if number % 4 == 1 {
        text +=
            r#"#[push(inner)] token "["; mode inner { #[pop] token "]"; token TEXT = r"[^\]]+"; }"#;
        tokens.push(r#"("[" TEXT? "]")"#.into());
    }
    if number % 4 == 2 {
        text += r#"indentation { newline NL; indent IN; dedent OUT; ignore_in ("(" ")"); } token "("; token ")";"#;
        tokens.push("(NL IN r0 NL OUT)".into());
    }
    text += r#"precedence { left "/" ID; right "*" "if"; nonassoc "<" "."; } token "/"; token "*"; token "if"; token "<"; token ".";"#;
    let rules = rng.usize(3..7);
    let end = if number % 4 == 2 { "NL" } else { "" };
    write!(text, "pub rule start -> String {{ r:r0 {end} => r }}").unwrap();
    // A chain of unit rules gains the random arms that leave it sound. Whole random grammars seldom are.
    let mut arms: Vec<String> = (1..rules).map(|next| format!("r{next}")).collect();
    arms.push(format!("x:{} => show(0, &x)", tokens[0]));
    let whole = |arms: &[String]| {
        let rule = |(rule, arms)| format!("rule r{rule} -> String {{ {arms} }}");
        text.clone() + &arms.iter().enumerate().map(rule).collect::<String>()
    };
    for _ in 0..30 {
        let (rule, mut more) = (rng.usize(..rules), arms.clone());
        let fork = match number % 6 {
            3 => ["#[fork(shift)] ", "#[fork(reduce)] "][(rule + arms[rule].len()) % 2],
            _ => "",
        };
        write!(more[rule], ", {fork}{}", arm(rng, &tokens, rule, rules, number.is_multiple_of(2)))
            .unwrap();
        if is_usable(&whole(&more)) {
            arms = more;
        }
    }
    let mut text = whole(&arms);
    // This makes the grammar too large for direct code, so that it runs on the folded table.
    if number % 5 < 2 {
        write!(text, "pub rule padding {{ {} }}", "NUM ".repeat(260)).unwrap();
    }
    text
}

fn arm(rng: &mut Rng, tokens: &[String], rule: usize, rules: usize, spans: bool) -> String {
    let (mut symbols, mut values) = (String::new(), String::new());
    for at in 0..rng.usize(0..4) {
        let symbol = match rng.usize(..5) {
            0 => format!("r{}", rng.usize(..rules)),
            1 => format!("r{rule}"),
            _ => tokens[rng.usize(..tokens.len())].clone(),
        };
        write!(symbols, "x{at}:{symbol}{} ", ["", "", "", "", "", "?", "*", "+"][rng.usize(..8)])
            .unwrap();
        write!(values, "x{at}, ").unwrap();
        if spans && rng.bool() {
            write!(values, "span!(x{at}), span!(), ").unwrap();
        }
    }
    let value = format!("show({}, &({values}))", rng.u32(..1000));
    let action = if rng.usize(..3) == 0 { format!("sometimes({value})?") } else { value };
    format!("{} => {action}", if symbols.is_empty() { "()" } else { &symbols })
}

fn is_usable(text: &str) -> bool {
    let mut read = lr_syntax::read(text.parse().unwrap());
    // Most grammars are thrown away, and their lexers would take most of the time.
    read.definition.lexicon = None;
    let prepared = read.definition.prepare();
    let checked = prepared.check();
    let has_errors = read.report.has_errors() || checked.diagnostics.iter().any(|d| d.is_error());
    !has_errors && !checked.unexpected_conflicts
}

fn main() {
    let rng = &mut Rng::with_seed(8);
    let (mut code, mut table) = (String::new(), String::new());
    for number in 0..GRAMMARS {
        let text = grammar(rng, number);
        writeln!(code, "lr_grammar::grammar! {{ {text} }}").unwrap();
        write!(table, "subject!(P{number}),").unwrap();
    }
    writeln!(code, "const SUBJECTS: [Subject; {GRAMMARS}] = [{table}];").unwrap();
    let folder = std::env::var("OUT_DIR").unwrap();
    std::fs::write(format!("{folder}/grammars.rs"), code).unwrap();
    std::fs::write(format!("{folder}/token_sets.rs"), token_sets::code(&mut Rng::with_seed(8)))
        .unwrap();
    println!("cargo::rerun-if-changed=token_sets.rs");
    println!("cargo::rerun-if-changed=build.rs");
}
