//! Characters whose codes are already decided, and the fast loop that applies them.

/// Text is searched in blocks of this many bytes, which is a bit each in a `u64`.
const BLOCK: usize = 64;
const HALF: usize = BLOCK / 2;
/// What the loop may look at from the start of a block. With sizes fixed, it needs no bounds checks.
const VIEW: usize = 3 * BLOCK;
/// The bytes that are translated between two appends to the output.
const WINDOW: usize = 4096;
/// A character has at most three codes here, so a window's codes never reach this many.
const SCRATCH: usize = 4 * WINDOW;

/// Up to three codes, and in the last byte their number, which is zero for a character that is not known.
type Entry = [u8; 4];

pub struct CodeTable {
    /// By code point, for the Basic Multilingual Plane. U+0000 is never known, and so ends the loop.
    entries: Vec<Entry>,
    plain: PlainAscii,
    scratch: Box<[u8; SCRATCH + BLOCK]>,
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

    fn holds_all(self, block: &[u8; BLOCK]) -> bool {
        block.iter().fold(true, |all, &byte| all & self.holds(byte))
    }

    /// A bit for each byte of the first block that starts a character which is not plain.
    fn others_in(self, view: &[u8; VIEW]) -> u64 {
        let mut flags = [0; BLOCK];
        for (flag, &byte) in flags.iter_mut().zip(view) {
            *flag = u8::from(!self.holds(byte) & (byte & 0xC0 != 0x80));
        }
        // The product gathers the low bits of eight bytes in its top byte.
        let gathered = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        flags.as_chunks().0.iter().enumerate().fold(0, |bits, (index, eight)| bits | gathered(eight) << (8 * index))
    }
}

impl CodeTable {
    /// A table that knows only the line break.
    pub fn new() -> Self {
        let mut entries = vec![[0; 4]; 0x10000];
        entries[usize::from(b'\n')] = [b'\n', 0, 0, 1];
        Self { entries, plain: PlainAscii { length: 0, holes: [0; 2] }, scratch: Box::new([0; SCRATCH + BLOCK]) }
    }

    /// Remembers a character's codes, if the table has room for them.
    pub fn insert(&mut self, c: char, codes: &[u8]) {
        let Some(entry @ [.., 0]) = self.entries.get_mut(c as usize) else { return };
        if c == '\0' || codes.len() > 3 {
            return;
        }
        entry[..codes.len()].copy_from_slice(codes);
        entry[3] = codes.len() as u8;
        if c.is_ascii() {
            let mut holes = (b' '..=b'~').filter(|&byte| self.entries[usize::from(byte)] != [byte, 0, 0, 1]);
            let [first, second, end] = [(); 3].map(|()| holes.next().unwrap_or(0x7F));
            self.plain = PlainAscii { length: end - b' ', holes: [first, second] };
        }
    }

    /// How many codes a known character has.
    pub fn width(&self, c: char) -> usize {
        self.entries.get(c as usize).map_or(0, |entry| entry[3].into())
    }

    /// Appends the codes of characters until one is not known, and returns their length in bytes.
    pub fn apply(&mut self, text: &str, codes: &mut Vec<u8>) -> usize {
        let (text, mut at) = (text.as_bytes(), 0);
        loop {
            let blocks = text[at..].as_chunks().0.iter().take(WINDOW / BLOCK);
            let plain_length = BLOCK * blocks.take_while(|block| self.plain.holds_all(block)).count();
            codes.extend_from_slice(&text[at..at + plain_length]);
            at += plain_length;
            if plain_length == WINDOW {
                continue;
            }
            let (read, written) = self.translate(&text[at..]);
            codes.extend_from_slice(&self.scratch[..written]);
            at += read;
            if read < WINDOW {
                return at;
            }
        }
    }

    /// Fills the scratch from a window of text, or less if it is stopped. Returns the bytes read and the codes written.
    ///
    /// It goes from one character that is not plain to the next. Copying too much between them, and counting only what
    /// is wanted, costs less than a branch per byte.
    fn translate(&mut self, text: &[u8]) -> (usize, usize) {
        let Some(entries) = self.entries.first_chunk::<0x10000>() else { return (0, 0) };
        let (codes, plain) = (&mut *self.scratch, self.plain);
        let (mut read, mut written) = (0, 0);
        let mut padded;
        while read < WINDOW {
            let rest = &text[read..];
            let view = if let Some(view) = rest.first_chunk() {
                view
            } else {
                padded = [0; VIEW];
                padded[..rest.len()].copy_from_slice(rest);
                &padded
            };
            let (mut others, mut done) = (plain.others_in(view), 0);
            while others != 0 {
                let at = others.trailing_zeros() as usize;
                others &= others - 1;
                copy_half(codes, written, view, done);
                if at - done > HALF {
                    copy_half(codes, written + HALF, view, done + HALF);
                }
                written += at - done;
                let (point, length) = character([view[at], view[at + 1], view[at + 2]]);
                let entry @ [.., 1..=u8::MAX] = entries[usize::from(point)] else { return (read + at, written) };
                codes[written % SCRATCH..][..4].copy_from_slice(&entry);
                (written, done) = (written + usize::from(entry[3]), at + length);
            }
            copy_half(codes, written, view, done);
            copy_half(codes, written + HALF, view, done + HALF);
            let end = done.max(BLOCK);
            (read, written) = (read + end, written + end - done);
        }
        (read, written)
    }
}

/// The remainders change no value, but show the compiler that both ranges are in bounds.
fn copy_half(codes: &mut [u8; SCRATCH + BLOCK], to: usize, view: &[u8; VIEW], from: usize) {
    codes[to % SCRATCH..][..HALF].copy_from_slice(&view[from % (2 * BLOCK)..][..HALF]);
}

/// The code point and length of the character that starts here. One outside the table counts as U+0000.
fn character(bytes: [u8; 3]) -> (u16, usize) {
    let [first, second, third] = bytes.map(u16::from);
    match first {
        0xE0..=0xEF => (first << 12 | (second & 0x3F) << 6 | third & 0x3F, 3),
        0xC0..=0xDF => ((first & 0x1F) << 6 | second & 0x3F, 2),
        0..=0x7F => (first, 1),
        _ => (0, 0),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::CodeTable;

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(44780), failure_persistence: None, ..Config::default() })]

        #[test]
        fn the_loop_equals_a_look_up_per_character(text in "([a-z \n]{0,150}[éガ€~\\\\{]{0,30}){0,120}[漢😀\0]?[aé]{0,3}") {
            let codes_of = |c: char| match c {
                'é' | '\\' => Some(vec![b'e']),
                'ガ' => Some(vec![0xB6, 0xDE]),
                '€' | '~' => Some(b"EUR".to_vec()),
                '{' => Some(vec![0xFD]),
                ' '..='~' | '\n' => Some(vec![c as u8]),
                _ => None,
            };
            let mut table = CodeTable::new();
            for c in (' '..='~').chain("éガ€".chars()) {
                table.insert(c, &codes_of(c).unwrap());
            }
            let known = text.find(|c| codes_of(c).is_none()).unwrap_or(text.len());
            let mut codes = Vec::new();
            prop_assert_eq!(table.apply(&text, &mut codes), known);
            prop_assert_eq!(codes, text.chars().map_while(codes_of).flatten().collect::<Vec<u8>>());
        }
    }
}
