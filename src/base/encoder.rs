//! UTF-8 to the codes of a ROM, into the caller's buffer.

use super::charmap::{Charmap, Codes};
use super::rom::Rom;
use super::utf8::{Step, Utf8};

/// Encodes UTF-8 that may be split at any byte, and stops at what the ROM cannot show.
///
/// ```
/// use cgrom::{Encoder, Stop, rom};
///
/// let mut encoder = Encoder::new(&rom::A00);
/// let mut codes = [0; 16];
/// let progress = encoder.encode("25°C ガé".as_bytes(), &mut codes);
/// assert_eq!(&codes[..progress.written], b"25\xDFC \xB6\xDE");
/// assert_eq!(progress.stop, Stop::Unmappable('é'));
/// ```
#[derive(Clone, Debug)]
pub struct Encoder {
    charmap: &'static Charmap,
    utf8: Utf8,
}

/// How far one call of [`Encoder::encode`] got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Progress {
    /// Bytes taken from the input. The next call goes on after them.
    pub read: usize,
    /// Codes put in the output.
    pub written: usize,
    /// Why the call ended.
    pub stop: Stop,
}

/// Why [`Encoder::encode`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// All the input was taken. It may have ended inside a character, which the next call completes.
    InputEmpty,
    /// The next character does not fit. A character takes at most two codes, and is never split.
    OutputFull,
    /// The ROM lacks this character, which was taken from the input. The output has room for one code in its place.
    Unmappable(char),
    /// Bytes that are not UTF-8 were taken from the input. The output has room for one code in their place.
    Malformed,
}

impl Encoder {
    /// An encoder for this ROM.
    // Inlined so that the caller keeps a reference to the mapping alone, and the linker drops the dots.
    #[inline(always)]
    pub const fn new(rom: &Rom) -> Self {
        Self { charmap: rom.charmap, utf8: Utf8::START }
    }

    /// Encodes as much of `input` as it can. Line breaks and other control characters are unmappable.
    pub const fn encode(&mut self, input: &[u8], output: &mut [u8]) -> Progress {
        let room = output.len();
        let (mut unread, mut free) = (input, output);
        let stop = loop {
            let [byte, after @ ..] = unread else { break Stop::InputEmpty };
            // A step that finds no room is taken again by the next call, so it works on a copy.
            let mut utf8 = self.utf8;
            let step = utf8.step(*byte);
            let outcome = match step {
                Step::Partial => Ok(Codes::Invisible),
                Step::Invalid | Step::Interrupted => Err(Stop::Malformed),
                Step::Character(c) => match self.charmap.codes(c) {
                    Some(codes) => Ok(codes),
                    None => Err(Stop::Unmappable(c)),
                },
            };
            free = match (outcome, free) {
                (Ok(Codes::Invisible), rest) | (Err(_), rest @ [_, ..]) => rest,
                (Ok(Codes::One(code)), [cell, rest @ ..]) => {
                    *cell = code;
                    rest
                }
                (Ok(Codes::Two(code, mark)), [cell, next, rest @ ..]) => {
                    (*cell, *next) = (code, mark);
                    rest
                }
                (_, rest) => {
                    free = rest;
                    break Stop::OutputFull;
                }
            };
            self.utf8 = utf8;
            if !matches!(step, Step::Interrupted) {
                unread = after;
            }
            if let Err(stop) = outcome {
                break stop;
            }
        };
        Progress { read: input.len() - unread.len(), written: room - free.len(), stop }
    }

    /// Ends the text, and readies the encoder for another. Fails with [`Stop::Malformed`] inside a character.
    pub const fn finish(&mut self) -> Result<(), Stop> {
        let partial = self.utf8.is_partial();
        self.utf8 = Utf8::START;
        if partial { Err(Stop::Malformed) } else { Ok(()) }
    }
}
