//! Bus traffic to the Screen that it leaves. Each kind of trace has a file, and all drive one `Session`.

mod commands;
mod extended;
mod last_screen;
mod pcf8574;
mod pins;
mod session;

use std::io::Read;
use std::str::FromStr;

use session::Session;

use crate::model::module::Module;
use crate::model::rom_table::RomTable;
use crate::model::screen::Screen;
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::support::limits::MAX_CAUSES;
use crate::support::text_file::{Encoding, TextStream};
use crate::support::wording::choose;
use crate::{FontMode, Size};

/// What a trace is a record of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceKind {
    /// Whole instructions, data and waits: `C 38`, `D 41`, `W 1520`.
    #[default]
    Commands,
    /// A logic analyser's CSV.
    Pins,
    /// The hex bytes written to the usual I2C backpack.
    Pcf8574,
}

impl FromStr for TraceKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        choose("bus", name, &[("commands", Self::Commands), ("pins", Self::Pins), ("pcf8574", Self::Pcf8574)])
    }
}

/// The trace, and the display that it went to. What is left out comes from the header of a list that cgrom wrote.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReplayOptions {
    /// The kind of trace.
    pub bus: TraceKind,
    /// The ROM, or else A00.
    pub rom: Option<RomTable>,
    /// The display, or else 16x2.
    pub size: Option<Size>,
    /// The font until the trace sets one, or else 5x8.
    pub font: Option<FontMode>,
    /// Whose timing holds, or else Hitachi's.
    pub module: Option<Module>,
    /// The encoding of a trace that is neither UTF-8 nor UTF-16.
    pub encoding: Option<Encoding>,
}

/// Plays a trace on a model of the controller, in constant memory, and warns of the classic mistakes.
///
/// ```
/// use cgrom::{ReplayOptions, Report, replay};
///
/// let screen = replay("C 38\nC 0C\nC C0\nD 4F\nD 4B\n".as_bytes(), &ReplayOptions::default(), &mut Report::new())?;
/// assert!(screen.lines()[1].starts_with(b"OK "));
/// # Ok::<(), cgrom::Error>(())
/// ```
pub fn replay(trace: impl Read, options: &ReplayOptions, report: &mut Report) -> Result<Screen, Error> {
    let mut session = Session::new(options.clone());
    let mut analyser = pins::Analyser::default();
    let mut backpack = pcf8574::Backpack::default();
    let mut causes = Vec::new();
    TextStream::new(trace, options.encoding).for_each_line(|number, line| {
        session.line = number;
        let played = match options.bus {
            TraceKind::Commands => commands::play(line, &mut session),
            TraceKind::Pins => analyser.play(line, &mut session),
            TraceKind::Pcf8574 => backpack.play(line, &mut session),
        };
        causes.extend(played.err().map(|cause| cause.on_line(number)));
        // Bad lines before any good one mean another kind of file.
        let is_hopeless = causes.len() >= if session.has_started() { MAX_CAUSES } else { 3 }
            || (options.bus == TraceKind::Pins && !analyser.has_header());
        if is_hopeless { Error::check(std::mem::take(&mut causes)) } else { Ok(()) }
    })?;
    Error::check(causes)?;
    let empty = || {
        Diagnostic::error("empty-trace", "the trace writes nothing to the controller")
            .with_help("check --bus, and that the capture has pulses on E")
    };
    Ok(session.finish(report).ok_or_else(empty)?)
}
