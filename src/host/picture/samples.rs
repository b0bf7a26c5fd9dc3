//! The colours that a candidate grid finds at its dots and around them.

use super::canvas::Canvas;
use super::colour::Colour;
use super::layout::Layout;
use super::profile::Profile;

pub(super) struct Samples {
    /// Row after row of dots, frame after frame. Dots beyond the picture are left out.
    pub dots: Vec<Colour>,
    /// Colours in the margins and the gaps between cells.
    pub spaces: Vec<Colour>,
    /// Colours in seams and thin lines, which blur may have mixed with the dots beside them.
    pub lines: Vec<Colour>,
}

/// The pixel under the middle of each dot that is in the picture, moved by a share of the dot's width.
pub(super) fn probes(layout: &Layout, shift: f64) -> Vec<usize> {
    let inside = layout.centres().take_while(|&centre| centre < layout.length);
    inside.map(|centre| (centre + shift * layout.comb.dot_width()) as usize).collect()
}

/// The colour at every crossing of the columns and rows.
pub(super) fn at(canvas: &Canvas<'_>, columns: &[usize], rows: &[usize]) -> Vec<Colour> {
    let mut colours = Vec::with_capacity(columns.len() * rows.len() * canvas.frames());
    for frame in 0..canvas.frames() {
        for &y in rows {
            let row = canvas.row(frame, y.min(canvas.height - 1));
            let pixel = |&x: &usize| row.get(x).or(row.last()).copied().unwrap_or_default();
            colours.extend(columns.iter().map(pixel).map(Colour::of));
        }
    }
    colours
}

impl Samples {
    pub(super) fn take(canvas: &Canvas<'_>, [x, y]: [&Layout; 2], profiles: &[Profile<'_>; 2]) -> Self {
        let (columns, rows) = (probes(x, 0.0), probes(y, 0.0));
        let dots =
            if profiles[0].exact || x.comb.pitch < 2.0 { at(canvas, &columns, &rows) } else { means(canvas, x, y) };
        let (wide_x, thin_x) = between(x, &profiles[0]);
        let (wide_y, thin_y) = between(y, &profiles[1]);
        let mut spaces = [at(canvas, &wide_x, &rows), at(canvas, &columns, &wide_y)].concat();
        let lines =
            [at(canvas, &thin_x, &rows), at(canvas, &columns, &thin_y), at(canvas, &seams(x), &seams(y))].concat();
        spaces.dedup();
        Self { dots, spaces, lines }
    }

    /// The usual colour of whatever is not a dot.
    pub(super) fn surround(&self) -> Option<Colour> {
        let mut colours = if self.spaces.is_empty() { self.lines.clone() } else { self.spaces.clone() };
        let middle = colours.len() / 2;
        (!colours.is_empty()).then(|| *colours.select_nth_unstable_by_key(middle, |colour| colour.brightness()).1)
    }
}

/// The mean of four pixels near the middle of each dot, which has less noise than one.
fn means(canvas: &Canvas<'_>, x: &Layout, y: &Layout) -> Vec<Colour> {
    let [a, b, c, d] = [(-0.1, -0.1), (-0.1, 0.1), (0.1, -0.1), (0.1, 0.1)]
        .map(|(right, down)| at(canvas, &probes(x, right), &probes(y, down)));
    let fours = a.into_iter().zip(b).zip(c.into_iter().zip(d));
    fours.map(|((a, b), (c, d))| Colour::mean([a, b, c, d]).unwrap_or_default()).collect()
}

/// The middles of the bands in the margins and gaps: those that blur cannot have reached, and the rest.
fn between(layout: &Layout, profile: &Profile<'_>) -> (Vec<usize>, Vec<usize>) {
    let least = match profile.exact {
        true if layout.comb.is_whole() => 0.0,
        true => 1.5,
        false => 0.75 * layout.comb.pitch,
    };
    let (mut wide, mut thin) = (Vec::new(), Vec::new());
    for (from, to) in layout.spaces().flat_map(|(from, to)| profile.bands(from, to)) {
        let is_seam = layout.comb.seam > 0.0 && to - from <= layout.comb.seam + 0.5;
        if to - from >= least && !is_seam { &mut wide } else { &mut thin }.push(f64::midpoint(from, to) as usize);
    }
    (wide, thin)
}

fn seams(layout: &Layout) -> Vec<usize> {
    let inner = layout.centres().take(if layout.comb.seam > 0.0 { layout.comb.dots - 1 } else { 0 });
    inner.map(|centre| (centre + layout.comb.pitch / 2.0) as usize).collect()
}
