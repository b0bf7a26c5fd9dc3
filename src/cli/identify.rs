//! `cgrom identify`.

use std::path::Path;

use clap::Args;

use super::flags::{OutputFlags, SizeFlag};
use super::run::{Failure, Run};
use crate::{Diagnostic, identify};

/// Write a test screen that tells which ROM a display has
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom identify -o identify.ino
  cgrom identify -o identify.png

Flash the first, and find what your display shows in the second.")]
pub struct Identify {
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    size: SizeFlag,
}

impl Identify {
    pub fn run(self, run: &mut Run) -> Result<(), Failure> {
        let mut screens = identify(self.size.size)?;
        if !self.output.format()?.draws_glass() {
            screens = screens.into_iter().take(1).map(|screen| screen.with_name("")).collect();
            run.report.push(
                Diagnostic::note("identify-codes", "show these codes on your display")
                    .with_help("`cgrom identify -o identify.png` or `--to art` draws how each ROM shows them"),
            );
        }
        self.output.deliver(&screens, Some(Path::new("identify")), run)
    }
}
