//! Translations held against a display, with no project.

use super::{Message, percent_fault, placeholder_fault};
use crate::Size;
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::support::wording::{count, shortened};
use crate::text::printf::{printed_width, specifiers};
use crate::text::{Planner, TextOptions, fields_in, split_lines};

pub struct Checker {
    planner: Planner,
    size: Size,
    space: u8,
    has_markup: bool,
}

impl Checker {
    pub fn new(options: &TextOptions) -> Result<Self, Error> {
        // A message's own limits apply, so the planner is given none.
        let planner = Planner::new(&TextOptions { size: None, ..options.clone() })?;
        Ok(Self {
            planner,
            size: options.size.unwrap_or_default(),
            space: options.rom.space(),
            has_markup: options.markup,
        })
    }

    /// The errors and warnings of one message, at its line in `file`.
    pub fn check(&mut self, message: &Message, file: &str) -> Vec<Diagnostic> {
        let mut report = Report::new();
        let (screen, mut found) = self.planner.plan_afresh(&split_lines(&message.text), true, &mut report);
        found.extend_from_slice(report.diagnostics());
        found.extend(self.overflow(&screen.lines, message));
        let shows_source =
            message.is_source_text || message.source.contains('%') || !fields_in(&message.source).is_empty();
        let is_name = message.source.contains('_') && !message.source.contains([' ', '%']);
        // A plural form may say "one" in place of its number, unless more arguments follow.
        let omits_count = message.is_plural
            && specifiers(message.source.as_bytes()).len() == 1
            && placeholder_fault("", &message.text, self.has_markup).is_none();
        if shows_source && !is_name && !omits_count {
            found.extend(placeholder_fault(&message.source, &message.text, self.has_markup));
        }
        found.extend(percent_fault(&message.source, &message.text));
        let subject = format!("\"{}\"", shortened(&message.text).replace('\n', "\\n"));
        found.into_iter().map(|diagnostic| diagnostic.moved_to(file, message.line, &subject)).collect()
    }

    fn overflow(&self, lines: &[Vec<u8>], message: &Message) -> Option<Diagnostic> {
        let columns = message.columns.map_or(self.size.columns(), |own| own.min(self.size.columns()));
        let limit = if Some(columns) == message.columns {
            format!("its limit (c={columns})")
        } else {
            format!("the {} display", self.size)
        };
        let wraps = message.rows.is_some_and(|rows| rows > 1);
        let rows = message.rows.unwrap_or(self.size.rows());
        let words = || lines.iter().flat_map(|line| line.split(|&code| code == self.space));
        let widest =
            if wraps { words().map(printed_width).max() } else { lines.iter().map(|line| printed_width(line)).max() }?;
        if widest > columns {
            let message = format!(
                "{} {widest} cells, and {limit} allows {columns}",
                if wraps { "one word takes" } else { "this takes" }
            );
            return Some(
                Diagnostic::error("too-wide", message)
                    .with_help(format!("shorten it by {}", count(widest - columns, "cell"))),
            );
        }
        let needed = if wraps { lines.iter().map(|line| self.wrapped_rows(line, columns)).sum() } else { lines.len() };
        let limit =
            if message.rows.is_some() { format!("its limit (r={rows})") } else { format!("the {} display", self.size) };
        (needed > rows).then(|| {
            Diagnostic::error(
                "too-many-rows",
                format!("this takes {needed} rows of {columns} cells, and {limit} allows {rows}"),
            )
            .with_help("shorten it")
        })
    }

    /// The rows that a line takes when it is broken at spaces.
    fn wrapped_rows(&self, line: &[u8], columns: usize) -> usize {
        let (mut rows, mut start) = (1, 0);
        for width in line.split(|&code| code == self.space).map(printed_width) {
            if width > 0 && start + width > columns {
                (rows, start) = (rows + 1, 0);
            }
            start += width + 1;
        }
        rows
    }
}
