//! The yaff syntax, and the built-in ROMs and packs.

pub mod built_in;
pub mod runs;
pub mod yaff;
