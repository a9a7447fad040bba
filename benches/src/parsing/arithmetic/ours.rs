//! Arithmetic with `grammar!`.

use lr_grammar::grammar;

use super::actions::{assign, divide, number, variable};

grammar! {
    pub parser Arithmetic;

    skip r"[ \t\r\n]+";
    token NAME = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token NUMBER = r"[0-9]+";

    pub rule program -> i64 {
        () => 0,
        total:program name:NAME "=" value:expression ";" => assign(total, name, value),
    }

    rule expression -> i64 {
        a:expression "^" b:sum => a ^ b,
        sum,
    }

    rule sum -> i64 {
        a:sum "+" b:product => a.wrapping_add(b),
        a:sum "-" b:product => a.wrapping_sub(b),
        product,
    }

    rule product -> i64 {
        a:product "*" b:operand => a.wrapping_mul(b),
        a:product "/" b:operand => divide(a, b),
        operand,
    }

    rule operand -> i64 {
        digits:NUMBER => number(digits),
        name:NAME => variable(name),
        "-" a:operand => a.wrapping_neg(),
        "(" expression ")",
    }
}

pub fn parse(text: &str) -> crate::Result<i64> {
    Ok(Arithmetic::program().parse(text)?)
}
