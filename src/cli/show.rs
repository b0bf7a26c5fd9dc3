//! `cgrom show`.

use std::path::PathBuf;

use clap::Args;
use unicode_normalization::UnicodeNormalization;

use super::flags::{FontInputFlags, ModuleFlag, RomFlag};
use super::run::{Failure, Run, stdout_has_colour};
use crate::{
    Code, Entry, Error, Font, Format, Input, Layout, Resolver, TextOptions, WriteOptions, encode, holds_screens,
    read_screens, write_font, write_screens,
};

/// Draw a font, a ROM, one character or stored screens in the terminal
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom show rom:a00
  cgrom show pack:icons
  cgrom show é --rom a02")]
pub struct Show {
    /// A file, - for standard input, rom:ID, pack:NAME, an icon's name, or one character
    input: PathBuf,
    #[command(flatten)]
    rom: RomFlag,
    #[command(flatten)]
    module: ModuleFlag,
    #[command(flatten)]
    flags: FontInputFlags,
}

impl Show {
    pub fn run(self, run: &mut Run) -> Result<(), Failure> {
        let mut options = WriteOptions::default();
        options.module = self.module.module.unwrap_or_default();
        options.colour = stdout_has_colour();
        let text: String = self.input.to_string_lossy().nfc().collect();
        let input = Input::new(&self.input);
        let font = if input.is_built_in() {
            self.flags.read(&input, Layout::Rows, run)?.0
        } else if text.chars().count() == 1 && !input.is_stdin() && !self.input.is_file() {
            self.character(&text, run)?
        } else if let Some(icon) = self.icon(&text) {
            icon
        } else {
            let (bytes, read) = (run.files.read(&self.input)?, self.flags.options(Layout::Rows));
            if holds_screens(&bytes, read.encoding) {
                let rom = self.rom.table(run)?;
                let screens = run.report.in_file(&input.name(), |report| read_screens(&bytes, &rom, &read, report))?;
                let art = write_screens(&screens, Format::Art, &options, &mut run.report)?;
                return run.deliver(None, art);
            }
            input.parse_font(&bytes, &read, &mut run.report)?
        };
        let art = write_font(&self.flags.selected(font)?, Format::Art, &options, &mut run.report)?;
        run.deliver(None, art)
    }

    /// The built-in icon of this name, where no file has it.
    fn icon(&self, name: &str) -> Option<Font> {
        let icons = Font::pack("icons").ok().filter(|_| !self.input.exists())?;
        icons
            .entries()
            .iter()
            .find(|entry| entry.name() == Some(name))
            .map(|entry| [entry.clone()].into_iter().collect())
    }

    /// The cells that `encode` gives a character.
    fn character(&self, text: &str, run: &mut Run) -> Result<Font, Error> {
        let mut options = TextOptions::for_rom(self.rom.table(run)?);
        options.font = self.flags.font.font.unwrap_or_default();
        options.explain = true;
        let screen = run.report.in_file("<text>", |report| encode(text, &options, report))?;
        let cell = |&code: &u8| {
            Entry::new(screen.dots(code))
                .with_code(Code::new(code))
                .with_text(&screen.rom().text(code).unwrap_or(text.to_owned()))
        };
        Ok(screen.lines().iter().flatten().map(cell).collect())
    }
}
