//! The syntax tree. Expressions live in one `Vec` and name each other by index, so that dropping
//! `1 + 1 + 1 + …` does not recurse, however long it is.

use lr_grammar::Span;

#[derive(PartialEq)]
pub enum Item<'a> {
    Function { name: Name<'a>, generics: Vec<Name<'a>>, function: Function<'a> },
    Struct { name: Name<'a>, generics: Vec<Name<'a>>, fields: Vec<Binding<'a>> },
}

#[derive(Clone, Copy, PartialEq)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

#[derive(PartialEq)]
pub struct Function<'a> {
    pub parameters: Vec<Binding<'a>>,
    pub result: Option<Type<'a>>,
    pub body: ExprId,
}

/// `x` or `x: Int`.
#[derive(PartialEq)]
pub struct Binding<'a> {
    pub name: Name<'a>,
    pub ty: Option<Type<'a>>,
}

#[derive(PartialEq)]
pub struct Type<'a> {
    pub name: Name<'a>,
    pub arguments: Vec<Type<'a>>,
}

#[derive(PartialEq)]
pub enum Statement<'a> {
    Let(Binding<'a>, ExprId),
    Expr(ExprId),
}

#[derive(PartialEq)]
pub enum Expr<'a> {
    Bool(bool),
    Int(i64),
    Text(Vec<Part<'a>>),
    Variable(Name<'a>),
    /// With one item, only parentheses.
    Tuple(Vec<ExprId>),
    /// A field without a value takes the variable of its name.
    Struct(Name<'a>, Vec<(Name<'a>, Option<ExprId>)>),
    Lambda(Box<Function<'a>>),
    Field(ExprId, Name<'a>),
    Index(ExprId, ExprId),
    Call(ExprId, Vec<ExprId>),
    GenericCall(Name<'a>, Vec<Type<'a>>, Vec<ExprId>),
    Not(ExprId),
    Negate(ExprId),
    And(ExprId, ExprId),
    Or(ExprId, ExprId),
    Binary(ExprId, Operator, ExprId),
    Assign(ExprId, ExprId),
    Block(Vec<Statement<'a>>, Option<ExprId>),
    If(ExprId, ExprId, Option<ExprId>),
    While(ExprId, ExprId),
    Match(ExprId, Vec<Arm<'a>>),
    Return(Option<ExprId>),
}

/// A piece of a string.
#[derive(Clone, Copy, PartialEq)]
pub enum Part<'a> {
    Text(&'a str),
    /// `${value}`
    Value(ExprId),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(PartialEq)]
pub struct Arm<'a> {
    pub pattern: Pattern<'a>,
    pub guard: Option<ExprId>,
    pub body: ExprId,
}

#[derive(PartialEq)]
pub enum Pattern<'a> {
    Int(i64),
    Variable(Name<'a>),
    Tuple(Vec<Pattern<'a>>),
    /// `Point(x, y)`: the fields in the order of their declaration.
    Struct(Name<'a>, Vec<Pattern<'a>>),
}

#[derive(Clone, Copy, PartialEq)]
pub struct ExprId(usize);

#[derive(Default, PartialEq)]
pub struct Exprs<'a>(pub Vec<(Expr<'a>, Span)>);

impl<'a> Exprs<'a> {
    pub fn add(&mut self, expr: Expr<'a>, span: Span) -> ExprId {
        self.0.push((expr, span));
        ExprId(self.0.len() - 1)
    }
}

impl<'a> std::ops::Index<ExprId> for Exprs<'a> {
    type Output = (Expr<'a>, Span);

    fn index(&self, id: ExprId) -> &Self::Output {
        &self.0[id.0]
    }
}
