//! What Lua's own compiler says of an `end` that is left out.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::Result;

/// The line of the opener that `luac` blames, if it blames one.
pub fn opener_line(text: &str) -> Result<Option<usize>> {
    let mut luac = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(|error| format!("cannot run luac5.4: {error}"))?;
    // It stops reading at the first error, so the pipe may break.
    let _ = luac.stdin.take().ok_or("luac has no input")?.write_all(text.as_bytes());
    let message = String::from_utf8_lossy(&luac.wait_with_output()?.stderr).into_owned();
    let number_after = |words: &str| {
        let (_, rest) = message.split_once(words)?;
        rest.split(|character: char| !character.is_ascii_digit()).next()?.parse().ok()
    };
    // It names no opener that is on the line of the error.
    let same_line = number_after("stdin:").filter(|_| message.contains("'end' expected"));
    Ok(number_after("' at line ").or(same_line))
}
