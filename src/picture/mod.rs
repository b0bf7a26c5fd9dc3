//! Pictures to glyphs. `docs/pictures.md` explains the method.
//!
//! A `survey` and `ramps` reduce the pixels to a `profile` for each axis. From its edges come `proposals` for a `comb`
//! of cells, each of which allows a few `layout`s with a `cost`. Pairs of layouts are `candidates`, and the `search`
//! takes a `reading` of the cheapest: `samples` sorted into `tones`, one of which is the `ink`. Last, `detect` accepts,
//! warns of `rivals` or refuses. What lies inside a plain `frame` is read in the same way.
//!
//! | word | meaning |
//! |---|---|
//! | dot | one of a cell's 5x8 points, which covers some pixels |
//! | pitch | pixels from one dot to the next |
//! | seam | room between the dots of a cell |
//! | gap | room between cells |
//! | period | pixels from one cell to the next |
//! | edge | a place along one axis where the colour changes |
//! | band | the pixels between two edges |
//! | busy line | a column or row of pixels that varies too much to be a gap |
//! | lattice | an endless row of evenly spaced dots |
//! | comb | a lattice whose dots are grouped into cells |
//! | layout | the cells of a comb that the picture holds, along one axis |
//! | view | one choice of which edges to believe |
//! | rival | the cheapest other grid that gives other bytes |

mod candidates;
mod canvas;
mod colour;
mod comb;
mod container;
mod cost;
mod decode;
mod detect;
mod dictated;
mod flaws;
mod frame;
mod grain;
mod ink;
mod layout;
mod messages;
mod negative;
mod options;
mod other_size;
mod profile;
mod proposals;
mod ramps;
mod raster;
mod reading;
mod rivals;
mod run_on;
mod samples;
mod search;
mod survey;
#[cfg(test)]
mod tests;
mod tones;
mod weights;
mod xbm;

pub(crate) use decode::decode;
pub use decode::is_picture;
pub use options::{CellSize, Crop, Ink, Order, PictureOptions, Pitch, Spacing};
pub(crate) use raster::Raster;

use crate::base::glyph::Glyph;
use crate::support::diagnostic::{Error, Report};
use crate::support::limits::MAX_GLYPHS;
use canvas::Canvas;

/// The cells of a picture.
#[derive(Debug)]
pub(crate) struct Grid {
    pub glyphs: Vec<Glyph>,
    /// How many cells a row of the picture has.
    pub across: usize,
}

/// What a picture is taken to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Purpose {
    /// A glyph in each cell.
    Sheet,
    /// One drawing, whose ink runs across cells.
    Logo,
}

/// Reads a glyph from each cell of each frame.
pub(crate) fn read_grid(frames: &[Raster], options: &PictureOptions, report: &mut Report) -> Result<Grid, Error> {
    let (mut grid, down) = read(frames, options, Purpose::Sheet, report)?;
    if options.order == Order::Columns {
        let across = grid.across;
        let frames = grid.glyphs.chunks(across * down);
        let columns = frames.flat_map(|frame| (0..across).flat_map(move |x| frame.iter().skip(x).step_by(across)));
        grid.glyphs = columns.copied().collect();
    }
    Ok(grid)
}

/// Reads a picture whose ink may run across cells, rows first. Of an animation, it reads the first frame.
pub(crate) fn read_logo(frames: &[Raster], options: &PictureOptions, report: &mut Report) -> Result<Grid, Error> {
    let (grid, _) = read(frames.get(..1).unwrap_or(frames), options, Purpose::Logo, report)?;
    if frames.len() > 1 {
        report.push(messages::first_frame_only(frames.len()));
    }
    Ok(grid)
}

/// Reads every frame of an animated logo. Gives the cells of them all, and how many rows a frame has.
pub(crate) fn read_frames(
    frames: &[Raster],
    options: &PictureOptions,
    report: &mut Report,
) -> Result<(Grid, usize), Error> {
    read(frames, options, Purpose::Logo, report)
}

/// The cells, rows first, and how many rows of them a frame has.
fn read(
    frames: &[Raster],
    options: &PictureOptions,
    purpose: Purpose,
    report: &mut Report,
) -> Result<(Grid, usize), Error> {
    let (canvas, reading) = frame::read(Canvas::new(frames, options.crop)?, options, purpose, report)?;
    report.push(messages::found(&canvas, &reading));
    report.extend(reading.warnings);
    Ok((Grid { glyphs: reading.glyphs, across: reading.x.cells }, reading.y.cells))
}
