//! `cgrom build`.

use std::path::PathBuf;

use clap::Args;

use super::run::{Failure, Run};
use crate::{Diagnostic, Error, Input, OutputFile, Project};

/// Turn a project's screens and translations into firmware includes
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom build
  cgrom build --check
  cgrom build --locale de --depfile lcd_assets.d")]
pub struct Build {
    /// The project file, or its folder
    #[arg(default_value = Project::FILE_NAME)]
    file: PathBuf,
    /// Write nothing, and fail if an output is missing or stale
    #[arg(long)]
    check: bool,
    /// Keep just this language
    #[arg(long)]
    locale: Option<String>,
    /// Also write the outputs' dependencies, for make, Ninja or CMake
    #[arg(long, value_name = "FILE", conflicts_with = "check")]
    depfile: Option<PathBuf>,
}

impl Build {
    pub fn run(self, run: &mut Run) -> Result<(), Failure> {
        let project = load_project(self.file, run)?;
        let mut outputs = project.outputs(self.locale.as_deref(), &mut run.report)?;
        let summary = project.summary(self.locale.as_deref())?;
        if self.check {
            Error::gather(outputs.iter().map(|output| output.check_fresh(&mut run.files)))?;
        } else {
            if let Some(path) = self.depfile {
                outputs.push(OutputFile::depfile(path, &outputs, run.files.inputs(), &mut run.report));
            }
            run.files.write_all_with_folders(&outputs, &mut run.report)?;
        }
        run.deliver(None, summary.into())
    }
}

/// The project of a file, or of a folder.
pub fn load_project(file: PathBuf, run: &mut Run) -> Result<Project, Failure> {
    let path = if file.is_dir() { file.join(Project::FILE_NAME) } else { file };
    if !path.exists() {
        return Err(Error::from(
            Diagnostic::error("no-project", "there is no such project file")
                .in_file(&Input::new(&path).name())
                .with_help("`cgrom init` starts one"),
        )
        .into());
    }
    Ok(Project::load(&path, &mut run.files, &mut run.report)?)
}
