//! The cells that bars and big digits are made of. A test holds them to the packs `bars` and `big-digits`.

use super::canvas::Dots;

/// The two lines of each of the big characters, with a letter that looks like each piece.
const BIG_SHAPES: [&[u8; 6]; 14] = [
    b"F^7L_J", b"^# _#_", b"==7#__", b"^=7__J", b"L_#  #", b"#==__J", b"F==L_J", b"^^#  #", b"F=7L_J", b"F=7__J",
    b" __   ", b"      ", b":  :  ", b"   .  ",
];

pub enum Piece {
    Dots(Dots),
    /// The first of these that the ROM has. A ninth glyph would not fit beside the digits.
    Mark(&'static [char]),
}

pub const COLON_MARKS: &[char] = &['·', '.'];

/// A cell with this many columns lit, from the left.
pub fn bar(columns: usize) -> Dots {
    [!(0x1F >> columns.min(5)) & 0x1F; 8]
}

pub fn big(index: usize) -> Piece {
    Piece::Dots(match BIG_SHAPES.get(index / 6).and_then(|shape| shape.get(index % 6)) {
        Some(b'F') => [7, 15, 31, 31, 31, 31, 31, 31],
        Some(b'7') => [28, 30, 31, 31, 31, 31, 31, 31],
        Some(b'L') => [31, 31, 31, 31, 31, 31, 15, 7],
        Some(b'J') => [31, 31, 31, 31, 31, 31, 30, 28],
        Some(b'^') => [31, 31, 31, 0, 0, 0, 0, 0],
        Some(b'_') => [0, 0, 0, 0, 0, 31, 31, 31],
        Some(b'=') => [31, 31, 31, 0, 0, 0, 31, 31],
        Some(b'#') => [31; 8],
        Some(b':') => return Piece::Mark(COLON_MARKS),
        Some(b'.') => return Piece::Mark(&['.']),
        _ => [0; 8],
    })
}
