//! Pictures and Unicode text to the codes and custom glyphs of HD44780 character LCDs.

#![cfg_attr(not(any(feature = "std", test)), no_std)]
#![cfg_attr(not(test), deny(clippy::unwrap_used, clippy::expect_used, clippy::panic))]

mod base;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "std")]
mod host;

pub use base::cache::{Cell, SlotCache};
pub use base::code::{Code, Slot};
pub use base::encoder::{Encoder, Progress, Stop};
pub use base::glyph::{FontMode, Glyph, GlyphError};
#[doc(hidden)]
pub use base::literal::{literal_codes, literal_length};
pub use base::rom::Rom;
pub use base::size::Size;
pub use base::writer::{Driver, Writer};
pub use base::{controller, pack, rom};
#[cfg(feature = "std")]
pub use host::{
    diagnostic::{Diagnostic, Error, Report, Severity},
    font::{Entry, Font},
    formats::{Format, Layout, ReadOptions, WriteOptions, read_font, read_screens, write_font, write_screens},
    module::Module,
    picture::{CellSize, Crop, Ink, Order, PictureOptions, Spacing},
    project::build_script,
    replay::{ReplayOptions, TraceKind, replay},
    rom_table::RomTable,
    screen::{Field, Note, NoteKind, Screen, SlotGlyph},
    text::{BulkEncoder, Missing, TextOptions, decode, encode, encode_each_line},
    text_file::Encoding,
    tile::{TileOptions, tile},
};
