//! Breaks a message into rows, as firmware does with a text of several.

use crate::text::graphemes;

/// Where a word that would fit a row may break. Firmware differs in this.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Breaks {
    AtSpaces,
    AlsoAtHyphens,
}

pub struct Wrapped<'a> {
    pub rows: Vec<&'a str>,
    /// The words that no row could hold.
    pub cut_words: Vec<&'a str>,
}

/// Breaks lines at spaces. A word that is longer than a row breaks after a hyphen, or else wherever the row is full.
///
/// `measure` gives the cells that a text takes.
pub fn wrap<'a>(
    lines: &[&'a str],
    columns: usize,
    breaks: Breaks,
    mut measure: impl FnMut(&str) -> usize,
) -> Wrapped<'a> {
    let mut wrapped = Wrapped { rows: Vec::new(), cut_words: Vec::new() };
    for line in lines {
        let mut row = Row { line, start: 0, end: 0, cells: 0 };
        for word in line.split_inclusive(' ') {
            let at_hyphens = breaks == Breaks::AlsoAtHyphens || measure(word.trim_end_matches(' ')) > columns;
            for part in word.split_inclusive(|c| at_hyphens && c == '-') {
                let bare = part.trim_end_matches(' ');
                let cells = measure(bare);
                if cells <= columns {
                    wrapped.rows.extend(row.add(bare, cells, columns));
                } else {
                    wrapped.cut_words.push(bare);
                    for letter in graphemes(bare) {
                        wrapped.rows.extend(row.add(letter, measure(letter), columns));
                    }
                }
                row.end += part.len() - bare.len();
                row.cells += part.len() - bare.len();
            }
        }
        wrapped.rows.push(row.text());
    }
    wrapped
}

/// The part of a line that is on the current row.
struct Row<'a> {
    line: &'a str,
    start: usize,
    end: usize,
    cells: usize,
}

impl<'a> Row<'a> {
    fn text(&self) -> &'a str {
        self.line[self.start..self.end].trim_end_matches(' ')
    }

    /// Takes the next piece of the line. If that starts a new row, it gives the full one.
    fn add(&mut self, piece: &str, cells: usize, columns: usize) -> Option<&'a str> {
        let full = (cells > 0 && self.cells > 0 && self.cells + cells > columns).then(|| self.text());
        if full.is_some() {
            (self.start, self.cells) = (self.end, 0);
        }
        self.end += piece.len();
        self.cells += cells;
        full
    }
}
