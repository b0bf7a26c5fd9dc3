//! One run of a command: its files, its streams, its messages and its exit status.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use anstream::ColorChoice;

use crate::fs::Files;
use crate::{Diagnostic, Error, OutputFile, Report, Severity};

/// The code of the error that ends a run whose reader has seen enough. It is no failure.
const CLOSED_PIPE: &str = "closed-pipe";

pub enum Failure {
    /// The input cannot be used, or a check failed.
    Input(Error),
    /// The flags make no sense together.
    Usage(Diagnostic),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

pub struct Run {
    pub files: Files,
    pub report: Report,
    is_quiet: bool,
}

impl Run {
    pub fn new(is_quiet: bool) -> Self {
        Self { files: Files::default(), report: Report::new(), is_quiet }
    }

    /// Writes a result to its file, or else to standard output.
    pub fn deliver(&self, path: Option<&Path>, bytes: Vec<u8>) -> Result<(), Failure> {
        match path {
            Some(path) => Ok(self.files.write_all(&[OutputFile::new(path, bytes)])?),
            None => Ok(print(&bytes)?),
        }
    }

    /// Shows a person the dots that were read from a picture, so that a misreading is seen at once.
    pub fn preview(&self, draw: impl FnOnce(&mut Report) -> Result<Vec<u8>, Error>) {
        if io::stderr().is_terminal() && !self.is_quiet {
            // A message that cannot be printed has nowhere else to go.
            let _ = io::stderr().write_all(&draw(&mut Report::new()).unwrap_or_default());
        }
    }

    pub fn finish(self, result: Result<(), Failure>) -> ExitCode {
        let (causes, status) = match result {
            Ok(()) => (Vec::new(), 0),
            Err(Failure::Input(error)) if error.diagnostics().iter().all(|cause| cause.code() == CLOSED_PIPE) => {
                (Vec::new(), 0)
            }
            Err(Failure::Input(error)) => (error.diagnostics().to_vec(), 1),
            Err(Failure::Usage(cause)) => (vec![cause], 2),
        };
        let has_colour = anstream::AutoStream::choice(&io::stderr()) != ColorChoice::Never;
        let mut messages = String::new();
        for diagnostic in self.report.diagnostics().iter().chain(&causes) {
            let colour = match diagnostic.severity() {
                Severity::Note if self.is_quiet => continue,
                Severity::Note => 36,
                Severity::Warning => 33,
                _ => 31,
            };
            messages += &match has_colour {
                true => format!(
                    "{}\x1B[1;{colour}m{}\x1B[0m: {}\n",
                    diagnostic.place(),
                    diagnostic.severity(),
                    diagnostic.body()
                ),
                false => format!("{diagnostic}\n"),
            };
        }
        let _ = anstream::stderr().write_all(messages.as_bytes());
        ExitCode::from(status)
    }
}

pub fn stdout_has_colour() -> bool {
    anstream::AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

pub fn print(bytes: &[u8]) -> Result<(), Error> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(|why| match why.kind() {
        io::ErrorKind::BrokenPipe => Diagnostic::error(CLOSED_PIPE, "the pipe is closed").into(),
        _ => Diagnostic::of_io("write", &why).in_file("<stdout>").into(),
    })
}
