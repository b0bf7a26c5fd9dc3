//! The instructions that a WS0010, an ST7032 or a US2066 has beyond the HD44780's, taken out before its model sees them.

use crate::Size;
use crate::controller::{Controller, Instruction, Register, Transfer};
use crate::model::chip::Chip;

/// Between 79 and 78, a US2066 takes the byte after one of these as its value.
const OLED_COMMANDS_WITH_VALUE: [u8; 7] = [0x23, 0x81, 0xD5, 0xD9, 0xDA, 0xDB, 0xDC];
const US2066_COLUMNS: u8 = 20;

pub struct Extension {
    /// With the table or ROM that the trace has selected.
    pub chip: Chip,
    /// Set while a US2066 has its rows at 00, 20, 40 and 60.
    pub has_four_rows: bool,
    /// Set where the trace for a plain HD44780 has instructions that only make sense on another chip.
    pub looks_like: Option<&'static str>,
    pub is_in_graphics_mode: bool,
    /// The low two bits of the last function set, which open further instruction tables.
    tables: u8,
    is_in_oled_commands: bool,
    /// The instruction whose value comes next.
    awaiting: Option<u8>,
}

impl Extension {
    pub fn new(chip: Chip, size: Size) -> Self {
        Self {
            chip,
            has_four_rows: chip.has_own_rows(size),
            looks_like: None,
            is_in_graphics_mode: false,
            tables: 0,
            is_in_oled_commands: false,
            awaiting: None,
        }
    }

    /// What an HD44780 would have to be sent for the same effect, if anything.
    pub fn translate(&mut self, transfer: Transfer, controller: &Controller) -> Option<Transfer> {
        let Transfer { register, byte } = transfer;
        if let Some(instruction) = self.awaiting.take() {
            if instruction == 0x72 && byte >> 2 & 3 < 3 {
                self.chip = Chip::Us2066 { rom: byte >> 2 & 3 };
            }
            return None;
        }
        if register == Register::Data {
            return Some(transfer);
        }
        let is_function_set = (0x20..0x40).contains(&byte) && !self.is_in_oled_commands;
        if is_function_set {
            self.tables = byte & 3;
        }
        let byte = match self.chip {
            Chip::Hd44780 => self.on_hd44780(byte),
            Chip::Ws0010 { .. } => self.on_ws0010(byte)?,
            Chip::St7032 if is_function_set => byte & 0x38,
            Chip::St7032 if self.tables != 0 && matches!(byte, 0x10..0x20 | 0x40..0x80) => return None,
            Chip::St7032 => byte,
            // Its pins set the width of the bus.
            Chip::Us2066 { .. } if is_function_set => byte & 0x28 | u8::from(controller.is_eight_bit()) << 4,
            Chip::Us2066 { .. } => self.on_us2066(byte)?,
        };
        Some(Transfer { register, byte })
    }

    fn on_hd44780(&mut self, byte: u8) -> u8 {
        match (self.tables, byte) {
            (1, 0x14 | 0x1C | 0x1D | 0x15) => self.looks_like = Some("st7032-0d"),
            (2, 0x71 | 0x72 | 0x79) => self.looks_like = Some("us2066-a"),
            _ => {}
        }
        byte
    }

    fn on_ws0010(&mut self, byte: u8) -> Option<u8> {
        match byte {
            0x20..0x40 => self.chip = Chip::Ws0010 { table: byte & 3 },
            0x10..0x20 if byte & 3 == 3 => {
                self.is_in_graphics_mode = byte & 8 != 0;
                return None;
            }
            _ => {}
        }
        Some(byte)
    }

    fn on_us2066(&mut self, byte: u8) -> Option<u8> {
        let is_extended = self.tables & 2 != 0;
        match byte {
            0x78 | 0x79 if is_extended => self.is_in_oled_commands = byte == 0x79,
            _ if self.is_in_oled_commands => self.awaiting = OLED_COMMANDS_WITH_VALUE.contains(&byte).then_some(byte),
            0x01 => return Some(byte),
            0x08..0x10 if is_extended => self.has_four_rows = byte & 1 != 0,
            0x71 | 0x72 if is_extended => self.awaiting = Some(byte),
            _ if is_extended => {}
            0x10..0x20 | 0x40..0x80 if self.tables & 1 != 0 => {}
            0x80.. if self.has_four_rows => return Some(0x80 | four_row_address(byte >> 5 & 3, byte & 0x1F)),
            _ => return Some(byte),
        }
        None
    }

    /// With four rows, text runs on from the end of one to the next, where an HD44780's skips a row.
    pub fn after_write(&self, address_before: u8, controller: &mut Controller) {
        let ended = (0..4).find(|&row| address_before == four_row_address(row, US2066_COLUMNS - 1));
        if let Some(row) = ended.filter(|_| self.has_four_rows) {
            controller.execute(Instruction::DdramAddress(four_row_address((row + 1) % 4, 0)));
        }
    }
}

/// Where an HD44780 has this cell of a 20x4 display.
fn four_row_address(row: u8, column: u8) -> u8 {
    0x40 * (row & 1) + US2066_COLUMNS * (row >> 1) + column.min(US2066_COLUMNS - 1)
}
