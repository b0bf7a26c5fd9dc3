//! Codes back to text.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::compose;

use super::library::Library;
use crate::FontMode;
use crate::model::rom_table::RomTable;
use crate::model::screen::Screen;
use crate::support::diagnostic::{Diagnostic, Report, printable};

/// The text that codes show, with kana at full width and voiced marks joined.
///
/// A code that shows no known character comes out as markup, such as `{0x01}`, with a warning.
///
/// ```
/// let text = cgrom::decode(b"\xC3\xDE\xDD 5\xDFC", &Default::default(), &mut cgrom::Report::new());
/// assert_eq!(text, "デン 5°C");
/// ```
pub fn decode(codes: &[u8], rom: &RomTable, report: &mut Report) -> String {
    decode_line(codes, &Screen::new(rom, FontMode::Normal, None, Vec::new()), report)
}

/// The text of screens, a line to a line, with control characters spelt out.
///
/// As [`decode`], but a slot gives its own name, or else that of the built-in glyph that has its dots.
pub fn decode_screens(screens: &[Screen], report: &mut Report) -> String {
    let mut text = String::new();
    for screen in screens {
        for codes in &screen.lines {
            text += &printable(&decode_line(codes, screen, report));
            text.push('\n');
        }
    }
    text
}

fn decode_line(codes: &[u8], screen: &Screen, report: &mut Report) -> String {
    let in_slot = |code: u8| {
        let slot = screen.rom.slot(code, screen.mode)?;
        let held = screen.slots.iter().find(|held| held.slot == slot)?;
        let by_dots = || Library::built_in(&screen.rom).label(held.glyph.shown_in(FontMode::Normal));
        match held.name() {
            Some(name) if name.is_ascii() && name.len() > 1 => Some(format!("{{{name}}}")),
            // The name of a kana in two slots is that of both.
            Some(name) if !name.starts_with(|c| ('ぁ'..='ー').contains(&c)) => Some(name.to_owned()),
            _ => by_dots().map(str::to_owned),
        }
    };
    let mut text = String::new();
    for &code in codes {
        let Some(shown) = screen.rom.text(code).or_else(|| in_slot(code)) else {
            let what = match screen.rom.slot(code, screen.mode) {
                Some(slot) => format!("shows slot {slot}, whose character is not known"),
                None => format!("shows no known character in ROM {}", screen.rom.id()),
            };
            report.push(Diagnostic::warning(
                "unknown-code",
                format!("code {code:02X} {what}, so it is written {{0x{code:02X}}}"),
            ));
            text += &format!("{{0x{code:02X}}}");
            continue;
        };
        for c in shown.chars() {
            push_joined(&mut text, c);
        }
    }
    text
}

fn push_joined(text: &mut String, c: char) {
    let (mark, alone) = match c {
        'ﾞ' | '゛' => ('\u{3099}', '゛'),
        // After anything but kana, the ring is a degree sign.
        'ﾟ' | '゜' => ('\u{309A}', if text.ends_with(|c| ('ァ'..='ヺ').contains(&c)) { '゜' } else { '°' }),
        '｡'..='ﾝ' => return text.extend([c].into_iter().nfkc()),
        _ => return text.push(c),
    };
    match text.chars().next_back().and_then(|kana| compose(kana, mark)) {
        Some(voiced) => {
            text.pop();
            text.push(voiced);
        }
        None => text.push(alone),
    }
}
