//! Any text as the input of a generated parser. Its first character picks the grammar.

#![no_main]

mod grammars;
mod properties;

#[path = "../../../examples/indented"]
#[allow(dead_code, reason = "only the interpreter reads the tree")]
mod indented {
    pub mod ast;
    pub mod parser;
}
#[path = "../../../examples/json/parser.rs"]
mod json;
#[path = "../../../examples/lua"]
#[allow(dead_code, reason = "only the example's program uses all of it")]
mod lua {
    pub mod ast;
    pub mod lexical;
    pub mod parser;
}
#[path = "../../../examples/sql"]
#[allow(dead_code, reason = "only the example's program reads the tree")]
mod sql {
    pub mod ast;
    pub mod parser;
}
#[path = "../../../examples/common/tree_shape.rs"]
mod tree_shape;

use grammars::{Book, Calls, Shell, Statements};
use properties::Answers;

/// Low enough for short inputs to reach.
const MAX_DEPTH: usize = 60;

/// Any offset, also inside a character or past the end.
fn offset(text: &str) -> usize {
    text.bytes().map(usize::from).sum::<usize>() % (text.len() + 2)
}

/// A parser is used up by a call, so `$parser` is evaluated for each.
macro_rules! check {
    ($parser:expr, $text:expr) => {
        Answers {
            text: $text,
            parsed: $parser.max_depth(MAX_DEPTH).parse($text),
            // With a limit on the height, valid text takes the machine too.
            recovered: $parser.max_depth(MAX_DEPTH).max_height(usize::MAX).recover($text),
            tree: $parser.max_depth(MAX_DEPTH).tree($text),
            trace: $parser.max_depth(MAX_DEPTH).trace($text).to_string(),
            completions: $parser.max_depth(MAX_DEPTH).complete($text),
            recovered_tree: $parser.max_depth(MAX_DEPTH).recover_tree($text),
            tokens: $parser.max_depth(MAX_DEPTH).tokens($text),
            replaced: $parser.max_depth(MAX_DEPTH).complete_at($text, offset($text)).span(),
        }
        .check()
    };
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut characters = input.chars();
    let (choice, text) = (characters.next(), characters.as_str());
    match choice {
        Some('j') => check!(json::Json::value(), text),
        Some('l') => check!(lua::parser::Lua::chunk(lua::lexical::Encoding::Utf8), text),
        Some('s') => check!(sql::parser::Sql::script(), text),
        Some('i') => check!(indented::parser::Script::program(&mut Default::default()), text),
        Some('e') => check!(Statements::all(), text),
        Some('k') => check!(Book::all(), text),
        Some('m') => check!(Shell::all(), text),
        Some('f') => check!(Calls::all(), text),
        _ => {}
    }
});
