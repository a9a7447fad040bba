//! A small language in the style of Rust and Kotlin. Its rules are written as one would explain
//! them, and four forks make the choices that one token of look-ahead cannot.

use lr_grammar::{Scan, grammar};

use super::ast::*;

grammar! {
    pub parser Modern(exprs: &mut Exprs<'input>);

    // For the formatter and the language server, as are `#[node]` and `#[transparent]`.
    pub kinds Kind;

    skip r"\s+";
    skip COMMENT = r"//.*" "/*" with nested_comment;
    #[name = "a name"]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[name = "a number"]
    token INT = r"[0-9]+";

    // A line end counts only where a statement can end.
    indentation { newline NL; }
    soft NL;

    // Every "{" enters a mode, so that the "}" of a block does not end an interpolation.
    #[push(main)] token "{";
    #[pop] token "}";
    #[push(string)] token "\"";
    mode string {
        token TEXT = r#"[^"$\\]+|\$"#;
        token ESCAPE = r#"\\["$\\n]"#;
        #[push(main)] token "${";
        #[pop] token "\"";
    }

    precedence {
        right "return" "=>" "=";
        left "||";
        left "&&";
        left "==" "!=" "<" "<=" ">" ">=";
        left "+" "-";
        left "*" "/" "%";
        right "!";
        left "." "(" "[";
    }

    pub rule file -> Vec<Item<'input>> { item* }

    rule item -> Item<'input> {
        #[node(Function)]
        "fn" name:name generics:angled<name>? "(" parameters:commas<binding> ")"
        result:("->" ty)? body:stored<block> => {
            let function = Function { parameters, result, body };
            Item::Function { name, generics: generics.unwrap_or_default(), function }
        }
        #[node(Struct)]
        "struct" name:name generics:angled<name>? "{" fields:commas<binding> "}" => {
            Item::Struct { name, generics: generics.unwrap_or_default(), fields }
        }
    }
    rule binding -> Binding<'input> {
        // `(a, b) => a` or `(a, b)`
        #[fork(reduce, ",", ")")]
        name:name ty:(":" ty)? => Binding { name, ty },
    }
    rule ty -> Type<'input> {
        name:name arguments:angled<ty>? => Type { name, arguments: arguments.unwrap_or_default() },
    }

    rule block -> Expr<'input> {
        "{" all:statement* last:(expr NL?)? "}" => Expr::Block(all, last.map(|(value, _)| value)),
    }
    rule statement -> Statement<'input> {
        "let" binding:binding "=" value:expr (";" | NL) => Statement::Let(binding, value),
        // Only a semicolon drops the value of a block's last line.
        #[prefer(shift, "}")]
        value:expr (";" | NL) => Statement::Expr(value),
    }

    #[transparent]
    rule expr -> ExprId { stored<operation> }
    rule operation -> Expr<'input> {
        "true" => Expr::Bool(true),
        "false" => Expr::Bool(false),
        digits:INT => Expr::Int(digits.parse()?),
        #[node(String)]
        "\"" parts:part* "\"" => Expr::Text(parts),
        // `f<T>(x)` or `a < b`
        #[fork(shift, "<")]
        // `if a { b }` or `Point { x }`
        #[fork(reduce, "{")]
        #[node(Variable)]
        name:name => Expr::Variable(name),
        #[node(GenericCall)]
        name:name types:angled<ty> "(" all:commas<expr> ")" => Expr::GenericCall(name, types, all),
        #[node(StructLiteral)]
        name:name "{" fields:commas<(name (":" expr)?)> "}" => Expr::Struct(name, fields),
        "(" items:sep1<expr, ","> ")" => Expr::Tuple(items),
        "(" parameters:sep<binding, ","> ")" "=>" body:expr => {
            Expr::Lambda(Box::new(Function { parameters, result: None, body }))
        }
        #[node(Field)]
        owner:expr "." field:name => Expr::Field(owner, field),
        #[node(Call)]
        callee:expr "(" arguments:commas<expr> ")" => Expr::Call(callee, arguments),
        tuple:expr "[" index:expr "]" => Expr::Index(tuple, index),
        #[node(Unary)]
        "!" operand:expr => Expr::Not(operand),
        #[node(Unary)]
        #[prec("!")] "-" operand:expr => Expr::Negate(operand),
        #[node(Binary)]
        a:expr operator:operator b:expr => Expr::Binary(a, operator, b),
        #[node(Binary)]
        a:expr "&&" b:expr => Expr::And(a, b),
        #[node(Binary)]
        a:expr "||" b:expr => Expr::Or(a, b),
        #[node(Binary)]
        place:expr "=" value:expr => Expr::Assign(place, value),
        block,
        conditional,
        "while" condition:expr body:stored<block> => Expr::While(condition, body),
        #[node(Match)]
        "match" value:expr "{" arms:commas<arm> "}" => Expr::Match(value, arms),
        // `return { a }` or `if a || return { b }`
        #[fork(shift, "{")]
        "return" value:expr? => Expr::Return(value),
    }
    rule conditional -> Expr<'input> {
        "if" condition:expr then:stored<block> otherwise:("else" stored<(block | conditional)>)? => {
            Expr::If(condition, then, otherwise)
        }
    }
    #[inline]
    rule operator -> Operator {
        "==" => Operator::Equal,
        "!=" => Operator::NotEqual,
        "<" => Operator::Less,
        "<=" => Operator::LessEqual,
        ">" => Operator::Greater,
        ">=" => Operator::GreaterEqual,
        "+" => Operator::Add,
        "-" => Operator::Subtract,
        "*" => Operator::Multiply,
        "/" => Operator::Divide,
        "%" => Operator::Remainder,
    }

    rule part -> Part<'input> {
        text:TEXT => Part::Text(text),
        escape:ESCAPE => Part::Text(if escape == r"\n" { "\n" } else { &escape[1..] }),
        "${" value:expr "}" => Part::Value(value),
    }

    rule arm -> Arm<'input> {
        pattern:pattern guard:("if" expr)? "=>" body:expr => Arm { pattern, guard, body },
    }
    rule pattern -> Pattern<'input> {
        digits:INT => Pattern::Int(digits.parse()?),
        name:name => Pattern::Variable(name),
        "(" mut items:sep1<pattern, ","> ")" => {
            if items.len() == 1 { items.remove(0) } else { Pattern::Tuple(items) }
        }
        name:name "(" fields:commas<pattern> ")" => Pattern::Struct(name, fields),
    }

    rule name -> Name<'input> { text:NAME => Name { text, span: span!() } }
    /// Stores an expression with its span, for the errors of the interpreter.
    #[transparent]
    rule stored<E> -> ExprId { expr:E => exprs.add(expr, span!()) }
    #[transparent]
    rule commas<T> -> Vec<T> { sep_trailing<T, ","> }
    rule angled<T> -> Vec<T> { "<" sep1<T, ","> ">" }
}

/// Reads on to the `*/` that matches the opener.
pub fn nested_comment(_opener: &str, rest: &str) -> Scan {
    let mut depth = 1;
    let mut at = 0;
    while depth > 0 {
        (depth, at) = match rest.as_bytes()[at..] {
            [b'/', b'*', ..] => (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth - 1, at + 2),
            [_, ..] => (depth, at + 1),
            [] => return Scan::Incomplete,
        };
    }
    Scan::Take(at)
}
