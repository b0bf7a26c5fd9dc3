//! Unicode's other spellings of what the ROMs hold: full-width forms, kana, and characters that take no cell.
//!
//! The build script includes this file, so it uses nothing else in the crate.

/// One or two characters that a ROM is more likely to have than the one they stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub first: char,
    pub second: Option<char>,
    /// Set where the spelling is only the nearest katakana, and so not quite the same text.
    pub nearest_kana: bool,
}

pub const VOICED_MARK: char = 'ﾞ';
pub const SEMI_VOICED_MARK: char = 'ﾟ';

/// The half-width block starts after this character.
pub const HALF_WIDTH_BASE: u32 = 0xFF60;

/// For each katakana from `ァ`: its half-width letter's place in that block, with 0x40 if voiced or 0x80 if semi-voiced.
pub const KATAKANA: [u8; 92] = pack_katakana(concat!(
    "ｧｱｨｲｩｳｪｴｫｵｶｶﾞｷｷﾞｸｸﾞｹｹﾞｺｺﾞｻｻﾞｼｼﾞｽｽﾞｾｾﾞｿｿﾞﾀﾀﾞﾁﾁﾞｯﾂﾂﾞﾃﾃﾞﾄﾄﾞﾅﾆﾇﾈﾉ",
    "ﾊﾊﾞﾊﾟﾋﾋﾞﾋﾟﾌﾌﾞﾌﾟﾍﾍﾞﾍﾟﾎﾎﾞﾎﾟﾏﾐﾑﾒﾓｬﾔｭﾕｮﾖﾗﾘﾙﾚﾛﾜﾜｲｴｦﾝｳﾞｶｹﾜﾞｲﾞｴﾞｦﾞ･ｰ",
));

const fn pack_katakana(half_width: &str) -> [u8; 92] {
    let (mut table, mut count) = ([0; 92], 0);
    let mut rest = half_width.as_bytes();
    while let [_, middle, last, tail @ ..] = rest {
        let c = 0xF000 | (*middle as u32 & 0x3F) << 6 | *last as u32 & 0x3F;
        if c < VOICED_MARK as u32 {
            table[count] = (c - HALF_WIDTH_BASE) as u8;
            count += 1;
        } else {
            table[count - 1] |= if c == VOICED_MARK as u32 { 0x40 } else { 0x80 };
        }
        rest = tail;
    }
    table
}

/// The spelling to try when a ROM lacks the character itself.
pub const fn respell(c: char) -> Option<Spelling> {
    let (first, second) = match c {
        '！'..='～' => match char::from_u32(c as u32 - 0xFEE0) {
            Some(ascii) => (ascii, None),
            None => return None,
        },
        'ぁ'..='ゖ' => return katakana(c as u32 + 0x60, true),
        'ァ'..='ー' => return katakana(c as u32, matches!(c, 'ヮ' | 'ヰ' | 'ヱ' | 'ヵ' | 'ヶ' | 'ヸ' | 'ヹ')),
        '\u{3099}' | '゛' => (VOICED_MARK, None),
        '\u{309A}' | '゜' => (SEMI_VOICED_MARK, None),
        '℃' => ('°', Some('C')),
        '℉' => ('°', Some('F')),
        _ => return None,
    };
    Some(Spelling { first, second, nearest_kana: false })
}

/// The combining accents. A frame drops them, which leaves their base letter.
pub const ACCENTS: (u16, u16) = (0x300, 0x36F);

const fn katakana(c: u32, nearest_kana: bool) -> Option<Spelling> {
    let index = c.wrapping_sub('ァ' as u32) as usize;
    if index >= KATAKANA.len() {
        return None;
    }
    let entry = KATAKANA[index];
    let second = match entry >> 6 {
        0 => None,
        1 => Some(VOICED_MARK),
        _ => Some(SEMI_VOICED_MARK),
    };
    match char::from_u32(HALF_WIDTH_BASE + (entry & 0x3F) as u32) {
        Some(first) => Some(Spelling { first, second, nearest_kana }),
        None => None,
    }
}

/// The format characters that text really carries: soft hyphen, zero-width and direction marks, selectors, the BOM.
pub const INVISIBLE_RANGES: [(u16, u16); 6] =
    [(0x00AD, 0x00AD), (0x200B, 0x200F), (0x202A, 0x202E), (0x2060, 0x206F), (0xFE00, 0xFE0F), (0xFEFF, 0xFEFF)];

/// Whether the character takes no cell.
pub const fn is_invisible(c: char) -> bool {
    let mut rest = INVISIBLE_RANGES.as_slice();
    while let [(first, last), tail @ ..] = rest {
        if *first as u32 <= c as u32 && c as u32 <= *last as u32 {
            return true;
        }
        rest = tail;
    }
    false
}
