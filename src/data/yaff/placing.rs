//! Where a glyph stands in its cell. Fonts from elsewhere are often cropped to their ink, and placed by metrics.

use super::syntax::{Definition, Document};
use crate::model::property::{Property, property};
use crate::support::diagnostic::{Diagnostic, Report};

/// The height of a ROM's capitals.
const LETTER_ROWS: i64 = 7;

/// The font's own metrics, which those of a glyph add to.
pub struct Placing {
    left_bearing: i64,
    shift_up: i64,
    /// The rows above the baseline.
    ascent: Option<i64>,
    /// What serves for that where the font does not say.
    implied_ascent: i64,
    is_cropped: bool,
}

fn metric(properties: &[Property], key: &str) -> Option<i64> {
    property(properties, key)?.parse::<i16>().ok().map(i64::from)
}

impl Placing {
    pub fn of(document: &Document, report: &mut Report) -> Self {
        let (header, glyphs) = (&document.properties, &document.glyphs);
        let mut placing = Self {
            left_bearing: metric(header, "left-bearing").unwrap_or(0),
            shift_up: metric(header, "shift-up").unwrap_or(0),
            ascent: metric(header, "ascent"),
            implied_ascent: LETTER_ROWS,
            is_cropped: glyphs.iter().any(|glyph| metric(&glyph.properties, "shift-up").is_some()),
        };
        if placing.ascent.is_none() && placing.is_cropped {
            let inked = || glyphs.iter().filter(|glyph| glyph.width > 0);
            let highest = inked().map(|glyph| placing.foot(glyph) + glyph.rows.len() as i64).max().unwrap_or(0);
            // With nothing below it, the baseline is the foot of the cell.
            let ascent = if inked().all(|glyph| placing.foot(glyph) >= 0) { highest.max(8) } else { highest };
            report.push(
                Diagnostic::warning(
                    "ascent-assumed",
                    format!("the glyphs are cropped and the font has no ascent, so {ascent} rows are assumed"),
                )
                .with_help("add `ascent: N` at the top, the rows from the top of the cell to the baseline"),
            );
            placing.ascent = Some(ascent);
        }
        // The feet of all glyphs line up, so the others show where that is. Tall glyphs of ours have more rows below.
        let others = glyphs
            .iter()
            .filter(|glyph| glyph.rows.len() <= 8)
            .map(|glyph| placing.foot(glyph) + glyph.rows.len() as i64);
        placing.implied_ascent = others.max().unwrap_or(0).max(LETTER_ROWS);
        let short = glyphs.iter().find(|glyph| glyph.width > 0 && (glyph.rows.len() as i64) < LETTER_ROWS);
        if let Some(short) = short.filter(|_| placing.ascent.is_none()) {
            let message =
                format!("glyphs of fewer than seven rows stand on the baseline, below row {}", placing.implied_ascent);
            report.push(
                Diagnostic::note("short-glyph", message)
                    .on_line(short.line)
                    .with_help("add blank rows to place one yourself"),
            );
        }
        placing
    }

    pub fn is_stated(&self) -> bool {
        self.ascent.is_some()
    }

    fn foot(&self, glyph: &Definition) -> i64 {
        self.shift_up + metric(&glyph.properties, "shift-up").unwrap_or(0)
    }

    /// The blank columns left of the glyph, and the blank rows above it.
    pub fn corner(&self, glyph: &Definition) -> (i64, i64) {
        let (width, height) = (glyph.width as i64, glyph.rows.len() as i64);
        let bearing = self.left_bearing + metric(&glyph.properties, "left-bearing").unwrap_or(0);
        // A glyph of a whole cell's height is already in place.
        let ascent = Some(self.ascent.unwrap_or(self.implied_ascent))
            .filter(|_| width > 0 && (height < LETTER_ROWS || self.is_cropped && height < 8));
        (
            bearing.clamp(0, (5 - width).max(0)),
            ascent.map_or(0, |ascent| (ascent - self.foot(glyph) - height).clamp(0, 11)),
        )
    }
}
