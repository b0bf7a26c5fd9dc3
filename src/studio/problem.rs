//! A message as the page shows it.

use serde::Serialize;

use super::edit::Edit;
use crate::support::diagnostic::Diagnostic;

#[derive(Clone, Serialize)]
pub struct Problem {
    pub severity: String,
    pub code: &'static str,
    pub message: String,
    pub help: Option<String>,
    /// Such as `texts.csv:5`, or `row 2`.
    pub place: String,
    /// The column and row of each cell to mark.
    pub cells: Vec<[usize; 2]>,
    pub fixes: Vec<Fix>,
}

/// A button that mends a problem.
#[derive(Clone, Serialize)]
pub struct Fix {
    pub label: String,
    pub edit: Edit,
}

impl Problem {
    pub fn new(said: &Diagnostic) -> Self {
        Self {
            severity: said.severity().to_string(),
            code: said.code(),
            message: said.message().to_owned(),
            // The page has no flags to pass.
            help: said.help().filter(|help| !help.contains("--")).map(str::to_owned),
            place: said.place().trim_end_matches([':', ' ']).to_owned(),
            cells: Vec::new(),
            fixes: Vec::new(),
        }
    }

    pub fn all(said: &[Diagnostic]) -> Vec<Self> {
        said.iter().map(Self::new).collect()
    }
}
