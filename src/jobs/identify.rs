//! The test screen that tells the built-in ROMs apart.

use crate::data::built_in::BuiltIn;
use crate::model::rom_table::RomTable;
use crate::model::screen::Screen;
use crate::support::diagnostic::Error;
use crate::{FontMode, Glyph, Size};

/// A cell that differs in this many dots is plain at a glance, so more of it earns nothing.
const PLAIN_DIFFERENCE: u32 = 12;
/// The narrowest display has eight columns.
const MAX_CODES: usize = 8;

/// The lowest codes are CGRAM on most chips, where they show whatever was left there.
const FIRST_CODE: u8 = 0x10;

/// ROMs that have the same dots.
struct Look {
    rom: RomTable,
    ids: Vec<&'static str>,
}

/// One short line of codes as each distinct ROM shows it. A screen's name lists the ROMs that look like that.
///
/// ```
/// let screens = cgrom::identify(None)?;
/// assert!(screens.iter().all(|screen| screen.lines() == screens[0].lines()));
/// # Ok::<(), cgrom::Error>(())
/// ```
pub fn identify(size: Option<Size>) -> Result<Vec<Screen>, Error> {
    let looks = distinct_looks()?;
    let codes = telling_codes(&looks);
    let screens = looks.iter().map(|look| {
        Screen::new(&look.rom, FontMode::Normal, size, vec![codes.clone()]).with_name(&look.ids.join(", "))
    });
    Ok(screens.collect())
}

fn dots(rom: &RomTable, code: u8) -> Glyph {
    rom.glyph(code).unwrap_or(Glyph::BLANK).shown_in(FontMode::Normal)
}

fn distinct_looks() -> Result<Vec<Look>, Error> {
    let mut looks: Vec<Look> = Vec::new();
    for id in BuiltIn::roms().iter().map(BuiltIn::id) {
        let rom = RomTable::built_in(id)?;
        match looks.iter_mut().find(|look| (FIRST_CODE..=u8::MAX).all(|code| dots(&look.rom, code) == dots(&rom, code)))
        {
            Some(look) => look.ids.push(id),
            None => looks.push(Look { rom, ids: vec![id] }),
        }
    }
    Ok(looks)
}

/// Each code in turn is the one that does most for the pairs of ROMs that are still hard to tell apart.
fn telling_codes(looks: &[Look]) -> Vec<u8> {
    let mut codes = Vec::new();
    while codes.len() < MAX_CODES {
        let best = (FIRST_CODE..=u8::MAX).map(|code| (shortfall(looks, &[&codes[..], &[code]].concat()), code)).min();
        match best {
            Some((left, code)) if left < shortfall(looks, &codes) => codes.push(code),
            _ => break,
        }
    }
    codes
}

/// How far these codes fall short of a plain difference, squared and summed over all pairs of ROMs.
fn shortfall(looks: &[Look], codes: &[u8]) -> u32 {
    let mut sum = 0;
    for (index, one) in looks.iter().enumerate() {
        for other in &looks[..index] {
            let largest = codes.iter().map(|&code| dots(&one.rom, code).distance(&dots(&other.rom, code))).max();
            sum += PLAIN_DIFFERENCE.saturating_sub(largest.unwrap_or(0)).pow(2);
        }
    }
    sum
}
