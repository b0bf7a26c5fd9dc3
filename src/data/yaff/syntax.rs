//! The syntax of yaff files.
//!
//! The build script includes this file to read `roms/` and `glyphs/`, so it uses only what that includes too.

use crate::model::property::{Property, characters};

#[derive(Debug, Default)]
pub struct Document {
    pub properties: Vec<Property>,
    pub glyphs: Vec<Definition>,
}

/// One glyph as the file gives it.
#[derive(Debug, Default)]
pub struct Definition {
    pub line: usize,
    /// Each with its line.
    pub labels: Vec<(Label, usize)>,
    /// The rightmost dot is bit 0.
    pub rows: Vec<u8>,
    pub width: usize,
    pub properties: Vec<Property>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Code(u32),
    Text(String),
    Name(String),
}

#[derive(Debug)]
pub struct Fault {
    pub line: usize,
    pub message: String,
    pub help: &'static str,
}

fn label(text: &str) -> Option<Label> {
    let quoted = |quote: char| text.strip_prefix(quote)?.strip_suffix(quote).filter(|inner| !inner.is_empty());
    if let Some(name) = quoted('"') {
        return Some(Label::Name(name.to_owned()));
    }
    if let Some(inner) = quoted('\'') {
        return Some(Label::Text(inner.replace("', '", "")));
    }
    let lower = text.to_ascii_lowercase();
    if lower.starts_with("u+") {
        return characters(text).map(Label::Text);
    }
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        let number = |item: &str| match item.trim().split_at_checked(2) {
            Some(("0x", digits)) => u32::from_str_radix(digits, 16).ok(),
            Some(("0o", digits)) => u32::from_str_radix(digits, 8).ok(),
            _ => item.trim().parse().ok(),
        };
        // Commas part the bytes of a longer code.
        return lower
            .split(',')
            .try_fold(0u32, |code, item| code.checked_mul(256)?.checked_add(number(item)?))
            .map(Label::Code);
    }
    // Older files leave characters and names unquoted.
    match text.chars().count() {
        1 => Some(Label::Text(text.to_owned())),
        _ => is_key(text).then(|| Label::Name(text.to_owned())),
    }
}

fn is_key(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "_-.".contains(c))
}

fn is_row(text: &str) -> bool {
    text == "-" || text.chars().all(|c| c == '.' || c == '@')
}

fn to_property(text: &str) -> Option<Property> {
    let (key, value) = text.split_once(':').filter(|(key, _)| is_key(key.trim_end()))?;
    let value = value.trim();
    let bare = value.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(value);
    // Names of our own keep their underscores.
    let key = key.trim_end().to_ascii_lowercase();
    Some((if key.starts_with("lcd.") { key } else { key.replace('_', "-") }, bare.to_owned()))
}

/// What an indented line belongs to.
#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Header,
    Labels,
    Rows,
    GlyphProperties,
    /// The rest of a glyph that has a fault.
    Skipping,
}

#[derive(Default)]
struct Parser {
    document: Document,
    glyph: Definition,
    state: State,
    faults: Vec<Fault>,
}

/// Reads a file, and stops after the glyph that takes it past `most_glyphs`.
pub fn parse(text: &str, most_glyphs: usize) -> Result<Document, Vec<Fault>> {
    const MAX_FAULTS: usize = 100;
    let mut parser = Parser::default();
    let content = |(_, line): &(usize, &str)| !line.trim().is_empty() && !line.starts_with('#');
    let mut lines = (1..).zip(text.lines()).filter(content).peekable();
    while let Some((number, line)) = lines.next() {
        if line.starts_with([' ', '\t']) {
            parser.indented(number, line.trim());
        } else {
            parser.unindented(number, line.trim_end(), lines.peek().map(|(_, next)| *next));
        }
        if parser.document.glyphs.len() > most_glyphs || parser.faults.len() >= MAX_FAULTS {
            parser.state = State::Skipping;
            break;
        }
    }
    parser.end_glyph();
    if parser.faults.is_empty() { Ok(parser.document) } else { Err(parser.faults) }
}

impl Parser {
    fn fault(&mut self, line: usize, message: String, help: &'static str) {
        if self.state != State::Skipping {
            self.faults.push(Fault { line, message, help });
        }
        self.state = State::Skipping;
    }

    fn end_glyph(&mut self) {
        let glyph = std::mem::take(&mut self.glyph);
        match self.state {
            State::Rows | State::GlyphProperties => self.document.glyphs.push(glyph),
            State::Labels => {
                self.fault(glyph.line, "this label has no glyph".into(), "add its rows below it, indented")
            }
            State::Header | State::Skipping => {}
        }
        self.state = State::Header;
    }

    fn unindented(&mut self, number: usize, line: &str, next: Option<&str>) {
        if is_row(line) {
            return self.fault(number, "this row of dots is not indented".into(), "put spaces before each row");
        }
        // `key:` alone starts a property of several lines, unless rows or more labels follow.
        let value_follows =
            next.is_some_and(|next| next.starts_with([' ', '\t']) && !next.trim().starts_with(['.', '@', '-']));
        let is_word = |text: &str| is_key(text) && text.starts_with(|c: char| c.is_ascii_alphabetic());
        let Some(text) = line.strip_suffix(':').map(str::trim_end).filter(|text| {
            let is_property = to_property(line).is_some_and(|(_, value)| !value.is_empty());
            !(is_property || is_word(text) && value_follows)
        }) else {
            self.end_glyph();
            match to_property(line) {
                Some(property) => self.document.properties.push(property),
                None => self.fault(
                    number,
                    "this is neither a label nor a property".into(),
                    "a label ends in a colon, as in `u+00e9:`",
                ),
            }
            return;
        };
        if self.state != State::Labels {
            self.end_glyph();
            (self.state, self.glyph.line) = (State::Labels, number);
        }
        match label(text) {
            Some(label) => self.glyph.labels.push((label, number)),
            None if text.is_empty() => {}
            None => self.fault(number, format!("`{text}` is not a label"), "write 0x41, u+0041, 'A' or \"name\""),
        }
    }

    fn indented(&mut self, number: usize, line: &str) {
        let properties = match self.state {
            State::Skipping => return,
            State::Labels | State::Rows if is_row(line) => return self.row(number, line),
            _ if is_row(line) && line != "-" => {
                return self.fault(
                    number,
                    "this row has no label above it".into(),
                    "start the glyph with a label, or a lone `:`",
                );
            }
            State::Header => &mut self.document.properties,
            State::Labels | State::Rows | State::GlyphProperties => &mut self.glyph.properties,
        };
        match (self.state, to_property(line), properties.last_mut()) {
            (State::Rows | State::GlyphProperties, Some(property), _) => {
                properties.push(property);
                self.state = State::GlyphProperties;
            }
            (State::Header | State::GlyphProperties, _, Some((_, value))) => {
                value.push_str(if value.is_empty() { "" } else { " " });
                value.push_str(line);
            }
            _ => self.fault(number, "this is not a row of dots".into(), "write @ for a lit dot and . for an unlit one"),
        }
    }

    fn row(&mut self, number: usize, line: &str) {
        const HELP: &str = "every row has five dots, as in .@@@.";
        let dots = line.trim_start_matches('-');
        if !self.glyph.rows.is_empty() && dots.len() != self.glyph.width {
            let message = format!("this row has {} dots, and the row above has {}", dots.len(), self.glyph.width);
            return self.fault(number, message, HELP);
        }
        if dots.len() > 8 {
            return self.fault(number, format!("this row has {} dots, and a cell has 5", dots.len()), HELP);
        }
        self.glyph.rows.push(dots.bytes().fold(0, |row, dot| row << 1 | u8::from(dot == b'@')));
        (self.glyph.width, self.state) = (dots.len(), State::Rows);
    }
}
