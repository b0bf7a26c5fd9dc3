//! A model of the HD44780: its instructions, its memories and its bus.
//!
//! ```
//! use cgrom::controller::{Controller, Instruction};
//! use cgrom::{Code, Size};
//!
//! let mut lcd = Controller::new();
//! lcd.execute(Instruction::from_byte(0x38).unwrap()); // Two lines.
//! lcd.execute(Instruction::DdramAddress(0x27));
//! lcd.write(b'A');
//! lcd.write(b'B'); // 0x27 steps to 0x40.
//! assert_eq!(lcd.code_at(Size::default(), 0, 1), Some(Code::new(b'B')));
//! ```

mod bus;
mod instruction;
mod model;

pub use bus::{Bus, Register, Transfer};
pub use instruction::{Instruction, Timing};
pub use model::{Controller, Cursor};
