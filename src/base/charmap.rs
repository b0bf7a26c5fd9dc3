//! A ROM's mapping from characters to codes, apart from its dots so that firmware links only the mapping.

use super::spelling::{is_invisible, respell};

/// Characters in a row that stand at codes in a row.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub first: u32,
    pub length: u8,
    pub code: u8,
}

#[derive(Clone, Copy, Debug)]
pub struct Charmap {
    /// Sorted by first character.
    pub runs: &'static [Run],
    /// Set where the ROM's letters stand on the eighth row.
    pub low_baseline: bool,
}

/// The codes that show one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Codes {
    Invisible,
    One(u8),
    Two(u8, u8),
}

impl Run {
    const fn code(&self, c: char) -> Option<u8> {
        let offset = (c as u32).wrapping_sub(self.first);
        if offset < self.length as u32 { Some(self.code.wrapping_add(offset as u8)) } else { None }
    }
}

impl Charmap {
    /// The code of the character itself, or of its look.
    pub const fn code(&self, c: char) -> Option<u8> {
        // Most text is ASCII, which is in the first runs: a scan finds it sooner than a bisection.
        let mut runs = self.runs;
        while let Some((before, [run, after @ ..])) =
            runs.split_at_checked(if c.is_ascii() { 0 } else { runs.len() / 2 })
        {
            if let Some(code) = run.code(c) {
                return Some(code);
            }
            runs = if (c as u32) < run.first { before } else { after };
        }
        None
    }

    /// The characters that take a cell each in place of `c`: itself, another spelling, or none for an invisible one.
    pub fn parts(&self, c: char) -> [Option<char>; 2] {
        match (self.code(c), respell(c)) {
            (None, Some(spelling)) => [Some(spelling.first), spelling.second],
            (None, None) if is_invisible(c) => [None, None],
            _ => [Some(c), None],
        }
    }

    /// The codes of the character in any spelling that the ROM has.
    pub const fn codes(&self, c: char) -> Option<Codes> {
        if let Some(code) = self.code(c) {
            return Some(Codes::One(code));
        }
        let Some(spelling) = respell(c) else {
            return if is_invisible(c) { Some(Codes::Invisible) } else { None };
        };
        let Some(first) = self.code(spelling.first) else { return None };
        let Some(second) = spelling.second else { return Some(Codes::One(first)) };
        match self.code(second) {
            Some(second) => Some(Codes::Two(first, second)),
            None => None,
        }
    }
}
