//! The host layer: the two models, and everything that reads, plans or writes them.

pub mod files;
