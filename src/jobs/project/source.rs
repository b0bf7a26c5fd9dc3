//! A project's tables in C, Arduino, Rust and Python.

use foldhash::{HashMap, HashSet};

use super::tables::{Syntax, Tables};
use crate::codegen::literal::{byte_string, c_string, quoted};
use crate::codegen::names::{Symbol, pascal, upper_snake};
use crate::codegen::template::Blanks;
use crate::codegen::{Packing, arduino, banner, c, python, text_comment};
use crate::model::write_options::WriteOptions;
use crate::support::diagnostic::{Error, Report};
use crate::{FontMode, Screen};

const C_TEMPLATE: &str = include_str!("../../codegen/c/project.h.in");
const RUST_TEMPLATE: &str = include_str!("../../codegen/rust/project.rs.in");
const PYTHON_TEMPLATE: &str = include_str!("../../codegen/python/project.py.in");

/// What all the templates take. `enumerate` lists the names of one kind.
pub fn blanks(tables: &Tables, syntax: &Syntax, enumerate: impl Fn(&str, &[String]) -> String) -> Blanks {
    let brackets = syntax.brackets.map(|bracket| bracket.chars().next().unwrap_or(' '));
    Blanks::default()
        .value("COLUMNS", tables.size.columns())
        .value("ROWS", tables.size.rows())
        .value("LANGUAGE_COUNT", tables.languages.len())
        .value("SCREEN_COUNT", tables.screens.len())
        .value("ITEM_COUNT", tables.screens.len() + tables.groups.len())
        .value("STRING_COUNT", tables.strings.len())
        .value("FIELD_COUNT", tables.fields.len())
        .value("GLYPH_COUNT", tables.glyphs.entries.len())
        .value("LANGUAGES", enumerate("LANG", &tables.languages))
        .value("SCREENS", enumerate("SCREEN", &tables.screens))
        .value("GROUPS", enumerate("GROUP", &tables.groups))
        .value("STRINGS", enumerate("STRING", &tables.strings))
        .value("FIELDS", enumerate("FIELD", &tables.fields))
        .value("GLYPH_ROWS", tables.glyph_rows().body(Packing::rows(FontMode::Normal), brackets, "", syntax.comment))
        .value("SLOT_ROWS", tables.slot_rows(syntax))
        .value("SCREEN_ROWS", tables.screen_rows(syntax))
        .value("FIELD_ROWS", tables.field_rows(syntax))
        .value("NUMBER_BITS", if tables.glyphs.entries.len() < 256 { 8 } else { 16 })
        .part("screens", !tables.screens.is_empty())
        .part("groups", !tables.groups.is_empty())
        .part("strings", !tables.strings.is_empty())
        .part("fields", !tables.fields.is_empty())
        .part("glyphs", !tables.glyphs.entries.is_empty())
}

fn about(tables: &Tables) -> String {
    let rom = tables.texts.first().and_then(|texts| texts.items.first()).map_or("", |screen| screen.rom.id());
    format!("Screens and strings for the {} display with ROM {}.", tables.size, quoted(rom))
}

fn screen_table_bytes(tables: &Tables) -> usize {
    tables.languages.len() * tables.screens.len() * tables.size.rows() * (tables.size.columns() + 1)
}

/// The bytes that the tables of the C header take on an AVR.
pub fn flash_bytes(tables: &Tables) -> usize {
    let strings: HashSet<&[u8]> =
        tables.texts.iter().flat_map(|texts| tables.strings_of(texts)).map(|(group, row)| &*group.lines[row]).collect();
    let glyphs = tables.glyphs.entries.len();
    let slot_bytes = if glyphs == 0 {
        0
    } else if glyphs < 256 {
        8
    } else {
        16
    };
    let each_language =
        slot_bytes * (tables.screens.len() + tables.groups.len()) + 2 * tables.strings.len() + 3 * tables.fields.len();
    8 * glyphs
        + screen_table_bytes(tables)
        + each_language * tables.languages.len()
        + strings.iter().map(|string| string.len() + 1).sum::<usize>()
}

/// Whether an AVR can read the tables: an array has at most 32,767 bytes, and plain reads reach 64 KiB of flash.
pub fn fits_avr(tables: &Tables) -> bool {
    // The vectors and the firmware's other constants share that flash.
    const MAX_BYTES: usize = 60_000;
    screen_table_bytes(tables) <= 32_767 && flash_bytes(tables) <= MAX_BYTES
}

pub fn c(tables: &Tables, is_arduino: bool, options: &WriteOptions, report: &mut Report) -> Result<Vec<u8>, Error> {
    let name = Symbol::new(options, "lcd_assets").c(is_arduino && options.sketch, report);
    let upper = upper_snake(&name);
    let syntax = Syntax { brackets: ["{", "}"], comment: "//", string: c_string };
    let enumerate = |kind: &str, names: &[String]| {
        names.iter().map(String::as_str).chain(["COUNT"]).map(|item| format!("    {upper}_{kind}_{item},\n")).collect()
    };
    let (mut strings, mut numbers) = (String::new(), HashMap::default());
    let string_rows = tables.by_language(&syntax, |texts| {
        let pointer = |((group, row), string): ((&Screen, usize), &String)| {
            let next = numbers.len();
            let number = *numbers.entry(group.lines[row].clone()).or_insert(next);
            if number == next {
                strings += &format!(
                    "static const char {name}_text_{number}[] CGROM_FLASH = {};{}\n",
                    c_string(&group.lines[row]),
                    text_comment(group, row, "//")
                );
            }
            format!("        {name}_text_{number},  // {string}\n")
        };
        tables.strings_of(texts).zip(&tables.strings).map(pointer).collect()
    });
    let longest = numbers.keys().map(Vec::len).max().unwrap_or(0);
    let body = blanks(tables, &syntax, enumerate)
        .value("name", &name)
        .value("NAME", &upper)
        .value("TEXTS", strings)
        .value("STRING_ROWS", string_rows)
        .value("STRING_SIZE", longest + 1)
        .part("too large for AVR", !fits_avr(tables))
        .part("arduino", is_arduino)
        .fill(C_TEMPLATE)
        .map(c::Body::with_flash)?;
    if !(is_arduino && options.sketch) {
        return Ok(c::header(&name, &about(tables), &body));
    }
    let repeated = format!(
        "    static {name}_lcd<LiquidCrystal> display(lcd);\n    for (int language = 0; language < {upper}_LANG_COUNT; language++) {{\n        \
         display.setLanguage({name}_language(language));\n        for (int screen = 0; screen < {upper}_SCREEN_COUNT; screen++) {{\n            \
         display.show({name}_screen(screen));\n            delay(2000);\n        }}\n    }}\n"
    );
    Ok(arduino::sketch(
        &about(tables),
        &body,
        tables.size,
        FontMode::Normal,
        "",
        if tables.screens.is_empty() { "" } else { &repeated },
    ))
}

pub fn rust(tables: &Tables) -> Result<Vec<u8>, Error> {
    let syntax = Syntax { brackets: ["[", "]"], comment: "//", string: byte_string };
    let enumerate = |_: &str, names: &[String]| names.iter().map(|name| format!("    {},\n", pascal(name))).collect();
    let all =
        |names: &[String]| names.iter().map(|name| format!("Self::{}", pascal(name))).collect::<Vec<_>>().join(", ");
    let blanks = blanks(tables, &syntax, enumerate)
        .value("STRING_ROWS", tables.string_rows(&syntax))
        .value("ALL_LANGUAGES", all(&tables.languages))
        .value("ALL_SCREENS", all(&tables.screens));
    Ok((banner("//", &about(tables)) + &blanks.fill(RUST_TEMPLATE)?).into())
}

pub fn python(tables: &Tables) -> Result<Vec<u8>, Error> {
    let syntax = Syntax { brackets: ["(", ")"], comment: "#", string: byte_string };
    let enumerate = |kind: &str, names: &[String]| {
        names.iter().enumerate().map(|(index, name)| format!("{kind}_{name} = {index}\n")).collect()
    };
    let blanks = blanks(tables, &syntax, enumerate).value("STRING_ROWS", tables.string_rows(&syntax));
    Ok(format!("{}\n{}{}", banner("#", &about(tables)), python::text_functions()?, blanks.fill(PYTHON_TEMPLATE)?)
        .into())
}
