//! What only looks like a habit from LALRPOP. `tests/ui/habits.rs` has the real ones.

use crate::errors;

#[test]
fn valid_grammars_are_not_refused() {
    for arm in [
        r#""a" => f::<>(Vec::<>::new())"#,
        r#""a" => { let x: Unit<> = Unit; }"#,
        r#""a" => html! { <> "text" </> }"#,
        r#""a" => { macro_rules! m { (<>) => {} } }"#,
        r#""a" if match"#,
    ] {
        let text =
            format!(r#"parser P; pub rule s {{ {arm} }} rule if {{ "i" }} rule match {{ "m" }}"#);
        assert_eq!(errors(&text), [], "{arm}");
    }
}
