//! Programs that both grammars take.

use fastrand::Rng;

const SEED: u64 = 1;
const NAMES: &[&str] =
    &["i", "n", "x", "key", "node", "left", "count", "total", "items", "index", "result", "limit"];
const FUNCTIONS: &[&str] = &["len", "map", "push", "fold", "insert", "lookup", "distance", "print"];
const TYPES: &[&str] = &["T", "Int", "Int", "Bool", "Point", "Vec<Int>", "Map<Key, Vec<T>>"];
const STRUCTS: &[&str] = &["Point", "Node", "Entry", "Range"];
const COMPARISONS: &[&str] = &["<", "<", "<", "==", "==", "!=", ">", "<=", ">="];
const OPERATORS: &[&str] = &["+", "+", "-", "*", "/", "%"];

pub fn nested_calls(depth: usize) -> String {
    format!("fn main() {{ {}x{} }}", "f<T>(".repeat(depth), ")".repeat(depth))
}

pub fn comparisons(terms: usize) -> String {
    format!("fn main() {{ {} }}", vec!["a"; terms].join(" < "))
}

/// Seeded random functions and structs, of at least this many bytes.
pub fn programs(bytes: usize) -> String {
    let mut writer = Writer(Rng::with_seed(SEED));
    let mut text = String::new();
    while text.len() < bytes {
        text += &writer.item();
    }
    text
}

/// Each `depth` is how many more levels may nest.
struct Writer(Rng);

impl Writer {
    fn pick(&mut self, words: &[&'static str]) -> &'static str {
        words[self.0.u32(..words.len() as u32) as usize]
    }

    /// One to three parts.
    fn list(&mut self, part: impl Fn(&mut Self) -> String) -> String {
        let count = [1, 1, 2, 2, 3][usize::from(self.0.u8(..5))];
        (0..count).map(|_| part(self)).collect::<Vec<_>>().join(", ")
    }

    fn typed_name(&mut self) -> String {
        format!("{}: {}", self.pick(NAMES), self.pick(TYPES))
    }

    fn item(&mut self) -> String {
        let names = self.list(Self::typed_name);
        if self.0.u8(..8) == 0 {
            return format!("struct {} {{ {names} }}\n\n", self.pick(STRUCTS));
        }
        let name = self.pick(FUNCTIONS);
        format!("fn {name}({names}) -> {} {}\n\n", self.pick(TYPES), self.block(2, ""))
    }

    fn block(&mut self, depth: u8, outer: &str) -> String {
        let indent = format!("{outer}    ");
        let mut text = "{\n".to_owned();
        for _ in 0..self.0.u8(depth..=2 * depth + 1) {
            text += &format!("{indent}{};\n", self.statement(depth, &indent));
        }
        format!("{text}{indent}{}\n{outer}}}", self.expr(2))
    }

    fn statement(&mut self, depth: u8, indent: &str) -> String {
        let name = self.pick(NAMES);
        match self.0.u8(..if depth == 0 { 14 } else { 20 }) {
            0..6 => format!("let {name} = {}", self.expr(2)),
            6 => format!("let {} = {}", self.typed_name(), self.expr(2)),
            7..10 => format!("{name} = {}", self.expr(2)),
            10..13 => self.call(2),
            13 => format!("return {}", self.expr(1)),
            14..16 => format!("if {} {}", self.condition(), self.block(depth - 1, indent)),
            16..18 => {
                let [then, otherwise] = [(); 2].map(|()| self.block(depth - 1, indent));
                format!("if {} {then} else {otherwise}", self.condition())
            }
            18 => format!("while {} {}", self.condition(), self.block(depth - 1, indent)),
            _ => {
                let guarded = format!("Point(x, y) if {}", self.condition());
                let arms = ["0", &guarded, "_"]
                    .map(|pattern| format!("{indent}    {pattern} => {},\n", self.expr(1)));
                format!("match {name} {{\n{}{indent}}}", arms.concat())
            }
        }
    }

    fn condition(&mut self) -> String {
        match self.0.u8(..10) {
            0 => self.pick(NAMES).to_owned(),
            1 => format!("!{}", self.call(1)),
            2 => format!("{} && {}", self.comparison(), self.comparison()),
            _ => self.comparison(),
        }
    }

    fn comparison(&mut self) -> String {
        format!("{} {} {}", self.operand(), self.pick(COMPARISONS), self.operand())
    }

    /// One in six is generic.
    fn call(&mut self, depth: u8) -> String {
        let arguments = self.list(|writer| writer.expr(depth - 1));
        let name = self.pick(FUNCTIONS);
        match self.0.u8(..6) {
            0 => format!("{name}<{}>({arguments})", self.pick(TYPES)),
            1 => format!("{}.{name}({arguments})", self.pick(NAMES)),
            _ => format!("{name}({arguments})"),
        }
    }

    fn expr(&mut self, depth: u8) -> String {
        if depth == 0 {
            return self.operand();
        }
        let inner = |writer: &mut Self| writer.expr(depth - 1);
        match self.0.u8(..20) {
            0..6 => self.operand(),
            6..10 => format!("{} {} {}", self.operand(), self.pick(OPERATORS), inner(self)),
            10..15 => self.call(depth),
            15 => self.comparison(),
            16 => format!("({} + {}) * {}", self.operand(), inner(self), self.operand()),
            17 => format!("({}, {})", inner(self), inner(self)),
            18 => {
                let parameters = self.list(|writer| match writer.0.u8(..5) {
                    0 => writer.typed_name(),
                    _ => writer.pick(NAMES).to_owned(),
                });
                format!("({parameters}) => {}", inner(self))
            }
            _ => {
                let fields = self.list(|writer| match writer.0.u8(..4) {
                    0 => writer.pick(NAMES).to_owned(),
                    _ => format!("{}: {}", writer.pick(NAMES), inner(writer)),
                });
                format!("{} {{ {fields} }}", self.pick(STRUCTS))
            }
        }
    }

    fn operand(&mut self) -> String {
        match self.0.u8(..10) {
            0..6 => self.pick(NAMES).to_owned(),
            6..8 => self.0.u8(..100).to_string(),
            8 => format!("{}.{}", self.pick(NAMES), self.pick(NAMES)),
            _ => format!("{}[{}]", self.pick(NAMES), self.pick(NAMES)),
        }
    }
}
