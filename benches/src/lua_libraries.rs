//! The Lua libraries that are installed.

use std::collections::BTreeSet;
use std::path::PathBuf;

use crate::Result;
use crate::lua::{lexical::Encoding, parser::Lua};

const FOLDER: &str = "/usr/share/lua";
const MIN_FILES: usize = 100;

/// Each file with its text, leaving out what has no token or is not Lua 5.4 in UTF-8.
pub fn read() -> Result<Vec<(PathBuf, String)>> {
    let mut files = Vec::new();
    for path in paths()? {
        let Ok(text) = String::from_utf8(std::fs::read(&path)?) else { continue };
        if Lua::chunk(Encoding::Utf8).tree(&text).is_ok_and(|tree| !tree.root().span().is_empty()) {
            files.push((path, text));
        }
    }
    if files.len() < MIN_FILES {
        let packages = "lua-penlight, luarocks, lua-ldoc and lua-busted";
        return Err(format!("{FOLDER} has too few files; install {packages}").into());
    }
    Ok(files)
}

/// Debian links each library into the folder of every Lua version; this has each file once.
fn paths() -> Result<BTreeSet<PathBuf>> {
    let entries = walkdir::WalkDir::new(FOLDER).follow_links(true).into_iter().flatten();
    let lua = entries.filter(|entry| entry.path().extension() == Some("lua".as_ref()));
    lua.map(|entry| Ok(entry.path().canonicalize()?)).collect()
}
