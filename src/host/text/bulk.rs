//! Long text to codes at table speed, for text that needs no slots.
//!
//! The mapper decides every character the first time that it occurs, and the table repeats the decision. So this
//! gives the bytes that the planner would.

use foldhash::HashSet;

use super::ascii::Joint;
use super::mapper::{Mapper, UnitId, warning};
use super::segment::is_line_break;
use super::{Missing, TextOptions};
use crate::host::diagnostic::{Diagnostic, Error, Report};
use crate::host::text_file::count_byte;
use crate::host::wording::named;

/// Text this near the end of a piece waits for the next piece, which may continue its last unit.
const HELD_BACK: usize = 256;
/// The table loop works in windows of this many bytes, so that its output is a fixed array.
const WINDOW: usize = 4096;
const BLOCK: usize = 16;
/// A character has at most three codes in the table. The rest is room for whole blocks and entries.
const SCRATCH: usize = 4 * WINDOW;

/// Up to three codes, and in the last byte their number. Zero sends the character to the mapper.
type Entry = [u8; 4];

/// Encodes text of any length, a piece at a time and in constant memory. Lines are parted by 0x0A.
///
/// It follows [`TextOptions`] as [`encode`](crate::encode) does, but a character that needs a slot is an error.
///
/// ```
/// use cgrom::{BulkEncoder, Missing, Report, TextOptions};
///
/// let mut options = TextOptions::default();
/// options.missing = vec![Missing::Ascii, Missing::Replace];
/// let mut codes = Vec::new();
/// BulkEncoder::new(&options)?.encode("Café\nガ\n", true, &mut codes, &mut Report::new())?;
/// assert_eq!(codes, b"Cafe\n\xB6\xDE");
/// # Ok::<(), cgrom::Error>(())
/// ```
pub struct BulkEncoder {
    mapper: Mapper,
    /// By code point, for the Basic Multilingual Plane.
    table: Box<[Entry; 0x10000]>,
    plain: PlainAscii,
    scratch: Box<[u8; SCRATCH]>,
    joint: Joint,
    /// The last code so far, which a final line break would take back and a fraction looks at.
    held: Option<u8>,
    line: usize,
    starts_line: bool,
    seen: HashSet<UnitId>,
}

/// The ASCII bytes that are their own codes: `\n`, and a range from the space up with two holes.
#[derive(Clone, Copy)]
struct PlainAscii {
    length: u8,
    holes: [u8; 2],
}

impl PlainAscii {
    fn holds(self, byte: u8) -> bool {
        (byte.wrapping_sub(b' ') < self.length) & (byte != self.holes[0]) & (byte != self.holes[1]) | (byte == b'\n')
    }

    fn holds_all<const N: usize>(self, block: &[u8; N]) -> bool {
        block.iter().fold(true, |all, &byte| all & self.holds(byte))
    }

    /// How many plain bytes the block starts with.
    fn run_in(self, block: &[u8; BLOCK]) -> usize {
        (u128::from_le_bytes(block.map(|byte| u8::from(!self.holds(byte)))).trailing_zeros() / 8) as usize
    }
}

impl BulkEncoder {
    /// Whether the options need no view of a whole screen: no size, markup, explanation or capitals.
    pub fn supports(options: &TextOptions) -> bool {
        options.size.is_none() && !options.markup && !options.explain && !options.missing.contains(&Missing::Upper)
    }

    /// An encoder, if it [`supports`](Self::supports) the options.
    pub fn new(options: &TextOptions) -> Result<Self, Error> {
        if !Self::supports(options) {
            return Err(Diagnostic::error("a size, markup, an explanation and capitals need whole screens")
                .with_help("use `encode`")
                .into());
        }
        let table = vec![[0; 4]; 0x10000].try_into().map_err(|_| Diagnostic::error("the table has the wrong size"))?;
        let mut encoder = Self {
            mapper: Mapper::new(options)?,
            table,
            plain: PlainAscii { length: 0, holes: [0; 2] },
            scratch: Box::new([0; SCRATCH]),
            joint: Joint::None,
            held: None,
            line: 1,
            starts_line: true,
            seen: HashSet::default(),
        };
        encoder.table[usize::from(b'\n')] = [b'\n', 0, 0, 1];
        let mut holes = Vec::new();
        for byte in b' '..=b'~' {
            let text = char::from(byte).to_string();
            let is_own_code = options.rom.find(&text).is_some_and(|found| found.code == byte);
            // What the ROM lacks waits until it occurs, since that is when it warns.
            if is_own_code
                && let id = encoder.mapper.text_id(&text)
                && let Ok(codes) = encoder.codes(id, Joint::None)
            {
                encoder.learn(&text, &codes);
            }
            if encoder.table[usize::from(byte)] != [byte, 0, 0, 1] {
                holes.push(byte);
            }
        }
        let hole = |index: usize| holes.get(index).copied().unwrap_or(0x7F);
        encoder.plain = PlainAscii { length: hole(2) - b' ', holes: [hole(0), hole(1)] };
        Ok(encoder)
    }

    /// Appends the codes of a piece of text, and returns how many of its bytes it took.
    ///
    /// Pass the rest again at the start of the next piece. When `is_last` is set it takes all, and starts afresh.
    pub fn encode(
        &mut self,
        text: &str,
        is_last: bool,
        codes: &mut Vec<u8>,
        report: &mut Report,
    ) -> Result<usize, Error> {
        let end = if is_last { text.len() } else { text.len().saturating_sub(HELD_BACK) };
        let first_code = codes.len();
        codes.reserve(text.len());
        codes.extend(self.held.take());
        let (mut at, mut counted, mut causes) = (0, 0, Vec::new());
        while at < end {
            // What follows a joint may need setting off from it, which the table cannot do.
            let run = if self.joint == Joint::None { self.by_table(&text.as_bytes()[at..end], codes) } else { 0 };
            at += run;
            if is_last && at == end {
                break;
            }
            // What stopped the table may be a mark that belongs to the character before it.
            if let Some(before) = text[..at].chars().next_back().filter(|_| run > 0) {
                at -= before.len_utf8();
                codes.truncate(codes.len() - self.table.get(before as usize).map_or(0, |entry| entry[3].into()));
            }
            let unit = self.mapper.segmenter.first(&text[at..]);
            if !is_last && at + unit.len() + HELD_BACK / 2 > text.len() {
                break;
            }
            let stop = at + unit.len();
            if let Some(found) = self.by_mapper(unit, codes, first_code) {
                self.line += count_byte(&text[counted..at], b'\n');
                counted = at;
                let found = self.placed(found, &text[..at]);
                if found.severity() == crate::Severity::Error { causes.push(found) } else { report.push(found) }
            }
            self.line += usize::from(unit.starts_with(is_line_break) && !unit.ends_with('\n'));
            at = stop;
        }
        self.line += count_byte(&text[counted..at], b'\n');
        self.starts_line = if at == 0 { self.starts_line } else { text[..at].ends_with(is_line_break) };
        if is_last {
            codes.truncate(codes.len() - usize::from(codes.len() > first_code && self.starts_line));
            (self.line, self.starts_line, self.joint) = (1, true, Joint::None);
        } else if codes.len() > first_code {
            self.held = codes.pop();
        }
        Error::check(causes).map(|()| at)
    }

    /// Takes characters until one is not in the table, and returns their length.
    fn by_table(&mut self, text: &[u8], codes: &mut Vec<u8>) -> usize {
        let mut at = 0;
        loop {
            let wide_blocks = text[at..].as_chunks::<64>().0.iter().take(WINDOW / 64);
            let plain_length = 64 * wide_blocks.take_while(|block| self.plain.holds_all(block)).count();
            codes.extend_from_slice(&text[at..at + plain_length]);
            at += plain_length;
            if plain_length == WINDOW {
                continue;
            }
            let window = &text[at..text.len().min(at + WINDOW)];
            let (read, written) = translate(window, &self.table, self.plain, &mut self.scratch);
            codes.extend_from_slice(&self.scratch[..written]);
            at += read;
            // A window may end within a character, which the next one takes whole.
            if read + 3 < WINDOW {
                return at;
            }
        }
    }

    /// Appends one unit's codes. Returns its warning the first time, or its error.
    fn by_mapper(&mut self, text: &str, codes: &mut Vec<u8>, first_code: usize) -> Option<Diagnostic> {
        if text.starts_with(is_line_break) {
            codes.push(b'\n');
            self.joint = Joint::None;
            return None;
        }
        let id = self.mapper.text_id(text);
        let is_new = self.seen.insert(id);
        let own_codes = match self.codes(id, Joint::None) {
            Ok(own_codes) => own_codes,
            Err(cause) => {
                self.seen.remove(&id);
                return Some(cause);
            }
        };
        let unit = self.mapper.unit(id);
        let shown = unit.direct.as_ref().or(unit.steps.first().map(|(_, shown)| shown))?;
        let mut joined = codes[first_code..].last().copied().into_iter().collect::<Vec<u8>>();
        let before = joined.len();
        self.mapper.emit(shown, &mut self.joint, &mut joined, |_| 0);
        codes.extend_from_slice(&joined[before..]);
        let found = warning(unit, shown).filter(|_| is_new);
        if shown.joint == Joint::None {
            self.learn(text, &own_codes);
        }
        found
    }

    fn codes(&self, id: UnitId, mut joint: Joint) -> Result<Vec<u8>, Diagnostic> {
        let unit = self.mapper.unit(id);
        let shown = unit
            .direct
            .as_ref()
            .or(unit.steps.first().map(|(_, shown)| shown))
            .ok_or_else(|| self.mapper.refusal(id))?;
        let mut codes = Vec::new();
        self.mapper.emit(shown, &mut joint, &mut codes, |_| b'\n');
        if codes.contains(&b'\n') {
            return Err(Diagnostic::error(format!(
                "{} needs a slot, which bare codes cannot carry",
                named(&unit.text)
            ))
            .with_help("write another format, or use --missing ascii,replace"));
        }
        Ok(codes)
    }

    fn learn(&mut self, text: &str, codes: &[u8]) {
        if let Ok(c) = text.parse::<char>()
            && (1..=3).contains(&codes.len())
            && self.table.get(c as usize) == Some(&[0; 4])
            && self.mapper.segmenter.stands_alone(c)
        {
            let entry = &mut self.table[c as usize];
            entry[..codes.len()].copy_from_slice(codes);
            entry[3] = codes.len() as u8;
        }
    }

    /// Gives a message its line, and its column if the start of the line is near.
    fn placed(&self, found: Diagnostic, before: &str) -> Diagnostic {
        let near = before.char_indices().rev().take(1000).find(|(_, c)| is_line_break(*c));
        let start = near.map(|(at, c)| at + c.len_utf8()).or((self.starts_line && before.len() < 1000).then_some(0));
        match start {
            Some(start) => found.at(self.line, 1 + self.mapper.segmenter.units(&before[start..]).count()),
            None => found.on_line(self.line),
        }
    }
}

/// Translates whole characters until one is not in the table. Returns the bytes read and the codes written.
fn translate(text: &[u8], table: &[Entry; 0x10000], plain: PlainAscii, codes: &mut [u8; SCRATCH]) -> (usize, usize) {
    let (mut rest, mut written) = (text, 0);
    loop {
        if let Some(block @ [0..=0x7F, ..]) = rest.first_chunk::<BLOCK>()
            && let Some(room) = codes.get_mut(written..written + BLOCK)
        {
            // Copying the whole block and counting only its plain start costs less than a branch per byte.
            room.copy_from_slice(block);
            let run = plain.run_in(block);
            (rest, written) = (&rest[run..], written + run);
            if run == BLOCK {
                continue;
            }
        }
        let low = |byte: &u8| u16::from(byte & 0x3F);
        let (point, after) = match rest {
            [a @ 0xE0..=0xEF, b, c, after @ ..] => (u16::from(*a) << 12 | low(b) << 6 | low(c), after),
            [a @ 0xC0..=0xDF, b, after @ ..] => (u16::from(a & 0x1F) << 6 | low(b), after),
            [a @ 0..=0x7F, after @ ..] => (u16::from(*a), after),
            _ => break,
        };
        let entry @ [.., 1..=u8::MAX] = table[usize::from(point)] else { break };
        let Some(room) = codes.get_mut(written..written + 4) else { break };
        room.copy_from_slice(&entry);
        (rest, written) = (after, written + usize::from(entry[3]));
    }
    (text.len() - rest.len(), written)
}
