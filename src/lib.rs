//! Pictures and Unicode text to the codes and custom glyphs of HD44780 character LCDs.

#![cfg_attr(not(any(feature = "std", test)), no_std)]
#![cfg_attr(not(test), deny(clippy::unwrap_used, clippy::expect_used, clippy::panic))]

mod base;
#[cfg(feature = "std")]
mod host;

pub use base::glyph::{FontMode, Glyph, GlyphError};
#[cfg(feature = "std")]
pub use host::diagnostic::{Diagnostic, Error, Report, Severity};
