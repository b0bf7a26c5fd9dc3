//! The files of `roms/` and `glyphs/`, as the build script embeds them.

use crate::formats::yaff;
use crate::model::font::Font;
use crate::support::diagnostic::{Error, Report};
use crate::support::wording::choose;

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
