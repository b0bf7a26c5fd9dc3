//! The nearest cells that the ROM and a few slots can show.

use std::collections::HashSet;

use crate::model::rom_table::RomTable;
use crate::{FontMode, Glyph};

/// The distinct cells that the ROM lacks, in order.
pub fn needing_slots(cells: &[Glyph], rom: &RomTable, mode: FontMode) -> Vec<Glyph> {
    let mut seen = HashSet::new();
    cells.iter().copied().filter(|&cell| rom.code_with_dots(cell, mode).is_none() && seen.insert(cell)).collect()
}

/// The cells as they are, if they fit so many slots, or else as near as can be.
pub fn within_slots(cells: &[Glyph], rom: &RomTable, mode: FontMode, slots: usize) -> Vec<Glyph> {
    let wanted = needing_slots(cells, rom, mode);
    if wanted.len() <= slots {
        return cells.to_vec();
    }
    let mut glyphs: Vec<Glyph> = (0..=u8::MAX).filter_map(|code| Some(rom.glyph(code)?.shown_in(mode))).collect();
    glyphs.extend(best_glyphs(cells, &glyphs, &wanted, slots));
    cells.iter().map(|cell| glyphs.iter().copied().min_by_key(|glyph| glyph.distance(cell)).unwrap_or(*cell)).collect()
}

pub fn wrong_dots(cells: &[Glyph], shown: &[Glyph]) -> u32 {
    cells.iter().zip(shown).map(|(cell, shown)| cell.distance(shown)).sum()
}

/// The bitmaps that, beside the ROM's, leave the fewest wrong dots that a local search finds.
fn best_glyphs(cells: &[Glyph], in_rom: &[Glyph], candidates: &[Glyph], slots: usize) -> Vec<Glyph> {
    let nearest =
        |cell: Glyph, glyphs: &[Glyph]| glyphs.iter().map(|&glyph| glyph.distance(&cell)).min().unwrap_or(u32::MAX);
    let by_rom: Vec<u32> = cells.iter().map(|&cell| nearest(cell, in_rom)).collect();
    let cost = |errors: &[u32], glyph: Glyph| -> u64 {
        cells.iter().zip(errors).map(|(&cell, &error)| u64::from(error.min(glyph.distance(&cell)))).sum()
    };
    // The best bitmap for the cells that a glyph serves is their majority, which need not be any of them.
    let polished = |errors: &[u32], mut glyph: Glyph| loop {
        let served: Vec<Glyph> = cells
            .iter()
            .zip(errors)
            .filter(|&(&cell, &error)| glyph.distance(&cell) < error)
            .map(|(&cell, _)| cell)
            .collect();
        let is_lit = |x: usize, y: usize| {
            2 * served.iter().filter(|cell| cell.dot(x, y)).count() + usize::from(glyph.dot(x, y)) > served.len()
        };
        let rows: Vec<u8> = (0..glyph.height())
            .map(|y| (0..Glyph::WIDTH).fold(0, |row, x| row << 1 | u8::from(is_lit(x, y))))
            .collect();
        if cost(errors, Glyph::masked(&rows)) >= cost(errors, glyph) {
            break glyph;
        }
        glyph = Glyph::masked(&rows);
    };

    // Each slot in turn takes the best bitmap given the others, until a whole round changes nothing.
    let mut chosen: Vec<Glyph> = Vec::new();
    let mut unchanged = 0;
    while unchanged < slots {
        let old = (chosen.len() == slots).then(|| chosen.remove(0));
        let errors: Vec<u32> =
            cells.iter().zip(&by_rom).map(|(&cell, &error)| error.min(nearest(cell, &chosen))).collect();
        let options = old.into_iter().chain(old.iter().chain(candidates).map(|&glyph| polished(&errors, glyph)));
        let Some(best) = options.min_by_key(|&glyph| cost(&errors, glyph)) else { break };
        unchanged = if Some(best) == old { unchanged + 1 } else { 0 };
        chosen.push(best);
    }
    chosen
}
