//! The controller's memories and registers, a whole byte at a time.

use core::time::Duration;

use super::instruction::{Instruction, Timing};
use crate::base::code::{Code, Slot};
use crate::base::glyph::{FontMode, Glyph};
use crate::base::size::Size;

/// The state of an HD44780.
///
/// What a real chip does with a write while it is busy is undefined. The model carries it out, so ask
/// [`is_busy`](Self::is_busy) first.
#[derive(Clone, Debug)]
pub struct Controller {
    ddram: [u8; 80],
    cgram: [u8; 64],
    /// One counter serves both memories.
    address: u8,
    cgram_selected: bool,
    /// How many cells the display has been shifted to the left.
    shift: u8,
    increment: bool,
    shift_on_write: bool,
    display_on: bool,
    underline: bool,
    blink: bool,
    eight_bit: bool,
    two_lines: bool,
    tall: bool,
    timing: Timing,
    busy: Duration,
}

/// Where the cursor shows, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cursor {
    /// From 0.
    pub column: usize,
    /// From 0.
    pub row: usize,
    /// The cell's last row is lit.
    pub underline: bool,
    /// The cell alternates with a full block.
    pub blink: bool,
}

impl Default for Controller {
    fn default() -> Self {
        Self::new()
    }
}

impl Controller {
    /// A controller after its power-on reset: cleared, off, one line, on an 8-bit bus.
    pub const fn new() -> Self {
        Self::with_timing(Timing::HD44780)
    }

    /// As [`new`](Self::new), with another module's timing.
    pub const fn with_timing(timing: Timing) -> Self {
        Self {
            ddram: [b' '; 80],
            cgram: [0; 64],
            address: 0,
            cgram_selected: false,
            shift: 0,
            increment: true,
            shift_on_write: false,
            display_on: false,
            underline: false,
            blink: false,
            eight_bit: true,
            two_lines: false,
            tall: false,
            timing,
            busy: Duration::ZERO,
        }
    }

    /// Carries out an instruction.
    pub fn execute(&mut self, instruction: Instruction) {
        self.busy = self.timing.of(instruction);
        match instruction {
            Instruction::Clear => {
                (self.ddram, self.increment) = ([b' '; 80], true);
                self.execute(Instruction::Home);
            }
            Instruction::Home => (self.address, self.cgram_selected, self.shift) = (0, false, 0),
            Instruction::EntryMode { increment, shift } => (self.increment, self.shift_on_write) = (increment, shift),
            Instruction::DisplayControl { display, cursor, blink } => {
                (self.display_on, self.underline, self.blink) = (display, cursor, blink);
            }
            Instruction::Shift { display: true, right } => self.shift_display(right),
            Instruction::Shift { display: false, right } => self.step_address(right),
            Instruction::FunctionSet { eight_bit, two_lines, tall } => {
                (self.eight_bit, self.two_lines, self.tall) = (eight_bit, two_lines, tall);
            }
            Instruction::CgramAddress(address) => (self.address, self.cgram_selected) = (address & 0x3F, true),
            Instruction::DdramAddress(address) => (self.address, self.cgram_selected) = (address & 0x7F, false),
        }
    }

    /// Writes data to the selected memory, and steps the address.
    pub fn write(&mut self, byte: u8) {
        if let Some(cell) = self.addressed() {
            *cell = byte;
        }
        if self.shift_on_write && !self.cgram_selected {
            self.shift_display(!self.increment);
        }
        self.finish_data();
    }

    /// Reads data from the selected memory, and steps the address. The display never shifts.
    pub fn read(&mut self) -> u8 {
        let byte = self.peek();
        self.finish_data();
        byte
    }

    pub(super) fn peek(&mut self) -> u8 {
        self.addressed().map_or(b' ', |cell| *cell)
    }

    /// The busy flag in bit 7, and the address counter below it.
    pub fn status(&self) -> u8 {
        u8::from(self.is_busy()) << 7 | self.address
    }

    /// Lets time pass.
    pub fn wait(&mut self, time: Duration) {
        self.busy = self.busy.saturating_sub(time);
    }

    /// Whether the last instruction is still running.
    pub fn is_busy(&self) -> bool {
        !self.busy.is_zero()
    }

    /// Whether the display is switched on.
    pub fn is_on(&self) -> bool {
        self.display_on
    }

    /// Whether the bus is 8 bits wide, and not 4.
    pub fn is_eight_bit(&self) -> bool {
        self.eight_bit
    }

    /// Whether data goes to CGRAM, and not to DDRAM.
    pub fn is_cgram_selected(&self) -> bool {
        self.cgram_selected
    }

    /// The font in use. Two lines always use 5x8.
    pub fn font_mode(&self) -> FontMode {
        if self.tall && !self.two_lines { FontMode::Tall } else { FontMode::Normal }
    }

    /// What CGRAM holds for a slot, in the font in use.
    pub fn glyph(&self, slot: Slot) -> Glyph {
        let mode = self.font_mode();
        let start = usize::from(slot.address(mode));
        Glyph::masked(self.cgram.get(start..start + mode.rows()).unwrap_or_default()).shown_in(mode)
    }

    /// The code in a cell of a display of this size, or `None` for a cell that the controller does not drive.
    pub fn code_at(&self, size: Size, column: usize, row: usize) -> Option<Code> {
        self.ddram.get(self.index_shown_at(size, column, row)?).copied().map(Code::new)
    }

    /// The cursor, if it is switched on and within the display.
    pub fn cursor(&self, size: Size) -> Option<Cursor> {
        if !self.display_on || self.cgram_selected || !(self.underline || self.blink) {
            return None;
        }
        let index = self.ddram_index()?;
        let mut cells = (0..size.rows()).flat_map(|row| (0..size.columns()).map(move |column| (column, row)));
        let (column, row) = cells.find(|&(column, row)| self.index_shown_at(size, column, row) == Some(index))?;
        Some(Cursor { column, row, underline: self.underline, blink: self.blink })
    }

    fn index_shown_at(&self, size: Size, column: usize, row: usize) -> Option<usize> {
        if column >= size.columns() || row >= size.per_controller().rows() {
            return None;
        }
        let (column, row) = size.wired_place(column as u8, row as u8);
        let (column, start) = (usize::from(column), usize::from(size.row_address(row.into())));
        let (line, along) = (start / 0x40, start % 0x40 + usize::from(self.shift));
        if line == 1 && !self.two_lines {
            return None;
        }
        // Each line is a ring of its own, so a shift never carries a code from one to the other.
        Some(if self.two_lines { line * 40 + (along + column) % 40 } else { (along + column) % 80 })
    }

    /// Where the address counter points in the 80 bytes. Some addresses have no memory behind them.
    fn ddram_index(&self) -> Option<usize> {
        match (self.two_lines, usize::from(self.address)) {
            (false, address @ 0x00..=0x4F) | (true, address @ 0x00..=0x27) => Some(address),
            (true, address @ 0x40..=0x67) => Some(address - 0x40 + 40),
            _ => None,
        }
    }

    fn addressed(&mut self) -> Option<&mut u8> {
        if self.cgram_selected {
            self.cgram.get_mut(usize::from(self.address))
        } else {
            self.ddram_index().and_then(|index| self.ddram.get_mut(index))
        }
    }

    fn finish_data(&mut self) {
        self.step_address(self.increment);
        self.busy = self.timing.of_data();
    }

    fn step_address(&mut self, up: bool) {
        let next = if up { self.address.wrapping_add(1) } else { self.address.wrapping_sub(1) };
        self.address = match (self.two_lines, up, self.address) {
            _ if self.cgram_selected => next & 0x3F,
            (true, true, 0x27) => 0x40,
            (true, true, 0x67) | (false, true, 0x4F) => 0x00,
            (true, false, 0x40) => 0x27,
            (true, false, 0x00) => 0x67,
            (false, false, 0x00) => 0x4F,
            _ => next & 0x7F,
        };
    }

    fn shift_display(&mut self, right: bool) {
        self.shift = (self.shift + if right { 79 } else { 1 }) % 80;
    }
}
