//! One message, held against a display.

use crate::Size;
use crate::model::fit::Limit;
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::support::limits::check_screen_text;
use crate::support::wording::shortened;
use crate::text::printf::printed_width;
use crate::text::wrap::{Breaks, cut_word, wrap};
use crate::text::{Percent, Planner, TextOptions, fields_in, split_lines};
use crate::translations::{Message, Printf, field_fault, percent_fault, positional_warning, printf_fault};

pub struct Checker {
    planner: Planner,
    size: Size,
    has_markup: bool,
    wraps: bool,
}

impl Checker {
    pub fn new(options: &TextOptions) -> Result<Self, Error> {
        // A message's own limits apply, so the planner is given none.
        let planner = Planner::new(&TextOptions { size: None, wrap: false, align: None, ..options.clone() })?;
        Ok(Self { planner, size: options.size.unwrap_or_default(), has_markup: options.markup, wraps: options.wrap })
    }

    /// The errors and warnings of one message, at its line in `file`.
    pub fn check(&mut self, message: &Message, file: &str) -> Vec<Diagnostic> {
        if let Err(error) = check_screen_text(message.text.len(), 1) {
            return error.on_line_of(file, message.line).into_causes();
        }
        let mut found = self.misfits(message);
        found.extend(self.placeholder_faults(message));
        if found.is_empty() {
            return found;
        }
        let subject = format!("\"{}\"", shortened(&message.text).replace('\n', "\\n"));
        let mut distinct = Report::new();
        distinct.extend(found.into_iter().map(|diagnostic| diagnostic.moved_to(file, message.line, &subject)));
        distinct.diagnostics().to_vec()
    }

    fn misfits(&mut self, message: &Message) -> Vec<Diagnostic> {
        let percent = if message.printf == Printf::No { Percent::Text } else { Percent::Printf };
        let width = Limit::Message { size: self.size, own: message.limits.columns };
        let height = Limit::Message { size: self.size, own: message.limits.rows };
        let (mut found, mut rows) = (Vec::new(), split_lines(&message.text));
        let mut page_rows = rows.len();
        if message.limits.rows.map_or(self.wraps, |rows| rows > 1) {
            let has_markup = self.has_markup;
            let mut measure = |text: &str| self.plan(&[text], percent, &mut Vec::new());
            let mut wrapped = wrap(&rows, width.columns(), Breaks::AtSpaces, has_markup, &mut measure);
            if wrapped.rows.len() > height.rows() {
                let tighter = wrap(&rows, width.columns(), Breaks::AlsoAtHyphens, has_markup, &mut measure);
                if tighter.rows.len() <= height.rows() {
                    found.push(Diagnostic::warning(
                        "needs-hyphens",
                        "this fits only if the firmware breaks rows after hyphens too",
                    ));
                    wrapped = tighter;
                }
            }
            found.extend(wrapped.cut_words.iter().map(|word| cut_word(word, width.columns())));
            // Firmware shows a longer text a page at a time, and loads the slots afresh for each.
            (rows, page_rows) = (wrapped.rows, self.size.rows());
        }
        if self.size.controllers() > 1 {
            page_rows = self.size.wired().rows();
        }
        let widest = rows.chunks(page_rows).map(|page| self.plan(page, percent, &mut found)).max().unwrap_or(0);
        found.extend(width.too_wide("this", widest).or(height.too_many_rows(rows.len(), width.columns())));
        found
    }

    /// Plans rows that share their slots, and gives the cells of the widest.
    pub fn plan(&mut self, rows: &[&str], percent: Percent, found: &mut Vec<Diagnostic>) -> usize {
        let mut report = Report::new();
        let (screen, causes) = self.planner.plan_afresh(rows, percent, &mut report);
        found.extend(causes);
        found.extend_from_slice(report.diagnostics());
        let widths = screen
            .lines
            .iter()
            .map(|codes| if percent == Percent::Printf { printed_width(codes) } else { codes.len() });
        widths.max().unwrap_or(0)
    }

    fn placeholder_faults(&self, message: &Message) -> Vec<Diagnostic> {
        let Message { text, printf, .. } = message;
        let source = message.plural.as_ref().map_or(&message.source, |plural| &plural.source);
        let shows_source = message.is_source_text || source.contains('%') || !fields_in(source).is_empty();
        let is_name = source.contains('_') && !source.contains([' ', '%']);
        let is_rare = message.plural.as_ref().is_some_and(|plural| plural.is_rare);
        let mut faults = Vec::new();
        if shows_source && !is_name {
            let omits_fields = is_rare && fields_in(text).is_empty();
            faults.extend(field_fault(source, text).filter(|_| self.has_markup && !omits_fields));
            faults.extend(printf_fault(source, text, *printf, is_rare));
        }
        faults.extend(percent_fault(source, text, *printf));
        faults.extend(positional_warning(text, *printf));
        faults
    }
}
