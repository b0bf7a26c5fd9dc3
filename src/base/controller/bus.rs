//! The 4-bit and 8-bit bus, a pulse of E at a time.

use super::instruction::Instruction;
use super::model::Controller;

/// What the RS pin selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Register {
    /// RS low: instructions are written, and the status is read.
    Instruction,
    /// RS high: DDRAM or CGRAM.
    Data,
}

/// A whole byte written to the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transfer {
    /// Where it goes.
    pub register: Register,
    /// Its value.
    pub byte: u8,
}

/// A [`Controller`] behind its pins. On a 4-bit bus each byte is two pulses on D7-D4, high half first.
///
/// ```
/// use cgrom::controller::{Bus, Controller, Register};
///
/// let mut bus = Bus::new(Controller::new());
/// for half in [0x3, 0x3, 0x3, 0x2] {
///     bus.write(Register::Instruction, half << 4);
/// }
/// assert!(!bus.controller().is_eight_bit());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Bus {
    controller: Controller,
    /// Reads and writes share this, as they share one flip-flop in the chip.
    high_half: Option<u8>,
}

impl Bus {
    /// Puts a controller on the bus.
    pub const fn new(controller: Controller) -> Self {
        Self { controller, high_half: None }
    }

    /// The controller.
    pub const fn controller(&mut self) -> &mut Controller {
        &mut self.controller
    }

    /// E falls with R/W low and `pins` on D7-D0. Returns the byte that this completes and carries out, if any.
    pub fn write(&mut self, register: Register, pins: u8) -> Option<Transfer> {
        let transfer = Transfer { register, byte: self.latch(pins)? };
        self.controller.accept(transfer);
        Some(transfer)
    }

    /// One pulse of E with R/W high. Returns what the controller puts on D7-D0.
    pub fn read(&mut self, register: Register) -> u8 {
        let byte = match register {
            Register::Instruction => self.controller.status(),
            Register::Data => self.controller.peek(),
        };
        let pins = match self.high_half {
            _ if self.controller.is_eight_bit() => byte,
            None => byte & 0xF0,
            Some(_) => byte << 4,
        };
        if self.latch(pins).is_some() && register == Register::Data {
            self.controller.read();
        }
        pins
    }

    /// Takes one pulse, and gives the byte once it is whole.
    pub(crate) fn latch(&mut self, pins: u8) -> Option<u8> {
        match self.high_half.take() {
            _ if self.controller.is_eight_bit() => Some(pins),
            Some(high) => Some(high | pins >> 4),
            None => {
                self.high_half = Some(pins & 0xF0);
                None
            }
        }
    }

    /// Whether half a byte has been transferred.
    pub const fn is_mid_byte(&self) -> bool {
        self.high_half.is_some()
    }
}

impl Controller {
    pub(crate) fn accept(&mut self, transfer: Transfer) {
        match (transfer.register, Instruction::from_byte(transfer.byte)) {
            (Register::Data, _) => self.write(transfer.byte),
            (Register::Instruction, Some(instruction)) => self.execute(instruction),
            (Register::Instruction, None) => {}
        }
    }
}
