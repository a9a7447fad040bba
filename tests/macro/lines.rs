//! Lines and columns, and how `render` shows them.

use lr_grammar::{LineIndex, Span, grammar};

grammar! {
    parser Settings;
    skip r"\s+";
    token ID = r"[^\s=;0-9]+";
    token NUM = r"[0-9]+";
    pub rule all { (ID "=" NUM ";")* }
}

fn counted(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..(0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap()];
    let is_in_crlf = before.ends_with('\r') && text[before.len()..].starts_with('\n');
    let before = before.strip_prefix('\u{feff}').unwrap_or(before);
    let column = before.rsplit('\n').next().unwrap().chars().count() + usize::from(!is_in_crlf);
    (before.split('\n').count(), column)
}

#[test]
fn the_index_agrees_with_counting() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut long_lines = 0;
    for _ in 0..200 {
        let pieces = &["a", "é", "変", "😀", "\u{feff}", "\r", "\n", "\r\n"][..random.usize(6..=8)];
        let length = random.usize(..400);
        let text: String = (0..length).map(|_| pieces[random.usize(..pieces.len())]).collect();
        long_lines += usize::from(text.lines().any(|line| line.len() > 512));
        let index = LineIndex::new(&text);
        for offset in 0..text.len() + 2 {
            let wanted = counted(&text, offset);
            assert_eq!(index.line_column(offset), wanted, "{offset} in {text:?}");
            assert_eq!(Span::from(offset..offset).line_column(&text), wanted);
        }
    }
    assert!(long_lines > 10, "{long_lines}");
}

#[test]
fn the_caret_stands_under_the_token_by_display_width() {
    let cells_before_caret = |name: &str| {
        let text = format!("{name} = ;");
        let rendered = Settings::all().parse(&text).unwrap_err().render("file", &text);
        rendered.lines().last().unwrap().len() - "  | ^".len() - " = ".len()
    };
    // A wide emoji of the BMP; Thai, Devanagari, Hebrew and kana with combining marks.
    let names = [
        "\u{2705}",
        "\u{e17}\u{e35}\u{e48}",
        "\u{915}\u{941}",
        "\u{5e9}\u{5b8}\u{5c1}",
        "\u{304b}\u{3099}",
    ];
    assert_eq!(names.map(cells_before_caret), [2, 1, 1, 1, 2]);
}

#[test]
fn an_error_at_the_end_shows_the_last_line_that_has_text() {
    for text in ["a = 1;\nb = 2\n", "a = 1;\r\nb = 2 \r\n\r\n  "] {
        let error = Settings::all().parse(text).unwrap_err();
        assert_eq!(error.span().start, text.len());
        let shown = error.render("f", text);
        assert!(shown.ends_with(" --> f:2:6\n  |\n2 | b = 2\n  |      ^"), "{shown}");
    }
}

/// If it counted lines, it would find none in the second text.
#[test]
fn render_reads_only_the_text_near_an_error() {
    let text = "a = 1;\n".repeat(1000) + "b = ;";
    let error = Settings::all().parse(&text).unwrap_err();
    let blanked = " ".repeat(6900) + &text[6900..];
    assert_eq!(error.render("f", &blanked), error.render("f", &text));
    assert!(error.render("f", &text).contains("1001 | b = ;"));
}

#[test]
fn an_error_in_tokens_can_be_given_its_line() {
    grammar! { parser Bits; type Token = char; token ONE = '1'; pub rule all { ONE* } }
    let error = Bits::all().parse_tokens([('1', 0..1), ('2', 2..3)]).unwrap_err();
    let located = error.clone().located_in(&LineIndex::new("1\n2"));
    assert_eq!(located.to_string(), format!("2:1: {}", error.message()));
    assert_eq!(located.render("f", "1\n2"), error.render("f", "1\n2"));
}
