//! Messages and the exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use gearwright::Error;

/// Results go to standard output, and everything else to standard error.
#[derive(Default)]
pub struct Console {
    status: u8,
}

impl Console {
    pub fn result(&mut self, text: &str) {
        let mut out = io::stdout().lock();
        match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
            // A reader such as `head` has all that it wants.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => self.fail(1, &format!("cannot print: {error}")),
            _ => {}
        }
    }

    /// Prints each of `warnings` after `prefix`.
    pub fn warn<'a>(&self, prefix: &str, warnings: impl Iterator<Item = &'a str>) {
        for warning in warnings {
            let _ = writeln!(io::stderr(), "warning: {prefix}{warning}");
        }
    }

    pub fn error(&mut self, error: &Error) {
        self.fail(if matches!(error, Error::Design(_)) { 2 } else { 1 }, &error.to_string());
    }

    /// Status 1 outranks 2, because a bad design must not hide a failed write.
    pub fn fail(&mut self, status: u8, message: &str) {
        let _ = writeln!(io::stderr(), "error: {message}");
        self.status = if self.status == 1 { 1 } else { status };
    }

    pub fn finish(self) -> ExitCode {
        self.status.into()
    }
}
