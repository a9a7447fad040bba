//! Writes all of a file or nothing. The one that `-o` names is never an input.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::source::{is_standard_input, name_of};
use crate::status::Failure;
use crate::terminal;

const MAX_LINKS: usize = 40;

/// Writes `text` to `path`, or to standard output if there is none or it is `-`.
pub fn write(path: Option<&Path>, inputs: &[&Path], text: &str) -> Result<(), Failure> {
    let Some(path) = path.filter(|&path| path != Path::new("-")) else {
        return terminal::verbatim(text);
    };
    let name = path.display();
    if let Some(input) = inputs.iter().find(|input| is_same(path, input)) {
        let input = name_of(input);
        return Err(format!(
            "writing {name} would overwrite the input, {input}\nhelp: give `-o` another file"
        )
        .into());
    }
    // Replacing the file behind `/dev/stdout` would lose what else is written to it.
    if open(path).is_some_and(|file| Handle::stdout().is_ok_and(|stdout| stdout == file)) {
        return terminal::verbatim(text);
    }
    replace(path, text.as_bytes())
}

/// Gives `path` this content. It keeps its permissions, and symbolic links to it stay.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    swap_in(path, bytes).map_err(|error| format!("cannot write {}: {error}", path.display()).into())
}

/// It compares the files themselves, so it sees through links of both kinds.
fn is_same(output: &Path, input: &Path) -> bool {
    let input = if is_standard_input(input) { Handle::stdin().ok() } else { open(input) };
    input.is_some() && input == open(output)
}

/// Only a plain file, since opening a named pipe could wait for ever.
fn open(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

/// Where the symbolic links from `path` end, whether or not a file is there.
fn target(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn swap_in(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe must stay what it is.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    // A symbolic link stays, and its target is replaced.
    let path = target(path)?;
    let create = |path: &Path| fs::File::create_new(path);
    let mut new = tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), create)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(bytes)?;
    new.as_file().sync_all()?;
    new.persist(&path).map(drop).map_err(|failure| failure.error)
}
