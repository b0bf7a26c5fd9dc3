//! `cgrom decode`.

use std::path::PathBuf;

use clap::Args;

use super::flags::{DirectionFlag, EncodingFlag, FontFlag, RomFlag, formats, output_path};
use super::run::{Failure, Run};
use crate::{Format, Input, ReadOptions, Resolver, decode_screens_with, read_screens};

/// Turn LCD codes back into text
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom decode \"C3 DE DD\"
  cgrom decode A8 79 63 BA --rom cyrillic")]
pub struct Decode {
    /// The codes, in hex
    #[arg(required_unless_present = "file", conflicts_with = "file")]
    hex: Vec<String>,
    /// Read the codes from a file, or from standard input for -
    #[arg(long)]
    file: Option<PathBuf>,
    /// The input's format [default: by its content, then its extension]
    #[arg(long, value_name = "FORMAT", value_parser = formats(Format::reads_screens))]
    from: Option<Format>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    rom: RomFlag,
    #[command(flatten)]
    direction: DirectionFlag,
    #[command(flatten)]
    font: FontFlag,
    #[command(flatten)]
    encoding: EncodingFlag,
}

impl Decode {
    pub fn run(self, run: &mut Run) -> Result<(), Failure> {
        let rom = self.rom.table(run)?;
        let mut options = ReadOptions::default();
        options.format = self.from;
        options.encoding = self.encoding.encoding;
        options.font = self.font.font;
        let screens = match &self.file {
            Some(file) => {
                options.file_name = Some(file.to_string_lossy().into_owned());
                let bytes = run.files.read(file)?;
                run.report.in_file(&Input::new(file).name(), |report| read_screens(&bytes, &rom, &options, report))?
            }
            None => {
                options.format.get_or_insert(Format::Hex);
                read_screens(self.hex.join(" ").as_bytes(), &rom, &options, &mut run.report)?
            }
        };
        let text = decode_screens_with(&screens, self.direction.direction, &mut run.report);
        run.deliver(output_path(self.output.as_deref()), text.into())
    }
}
