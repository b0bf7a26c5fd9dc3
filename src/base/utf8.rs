//! UTF-8 decoded a byte at a time, since serial input is split anywhere.

/// What one more byte comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The character goes on.
    Partial,
    Character(char),
    /// No character starts with this byte.
    Invalid,
    /// The bytes before this one were a broken character. This one is not consumed.
    Interrupted,
}

#[derive(Clone, Copy, Debug)]
pub struct Utf8 {
    bits: u32,
    missing: u8,
    /// The range of the next byte, which shuts out overlong forms, surrogates and what is past U+10FFFF.
    next: (u8, u8),
}

impl Utf8 {
    pub const START: Self = Self { bits: 0, missing: 0, next: (0x80, 0xBF) };

    pub const fn is_partial(&self) -> bool {
        self.missing != 0
    }

    pub const fn step(&mut self, byte: u8) -> Step {
        if self.missing == 0 {
            return self.begin(byte);
        }
        if byte < self.next.0 || byte > self.next.1 {
            *self = Self::START;
            return Step::Interrupted;
        }
        *self = Self { bits: self.bits << 6 | (byte & 0x3F) as u32, missing: self.missing - 1, ..Self::START };
        match (self.missing, char::from_u32(self.bits)) {
            (0, Some(c)) => Step::Character(c),
            (0, None) => Step::Invalid,
            _ => Step::Partial,
        }
    }

    const fn begin(&mut self, byte: u8) -> Step {
        let (missing, next) = match byte {
            0x00..=0x7F => return Step::Character(byte as char),
            0xC2..=0xDF => (1, (0x80, 0xBF)),
            0xE0 => (2, (0xA0, 0xBF)),
            0xED => (2, (0x80, 0x9F)),
            0xE1..=0xEF => (2, (0x80, 0xBF)),
            0xF0 => (3, (0x90, 0xBF)),
            0xF1..=0xF3 => (3, (0x80, 0xBF)),
            0xF4 => (3, (0x80, 0x8F)),
            _ => return Step::Invalid,
        };
        *self = Self { bits: (byte & 0x3F >> missing) as u32, missing, next };
        Step::Partial
    }
}
