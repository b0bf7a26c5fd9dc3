//! The host layer: the two models, and everything that reads, plans or writes them.

pub mod files;
pub mod identify;
pub mod inputs;
pub mod project;
pub mod runtime;
pub mod tile;
