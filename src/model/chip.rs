//! The controllers that differ from a plain HD44780, and what each must be sent before it shows its ROM.

use std::str::FromStr;

use crate::Size;
use crate::support::diagnostic::Error;
use crate::support::wording::choose;

/// A ROM's `lcd.controller`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Chip {
    /// With its many clones.
    #[default]
    Hd44780,
    /// An OLED controller with four tables, which the low bits of the function set pick.
    Ws0010 { table: u8 },
    /// The ST7032 and ST7036, whose contrast is set by instruction.
    St7032,
    /// An OLED controller with three ROMs, which an extended instruction picks.
    Us2066 { rom: u8 },
}

/// The voltage that a display runs on, written `3.3` or `5`. An ST7032 must be told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Supply {
    /// 3.3 V, which the chip doubles.
    Low,
    /// 5 V, which it must not.
    High,
}

impl FromStr for Supply {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choose("supply", text.trim_end_matches(['v', 'V']), &[("3.3", Self::Low), ("5", Self::High)])
    }
}

/// One step of a set-up.
#[derive(Clone, Copy)]
pub enum Step {
    Instruction(u8),
    Data(u8),
    WaitMillis(u16),
}

impl Chip {
    /// Each chip by its name in a ROM's file. Where it has several ROMs, that is the ROM's id too.
    const NAMES: [(&str, Self); 8] = [
        ("ws0010-ft00", Self::Ws0010 { table: 0 }),
        ("ws0010-ft01", Self::Ws0010 { table: 1 }),
        ("ws0010-ft10", Self::Ws0010 { table: 2 }),
        ("ws0010-ft11", Self::Ws0010 { table: 3 }),
        ("st7032", Self::St7032),
        ("us2066-a", Self::Us2066 { rom: 0 }),
        ("us2066-b", Self::Us2066 { rom: 1 }),
        ("us2066-c", Self::Us2066 { rom: 2 }),
    ];

    pub fn named(name: &str) -> Self {
        Self::NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map_or(Self::Hd44780, |(_, chip)| *chip)
    }

    pub fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(_, chip)| *chip == self).map_or("hd44780", |(name, _)| name)
    }

    /// On the others, that bit of the function set doubles the height.
    pub fn has_tall_font(self) -> bool {
        matches!(self, Self::Hd44780 | Self::Ws0010 { .. })
    }

    /// The DDRAM address of a row's first cell.
    pub fn row_address(self, size: Size, row: usize) -> u8 {
        if self.has_own_rows(size) { 0x20 * (row as u8 & 3) } else { size.row_address(row) }
    }

    pub fn has_own_rows(self, size: Size) -> bool {
        matches!(self, Self::Us2066 { .. }) && size.rows() == 4
    }

    /// What follows the usual set-up, whose function set was `function`. Each step has its reason.
    pub fn setup(self, function: u8, size: Size, supply: Supply) -> Vec<(Step, &'static str)> {
        use Step::{Data, Instruction, WaitMillis};
        match self {
            Self::Hd44780 => Vec::new(),
            Self::Ws0010 { table } => {
                vec![
                    (Instruction(function | table), "Select the font table."),
                    (Instruction(0x17), "Characters, and power on."),
                ]
            }
            Self::St7032 => vec![
                (Instruction(function | 1), "Open the second instruction table."),
                (Instruction(0x14), "Bias and oscillator."),
                (Instruction(0x70), "The low four bits of the contrast."),
                match supply {
                    Supply::Low => (Instruction(0x56), "The booster on, for 3.3 V, and the high bits of the contrast."),
                    Supply::High => (Instruction(0x52), "The booster off, for 5 V, and the high bits of the contrast."),
                },
                (Instruction(0x6C), "The voltage follower on."),
                (WaitMillis(200), "Let the voltage settle."),
                (Instruction(function), "Close the table."),
            ],
            Self::Us2066 { rom } => vec![
                (Instruction(function & 0x28 | 2), "Open the extended instructions."),
                (Instruction(0x08 | u8::from(size.rows() == 4)), "The number of rows."),
                (Instruction(0x72), "Function selection B:"),
                (Data(rom << 2 | 1), "the ROM, with eight slots and 248 codes."),
                (Instruction(function & 0x28), "Close them."),
            ],
        }
    }
}
