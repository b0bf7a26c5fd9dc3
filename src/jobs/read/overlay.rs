//! The photo with the fitted grid drawn over it.

use super::Photo;
use super::verdict::Shown;
use crate::formats::drawing::{lit_dots, png_file};
use crate::picture::photo::Point;
use crate::support::diagnostic::Error;

const SURE: [u8; 3] = [0x00, 0xE0, 0x50];
const CUSTOM: [u8; 3] = [0xFF, 0xB0, 0x00];
const DOUBTFUL: [u8; 3] = [0xFF, 0x20, 0x20];
const LIT: [u8; 3] = [0xFF, 0x00, 0xC8];
/// The part round the display is drawn this large on its longer side, in pixels.
const SIDE: f32 = 1400.0;

struct Canvas {
    size: [usize; 2],
    pixels: Vec<[u8; 3]>,
    /// The top left, in the photo's pixels.
    origin: Point,
    zoom: f32,
}

impl Canvas {
    fn spot(&mut self, in_photo: Point, radius: usize, colour: [u8; 3]) {
        let [x, y] = [0, 1].map(|axis| ((in_photo[axis] - self.origin[axis]) * self.zoom) as usize);
        for y in y.saturating_sub(radius)..y.saturating_add(radius + 1).min(self.size[1]) {
            for x in x.saturating_sub(radius)..x.saturating_add(radius + 1).min(self.size[0]) {
                self.pixels[y * self.size[0] + x] = colour;
            }
        }
    }
}

impl Photo {
    /// A PNG file of the display in the photo, with each cell outlined and each dot that was read as lit marked.
    ///
    /// Sure cells are green, custom glyphs amber, and doubtful cells red.
    pub fn overlay(&self) -> Result<Vec<u8>, Error> {
        let mut canvas = self.surroundings();
        let raise = f32::from(self.screen.rom.has_low_baseline());
        let columns = self.sighting.size.columns();
        for (cell, verdict) in self.verdicts.iter().enumerate() {
            let pixel = |x: f32, y: f32| self.sighting.pixel(cell, [x, y - raise]);
            let colour = match verdict.shown {
                _ if verdict.is_doubtful => DOUBTFUL,
                Shown::Custom(_) => CUSTOM,
                Shown::Rom { .. } => SURE,
            };
            for along in (0..=200).map(|step| step as f32 / 200.0) {
                let (x, y) = (5.0 * along - 0.5, 8.0 * along - 0.5);
                for point in [pixel(x, -0.5), pixel(x, 7.5), pixel(-0.5, y), pixel(4.5, y)] {
                    canvas.spot(point, usize::from(verdict.is_doubtful), colour);
                }
            }
            for (x, y) in lit_dots(self.screen.cell(cell % columns, cell / columns)) {
                canvas.spot(pixel(x as f32, y as f32), 1, LIT);
            }
        }
        png_file(canvas.size, canvas.pixels.as_flattened(), |encoder| {
            encoder.set_color(png::ColorType::Rgb);
            Ok(())
        })
    }

    fn surroundings(&self) -> Canvas {
        let around = [[-12.0, -8.0], [16.0, -8.0], [-12.0, 15.0], [16.0, 15.0]];
        let points = (0..self.verdicts.len()).flat_map(|cell| around.map(|dot| self.sighting.pixel(cell, dot)));
        let limits = [self.picture.width(), self.picture.height()].map(|side| side as f32);
        let origin =
            [0, 1].map(|axis| points.clone().map(|point| point[axis]).fold(limits[axis] - 1.0, f32::min).max(0.0));
        let sides = [0, 1].map(|axis| {
            points.clone().map(|point| point[axis]).fold(origin[axis] + 1.0, f32::max).min(limits[axis]) - origin[axis]
        });
        let zoom = SIDE / sides[0].max(sides[1]);
        let size = sides.map(|side| ((side * zoom) as usize).max(1));
        let pixel = |at: usize| {
            let [x, y] = [(0, at % size[0]), (1, at / size[0])]
                .map(|(axis, place)| (origin[axis] + (place as f32 + 0.5) / zoom) as usize);
            let [red, green, blue, _] = self.picture.pixel(x, y);
            [red, green, blue]
        };
        Canvas { size, pixels: (0..size[0] * size[1]).map(pixel).collect(), origin, zoom }
    }
}
