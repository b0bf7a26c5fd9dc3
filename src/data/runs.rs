//! A ROM's mapping packed for firmware.
//!
//! The build script includes this file, so that the Rust and C runtimes have the same table.

use std::collections::BTreeMap;

use crate::base::spelling::respell;

/// The first code point, the length and the first code of each run of characters that stand at codes in a row.
pub fn of(codes: &BTreeMap<char, u8>) -> Vec<(u32, u32, u32)> {
    // What the spelling rules find anyway would only cost flash.
    let is_derived = |c: char| {
        respell(c).is_some_and(|spelling| spelling.second.is_none() && codes.get(&spelling.first) == codes.get(&c))
    };
    let mut runs: Vec<(u32, u32, u32)> = Vec::new();
    for (&c, &code) in codes.iter().filter(|(c, _)| !is_derived(**c)) {
        match runs.last_mut() {
            Some((first, length, start)) if (*first + *length, *start + *length) == (c.into(), code.into()) => {
                *length += 1
            }
            _ => runs.push((c.into(), 1, code.into())),
        }
    }
    runs
}
