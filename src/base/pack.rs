//! The built-in glyph packs, for a [`SlotCache`](crate::SlotCache) to draw on.
//!
//! Each is a constant, so a program links only those that it names.
//!
//! ```
//! let e_acute = cgrom::pack::LATIN.glyph('é').unwrap();
//! assert!(!e_acute.is_blank());
//! assert_eq!(cgrom::pack::LATIN.glyph('Ж'), None);
//! ```

use core::fmt;

use super::glyph::Glyph;

/// A set of 5x8 glyphs, found by their characters.
#[derive(Clone, Copy)]
pub struct Pack {
    name: &'static str,
    /// Sorted by character.
    glyphs: &'static [PackGlyph],
}

#[derive(Debug)]
pub(crate) struct PackGlyph {
    character: char,
    /// What to show when no slot is free, as a 16-bit code point: `?` where there is nothing better.
    base: u16,
    /// Set for bars and the like, which belong to the cell and not to a baseline.
    fixed: bool,
    rows: [u8; 8],
}

impl Pack {
    /// The name that `pack:NAME` takes, such as `latin`.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The character's dots, standing on the baseline of the A00 ROM.
    pub fn glyph(&self, c: char) -> Option<Glyph> {
        self.find(c).map(|glyph| Glyph::masked(&glyph.rows))
    }

    pub(crate) fn find(&self, c: char) -> Option<&'static PackGlyph> {
        self.glyphs.get(self.glyphs.binary_search_by_key(&c, |glyph| glyph.character).ok()?)
    }
}

impl PackGlyph {
    pub(crate) fn rows(&self, low_baseline: bool) -> [u8; 8] {
        if low_baseline && !self.fixed { lowered(self.rows) } else { self.rows }
    }

    pub(crate) fn base(&self) -> char {
        char::from_u32(self.base.into()).unwrap_or('?')
    }
}

/// Moves a glyph down to the baseline of a ROM such as A02, if it has room.
pub(crate) const fn lowered(rows: [u8; 8]) -> [u8; 8] {
    match rows {
        [a, b, c, d, e, f, g, 0] => [0, a, b, c, d, e, f, g],
        _ => rows,
    }
}

impl fmt::Debug for Pack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pack").field(&self.name).finish()
    }
}

include!(concat!(env!("OUT_DIR"), "/packs.rs"));
