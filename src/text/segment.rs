//! Text cut into lines, and lines into the units that are mapped.

use foldhash::HashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::ascii::is_superscript;
use crate::support::unicode::composed;

pub fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The lines of a text. A break ends a line, so a final one adds none, and an empty text is one empty line.
pub fn lines_of(text: &str) -> impl Iterator<Item = &str> + Clone {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let Some((end, found)) = text.match_indices(is_line_break).next() else { return Some(text) };
        let next = end + if text[end..].starts_with("\r\n") { 2 } else { found.len() };
        rest = Some(&text[next..]).filter(|rest| !rest.is_empty());
        Some(&text[..end])
    })
}

pub fn split_lines(text: &str) -> Vec<&str> {
    lines_of(text).collect()
}

/// Cuts units: graphemes, but for exponents and the longer sequences that have a glyph of their own.
pub struct Segmenter {
    /// A tree of graphemes, with its root first.
    sequences: Vec<Branch>,
    /// The ASCII characters that start a sequence, so that the others need no look-up.
    ascii_starts: u128,
}

#[derive(Default)]
struct Branch {
    next: HashMap<String, usize>,
    is_label: bool,
}

impl Segmenter {
    pub fn new<'a>(labels: impl Iterator<Item = &'a str>) -> Self {
        let (mut sequences, mut ascii_starts) = (vec![Branch::default()], 0);
        for label in labels.filter(|label| label.chars().nth(1).is_some() && first_grapheme(label) != *label) {
            let mut at = 0;
            for part in graphemes(label) {
                let unused = sequences.len();
                at = *sequences[at].next.entry(part.to_owned()).or_insert(unused);
                sequences.extend((at == unused).then(Branch::default));
            }
            sequences[at].is_label = true;
            ascii_starts |= 1u128.checked_shl(label.as_bytes()[0].into()).unwrap_or(0);
        }
        Self { sequences, ascii_starts }
    }

    /// The longest sequence with a glyph of its own that `text` starts with.
    pub fn sequence<'a>(&self, text: &'a str) -> Option<&'a str> {
        let (mut at, mut length, mut longest) = (0, 0, None);
        for part in graphemes(text) {
            let Some(&next) = self.sequences[at].next.get(&*composed(part)) else { break };
            (at, length) = (next, length + part.len());
            longest = self.sequences[at].is_label.then(|| &text[..length]).or(longest);
        }
        longest
    }

    /// The unit that `text` starts with.
    pub fn first<'a>(&self, text: &'a str) -> &'a str {
        const LONGEST_EXPONENT: usize = 32;
        let grapheme = first_grapheme(text);
        let may_start = match grapheme.as_bytes() {
            [byte] => self.ascii_starts >> (byte & 0x7F) & 1 != 0,
            _ => self.sequences[0].next.contains_key(&*composed(grapheme)),
        };
        let unit = if may_start { self.sequence(text).unwrap_or(grapheme) } else { grapheme };
        if !grapheme.starts_with(is_superscript) {
            return unit;
        }
        // An exponent is raised or transliterated as a whole, since `2²^4` is another number.
        let raised = graphemes(text).take(LONGEST_EXPONENT).take_while(|part| part.chars().all(is_superscript));
        &text[..raised.map(str::len).sum::<usize>().max(unit.len())]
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
        let starts_sequence = is_superscript(c) || self.sequences[0].next.contains_key(&*composed(&c.to_string()));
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
    // Latin, Greek and Cyrillic letters never join, which saves most text the full rules.
    let is_plain =
        |c: char| matches!(c, ' '..='~' | '\u{A0}'..='\u{2FF}' | '\u{370}'..='\u{482}' | '\u{1E00}'..='\u{1FFF}');
    let mut ahead = text.chars();
    if let Some(first) = ahead.next().filter(|&first| is_plain(first) && ahead.next().is_none_or(is_plain)) {
        return &text[..first.len_utf8()];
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
