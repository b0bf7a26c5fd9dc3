//! The files of `roms/` and `glyphs/`, as the build script embeds them.

use super::yaff;
use crate::model::font::Font;
use crate::model::rom_table::RomTable;
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::support::wording::{choose, did_you_mean, shortened};

#[derive(Clone, Copy)]
pub struct DataFile {
    pub id: &'static str,
    pub about: &'static str,
    /// The other names of a ROM, parted by spaces.
    pub chips: &'static str,
    pub text: &'static str,
}

include!(concat!(env!("OUT_DIR"), "/data_files.rs"));

impl DataFile {
    pub fn font(&self) -> Result<Font, Error> {
        yaff::parse(self.text, &mut Report::new()).map_err(|error| error.in_file(self.id))
    }
}

impl Font {
    /// A built-in glyph pack, such as `latin` or `icons`.
    pub fn pack(name: &str) -> Result<Self, Error> {
        let choices: Vec<_> = PACK_FILES.iter().map(|file| (file.id, file)).collect();
        choose("pack", name, &choices)?.font()
    }
}

impl RomTable {
    /// The ROM with this id or chip name, in any letter case.
    pub fn built_in(name: &str) -> Result<Self, Error> {
        let names =
            || ROM_FILES.iter().flat_map(|file| file.chips.split_whitespace().chain([file.id]).map(move |n| (n, file)));
        let Some((_, file)) = names().find(|(known, _)| known.eq_ignore_ascii_case(name.trim())) else {
            let guess =
                did_you_mean(name, names().map(|(known, _)| known)).map(|guess| guess + " ").unwrap_or_default();
            let ids: Vec<&str> = ROM_FILES.iter().map(|file| file.id).collect();
            return Err(Diagnostic::error("unknown-rom", format!("there is no ROM `{}`", shortened(name)))
                .with_help(format!("{guess}The choices are a ROM file, a chip's name, or one of {}", ids.join(", ")))
                .into());
        };
        Self::from_font(file.id, file.font()?)
    }

    /// The ROM that a stored file names.
    pub(crate) fn recorded(id: &str) -> Result<Self, Error> {
        Self::built_in(id).map_err(|_| {
            Diagnostic::error(
                "rom-not-built-in",
                format!("this was made for ROM `{}`, which is not built in", shortened(id)),
            )
            .with_help("pass that ROM's file with --rom")
            .into()
        })
    }
}

/// A00.
impl Default for RomTable {
    fn default() -> Self {
        // The build script has parsed the same file, so the empty table is never reached.
        Self::built_in("a00").unwrap_or_else(|_| Self::empty())
    }
}
