//! Bytes written to the usual I2C backpack: bit 0 RS, 1 R/W, 2 E, 3 the backlight, and 4-7 D4-D7.

use super::commands::hex_byte;
use super::session::{Levels, Session};
use crate::support::diagnostic::Diagnostic;
use crate::support::wording::shortened;

#[derive(Default)]
pub struct Backpack {
    last: u8,
}

impl Backpack {
    pub fn play(&mut self, line: &str, session: &mut Session) -> Result<(), Diagnostic> {
        let bytes = line.split('#').next().unwrap_or_default();
        for word in bytes.split([' ', '\t', ',']).filter(|word| !word.is_empty()) {
            let byte = hex_byte(word).ok_or_else(|| {
                Diagnostic::error("trace-syntax", format!("`{}` is not a byte", shortened(word)))
                    .with_help("write hex bytes, as in 3C 38, without the I2C address")
            })?;
            if self.last & 4 != 0 && byte & 4 == 0 {
                session.pulse(
                    Levels { is_data: self.last & 1 != 0, is_read: self.last & 2 != 0, data: self.last & 0xF0 },
                    true,
                );
            }
            self.last = byte;
        }
        Ok(())
    }
}
