//! Screens as the text that they show.

use super::WriteOptions;
use crate::model::screen::Screen;
use crate::support::diagnostic::{Error, Report};
use crate::text::decode_screens;

pub fn write_screens(screens: &[Screen], _: &WriteOptions, report: &mut Report) -> Result<Vec<u8>, Error> {
    Ok(decode_screens(screens, report).into_bytes())
}
