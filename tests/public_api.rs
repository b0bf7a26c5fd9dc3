//! Compiles the command line outside the library, where only the public API is in reach.

#[allow(dead_code, reason = "it is compiled and not run")]
#[path = "../src/cli/mod.rs"]
mod cli;

use cgrom::*;
