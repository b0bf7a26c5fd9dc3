//! Text encoded at compile time.

use super::encoder::{Encoder, Stop};
use super::rom::Rom;

/// Encodes a string at compile time, as a `&'static [u8]`. The ROM is A00, unless a second argument names another.
///
/// ```
/// assert_eq!(cgrom::lcd!("25°C ガ"), b"25\xDFC \xB6\xDE");
/// assert_eq!(cgrom::lcd!("25°C", cgrom::rom::A02), b"25\xB0C");
/// ```
///
/// A character that the ROM lacks is a compile error that names it:
///
/// ```compile_fail,E0080
/// let _ = cgrom::lcd!("C:\\");
/// ```
#[macro_export]
macro_rules! lcd {
    ($text:expr $(,)?) => {
        $crate::lcd!($text, $crate::rom::A00)
    };
    ($text:expr, $rom:expr $(,)?) => {{
        const CGROM_CODES: &[u8] = &$crate::literal_codes::<{ $crate::literal_length($text, &$rom) }>($text, &$rom);
        CGROM_CODES
    }};
}

#[doc(hidden)]
pub const fn literal_length(text: &str, rom: &Rom) -> usize {
    let mut encoder = Encoder::new(rom);
    let (mut unread, mut length) = (text.as_bytes(), 0);
    while !unread.is_empty() {
        let progress = encoder.encode(unread, &mut [0; 16]);
        if let Stop::Unmappable(c) = progress.stop {
            refuse(c);
        }
        length += progress.written;
        unread = unread.split_at(progress.read).1;
    }
    length
}

#[doc(hidden)]
pub const fn literal_codes<const N: usize>(text: &str, rom: &Rom) -> [u8; N] {
    let mut codes = [0; N];
    // `literal_length` has measured the text and refused what is unmappable.
    let _ = Encoder::new(rom).encode(text.as_bytes(), &mut codes);
    codes
}

#[expect(clippy::panic, reason = "this runs in a constant, where a panic is the compile error")]
const fn refuse(c: char) -> ! {
    // Constants cannot format, so the character is written over the spaces.
    let mut message = *b"lcd!: the ROM has no code for this character:     ";
    if let Some(blank) = message.last_chunk_mut::<4>() {
        c.encode_utf8(blank);
    }
    match core::str::from_utf8(message.trim_ascii_end()) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("lcd!: the ROM has no code for a character"),
    }
}
