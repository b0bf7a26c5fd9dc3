//! A logic analyser's CSV: a header that names the pins, then a row per sample or per change.

use std::time::Duration;

use super::session::{Levels, Session};
use crate::support::diagnostic::Diagnostic;
use crate::support::wording::shortened;

/// Bits of a sample, above those of D0-D7.
const RS: u16 = 1 << 8;
const E: u16 = 1 << 9;
const RW: u16 = 1 << 10;

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Pin(u16),
    /// With the seconds in its unit, which is the second unless the header names another.
    Time(f64),
    Other,
}

#[derive(Default)]
pub struct Analyser {
    columns: Vec<Column>,
    separator: char,
    pins: u16,
    last: u16,
    last_time: Option<f64>,
}

fn column(heading: &str) -> Column {
    let heading = heading.trim().trim_matches('"').to_lowercase();
    let words: Vec<&str> = heading
        .split(|c: char| !c.is_alphanumeric() && c != '/')
        .filter(|word| !word.is_empty() && *word != "lcd")
        .collect();
    let unit = |word: &str| match word {
        "" | "s" | "sec" | "secs" | "seconds" => Some(1.0),
        "ms" | "msec" | "millis" | "milliseconds" => Some(1e-3),
        "us" | "µs" | "μs" | "usec" | "micros" | "microseconds" => Some(1e-6),
        "ns" | "nsec" | "nanos" | "nanoseconds" => Some(1e-9),
        "ps" | "picoseconds" => Some(1e-12),
        _ => None,
    };
    // Times in a unit that is not known are left out, and not taken for seconds.
    let time = |word: &str| unit(word).map_or(Column::Other, Column::Time);
    let whole = words.concat().replace('/', "");
    match words[..] {
        ["rs"] => Column::Pin(RS),
        ["e" | "en" | "enable"] => Column::Pin(E),
        ["rw" | "r/w"] | ["r", "w"] => Column::Pin(RW),
        _ if whole.starts_with("time") => {
            time(whole.trim_start_matches("time").trim_start_matches("stamp").trim_start_matches("in"))
        }
        [first, ..] if first == "t" || first.starts_with("t/") => time(&whole[1..]),
        [word] if unit(word).is_some() => time(word),
        [word] => match word.strip_prefix("db").or(word.strip_prefix('d')).and_then(|number| number.parse::<u8>().ok())
        {
            Some(number @ 0..8) => Column::Pin(1 << number),
            _ => Column::Other,
        },
        _ => Column::Other,
    }
}

impl Analyser {
    pub fn has_header(&self) -> bool {
        !self.columns.is_empty()
    }

    pub fn play(&mut self, line: &str, session: &mut Session) -> Result<(), Diagnostic> {
        let line = line.trim_matches(' ');
        // sigrok starts its comments with a semicolon, and a spreadsheet may add `sep=` and rows of bare commas.
        let is_blank = line.chars().all(|c| c == ',' || c.is_whitespace());
        if is_blank || line.starts_with(['#', ';']) || line.starts_with("sep=") {
            return Ok(());
        }
        if !self.has_header() {
            return self.take_header(line);
        }
        let mut sample = 0;
        let mut fields = line.split(self.separator).map(|field| field.trim().trim_matches('"'));
        let mut time = None;
        for column in &self.columns {
            match (column, fields.next()) {
                (Column::Pin(_), Some("0")) | (Column::Other, _) => {}
                (Column::Pin(bit), Some("1")) => sample |= bit,
                (Column::Time(unit), Some(field)) if seconds(field).is_some() => {
                    time = seconds(field).map(|time| time * unit)
                }
                (_, field) => {
                    let found = field.map_or("this row is short".to_owned(), |field| {
                        format!("`{}` is not a level or a time", shortened(field))
                    });
                    return Err(Diagnostic::error("trace-syntax", found)
                        .with_help(format!("a row has {} fields, with 0 or 1 for each pin", self.columns.len())));
                }
            }
        }
        if self.last & E != 0 && sample & E == 0 {
            if let Some(time) = time {
                // Rounding to the nanosecond keeps a wait of exactly 37 µs from falling short.
                let passed = ((time - self.last_time.replace(time).unwrap_or(time)) * 1e9).round();
                session.wait(Duration::from_nanos(passed as u64));
            }
            // The levels count as they were while E was high, since they may change in the sample in which it falls.
            session.pulse(
                Levels { is_data: self.last & RS != 0, is_read: self.last & RW != 0, data: self.last as u8 },
                self.pins & 0x0F == 0,
            );
        }
        self.last = sample;
        Ok(())
    }

    fn take_header(&mut self, line: &str) -> Result<(), Diagnostic> {
        self.separator = [',', ';', '\t'].into_iter().find(|&separator| line.contains(separator)).unwrap_or(',');
        let columns: Vec<Column> = line.split(self.separator).map(column).collect();
        let help = "the first row names the columns: RS, E, D4 to D7, and maybe RW, D0 to D3 and `time [s]`";
        for column in &columns {
            match column {
                Column::Pin(bit) if self.pins & bit != 0 => {
                    return Err(Diagnostic::error("trace-columns", "two columns name one pin").with_help(help));
                }
                Column::Pin(bit) => self.pins |= bit,
                Column::Time(_) | Column::Other => {}
            }
        }
        let data = if self.pins & 0x0F == 0 { 4..8 } else { 0..8 };
        let needed = [(RS, "RS".to_owned()), (E, "E".to_owned())]
            .into_iter()
            .chain(data.map(|pin| (1 << pin, format!("D{pin}"))));
        let absent: Vec<String> = needed.filter(|(bit, _)| self.pins & bit == 0).map(|(_, name)| name).collect();
        if !absent.is_empty() {
            return Err(Diagnostic::error("trace-columns", format!("there is no column for {}", absent.join(", ")))
                .with_help(help));
        }
        self.columns = columns;
        Ok(())
    }
}

fn seconds(field: &str) -> Option<f64> {
    field.parse().or_else(|_| field.replace(',', ".").parse()).ok().filter(|time: &f64| time.is_finite())
}
