//! Draws one line of a text value.
//!
//! A text with a right-to-left letter is laid out from the right, and its numbers and Latin words are turned back. That
//! is as much of the bidirectional algorithm as needs no buffer.

use super::field::Field;
use super::tables::{Flow, TextCell, Value};
use crate::base::frame::canvas::Look;

/// A longer text is cut, so that its cells can be counted in 16 bits.
const MAX_TEXT_CELLS: usize = 10_000;

impl Field<'_> {
    pub fn text(&mut self) {
        let (span, (before, total), tables, value) = (self.span(), self.run(), self.tables, self.value);
        let mut cells = self.text.chars().flat_map(|c| tables.cells_of(c)).flatten().take(MAX_TEXT_CELLS);
        let (length, pause) = (cells.clone().count(), usize::from(value.detail));
        let is_reversed = cells.clone().any(|cell| cell.flow == Flow::RightToLeft);
        let (spare, hidden) = (total.saturating_sub(length), length.saturating_sub(total));
        let lead = value.align.lead(spare);
        let lead = if is_reversed && !value.has(Value::UNALIGNED) { spare - lead } else { lead };
        let step = (self.number as usize).checked_rem(hidden + 2 * pause + 1).unwrap_or(0);
        let moved = if value.has(Value::SCROLL) { step.saturating_sub(pause).min(hidden) } else { 0 };
        let mut run = 0..0;
        for index in 0..length {
            if is_reversed && index >= run.end {
                run = index..index + left_to_right_run(cells.clone());
            }
            let Some(TextCell { cell, base, flow }) = cells.next() else { break };
            let place = lead + if run.contains(&index) { run.start + run.end - 1 - index } else { index };
            let Some(place) = place.checked_sub(moved + before).filter(|place| *place < span.width) else { continue };
            let column = if is_reversed { span.width - 1 - place } else { place };
            let is_mirrored = is_reversed && flow == Flow::Bracket && !run.contains(&index);
            if is_mirrored || !self.canvas.paint(span, column, tables.look(cell)) {
                self.canvas.paint(span, column, Look::Code(base));
            }
        }
    }
}

/// How many of the first cells run from the left: words and what is between them, or one number.
fn left_to_right_run(cells: impl Iterator<Item = TextCell>) -> usize {
    let (mut length, mut has_letter) = (0, false);
    for (index, cell) in cells.enumerate() {
        let is_within_number = index == length && cell.cell != u16::from(b' ');
        match cell.flow {
            Flow::Letter | Flow::Digit => (length, has_letter) = (index + 1, has_letter || cell.flow == Flow::Letter),
            Flow::Neutral | Flow::Bracket if length > 0 && (has_letter || is_within_number) => {}
            _ => break,
        }
    }
    length
}
