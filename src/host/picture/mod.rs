//! Pictures to glyphs.

mod container;
mod decode;
mod options;
mod raster;

pub(crate) use decode::{decode, is_picture};
pub use options::{CellSize, Crop, Ink, Order, PictureOptions, Spacing};
pub(crate) use raster::Raster;

use crate::base::glyph::Glyph;
use crate::host::diagnostic::{Diagnostic, Error, Report};

const MAX_GLYPHS: usize = 65_536;

/// The cells of a picture.
#[derive(Debug)]
pub(crate) struct Grid {
    pub glyphs: Vec<Glyph>,
    /// How many cells a row of the picture has.
    pub across: usize,
}

/// Reads gapless cells at a whole scale.
pub(crate) fn read_grid(frames: &[Raster], options: &PictureOptions, report: &mut Report) -> Result<Grid, Error> {
    let mut grid = Grid { glyphs: Vec::new(), across: 1 };
    let rows = options.cell.map_or(8, |cell| cell.rows);
    for frame in frames {
        let (width, height) = (frame.width(), frame.height());
        let fits = |scale: &usize| {
            width % (5 * scale) == 0
                && height % (rows * scale) == 0
                && (0..height)
                    .all(|y| (0..width).all(|x| frame.pixel(x, y) == frame.pixel(x - x % scale, y - y % scale)))
        };
        let scale = (1..=width / 5).rev().find(fits);
        let scale = scale.ok_or_else(|| Diagnostic::error(format!("no grid fits {width}x{height} pixels")))?;
        let has_clear = (0..height).any(|y| frame.row(y).iter().any(|pixel| pixel[3] < 128));
        grid.across = width / scale / 5;
        for cell in 0..grid.across * (height / scale / rows) {
            let lit = |x: usize, y: usize| {
                let [_, green, _, alpha] =
                    frame.pixel((cell % grid.across * 5 + x) * scale, (cell / grid.across * rows + y) * scale);
                alpha >= 128 && (has_clear || green < 128)
            };
            let bytes: Vec<u8> = (0..rows).map(|y| (0..5).fold(0, |row, x| row << 1 | u8::from(lit(x, y)))).collect();
            grid.glyphs.push(Glyph::masked(&bytes));
        }
        report.push(Diagnostic::note(format!("{width}x{height} pixels at scale {scale}")));
    }
    Ok(grid)
}

/// Reads a picture whose ink may run across cells.
pub(crate) fn read_logo(frames: &[Raster], options: &PictureOptions, report: &mut Report) -> Result<Grid, Error> {
    read_grid(frames, options, report)
}
