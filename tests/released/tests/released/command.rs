//! Runs `lr` in a copy of the folder `grammars`.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub struct Folder(TempDir);

pub struct Answer {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let grammars = Path::new(env!("CARGO_MANIFEST_DIR")).join("grammars");
        for entry in fs::read_dir(grammars).unwrap().map(Result::unwrap) {
            fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
        }
        Self(folder)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// `line` is split at spaces, and `< FILE` at its end is the standard input.
    pub fn lr(&self, line: &str) -> Answer {
        let mut command = Command::new(env!("CARGO_BIN_EXE_released-lr"));
        let mut arguments = line;
        if let Some((before, file)) = line.split_once(" < ") {
            arguments = before;
            command.stdin(File::open(self.0.path().join(file)).unwrap());
        }
        command.current_dir(&self.0).env("NO_COLOR", "1").args(arguments.split(' '));
        let output = command.output().unwrap();
        Answer {
            status: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The object for each grammar.
    pub fn json(&self, line: &str) -> Vec<Value> {
        let answer = self.lr(&format!("{line} --format json"));
        assert!(!answer.out.is_empty(), "lr {line}: {}", answer.err);
        answer.out.lines().map(|object| serde_json::from_str(object).unwrap()).collect()
    }
}
