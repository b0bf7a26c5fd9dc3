//! The instructions that are written with RS low, and how long each takes.

use core::time::Duration;

/// One of the eight instructions that are a byte written with RS low.
///
/// The other three are [`Controller::status`](super::Controller::status), [`write`](super::Controller::write) and
/// [`read`](super::Controller::read).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Instruction {
    /// Fills DDRAM with spaces, goes home, and makes the address count up.
    Clear,
    /// Selects DDRAM address 0 and undoes any shift.
    Home,
    /// What follows each read or write of data.
    EntryMode {
        /// I/D: the address counts up.
        increment: bool,
        /// S: a write to DDRAM shifts the display, so that the cursor seems to stay.
        shift: bool,
    },
    /// What is shown.
    DisplayControl {
        /// D: the display is on.
        display: bool,
        /// C: the cursor is underlined.
        cursor: bool,
        /// B: the cursor's cell blinks.
        blink: bool,
    },
    /// Moves by one cell without writing.
    Shift {
        /// S/C: the whole display moves, and not the cursor.
        display: bool,
        /// R/L: to the right.
        right: bool,
    },
    /// How the controller is wired.
    FunctionSet {
        /// DL: the bus is 8 bits wide.
        eight_bit: bool,
        /// N: DDRAM is two lines.
        two_lines: bool,
        /// F: the 5x10 font, which counts only with one line.
        tall: bool,
    },
    /// Selects CGRAM, at an address of six bits.
    CgramAddress(u8),
    /// Selects DDRAM, at an address of seven bits.
    DdramAddress(u8),
}

impl Instruction {
    /// The instruction that the highest set bit selects. 0x00 is none.
    pub const fn from_byte(byte: u8) -> Option<Self> {
        let [b0, b1, b2, b3, b4] = [byte & 1 != 0, byte & 2 != 0, byte & 4 != 0, byte & 8 != 0, byte & 16 != 0];
        Some(match byte {
            0x00 => return None,
            0x01 => Self::Clear,
            0x02..=0x03 => Self::Home,
            0x04..=0x07 => Self::EntryMode { increment: b1, shift: b0 },
            0x08..=0x0F => Self::DisplayControl { display: b2, cursor: b1, blink: b0 },
            0x10..=0x1F => Self::Shift { display: b3, right: b2 },
            0x20..=0x3F => Self::FunctionSet { eight_bit: b4, two_lines: b3, tall: b2 },
            0x40..=0x7F => Self::CgramAddress(byte & 0x3F),
            0x80..=0xFF => Self::DdramAddress(byte & 0x7F),
        })
    }

    /// The byte to write, with zeros in the bits that do not matter.
    pub const fn to_byte(self) -> u8 {
        match self {
            Self::Clear => 0x01,
            Self::Home => 0x02,
            Self::EntryMode { increment, shift } => 0x04 | (increment as u8) << 1 | shift as u8,
            Self::DisplayControl { display, cursor, blink } => {
                0x08 | (display as u8) << 2 | (cursor as u8) << 1 | blink as u8
            }
            Self::Shift { display, right } => 0x10 | (display as u8) << 3 | (right as u8) << 2,
            Self::FunctionSet { eight_bit, two_lines, tall } => {
                0x20 | (eight_bit as u8) << 4 | (two_lines as u8) << 3 | (tall as u8) << 2
            }
            Self::CgramAddress(address) => 0x40 | address & 0x3F,
            Self::DdramAddress(address) => 0x80 | address,
        }
    }
}

/// How long a controller stays busy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    clear_us: u16,
    instruction_us: u16,
    data_us: u16,
}

impl Timing {
    /// Hitachi's figures, at the usual clock of 270 kHz.
    pub const HD44780: Self = Self::from_micros(1520, 37, 37);

    /// The microseconds of a clear or home, of any other instruction, and of a read or write of data.
    pub const fn from_micros(clear: u16, instruction: u16, data: u16) -> Self {
        Self { clear_us: clear, instruction_us: instruction, data_us: data }
    }

    /// How long the instruction takes.
    pub const fn of(&self, instruction: Instruction) -> Duration {
        let slow = matches!(instruction, Instruction::Clear | Instruction::Home);
        Duration::from_micros(if slow { self.clear_us } else { self.instruction_us } as u64)
    }

    /// How long a read or write of data takes.
    pub const fn of_data(&self) -> Duration {
        Duration::from_micros(self.data_us as u64)
    }
}
