//! `cgrom runtime`.

use std::path::PathBuf;

use clap::Args;

use super::flags::{EncodingFlag, GlyphsFlag, RomFlag, formats, output_format, output_path};
use super::run::{Failure, Run};
use crate::{Diagnostic, Error, Font, Format, Input, RuntimeOptions, Size, WriteOptions, write_runtime};

/// Write a C header that maps UTF-8 on the microcontroller
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom runtime -o utf8_lcd.h
  cgrom runtime --for sketch.ino --to arduino -o utf8_lcd.h
  cgrom runtime --pack latin,cyrillic -o utf8_lcd.h
  cgrom runtime --frame 20x4 --pack latin -o frame.h")]
pub struct Runtime {
    /// Keep the glyphs that these sketches, texts or translations need. pack:NAME keeps a whole pack
    #[arg(long = "for", value_name = "FILE", num_args = 1..)]
    texts: Vec<PathBuf>,
    /// Keep these whole packs (see `cgrom list packs`)
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pack: Vec<String>,
    /// Also write the frame, for a display of this size that changes: text, glyphs, bars and big digits
    #[arg(long, value_name = "COLUMNSxROWS")]
    frame: Option<Size>,
    #[command(flatten)]
    glyphs: GlyphsFlag,
    /// Write to this file, whose extension picks the format
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The output's format. arduino adds the class cgrom_utf8 and a Print wrapper [default: by the extension of -o, or else c]
    #[arg(long, value_name = "FORMAT", value_parser = formats(Format::writes_runtime))]
    to: Option<Format>,
    /// The start of the generated symbols [default: cgrom]
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    rom: RomFlag,
    #[command(flatten)]
    encoding: EncodingFlag,
}

impl Runtime {
    pub fn run(self, run: &mut Run) -> Result<(), Failure> {
        let path = output_path(self.output.as_deref());
        let format = output_format(self.to, path, Format::C)?;
        if self.to.is_none()
            && format == Format::C
            && self.texts.iter().any(|path| Format::for_path(path) == Some(Format::Arduino))
        {
            run.report.push(
                Diagnostic::note("format-assumed", "this header is plain C")
                    .with_help("for the class cgrom_utf8, which mends a sketch, add --to arduino"),
            );
        }
        let mut runtime = RuntimeOptions::default();
        runtime.rom = self.rom.table(run)?;
        runtime.packs =
            Error::gather(self.pack.iter().map(|name| Font::pack(name.strip_prefix("pack:").unwrap_or(name))))?;
        runtime.frame = self.frame;
        let encoding = self.encoding.encoding;
        runtime.glyphs = self.glyphs.fonts(encoding, run)?;
        Error::gather(
            self.texts.iter().map(|path| runtime.keep(&Input::new(path), &mut run.files, encoding, &mut run.report)),
        )?;
        let mut options = WriteOptions::default();
        options.name.clone_from(&self.name);
        options.sketch = path.and_then(Format::for_path) == Some(Format::Arduino);
        let header = write_runtime(&runtime, format, &options, &mut run.report)?;
        run.deliver(path, header)
    }
}
