//! Where the dots of a row or a column of cells lie on the glass, and where a shape may lie among them.

/// Lengths are in the pitch of dots along this axis.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub cells: usize,
    pub dots_in_cell: usize,
    /// The room between cells.
    pub gap: f64,
}

/// One dot, in the pixels of the shape.
#[derive(Clone, Copy)]
pub(super) struct Dot {
    pub own: [f64; 2],
    /// With a little over half of any gap beside it, so that a stroke in the gap is not lost.
    pub reach: [f64; 2],
}

impl Axis {
    pub(super) fn length(self) -> f64 {
        self.cells as f64 * self.period() - self.gap
    }

    fn period(self) -> f64 {
        self.dots_in_cell as f64 + self.gap
    }

    /// The places to try for the middle of a shape of this length. A symmetric one must have the same dots on each side.
    pub(super) fn middles(self, length: f64, is_symmetric: bool) -> Vec<f64> {
        const OVERHANG: f64 = 0.35;
        let (step, steps) = match (is_symmetric, self.cells) {
            (true, 1) => (0.5, 1),
            (true, _) => (self.period() / 2.0, 1),
            (false, 1) => (0.25, 3),
            (false, _) => (1.0 / 3.0, 4),
        };
        let slack = ((self.length() - length) / 2.0).max(0.0) + OVERHANG;
        let shifts = (-steps..=steps).map(|count| f64::from(count) * step).filter(|shift| shift.abs() <= slack);
        shifts.map(|shift| self.length() / 2.0 + shift).collect()
    }

    /// The dots, for a shape whose middle is at `middle` on the glass and at `centre` in its pixels.
    pub(super) fn dots(self, middle: f64, centre: f64, pixels_a_dot: f64) -> Vec<Dot> {
        let in_pixels = |at: f64| centre + (at - middle) * pixels_a_dot;
        let dot = |index: usize| {
            let (cell, place) = (index / self.dots_in_cell, index % self.dots_in_cell);
            let start = cell as f64 * self.period() + place as f64;
            let [before, after] =
                [0, self.dots_in_cell - 1].map(|end| if place == end { self.gap * 0.58 } else { 0.0 });
            Dot {
                own: [start, start + 1.0].map(in_pixels),
                reach: [start - before, start + 1.0 + after].map(in_pixels),
            }
        };
        (0..self.cells * self.dots_in_cell).map(dot).collect()
    }
}
