//! The version that stored files carry.

use super::diagnostic::{Diagnostic, Error};

/// The version of every stored format.
pub const VERSION: u32 = 1;

pub fn check_version(version: u32) -> Result<(), Error> {
    if version == VERSION {
        return Ok(());
    }
    let message = format!("this file is version {version}, and this cgrom reads version {VERSION}");
    Err(Diagnostic::error("newer-version", message).with_help("upgrade cgrom").into())
}
