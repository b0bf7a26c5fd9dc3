//! The models that every reader makes and every writer takes.

pub mod display;
pub mod font;
pub mod module;
pub mod property;
pub mod rom_table;
pub mod screen;
