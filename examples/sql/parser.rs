//! SQL's `SELECT`.

use lr_grammar::grammar;

use super::ast::*;

grammar! {
    #[ignore_case]
    pub parser Sql;

    skip r"\s+" r"--[^\r\n]*" r"(?s)/\*.*?\*/";
    #[name = "a name"]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[name = "a quoted name"]
    token QUOTED = r#""([^"]|"")+""#;
    // It takes letters too, or `0x1F` would be a 0 with the alias `x1F`.
    #[name = "a number"]
    token NUMBER = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?[A-Za-z0-9_]*";
    #[name = "a string"]
    token STRING = r"'([^']|'')*'";

    // These are keywords only where one can stand, and names everywhere else.
    soft "by" "asc" "desc" "nulls" "first" "last" "offset" "outer" "left" "right" "full";

    precedence {
        left "or";
        left "and";
        right "not";
        left "||";
        left "+" "-";
        left "*" "/" "%";
        right SIGN;
    }

    pub rule script -> Vec<Query> { sep_trailing<query, ";"> }

    rule query -> Query {
        with:clause<"with", (name "as" subquery)>
        select:select
        unions:union*
        order_by:clause<("order" "by"), ordering>
        limit:("limit" count)?
        offset:("offset" count)?
        => Query { with, select, unions, order_by, limit, offset },
    }
    rule subquery -> Query { "(" query ")" }
    rule union -> (Duplicates, Select) {
        "union" duplicates:duplicates? select:select => {
            (duplicates.unwrap_or(Duplicates::Distinct), select)
        }
    }
    rule select -> Select {
        "select" duplicates:duplicates? items:sep1<item, ",">
        from:clause<"from", joined>
        filter:("where" expr)?
        group_by:clause<("group" "by"), expr>
        having:("having" expr)?
        => {
            let duplicates = duplicates.unwrap_or(Duplicates::All);
            Select { duplicates, items, from, filter, group_by, having }
        }
    }

    /// A keyword and its list, or nothing.
    rule clause<Keyword, T> -> Vec<T> {
        Keyword items:sep1<T, ","> => items,
        () => Vec::new(),
    }

    rule duplicates -> Duplicates { "all" => Duplicates::All, "distinct" => Duplicates::Distinct }
    rule item -> Item {
        table:(name ".")? "*" => Item::Star(table),
        value:expr alias:alias? => Item::Expr { value, alias },
    }
    rule alias -> Name { "as"? name:name => name }
    rule ordering -> Ordering {
        key:expr descending:descending nulls:nulls? => Ordering { key, descending, nulls },
    }
    rule descending -> bool { "asc"? => false, "desc" => true }
    rule nulls -> Nulls { "nulls" "first" => Nulls::First, "nulls" "last" => Nulls::Last }
    rule count -> u64 {
        n:NUMBER => n.parse().map_err(|_| "a count of rows is a whole number below 2^64")?,
    }

    rule joined -> Joined { first:table joins:join* => Joined { first, joins } }
    rule table -> Table {
        path:sep1<name, "."> alias:alias? => Table::Named { path, alias },
        query:subquery alias:alias => Table::Subquery { query: Box::new(query), alias },
        "(" joined:joined ")" => Table::Joined(Box::new(joined)),
    }
    rule join -> Join {
        "cross" "join" table:table => Join::Cross(table),
        kind:join_kind table:table "on" condition:expr => Join::On(kind, table, condition),
        kind:join_kind table:table "using" "(" columns:sep1<name, ","> ")" => {
            Join::Using(kind, table, columns)
        }
    }
    rule join_kind -> JoinKind {
        "inner"? "join" => JoinKind::Inner,
        "left" "outer"? "join" => JoinKind::Left,
        "right" "outer"? "join" => JoinKind::Right,
        "full" "outer"? "join" => JoinKind::Full,
    }

    // The operands of a test are `value`s, which have no `AND` outside brackets. That is what tells
    // the `AND` of `BETWEEN` from the logical one.
    rule expr -> Expr {
        a:expr "or" b:expr => a.binary(Operator::Or, b),
        a:expr "and" b:expr => a.binary(Operator::And, b),
        "not" operand:expr => Expr::Not(Box::new(operand)),
        a:value operator:comparison b:value => a.binary(operator, b),
        subject:value "is" not:"not"? "null" => subject.test(not.is_some(), Test::Null),
        subject:value not:"not"? test:test => subject.test(not.is_some(), test),
        value,
    }
    rule test -> Test {
        "between" low:value "and" high:value => Test::Between(low, high),
        "like" pattern:value => Test::Like(pattern),
        "in" "(" list:sep1<expr, ","> ")" => Test::InList(list),
        "in" query:subquery => Test::InQuery(Box::new(query)),
    }
    rule comparison -> Operator {
        "=" => Operator::Equal,
        "<>" | "!=" => Operator::NotEqual,
        "<" => Operator::Less,
        "<=" => Operator::LessEqual,
        ">" => Operator::Greater,
        ">=" => Operator::GreaterEqual,
    }

    rule value -> Expr {
        a:value "||" b:value => a.binary(Operator::Concat, b),
        a:value "+" b:value => a.binary(Operator::Add, b),
        a:value "-" b:value => a.binary(Operator::Subtract, b),
        a:value "*" b:value => a.binary(Operator::Multiply, b),
        a:value "/" b:value => a.binary(Operator::Divide, b),
        a:value "%" b:value => a.binary(Operator::Modulo, b),
        #[prec(SIGN)] "-" operand:value => Expr::Negate(Box::new(operand)),
        "(" expr ")",
        "null" => Expr::Null,
        "true" => Expr::Bool(true),
        "false" => Expr::Bool(false),
        n:NUMBER => n.parse::<f64>().map(|_| Expr::Number(n.into())).or(Err("malformed number"))?,
        text:STRING => Expr::String(unquote(text)),
        table:(name ".")? name:name => Expr::Column { table, name },
        function:name "(" arguments:arguments ")" => Expr::Call { function, arguments },
        query:subquery => Expr::Subquery(Box::new(query)),
        "exists" query:subquery => Expr::Exists(Box::new(query)),
        "case" subject:expr? branches:("when" expr "then" expr)+ otherwise:("else" expr)? "end" => {
            let subject = subject.map(Box::new);
            let otherwise = otherwise.map(Box::new);
            Expr::Case { subject, branches, otherwise }
        }
    }
    rule arguments -> Arguments {
        "*" => Arguments::Star,
        list:sep<expr, ","> => Arguments::List(Duplicates::All, list),
        duplicates:duplicates list:sep1<expr, ","> => Arguments::List(duplicates, list),
    }

    rule name -> Name {
        name:NAME => name.to_lowercase(),
        name:QUOTED => unquote(name),
    }
}

/// Inside quotes, two of them stand for one.
fn unquote(token: &str) -> String {
    let quote = &token[..1];
    token[1..token.len() - 1].replace(&quote.repeat(2), quote)
}
