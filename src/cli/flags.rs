//! The flags that several commands share, so that each means the same everywhere.

use std::ffi::OsStr;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use clap::builder::{PossibleValue, TypedValueParser};

use super::run::{Failure, Run, stdout_has_colour};
use crate::{
    CellSize, Crop, Diagnostic, Encoding, Error, Font, FontMode, Format, Ink, Input, Layout, Missing, Module, Order,
    PictureOptions, Pitch, ReadOptions, Resolver, RomTable, Screen, Size, Slot, Spacing, TextOptions, WriteOptions,
    is_picture, write_screens,
};

pub const LAYOUTS: [&str; 3] = ["rows", "columns", "columns-msb"];

/// A flag's value as the library parses it, with the library's words for a wrong one.
#[derive(Clone)]
pub struct Value<T> {
    parse: fn(&str) -> Result<T, Error>,
    /// For help and completions.
    names: Vec<&'static str>,
}

pub fn value<T: FromStr<Err = Error>>(names: &[&'static str]) -> Value<T> {
    Value { parse: str::parse, names: names.to_vec() }
}

pub fn formats(is_wanted: fn(Format) -> bool) -> Value<Format> {
    value(&Format::all().filter(|format| is_wanted(*format)).map(Format::name).collect::<Vec<_>>())
}

impl<T: Clone + Send + Sync + 'static> TypedValueParser for Value<T> {
    type Value = T;

    fn parse_ref(&self, _: &clap::Command, flag: Option<&clap::Arg>, text: &OsStr) -> Result<T, clap::Error> {
        (self.parse)(&text.to_string_lossy()).map_err(|error| {
            let flag = flag.and_then(clap::Arg::get_long).map(|long| format!("--{long}: ")).unwrap_or_default();
            let causes: String = error.diagnostics().iter().map(|cause| format!("{flag}{}\n", cause.body())).collect();
            clap::Error::raw(clap::error::ErrorKind::InvalidValue, causes)
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.names.is_empty()).then(|| Box::new(self.names.iter().map(PossibleValue::new)) as _)
    }
}

#[derive(Args)]
pub struct OutputFlags {
    /// Write to this file, whose extension picks the format
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The output's format [default: by the extension of -o, or else hex]
    #[arg(long, value_name = "FORMAT", value_parser = formats(|_| true))]
    to: Option<Format>,
    /// The generated symbol [default: the input file's name]
    #[arg(long)]
    name: Option<String>,
    #[command(flatten)]
    pub module: ModuleFlag,
}

#[derive(Args)]
pub struct ModuleFlag {
    /// The glass in pictures of a screen, and the timing of commands [default: green]
    #[arg(long, value_parser = value::<Module>(&Module::all().map(|module| module.id()).collect::<Vec<_>>()))]
    pub module: Option<Module>,
}

/// `-o -` is standard output.
pub fn output_path(output: Option<&Path>) -> Option<&Path> {
    output.filter(|path| path.as_os_str() != "-")
}

/// The format of `--to`, or else of the extension of `-o`, or else the default.
pub fn output_format(to: Option<Format>, path: Option<&Path>, default: Format) -> Result<Format, Failure> {
    let format = match path
        .filter(|path| to.is_none() && path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("txt")))
    {
        Some(path) => Format::for_path(path).ok_or_else(|| {
            let message = format!("the extension of {} names no format that is written", path.display());
            Failure::Usage(
                Diagnostic::error("unknown-extension", message).with_help("add --to, or see `cgrom list formats`"),
            )
        })?,
        None => to.unwrap_or(default),
    };
    if path.is_none() && format.is_binary() && std::io::stdout().is_terminal() {
        return Err(Failure::Usage(
            Diagnostic::error("binary-to-terminal", format!("{format} would garble the terminal"))
                .with_help("add -o FILE, or redirect the output"),
        ));
    }
    Ok(format)
}

impl OutputFlags {
    pub fn path(&self) -> Option<&Path> {
        output_path(self.output.as_deref())
    }

    pub fn format(&self) -> Result<Format, Failure> {
        output_format(self.to, self.path(), Format::Hex)
    }

    /// The options for an output that is named after `input`.
    pub fn options(&self, input: Option<&Path>) -> WriteOptions {
        let mut options = WriteOptions::default();
        options.name = self.name.clone();
        options.default_name = input.and_then(|input| Input::new(input).stem());
        options.module = self.module.module.unwrap_or_default();
        options.sketch = self.path().and_then(Format::for_path) == Some(Format::Arduino);
        options.colour = self.path().is_none() && stdout_has_colour();
        options
    }

    pub fn deliver(&self, screens: &[Screen], input: Option<&Path>, run: &mut Run) -> Result<(), Failure> {
        let (format, options) = (self.format()?, self.options(input));
        let bytes = write_screens(screens, format, &options, &mut run.report)?;
        run.deliver(self.path(), bytes)
    }
}

#[derive(Args)]
pub struct RomFlag {
    /// The display's ROM: an id, a chip's name or a file of your own (see `cgrom list roms`) [default: a00]
    #[arg(long)]
    rom: Option<PathBuf>,
}

impl RomFlag {
    pub fn given(&self, run: &mut Run) -> Result<Option<RomTable>, Error> {
        self.rom
            .as_deref()
            .map(|name| Input::new(name).read_rom(&mut run.files, &ReadOptions::default(), &mut run.report))
            .transpose()
    }

    pub fn table(&self, run: &mut Run) -> Result<RomTable, Error> {
        self.given(run).map(Option::unwrap_or_default)
    }
}

#[derive(Args)]
pub struct SizeFlag {
    /// The display's columns and rows, from 8x1 to 40x2 and 20x4
    #[arg(long, value_name = "16x2", value_parser = value::<Size>(&[]))]
    pub size: Option<Size>,
}

#[derive(Args)]
pub struct FontFlag {
    /// The controller's font. 5x10 has four slots, and 16 bytes a glyph
    #[arg(long, value_parser = value::<FontMode>(&["5x8", "5x10"]))]
    pub font: Option<FontMode>,
}

#[derive(Args)]
pub struct EncodingFlag {
    /// The encoding of text files that are neither UTF-8 nor UTF-16, such as windows-1252 or shift_jis
    #[arg(long, value_parser = value::<Encoding>(&[]))]
    pub encoding: Option<Encoding>,
}

#[derive(Args)]
pub struct ReserveFlag {
    /// The numbers of the slots that the firmware keeps for itself, as in 7 or 0,1 or 4-7
    #[arg(long, value_name = "SLOTS", value_parser = Value { parse: Slot::list, names: Vec::new() })]
    reserve: Vec<Vec<Slot>>,
}

impl ReserveFlag {
    pub fn slots(&self, run: &mut Run) -> Vec<Slot> {
        let slots: Vec<Slot> =
            Slot::all(FontMode::Normal).filter(|slot| self.reserve.iter().any(|slots| slots.contains(slot))).collect();
        // A lone number could be meant as a count.
        if let [slot] = slots[..] {
            run.report.push(Diagnostic::note(
                "one-slot-reserved",
                format!("slot {slot} alone is kept for the firmware; a range such as 6-7 keeps more"),
            ));
        }
        slots
    }
}

#[derive(Args)]
pub struct GlyphsFlag {
    /// A file of your own glyphs, which win over the ROM's and the built-in ones. May be repeated
    #[arg(long, value_name = "FILE")]
    glyphs: Vec<PathBuf>,
}

impl GlyphsFlag {
    pub fn fonts(&self, encoding: Option<Encoding>, run: &mut Run) -> Result<Vec<Font>, Error> {
        let mut options = ReadOptions::default();
        options.encoding = encoding;

        Error::gather(
            self.glyphs.iter().map(|input| Input::new(input).read_glyphs(&mut run.files, &options, &mut run.report)),
        )
    }
}

#[derive(Args)]
pub struct TextFlags {
    #[command(flatten)]
    rom: RomFlag,
    #[command(flatten)]
    size: SizeFlag,
    /// The steps for what the ROM lacks, in order, from cgram, upper, ascii and replace; or error for none
    #[arg(long, value_name = "STEPS", default_value = "cgram", value_parser = Value { parse: Missing::list, names: Vec::new() })]
    missing: std::vec::Vec<Missing>,
    #[command(flatten)]
    glyphs: GlyphsFlag,
    /// Read {bell} as an icon, {0xDF} as a code, {temp:5} as a field and {{ as a brace
    #[arg(long)]
    markup: bool,
    #[command(flatten)]
    reserve: ReserveFlag,
    #[command(flatten)]
    font: FontFlag,
    #[command(flatten)]
    pub encoding: EncodingFlag,
}

impl TextFlags {
    pub fn options(&self, run: &mut Run) -> Result<TextOptions, Error> {
        let mut options = TextOptions::for_rom(self.rom.table(run)?);
        options.font = self.font.font.unwrap_or_default();
        options.size = self.size.size;
        options.missing = self.missing.clone();
        options.glyphs = self.glyphs.fonts(self.encoding.encoding, run)?;
        options.reserve = self.reserve.slots(run);
        options.markup = self.markup;
        Ok(options)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Picture overrides (all are found unless given)")]
pub struct PictureFlags {
    /// The part to read, in pixels
    #[arg(long, value_name = "X,Y,W,H", value_parser = value::<Crop>(&[]))]
    crop: Option<Crop>,
    /// Pixels from one dot to the next, as in 8, 7.5 or 64,20
    #[arg(long, value_name = "N|X,Y", value_parser = value::<Pitch>(&[]))]
    scale: Option<Pitch>,
    /// Dots before the first cell
    #[arg(long, value_name = "N|X,Y", value_parser = value::<Spacing>(&[]))]
    margin: Option<Spacing>,
    /// Dots between cells
    #[arg(long, value_name = "N|X,Y", value_parser = value::<Spacing>(&[]))]
    gap: Option<Spacing>,
    /// The dots in a cell
    #[arg(long, value_parser = value::<CellSize>(&["5x7", "5x8", "5x10", "5x11"]))]
    cell: Option<CellSize>,
    /// Which dots are lit
    #[arg(long, value_name = "dark|light|opaque|#RRGGBB", value_parser = value::<Ink>(&[]))]
    ink: Option<Ink>,
    /// The level that parts lit from unlit
    #[arg(long, value_name = "0-255")]
    threshold: Option<u8>,
    /// The order in which cells become glyphs [default: rows]
    #[arg(long, value_parser = value::<Order>(&["rows", "columns"]))]
    order: Option<Order>,
    /// Print the best grids that were tried, with their costs
    #[arg(long)]
    explain: bool,
}

impl PictureFlags {
    pub fn options(&self) -> PictureOptions {
        let mut options = PictureOptions::default();
        options.crop = self.crop;
        options.pitch = self.scale;
        options.margin = self.margin;
        options.gap = self.gap;
        options.cell = self.cell;
        options.ink = self.ink;
        options.threshold = self.threshold;
        options.order = self.order.unwrap_or_default();
        options.explain = self.explain;
        options
    }
}

#[derive(Args)]
pub struct FontInputFlags {
    /// Keep these glyphs, in this order: names, codes, characters, places or ranges, as in bell,0x41,é,A-Z,#0-7
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    select: Vec<String>,
    /// The input's format [default: by its content, then its extension]
    #[arg(long, value_name = "FORMAT", value_parser = formats(Format::reads_font))]
    from: Option<Format>,
    /// The order of the input's bytes [default: rows]
    #[arg(long, value_name = "LAYOUT", value_parser = value::<Layout>(&LAYOUTS))]
    from_layout: Option<Layout>,
    /// In source, take every list that has the shape of a glyph, even if it seems to be other data
    #[arg(long)]
    all_arrays: bool,
    #[command(flatten)]
    pub font: FontFlag,
    #[command(flatten)]
    encoding: EncodingFlag,
    #[command(flatten)]
    picture: PictureFlags,
}

impl FontInputFlags {
    /// `layout` is that of the input, unless a flag says otherwise.
    pub fn options(&self, layout: Layout) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.from;
        options.encoding = self.encoding.encoding;
        options.font = self.font.font;
        options.layout = self.from_layout.unwrap_or(layout);
        options.all_arrays = self.all_arrays;
        options.picture = self.picture.options();
        options
    }

    /// An input's font, and whether its dots were found in a picture.
    pub fn read(&self, input: &Input, layout: Layout, run: &mut Run) -> Result<(Font, bool), Error> {
        if input.is_built_in() {
            return Ok((input.read_font(&mut run.files, &self.options(layout), &mut run.report)?, false));
        }
        let bytes = run.files.read(input.path())?;
        Ok((input.parse_font(&bytes, &self.options(layout), &mut run.report)?, is_picture(&bytes)))
    }

    pub fn selected(&self, font: Font) -> Result<Font, Error> {
        if self.select.is_empty() { Ok(font) } else { font.select(&self.select.join(",")) }
    }
}
