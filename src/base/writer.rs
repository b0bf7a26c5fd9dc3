//! `write!` to any driver.

use core::fmt;

use super::cache::SlotCache;
use super::size::Size;

/// The three things that [`Writer`] asks of a display driver.
pub trait Driver {
    /// Writes one code at the cursor.
    fn write_code(&mut self, code: u8) -> fmt::Result;

    /// Loads a glyph into a slot, 0 to 7. It may leave CGRAM selected: `set_cursor` follows.
    fn upload(&mut self, slot: u8, rows: [u8; 8]) -> fmt::Result;

    /// Moves the cursor, counting from 0.
    fn set_cursor(&mut self, column: u8, row: u8) -> fmt::Result;
}

/// Shows Unicode text through a [`Driver`], loading glyphs as they are needed. `\n` starts the next row.
///
/// The writer counts cells to put the cursor back after an upload, so move the cursor through
/// [`set_cursor`](Self::set_cursor). Text does not wrap, and is clipped only [`with_size`](Self::with_size).
/// With the `lcd` crate:
///
/// ```
/// use core::fmt::{self, Write};
/// use cgrom::{Driver, SlotCache, Writer, pack, rom};
///
/// struct Lcd<H: lcd::Hardware + lcd::Delay>(lcd::Display<H>);
///
/// impl<H: lcd::Hardware + lcd::Delay> Driver for Lcd<H> {
///     fn write_code(&mut self, code: u8) -> fmt::Result {
///         self.0.write(code);
///         Ok(())
///     }
///     fn upload(&mut self, slot: u8, rows: [u8; 8]) -> fmt::Result {
///         self.0.upload_character(slot, rows);
///         Ok(())
///     }
///     fn set_cursor(&mut self, column: u8, row: u8) -> fmt::Result {
///         self.0.position(column, row);
///         Ok(())
///     }
/// }
///
/// # struct Board;
/// # impl lcd::Hardware for Board { fn rs(&mut self, _: bool) {} fn enable(&mut self, _: bool) {} fn data(&mut self, _: u8) {} }
/// # impl lcd::Delay for Board { fn delay_us(&mut self, _: u32) {} }
/// let mut lcd = Writer::new(Lcd(lcd::Display::new(Board)), SlotCache::new(&rom::A00, &[pack::LATIN]));
/// let t = 21;
/// write!(lcd, "{t}°C Grüße")?;
/// assert_eq!(lcd.substitutions(), 0);
/// # Ok::<(), fmt::Error>(())
/// ```
#[derive(Debug)]
pub struct Writer<'packs, D> {
    driver: D,
    cache: SlotCache<'packs>,
    size: Option<Size>,
    column: u8,
    row: u8,
    substitutions: usize,
}

impl<'packs, D: Driver> Writer<'packs, D> {
    /// Wraps a driver whose display was just initialised or cleared.
    pub const fn new(driver: D, cache: SlotCache<'packs>) -> Self {
        Self { driver, cache, size: None, column: 0, row: 0, substitutions: 0 }
    }

    /// Drops the text that falls outside a display of this size. It would show on another row, or spoil the glyphs.
    ///
    /// On a split 16x1 the text runs on into the right half. A 40x4 takes two writers, each with rows 0 and 1.
    #[must_use]
    pub const fn with_size(mut self, size: Size) -> Self {
        self.size = Some(size.per_controller());
        self
    }

    fn is_on_display(&self) -> bool {
        self.size.is_none_or(|size| usize::from(self.column) < size.columns() && usize::from(self.row) < size.rows())
    }

    /// Moves the cursor, counting from 0.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> fmt::Result {
        (self.column, self.row) = (column, row);
        if self.is_on_display() { self.place_cursor() } else { Ok(()) }
    }

    fn wired_place(&self) -> (u8, u8) {
        self.size.map_or((self.column, self.row), |size| size.wired_place(self.column, self.row))
    }

    fn place_cursor(&mut self) -> fmt::Result {
        let (column, row) = self.wired_place();
        self.driver.set_cursor(column, row)
    }

    /// Goes to the top left to draw over everything: see [`SlotCache::next_frame`].
    pub fn next_frame(&mut self) -> fmt::Result {
        self.cache.next_frame();
        self.set_cursor(0, 0)
    }

    /// Frees every slot. Call it after clearing the display through [`driver`](Self::driver).
    pub fn cleared(&mut self) {
        self.cache.cleared();
        (self.column, self.row) = (0, 0);
    }

    /// How many cells have shown a base letter or a `?` in place of their character.
    pub const fn substitutions(&self) -> usize {
        self.substitutions
    }

    /// The driver, for all that the writer does not do.
    pub const fn driver(&mut self) -> &mut D {
        &mut self.driver
    }

    /// Gives the driver back.
    pub fn into_driver(self) -> D {
        self.driver
    }
}

impl<D: Driver> fmt::Write for Writer<'_, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| self.write_char(c))
    }

    fn write_char(&mut self, c: char) -> fmt::Result {
        match c {
            '\n' => return self.set_cursor(0, self.row.saturating_add(1)),
            '\r' => return self.set_cursor(0, self.row),
            _ if !self.is_on_display() => return Ok(()),
            _ => {}
        }
        let mut result = Ok(());
        for cell in self.cache.cells(c) {
            if !self.is_on_display() {
                if let Some((slot, _)) = cell.upload() {
                    self.cache.forget(slot);
                }
                break;
            }
            if let Some((slot, rows)) = cell.upload() {
                result = result.and_then(|()| self.driver.upload(slot.index(), rows));
                if result.is_err() {
                    self.cache.forget(slot);
                }
            }
            let starts_right_half = self.wired_place().0 == 0 && self.column > 0;
            if cell.upload().is_some() || starts_right_half {
                result = result.and_then(|()| self.place_cursor());
            }
            result = result.and_then(|()| self.driver.write_code(cell.code().byte()));
            self.column = self.column.saturating_add(result.is_ok().into());
            self.substitutions = self.substitutions.saturating_add(cell.is_substitute().into());
        }
        result
    }
}
