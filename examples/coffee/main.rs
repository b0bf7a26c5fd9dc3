//! Shows the coffee machine's screens on a simulated display: `cargo run --example coffee`.
//!
//! In firmware, the three methods of `Driver` call a real driver, and nothing else changes.

mod lcd {
    include!("lcd_assets.rs");
}

use std::fmt::{self, Write as _};
use std::io::Write as _;

use cgrom::controller::Instruction;
use cgrom::{Format, ReplayOptions, Report, Size, WriteOptions, replay, write_screens};
use lcd::{Display, Driver, Field, Language, Screen};

/// Records what would go over the bus.
#[derive(Default)]
struct Recorder(String);

impl Recorder {
    fn instruction(&mut self, instruction: Instruction) -> fmt::Result {
        writeln!(self.0, "C {:02X}", instruction.to_byte())
    }
}

impl Driver for Recorder {
    type Error = fmt::Error;

    fn upload(&mut self, slot: u8, rows: [u8; 8]) -> fmt::Result {
        self.instruction(Instruction::CgramAddress(8 * slot))?;
        rows.into_iter().try_for_each(|row| self.write_code(row))
    }

    fn set_cursor(&mut self, column: u8, row: u8) -> fmt::Result {
        self.instruction(Instruction::DdramAddress(Size::default().row_address(row.into()) + column))
    }

    fn write_code(&mut self, code: u8) -> fmt::Result {
        writeln!(self.0, "D {code:02X}")
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut display = Display::new(Recorder::default(), Language::En);
    for language in Language::ALL {
        display.language = language;
        display.show(Screen::Heating)?;
        display.fill(Field::HeatingTemp, b"87")?;

        let mut report = Report::new();
        let shown = replay(display.driver.0.as_bytes(), &ReplayOptions::default(), &mut report)?;
        std::io::stdout().write_all(&write_screens(&[shown], Format::Art, &WriteOptions::default(), &mut report)?)?;
    }
    Ok(())
}
