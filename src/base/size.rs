//! How many cells a display has.

use core::fmt;

/// The columns and rows of a display with one controller.
///
/// ```
/// let size = cgrom::Size::new(20, 4).unwrap();
/// assert_eq!([0, 1, 2, 3].map(|row| size.row_address(row)), [0x00, 0x40, 0x14, 0x54]);
/// assert_eq!(cgrom::Size::new(40, 4), None); // That takes two controllers.
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    columns: u8,
    rows: u8,
}

impl Size {
    pub(crate) const USUAL: Self = Self { columns: 16, rows: 2 };

    /// A display of 8 to 40 columns in one or two rows, or of 8 to 20 in four.
    pub const fn new(columns: u8, rows: u8) -> Option<Self> {
        match (columns, rows) {
            (8..=40, 1 | 2) | (8..=20, 4) => Some(Self { columns, rows }),
            _ => None,
        }
    }

    /// Cells in a row.
    pub const fn columns(self) -> usize {
        self.columns as usize
    }

    /// Rows of cells.
    pub const fn rows(self) -> usize {
        self.rows as usize
    }

    /// The DDRAM address of a row's first cell. The third and fourth rows continue the first and second.
    pub const fn row_address(self, row: usize) -> u8 {
        (if row & 1 == 0 { 0x00 } else { 0x40 }) + if row & 2 == 0 { 0 } else { self.columns }
    }
}

/// 16x2.
impl Default for Size {
    fn default() -> Self {
        Self::USUAL
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.columns, self.rows)
    }
}
