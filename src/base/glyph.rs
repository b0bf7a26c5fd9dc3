//! The dots of one character cell.

use core::fmt;

/// The controller's two fonts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FontMode {
    /// 5x8 cells and eight CGRAM slots: nearly every module.
    #[default]
    Normal,
    /// 5x10 cells with a cursor row and four CGRAM slots, in one-line mode only.
    Tall,
}

impl FontMode {
    /// How many rows of dots a cell shows, the cursor's row included.
    pub const fn rows(self) -> usize {
        match self {
            Self::Normal => 8,
            Self::Tall => Glyph::MAX_ROWS,
        }
    }

    /// How many bytes of CGRAM one glyph takes.
    pub const fn stride(self) -> usize {
        match self {
            Self::Normal => 8,
            Self::Tall => 16,
        }
    }

    /// How many glyphs the 64 bytes of CGRAM hold.
    pub const fn slots(self) -> usize {
        64 / self.stride()
    }
}

impl fmt::Display for FontMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Normal => "5x8",
            Self::Tall => "5x10",
        })
    }
}

/// A bitmap five dots wide and 8, 10 or 11 rows high. Rows run from the top, and bit 4 is the left dot.
///
/// ```
/// let heart = cgrom::Glyph::new(&[0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04])?;
/// assert_eq!(heart.height(), 8);
/// assert_eq!(heart.to_string().lines().nth(1), Some(".@.@."));
/// # Ok::<(), cgrom::GlyphError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Glyph {
    // Rows past `height` are zero, so that the derived comparisons hold.
    rows: [u8; Self::MAX_ROWS],
    height: u8,
}

impl Glyph {
    /// Dots in a row.
    pub const WIDTH: usize = 5;
    /// Rows in the tallest cell: ten and the cursor's.
    pub const MAX_ROWS: usize = 11;
    /// Eight rows with no dot lit.
    pub const BLANK: Self = Self::masked(&[]);
    pub(crate) const ROW_MASK: u8 = 0x1F;

    /// Makes a glyph of its rows, adding blank ones below to reach 8 or 10.
    pub const fn new(rows: &[u8]) -> Result<Self, GlyphError> {
        if rows.len() > Self::MAX_ROWS {
            return Err(GlyphError::TooTall { rows: rows.len() });
        }
        let mut index = 0;
        while index < rows.len() {
            if rows[index] > Self::ROW_MASK {
                return Err(GlyphError::TooWide { index, value: rows[index] });
            }
            index += 1;
        }
        Ok(Self::masked(rows))
    }

    /// Takes rows as the controller does, ignoring bits 7-5 and whatever follows the 11th row.
    pub(crate) const fn masked(given: &[u8]) -> Self {
        let mut rows = [0; Self::MAX_ROWS];
        let mut index = 0;
        while index < given.len() && index < Self::MAX_ROWS {
            rows[index] = given[index] & Self::ROW_MASK;
            index += 1;
        }
        let height = match index {
            0..=8 => 8,
            9 | 10 => 10,
            _ => 11,
        };
        Self { rows, height }
    }

    /// The rows, top first.
    pub fn rows(&self) -> &[u8] {
        self.rows.get(..self.height()).unwrap_or(&self.rows)
    }

    /// 8, 10 or 11.
    pub const fn height(&self) -> usize {
        self.height as usize
    }

    /// Whether the dot is lit, counting from the top left. Dots outside the glyph are not.
    pub fn dot(&self, x: usize, y: usize) -> bool {
        x < Self::WIDTH && self.rows.get(y).is_some_and(|row| row & (0x10 >> x) != 0)
    }

    /// Whether no dot is lit.
    pub fn is_blank(&self) -> bool {
        self.rows == [0; Self::MAX_ROWS]
    }

    /// How many dots are lit in one glyph and not in the other.
    pub fn distance(&self, other: &Self) -> u32 {
        self.rows.iter().zip(other.rows).map(|(a, b)| (a ^ b).count_ones()).sum()
    }

    /// The top eight rows, which is what drivers take for a 5x8 slot.
    pub const fn to_5x8(&self) -> [u8; 8] {
        let [a, b, c, d, e, f, g, h, ..] = self.rows;
        [a, b, c, d, e, f, g, h]
    }

    /// The glyph as a cell of that font shows it: cut to 8 rows, or grown to at least 10.
    pub fn shown_in(&self, mode: FontMode) -> Self {
        match mode {
            FontMode::Normal => Self::masked(&self.to_5x8()),
            FontMode::Tall => Self { height: if self.rows[10] == 0 { 10 } else { 11 }, ..*self },
        }
    }

    /// The bytes that define the glyph in CGRAM: 8, or 16 in the tall font.
    pub fn cgram_bytes(&self, mode: FontMode) -> impl Iterator<Item = u8> + use<> {
        self.rows.into_iter().chain(core::iter::repeat(0)).take(mode.stride())
    }
}

/// One line per row, with `@` for a lit dot and `.` for an unlit one.
impl fmt::Display for Glyph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for y in 0..self.height() {
            for x in 0..Self::WIDTH {
                f.write_str(if self.dot(x, y) { "@" } else { "." })?;
            }
            f.write_str("\n")?;
        }
        Ok(())
    }
}

// A picture, so that a failed assertion can be read by eye.
impl fmt::Debug for Glyph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

/// Why some bytes are not a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GlyphError {
    /// There are more than [`Glyph::MAX_ROWS`] rows.
    TooTall {
        /// How many were given.
        rows: usize,
    },
    /// A row has a bit above the five dots.
    TooWide {
        /// The row, counted from 0.
        index: usize,
        /// Its byte.
        value: u8,
    },
}

impl fmt::Display for GlyphError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooTall { rows } => write!(f, "a glyph has at most 11 rows, and this has {rows}"),
            Self::TooWide { index, value } => {
                write!(f, "row {} is 0x{value:02X}, but five dots hold at most 0x1F", index + 1)
            }
        }
    }
}

impl core::error::Error for GlyphError {}
