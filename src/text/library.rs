//! Glyphs found by character or by name: the user's own, or the built-in packs.

use std::sync::OnceLock;

use foldhash::HashMap;

use crate::Glyph;
use crate::data::built_in::packs;
use crate::model::font::Font;
use crate::model::rom_table::RomTable;
use crate::support::diagnostic::{Diagnostic, Error};
use crate::support::unicode::composed;
use crate::support::wording::shortened;

/// Rows of cells. A plain icon is one row of one.
pub type Picture = Vec<Vec<Glyph>>;

#[derive(Default)]
pub struct Library {
    by_text: HashMap<String, Glyph>,
    by_name: HashMap<String, Picture>,
    /// The first label of each bitmap, as text or markup.
    by_dots: HashMap<Glyph, String>,
}

impl Library {
    /// The user's glyphs, exactly as drawn.
    pub fn of(fonts: &[Font]) -> Result<Self, Error> {
        let mut library = Self::default();
        fonts.iter().try_for_each(|font| library.add(font, |glyph| glyph))?;
        Ok(library)
    }

    /// The packs, on the baseline of this ROM. They are indexed once for each of the two baselines.
    pub fn built_in(rom: &RomTable) -> &'static Self {
        static BY_BASELINE: [OnceLock<Library>; 2] = [const { OnceLock::new() }; 2];
        BY_BASELINE[usize::from(rom.has_low_baseline())].get_or_init(|| {
            let mut library = Self::default();
            // The first pack wins, and a test holds their pictures to be whole.
            for font in packs().iter().rev() {
                let _ = library.add(font, |glyph| rom.on_baseline(glyph, font));
            }
            library
        })
    }

    fn add(&mut self, font: &Font, placed: impl Fn(Glyph) -> Glyph) -> Result<(), Error> {
        let mut named = HashMap::default();
        for entry in &font.entries {
            let glyph = placed(entry.glyph);
            for text in entry.meanings() {
                self.by_text.insert(composed(&text).into_owned(), glyph);
            }
            if let Some(name) = entry.name() {
                named.insert(name, glyph);
                self.by_name.insert(composed(name).into_owned(), vec![vec![glyph]]);
            }
            if let Some(label) = entry.text.clone().or_else(|| entry.name().map(|name| format!("{{{name}}}"))) {
                self.by_dots.entry(glyph).or_insert(label);
            }
        }
        for (key, layout) in &font.properties {
            let Some(name) = key.strip_prefix("lcd.picture.") else { continue };
            let cell = |piece: &str| {
                let by_place = || font.entries.get(piece.strip_prefix('#')?.parse::<usize>().ok()?);
                let found = named.get(piece).copied().or_else(|| Some(placed(by_place()?.glyph)));
                found.or((piece == "-").then_some(Glyph::BLANK)).ok_or_else(|| {
                    let message = format!(
                        "the picture `{name}` has a cell `{}`, which is no glyph of its file",
                        shortened(piece)
                    );
                    Diagnostic::error("bad-icon", message)
                        .with_help("write glyph names, - for a blank cell, and / between rows")
                })
            };
            let rows: Result<Picture, _> =
                layout.split('/').map(|row| row.split_whitespace().map(cell).collect()).collect();
            self.by_name.insert(composed(name).into_owned(), rows?);
        }
        Ok(())
    }

    pub fn glyph(&self, text: &str) -> Option<Glyph> {
        self.by_text.get(text).copied()
    }

    pub fn picture(&self, name: &str) -> Option<&Picture> {
        self.by_name.get(&*composed(name))
    }

    pub fn label(&self, glyph: Glyph) -> Option<&str> {
        self.by_dots.get(&glyph).map(String::as_str)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.by_text.keys().map(String::as_str)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().map(String::as_str)
    }
}
