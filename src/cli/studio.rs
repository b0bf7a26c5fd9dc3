//! `cgrom studio`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::run::{Failure, Run, print};
use crate::Project;
use crate::studio::Server;

/// Draw, type and see the display in a browser
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom studio
  cgrom studio thermostat --port 8044 --no-open")]
pub struct Studio {
    /// The project file, or its folder. One that is missing is made at the first edit
    #[arg(default_value = Project::FILE_NAME)]
    file: PathBuf,
    /// The port to serve on, on this computer only [default: a free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, and open no browser
    #[arg(long)]
    no_open: bool,
}

impl Studio {
    pub fn run(self, _: &mut Run) -> Result<(), Failure> {
        let is_folder = self.file.is_dir() || !self.file.exists() && self.file.extension().is_none();
        let project = if is_folder { self.file.join(Project::FILE_NAME) } else { self.file };
        let server = Server::start(&project, self.port.unwrap_or(0))?;
        print(format!("{}\n", server.address()).as_bytes())?;
        let is_opened = !self.no_open && open::that_detached(server.address()).is_ok();
        let next = if is_opened { "" } else { "Open that address in a browser. " };
        // The report is printed only at the end, and a message that cannot be printed has nowhere else to go.
        let _ = writeln!(std::io::stderr(), "{next}Edits are saved to {}. Ctrl+C stops the studio.", project.display());
        Ok(server.wait()?)
    }
}
