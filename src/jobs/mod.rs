//! Whole jobs, as the commands do them. Files come through a `Resolver`, and results go back as values.

pub mod check;
mod dump;
pub mod encode;
pub mod identify;
pub mod inputs;
mod pieces;
pub mod project;
pub mod read;
pub mod replay;
pub mod resolver;
pub mod runtime;
pub mod tile;
