//! Whole jobs, as the commands do them.

pub mod identify;
pub mod inputs;
pub mod project;
pub mod runtime;
pub mod tile;
