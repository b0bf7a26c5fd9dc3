//! A line of text as the units that it is shown by.

use foldhash::{HashMap, HashSet};

use super::mapper::{Mapper, UnitId};
use super::markup::{Tag, tag};
use super::printf::specifiers;
use super::segment::graphemes;
use super::upper::capitals;
use crate::support::diagnostic::{Diagnostic, Report};

/// A unit where it stands.
#[derive(Clone, Copy)]
pub struct Token {
    pub id: UnitId,
    /// The unit as it was written, which differs from `id` in capitals.
    pub written: UnitId,
    pub column: u32,
}

/// What a percent sign starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Percent {
    Text,
    /// A specifier, which keeps its ASCII bytes whatever the ROM or the user's glyphs would make of them.
    Printf,
}

/// Cuts the lines of one screen, in order.
pub struct Tokeniser<'t> {
    percent: Percent,
    /// The line that is next, in its file.
    number: usize,
    /// A picture of several rows shows its next row on each line that goes on naming it.
    rows_above: HashMap<&'t str, usize>,
}

impl<'t> Tokeniser<'t> {
    pub fn new(percent: Percent, first_line: usize) -> Self {
        Self { percent, number: first_line, rows_above: HashMap::default() }
    }

    pub fn line(&mut self, line: &'t str, mapper: &mut Mapper, report: &mut Report) -> Vec<Token> {
        let (mut tokens, mut rows_here) = (Vec::with_capacity(line.len().min(80)), HashMap::default());
        let mut kept = if self.percent == Percent::Printf { specifiers(line.as_bytes()) } else { Vec::new() };
        kept.reverse();
        let (mut at, mut column) = (0, 1u32);
        while at < line.len() {
            let rest = &line[at..];
            while kept.pop_if(|found| found.span.end <= at).is_some() {}
            let (id, length, width) = match mapper.options.markup.then(|| tag(rest)).flatten() {
                Some((tag, length)) => {
                    let row = self.picture_row(tag, mapper, &mut rows_here);
                    (mapper.tag_id(tag, &rest[..length], row), length, graphemes(&rest[..length]).count())
                }
                None if kept.last().is_some_and(|found| found.span.contains(&at)) => {
                    (mapper.tag_id(Tag::Code(rest.as_bytes()[0]), &rest[..1], 0), 1, 1)
                }
                None => {
                    let unit = mapper.segmenter.first(rest);
                    (mapper.text_id(unit), unit.len(), 1)
                }
            };
            tokens.push(Token { id, written: id, column });
            (at, column) = (at + length, column.saturating_add(width as u32));
        }
        self.rows_above.retain(|name, _| !rows_here.contains_key(name));
        self.end_pictures(mapper, report);
        (self.rows_above, self.number) = (rows_here, self.number + 1);
        tokens
    }

    fn picture_row(&self, tag: Tag<'t>, mapper: &Mapper, rows_here: &mut HashMap<&'t str, usize>) -> usize {
        let Tag::Named(name) = tag else { return 0 };
        let height = mapper.picture(name).map_or(1, Vec::len).max(1);
        let row = self.rows_above.get(name).map_or(0, |above| (above + 1) % height);
        rows_here.insert(name, row);
        row
    }

    /// Warns of the pictures on the last line that had more rows to come.
    pub fn end_pictures(&self, mapper: &Mapper, report: &mut Report) {
        let mut ended: Vec<_> = self.rows_above.iter().collect();
        ended.sort_unstable();
        for (name, row) in ended {
            if let Some(picture) = mapper.picture(name).filter(|picture| row + 1 < picture.len()) {
                let message = format!("{{{name}}} is {} rows high, and ends here after row {}", picture.len(), row + 1);
                let help =
                    format!("write {{{name}}} on each line that it covers, or {{{name}.1}} for its first row alone");
                report.push(
                    Diagnostic::warning("icon-cut", message).on_line(self.number.saturating_sub(1)).with_help(help),
                );
            }
        }
    }
}

/// What is done to a whole screen so that it fits the slots.
#[derive(Default)]
pub struct Form {
    pub capitals: Option<Capitals>,
    /// Greek and Cyrillic letters that are transliterated, and with them the rest of their words.
    pub lost_letters: HashSet<UnitId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Capitals {
    Usual,
    /// The capital of `i` is `İ`.
    Turkish,
}

impl Form {
    pub fn is_as_written(&self) -> bool {
        self.capitals.is_none() && self.lost_letters.is_empty()
    }

    pub fn applied(&self, written: &[Token], mapper: &mut Mapper) -> Vec<Token> {
        let mut tokens = self.capitals.map_or_else(|| written.to_vec(), |kind| in_capitals(written, kind, mapper));
        if !self.lost_letters.is_empty() {
            tokens = self.with_words_transliterated(&tokens, mapper);
        }
        tokens
    }

    fn with_words_transliterated(&self, mut tokens: &[Token], mapper: &mut Mapper) -> Vec<Token> {
        let mut changed = Vec::with_capacity(tokens.len());
        while let Some(&first) = tokens.first() {
            let letters =
                tokens.iter().take(MAX_WORD_LETTERS).take_while(|token| mapper.unit(token.id).is_of_word()).count();
            let word;
            (word, tokens) = tokens.split_at(letters.max(1));
            if word.iter().any(|token| self.lost_letters.contains(&token.id)) {
                let id = mapper.word_id(&word.iter().map(|token| token.id).collect::<Vec<_>>());
                changed.push(Token {
                    id,
                    written: if first.written == first.id { id } else { first.written },
                    ..first
                });
            } else {
                changed.extend_from_slice(word);
            }
        }
        changed
    }
}

/// A longer run of letters counts as several words, so that text can be read a piece at a time.
pub const MAX_WORD_LETTERS: usize = 40;

fn in_capitals(tokens: &[Token], kind: Capitals, mapper: &mut Mapper) -> Vec<Token> {
    let texts: Vec<&str> = tokens.iter().map(|token| &*mapper.unit(token.id).text).collect();
    let mut line = Vec::with_capacity(tokens.len());
    for (token, capital) in tokens.iter().zip(capitals(&texts, kind)) {
        match capital {
            Some(text) => line.extend(graphemes(&text).map(|part| Token { id: mapper.text_id(part), ..*token })),
            None => line.push(*token),
        }
    }
    line
}
