//! Walks the tree. Closures share the variables that they see, and records are passed by reference.
//! Types are not checked, but for their number in a generic call.

use std::collections::HashMap;

use lr_grammar::Span;

use super::ast::*;
use super::machine::{Machine, Outcome, Stop, fail};
use super::value::*;

/// Calls `main`.
pub fn run<'a>(items: &'a [Item], exprs: &'a Exprs, machine: &mut Machine<'a>) -> Outcome<'a> {
    let mut interpreter = Interpreter { exprs, machine, items: HashMap::new(), depth: 0 };
    for item in items {
        let (Item::Function { name, .. } | Item::Struct { name, .. }) = item;
        if interpreter.items.insert(name.text, item).is_some() {
            return fail(name.span, format!("`{}` is declared twice", name.text));
        }
    }
    match interpreter.items.get("main") {
        Some(Item::Function { name, function, .. }) => {
            interpreter.call(Value::Closure(function, Scope::default()), Vec::new(), name.span)
        }
        _ => fail((0..0).into(), "there is no function `main`"),
    }
}

struct Interpreter<'a, 'm> {
    exprs: &'a Exprs<'a>,
    machine: &'m mut Machine<'a>,
    items: HashMap<&'a str, &'a Item<'a>>,
    depth: usize,
}

impl<'a> Interpreter<'a, '_> {
    fn eval(&mut self, id: ExprId, scope: Scope) -> Outcome<'a> {
        let (expr, span) = &self.exprs[id];
        self.machine.spend(1, self.depth, *span)?;
        self.depth += 1;
        let value = self.compute(expr, *span, scope);
        self.depth -= 1;
        value
    }

    fn compute(&mut self, expr: &'a Expr<'a>, span: Span, mut scope: Scope) -> Outcome<'a> {
        Ok(match *expr {
            Expr::Bool(value) => Value::Bool(value),
            Expr::Int(value) => Value::Int(value),
            Expr::Text(ref parts) => self.interpolate(parts, scope, span)?,
            Expr::Variable(name) => self.look_up(name, scope)?,
            Expr::Tuple(ref items) if items.len() == 1 => self.eval(items[0], scope)?,
            Expr::Tuple(ref items) => {
                let fields = self.all(items, scope)?.into_iter().map(|item| ("", item)).collect();
                self.machine.add(Record { name: "", fields })
            }
            Expr::Struct(name, ref fields) => self.construct(name, fields, scope)?,
            Expr::Lambda(ref function) => Value::Closure(function, scope),
            Expr::Field(..) | Expr::Index(..) => *self.place(expr, span, scope)?,
            Expr::Call(callee, ref arguments) => {
                let callee = self.eval(callee, scope)?;
                let arguments = self.all(arguments, scope)?;
                self.call(callee, arguments, span)?
            }
            Expr::GenericCall(name, ref types, ref arguments) => match self.items.get(name.text) {
                Some(Item::Function { generics, function, .. })
                    if generics.len() == types.len() =>
                {
                    let arguments = self.all(arguments, scope)?;
                    self.call(Value::Closure(function, Scope::default()), arguments, span)?
                }
                _ => fail(
                    span,
                    format!("no function `{}` takes {} type(s)", name.text, types.len()),
                )?,
            },
            Expr::Not(operand) => Value::Bool(!self.boolean(operand, scope)?),
            Expr::Negate(operand) => arithmetic(0, Operator::Subtract, self.int(operand, scope)?)
                .or_else(|message| fail(span, message))?,
            Expr::And(a, b) => Value::Bool(self.boolean(a, scope)? && self.boolean(b, scope)?),
            Expr::Or(a, b) => Value::Bool(self.boolean(a, scope)? || self.boolean(b, scope)?),
            Expr::Binary(a, operator, b) => match (self.eval(a, scope)?, self.eval(b, scope)?) {
                (Value::Int(a), Value::Int(b)) => {
                    arithmetic(a, operator, b).or_else(|message| fail(span, message))?
                }
                (a, b) if matches!(operator, Operator::Equal | Operator::NotEqual) => {
                    Value::Bool(self.machine.equal(a, b, span)? == (operator == Operator::Equal))
                }
                _ => fail(span, "this operator takes two numbers")?,
            },
            Expr::Assign(place, value) => {
                let value = self.eval(value, scope)?;
                let (place, span) = &self.exprs[place];
                *self.place(place, *span, scope)? = value;
                value
            }
            Expr::Block(ref statements, last) => {
                for statement in statements {
                    let (Statement::Let(_, value) | Statement::Expr(value)) = statement;
                    let value = self.eval(*value, scope)?;
                    if let Statement::Let(binding, _) = statement {
                        self.machine.bind(binding.name.text, value, &mut scope);
                    }
                }
                self.optional(last, scope)?
            }
            Expr::If(condition, then, otherwise) => {
                let branch = if self.boolean(condition, scope)? { Some(then) } else { otherwise };
                self.optional(branch, scope)?
            }
            Expr::While(condition, body) => {
                while self.boolean(condition, scope)? {
                    self.eval(body, scope)?;
                }
                Value::Nothing
            }
            Expr::Match(subject, ref arms) => {
                let value = self.eval(subject, scope)?;
                for arm in arms {
                    let mut scope = scope;
                    if self.fits(&arm.pattern, value, &mut scope, span)?
                        && arm.guard.map_or(Ok(true), |guard| self.boolean(guard, scope))?
                    {
                        return self.eval(arm.body, scope);
                    }
                }
                fail(self.exprs[subject].1, "no arm matches this value")?
            }
            Expr::Return(value) => return Err(Stop::Return(self.optional(value, scope)?)),
        })
    }

    fn all(&mut self, ids: &[ExprId], scope: Scope) -> Outcome<'a, Vec<Value<'a>>> {
        ids.iter().map(|&id| self.eval(id, scope)).collect()
    }

    fn interpolate(&mut self, parts: &[Part], scope: Scope, span: Span) -> Outcome<'a> {
        let mut text = String::new();
        for &part in parts {
            match part {
                Part::Text(written) => {
                    self.machine.spend(written.len(), self.depth, span)?;
                    text += written;
                }
                Part::Value(id) => {
                    let value = self.eval(id, scope)?;
                    text += &self.machine.show(value, self.depth, span)?;
                }
            }
        }
        Ok(self.machine.add_text(text))
    }

    fn optional(&mut self, id: Option<ExprId>, scope: Scope) -> Outcome<'a> {
        id.map_or(Ok(Value::Nothing), |id| self.eval(id, scope))
    }

    fn boolean(&mut self, id: ExprId, scope: Scope) -> Outcome<'a, bool> {
        let Value::Bool(value) = self.eval(id, scope)? else {
            return fail(self.exprs[id].1, "expected a boolean");
        };
        Ok(value)
    }

    fn int(&mut self, id: ExprId, scope: Scope) -> Outcome<'a, i64> {
        match self.eval(id, scope)? {
            Value::Int(value) => Ok(value),
            _ => fail(self.exprs[id].1, "expected a number"),
        }
    }

    fn look_up(&mut self, name: Name, scope: Scope) -> Outcome<'a> {
        match (self.machine.variable(name.text, scope), self.items.get(name.text)) {
            (Some(value), _) => Ok(*value),
            (_, Some(Item::Function { function, .. })) => {
                Ok(Value::Closure(function, Scope::default()))
            }
            _ if name.text == "print" => Ok(Value::Print),
            _ => fail(name.span, format!("`{}` has no value", name.text)),
        }
    }

    fn place(&mut self, expr: &Expr, span: Span, scope: Scope) -> Outcome<'a, &mut Value<'a>> {
        let (place, missing) = match *expr {
            Expr::Variable(name) => (self.machine.variable(name.text, scope), "variable"),
            Expr::Field(owner, name) => {
                let owner = self.eval(owner, scope)?;
                let mut fields = self.machine.record(owner).into_iter().flat_map(|r| &mut r.fields);
                (fields.find(|field| field.0 == name.text).map(|field| &mut field.1), "field")
            }
            Expr::Index(owner, index) => {
                let owner = self.eval(owner, scope)?;
                let index = usize::try_from(self.int(index, scope)?).ok();
                let item = self.machine.record(owner).and_then(|r| r.fields.get_mut(index?));
                (item.map(|item| &mut item.1), "item")
            }
            _ => return fail(span, "this cannot be assigned to"),
        };
        place.map_or_else(|| fail(span, format!("there is no such {missing}")), Ok)
    }

    fn call(&mut self, callee: Value<'a>, arguments: Vec<Value<'a>>, span: Span) -> Outcome<'a> {
        match (callee, &arguments[..]) {
            (Value::Closure(function, mut scope), _)
                if function.parameters.len() == arguments.len() =>
            {
                for (parameter, value) in function.parameters.iter().zip(arguments) {
                    self.machine.bind(parameter.name.text, value, &mut scope);
                }
                match self.eval(function.body, scope) {
                    Err(Stop::Return(value)) => Ok(value),
                    outcome => outcome,
                }
            }
            (Value::Print, &[value]) => {
                self.machine.print(value, self.depth, span)?;
                self.machine.output += "\n";
                Ok(Value::Nothing)
            }
            _ => fail(span, format!("expected a function of {} argument(s)", arguments.len())),
        }
    }

    fn construct(
        &mut self,
        name: Name<'a>,
        given: &[(Name, Option<ExprId>)],
        scope: Scope,
    ) -> Outcome<'a> {
        let declared = self.declared_fields(name)?;
        let mut values = HashMap::new();
        for &(field, value) in given {
            let value = match value {
                Some(value) => self.eval(value, scope)?,
                None => self.look_up(field, scope)?,
            };
            self.machine.spend(declared.len(), self.depth, field.span)?;
            let known = declared.iter().any(|known| known.name.text == field.text);
            if !known || values.insert(field.text, value).is_some() {
                return fail(field.span, "this field is unknown, or given twice");
            }
        }
        let fields = declared.iter().map(|field| match values.get(field.name.text) {
            Some(&value) => Ok((field.name.text, value)),
            None => fail(name.span, format!("the field `{}` is missing", field.name.text)),
        });
        let fields = fields.collect::<Result<_, _>>()?;
        Ok(self.machine.add(Record { name: name.text, fields }))
    }

    fn declared_fields(&self, name: Name) -> Outcome<'a, &'a [Binding<'a>]> {
        match self.items.get(name.text) {
            Some(Item::Struct { fields, .. }) => Ok(fields),
            _ => fail(name.span, format!("there is no struct `{}`", name.text)),
        }
    }

    /// Binds the pattern's variables in `scope`.
    fn fits(
        &mut self,
        pattern: &Pattern<'a>,
        value: Value<'a>,
        scope: &mut Scope,
        span: Span,
    ) -> Outcome<'a, bool> {
        let mut pairs = vec![(pattern, value)];
        while let Some((pattern, value)) = pairs.pop() {
            self.machine.spend(1, self.depth, span)?;
            let (name, parts) = match pattern {
                Pattern::Int(a) if matches!(value, Value::Int(b) if *a == b) => continue,
                Pattern::Int(_) => return Ok(false),
                Pattern::Variable(name) => {
                    self.machine.bind(name.text, value, scope);
                    continue;
                }
                Pattern::Tuple(parts) => ("", parts),
                Pattern::Struct(name, parts) => {
                    self.declared_fields(*name).map(|_| (name.text, parts))?
                }
            };
            match self.machine.record(value) {
                Some(record) if (record.name, record.fields.len()) == (name, parts.len()) => {
                    pairs.extend(parts.iter().zip(record.fields.iter().map(|field| field.1)));
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }
}
