//! A grammar as a file for Bison.

use lr_core::grammar::{Grammar, Production, START, Token};
use lr_core::{
    Algorithm, ConflictCounts, Definition, ProductionId, RuleId, Symbol, TokenId, TokenSet,
    with_ids,
};

use super::levels::Levels;
use super::{built_in, has_default_level, is_named, token_names};
use crate::names::{Names, constant_case, identifier};
use crate::print::notation;
use crate::view::used_tokens;

/// Bison's own symbols, and macros of C that a token must not redefine.
const RESERVED: [&str; 8] =
    ["error", "YYEOF", "YYerror", "YYUNDEF", "YYEMPTY", "YYACCEPT", "EOF", "NULL"];

/// The keywords of C and its compilers, and the names that Bison's parser takes from its library.
const C_WORDS: &str = "alignas alignof asm auto bool break case char const constexpr continue \
    default do double else enum extern false float for goto if inline int long nullptr register \
    restrict return short signed sizeof static static_assert struct switch thread_local true \
    typedef typeof typeof_unqual union unsigned void volatile while _Alignas _Alignof _Atomic \
    _BitInt _Bool _Complex _Decimal32 _Decimal64 _Decimal128 _Generic _Imaginary _Noreturn \
    _Pragma _Static_assert _Thread_local free malloc size_t";

pub struct Export {
    declarations: String,
    rules: String,
}

struct Writer<'g> {
    grammar: &'g Grammar,
    names: Names,
    declarations: String,
    token_spellings: Vec<String>,
    rule_names: Vec<String>,
    /// A token that has no precedence, for the `%prec` of productions that have none.
    no_level: Option<String>,
}

impl Export {
    pub fn new(definition: &Definition) -> Self {
        let grammar = &definition.grammar;
        let declarations = match definition.options.algorithm {
            Algorithm::Lr0 | Algorithm::Slr | Algorithm::Lalr => "",
            Algorithm::Ielr => "%define lr.type ielr\n",
            Algorithm::Lr | Algorithm::Lr1 => "%define lr.type canonical-lr\n",
        };
        let mut writer = Writer {
            grammar,
            names: Names::new(RESERVED),
            declarations: declarations.into(),
            token_spellings: vec![String::new(); grammar.tokens.len()],
            rule_names: vec![String::new(); grammar.rules.len()],
            no_level: None,
        };
        let rules = || with_ids::<RuleId, _>(&grammar.rules).filter(|&(id, _)| id != START);
        let used = used_tokens(grammar);
        writer.names.hold(token_names(grammar, &used), token_symbol);
        writer.names.hold(rules().map(|(_, rule)| rule.name.as_str()), |name| symbol(name, "rule"));
        for (id, rule) in rules() {
            writer.rule_names[id] = writer.names.rename(&rule.name, &symbol(&rule.name, "rule"));
        }
        let levels = writer.declare_tokens(used);
        let rules = writer.start() + &writer.rules(&levels);
        Self { declarations: writer.declarations, rules }
    }

    /// The file, for a parser that has `conflicts`.
    pub fn text(&self, conflicts: ConflictCounts) -> String {
        // Unless a parser is GLR, Bison takes `%expect` to mean that no reductions conflict.
        let expectation = match conflicts {
            ConflictCounts { shift_reduce: count @ 1.., reduce_reduce: 0 } => {
                format!("%expect {count}\n")
            }
            _ => String::new(),
        };
        format!("{expectation}{}\n%%\n{}", self.declarations, self.rules)
    }
}

impl Writer<'_> {
    fn declare_tokens(&mut self, mut used: TokenSet) -> Levels {
        if self.grammar.tokens[TokenId::END].precedence.is_some() {
            used.insert(TokenId::END);
        }
        for id in used.iter() {
            let spelling = built_in(id).map(String::from);
            self.token_spellings[id] =
                spelling.unwrap_or_else(|| self.token(&self.grammar.tokens[id]));
        }
        let levels = Levels::new(self.grammar, &used, &self.token_spellings, |label| {
            self.names.claim(&token_symbol(label))
        });
        for (associativity, members) in levels.lines() {
            let directive = notation::associativity(associativity);
            self.declarations += &format!("%{directive} {members}\n");
        }
        levels
    }

    /// Declares `token` if it needs that, and gives its spelling in rules.
    fn token(&mut self, token: &Token) -> String {
        let text = token.literal.as_deref().filter(|text| !text.is_empty() && !text.contains('\0'));
        let name = match text {
            _ if is_named(token) => self.names.rename(&token.name, &token_symbol(&token.name)),
            Some(text) if text.len() == 1 && self.names.take(&quoted(text, '\'')) => {
                return quoted(text, '\'');
            }
            Some(text) if text.contains(char::is_alphanumeric) => {
                self.names.claim(&token_symbol(&constant_case(text, "token")))
            }
            _ => self.names.claim("TOKEN"),
        };
        let alias = text.map(|text| quoted(text, '"')).filter(|alias| self.names.take(alias));
        let after = alias.as_ref().map(|alias| format!(" {alias}")).unwrap_or_default();
        self.declarations += &format!("%token {name}{after}\n");
        alias.unwrap_or(name)
    }

    fn declare(&mut self, wish: &str) -> String {
        let name = self.names.claim(wish);
        self.declarations += &format!("%token {name}\n");
        name
    }

    /// Declares the start symbol. Several entry points need a rule, which it gives.
    fn start(&mut self) -> String {
        let rules =
            self.grammar.starts().iter().flat_map(|&id| self.grammar.productions[id].rules());
        let entries: Vec<String> = rules.map(|rule| self.rule_names[rule].clone()).collect();
        let (start, rule) = if let [only] = entries.as_slice() {
            (only.clone(), String::new())
        } else {
            let start = self.names.claim("start");
            let marked = |entry: &String| {
                format!("{} {entry}", self.declare(&format!("START_{}", entry.to_uppercase())))
            };
            let rule = rule_text(&start, &entries.iter().map(marked).collect::<Vec<_>>());
            (start, rule)
        };
        self.declarations += &format!("%start {start}\n");
        rule
    }

    /// The productions in the order of their numbers, which decides between reductions.
    fn rules(&mut self, levels: &Levels) -> String {
        let grammar = self.grammar;
        let mut productions: Vec<(ProductionId, &Production)> =
            grammar.live_productions().filter(|(_, it)| it.rule != START).collect();
        productions.sort_by_key(|&(id, _)| id);
        let mut text = String::new();
        for run in productions.chunk_by(|a, b| a.1.rule == b.1.rule) {
            let alternatives: Vec<_> =
                run.iter().map(|(_, it)| self.alternative(it, levels)).collect();
            text += &rule_text(&self.rule_names[run[0].1.rule], &alternatives);
        }
        text
    }

    fn alternative(&mut self, production: &Production, levels: &Levels) -> String {
        let words = production.symbols.iter().map(|&symbol| match symbol {
            Symbol::Token(token) => self.token_spellings[token].as_str(),
            Symbol::Rule(rule) => &self.rule_names[rule],
        });
        let symbols = words.collect::<Vec<_>>().join(" ");
        let symbols = if symbols.is_empty() { "%empty".into() } else { symbols };
        let label = match production.level {
            _ if has_default_level(self.grammar, production) => return symbols,
            Some(level) => levels.label(level),
            None => {
                let label = self.no_level.take().unwrap_or_else(|| self.declare("NO_PRECEDENCE"));
                self.no_level.insert(label)
            }
        };
        format!("{symbols} %prec {label}")
    }
}

/// An identifier of C stays as it is, since a lexer refers to its tokens by theirs.
fn symbol(name: &str, kind: &str) -> String {
    let is_plain = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_plain { name.into() } else { identifier(name, kind) }
}

/// A token becomes a constant of C, among Bison's own names. A rule's constant gets a prefix.
fn token_symbol(name: &str) -> String {
    let name = symbol(name, "TOKEN");
    if name.starts_with("YY") || name.starts_with("yy") {
        format!("TOKEN_{name}")
    } else if C_WORDS.split(' ').any(|word| word == name) {
        name + "_"
    } else {
        name
    }
}

fn rule_text(name: &str, alternatives: &[String]) -> String {
    format!("\n{name}\n    : {}\n    ;\n", alternatives.join("\n    | "))
}

/// A literal of C.
fn quoted(text: &str, quote: char) -> String {
    let escape = |character: char| match character {
        '\n' => "\\n".into(),
        '\t' => "\\t".into(),
        _ if character == quote || character == '\\' => format!("\\{character}"),
        _ if character.is_ascii_control() => format!("\\{:03o}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("{quote}{}{quote}", text.chars().map(escape).collect::<String>())
}
