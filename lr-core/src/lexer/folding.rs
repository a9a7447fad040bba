//! Case folding for classes, in time that does not grow with their width.
//!
//! The regex library folds a class one code point at a time, and `[\s\S]` has a million. Here only
//! the letters that have another case are looked at. What a class gains is written into it, and the
//! library is told to leave it alone: `(?i)[^a-c]` becomes `(?i)(?-i:[^[a-c]A-C])`.

use regex_syntax::ast::{
    Ast, ClassBracketed, ClassSet, ClassSetBinaryOpKind, ClassSetItem, ClassSetRange,
    ClassSetUnion, Flag, Flags, FlagsItem, FlagsItemKind, Group, GroupKind, Literal, LiteralKind,
};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// The limit on the letters that are folded for all classes of a lexicon.
const MAX_FOLDED: usize = 1_000_000;

#[derive(Default)]
pub(super) struct Folder {
    /// The characters that have another case, once they are needed.
    cased: Option<ClassUnicode>,
    folded: usize,
}

/// The flags that hold at some place of a regex.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub(super) ignore_case: bool,
    pub(super) unicode: bool,
}

impl Scope {
    fn set(&mut self, flags: &Flags) {
        self.ignore_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(self.ignore_case);
        self.unicode = flags.flag_state(Flag::Unicode).unwrap_or(self.unicode);
    }
}

impl Folder {
    /// Folds each class of `ast` that ignores case. The parser has limited how deeply it nests.
    pub(super) fn fold(&mut self, ast: &mut Ast, scope: &mut Scope) -> Result<(), String> {
        let span = *ast.span();
        let mut item = match ast {
            Ast::Flags(set) => {
                scope.set(&set.flags);
                return Ok(());
            }
            Ast::Group(group) => {
                let mut inner = *scope;
                group.flags().into_iter().for_each(|flags| inner.set(flags));
                return self.fold(&mut group.ast, &mut inner);
            }
            Ast::Repetition(repetition) => return self.fold(&mut repetition.ast, scope),
            Ast::Concat(all) => return all.asts.iter_mut().try_for_each(|it| self.fold(it, scope)),
            Ast::Alternation(all) => {
                return all.asts.iter_mut().try_for_each(|it| self.fold(it, scope));
            }
            _ if !(scope.ignore_case && scope.unicode) => return Ok(()),
            Ast::ClassBracketed(class) => ClassSetItem::Bracketed(class.clone()),
            Ast::ClassUnicode(class) => {
                bracketed(ClassSet::Item(ClassSetItem::Unicode((**class).clone())))
            }
            _ => return Ok(()),
        };
        self.item(&mut item)?;
        let items = [FlagsItemKind::Negation, FlagsItemKind::Flag(Flag::CaseInsensitive)];
        let items = items.map(|kind| FlagsItem { span, kind }).into();
        let kind = GroupKind::NonCapturing(Flags { span, items });
        *ast = Ast::group(Group { span, kind, ast: Box::new(alone(item)) });
        Ok(())
    }

    /// Adds the other cases to `set`, and gives its characters.
    fn close(&mut self, set: &mut ClassSet) -> Result<ClassUnicode, String> {
        let mut class = match set {
            ClassSet::Item(item) => self.item(item)?,
            ClassSet::BinaryOp(operation) => {
                let mut left = self.close(&mut operation.lhs)?;
                let right = self.close(&mut operation.rhs)?;
                match operation.kind {
                    ClassSetBinaryOpKind::Intersection => left.intersect(&right),
                    ClassSetBinaryOpKind::Difference => left.difference(&right),
                    ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
                }
                return Ok(left);
            }
        };
        let gained = self.other_cases(&class)?;
        let span = *set.span();
        let literal = |c| Literal { span, kind: LiteralKind::Verbatim, c };
        let mut items = vec![bracketed(set.clone())];
        for range in gained.ranges() {
            let [start, end] = [range.start(), range.end()].map(literal);
            items.push(ClassSetItem::Range(ClassSetRange { span, start, end }));
        }
        *set = ClassSet::union(ClassSetUnion { span, items });
        class.union(&gained);
        Ok(class)
    }

    /// The characters of `item`. What it negates is folded first.
    fn item(&mut self, item: &mut ClassSetItem) -> Result<ClassUnicode, String> {
        match item {
            ClassSetItem::Bracketed(inner) => {
                let mut class = self.close(&mut inner.kind)?;
                if inner.negated {
                    class.negate();
                }
                return Ok(class);
            }
            ClassSetItem::Union(union) => {
                let mut class = ClassUnicode::empty();
                for item in &mut union.items {
                    class.union(&self.item(item)?);
                }
                return Ok(class);
            }
            ClassSetItem::Ascii(class) if class.negated => class.negated = false,
            ClassSetItem::Unicode(class) if class.is_negated() => class.negated ^= true,
            // An unknown name is reported when the whole regex is translated.
            _ => return Ok(characters(Translator::new().translate("", &alone(item.clone())).ok())),
        }
        let kind = ClassSet::Item(item.clone());
        let negation = ClassBracketed { span: *item.span(), negated: true, kind };
        *item = ClassSetItem::Bracketed(Box::new(negation));
        self.item(item)
    }

    /// The other cases of the letters of `class` that it does not have.
    fn other_cases(&mut self, class: &ClassUnicode) -> Result<ClassUnicode, String> {
        let cased = || characters(regex_syntax::parse(r"\p{Changes_When_Casemapped}").ok());
        let mut outside = self.cased.get_or_insert_with(cased).clone();
        let mut inside = outside.clone();
        inside.intersect(class);
        outside.difference(class);
        if count(&outside) < count(&inside) {
            inside.intersect(&self.folded(outside)?);
        }
        let mut gained = self.folded(inside)?;
        gained.difference(class);
        Ok(gained)
    }

    fn folded(&mut self, mut letters: ClassUnicode) -> Result<ClassUnicode, String> {
        self.folded += count(&letters);
        if self.folded > MAX_FOLDED {
            return Err(format!(
                "this regex takes case folding past the limit of {MAX_FOLDED} letters\nhelp: \
                 ignore case only where it matters, as in `(?i:select)`"
            ));
        }
        letters.case_fold_simple();
        Ok(letters)
    }
}

fn count(class: &ClassUnicode) -> usize {
    class.ranges().iter().map(ClassUnicodeRange::len).sum()
}

fn bracketed(kind: ClassSet) -> ClassSetItem {
    ClassSetItem::Bracketed(Box::new(ClassBracketed { span: *kind.span(), negated: false, kind }))
}

fn alone(item: ClassSetItem) -> Ast {
    let span = *item.span();
    Ast::class_bracketed(ClassBracketed { span, negated: false, kind: ClassSet::Item(item) })
}

/// The characters of a translated class. One that has a single character has become a literal.
fn characters(hir: Option<Hir>) -> ClassUnicode {
    match hir.map(Hir::into_kind) {
        Some(HirKind::Class(Class::Unicode(class))) => class,
        Some(HirKind::Literal(literal)) => {
            let text = String::from_utf8_lossy(&literal.0);
            ClassUnicode::new(text.chars().map(|c| ClassUnicodeRange::new(c, c)))
        }
        _ => ClassUnicode::empty(),
    }
}
