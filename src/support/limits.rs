//! The sizes past which input is refused.

use super::diagnostic::{Diagnostic, Error};

pub const MOST_FILE_BYTES: u64 = 256 << 20;
pub const MOST_GLYPHS: usize = 65_536;
pub const MOST_NESTING: usize = 32;

pub fn check_file_bytes(length: u64) -> Result<(), Error> {
    if length <= MOST_FILE_BYTES {
        return Ok(());
    }
    Err(Diagnostic::error("file-limit", "the file is larger than the limit of 256 MiB").with_help("split it").into())
}

pub fn check_glyph_count(count: usize) -> Result<(), Error> {
    if count <= MOST_GLYPHS {
        return Ok(());
    }
    Err(Diagnostic::error("glyph-limit", "the font has more glyphs than the limit of 65,536")
        .with_help("split it")
        .into())
}
