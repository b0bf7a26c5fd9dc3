//! How many cells a display has.

use core::fmt;

/// The columns and rows of a display, and how its controllers drive them.
///
/// ```
/// let size = cgrom::Size::new(20, 4).unwrap();
/// assert_eq!([0, 1, 2, 3].map(|row| size.row_address(row)), [0x00, 0x40, 0x14, 0x54]);
/// assert_eq!(cgrom::Size::new(40, 4), None); // That takes two controllers, and is `Size::DOUBLE_40X4`.
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    columns: u8,
    rows: u8,
    is_split: bool,
}

impl Size {
    pub(crate) const USUAL: Self = Self { columns: 16, rows: 2, is_split: false };
    /// A 16x1 that is wired as 8x2, as most are: its right half is the controller's second row.
    pub const SPLIT_16X1: Self = Self { columns: 16, rows: 1, is_split: true };
    /// A 40x4, which has a controller with its own slots for the upper two rows, and another for the lower two.
    pub const DOUBLE_40X4: Self = Self { columns: 40, rows: 4, is_split: false };

    /// A display with one controller, of 8 to 40 columns in one or two rows, or of 8 to 20 in four.
    pub const fn new(columns: u8, rows: u8) -> Option<Self> {
        match (columns, rows) {
            (8..=40, 1 | 2) | (8..=20, 4) => Some(Self { columns, rows, is_split: false }),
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

    /// One, or two for a 40x4.
    pub const fn controllers(self) -> usize {
        if self.columns == 40 && self.rows == 4 { 2 } else { 1 }
    }

    /// The size that each controller's driver is set up for: 8x2 for a split 16x1, and 40x2 for a 40x4.
    #[must_use]
    pub const fn wired(self) -> Self {
        match (self.is_split, self.controllers()) {
            (true, _) => Self { columns: 8, rows: 2, is_split: false },
            (_, 2) => Self { columns: 40, rows: 2, is_split: false },
            _ => self,
        }
    }

    /// The cells of one controller, as they stand on the glass: 40x2 for a 40x4, and otherwise all of them.
    pub(crate) const fn per_controller(self) -> Self {
        if self.controllers() == 2 { self.wired() } else { self }
    }

    /// The column and row that a driver knows a cell by. Only on a split 16x1 do they differ.
    pub(crate) const fn wired_place(self, column: u8, row: u8) -> (u8, u8) {
        if self.is_split { (column % 8, column / 8) } else { (column, row) }
    }

    /// The DDRAM address of a row's first cell. With one controller, rows 2 and 3 continue rows 0 and 1.
    pub const fn row_address(self, row: usize) -> u8 {
        (if row & 1 == 0 { 0x00 } else { 0x40 })
            + if row & 2 == 0 || self.controllers() == 2 { 0 } else { self.columns }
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
        write!(f, "{}x{}{}", self.columns, self.rows, if self.is_split { "-split" } else { "" })
    }
}
