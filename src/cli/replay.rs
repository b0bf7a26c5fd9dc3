//! `cgrom replay`.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;

use clap::Args;

use super::flags::{EncodingFlag, FontFlag, OutputFlags, RomFlag, SizeFlag, value};
use super::run::{Failure, Run};
use crate::Input;
use crate::support::limits::read_to_limit;
use crate::{Format, ReadOptions, ReplayOptions, TraceKind, read_screens, replay};

/// Play bus traffic on a model of the controller, and give the screen that it leaves
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom replay hello.commands --to art
  cgrom replay capture.csv --bus pins -o capture.png")]
pub struct Replay {
    /// The trace, or - for standard input. Screens that were stored as JSON are taken too
    trace: PathBuf,
    /// What the trace is a record of
    #[arg(long, default_value = "commands", value_parser = value::<TraceKind>(&["commands", "pins", "pcf8574"]))]
    bus: TraceKind,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    rom: RomFlag,
    #[command(flatten)]
    size: SizeFlag,
    #[command(flatten)]
    font: FontFlag,
    #[command(flatten)]
    encoding: EncodingFlag,
}

impl Replay {
    pub fn run(self, run: &mut Run) -> Result<(), Failure> {
        let encoding = self.encoding.encoding;
        let options = ReplayOptions {
            bus: self.bus,
            rom: self.rom.given(run)?,
            size: self.size.size,
            font: self.font.font,
            module: self.output.module.module,
            encoding,
        };
        let (name, mut trace) = (Input::new(&self.trace).name(), BufReader::new(run.files.open(&self.trace)?));
        // The first mark, in UTF-8 or UTF-16, tells stored screens from a trace.
        let is_json =
            trace.fill_buf().is_ok_and(|start| start.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'{'));
        let screens = run.report.in_file(&name, |report| {
            if !is_json {
                return replay(trace, &options, report).map(|screen| vec![screen]);
            }
            let read = ReadOptions { format: Some(Format::Json), encoding, ..ReadOptions::default() };
            read_screens(&read_to_limit(trace)?, &options.rom.clone().unwrap_or_default(), &read, report)
        })?;
        self.output.deliver(&screens, Some(&self.trace), run)
    }
}
