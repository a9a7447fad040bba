//! `--cfg`.

use super::File;

const GRAMMAR: &str = r#"grammar! {
    parser P;
    precedence {
        #[cfg(old)] left "<";
        left "+";
    }
    pub rule e {
        "n",
        #[cfg(old)] e "<" e,
        e "+" e,
        #[cfg(all(feature = "mul", not(old)))] e "*" e,
        #[cfg(new)] e "<" e "!"?,
    }
}
"#;

#[test]
fn options_are_set_as_for_rustc() {
    let file = File::new("g.rs", GRAMMAR);
    file.run("check").ends(0, "");
    assert_eq!(file.run("check").err, "");
    assert_eq!(file.parse("", "n<n").status, 1);
    assert_eq!(file.parse("--cfg old", "n<n").status, 0);
    file.run(r#"check --cfg feature="mul""#).ends(1, "");
    file.run(r#"check --cfg feature="mul" --cfg old"#).ends(0, "");
    file.run(r#"check --cfg feature="other" --cfg feature"#).ends(0, "");
    for wrong in ["feature=mul", "not(old)", "a::b", "\"", "true"] {
        file.run(&format!("check --cfg {wrong}")).ends(2, r#"expected `name` or `name="value"`"#);
    }
}

#[test]
fn a_fix_keeps_the_disabled_parts_and_the_other_configurations() {
    let file = File::new("g.rs", GRAMMAR);
    file.run(r#"check --fix --cfg feature="mul""#).ends(0, "");
    assert_eq!(file.text(), GRAMMAR.replace("left \"+\";\n", "left \"+\";\n        left \"*\";\n"));
    for line in ["check", "check --cfg old"] {
        let ran = file.run(line);
        assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    }
}

#[test]
fn a_fix_gives_no_second_level_to_a_member_of_a_disabled_line() {
    let text = GRAMMAR.replace(r#" "!"?"#, "");
    let file = File::new("g.rs", &text);
    file.run("check --fix --cfg new").ends(1, "");
    assert_eq!(file.text(), text);
}
