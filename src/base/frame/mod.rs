//! A screen that changes: draw what it should show, and send only the difference.

pub mod canvas;
pub mod drawing;
pub mod pieces;
pub mod update;

use core::fmt;

use canvas::{Canvas, Dots, Look, Span};
use drawing::Align;
use pieces::Piece;
use update::{Glass, Update};

use super::code::{Code, Slot};
use super::glyph::Glyph;
use super::pack::Pack;
use super::rom::Rom;
use super::size::Size;
use super::spelling::ACCENTS;

/// What each cell of a display should show, and what it shows now.
///
/// Drawing sends nothing. [`update`](Self::update) gives out the slots, and yields the operations for what changed.
/// Between any two of them, a cell shows its old dots, its new dots or nothing. The frame does no I/O, so it suits
/// blocking and async drivers alike.
///
/// Each drawing method clips at the display's edge, and returns `false` if something could not be shown as it is.
///
/// ```
/// use core::fmt::Write;
/// use cgrom::{Frame, Operation, Size, pack, rom};
///
/// let mut frame = Frame::new(Size::default(), &rom::A00, &[pack::LATIN]);
/// write!(frame.at(0, 0), "Café {}°C", 64)?;
/// frame.bar(0, 1, 16, 30, 100);
/// for operation in frame.update() {
///     // Pass it to the driver, with `?` or `.await?`.
/// }
/// frame.print(6, 0, "5");
/// let sent: Vec<Operation> = frame.update().collect();
/// assert_eq!(sent, [Operation::SetCursor { column: 6, row: 0 }, Operation::Write(b'5')]);
/// # Ok::<(), core::fmt::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Frame<'packs> {
    rom: Rom,
    packs: &'packs [Pack],
    canvas: Canvas,
    glass: Glass,
}

impl<'packs> Frame<'packs> {
    /// A blank frame, whose first update writes every cell. The first pack that has a character draws it.
    ///
    /// A frame drives one controller, so a 40x4 takes two, each with rows 0 and 1.
    pub const fn new(size: Size, rom: &Rom, packs: &'packs [Pack]) -> Self {
        Self { rom: *rom, packs, canvas: Canvas::new(0), glass: Glass::new(size.per_controller()) }
    }

    /// Keeps a slot for the firmware's own use, which [`put_code`](Self::put_code) then shows. It clears the frame.
    pub fn reserve(&mut self, slot: Slot) {
        self.canvas = Canvas::new(self.canvas.reserved | 1 << (slot.index() & 7));
        self.refresh();
    }

    /// Blanks every cell, which frees every slot.
    pub fn clear(&mut self) {
        self.canvas = Canvas::new(self.canvas.reserved);
    }

    /// Draws text on one row. A letter with no slot shows as its base letter, and anything else as `?`.
    /// Combining accents are dropped.
    pub fn print(&mut self, column: u8, row: u8, text: &str) -> bool {
        self.print_counted(column.into(), row, text).1
    }

    /// Where `write!` draws from this cell on.
    pub fn at(&mut self, column: u8, row: u8) -> impl fmt::Write {
        Pen { frame: self, column: column.into(), row }
    }

    /// Shows a code of the ROM, or a reserved slot.
    pub fn put_code(&mut self, column: u8, row: u8, code: Code) -> bool {
        let (span, slot) = (self.blanked(column.into(), row, 1), code.byte() & 7);
        let is_slot = self.rom.glyph(code).is_none();
        let is_allowed = !is_slot || self.canvas.is_reserved(slot);
        self.canvas.fill(
            span,
            if !is_allowed {
                b'?'
            } else if is_slot {
                slot
            } else {
                code.byte()
            },
        );
        is_allowed
    }

    /// Shows a glyph, through the ROM if that has the same dots. With no slot free, the cell is blank.
    pub fn put_glyph(&mut self, column: u8, row: u8, glyph: Glyph) -> bool {
        let span = self.blanked(column.into(), row, 1);
        self.canvas.paint(span, 0, look_of(&self.rom, glyph.to_5x8()))
    }

    /// Draws `value` out of `max` as a bar of `width` cells, to the nearest column of dots.
    pub fn bar(&mut self, column: u8, row: u8, width: u8, value: u16, max: u16) -> bool {
        let (span, rom) = (self.blanked(column.into(), row, width.into()), self.rom);
        drawing::bar(&mut self.canvas, span, value, max, |columns| look_of(&rom, pieces::bar(columns)))
    }

    /// Draws digits, spaces and `-.:` in `width` cells of this row and the next. What does not fit shows as `#` signs.
    pub fn big(&mut self, column: u8, row: u8, width: u8, text: &str) -> bool {
        let spans = [row, row.saturating_add(1)].map(|row| self.blanked(column.into(), row, width.into()));
        let rom = self.rom;
        let piece = |index| match pieces::big(index) {
            Piece::Dots(dots) => look_of(&rom, dots),
            Piece::Mark(marks) => Look::Code(marks.iter().find_map(|&mark| rom.charmap.code(mark)).unwrap_or(b'.')),
        };
        let mut is_whole = true;
        for (line, span) in spans.into_iter().enumerate() {
            is_whole &= drawing::big(&mut self.canvas, span, line, Align::Left, text.bytes(), piece);
        }
        is_whole
    }

    /// The operations that bring the display up to date, and none if nothing changed.
    pub fn update(&mut self) -> Update<'_> {
        Update::new(&self.canvas, &mut self.glass)
    }

    /// Makes the next update send everything, after a glitch or a reset of the display.
    pub fn refresh(&mut self) {
        self.glass.is_known = false;
    }

    /// Blanks some cells first, so that their slots can serve what is drawn there.
    fn blanked(&mut self, column: usize, row: u8, width: usize) -> Span {
        let (size, row) = (self.glass.size, usize::from(row));
        let room = if row < size.rows() { size.columns().saturating_sub(column) } else { 0 };
        let span = Span { start: (row * size.columns()).saturating_add(column), width, visible: width.min(room) };
        self.canvas.fill(span, b' ');
        self.canvas.prune();
        span
    }

    /// Gives the cells of the text, and whether each shows its own character.
    fn print_counted(&mut self, column: usize, row: u8, text: &str) -> (usize, bool) {
        let (rom, packs) = (self.rom, self.packs);
        let parts = || text.chars().flat_map(|c| parts_of(c, &rom, packs)).flatten();
        let span = self.blanked(column, row, parts().count());
        let mut is_exact = true;
        for (column, c) in parts().take(span.visible).enumerate() {
            let glyph = packs.iter().find_map(|pack| pack.find(c));
            let drawn = || Some(look_of(&rom, glyph?.rows(rom.charmap.low_baseline)));
            let look = rom.charmap.code(c).map(Look::Code).or_else(drawn);
            if !look.is_some_and(|look| self.canvas.paint(span, column, look)) {
                let base = glyph.and_then(|glyph| rom.charmap.code(glyph.base()));
                self.canvas.paint(span, column, Look::Code(base.unwrap_or(b'?')));
                is_exact = false;
            }
        }
        (span.width, is_exact)
    }
}

/// The characters that take a cell each in place of `c`.
fn parts_of(c: char, rom: &Rom, packs: &[Pack]) -> [Option<char>; 2] {
    let is_known =
        |part: &char| rom.charmap.code(*part).is_some() || packs.iter().any(|pack| pack.find(*part).is_some());
    let is_accent = (u32::from(ACCENTS.0)..=u32::from(ACCENTS.1)).contains(&c.into());
    let parts = rom.charmap.parts(c);
    if parts.iter().flatten().all(is_known) {
        parts
    } else {
        // One `?` stands for the whole character.
        [(!is_accent).then_some(c), None]
    }
}

fn look_of(rom: &Rom, dots: Dots) -> Look {
    // From the space on, so that a blank cell is a space.
    let mut codes = (b' '..=u8::MAX).chain(0..b' ');
    let in_rom = codes.find(|&code| rom.glyph(Code::new(code)).is_some_and(|glyph| glyph.to_5x8() == dots));
    in_rom.map_or(Look::Dots(dots), Look::Code)
}

struct Pen<'a, 'packs> {
    frame: &'a mut Frame<'packs>,
    column: usize,
    row: u8,
}

impl fmt::Write for Pen<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let (cells, _) = self.frame.print_counted(self.column, self.row, text);
        self.column = self.column.saturating_add(cells);
        Ok(())
    }
}
