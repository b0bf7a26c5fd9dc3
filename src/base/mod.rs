//! The core layer: no `std`, no heap and no dependencies.

pub mod cache;
pub mod charmap;
pub mod code;
pub mod controller;
pub mod encoder;
pub mod frame;
pub mod glyph;
pub mod literal;
pub mod live;
pub mod pack;
pub mod rom;
pub mod size;
pub mod spelling;
pub mod utf8;
pub mod writer;
