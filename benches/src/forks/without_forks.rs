//! The language of `examples/modern` with no fork, to the same tree. Three tricks take their place.
//!
//! - Expressions are one rule with a parameter, used twice. So a struct literal, a lambda or a
//!   `return` needs brackets after `if`, `while` and `match`, and in a guard.
//! - The lexer tells the two `<` apart. So that of a comparison needs white space after it, and that
//!   of a list of types must have none.
//! - The parameters of a lambda are read as expressions, and turned into names at the `=>`. That
//!   changes only which error bad input gets.

use lr_grammar::grammar;

use super::modern::ast::*;
use super::modern::parser::nested_comment;

grammar! {
    pub parser WithoutForks(exprs: &mut Exprs<'input>);

    skip r"\s+" r"//.*" "/*" with nested_comment;
    #[name = "a name"]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[name = "a number"]
    token INT = r"[0-9]+";
    token LESS = r"<\s";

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
        right "return" LAMBDA "=";
        left "||";
        left "&&";
        left "==" "!=" LESS "<=" ">" ">=";
        left "+" "-";
        left "*" "/" "%";
        right "!";
        left "." "(" "[";
    }

    pub rule file -> Vec<Item<'input>> { item* }

    rule item -> Item<'input> {
        "fn" name:name generics:angled<name>? "(" parameters:commas<binding> ")"
        result:("->" ty)? body:stored<block> => {
            let function = Function { parameters, result, body };
            Item::Function { name, generics: generics.unwrap_or_default(), function }
        }
        "struct" name:name generics:angled<name>? "{" fields:commas<binding> "}" => {
            Item::Struct { name, generics: generics.unwrap_or_default(), fields }
        }
    }
    rule binding -> Binding<'input> {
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

    rule expr -> ExprId { stored<operation<expr>>, stored<not_in_condition> }
    rule condition -> ExprId { stored<operation<condition>> }
    rule operation<E> -> Expr<'input> {
        "true" => Expr::Bool(true),
        "false" => Expr::Bool(false),
        digits:INT => Expr::Int(digits.parse()?),
        "\"" parts:part* "\"" => Expr::Text(parts),
        name:name => Expr::Variable(name),
        name:name types:angled<ty> "(" all:commas<expr> ")" => Expr::GenericCall(name, types, all),
        "(" items:sep1<expr, ","> ")" => Expr::Tuple(items),
        owner:E "." field:name => Expr::Field(owner, field),
        callee:E "(" arguments:commas<expr> ")" => Expr::Call(callee, arguments),
        tuple:E "[" index:expr "]" => Expr::Index(tuple, index),
        "!" operand:E => Expr::Not(operand),
        #[prec("!")] "-" operand:E => Expr::Negate(operand),
        a:E operator:operator b:E => Expr::Binary(a, operator, b),
        a:E "&&" b:E => Expr::And(a, b),
        a:E "||" b:E => Expr::Or(a, b),
        place:E "=" value:E => Expr::Assign(place, value),
        block,
        conditional,
        "while" condition:condition body:stored<block> => Expr::While(condition, body),
        "match" value:condition "{" arms:commas<arm> "}" => Expr::Match(value, arms),
    }
    rule not_in_condition -> Expr<'input> {
        name:name "{" fields:commas<(name (":" expr)?)> "}" => Expr::Struct(name, fields),
        #[prec(LAMBDA)] parameters:parameters body:expr => {
            Expr::Lambda(Box::new(Function { parameters, result: None, body }))
        }
        "return" value:expr? => Expr::Return(value),
    }
    rule parameters -> Vec<Binding<'input>> {
        "(" ")" "=>" => Vec::new(),
        "(" names:sep1<expr, ","> ")" "=>" => take_names(exprs, names.len())?,
        "(" names:sep1<expr, ","> ":" ty:ty rest:("," binding)* ")" "=>" => {
            let mut all = take_names(exprs, names.len())?;
            all[names.len() - 1].ty = Some(ty);
            all.extend(rest);
            all
        }
    }
    rule conditional -> Expr<'input> {
        "if" condition:condition then:stored<block>
        otherwise:("else" stored<(block | conditional)>)? => {
            Expr::If(condition, then, otherwise)
        }
    }
    #[inline]
    rule operator -> Operator {
        "==" => Operator::Equal,
        "!=" => Operator::NotEqual,
        LESS => Operator::Less,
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
        pattern:pattern guard:("if" condition)? "=>" body:expr => Arm { pattern, guard, body },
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
    rule stored<E> -> ExprId { expr:E => exprs.add(expr, span!()) }
    rule commas<T> -> Vec<T> { sep_trailing<T, ","> }
    rule angled<T> -> Vec<T> { "<" sep1<T, ","> ">" }
}

/// Takes back the last `count` expressions, which have turned out to be parameters.
fn take_names<'a>(exprs: &mut Exprs<'a>, count: usize) -> Result<Vec<Binding<'a>>, &'static str> {
    let last = exprs.0.drain(exprs.0.len() - count..);
    last.map(|(expr, _)| match expr {
        Expr::Variable(name) => Ok(Binding { name, ty: None }),
        _ => Err("a parameter must be a name"),
    })
    .collect()
}
