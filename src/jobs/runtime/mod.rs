//! The C header that maps UTF-8 on the microcontroller, as [`SlotCache`](crate::SlotCache) does in Rust.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::base::spelling;
use crate::codegen::names::Symbol;
use crate::codegen::template::Blanks;
use crate::codegen::{Packing, Table, arduino, c, literal};
use crate::data::built_in::PACK_FILES;
use crate::data::runs;
use crate::formats::Format;
use crate::model::font::{Entry, Font};
use crate::model::rom_table::RomTable;
use crate::model::write_options::WriteOptions;
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::support::unicode::composed;
use crate::support::wording::named;
use crate::{FontMode, Size};

const TEMPLATE: &str = include_str!("../../codegen/c/runtime.h.in");

/// What the header must be able to show beside the ROM's characters.
#[derive(Default)]
pub struct Repertoire {
    /// The user's glyphs, which win over the ROM.
    pub own: Vec<Font>,
    /// Packs to keep whole.
    pub packs: Vec<Font>,
    /// Characters to find in any pack.
    pub characters: BTreeSet<char>,
}

impl Repertoire {
    pub fn add_text(&mut self, text: &str) {
        self.characters.extend(text.chars().chain(composed(text).chars()).filter(|c| !c.is_control()));
    }
}

fn characters_of(entry: &Entry) -> impl Iterator<Item = char> {
    entry.meanings().into_iter().filter_map(|text| text.parse().ok())
}

/// The glyph of each character that the ROM lacks, on the ROM's baseline.
fn chosen_glyphs(
    rom: &RomTable,
    codes: &BTreeMap<char, u8>,
    repertoire: &Repertoire,
    report: &mut Report,
) -> Result<BTreeMap<char, Entry>, Error> {
    let by_character = |fonts: &[Font], on_baseline: bool| {
        let mut glyphs = BTreeMap::new();
        for font in fonts {
            for entry in &font.entries {
                let glyph = if on_baseline {
                    rom.on_baseline(entry.glyph, font)
                } else {
                    entry.glyph.shown_in(FontMode::Normal)
                };
                glyphs.extend(characters_of(entry).map(|c| (c, Entry { glyph, ..entry.clone() })));
            }
        }
        glyphs
    };
    let mut glyphs = by_character(&repertoire.packs, true);
    let all = by_character(&Error::gather(PACK_FILES.iter().map(|file| file.font()))?, true);
    let own = by_character(&repertoire.own, false);
    for &c in repertoire
        .characters
        .iter()
        .filter(|c| !codes.contains_key(c) && !own.contains_key(c) && !spelling::is_invisible(**c))
    {
        let parts = spelling::respell(c)
            .map_or(vec![c], |spelling| [spelling.first].into_iter().chain(spelling.second).collect());
        for part in parts.into_iter().filter(|part| !codes.contains_key(part) && !own.contains_key(part)) {
            match all.get(&part) {
                Some(entry) => drop(glyphs.insert(part, entry.clone())),
                None => {
                    let help = "draw it and pass --glyphs. Accents must be composed (NFC) at run time";
                    report.push(
                        Diagnostic::warning("missing-at-run-time", format!("{} will show as ?", named(&c.to_string())))
                            .with_help(help),
                    );
                }
            }
        }
    }
    glyphs.retain(|c, _| !codes.contains_key(c));
    glyphs.extend(own);
    Ok(glyphs)
}

fn rows_of(items: impl Iterator<Item = String>, per_line: usize) -> String {
    items.collect::<Vec<_>>().chunks(per_line).map(|line| format!("    {},\n", line.join(", "))).collect()
}

pub fn write(
    rom: &RomTable,
    repertoire: &Repertoire,
    format: Format,
    options: &WriteOptions,
    report: &mut Report,
) -> Result<Vec<u8>, Error> {
    if !matches!(format, Format::C | Format::Arduino) {
        let help = "use c or arduino. Rust firmware depends on the cgrom crate, with default-features = false";
        return Err(Diagnostic::error("wrong-format", format!("the runtime cannot be written as {format}"))
            .with_help(help)
            .into());
    }
    let mut codes = rom.firmware_codes();
    let glyphs = chosen_glyphs(rom, &codes, repertoire, report)?;
    codes.retain(|c, _| !glyphs.contains_key(c));

    let (mut bitmaps, mut numbers, mut letters) = (Font::default(), HashMap::new(), String::new());
    for (&c, entry) in &glyphs {
        let number = *numbers.entry(entry.glyph).or_insert(bitmaps.entries.len());
        if number == bitmaps.entries.len() {
            bitmaps.entries.push(Entry::new(entry.glyph).with_text(&c.to_string()));
        }
        let base = entry.listed("lcd.base").chars().next().and_then(|base| codes.get(&base)).unwrap_or(&b'?');
        letters += &format!(
            "    {{0x{:04X}, {number}, 0x{base:02X}}},  // {}\n",
            u32::from(c),
            literal::quoted(&c.to_string())
        );
    }
    let has_kana = codes.keys().chain(glyphs.keys()).any(|c| ('｡'..='ﾟ').contains(c));
    let is_wide = codes.keys().chain(glyphs.keys()).any(|&c| c >= '\u{FFFF}');
    let bitmap_rows = Table { rows: bitmaps.entries.iter().map(Some).collect(), is_by_code: false };
    let own: BTreeSet<char> = repertoire.own.iter().flat_map(|font| &font.entries).flat_map(characters_of).collect();
    let as_written = own.into_iter().filter(|&c| spelling::respell(c).is_some() || spelling::is_invisible(c));
    let name = Symbol::new(options, "cgrom").c(false, report);
    let runs =
        runs::of(&codes).into_iter().map(|(first, length, code)| format!("{{0x{first:04X}, {length}, 0x{code:02X}}}"));
    let invisible =
        spelling::INVISIBLE_RANGES.map(|(first, last)| format!("{name}_within(c, 0x{first:04X}, 0x{last:04X})"));
    let body = Blanks::default()
        .value("name", &name)
        .value("POINT", if is_wide { "uint32_t" } else { "uint16_t" })
        .value("NUMBER", if numbers.len() < 255 { "uint8_t" } else { "uint16_t" })
        .value("READ_NUMBER", if numbers.len() < 255 { "CGROM_BYTE" } else { "CGROM_WORD" })
        .value("RUNS", rows_of(runs, 5))
        .value("KANA", rows_of(spelling::KATAKANA.iter().map(|entry| format!("0x{entry:02X}")), 16))
        .value("INVISIBLE", invisible.join(" ||\n               "))
        .value(
            "AS_WRITTEN",
            as_written.map(|c| format!(" ||\n        c == 0x{:04X}", u32::from(c))).collect::<String>(),
        )
        .value("LETTERS", letters)
        .value("BITMAPS", bitmap_rows.body(Packing::rows(FontMode::Normal), ['{', '}'], "", "//"))
        .part("kana", has_kana)
        .part("glyphs", !glyphs.is_empty())
        .part("narrow", !is_wide)
        .part("arduino", format == Format::Arduino)
        .fill(TEMPLATE)
        .map(c::Body::with_flash)?;
    let about = format!("UTF-8 to the codes of ROM {}, at run time.", literal::quoted(rom.id()));
    if format == Format::Arduino && options.sketch {
        let repeated = format!(
            "    // Shows what arrives on the serial port, a line at a time.\n    static {name}_lcd<LiquidCrystal> text(lcd);\n    \
             if (Serial.available()) {{\n        text.clear();\n        text.print(Serial.readStringUntil('\\n'));\n    }}\n"
        );
        return Ok(arduino::sketch(
            &about,
            &body,
            Size::default(),
            FontMode::Normal,
            "    Serial.begin(9600);\n",
            &repeated,
        ));
    }
    Ok(c::header(&name, &about, &body))
}
