//! `cgrom init`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::run::{Failure, Run};
use crate::{Diagnostic, Error, Input, OutputFile, Project};

/// Start a small project
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom init oven
  cgrom init --live boiler")]
pub struct Init {
    /// The folder to put it in [default: this one]
    folder: Option<PathBuf>,
    /// Start one whose screens change: a number, a choice, a bar and a menu, with a sketch that sets them
    #[arg(long)]
    live: bool,
}

impl Init {
    pub fn run(self, run: &mut Run) -> Result<(), Failure> {
        let folder = self.folder.as_deref().unwrap_or(Path::new(""));
        let files = if self.live { Project::live_starter(folder) } else { Project::starter(folder) };
        let taken = files.iter().filter(|file| file.path.symlink_metadata().is_ok());
        let refusal = |OutputFile { path, .. }: &OutputFile| {
            Diagnostic::error("file-exists", "this file exists, and init never overwrites")
                .in_file(&Input::new(path).name())
                .with_help("name another folder")
        };
        Error::check(taken.map(refusal).collect())?;
        run.files.write_all_with_folders(&files, &mut run.report)?;
        let names: Vec<String> = files.iter().map(|file| Input::new(&file.path).name()).collect();
        let project = self.folder.map(|_| format!(" {}", names[0])).unwrap_or_default();
        run.report.push(
            Diagnostic::note("project-started", format!("wrote {}", names.join(" and ")))
                .with_help(format!("run `cgrom build{project}`")),
        );
        Ok(())
    }
}
