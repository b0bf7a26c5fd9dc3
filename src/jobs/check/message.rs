//! One message, held against a display.

use crate::Size;
use crate::model::fit::Limit;
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::support::wording::shortened;
use crate::text::printf::{printed_width, specifiers};
use crate::text::{Planner, TextOptions, fields_in, split_lines};
use crate::translations::{Message, percent_fault, placeholder_fault};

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
        let width = Limit::Message { size: self.size, own: message.columns };
        let height = Limit::Message { size: self.size, own: message.rows };
        let columns = width.columns();
        if message.rows.is_some_and(|rows| rows > 1) {
            let words = lines.iter().flat_map(|line| line.split(|&code| code == self.space));
            let rows = lines.iter().map(|line| self.wrapped_rows(line, columns)).sum();
            return width.too_wide("one word", words.map(printed_width).max()?).or(height.too_many_rows(rows, columns));
        }
        let widest = lines.iter().map(|line| printed_width(line)).max()?;
        width.too_wide("this", widest).or(height.too_many_rows(lines.len(), columns))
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
