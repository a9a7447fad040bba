//! Reads a Lua 5.4 file into a typed tree and prints it: `cargo run --example lua -- FILE`.
//!
//! It checks syntax only, so it takes a `goto` with no label or an assignment to a constant.

mod ast;
#[path = "../common/mod.rs"]
mod common;
#[cfg(test)]
mod kept;
mod lexical;
#[cfg(test)]
mod luac;
mod parser;
#[cfg(test)]
mod tests;

use lexical::Encoding;
use lr_grammar::ParseError;

/// Room for Lua's own limit of 200 nested constructs, and little enough to print and drop the tree.
const MAX_DEPTH: usize = 2000;

/// A Lua file is bytes, and its strings and comments may be in any encoding.
struct Source {
    text: String,
    encoding: Encoding,
}

impl Source {
    fn new(mut bytes: Vec<u8>) -> Self {
        if bytes.starts_with("\u{feff}".as_bytes()) {
            bytes.drain(..3);
        }
        // Blanking a first line such as `#!/usr/bin/lua` keeps all other places as they are.
        if bytes.starts_with(b"#") {
            let end = bytes.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(bytes.len());
            bytes[..end].fill(b' ');
        }
        match String::from_utf8(bytes) {
            Ok(text) => Source { text, encoding: Encoding::Utf8 },
            Err(error) => Source {
                text: error.into_bytes().into_iter().map(char::from).collect(),
                encoding: Encoding::Latin1,
            },
        }
    }

    fn parse(&self) -> Result<ast::Block<'_>, ParseError> {
        parser::Lua::chunk(self.encoding).max_depth(MAX_DEPTH).parse(&self.text)
    }
}

fn main() -> std::process::ExitCode {
    common::run_on_bytes(|name, bytes| {
        if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] = bytes[..] {
            return Err(format!(
                "error: {name} is UTF-16, which Lua cannot read; save it as UTF-8"
            ));
        }
        let source = Source::new(bytes);
        let block = source.parse().map_err(|error| error.render(name, &source.text))?;
        Ok(format!("{block:?}"))
    })
}
