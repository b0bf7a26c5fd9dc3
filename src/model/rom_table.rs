//! A character ROM with all its labels, built in or the user's own.

use std::fmt;
use std::sync::Arc;

use foldhash::HashMap;

use super::font::Font;
use crate::base::pack::lowered;
use crate::model::property::property;
use crate::support::diagnostic::{Diagnostic, Error};
use crate::support::unicode::{composed, same_meaning};
use crate::{Code, FontMode, Glyph, Slot};

/// A character ROM for planning text: its dots, characters, other spellings and look-alikes. Clones are cheap.
///
/// ```
/// let rom = cgrom::RomTable::built_in("HD44780U-A02")?;
/// assert_eq!(rom.id(), "a02");
/// # Ok::<(), cgrom::Error>(())
/// ```
#[derive(Clone)]
pub struct RomTable(Arc<Tables>);

#[derive(Default)]
struct Tables {
    id: String,
    font: Font,
    by_code: HashMap<u8, usize>,
    by_text: HashMap<String, Match>,
    by_dots: HashMap<(Glyph, FontMode), u8>,
    /// 16 where 08-0F repeat the slots, or else 8.
    cgram_codes: u8,
}

/// A code that shows a character.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub code: u8,
    /// Set where the code means another character that looks the same.
    pub by_look: bool,
}

impl RomTable {
    /// A ROM of the user's own. Every glyph needs a code, and those that text should reach need a character.
    pub fn from_font(id: &str, font: Font) -> Result<Self, Error> {
        let Some(codes) = font.distinct_codes().filter(|_| font.entries.iter().any(|entry| entry.text.is_some()))
        else {
            return Err(Diagnostic::error(
                "bad-rom",
                "a ROM needs a code of its own for every glyph, and characters to map",
            )
            .with_help("label the glyphs as in the file that `cgrom convert rom:a00 -o my-rom.yaff` writes")
            .into());
        };
        let mut order: Vec<(u8, usize)> = codes.into_iter().zip(0..).collect();
        order.sort_unstable();
        // A dump of all 256 codes has blanks for the slots. A table that starts at 08 has ROM there, even if blank.
        let starts_at_8 = order.first().is_some_and(|(code, _)| (8..16).contains(code));
        let has_low_glyphs =
            starts_at_8 || order.iter().any(|&(code, i)| (8..16).contains(&code) && !font.entries[i].glyph.is_blank());
        let mut tables =
            Tables { id: id.to_owned(), cgram_codes: if has_low_glyphs { 8 } else { 16 }, ..Tables::default() };
        order.retain(|(code, _)| *code >= tables.cgram_codes);

        let mut looks = Vec::new();
        for &(code, index) in &order {
            let entry = &font.entries[index];
            tables.by_code.insert(code, index);
            for text in entry.meanings() {
                tables.by_text.entry(composed(&text).into_owned()).or_insert(Match { code, by_look: false });
            }
            looks.extend(entry.listed("lcd.like").chars().map(|c| (c.to_string(), Match { code, by_look: true })));
        }
        // A ROM that is labelled `カ` or `µ` has `ｶ` or `μ` too.
        let respelt = order.iter().filter_map(|&(code, index)| {
            Some((same_meaning(font.entries[index].text()?)?, Match { code, by_look: false }))
        });
        for (text, found) in respelt.chain(looks) {
            tables.by_text.entry(composed(&text).into_owned()).or_insert(found);
        }
        // Labelled codes go first, so that a blank cell is a space and not a code that some chips fill.
        order.sort_by_key(|&(code, index)| (font.entries[index].text.is_none(), code < 0x20));
        for (code, index) in order {
            for mode in [FontMode::Normal, FontMode::Tall] {
                tables.by_dots.entry((font.entries[index].glyph.shown_in(mode), mode)).or_insert(code);
            }
        }
        Ok(Self(Arc::new(Tables { font, ..tables })))
    }

    /// A table with no glyphs.
    pub(crate) fn empty() -> Self {
        Self(Arc::default())
    }

    /// The id, such as `a00`.
    pub fn id(&self) -> &str {
        &self.0.id
    }

    /// The glyph of every code that is not CGRAM.
    pub fn font(&self) -> &Font {
        &self.0.font
    }

    pub(crate) fn glyph(&self, code: u8) -> Option<Glyph> {
        self.0.by_code.get(&code).map(|&index| self.0.font.entries[index].glyph)
    }

    /// The text that a code shows.
    pub(crate) fn text(&self, code: u8) -> Option<String> {
        let entry = &self.0.font.entries[*self.0.by_code.get(&code)?];
        entry.text.clone().or_else(|| Some(entry.listed("lcd.shows")).filter(|text| !text.is_empty()))
    }

    /// Looks up composed text as it is spelt.
    pub(crate) fn find(&self, text: &str) -> Option<Match> {
        self.0.by_text.get(text).copied()
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        self.0.by_text.keys().map(String::as_str)
    }

    /// The code that shows exactly these dots.
    pub(crate) fn code_with_dots(&self, glyph: Glyph, mode: FontMode) -> Option<u8> {
        self.0.by_dots.get(&(glyph.shown_in(mode), mode)).copied()
    }

    pub(crate) fn space(&self) -> u8 {
        self.find(" ").map_or(b' ', |found| found.code)
    }

    /// The slot that a code shows, if it is CGRAM.
    pub(crate) fn slot(&self, code: u8, mode: FontMode) -> Option<Slot> {
        (code < self.0.cgram_codes).then(|| Slot::shown_by(Code::new(code), mode))
    }

    /// A code other than 00 that shows slot 0, for strings that end at 00.
    pub(crate) fn nonzero_slot_0(&self, mode: FontMode) -> Option<u8> {
        [8, 1].into_iter().find(|&code| self.slot(code, mode) == Slot::new(0))
    }

    /// The slots that are not reserved, in the order in which to use them: slot 0 last if no C string can hold it.
    pub(crate) fn free_slots(&self, mode: FontMode, reserved: &[Slot]) -> Vec<Slot> {
        let mut slots: Vec<Slot> = Slot::all(mode).filter(|slot| !reserved.contains(slot)).collect();
        slots.sort_by_key(|slot| slot.index() == 0 && self.nonzero_slot_0(mode).is_none());
        slots
    }

    /// A pack's glyph, moved down if this ROM's letters stand on the eighth row.
    pub(crate) fn on_baseline(&self, glyph: Glyph, pack: &Font) -> Glyph {
        let is_low = property(&self.0.font.properties, "lcd.baseline") == Some("8");
        let is_fixed = property(&pack.properties, "lcd.align") == Some("cell");
        if is_low && !is_fixed { Glyph::masked(&lowered(glyph.to_5x8())) } else { glyph }
    }
}

impl PartialEq for RomTable {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.id == other.0.id && self.0.font == other.0.font)
    }
}

impl fmt::Debug for RomTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RomTable").field(&self.0.id).finish()
    }
}
