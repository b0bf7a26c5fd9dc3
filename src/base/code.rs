//! The two kinds of number that name a glyph on the controller.

use core::fmt;

use super::glyph::FontMode;

/// A byte that selects a glyph when it is written to the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Code(u8);

impl Code {
    /// The code with this byte.
    pub const fn new(byte: u8) -> Self {
        Self(byte)
    }

    /// The byte to send.
    pub const fn byte(self) -> u8 {
        self.0
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "0x{:02X}", self.0)
    }
}

/// One of the places in CGRAM where firmware keeps a glyph of its own: 0 to 7, or 0 to 3 in the tall font.
///
/// ```
/// use cgrom::{FontMode, Slot};
///
/// let slot = Slot::new(3).unwrap();
/// assert_eq!((slot.code(FontMode::Normal).byte(), slot.address(FontMode::Normal)), (3, 24));
/// assert_eq!((slot.code(FontMode::Tall).byte(), slot.address(FontMode::Tall)), (6, 48));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Slot(u8);

impl Slot {
    /// The slot with this number, if it is below 8.
    pub const fn new(index: u8) -> Option<Self> {
        if index < 8 { Some(Self(index)) } else { None }
    }

    /// Every slot that the font has, lowest first.
    pub fn all(mode: FontMode) -> impl Iterator<Item = Self> {
        (0..8).map(Self).take(mode.slots())
    }

    /// The slot that a CGRAM code shows. The tall font ignores bit 0, and both ignore bit 3.
    #[cfg(feature = "std")]
    pub(crate) const fn shown_by(code: Code, mode: FontMode) -> Self {
        match mode {
            FontMode::Normal => Self(code.0 & 7),
            FontMode::Tall => Self(code.0 >> 1 & 3),
        }
    }

    /// The slot's number.
    pub const fn index(self) -> u8 {
        self.0
    }

    /// The lowest code that shows the slot.
    pub const fn code(self, mode: FontMode) -> Code {
        Code(self.address(mode) / 8)
    }

    /// Where the slot's top row is in CGRAM.
    pub const fn address(self, mode: FontMode) -> u8 {
        (self.0 * mode.stride() as u8) & 0x3F
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
