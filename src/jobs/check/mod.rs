//! Translations held against a display, with no project.

mod message;

use std::path::Path;

use message::Checker;
use serde_json::json;

use super::inputs::Input;
use super::resolver::Resolver;
use crate::support::diagnostic::{Diagnostic, Error, Severity};
use crate::support::json::document;
use crate::support::text_file::Encoding;
use crate::support::wording::count;
use crate::text::TextOptions;
use crate::translations;

/// The display that texts are checked against, and how their files are read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The display, which is 16x2 unless it says otherwise, and what may be done to the text.
    pub text: TextOptions,
    /// The encoding of files that are neither UTF-8 nor UTF-16.
    pub encoding: Option<Encoding>,
}

/// What [`check`] found.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// `the 16x2 display with ROM a00`.
    display: String,
    strings: usize,
    errors: usize,
    diagnostics: Vec<Diagnostic>,
}

/// Checks that every text in the files can be shown, and fits. A file that cannot be read is a finding too.
///
/// ```
/// use cgrom::{CheckOptions, MemoryFiles, check};
///
/// let mut files = MemoryFiles::new();
/// files.insert("de.json", r#"{"Settings": "Systemeinstellungen"}"#);
/// let findings = check(&["de.json"], &mut files, &CheckOptions::default())?;
/// assert_eq!(findings.diagnostics()[0].code(), "too-wide");
/// # Ok::<(), cgrom::Error>(())
/// ```
pub fn check(paths: &[impl AsRef<Path>], files: &mut dyn Resolver, options: &CheckOptions) -> Result<Findings, Error> {
    let mut checker = Checker::new(&options.text)?;
    let display = format!("the {} display with ROM {}", options.text.size.unwrap_or_default(), options.text.rom.id());
    let mut findings = Findings { display, ..Findings::default() };
    for input in paths.iter().map(Input::new) {
        let (name, first) = (input.name(), findings.diagnostics.len());
        let bytes = files.read(input.path());
        match bytes.and_then(|bytes| translations::read(&bytes, input.path(), options.encoding, "en")) {
            Ok(catalogues) => {
                for message in catalogues.iter().flat_map(|catalogue| &catalogue.messages) {
                    findings.add(checker.check(message, &name));
                    findings.strings += 1;
                }
                findings.diagnostics[first..].sort_by_key(Diagnostic::line);
            }
            Err(error) => findings.add(error.in_file(&name).into_causes()),
        }
    }
    Ok(findings)
}

impl Findings {
    fn add(&mut self, found: Vec<Diagnostic>) {
        self.errors += found.iter().filter(|finding| finding.severity() == Severity::Error).count();
        self.diagnostics.extend(found);
    }

    /// How many texts were checked.
    pub fn strings(&self) -> usize {
        self.strings
    }

    /// How many of the findings are errors.
    pub fn errors(&self) -> usize {
        self.errors
    }

    /// The findings, file by file and line by line.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// One line that sums them up, which is an error if any of them is.
    pub fn verdict(&self) -> Result<Diagnostic, Error> {
        let summary = format!("checked {} against {}", count(self.strings, "string"), self.display);
        if self.errors > 0 {
            let message = format!("{summary}, and found {}", count(self.errors, "error"));
            return Err(Diagnostic::error("check-failed", message).into());
        }
        Ok(Diagnostic::note("check-passed", format!("{summary}: all fit")))
    }

    /// The counts and every finding, as JSON.
    pub fn to_json(&self) -> Vec<u8> {
        let objects = self.diagnostics.iter().map(|found| {
            json!({
                "file": found.file(),
                "line": found.line(),
                "severity": found.severity().to_string(),
                "code": found.code(),
                "message": found.message(),
                "help": found.help(),
            })
        });
        document(&[("strings", self.strings.into()), ("errors", self.errors.into())], "findings", objects)
    }
}
