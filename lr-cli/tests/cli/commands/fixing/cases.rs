//! The grammars of `tests/cases/`, each against what its author means.

use std::fs;
use std::ops::Range;

use serde_json::Value;

use super::File;

fn case(name: &str) -> String {
    fs::read_to_string(format!("{}/../tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// A node of a tree. Its place counts the characters that are no space.
struct Node<'a> {
    symbol: &'a Value,
    place: Range<usize>,
    tokens: usize,
}

fn flatten<'a>(tree: &'a Value, id: &Value, start: usize, nodes: &mut Vec<Node<'a>>) {
    let node = &tree["nodes"][id.as_u64().unwrap() as usize];
    let mut end = start + node["text"].as_str().map_or(0, |text| text.chars().count());
    let mut tokens = usize::from(end > start);
    for child in node["children"].as_array().into_iter().flatten() {
        flatten(tree, child, end, nodes);
        let child = nodes.last().unwrap();
        end = child.place.end;
        tokens += child.tokens;
    }
    nodes.push(Node { symbol: &node["symbol"], place: start..end, tokens });
}

/// The places between ‹ and ›, counted as those of nodes are.
fn groups(marked: &str) -> Vec<Range<usize>> {
    let mut groups = Vec::new();
    let mut open = Vec::new();
    let mut at = 0;
    for character in marked.chars().filter(|&it| it != ' ') {
        match character {
            '‹' => open.push(at),
            '›' => groups.push(open.pop().unwrap()..at),
            _ => at += 1,
        }
    }
    groups
}

/// Whether each marked group is a node, and each expression of several tokens is marked.
fn reads(file: &File, input: &str, marked: &str) -> bool {
    assert_eq!(input.replace(' ', ""), marked.replace([' ', '‹', '›'], ""));
    let ran = file.parse("--format json", input);
    if ran.status != 0 {
        return false;
    }
    let tree = &ran.json()["tree"];
    let mut nodes = Vec::new();
    flatten(tree, &tree["root"], 0, &mut nodes);
    let groups = groups(marked);
    let mut expressions =
        nodes.iter().filter(|it| it.tokens > 1 && (it.symbol == "expr" || it.symbol == "exp"));
    groups.iter().all(|group| nodes.iter().any(|node| node.place == *group))
        && expressions.all(|node| groups.contains(&node.place))
}

/// Each line of `name.txt` stands for the `@` of `frame`.
fn reads_as_meant_once_fixed(name: &str, frame: &str) {
    let draft = case(&format!("{name}.rs"));
    assert_eq!(File::new("g.rs", &draft).run("check --no-examples").status, 1);
    let file = File::fixed(&draft);
    let is_misread = |line: &&str| {
        let (input, marked) = line.split_once("==>").unwrap();
        !reads(&file, &frame.replace('@', input), &frame.replace('@', marked))
    };
    let lines = case(&format!("{name}.txt"));
    let misread: Vec<&str> = lines.lines().skip(1).filter(is_misread).collect();
    assert!(misread.is_empty(), "{}\n{}", misread.join("\n"), file.text());
}

#[test]
fn modern() {
    reads_as_meant_once_fixed("conflicts/modern", "fn m() { @ }");
}

macro_rules! drafts {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            reads_as_meant_once_fixed(concat!("drafts/", stringify!($name)), "@");
        }
    )*};
}

drafts!(c go haskell javascript lua ml python regex sql);

#[test]
fn a_report_names_no_arm_that_was_not_written() {
    let ran = File::new("g.rs", &case("conflicts/csv.rs")).run("check");
    ran.ends(1, "");
    assert!(ran.out.contains("help: ") && !ran.out.contains("`file: ()`"), "{}", ran.out);
}

#[test]
fn an_ambiguity_is_proved_through_many_levels() {
    let ladder = case("conflicts/ladder.rs");
    let level = |at| format!("rule e{at} {{ e{at} \"#{at}\" e{0}, e{0} }}\n", at + 1);
    let more: String = (12..20).map(level).collect();
    let longer = ladder.replace("e12 \"", "e20 \"").replace("rule e12", &(more + "rule e20"));
    for text in [ladder, longer] {
        let check = File::new("g.rs", &text).json("check");
        let reports = check["conflicts"].as_array().unwrap();
        assert!(!reports.is_empty());
        for report in reports {
            assert_eq!(report["cause"], "ambiguous", "{}", report["message"].as_str().unwrap());
        }
    }
}

#[test]
fn an_operator_in_a_parameter_is_inlined() {
    let text = case("conflicts/operator_in_parameter.rs");
    let file = File::fixed(&text);
    assert_eq!(file.text(), text.replace("rule at", "#[inline] rule at"));
    assert!(reads(&file, "2*3+4", "‹2*3›+4") && !reads(&file, "2*3+4", "2*‹3+4›"));
}

#[test]
fn of_the_arms_that_share_a_list_those_at_fault_are_underlined() {
    let out = File::new("g.rs", &case("conflicts/shared_list.rs")).run("check").out;
    let lines: Vec<&str> = out.lines().collect();
    let underlined = lines.windows(2).filter(|pair| pair[1].contains("^^^"));
    let arms: Vec<&str> =
        underlined.map(|pair| pair[0].split_once('|').unwrap().1.trim()).collect();
    assert_eq!(arms, [r#""(" e ")","#, r#""(" sep<e, ","> ")","#], "{out}");
}

#[test]
fn a_list_of_handlers_keeps_its_second() {
    File::fixed(&case("conflicts/try_catch.rs")).parse("", "try 1 catch 2 catch 3").ends(0, "");
}

/// `(a == b +)` needs a fork after `==`, and `a * b + c` must have none.
fn with_sections(operator: &str, rules: &str) -> String {
    let rule = format!(r#"pub rule expr {{ expr {operator} expr, "(" expr "+" ")", ID }}"#);
    format!(r#"grammar! {{ parser P; skip " "; token ID = r"[a-z]"; {rule} {rules} }}"#)
}

#[test]
fn a_fork_for_one_operator_regroups_no_other() {
    let file = File::fixed(&with_sections("op", r#"rule op { "==", "+", "*" }"#));
    for marked in ["‹‹a*b›+c›", "‹‹a+b›+c›", "‹a==‹b+c››", "‹(‹a==b›+)›"]
    {
        assert!(reads(&file, &marked.replace(['‹', '›'], ""), marked), "{marked}\n{}", file.text());
    }
}

#[test]
fn operators_that_cannot_share_a_fork_are_to_be_split() {
    let check = File::new("g.rs", &with_sections(r#"("==" | "+" | "*")"#, "")).json("check");
    let report = &check["conflicts"][0];
    let message = report["message"].as_str().unwrap();
    assert!(report["fix"].is_null(), "{message}");
    assert!(message.contains("an arm of its own") && message.contains("rejects `( a == a + )`"));
}

#[test]
fn a_level_that_lua_has_lost_returns_to_its_place() {
    let lua = case("../../examples/lua/parser.rs");
    // Lua alone puts `..` above the shifts.
    let is_usual = |line: &&str| line.trim().starts_with("left \"") && !line.contains("<<");
    let levels: Vec<&str> = lua.lines().filter(is_usual).collect();
    assert_eq!(levels.len(), 8);
    for level in levels {
        let file = File::fixed(&lua.replace(&format!("{level}\n"), ""));
        // The order within a line is that of first use.
        assert_eq!(file.text().replace(r#"left "-" "+";"#, r#"left "+" "-";"#), lua, "{level}");
    }
}
