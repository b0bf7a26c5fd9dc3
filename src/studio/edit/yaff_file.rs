//! Changes to a yaff file that leave its comments and its other glyphs as they are.

use std::ops::Range;

use super::project_file::with_line_ends_of;
use crate::Glyph;
use crate::data::yaff::syntax::{self, Label};
use crate::support::limits::MAX_GLYPHS;

pub const EMPTY: &str = "yaff: 1.0\nascent: 7\nshift-up: -1\nright-bearing: 1\n";

pub struct YaffFile {
    original: String,
    lines: Vec<String>,
}

/// The lines of one glyph, from 0.
struct Place {
    /// The line of the label that was asked for.
    label: usize,
    dots: Range<usize>,
    whole: Range<usize>,
}

impl YaffFile {
    pub fn new(text: String) -> Self {
        Self { lines: text.lines().map(str::to_owned).collect(), original: text }
    }

    pub fn text(&self) -> String {
        with_line_ends_of(&self.original, &(self.lines.join("\n") + "\n"))
    }

    fn find(&self, wanted: &str) -> Option<Place> {
        let parsed = syntax::parse(self.lines.join("\n").trim_start_matches('\u{FEFF}'), MAX_GLYPHS).ok()?;
        let is_wanted = |label: &Label| matches!(label, Label::Name(own) | Label::Text(own) if own == wanted);
        let labels = &parsed.glyphs.iter().find(|glyph| glyph.labels.iter().any(|(label, _)| is_wanted(label)))?.labels;
        let line = |(_, line): &(Label, usize)| line.saturating_sub(1);
        let after_labels = line(labels.last()?) + 1;
        let end_of = |from: usize, goes_on: fn(&str) -> bool| {
            (from..self.lines.len()).find(|&at| !goes_on(&self.lines[at])).unwrap_or(self.lines.len())
        };
        let is_dots = |line: &str| !line.trim().is_empty() && line.trim().chars().all(|c| ".@-".contains(c));
        Some(Place {
            label: line(labels.iter().find(|(label, _)| is_wanted(label))?),
            dots: after_labels..end_of(after_labels, is_dots),
            whole: line(labels.first()?)..end_of(after_labels, |line| line.is_empty() || line.starts_with([' ', '\t'])),
        })
    }

    pub fn has(&self, label: &str) -> bool {
        self.find(label).is_some()
    }

    /// Redraws a glyph, or adds it under a name or, if `is_letter`, for a character.
    pub fn set(&mut self, label: &str, is_letter: bool, glyph: Glyph) {
        let rows: Vec<String> = glyph.to_string().lines().map(|row| format!("    {row}")).collect();
        if let Some(place) = self.find(label) {
            self.lines.splice(place.dots, rows);
            return;
        }
        let points: Vec<String> = label.chars().map(|c| format!("u+{:04x}", u32::from(c))).collect();
        self.lines.extend(self.lines.last().is_some_and(|last| !last.is_empty()).then(String::new));
        self.lines.push(if is_letter { format!("{}:", points.join(", ")) } else { format!("\"{label}\":") });
        self.lines.extend(rows);
    }

    pub fn rename(&mut self, label: &str, name: &str) {
        if let Some(place) = self.find(label) {
            self.lines[place.label] = format!("\"{name}\":");
        }
    }

    pub fn remove(&mut self, label: &str) {
        if let Some(place) = self.find(label) {
            self.lines.drain(place.whole);
        }
    }

    pub fn is_empty(&self) -> bool {
        syntax::parse(&self.lines.join("\n"), MAX_GLYPHS).is_ok_and(|parsed| parsed.glyphs.is_empty())
    }
}
