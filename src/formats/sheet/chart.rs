//! Labels the glyphs of a datasheet's chart, from the built-in ROM that is nearest.

use crate::base::rom;
use crate::model::font::{Entry, Font};
use crate::model::rom_table::RomTable;
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::support::wording::{count, hex_bytes};
use crate::{Code, FontMode, Glyph};

fn is_same(a: Glyph, b: Glyph) -> bool {
    a.shown_in(FontMode::Tall) == b.shown_in(FontMode::Tall)
}

pub fn labelled(glyphs: &[(u8, Glyph)], report: &mut Report) -> Result<Font, Error> {
    let differing = |rom: &crate::Rom| -> Vec<u8> {
        let differs =
            |(code, glyph): &&(u8, Glyph)| !is_same(rom.glyph(Code::new(*code)).unwrap_or(Glyph::BLANK), *glyph);
        glyphs.iter().filter(differs).map(|(code, _)| *code).collect()
    };
    let nearest = rom::ALL.iter().min_by_key(|rom| differing(rom).len()).unwrap_or(&rom::A00);
    let (table, different) = (RomTable::built_in(nearest.id())?, differing(nearest));
    let entry = |&(code, glyph): &(u8, Glyph)| match table.entry(code) {
        Some(known) if is_same(known.glyph, glyph) => known.clone(),
        // These are what the chart was found by, whatever their style.
        Some(known) if code.is_ascii_alphanumeric() => Entry { glyph, ..known.clone() },
        _ => Entry::new(glyph).with_code(Code::new(code)),
    };
    let mut font: Font = glyphs.iter().map(entry).collect();
    font.properties.extend(table.font().properties.iter().filter(|(key, _)| key == "lcd.baseline").cloned());
    report.push(match different.len() {
        0 => Diagnostic::note("nearest-rom", format!("every glyph is that of the built-in ROM {}", table.id())),
        codes => Diagnostic::note(
            "nearest-rom",
            format!(
                "the nearest built-in ROM is {}, which differs at {}: {}",
                table.id(),
                count(codes, "code"),
                hex_bytes(&different)
            ),
        )
        .with_help("the other glyphs, and the ASCII letters and digits, have its labels. Label these in a yaff file"),
    });
    Ok(font)
}
