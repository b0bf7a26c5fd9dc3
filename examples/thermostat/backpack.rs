//! An HD44780 behind a PCF8574 on `embedded-hal` I2C, blocking and async. It needs no `std`.

use cgrom::{Operation, Size};

const ADDRESS: u8 = 0x27;
// The usual wiring: P0 is RS, P2 is E, P3 is the backlight, and P4 to P7 are D4 to D7.
const INSTRUCTION: u8 = 0x00;
const DATA: u8 = 0x01;
const ENABLE: u8 = 0x04;
const BACKLIGHT: u8 = 0x08;

/// The datasheet's reset into 4-bit mode, and then two lines, the display on, and a clear. Each is a half byte.
const START: [u8; 12] = [0x3, 0x3, 0x3, 0x2, 0x2, 0x8, 0x0, 0xC, 0x0, 0x6, 0x0, 0x1];
const POWER_UP_MS: u32 = 50;
/// Longer than the slowest of those steps.
const STEP_MS: u32 = 5;

/// One pulse of E. At 100 kHz it takes longer than an instruction does, so writes need no wait.
fn pulse(register: u8, half: u8) -> [u8; 3] {
    let pins = half << 4 | BACKLIGHT | register;
    [pins, pins | ENABLE, pins]
}

fn pulses(size: Size, operation: Operation) -> impl Iterator<Item = [u8; 3]> {
    let (first, rows) = match operation {
        Operation::Upload { slot, rows } => ((INSTRUCTION, 0x40 | slot << 3), Some(rows)),
        Operation::SetCursor { column, row } => ((INSTRUCTION, 0x80 | (size.row_address(row.into()) + column)), None),
        Operation::Write(code) => ((DATA, code), None),
    };
    let bytes = [first].into_iter().chain(rows.into_iter().flatten().map(|row| (DATA, row)));
    bytes.flat_map(|(register, byte)| [pulse(register, byte >> 4), pulse(register, byte & 0x0F)])
}

pub struct Backpack<Bus> {
    pub bus: Bus,
    pub size: Size,
}

impl<Bus: embedded_hal::i2c::I2c> Backpack<Bus> {
    pub fn start(&mut self, delay: &mut impl embedded_hal::delay::DelayNs) -> Result<(), Bus::Error> {
        delay.delay_ms(POWER_UP_MS);
        for half in START {
            self.bus.write(ADDRESS, &pulse(INSTRUCTION, half))?;
            delay.delay_ms(STEP_MS);
        }
        Ok(())
    }

    pub fn send(&mut self, update: cgrom::Update) -> Result<(), Bus::Error> {
        for operation in update {
            pulses(self.size, operation).try_for_each(|pins| self.bus.write(ADDRESS, &pins))?;
        }
        Ok(())
    }
}

impl<Bus: embedded_hal_async::i2c::I2c> Backpack<Bus> {
    pub async fn start_async(&mut self, delay: &mut impl embedded_hal_async::delay::DelayNs) -> Result<(), Bus::Error> {
        delay.delay_ms(POWER_UP_MS).await;
        for half in START {
            self.bus.write(ADDRESS, &pulse(INSTRUCTION, half)).await?;
            delay.delay_ms(STEP_MS).await;
        }
        Ok(())
    }

    pub async fn send_async(&mut self, update: cgrom::Update<'_>) -> Result<(), Bus::Error> {
        for operation in update {
            for pins in pulses(self.size, operation) {
                self.bus.write(ADDRESS, &pins).await?;
            }
        }
        Ok(())
    }
}
