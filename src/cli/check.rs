//! `cgrom check`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::flags::{TextFlags, formats, output_path};
use super::run::{Failure, Run};
use crate::formats::json::document;
use crate::support::wording::count;
use crate::translations::check::Checker;
use crate::translations::{self, Catalogue};
use crate::{Diagnostic, Error, Format, Severity};
use crate::{Input, Resolver};

/// Check that translations fit a display, for CI
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom check locale/de.po --size 16x2 --markup
  cgrom check menu.txt --size 20x4 --missing cgram,ascii --to json")]
pub struct Check {
    /// PO, JSON or CSV files, or text with a string to a line
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print the findings as JSON, in place of messages
    #[arg(long, value_name = "FORMAT", value_parser = formats(|format| format == Format::Json))]
    to: Option<Format>,
    /// Write the findings to this file, as JSON
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    flags: TextFlags,
}

impl Check {
    pub fn run(self, run: &mut Run) -> Result<(), Failure> {
        if let Some(other) = self.to.filter(|format| *format != Format::Json) {
            return Err(Failure::Usage(
                Diagnostic::error("wrong-format", format!("findings cannot be written as {other}"))
                    .with_help("use --to json"),
            ));
        }
        let options = self.flags.options(run)?;
        let mut checker = Checker::new(&options)?;
        let (mut findings, mut strings) = (Vec::new(), 0);
        for path in &self.files {
            match self.read(path, run) {
                Ok(catalogues) => {
                    let (name, first) = (Input::new(path).name(), findings.len());
                    for message in catalogues.iter().flat_map(|catalogue| &catalogue.messages) {
                        findings.extend(checker.check(message, &name));
                        strings += 1;
                    }
                    findings[first..].sort_by_key(Diagnostic::line);
                }
                Err(error) => findings.extend(error.into_causes()),
            }
        }
        let is_error = |finding: &Diagnostic| finding.severity() == Severity::Error;
        let errors = findings.iter().filter(|finding| is_error(finding)).count();
        let summary = format!(
            "checked {} against the {} display with ROM {}",
            count(strings, "string"),
            options.size.unwrap_or_default(),
            options.rom.id()
        );
        if self.to.is_some() || self.output.is_some() {
            let object = |found: &Diagnostic| json!({"file": found.file(), "line": found.line(), "severity": found.severity().to_string(), "message": found.message(), "help": found.help()});
            let members = [("strings", strings.into()), ("errors", errors.into())];
            run.deliver(
                output_path(self.output.as_deref()),
                document(&members, "findings", findings.iter().map(object)),
            )?;
        } else {
            findings.into_iter().for_each(|finding| run.report.push(finding));
        }
        if errors > 0 {
            return Err(Error::from(Diagnostic::error(
                "check-failed",
                format!("{summary}, and found {}", count(errors, "error")),
            ))
            .into());
        }
        run.report.push(Diagnostic::note("check-passed", format!("{summary}: all fit")));
        Ok(())
    }

    fn read(&self, path: &Path, run: &mut Run) -> Result<Vec<Catalogue>, Error> {
        translations::read(&run.files.read(path)?, path, self.flags.encoding.encoding, "en")
            .map_err(|error| error.in_file(&Input::new(path).name()))
    }
}
