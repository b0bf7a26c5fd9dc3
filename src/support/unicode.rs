//! Other spellings of a character that mean the same, or nearly.

use std::borrow::Cow;

use unicode_bidi::{BidiClass, bidi_class};
use unicode_normalization::UnicodeNormalization;

use crate::base::spelling::{self, respell};

/// How close a respelling is to the character that it stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Likeness {
    Same,
    NearestKana,
    LookAlike,
}

/// The text in NFC, so that canonically equal texts are equal.
pub fn composed(text: &str) -> Cow<'_, str> {
    // Nothing below the combining marks changes.
    if text.chars().all(|c| c < '\u{300}') { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}

/// Whether the character takes no cell. This knows rarer ones than firmware does.
pub fn is_invisible(c: char) -> bool {
    spelling::is_invisible(c)
        || matches!(c, '\u{34F}' | '\u{61C}' | '\u{180B}'..='\u{180F}' | '\u{E0000}'..='\u{E01EF}')
}

/// Whether it runs from right to left, or starts a run that does.
pub fn is_right_to_left(c: char) -> bool {
    use BidiClass::{AL, AN, R, RLE, RLI, RLO};
    c >= '\u{590}' && matches!(bidi_class(c), R | AL | AN | RLE | RLI | RLO)
}

/// A mark above or below a Hebrew or Arabic letter. Everyday text leaves them out.
pub fn is_vowel_point(c: char) -> bool {
    matches!(c, '\u{591}'..='\u{6ED}' | '\u{FB1E}') && bidi_class(c) == BidiClass::NSM
}

fn is_presentation_form(c: char) -> bool {
    matches!(c, '\u{FB20}'..='\u{FDFB}' | '\u{FE80}'..='\u{FEFC}')
}

/// The text with plain letters in place of Hebrew and Arabic presentation forms.
pub fn unjoined(text: &str) -> Cow<'_, str> {
    if text.contains(is_presentation_form) { Cow::Owned(text.nfkc().collect()) } else { Cow::Borrowed(text) }
}

pub fn is_voicing_mark(c: char) -> bool {
    matches!(c, '\u{3099}' | '\u{309A}')
}

/// The plain spelling of a compatibility character, where that keeps its meaning.
///
/// NFKC as a whole would not: it makes `102` of `10²`. So only these kinds are folded.
fn folded(c: char) -> Option<String> {
    let is_space = matches!(c, '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{205F}' | '\u{3000}');
    let is_ligature = matches!(c, 'Ĳ' | 'ĳ' | 'Ǆ'..='ǌ' | 'Ǳ'..='ǳ' | 'ﬀ'..='ﬆ' | '․'..='…' | '‼' | '⁇'..='⁉');
    let is_sign = matches!(c, 'µ' | '‑' | '₨' | 'ℓ' | '№' | 'Ⅰ'..='ⅿ' | '￠'..='￢' | '￤'..='￮');
    let is_squared_word = matches!(c, '㌀'..='㍗' | '㍱'..='㏟');
    if !(is_space || is_ligature || is_sign || is_squared_word) {
        return None;
    }
    // `㎡` is m², which the decomposition flattens.
    let plain: String = [c].into_iter().nfkc().collect();
    Some(plain).filter(|plain| !plain.chars().eq([c]) && !plain.contains(|c: char| c.is_ascii_digit()))
}

/// The characters to try in place of one that is not there itself, and how close they are.
pub fn respelt(c: char) -> Option<(String, Likeness)> {
    const SMALL_AINU_KANA: &str = "クシストヌハヒフヘホムラリルレロ";
    if let Some(spelling) = respell(c) {
        let text = [spelling.first].into_iter().chain(spelling.second).collect();
        return Some((text, if spelling.nearest_kana { Likeness::NearestKana } else { Likeness::Same }));
    }
    match c {
        'ㇰ'..='ㇿ' => Some((SMALL_AINU_KANA.chars().nth(c as usize - 'ㇰ' as usize)?.into(), Likeness::NearestKana)),
        // A ligature's letters are its cells from the right.
        _ if is_presentation_form(c) => {
            let letters: String = unjoined(&c.to_string()).chars().rev().collect();
            Some((letters, Likeness::Same)).filter(|(letters, _)| !letters.contains(c))
        }
        '〜' => Some(("~".into(), Likeness::LookAlike)),
        _ => Some((folded(c)?, Likeness::Same)),
    }
}

/// The one other character that means just what this one does.
pub fn same_meaning(text: &str) -> Option<String> {
    let (other, likeness) = respelt(text.parse().ok()?)?;
    (likeness == Likeness::Same && other.chars().count() == 1).then_some(other)
}
