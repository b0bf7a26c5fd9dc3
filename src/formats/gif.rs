//! Screens as the frames of a GIF, which plays in a loop.

use std::borrow::Cow;

use foldhash::HashMap;

use super::WriteOptions;
use super::drawing::channels;
use super::glass::{BEZEL, Panel, painted};
use crate::model::module::Module;
use crate::model::screen::Screen;
use crate::support::diagnostic::{Diagnostic, Error, Report};

const DEFAULT_FRAME_MILLIS: u32 = 300;
/// The shades between the glass and each other colour, for the edges of dots.
const SHADES: usize = 32;

pub fn write_screens(screens: &[Screen], options: &WriteOptions, _: &mut Report) -> Result<Vec<u8>, Error> {
    let size = Screen::common_display(screens)?;
    let mut palette = Palette::of(options.module);
    let (mut encoder, mut last) = (None, Vec::new());
    for screen in screens {
        // GIF counts in hundredths of a second, and browsers slow down anything under two.
        let delay = (options.frame_millis.or(screen.delay_millis).unwrap_or(DEFAULT_FRAME_MILLIS) / 10)
            .clamp(2, u16::MAX.into()) as u16;
        let screen = Screen { size: Some(size), ..screen.clone() };
        let canvas = painted(&[Panel::new(&screen, options.module)?], options.module)?;
        let pixels: Vec<u8> = canvas.pixels.iter().map(|&colour| palette.index(colour)).collect();
        let encoder = match &mut encoder {
            Some(encoder) => encoder,
            None => encoder.insert(start(canvas.width, canvas.height(), &palette).map_err(failure)?),
        };
        encoder.write_frame(&gif::Frame { delay, ..changed_rows(&last, &pixels, canvas.width) }).map_err(failure)?;
        last = pixels;
    }
    encoder.map_or(Ok(Vec::new()), |encoder| encoder.into_inner().map_err(failure))
}

fn start(width: usize, height: usize, palette: &Palette) -> Result<gif::Encoder<Vec<u8>>, gif::EncodingError> {
    let mut encoder = gif::Encoder::new(Vec::new(), width as u16, height as u16, palette.colours.as_flattened())?;
    encoder.set_repeat(gif::Repeat::Infinite)?;
    Ok(encoder)
}

fn failure(why: impl std::fmt::Display) -> Error {
    Diagnostic::error("cannot-write", format!("cannot make the GIF: {why}")).into()
}

/// A frame of the rows that differ from the last one's, or of one row if none do.
fn changed_rows<'a>(last: &[u8], pixels: &'a [u8], width: usize) -> gif::Frame<'a> {
    let differs = |(row, own): (usize, &[u8])| last.get(row * width..(row + 1) * width) != Some(own);
    let top = pixels.chunks(width).enumerate().position(differs).unwrap_or(0);
    let bottom = pixels.chunks(width).enumerate().rposition(differs).unwrap_or(0);
    gif::Frame {
        top: top as u16,
        width: width as u16,
        height: (bottom + 1 - top) as u16,
        buffer: Cow::Borrowed(&pixels[top * width..(bottom + 1) * width]),
        ..gif::Frame::default()
    }
}

struct Palette {
    colours: Vec<[u8; 3]>,
    nearest: HashMap<[u8; 3], u8>,
}

impl Palette {
    fn of(module: Module) -> Self {
        let [glass, unlit, lit] = module.colours.map(channels);
        let shade = |end: [u8; 3], step: usize| {
            [0, 1, 2].map(|part| {
                ((usize::from(glass[part]) * (SHADES - step) + usize::from(end[part]) * step) / SHADES) as u8
            })
        };
        let colours =
            [unlit, lit, channels(BEZEL)].into_iter().flat_map(|end| (0..=SHADES).map(move |step| shade(end, step)));
        Self { colours: colours.collect(), nearest: HashMap::default() }
    }

    fn index(&mut self, colour: [u8; 3]) -> u8 {
        let distance = |other: &[u8; 3]| {
            other.iter().zip(colour).map(|(own, wanted)| u32::from(own.abs_diff(wanted))).sum::<u32>()
        };
        let nearest =
            || (0..=u8::MAX).zip(&self.colours).min_by_key(|(_, other)| distance(other)).map_or(0, |(index, _)| index);
        *self.nearest.entry(colour).or_insert_with(nearest)
    }
}
