//! `cgrom build`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::run::{Failure, Run};
use crate::Input;
use crate::fs::Files;
use crate::{Diagnostic, Error, OutputFile, Project, Resolver};

const USUAL_NAME: &str = "cgrom.toml";

/// Turn a project's screens and translations into firmware includes
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom build
  cgrom build --check
  cgrom build --locale de --depfile lcd_assets.d")]
pub struct Build {
    /// The project file, or its folder
    #[arg(default_value = USUAL_NAME)]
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
        let path = if self.file.is_dir() { self.file.join(USUAL_NAME) } else { self.file };
        if !path.exists() {
            return Err(Error::from(
                Diagnostic::error("no-project", "there is no such project file")
                    .in_file(&Input::new(&path).name())
                    .with_help("`cgrom init` starts one"),
            )
            .into());
        }
        let project = Project::load(&path, &mut run.files, &mut run.report)?;
        let mut outputs = project.outputs(self.locale.as_deref(), &mut run.report)?;
        let summary = project.summary(self.locale.as_deref())?;
        if self.check {
            Error::check(outputs.iter().filter_map(|output| staleness(&output.path, &output.content)).collect())?;
        } else {
            let rules = dependencies(&outputs, run.files.inputs());
            outputs.extend(self.depfile.map(|path| OutputFile::new(path, rules)));
            run.files.write_all_with_folders(&outputs)?;
        }
        run.deliver(None, summary.into())
    }
}

fn staleness(path: &Path, content: &[u8]) -> Option<Diagnostic> {
    // Git on Windows checks text out with CRLF.
    let without_returns = |bytes: &[u8]| bytes.iter().copied().filter(|&byte| byte != b'\r').collect::<Vec<u8>>();
    let fault = match Files::default().read(path) {
        Ok(stored) if stored == content || without_returns(&stored) == content => return None,
        Ok(_) => "this output is stale",
        Err(_) => "this output is missing",
    };
    Some(Diagnostic::error("stale-output", fault).in_file(&Input::new(path).name()).with_help("run `cgrom build`"))
}

fn dependencies(outputs: &[OutputFile], inputs: &[PathBuf]) -> String {
    let escaped = |path: &PathBuf| path.to_string_lossy().replace('$', "$$").replace('#', "\\#").replace(' ', "\\ ");
    let targets: Vec<String> = outputs.iter().map(|output| escaped(&output.path)).collect();
    let sources: Vec<String> = inputs.iter().map(escaped).collect();
    // An empty rule for each input keeps make going after one is deleted.
    format!(
        "{}: {}\n{}",
        targets.join(" "),
        sources.join(" "),
        sources.iter().map(|source| format!("{source}:\n")).collect::<String>()
    )
}
