//! The core layer: no `std`, no heap and no dependencies.

pub mod glyph;
