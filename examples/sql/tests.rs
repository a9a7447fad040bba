use lr_grammar::ErrorKind;

use crate::ast::*;
use crate::parse;

fn column(name: &str) -> Expr {
    Expr::Column { table: None, name: name.into() }
}

fn condition(text: &str) -> Expr {
    parse(&format!("select * where {text}")).unwrap().remove(0).select.filter.unwrap()
}

#[test]
fn reads_a_script() {
    let queries = parse(include_str!("sample.sql")).unwrap();
    let [best, stock, log] = &queries[..] else { panic!("{queries:?}") };

    assert!(best.with.iter().map(|(name, _)| name).eq(["spending", "returned"]));
    assert_eq!((best.limit, best.offset), (Some(50), Some(100)));
    let Item::Expr { alias, .. } = &best.select.items[1] else { panic!("{best:?}") };
    assert_eq!(alias.as_deref(), Some("Customer's \"full\" name"));
    assert!(matches!(
        best.select.from[0].joins[..],
        [
            Join::On(JoinKind::Inner, ..),
            Join::Using(JoinKind::Left, Table::Named { alias: None, .. }, _),
            Join::On(JoinKind::Right, Table::Joined(_), _),
        ]
    ));

    let [(Duplicates::All, sold_out)] = &stock.unions[..] else { panic!("{stock:?}") };
    assert_eq!(sold_out.items[0], Item::Star(Some("p".into())));
    let joins = &sold_out.from[0].joins;
    assert!(matches!(joins[..], [Join::On(JoinKind::Full, Table::Subquery { .. }, _)]));

    let by_desc = Ordering { key: column("desc"), descending: true, nulls: None };
    let by_nulls = Ordering { key: column("nulls"), descending: false, nulls: Some(Nulls::First) };
    assert_eq!(log.order_by, [by_desc, by_nulls]);
}

#[test]
fn between_takes_the_first_and() {
    let high = column("c").binary(Operator::Add, column("d"));
    let between = column("a").test(true, Test::Between(column("b"), high));
    let both = Expr::Not(Box::new(between)).binary(Operator::And, column("e"));
    let either = column("f").binary(Operator::Or, both);
    assert_eq!(condition("f or not a not between b and c + d and e"), either);
}

#[test]
fn ignores_case_outside_quotes() {
    assert_eq!(condition("Selection iS nULL"), column("selection").test(false, Test::Null));
    assert_eq!(condition("\"Select\""), column("Select"));
}

#[test]
fn finds_the_place_of_an_error() {
    for (text, place) in [
        ("select a,\nfrom t", (2, 1)),
        ("select * from a join b\nwhere x", (2, 1)),
        ("select * from (select 1)", (1, 25)),
        ("select a between 1 or 2", (1, 20)),
        ("select a < b < c", (1, 14)),
        ("select * from select", (1, 15)),
        ("select 0x1F", (1, 8)),
        ("select 'it", (1, 8)),
        ("select 1 limit 2.5", (1, 16)),
        ("select 1 order by a nulls middle", (1, 27)),
    ] {
        let error = parse(text).expect_err(text);
        assert_eq!(error.span().line_column(text), place, "{text}: {error}");
    }
}

#[test]
fn takes_long_chains_and_refuses_deep_nests() {
    assert!(parse(&format!("select a{}", " or a + 1".repeat(100_000))).is_ok());
    let nest = format!("select {}", "(select ".repeat(100_000));
    assert_eq!(parse(&nest).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn any_prefix_or_damaged_copy_has_a_tree() {
    crate::common::damage::check_trees(include_str!("sample.sql"), |text| {
        crate::parser::Sql::script().recover_tree(text)
    });
}
