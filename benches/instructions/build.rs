//! Writes out the 250-production grammar.

#[allow(dead_code, reason = "the benchmark uses the rest")]
#[path = "../src/language/mod.rs"]
mod language;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use language::{LARGE, Language, Operators};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    Ok(fs::write(out_dir.join("large.rs"), Language::new(LARGE, Operators::Layered).ours())?)
}
