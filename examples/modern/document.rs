//! An open file, and what an editor may ask about it. The answers are LSP's JSON.

use std::collections::BTreeSet;

use lr_grammar::{Node, OwnedTree, ParseError};
use serde_json::{Value, json};

use crate::ast::Exprs;
use crate::format::{format, is_in, literal};
use crate::parser::{Kind, Modern};
use crate::positions::{Position, Positions};

pub const TOKEN_TYPES: [&str; 9] = [
    "comment", "string", "number", "keyword", "operator", "type", "function", "property",
    "variable",
];

pub struct Document {
    tree: OwnedTree,
    errors: Vec<ParseError>,
    positions: Positions,
}

impl Document {
    pub fn new(text: &str) -> Self {
        let (tree, errors) = Modern::file(&mut Exprs::default()).recover_tree(text);
        Self { tree: tree.into_owned(), errors, positions: Positions::new(text) }
    }

    pub fn diagnostics(&self) -> Value {
        let diagnostics = self.errors.iter().map(|error| {
            let range = self.positions.range(error.span());
            json!({ "range": range, "severity": 1, "message": error.message() })
        });
        diagnostics.collect()
    }

    /// Five numbers for each token, whose place is relative to the one before.
    pub fn highlights(&self) -> Value {
        let mut data = Vec::new();
        let mut last = (0, 0);
        for node in self.tree.root().descendants() {
            let name = token_type(node);
            let Some(index) = TOKEN_TYPES.iter().position(|&it| Some(it) == name) else { continue };
            // Not every editor takes a token of several lines.
            let mut offset = node.span().start;
            for piece in node.text().split(['\r', '\n']) {
                if !piece.is_empty() {
                    let (line, column) = self.positions.position(offset);
                    let step = if line == last.0 { column - last.1 } else { column };
                    let length = piece.encode_utf16().count();
                    data.extend([line - last.0, step, length as u64, index as u64, 0]);
                    last = (line, column);
                }
                offset += piece.len() + 1;
            }
        }
        json!({ "data": data })
    }

    pub fn outline(&self) -> Value {
        self.tree.root().children().filter_map(|item| self.symbol(item)).collect()
    }

    fn symbol(&self, node: Node) -> Option<Value> {
        // The numbers are LSP's `SymbolKind`.
        let kind = match Kind::of(node)? {
            Kind::Function => 12,
            Kind::Struct => 23,
            Kind::Binding => 8,
            _ => return None,
        };
        let name = name_of(node)?;
        let children: Value = node.fields("fields").filter_map(|it| self.symbol(it)).collect();
        Some(json!({
            "name": name.text(),
            "kind": kind,
            "range": self.positions.range(node.span()),
            "selectionRange": self.positions.range(name.span()),
            "children": children,
        }))
    }

    pub fn folds(&self) -> Value {
        let folds = self.tree.root().descendants().filter_map(|node| {
            let (start, _) = self.positions.position(node.span().start);
            let (end, _) = self.positions.position(node.span().end);
            let end = match Kind::of(node)? {
                Kind::Comment => end,
                // The line of the closing brace stays in sight.
                Kind::Block | Kind::Struct | Kind::StructLiteral | Kind::Match => {
                    end.checked_sub(1)?
                }
                _ => return None,
            };
            (start < end).then(|| json!({ "startLine": start, "endLine": end }))
        });
        folds.collect()
    }

    /// The keywords and the declared names that fit. The editor filters them by what is typed.
    pub fn completions(&self, position: Position) -> Value {
        let offset = self.positions.offset(position);
        let found = Modern::file(&mut Exprs::default()).complete_at(self.tree.text(), offset);
        let items =
            |kind| self.tree.root().children().filter(move |&it| Kind::of(it) == Some(kind));
        let mut words = BTreeSet::new();
        let mut declarations = Vec::new();
        for token in found.tokens() {
            if let Some(text) = token.expected().literal() {
                words.extend(is_keyword(text).then_some(text));
                continue;
            }
            for role in token.roles() {
                match (Kind::of(role), role.binding()) {
                    (Some(Kind::Ty), Some("name")) => declarations.extend(items(Kind::Struct)),
                    (Some(Kind::Field), Some("field"))
                    | (Some(Kind::StructLiteral), Some("fields")) => {
                        declarations.extend(items(Kind::Struct).flat_map(|it| it.fields("fields")));
                    }
                    (Some(Kind::Variable), _) => {
                        declarations.extend(items(Kind::Struct).chain(items(Kind::Function)));
                        let function = items(Kind::Function).filter(|it| it.span().start < offset);
                        let nodes = function.last().into_iter().flat_map(|it| it.descendants());
                        let earlier = nodes.filter(|it| it.span().end < offset);
                        declarations
                            .extend(earlier.filter(|&it| Kind::of(it) == Some(Kind::Binding)));
                    }
                    _ => {}
                }
            }
        }
        words.extend(declarations.into_iter().filter_map(name_of).map(|name| name.text()));
        let range = self.positions.range(found.span());
        let item = |word| json!({ "label": word, "textEdit": { "range": range, "newText": word } });
        words.into_iter().map(item).collect()
    }

    /// One edit of the whole text, or none if that has errors or is in good form.
    pub fn formatting(&self) -> Value {
        let text = self.tree.text();
        let range = self.positions.range((0..text.len()).into());
        let changed = format(text).into_iter().filter(|formatted| formatted != text);
        changed.map(|formatted| json!({ "range": range, "newText": formatted })).collect()
    }
}

/// The name that a declaration has, unless recovery made it up.
fn name_of<'t, 'i>(declaration: Node<'t, 'i>) -> Option<Node<'t, 'i>> {
    declaration.field("name").filter(|name| !name.span().is_empty())
}

fn is_keyword(literal: &str) -> bool {
    literal.starts_with(char::is_alphabetic)
}

fn token_type(node: Node) -> Option<&'static str> {
    Some(match Kind::of(node) {
        Some(Kind::Comment) => "comment",
        Some(Kind::Text | Kind::Escape) => "string",
        Some(Kind::Int) => "number",
        Some(Kind::NameToken) => name_type(node).unwrap_or("variable"),
        _ => match literal(node) {
            "" => return None,
            "\"" => "string",
            text if is_keyword(text) => "keyword",
            _ if is_in(node, Kind::Binary) || is_in(node, Kind::Unary) => "operator",
            _ => return None,
        },
    })
}

/// What a name is, by the node that it stands in.
fn name_type(token: Node) -> Option<&'static str> {
    let owner = token.parent().filter(|&name| Kind::of(name) == Some(Kind::Name))?.parent()?;
    let begins = |node: Node| node.span().start == token.span().start;
    Some(match Kind::of(owner)? {
        Kind::Ty | Kind::Struct | Kind::Angled => "type",
        Kind::StructLiteral if begins(owner) => "type",
        Kind::Function | Kind::GenericCall => "function",
        Kind::Variable if is_in(owner, Kind::Call) && begins(owner.parent()?) => "function",
        Kind::Field | Kind::StructLiteral => "property",
        Kind::Binding if is_in(owner, Kind::Struct) => "property",
        _ => return None,
    })
}
