//! What each cell should show.

/// The cells of the largest display that one controller drives.
pub const MAX_CELLS: usize = 80;

/// The eight rows of a glyph.
pub type Dots = [u8; 8];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    /// A code of the ROM, or a reserved slot.
    Code(u8),
    Dots(Dots),
}

/// Cells in a row that something is drawn in.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The first cell, counted row by row.
    pub start: usize,
    pub width: usize,
    /// How many of them are on the display.
    pub visible: usize,
}

impl Span {
    pub const fn whole(start: usize, width: usize) -> Self {
        Self { start, width, visible: width }
    }

    pub fn cell(self, column: usize) -> Option<usize> {
        (column < self.visible).then_some(self.start.saturating_add(column))
    }
}

#[derive(Clone, Debug)]
pub struct Canvas {
    /// A code below 8 is an index into `glyphs`, unless it is reserved. Which slot that gets is settled when it is sent.
    pub codes: [u8; MAX_CELLS],
    pub glyphs: [Option<Dots>; 8],
    /// One bit for each slot that the firmware keeps for itself.
    pub reserved: u8,
}

impl Canvas {
    pub const fn new(reserved: u8) -> Self {
        Self { codes: [b' '; MAX_CELLS], glyphs: [None; 8], reserved }
    }

    pub const fn is_reserved(&self, slot: u8) -> bool {
        slot < 8 && self.reserved >> slot & 1 != 0
    }

    /// Sets a cell, and says whether there was a slot for it. If not, the cell stays as it was.
    pub fn paint(&mut self, span: Span, column: usize, look: Look) -> bool {
        let Some(at) = span.cell(column) else { return true };
        let code = match look {
            Look::Code(code) => Some(code),
            Look::Dots(dots) => self.index_of(dots),
        };
        if let (Some(cell), Some(code)) = (self.codes.get_mut(at), code) {
            *cell = code;
        }
        code.is_some()
    }

    pub fn fill(&mut self, span: Span, code: u8) {
        for column in 0..span.visible {
            self.paint(span, column, Look::Code(code));
        }
    }

    fn index_of(&mut self, dots: Dots) -> Option<u8> {
        let indices = || (0..8).zip(self.glyphs).filter(|(index, _)| !self.is_reserved(*index));
        let holding = indices().find(|(_, glyph)| *glyph == Some(dots));
        let (index, _) = holding.or_else(|| indices().find(|(_, glyph)| glyph.is_none()))?;
        *self.glyphs.get_mut(usize::from(index))? = Some(dots);
        Some(index)
    }

    /// Lets go of the glyphs that no cell shows any more.
    pub fn prune(&mut self) {
        for (index, glyph) in (0..8).zip(&mut self.glyphs) {
            if !self.codes.contains(&index) {
                *glyph = None;
            }
        }
    }

    /// The glyph that a code of the canvas stands for.
    pub fn glyph(&self, code: u8) -> Option<Dots> {
        *self.glyphs.get(usize::from(code))?
    }
}
