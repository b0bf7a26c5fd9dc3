//! Text cut into lines, and lines into the units that are mapped.

use unicode_segmentation::UnicodeSegmentation;

use super::equivalents::composed;

pub fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The lines of a text. A break ends a line, so a final one adds none, and an empty text is one empty line.
pub fn split_lines(text: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = text;
    while let Some((end, found)) = rest.match_indices(is_line_break).next() {
        lines.push(&rest[..end]);
        rest = &rest[end + if rest[end..].starts_with("\r\n") { 2 } else { found.len() }..];
    }
    if !rest.is_empty() || lines.is_empty() {
        lines.push(rest);
    }
    lines
}

/// Cuts units: graphemes, but for the longer sequences that have a glyph of their own, such as `⁻¹`.
pub struct Segmenter {
    /// Longest first.
    sequences: Vec<Vec<String>>,
}

impl Segmenter {
    pub fn new<'a>(labels: impl Iterator<Item = &'a str>) -> Self {
        let parts = |label: &str| graphemes(label).map(str::to_owned).collect::<Vec<_>>();
        let is_long = |label: &&str| label.chars().nth(1).is_some();
        let mut sequences: Vec<_> = labels.filter(is_long).map(parts).filter(|parts| parts.len() > 1).collect();
        sequences.sort_by_key(|parts| std::cmp::Reverse(parts.len()));
        Self { sequences }
    }

    /// The unit that `text` starts with.
    pub fn first<'a>(&self, text: &'a str) -> &'a str {
        let grapheme = first_grapheme(text);
        let length_of = |parts: &Vec<String>| {
            let mut ahead = graphemes(text);
            parts
                .iter()
                .map(|part| ahead.next().filter(|next| composed(next) == *part).map(str::len))
                .sum::<Option<usize>>()
        };
        // Most text is ASCII, where the first byte rules a sequence out.
        let may_start = |parts: &&Vec<String>| grapheme.len() > 1 || parts[0] == grapheme;
        &text[..self.sequences.iter().filter(may_start).find_map(length_of).unwrap_or(grapheme.len())]
    }

    pub fn units<'a>(&self, mut text: &'a str) -> impl Iterator<Item = &'a str> {
        std::iter::from_fn(move || {
            let unit = self.first(text);
            text = &text[unit.len()..];
            (!unit.is_empty()).then_some(unit)
        })
    }

    /// Whether the character is a unit wherever it stands, unless a mark follows it.
    pub fn stands_alone(&self, c: char) -> bool {
        let breaks = |a: char, b: char| first_grapheme(&String::from_iter([a, b])).len() == a.len_utf8();
        let starts_sequence = self.sequences.iter().any(|parts| parts[0].starts_with(&*composed(&c.to_string())));
        breaks('a', c) && breaks(c, 'a') && breaks(c, c) && !starts_sequence
    }
}

pub fn graphemes(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (grapheme, rest) = text.split_at(first_grapheme(text).len());
        text = rest;
        (!grapheme.is_empty()).then_some(grapheme)
    })
}

fn first_grapheme(text: &str) -> &str {
    if let [b' '..=b'~', 0..=0x7F, ..] | [0..=0x7F] = text.as_bytes() {
        return &text[..1];
    }
    // Unicode joins the half-width voicing marks to what stands before them, but they have cells of their own. So
    // the search runs in a window that ends at one, and that doubles, which keeps a long run of marks linear.
    let mut most = 4;
    loop {
        let is_end = |&(count, (_, c)): &(usize, (usize, char))| count == most || (count > 0 && matches!(c, 'ﾞ' | 'ﾟ'));
        let (count, end) =
            text.char_indices().enumerate().find(is_end).map_or((0, text.len()), |(count, (at, _))| (count, at));
        let grapheme = text[..end].graphemes(true).next().unwrap_or_default();
        if grapheme.len() < end || count < most {
            return grapheme;
        }
        most *= 2;
    }
}
