//! The files that a project names.

use std::path::Path;

use super::config::Config;
use crate::formats::ReadOptions;
use crate::jobs::inputs::Input;
use crate::jobs::resolver::Resolver;
use crate::support::diagnostic::{Error, Report};
use crate::text::TextOptions;
use crate::translations::{self, Catalogue};

pub struct Sources {
    /// With the ROM and the glyphs.
    pub options: TextOptions,
    /// Each with the name of its file.
    pub catalogues: Vec<(String, Catalogue)>,
}

impl Sources {
    /// Reads them all, so that one run names every file that has a fault. `file` is the project's own.
    pub fn read(
        config: &Config,
        file: &str,
        folder: &Path,
        files: &mut dyn Resolver,
        report: &mut Report,
    ) -> Result<Self, Error> {
        let read = ReadOptions { encoding: config.encoding, ..ReadOptions::default() };
        let mut options = TextOptions {
            missing: config.missing.clone(),
            reserve: config.reserve.clone(),
            markup: true,
            ..TextOptions::default()
        };
        let mut causes = Vec::new();
        if let Some(rom) = &config.rom {
            match Input::in_folder(folder, &rom.text).read_rom(files, &read, report) {
                Ok(table) => options.rom = table,
                Err(error) => causes.extend(error.on_line_of(file, rom.line).into_causes()),
            }
        }
        for glyphs in &config.glyphs {
            match Input::in_folder(folder, &glyphs.text).read_glyphs(files, &read, report) {
                Ok(font) => options.glyphs.push(font),
                Err(error) => causes.extend(error.on_line_of(file, glyphs.line).into_causes()),
            }
        }
        let mut catalogues = Vec::new();
        for listed in &config.translations {
            let input = Input::in_folder(folder, &listed.text);
            let bytes = files.read(input.path());
            match bytes.and_then(|bytes| translations::read(&bytes, input.path(), config.encoding, &config.locale)) {
                Ok(found) => catalogues.extend(found.into_iter().map(|catalogue| (input.name(), catalogue))),
                Err(error) => causes.extend(error.in_file(&input.name()).into_causes()),
            }
        }
        Error::check(causes).map(|()| Self { options, catalogues })
    }
}
