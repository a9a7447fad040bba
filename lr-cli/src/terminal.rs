//! The two output streams. Colour is written freely, and stripped here unless a terminal gets it.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use annotate_snippets::{Group, Level, Renderer};

use crate::status::{Failure, Status};

/// Writes to standard output. A reader that has seen enough, such as `head`, is no error.
pub fn output(text: &str) -> Result<(), Failure> {
    write(anstream::stdout().lock(), text)
}

/// Like [`output`], for the content of a file. Stripping colour would take DEL from it too.
pub fn verbatim(text: &str) -> Result<(), Failure> {
    write(io::stdout().lock(), text)
}

fn write(mut stream: impl Write, text: &str) -> Result<(), Failure> {
    match stream.write_all(text.as_bytes()).and_then(|()| stream.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Writes a message to standard error. If that fails, there is nowhere left to say so.
pub fn message(group: Group<'_>) {
    _ = writeln!(anstream::stderr().lock(), "{}\n", Renderer::styled().render(&[group]));
}

pub fn error(text: &str) {
    message(Group::with_title(Level::ERROR.primary_title(text)));
}

impl Failure {
    pub fn report(self) -> Status {
        if let Self::Message(message) = self {
            error(&message);
        }
        Status::Unusable
    }
}

pub fn warning(text: &str) {
    message(Group::with_title(Level::WARNING.primary_title(text)));
}

/// Does `work`, which must print nothing. If it lasts, a terminal is shown `label` and the time.
pub fn with_progress<T>(label: &str, work: impl FnOnce() -> T) -> T {
    const TICK: Duration = Duration::from_millis(400);
    if !io::stderr().is_terminal() {
        return work();
    }
    std::thread::scope(|scope| {
        let (_working, done) = mpsc::channel::<()>();
        scope.spawn(move || {
            let start = Instant::now();
            let mut line = String::new();
            while done.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                line = format!("{label}… {:.1} s", start.elapsed().as_secs_f32());
                _ = write!(io::stderr(), "\r{line}");
            }
            if !line.is_empty() {
                _ = write!(io::stderr(), "\r{:1$}\r", "", line.chars().count());
            }
        });
        work()
    })
}
