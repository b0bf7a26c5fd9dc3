//! Reads the dots of a chart's cell, among ruled lines.

use super::anchors::{CAPITAL_ROWS, Letter};
use super::lattice::Lattice;
use crate::base::glyph::Glyph;

/// A dot is doubtful within this share of the contrast from the threshold.
const DOUBT: f64 = 0.1;
const TALLEST: usize = 10;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub glyph: Glyph,
    pub is_doubtful: bool,
}

pub(super) struct Reader<'a> {
    lattice: &'a Lattice<'a>,
    unlit: f64,
    lit: f64,
    /// 1 where the capitals start on the second row, as in A02.
    pub rows_above: f64,
}

impl<'a> Reader<'a> {
    /// Learns the two tones from the capitals of column 4.
    pub(super) fn new(lattice: &'a Lattice<'a>, capitals: &[[f64; 2]; 16]) -> Self {
        let (mut reader, mut tones) =
            (Self { lattice, unlit: 0.0, lit: 1.0, rows_above: 0.0 }, [Vec::new(), Vec::new()]);
        for (code, &corner) in (0x40..).zip(capitals) {
            for (x, y, is_lit) in Letter::of(code).dots() {
                tones[usize::from(is_lit)].push(reader.level(corner, x as f64, y as f64));
            }
        }
        [reader.unlit, reader.lit] = tones.map(|mut levels| {
            levels.sort_by(f64::total_cmp);
            levels[levels.len() / 2]
        });
        reader
    }

    /// From 0 for unlit to 1 for lit. It is that of the dot's palest strip, so that a thin line through it is nothing.
    fn level(&self, corner: [f64; 2], x: f64, y: f64) -> f64 {
        let whole = |at: f64| [at + 0.26, at + 0.74];
        let strips = [[0.24, 0.42], [0.41, 0.59], [0.58, 0.76]]
            .into_iter()
            .flat_map(|strip| [(strip.map(|part| x + part), whole(y)), (whole(x), strip.map(|part| y + part))]);
        let palest = strips.map(|(across, down)| self.lattice.darkness(corner, across, down)).fold(f64::MAX, f64::min);
        (palest - self.unlit) / (self.lit - self.unlit).max(0.01)
    }

    /// A row of dots, or nothing for a rule, which goes on past both sides of the glyph.
    fn row(&self, corner: [f64; 2], y: f64) -> Option<[f64; 5]> {
        let is_rule = [-1.0, 5.0].into_iter().all(|x| self.level(corner, x, y) > 0.3)
            && (0..5).all(|x| self.level(corner, x.into(), y) > 0.3);
        let is_in_capitals = (0.0..CAPITAL_ROWS as f64).contains(&y);
        (is_in_capitals || !is_rule).then(|| [0.0, 1.0, 2.0, 3.0, 4.0].map(|x| self.level(corner, x, y)))
    }

    /// Whether some dots of this row are lit, and not all.
    pub(super) fn has_dots(&self, corner: [f64; 2], y: f64) -> bool {
        let lit = self.row(corner, y).into_iter().flatten().filter(|level| *level > 0.7).count();
        (1..5).contains(&lit)
    }

    /// `raised` is how many rows higher than the others it starts.
    pub(super) fn cell(&self, corner: [f64; 2], raised: f64) -> Cell {
        let top = -self.rows_above - raised;
        let room = (self.lattice.period[1] / self.lattice.pitch[1] + 0.25) as usize;
        let (mut rows, mut is_doubtful) = (Vec::new(), false);
        for y in 0..room.clamp(8, TALLEST) {
            // A tail below the eighth row hangs from the row above it.
            if y >= 8 && rows.last() == Some(&0) {
                break;
            }
            let levels = self.row(corner, top + y as f64).unwrap_or_default();
            is_doubtful |= levels.iter().any(|level| (level - 0.45).abs() < DOUBT);
            rows.push(levels.iter().fold(0, |row, level| row << 1 | u8::from(*level > 0.45)));
        }
        // Dots above it would be lost, unless they are those of the cell above.
        is_doubtful |= room > TALLEST && self.has_dots(corner, top - 1.0);
        rows.resize(if rows.iter().skip(8).any(|&row| row != 0) { TALLEST } else { 8 }, 0);
        Cell { glyph: Glyph::masked(&rows), is_doubtful }
    }
}
