//! Fragments, and what is said about a lexer. Each cure is pasted, and must leave nothing to say.

use lr_core::ModeId;
use lr_syntax::Read;

use crate::read;

const BLOCKS: &str = r#"token W = r"[a-z]+"; indentation { newline NL; indent IN; dedent DE; }
    pub rule file { stmt* } rule stmt { W+ NL, "if" W ":" NL IN stmt+ DE }"#;
const LINES: &str = r#"token ID = r"[a-z]+"; pub rule p { sep_trailing<ID, "\n"> }"#;

/// Each message about `items`, after the text that it underlines.
fn messages(items: &str) -> Vec<(String, String)> {
    let text = format!("parser P; {items}");
    let Read { definition, mut report, .. } = read(&text);
    report.extend(definition.build_lexer().1);
    let placed = report.diagnostics().into_iter().map(|diagnostic| {
        let place = report.place(diagnostic.origin);
        (
            text[place.first.byte_range().start..place.last.byte_range().end].into(),
            diagnostic.message,
        )
    });
    placed.collect()
}

#[track_caller]
fn assert_clean(items: &str) {
    assert_eq!(messages(items), [], "{items}");
}

#[track_caller]
fn assert_one(items: &str, place: &str, parts: &[&str]) {
    let found = messages(items);
    let fits = |message: &String| parts.iter().all(|part| message.contains(part));
    assert!(matches!(&found[..], [(at, it)] if at == place && fits(it)), "{items}\n{found:#?}");
}

/// Whether the token `T` of `items` matches each text.
fn matches<const N: usize>(items: &str, texts: [&str; N]) -> [bool; N] {
    let items = format!("{items} pub rule s {{ T }}");
    assert_clean(&items);
    let dfa = read(&format!("parser P; {items}")).definition.build_lexer().0.unwrap();
    texts.map(|text| !dfa.matches(ModeId::MAIN, text).is_empty())
}

#[test]
fn a_fragment_is_a_group() {
    for (items, good, bad) in [
        (r#"token T = r"x(?&A)+"; fragment A = r"a|(?&B)"; fragment B = r"bc";"#, "xabca", "bc"),
        (r#"token T = r"(?&A)(?&A)"; fragment A = r"(?<name>a)";"#, "aa", "a"),
        (r#"token T = r"(?&A)b"; fragment A = r"(?i)a";"#, "Ab", "AB"),
        (r#"#[ignore_case] token T = r"(?&A)"; fragment A = r"a";"#, "A", "b"),
        (r#"token T = r"(?&A)b"; fragment A = r"(?x) a # (?&B)";"#, "ab", "a"),
        (r#"token T = r"(?x) (?&A) c"; fragment A = r"a #";"#, "a #c", "ac"),
        (r#"token T = r"(?&fragment)"; fragment fragment = "a.";"#, "a.", "ab"),
        (r#"token T = r"[](?&A)]";"#, "&", ":"),
        (r#"token T = r"(\(?&A)";"#, "(&A", "(:A"),
    ] {
        assert_eq!(matches(items, [good, bad]), [true, false], "{items}");
    }
    assert_clean(r#"pub rule fragment { fragment:"a" "b" fragment? }"#);
}

#[test]
fn a_mistake_in_a_fragment_is_on_it() {
    let doubling: String =
        (0..40).map(|at| format!(r#"fragment F{} = r"(?&F{at})(?&F{at})";"#, at + 1)).collect();
    let doubling = format!(r#"fragment A = r"(?&F40)"; fragment F0 = r"a"; {doubling}"#);
    for (fragments, place, part) in [
        (r#"fragment B = r"b";"#, r#"r"(?&A)""#, "no fragment called `A`"),
        (r#"fragment A = r"(?&B)";"#, r#"r"(?&B)""#, "no fragment called `B`"),
        (r#"fragment A = r"a(?&A)";"#, r#"r"a(?&A)""#, "`A` uses itself"),
        (r#"fragment A = r"(?&B)"; fragment B = r"b(?&A)";"#, r#"r"(?&B)""#, "through `B`"),
        (r#"fragment A = r"a)(b";"#, r#"r"a)(b""#, "unopened group"),
        (r#"fragment A = r"\p{Nope}";"#, r#"r"\p{Nope}""#, "invalid regex"),
        (r#"fragment A = r"^a";"#, r#"r"^a""#, "#[line_start]"),
        (r#"fragment A = r"a\b";"#, r#"r"a\b""#, "#[touching]"),
        (r#"fragment A = r"a(?!b)";"#, r#"r"a(?!b)""#, "`with`"),
        (r#"fragment A = r"(?<=b)a";"#, r#"r"(?<=b)a""#, "#[touching]"),
        (r#"fragment A = r"(?&)";"#, r#"r"(?&)""#, "`(?&NAME)`"),
        (r#"fragment A = r"\w{9999}";"#, r#"r"\w{9999}""#, "past the limit"),
        (r#"fragment A = r"a"; fragment A = r"b";"#, r#"r"b""#, "already a fragment"),
        (r#"fragment A = r"a"; fragment B = r"b";"#, r#"r"b""#, "no regex uses"),
        (&doubling, r#"r"(?&F11)(?&F11)""#, "limit of 30000 bytes"),
    ] {
        assert_one(
            &format!(r#"token T = r"(?&A)"; pub rule s {{ T }} {fragments}"#),
            place,
            &[part],
        );
    }
    let own = r#"type Token = K; token T = K::T; fragment A = r"a"; pub rule s { T }"#;
    assert_one(own, "A", &["your own lexer"]);
}

#[test]
fn a_skip_that_takes_too_much_has_a_cure() {
    let soft = &format!(r#"soft "\n"; {LINES}"#);
    let lines =
        r#"token W = r"[a-z]+"; indentation { newline NL; } soft NL; pub rule s { (W NL)* }"#;
    for (rules, skip, input, cure) in [
        (soft.as_str(), r#"r"\s+""#, r#"" \n""#, r#"r"\s""#),
        (LINES, r#"r"[ \t\n]+""#, r#"" \n""#, r#"r"[ \t\n]""#),
        (LINES, r#"r";.*\n""#, r#"";\n""#, r#"r";.*""#),
        (r#"pub rule s { "a" "," "a" }"#, r#"r"[ ,]+""#, r#"" ,""#, r#"r"[ ,]""#),
        (BLOCKS, r#"r"(\s|#.*)+""#, r##""#\n""##, r##"r"\s+" r"#.*""##),
        (lines, r#"r"(\s|#.*)+""#, r##""#\n""##, r##"r"\s+" r"#.*""##),
        (BLOCKS, r#"r"//[^\n]*\r?\n""#, r#""//\n""#, r#"r"//[^\n]*""#),
        (BLOCKS, r#"r"([ \t]|\\\n)+""#, r#"" \\\n""#, r#"r"[ \t]+" r"\\\n""#),
        (&format!(r#"skip " "; {BLOCKS}"#), r#"r" *\\\n""#, r#"" \\\n""#, r#"r"\\\n""#),
    ] {
        assert_one(&format!("skip {skip}; {rules}"), skip, &[input, &format!("`skip {cure};`")]);
        assert_clean(&format!("skip {cure}; {rules}"));
    }
}

#[test]
fn comments_and_continuations_are_no_faults() {
    for skips in [
        r##"skip r"[ \t]+" r"#.*" r"\\\r?\n" r"(?s)/\*.*?\*/";"##,
        r#"skip r"[ \t]+" r"\\[ \t]*\n\s*" r"\.\.\..*\n" r"/\*([^*]|\*[^/])*(\*/)?";"#,
        r##"skip " "; #[line_start] skip r"#.*\n";"##,
    ] {
        assert_clean(&format!("{skips} {BLOCKS}"));
        assert_clean(&format!("{skips} {LINES}"));
    }
    assert_clean(&format!(r#"skip r"\s+"; {BLOCKS}"#));
    assert_clean(&format!(r#"skip r"\n[ \t]+"; {LINES}"#));
    assert_clean(
        r#"skip r"\s+" r"//.*" r"--\s.*"; #[priority(1)] token DOC = r"///.*"; pub rule s { DOC "/" "--" }"#,
    );
}

#[test]
fn a_token_that_is_never_read_has_a_cure() {
    let hex =
        r#"token HEX = r"[a-f]+"; #[priority(1)] token ID = r"[a-z]+"; pub rule s { ID | HEX }"#;
    assert_one(hex, r#"r"[a-f]+""#, &[r#""a" is read as `ID`"#, "`#[priority(2)]`"]);
    assert_clean(&format!("#[priority(2)] {hex}"));

    let shadowed = r#"token X = r"x"; pub rule s { "x" "=" X }"#;
    assert_one(shadowed, r#"r"x""#, &[r#"`soft "x";`"#]);
    assert_clean(&format!(r#"soft "x"; {shadowed}"#));

    let joined = r#"token ID = r"[a-z]+"; pub rule s { "let" ID | ID }"#;
    assert_one(joined, r#""let""#, &[r#""leta" is read as `ID`"#, r#"`skip " ";`"#]);
    assert_clean(&format!(r#"skip " "; {joined}"#));
    assert_clean(r#"token ID = r"[a-z]+"; pub rule s { "let" ID? }"#);
    assert_one(r#"token ID = r"[a-z]+"; pub rule s { "let" ID }"#, r#""let""#, &[r#"`skip " ";`"#]);

    // A priority for `A` would leave `B` only the texts with a digit.
    let apart = r#"skip " "; token A = r"[a-z]+"; #[priority(1)] token B = r"[a-z0-9]+"; pub rule s { A "=" B }"#;
    assert_one(apart, r#"r"[a-z]+""#, &["`soft B;`"]);
}

#[test]
fn overlapping_tokens_are_soft_where_that_decides() {
    let tokens = r#"skip r"[ \t]+"; token KEY = r"[A-Za-z_]+"; token VALUE = r"[^\n]+";"#;
    let ini = format!(r#"{tokens} pub rule file {{ (("[" KEY "]" | KEY "=" VALUE) "\n")* }}"#);
    let helps =
        |items: &str, help| Vec::from_iter(messages(items).iter().map(|it| it.1.contains(help)));
    assert_eq!(helps(&ini, "`soft VALUE;`"), [true; 3]);
    assert_clean(&format!("soft VALUE; {ini}"));

    let both = r#"token A = r"[a-z]+"; token B = r"[a-f0-9]+";"#;
    assert_eq!(helps(&format!(r#"{both} pub rule s {{ A ":" B }}"#), "`soft A B;`"), [true; 2]);
    assert_clean(&format!(r#"{both} soft A B; pub rule s {{ A ":" B }}"#));
    assert_eq!(
        helps(&format!("{both} soft A; pub rule s {{ A | B }}"), "#[priority(1)]"),
        [true; 2]
    );
}

#[test]
fn a_pop_must_close_what_pushed() {
    let items = r##"skip " "; token ID = r"[a-z]+"; #[push(s)] token "\""; #[pop] token "}";
        mode s { token T = r#"[^"$]+"#; #[push(main)] token "${"; #[pop] token "\""; }"##;
    let nested =
        format!(r#"{items} pub rule e {{ ID, "{{" e "}}", "\"" (T | "${{" e "}}")* "\"" }}"#);
    assert_one(&nested, r#""}""#, &[r#"`"${ { a } }"`"#, r#"`#[push(main)] token "{";`"#]);
    assert_clean(&format!(r#"#[push(main)] token "{{"; {nested}"#));
    // A block is never inside a string here, and popping the last mode does nothing.
    assert_clean(&format!(
        r#"{items} pub rule b {{ "{{" e "}}" }} rule e {{ ID, "\"" (T | "${{" e "}}")* "\"" }}"#
    ));
}

#[test]
fn a_quoted_token_does_not_lose_its_value_unseen() {
    let tokens = r#"type Token = T; token "id" -> u8 = T::Id(n) => n; token "(" = T::L;"#;
    for rule in [r#"-> V { v:("(" "id")* => f(v) }"#, r#"-> V { "(" "id" }"#] {
        let items = format!("{tokens} pub rule a {rule}");
        assert_one(&items, r#""id""#, &["is dropped", r#"`#[name = "id"] token NAME"#]);
        let named =
            items.replace(r#""id""#, "NAME").replace("token NAME", r#"#[name = "id"] token NAME"#);
        assert_clean(&named);
        assert_clean(&items.replace(r#"token "id""#, r#"#[allow(unused)] token "id""#));
    }
    for rule in
        [r#"{ "(" "id" }"#, r#"-> u8 { "(" n:"id" => n }"#, r#"-> u8 { ("(" "id")* => 0, "id" }"#]
    {
        assert_clean(&format!("{tokens} pub rule a {rule}"));
    }
}
