//! Transliteration that keeps the meaning of numbers.

use unicode_normalization::UnicodeNormalization;

use crate::support::unicode::unjoined;

/// How a transliteration must be set off from what stands before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Joint {
    #[default]
    None,
    /// `10²³` is `10^23`.
    Superscript,
    /// `CO₂` is `CO2`, but `10₂` is `10_2`.
    Subscript,
    /// `1½` is `1 1/2`.
    Fraction,
}

impl Joint {
    /// The character to put between, given the joint of the unit before and whether each side of the seam is a digit.
    pub fn separator(self, before: Self, [after_digit, is_digit]: [bool; 2]) -> Option<&'static str> {
        match self {
            Self::Superscript if before != self => Some("^"),
            Self::Subscript if before != self && after_digit => Some("_"),
            Self::Fraction if after_digit => Some(" "),
            Self::None if before != self && after_digit && is_digit => Some(" "),
            Self::None | Self::Superscript | Self::Subscript | Self::Fraction => None,
        }
    }
}

pub fn is_superscript(c: char) -> bool {
    matches!(c, '²' | '³' | '¹' | '⁰'..='ⁿ')
}

/// The unit in ASCII. Han characters and emoji have none, since a reading or a name is not the text.
pub fn transliterate(unit: &str) -> Option<(String, Joint)> {
    let is_han = |c: char| matches!(c, '⺀'..='⿟' | '々'..='〇' | '〡'..='〩' | '㆐'..='㆟' | '㈠'..='㉇' | '㊀'..='㊰' | '㐀'..='鿿' | '\u{F900}'..='\u{FAFF}');
    let is_pictograph = |c: char| matches!(c, '\u{20E3}' | '☀'..='❵' | '\u{1F000}'..);
    let first = unit.chars().next()?;
    if unit.contains(is_han) || unit.contains(is_pictograph) {
        return None;
    }
    // Dropping the stroke would turn `≠` into `=`.
    if unit.nfd().any(|c| c == '\u{338}') {
        return (unit == "≠").then(|| ("!=".into(), Joint::None));
    }
    let plain = any_ascii::any_ascii(&unjoined(unit));
    if plain.is_empty() || (plain.len() > 2 && plain.starts_with(':') && plain.ends_with(':')) {
        return None;
    }
    Some(match first {
        _ if is_superscript(first) => (plain, Joint::Superscript),
        '₀'..='₎' => (plain, Joint::Subscript),
        '¼'..='¾' | '⅐'..='⅟' | '↉' => (plain, Joint::Fraction),
        '①'..='⑳' | '⓪'..='⓿' | '❶'..='➓' | '㉑'..='㉟' | '㊱'..='㊿' => {
            (format!("({plain})"), Joint::None)
        }
        '㍱'..='㏟' => (plain.replace('2', "^2").replace('3', "^3"), Joint::None),
        _ => (plain, Joint::None),
    })
}

/// A word of another alphabet in ASCII. `Жук` is `Zhuk`, and `ЖУК` is `ZHUK`.
pub fn transliterate_word(word: &str) -> String {
    let plain = any_ascii::any_ascii(&unjoined(word));
    let is_in_capitals =
        word.chars().filter(|c| c.is_uppercase()).nth(1).is_some() && !word.contains(char::is_lowercase);
    if is_in_capitals { plain.to_ascii_uppercase() } else { plain }
}
