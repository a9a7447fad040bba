//! Values, and the operators on numbers. A value names what it holds by an index, so closures and
//! structs may form chains and cycles, and dropping them does not recurse.

use super::ast::{Function, Operator};

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Nothing,
    Bool(bool),
    Int(i64),
    Text(TextId),
    Record(RecordId),
    Closure(&'a Function<'a>, Scope),
    Print,
}

#[derive(Clone, Copy)]
pub struct TextId(pub usize);

#[derive(Clone, Copy)]
pub struct RecordId(pub usize);

/// A struct, or a tuple, whose name and field names are empty.
pub struct Record<'a> {
    pub name: &'a str,
    pub fields: Vec<(&'a str, Value<'a>)>,
}

/// The index of the newest variable in sight, which leads to the others.
#[derive(Clone, Copy, Default)]
pub struct Scope(pub Option<usize>);

pub struct Variable<'a> {
    pub name: &'a str,
    pub value: Value<'a>,
    pub outer: Scope,
}

pub fn arithmetic<'a>(a: i64, operator: Operator, b: i64) -> Result<Value<'a>, &'static str> {
    let checked = |n: Option<i64>| n.map(Value::Int).ok_or("the result does not fit in 64 bits");
    match operator {
        Operator::Equal => Ok(Value::Bool(a == b)),
        Operator::NotEqual => Ok(Value::Bool(a != b)),
        Operator::Less => Ok(Value::Bool(a < b)),
        Operator::LessEqual => Ok(Value::Bool(a <= b)),
        Operator::Greater => Ok(Value::Bool(a > b)),
        Operator::GreaterEqual => Ok(Value::Bool(a >= b)),
        Operator::Add => checked(a.checked_add(b)),
        Operator::Subtract => checked(a.checked_sub(b)),
        Operator::Multiply => checked(a.checked_mul(b)),
        Operator::Divide | Operator::Remainder if b == 0 => Err("division by zero"),
        Operator::Divide => checked(a.checked_div(b)),
        Operator::Remainder => checked(a.checked_rem(b)),
    }
}
