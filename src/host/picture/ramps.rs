//! Finds edges to a fraction of a pixel in pictures that have been smoothed or compressed.
//!
//! Scaling turns a step into a ramp, but every usual filter is symmetric, so the ramp's middle is where the step was.

use super::canvas::Canvas;
use super::colour::Colour;

/// More lines than this add time and no accuracy.
const MOST_SCAN_LINES: usize = 384;
const BINS_PER_PIXEL: f32 = 4.0;
/// A peak below this share of the highest is ringing or a speck.
const WEAKEST_PEAK: f32 = 0.08;

/// A run of pixels along which the colour keeps changing one way.
struct Ramp {
    middle: f32,
    width: f32,
    rise: f32,
}

/// The ramps met along one axis.
pub(super) struct Ramps {
    ramps: Vec<Ramp>,
    length: usize,
}

impl Ramps {
    /// Scans across, and scans down.
    pub(super) fn of(canvas: &Canvas<'_>) -> [Self; 2] {
        let (width, height, frames) = (canvas.width, canvas.height, canvas.frames());
        [
            Self::scan(width, height * frames, |line, x| canvas.colour(line / height, x, line % height)),
            Self::scan(height, width * frames, |line, y| canvas.colour(line / width, line % width, y)),
        ]
    }

    fn scan(length: usize, lines: usize, colour: impl Fn(usize, usize) -> Colour) -> Self {
        let mut ramps = Vec::new();
        for index in 0..lines.min(MOST_SCAN_LINES) {
            // Steps of the golden ratio never fall in with the grid, as even steps might.
            let scattered = ((index as f64 * 0.618_033_988_75).fract() * lines as f64) as usize;
            let line = if lines > MOST_SCAN_LINES { scattered } else { index };
            let (mut climb, mut before) = (Climb::default(), colour(line, 0));
            for at in 1..length {
                let here = colour(line, at);
                let mut step = [0.0; 4];
                for ((step, to), from) in step.iter_mut().zip(here.0).zip(before.0) {
                    *step = f32::from(to) - f32::from(from);
                }
                if product(step, climb.total) <= 0.0 {
                    ramps.extend(std::mem::take(&mut climb).finish());
                }
                climb.add(step, at as f32);
                before = here;
            }
            ramps.extend(climb.finish());
        }
        Self { ramps, length }
    }

    /// The places where the ramps of at least this rise gather.
    pub(super) fn edges(&self, least_rise: f32) -> Vec<f64> {
        let ramps = || self.ramps.iter().filter(|ramp| ramp.rise >= least_rise);
        let mut bins = vec![0.0; self.length * BINS_PER_PIXEL as usize + 1];
        let (mut widths, mut weights) = (0.0, f32::EPSILON);
        for ramp in ramps() {
            if let Some(bin) = bins.get_mut((ramp.middle * BINS_PER_PIXEL).round() as usize) {
                *bin += ramp.rise;
            }
            widths += ramp.width * ramp.rise;
            weights += ramp.rise;
        }
        // Two edges cannot be told apart when they are closer than the blur.
        let reach = ((0.5 * widths / weights).clamp(0.75, 32.0) * BINS_PER_PIXEL) as usize;
        let around = |at: usize| at.saturating_sub(reach)..(at + reach + 1).min(bins.len());
        let votes = |at: usize| {
            let near = around(at).zip(bins.get(around(at)).unwrap_or_default());
            near.map(move |(bin, weight)| (bin as f32, weight * (reach + 1 - bin.abs_diff(at)) as f32))
        };
        let heights: Vec<f32> = (0..bins.len()).map(|at| votes(at).map(|(_, vote)| vote).sum()).collect();
        let floor = WEAKEST_PEAK * heights.iter().copied().fold(f32::EPSILON, f32::max);
        let is_peak = |&(at, &height): &(usize, &f32)| {
            let mut near = around(at).zip(heights.get(around(at)).unwrap_or_default());
            height > floor && near.all(|(bin, &other)| other < height || (other == height && bin >= at))
        };
        let centre = |(at, height): (usize, &f32)| {
            let offset = votes(at).map(|(bin, vote)| (bin - at as f32) * vote).sum::<f32>() / height;
            f64::from((at as f32 + offset) / BINS_PER_PIXEL)
        };
        heights.iter().enumerate().filter(is_peak).map(centre).collect()
    }
}

/// A ramp while it is being followed.
#[derive(Default)]
struct Climb {
    total: [f32; 4],
    // Squared steps weigh the steep part, so that a tail of noise does not move the middle.
    energy: f32,
    moment: f32,
}

impl Climb {
    fn add(&mut self, step: [f32; 4], at: f32) {
        self.total.iter_mut().zip(step).for_each(|(total, step)| *total += step);
        self.energy += product(step, step);
        self.moment += product(step, step) * at;
    }

    fn finish(self) -> Option<Ramp> {
        let rise = self.total.into_iter().map(f32::abs).fold(0.0, f32::max);
        let width = || product(self.total, self.total) / self.energy;
        (rise >= 4.0).then(|| Ramp { middle: self.moment / self.energy, width: width(), rise })
    }
}

fn product(a: [f32; 4], b: [f32; 4]) -> f32 {
    a.into_iter().zip(b).map(|(a, b)| a * b).sum()
}
