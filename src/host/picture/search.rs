//! Finds the cheapest grid for one view of a picture, and its nearest rival.

use super::canvas::Canvas;
use super::comb::Comb;
use super::cost::{self, Scored};
use super::layout::Layout;
use super::options::PictureOptions;
use super::profile::Profile;
use super::reading::Reading;
use super::{MAX_GLYPHS, Purpose, dictated, proposals};
use crate::base::glyph::Glyph;

/// A rival that costs this much more than the best grid is no longer worth a mention.
pub(super) const CLEAR_LEAD: f64 = 4.0;
const LAYOUTS_PER_PITCH: usize = 16;
/// These bound the time for a picture that fits very many grids.
const MOST_READINGS: usize = 400;
const MOST_DOTS: usize = 16_000_000;

pub(super) enum Outcome {
    Nothing,
    /// The best grid has this many cells, which is past the limit.
    TooMany(usize),
    Found(Box<Finding>),
}

pub(super) struct Finding {
    pub best: Reading,
    /// The next cheapest reading that gives other bytes, if it is close.
    pub rival: Option<Reading>,
    /// Whether it is a lone glyph whose ink is five dots wide.
    pub is_snug: bool,
}

pub(super) struct Search<'a> {
    pub canvas: &'a Canvas<'a>,
    pub profiles: &'a [Profile<'a>; 2],
    pub options: &'a PictureOptions,
    pub purpose: Purpose,
}

/// What the flags leave open along one axis.
struct Axis<'a> {
    profile: &'a Profile<'a>,
    dots: Vec<usize>,
    margin: Option<u32>,
    gap: Option<u32>,
}

struct Candidate {
    layouts: [Layout; 2],
    cost: f64,
    is_snug: bool,
    is_mended: bool,
}

impl Search<'_> {
    pub(super) fn run(&self) -> Outcome {
        let mut candidates = self.candidates();
        candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let mut readings: Vec<(Reading, bool)> = Vec::new();
        let (mut least, mut dots) = (f64::INFINITY, 0);
        for (index, candidate) in candidates.iter().enumerate() {
            let [x, y] = candidate.layouts;
            let cells = (x.cells * y.cells).saturating_mul(self.canvas.frames());
            if candidate.cost >= least + CLEAR_LEAD {
                break;
            } else if cells > MAX_GLYPHS && readings.is_empty() {
                return Outcome::TooMany(cells);
            } else if cells > MAX_GLYPHS {
                continue;
            }
            dots += cells * Glyph::WIDTH * y.comb.dots;
            if index >= MOST_READINGS || dots > MOST_DOTS {
                return Outcome::Nothing;
            }
            let reading = match candidate.is_mended {
                true => dictated::read(self.canvas, candidate.layouts, self.profiles[0].exact, self.options),
                false => Reading::take(self.canvas, candidate.layouts, self.profiles, self.options),
            };
            if let Some(mut reading) = reading {
                reading.cost += candidate.cost;
                least = least.min(reading.cost);
                readings.push((reading, candidate.is_snug));
            }
        }
        readings.sort_by(|a, b| a.0.cost.total_cmp(&b.0.cost));
        let mut readings = readings.into_iter();
        let Some((best, is_snug)) = readings.next() else { return Outcome::Nothing };
        // Of two scales that fit, the larger is meant, so a finer grid is no rival.
        let is_finer = |other: &Reading| other.dot_area() < 0.3 * best.dot_area();
        let rival = readings
            .map(|(reading, _)| reading)
            .find(|other| other.cost < best.cost + CLEAR_LEAD && !is_finer(other) && !other.agrees_with(&best));
        Outcome::Found(Box::new(Finding { best, rival, is_snug }))
    }

    fn candidates(&self) -> Vec<Candidate> {
        let options = self.options;
        let heights = match (options.cell, self.purpose) {
            (Some(cell), _) => vec![cell.rows],
            (None, Purpose::Logo) => vec![8],
            (None, Purpose::Sheet) => vec![7, 8, 10, 11],
        };
        let [across, down] = self.profiles;
        let (margin, gap) = (options.margin, options.gap);
        let axes = [
            Axis { profile: across, dots: vec![Glyph::WIDTH], margin: margin.map(|m| m.x), gap: gap.map(|g| g.x) },
            Axis { profile: down, dots: heights, margin: margin.map(|m| m.y), gap: gap.map(|g| g.y) },
        ];
        let lattices = self.lattices(&axes);
        let uneven = self.uneven_dots(&lattices);
        let (xs, ys) = (self.layouts(&axes[0], &lattices[0], &uneven), self.layouts(&axes[1], &lattices[1], &uneven));
        let mut candidates = Vec::new();
        for (x, y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
            if let Some(cost) = cost::of_pair(x, y, self.purpose, margin.is_some()) {
                let is_snug = x.is_snug && y.layout.cells == 1;
                candidates.push(Candidate { layouts: [x.layout, y.layout], cost, is_snug, is_mended: false });
            }
        }
        if self.purpose == Purpose::Logo {
            candidates.extend(self.mended_logos(&lattices));
        }
        candidates
    }

    fn allows(&self, pitch: f64) -> bool {
        self.options.scale.is_none_or(|scale| (pitch / f64::from(scale) - 1.0).abs() < 0.02)
    }

    fn lattices(&self, axes: &[Axis<'_>; 2]) -> [Vec<Comb>; 2] {
        // A logo may be smaller than a cell.
        let fewest =
            |axis: &Axis<'_>| axis.dots.first().copied().filter(|_| self.purpose == Purpose::Sheet).unwrap_or(3);
        let mut lattices = axes.each_ref().map(|axis| proposals::lattices(axis.profile, fewest(axis)));
        // No glyph has strokes thicker than a cell, so far finer lattices need no look.
        let largest = |combs: &Vec<Comb>| combs.iter().map(|comb| comb.pitch).fold(0.0, f64::max);
        let finest = largest(&lattices[0]).min(largest(&lattices[1])) / 8.0;
        let is_wanted = |comb: &Comb| self.allows(comb.pitch) && (comb.pitch >= finest || self.options.scale.is_some());
        lattices.iter_mut().for_each(|combs| combs.retain(is_wanted));
        let mut known: Vec<(f64, f64)> = lattices.iter().flatten().map(|comb| (comb.pitch, comb.seam)).collect();
        known.extend(self.options.scale.map(|scale| (f64::from(scale.max(1)), 0.0)));
        for (axis, combs) in axes.iter().zip(&mut lattices) {
            for &(pitch, seam) in &known {
                if !combs.iter().any(|comb| (comb.pitch / pitch - 1.0).abs() < 0.01 && (comb.seam - seam).abs() < 0.5) {
                    proposals::borrow(combs, axis.profile, pitch, seam);
                }
            }
            for (pitch, seam) in self.uneven_dots(&[combs.clone(), combs.clone()]) {
                proposals::borrow(combs, axis.profile, pitch, seam);
            }
            combs.retain(is_wanted);
        }
        lattices
    }

    /// The sizes of dot that show between neighbouring edges, but that no even lattice has.
    fn uneven_dots(&self, lattices: &[Vec<Comb>; 2]) -> Vec<(f64, f64)> {
        let mut sizes: Vec<(f64, f64)> = Vec::new();
        let given = self.options.scale.map(|scale| (f64::from(scale), 0.0));
        for (pitch, seam) in self.profiles.iter().flat_map(proposals::measured_dots).chain(given) {
            let is_like = |other: f64, other_seam: f64| (other - pitch).abs() < 0.03 && (other_seam - seam).abs() < 0.3;
            let has_it = |combs: &Vec<Comb>| combs.iter().any(|comb| is_like(comb.pitch, comb.seam));
            let is_new = !lattices.iter().all(has_it) && !sizes.iter().any(|&(pitch, seam)| is_like(pitch, seam));
            if is_new && pitch >= 2.0 && pitch > seam && self.allows(pitch) {
                sizes.push((pitch, seam));
            }
        }
        sizes
    }

    fn layouts(&self, axis: &Axis<'_>, lattices: &[Comb], uneven: &[(f64, f64)]) -> Vec<Scored> {
        let mut layouts = Vec::new();
        let mut keep_best = |combs: &mut dyn Iterator<Item = Comb>| {
            let mut scored = Vec::new();
            combs.for_each(|comb| {
                Layout::covering(comb, axis.profile, |layout| {
                    if axis.allows(&layout) {
                        scored.extend(Scored::new(layout, axis.profile, self.purpose, axis.margin.is_some()));
                    }
                });
            });
            scored.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            layouts.extend(scored.into_iter().take(LAYOUTS_PER_PITCH));
        };
        for &lattice in lattices {
            keep_best(&mut axis.dots.iter().flat_map(|&dots| proposals::groupings(lattice, dots)));
        }
        for &(pitch, seam) in uneven {
            keep_best(&mut axis.dots.iter().flat_map(|&dots| proposals::spacings(axis.profile, pitch, seam, dots)));
        }
        layouts
    }

    /// The grids of a logo that is no whole number of cells, or that has ink in its gaps.
    fn mended_logos(&self, [across, down]: &[Vec<Comb>; 2]) -> Vec<Candidate> {
        let spans = |comb: &Comb, profile: &Profile<'_>| {
            let misses = |place: f64| comb.mark(place).depth().abs() > profile.tolerance(comb.pitch).min(0.51);
            comb.seam == 0.0 && !misses(0.0) && !misses(profile.length())
        };
        let mut candidates = Vec::new();
        for x in across.iter().filter(|comb| spans(comb, &self.profiles[0])) {
            let is_square = |y: &&Comb| (x.pitch / y.pitch - 1.0).abs() < 0.03;
            for y in down.iter().filter(is_square).filter(|comb| spans(comb, &self.profiles[1])) {
                let layouts = dictated::logo(self.canvas, [x.pitch, y.pitch], self.options);
                let cost = |(layout, profile)| cost::of_mended(layout, profile);
                if let Some(layouts) = layouts {
                    let cost = cost::MENDING + layouts.iter().zip(self.profiles).map(cost).sum::<f64>();
                    candidates.push(Candidate { layouts, cost, is_snug: false, is_mended: true });
                }
            }
        }
        candidates
    }
}

impl Axis<'_> {
    fn allows(&self, layout: &Layout) -> bool {
        let comb = &layout.comb;
        let is_near = |given: Option<u32>, dots: f64| given.is_none_or(|given| (dots - f64::from(given)).abs() < 0.5);
        is_near(self.margin, layout.lead() / comb.pitch) && (layout.cells == 1 || is_near(self.gap, comb.gap_in_dots()))
    }
}
