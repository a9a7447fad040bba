//! Bindings, actions, and the values of arms that have none.

use std::collections::HashMap;
use std::num::ParseIntError;

use lr_grammar::{ErrorKind, grammar};

grammar! {
    parser Arms;
    skip " ";
    token NUM = r"[0-9]+";
    token ID = r"[a-z]+";

    rule num -> i32 { n:NUM => n.parse()? }
    rule nothing { "!" }

    pub rule pair -> (i32, &'input str) { "(" num "," ID nothing ")" }
    pub rule swapped -> (&str, i32) { (n, id):pair => (id, n) }
    pub rule lone_literal -> &'input str { "+" | "-" }
    pub rule bound_literal -> String { sign:"+" _:NUM mut n:num => { n += 1; format!("{sign}{n}") } }
    pub rule either -> i32 { "+" n:num | n:num "+" => n * 2 }
    pub rule count -> usize { () => 0, n:count ID => n + 1 }
    pub rule checked_only { num num }
    pub rule r#type -> i32 { r#fn:num => r#fn }
    pub rule blocks -> i32 {
        /// No comma follows a block.
        "+" => { 1 }
        "-" => { 2 }
        (a, _):pair => { a }
        "*" => { 3_i32 }.pow(2),
    }
    pub rule commas -> usize {
        "+" => [1, 2].into_iter().fold(0, |a, b| a * a + b),
        "-" => HashMap::<u8, u8>::new().len(),
        "*" => <HashMap<u8, u8>>::new().len() + 4,
        "<" n:num => if n < 1 || n * n > 4 { 5 } else { 6 },
        "|" n:num => n as usize | 1 << 3,
    }
    pub rule closure -> fn(u8, u8) -> u8 {
        "+" => |a, b| a + b,
        "-" => move |a: u8, b: u8| -> u8 { a - b },
    }
    pub rule cast -> Result<u8, u8> { "+" => Ok(1_u8) as Result<u8, u8>, "-" => Err(2) }
    pub rule refused -> i32 {
        "+" => Err("a text")?,
        "-" => return Err(format!("{} texts", 2).into()),
    }
}

#[test]
fn an_arm_without_an_action_drops_literals_and_units() {
    assert_eq!(Arms::pair().parse("(1, a !)"), Ok((1, "a")));
    assert_eq!(Arms::lone_literal().parse("-"), Ok("-"));
}

#[test]
fn bindings_are_patterns() {
    assert_eq!(Arms::swapped().parse("(1, a !)"), Ok(("a", 1)));
    assert_eq!(Arms::bound_literal().parse("+ 0 41").unwrap(), "+42");
    assert_eq!(Arms::r#type().parse("7"), Ok(7));
}

#[test]
fn alternatives_share_an_action() {
    assert_eq!(["+2", "3+"].map(|text| Arms::either().parse(text)), [Ok(4), Ok(6)]);
}

#[test]
fn the_empty_production_matches_nothing() {
    assert_eq!(["", "a b c"].map(|text| Arms::count().parse(text)), [Ok(0), Ok(3)]);
}

#[test]
fn entry_points_accept_only_their_own_rule() {
    assert!(Arms::count().parse("1").is_err());
    assert!(Arms::r#type().parse("1 2").is_err());
    assert_eq!(Arms::checked_only().parse("1 2"), Ok(()));
}

#[test]
fn an_action_runs_although_its_value_is_dropped() {
    assert_eq!(Arms::checked_only().parse("1 99999999999").unwrap_err().kind(), ErrorKind::Action);
}

#[test]
fn an_action_ends_where_its_expression_does() {
    let blocks = ["+", "-", "(5,a!)", "*"].map(|text| Arms::blocks().parse(text).unwrap());
    assert_eq!(blocks, [1, 2, 5, 9]);
    let commas = ["+", "-", "*", "<0", "<1", "|1"].map(|text| Arms::commas().parse(text).unwrap());
    assert_eq!(commas, [3, 0, 4, 5, 6, 9]);
    assert_eq!(["+", "-"].map(|text| Arms::closure().parse(text).unwrap()(5, 2)), [7, 3]);
    assert_eq!(["+", "-"].map(|text| Arms::cast().parse(text).unwrap()), [Ok(1), Err(2)]);
}

#[test]
fn the_default_error_takes_errors_and_messages() {
    let error = Arms::r#type().parse("99999999999").unwrap_err().into_action_error().unwrap();
    assert!(error.downcast_ref::<ParseIntError>().is_some());
    assert!(error.downcast_ref::<std::fmt::Error>().is_none());
    assert_eq!(error.clone(), "number too large to fit in target type".into());
    assert_ne!(error, "another".into());
    assert_eq!(Arms::refused().parse("+").unwrap_err().to_string(), "1:1: a text");
    assert_eq!(Arms::refused().parse(" -").unwrap_err().to_string(), "1:2: 2 texts");
}

#[test]
fn an_error_of_the_users_may_borrow_the_text() {
    grammar! {
        parser Borrowing;
        type Error = &'input str;
        token ID = r"[a-z]+";
        pub rule name { "<" id:ID ">" => Err(id)? }
    }
    let text = String::from("<ab>");
    assert_eq!(Borrowing::name().parse(&text).unwrap_err().action_error(), Some(&"ab"));
}

#[test]
fn actions_run_once_in_the_order_of_reductions_until_one_fails() {
    grammar! {
        parser Logged(log: &mut String);
        token ID = r"[a-z]";
        pub rule tree {
            id:ID => log.push_str(id),
            "(" tree tree ")" => log.push('+'),
            "!" => Err("stop")?,
        }
    }
    let run = |text| {
        let mut log = String::new();
        (Logged::tree(&mut log).parse(text).is_ok(), log)
    };
    assert_eq!(run("((ab)(cd))"), (true, "ab+cd++".into()));
    assert_eq!(run("((ab)(!d))"), (false, "ab+".into()));
    assert_eq!(run("((ab)cd)"), (false, "ab+c".into()));
}

#[test]
fn a_backtrace_names_the_rule() {
    fn name_of<T>(_: T) -> &'static str {
        std::any::type_name::<T>()
    }
    grammar! {
        parser Named;
        pub rule outer -> &'static str { r#where }
        #[inline] rule r#where -> &'static str { "x" => name_of(|| ()) }
    }
    let function = Named::outer().parse("x").unwrap();
    assert!(function.contains("::__where_action"), "{function}");
}
