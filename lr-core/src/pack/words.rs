//! What messages call a rule: its `#[name]`, or else words that are made from its name.
//!
//! ```text
//! expr          an expression
//! field_list    a field list
//! TypeArgs      type arguments
//! e             nothing, so messages tell what it begins with
//! ```

use crate::grammar::{Grammar, Role, Rule, Sets};
use crate::{ProductionId, RuleId, Symbol};

/// Names for a whole input. "Expected a file" would tell nothing.
const WHOLE_INPUTS: [&str; 11] = [
    "all", "file", "input", "main", "module", "program", "root", "script", "source", "start", "top",
];

/// The words that are made for a rule. It gets none if what it begins with tells more.
pub(super) fn made_for(grammar: &Grammar, sets: &Sets, id: RuleId) -> Option<String> {
    let Rule { name, role, productions, .. } = &grammar.rules[id];
    if *role != Role::Written || sets.nullable[id] {
        return None;
    }
    let words = words(name)?;
    let is_plural = is_plural(&words);
    let begins_with_rule =
        |&id: &ProductionId| matches!(grammar.productions[id].symbols[..], [Symbol::Rule(_), ..]);
    if (is_plural || WHOLE_INPUTS.contains(&words.as_str()))
        && productions.iter().all(begins_with_rule)
    {
        return None;
    }
    Some(if is_plural { words } else { format!("{} {words}", article(&words)) })
}

/// A name in lower case, with spaces and without abbreviations. One like `e`, `$@1` or `list<T>`
/// has no words.
fn words(name: &str) -> Option<String> {
    let mut spaced = String::new();
    let mut after_lower_case = false;
    for character in name.trim_start_matches("r#").chars() {
        match character {
            '_' | '-' | '.' | '0'..='9' => spaced.push(' '),
            _ if !character.is_alphabetic() => return None,
            _ if after_lower_case && character.is_uppercase() => {
                spaced.push(' ');
                spaced.extend(character.to_lowercase());
            }
            _ => spaced.extend(character.to_lowercase()),
        }
        after_lower_case = character.is_lowercase();
    }
    let mut words = String::new();
    for word in spaced.split_ascii_whitespace() {
        words += if words.is_empty() { "" } else { " " };
        match (in_full(word), word.strip_suffix('s').and_then(in_full)) {
            (Some(full), _) => words += full,
            (None, Some(singular)) => words.extend([singular, "s"]),
            (None, None) => words += word,
        }
    }
    Some(words).filter(|words| words.len() > 2)
}

fn in_full(abbreviation: &str) -> Option<&'static str> {
    Some(match abbreviation {
        "arg" => "argument",
        "assign" => "assignment",
        "attr" | "attrib" => "attribute",
        "binop" => "binary operator",
        "cmd" => "command",
        "cmp" => "comparison",
        "cond" => "condition",
        "const" => "constant",
        "decl" => "declaration",
        "def" => "definition",
        "elem" => "element",
        "exp" | "expr" => "expression",
        "fn" | "func" => "function",
        "id" | "ident" => "identifier",
        "lit" => "literal",
        "num" => "number",
        "op" => "operator",
        "param" => "parameter",
        "pat" => "pattern",
        "prog" => "program",
        "stat" | "stm" | "stmt" => "statement",
        "str" => "string",
        "ty" | "typ" => "type",
        "unop" => "unary operator",
        "val" => "value",
        "var" => "variable",
        _ => return None,
    })
}

fn is_plural(words: &str) -> bool {
    words.ends_with('s') && !["ss", "us", "is", "alias"].iter().any(|end| words.ends_with(end))
}

fn article(words: &str) -> &'static str {
    let sounds_like_consonant = ["una", "uni", "us", "one"].iter().any(|it| words.starts_with(it));
    if words.starts_with(['a', 'e', 'i', 'o', 'u']) && !sounds_like_consonant { "an" } else { "a" }
}
