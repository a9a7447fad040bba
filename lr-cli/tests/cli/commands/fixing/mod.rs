//! `lr check --fix`: what it does to a file, and whether the advice leads to the right parser.

mod cases;
mod files;
mod random;

use std::path::PathBuf;

use super::File;

impl File {
    fn path(&self) -> PathBuf {
        self.directory.path().join(self.name)
    }

    /// A Rust file of `text`, after `--fix` has left it without a conflict.
    #[track_caller]
    fn fixed(text: &str) -> Self {
        let file = Self::new("g.rs", text);
        file.run("check --fix").ends(0, "");
        file
    }
}
