//! `cgrom replay`.

use std::path::PathBuf;

use clap::Args;

use super::flags::{EncodingFlag, FontFlag, OutputFlags, RomFlag, SizeFlag, value};
use super::run::{Failure, Run};
use crate::{Input, ReplayOptions, TraceKind, Wiring, replay_screens};

/// Play bus traffic on a model of the controller, and give the screen that it leaves
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom replay hello.commands --to art
  cgrom replay capture.csv --bus pins -o capture.png")]
pub struct Replay {
    /// The trace, or - for standard input. Screens that were stored as JSON are taken too
    trace: PathBuf,
    /// What the trace is a record of, unless it is an analyser's file that shows it
    #[arg(long, default_value = "commands", value_parser = value::<TraceKind>(&["commands", "pins", "pcf8574"]))]
    bus: TraceKind,
    /// The pin on each channel or backpack port in order, with - for any other, or PIN=CHANNEL for each
    #[arg(long, value_name = "RS,E,D4,...", allow_hyphen_values = true, value_parser = value::<Wiring>(&[]))]
    pins: Option<Wiring>,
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
    pub fn run(mut self, run: &mut Run) -> Result<(), Failure> {
        let mut options = ReplayOptions::default();
        options.bus = self.bus;
        options.wiring = self.pins.take();
        options.rom = self.rom.given(run)?;
        options.size = self.size.size;
        options.font = self.font.font;
        options.module = self.output.module.module;
        self.output.module.is_used_elsewhere = true;
        options.encoding = self.encoding.encoding;
        let trace = run.files.open(&self.trace)?;
        let screens =
            run.report.in_file(&Input::new(&self.trace).name(), |report| replay_screens(trace, &options, report))?;
        self.output.deliver(&screens, Some(&self.trace), run)
    }
}
