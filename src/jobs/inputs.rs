//! What a user names as an input: a path, `-`, `rom:ID` or `pack:NAME`.

use std::path::Path;

use crate::formats::{ReadOptions, read_font};
use crate::fs::{Files, read_stream};
use crate::model::font::Font;
use crate::model::rom_table::RomTable;
use crate::support::diagnostic::{Diagnostic, Error, Report, printable};
use crate::support::unicode::composed;

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// How messages name an input.
pub fn display_name(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".into() } else { printable(&path.to_string_lossy()) }
}

/// What an input's glyphs and symbols are named after.
pub fn file_stem(path: &Path) -> String {
    let stem = built_in(path)
        .map_or_else(|| path.file_stem().unwrap_or_default().to_string_lossy(), |(_, name)| name.to_lowercase().into());
    // macOS gives file names decomposed.
    composed(&stem).into_owned()
}

/// `rom` or `pack`, and the name after it.
pub fn built_in(path: &Path) -> Option<(&'static str, &str)> {
    let (kind, name) = path.to_str()?.split_once(':')?;
    Some((["rom", "pack"].into_iter().find(|known| known.eq_ignore_ascii_case(kind))?, name))
}

impl Files {
    /// The bytes of a file, or of standard input for `-`.
    pub fn bytes(&mut self, path: &Path) -> Result<Vec<u8>, Error> {
        if is_stdin(path) { read_stream(self.stdin(), Path::new(&display_name(path))) } else { self.read(path) }
    }

    /// Standard input, which counts as an input if it is a redirected file.
    pub fn stdin(&mut self) -> std::io::Stdin {
        self.note_input(Path::new("/dev/stdin"));
        std::io::stdin()
    }

    /// A built-in font, or a file in `folder`.
    pub fn font(
        &mut self,
        folder: &Path,
        input: &Path,
        options: &ReadOptions,
        report: &mut Report,
    ) -> Result<Font, Error> {
        match built_in(input) {
            Some(("rom", id)) => Ok(RomTable::built_in(id)?.font().clone()),
            Some((_, name)) => Font::pack(name),
            None => {
                let path = folder.join(input);
                font_of(&self.bytes(&path)?, &path, options, report)
            }
        }
    }

    /// The user's glyphs for text. Those without a label take the file's name, which may be the character itself.
    pub fn own_glyphs(
        &mut self,
        folder: &Path,
        input: &Path,
        options: &ReadOptions,
        report: &mut Report,
    ) -> Result<Font, Error> {
        let (font, stem) = (self.font(folder, input, options, report), file_stem(input));
        let mut font = font.map_err(|error| {
            let names_flag =
                error.diagnostics().iter().any(|cause| cause.help().is_some_and(|help| help.contains("--")));
            let note = "those flags belong to `cgrom convert`, which can turn this file into yaff first";
            if names_flag {
                error.and(Diagnostic::note("convert-first", note).in_file(&display_name(input)))
            } else {
                error
            }
        })?;
        font.name_after(&stem);
        if let ([entry], false, 1) = (font.entries.as_mut_slice(), stem.is_ascii(), stem.chars().count()) {
            entry.text.get_or_insert(stem);
        }
        Ok(font)
    }

    /// The ROM with this id or chip name, or else the one in this file.
    pub fn rom(&mut self, folder: &Path, name: &Path, report: &mut Report) -> Result<RomTable, Error> {
        let id = built_in(name).map_or_else(|| name.to_string_lossy(), |(_, id)| id.into());
        match RomTable::built_in(&id) {
            Err(_) if built_in(name).is_none() && (folder.join(name).exists() || name.extension().is_some()) => {
                let font = self.font(folder, name, &ReadOptions::default(), report)?;
                // A file called a00.yaff must not pass for the built-in ROM in what we write.
                let id = name.file_name().unwrap_or_default().to_string_lossy();
                RomTable::from_font(&id, font).map_err(|error| error.in_file(&display_name(name)))
            }
            built_in => built_in,
        }
    }
}

/// The font in a file's bytes.
pub fn font_of(bytes: &[u8], path: &Path, options: &ReadOptions, report: &mut Report) -> Result<Font, Error> {
    let options = ReadOptions { file_name: Some(path.to_string_lossy().into_owned()), ..options.clone() };
    report.in_file(&display_name(path), |report| read_font(bytes, &options, report))
}
