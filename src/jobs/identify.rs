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

/// One short line of codes as each distinct ROM shows it. A screen's name lists the ROMs that look like that.
pub fn identify(size: Option<Size>) -> Result<Vec<Screen>, Error> {
    let mut groups: Vec<(Vec<Glyph>, RomTable, Vec<&str>)> = Vec::new();
    for file in BuiltIn::roms() {
        let rom = RomTable::built_in(file.id())?;
        // The lowest codes are CGRAM on most chips, where they show whatever was left there.
        let dots: Vec<Glyph> =
            (0x10..=u8::MAX).map(|code| rom.glyph(code).unwrap_or(Glyph::BLANK).shown_in(FontMode::Normal)).collect();
        match groups.iter_mut().find(|(same, ..)| *same == dots) {
            Some((.., ids)) => ids.push(file.id()),
            None => groups.push((dots, rom, vec![file.id()])),
        }
    }
    let pairs: Vec<(&[Glyph], &[Glyph])> = (0..groups.len())
        .flat_map(|a| (0..a).map(move |b| (a, b)))
        .map(|(a, b)| (&*groups[a].0, &*groups[b].0))
        .collect();
    // Each code in turn is the one that does most for the pairs that are still hard to tell apart.
    let mut wanted = vec![PLAIN_DIFFERENCE; pairs.len()];
    let mut codes: Vec<u8> = Vec::new();
    while codes.len() < MAX_CODES {
        let after = |code: u8| -> Vec<u32> {
            let index = usize::from(code - 0x10);
            pairs
                .iter()
                .zip(&wanted)
                .map(|((a, b), wanted)| PLAIN_DIFFERENCE.saturating_sub(a[index].distance(&b[index])).min(*wanted))
                .collect()
        };
        let shortfall = |wanted: &[u32]| wanted.iter().map(|dots| dots * dots).sum::<u32>();
        let best = (0x10..=u8::MAX).filter(|code| !codes.contains(code)).min_by_key(|&code| shortfall(&after(code)));
        let Some(code) = best.filter(|&code| shortfall(&after(code)) < shortfall(&wanted)) else { break };
        wanted = after(code);
        codes.push(code);
    }
    let screen = |(_, rom, ids): &(_, RomTable, Vec<&str>)| Screen {
        name: Some(ids.join(", ")),
        ..Screen::new(rom, FontMode::Normal, size, vec![codes.clone()])
    };
    Ok(groups.iter().map(screen).collect())
}
