//! A project's tables in C, Arduino, Rust and Python.

use foldhash::{HashMap, HashSet};

use super::tables::{Syntax, Tables};
use crate::codegen::literal::{byte_string, c_string, quoted};
use crate::codegen::names::{Symbol, pascal, upper_snake};
use crate::codegen::template::fill;
use crate::codegen::{Packing, arduino, banner, c, python, text_comment};
use crate::model::write_options::WriteOptions;
use crate::support::diagnostic::Report;
use crate::{FontMode, Screen};

const C_TEMPLATE: &str = include_str!("../../codegen/c/project.h.in");
const RUST_TEMPLATE: &str = include_str!("../../codegen/rust/project.rs.in");
const PYTHON_TEMPLATE: &str = include_str!("../../codegen/python/project.py.in");

/// The values that all the templates take. `enumerate` lists the names of one kind.
fn values(
    tables: &Tables,
    syntax: &Syntax,
    enumerate: impl Fn(&str, &[String]) -> String,
) -> Vec<(&'static str, String)> {
    let brackets = syntax.brackets.map(|bracket| bracket.chars().next().unwrap_or(' '));
    let counts = [
        ("COLUMNS", tables.size.columns()),
        ("ROWS", tables.size.rows()),
        ("LANGUAGE_COUNT", tables.languages.len()),
        ("SCREEN_COUNT", tables.screens.len()),
        ("ITEM_COUNT", tables.screens.len() + tables.groups.len()),
        ("STRING_COUNT", tables.strings.len()),
        ("FIELD_COUNT", tables.fields.len()),
        ("GLYPH_COUNT", tables.glyphs.entries.len()),
    ];
    let mut values = vec![
        ("LANGUAGES", enumerate("LANG", &tables.languages)),
        ("SCREENS", enumerate("SCREEN", &tables.screens)),
        ("GROUPS", enumerate("GROUP", &tables.groups)),
        ("STRINGS", enumerate("STRING", &tables.strings)),
        ("FIELDS", enumerate("FIELD", &tables.fields)),
        ("GLYPH_ROWS", tables.glyph_rows().body(Packing::rows(FontMode::Normal), brackets, "", syntax.comment)),
        ("SLOT_ROWS", tables.slot_rows(syntax)),
        ("SCREEN_ROWS", tables.screen_rows(syntax)),
        ("FIELD_ROWS", tables.field_rows(syntax)),
        ("NUMBER_BITS", if tables.glyphs.entries.len() < 256 { "8" } else { "16" }.into()),
    ];
    values.extend(counts.map(|(key, count)| (key, count.to_string())));
    values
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

pub fn c(tables: &Tables, is_arduino: bool, options: &WriteOptions, report: &mut Report) -> Vec<u8> {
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
    let mut values = values(tables, &syntax, enumerate);
    values.extend([
        ("name", name.clone()),
        ("NAME", upper.clone()),
        ("TEXTS", strings),
        ("STRING_ROWS", string_rows),
        ("STRING_SIZE", (longest + 1).to_string()),
    ]);
    let mut parts = tables.parts();
    parts.extend([
        ("too large for AVR", !fits_avr(tables)),
        ("arduino", is_arduino),
        ("arduino screens", is_arduino && !tables.screens.is_empty()),
        ("arduino groups", is_arduino && !tables.groups.is_empty()),
    ]);
    parts.extend([
        ("arduino strings", is_arduino && !tables.strings.is_empty()),
        ("arduino fields", is_arduino && !tables.fields.is_empty()),
    ]);
    let body = fill(C_TEMPLATE, &parts, &values);
    if !(is_arduino && options.sketch) {
        return c::header(&name, &about(tables), &body);
    }
    let repeated = format!(
        "    static {name}_lcd<LiquidCrystal> display(lcd);\n    for (int language = 0; language < {upper}_LANG_COUNT; language++) {{\n        \
         display.setLanguage({name}_language(language));\n        for (int screen = 0; screen < {upper}_SCREEN_COUNT; screen++) {{\n            \
         display.show({name}_screen(screen));\n            delay(2000);\n        }}\n    }}\n"
    );
    arduino::sketch(
        &about(tables),
        &body,
        tables.size,
        FontMode::Normal,
        "",
        if tables.screens.is_empty() { "" } else { &repeated },
    )
}

pub fn rust(tables: &Tables) -> Vec<u8> {
    let syntax = Syntax { brackets: ["[", "]"], comment: "//", string: byte_string };
    let enumerate = |_: &str, names: &[String]| names.iter().map(|name| format!("    {},\n", pascal(name))).collect();
    let all =
        |names: &[String]| names.iter().map(|name| format!("Self::{}", pascal(name))).collect::<Vec<_>>().join(", ");
    let mut values = values(tables, &syntax, enumerate);
    values.extend([
        ("STRING_ROWS", tables.string_rows(&syntax)),
        ("ALL_LANGUAGES", all(&tables.languages)),
        ("ALL_SCREENS", all(&tables.screens)),
    ]);
    (banner("//", &about(tables)) + &fill(RUST_TEMPLATE, &tables.parts(), &values)).into()
}

pub fn python(tables: &Tables) -> Vec<u8> {
    let syntax = Syntax { brackets: ["(", ")"], comment: "#", string: byte_string };
    let enumerate = |kind: &str, names: &[String]| {
        names.iter().enumerate().map(|(index, name)| format!("{kind}_{name} = {index}\n")).collect()
    };
    let mut values = values(tables, &syntax, enumerate);
    values.push(("STRING_ROWS", tables.string_rows(&syntax)));
    format!("{}\n{}{}", banner("#", &about(tables)), python::DRIVERS, fill(PYTHON_TEMPLATE, &tables.parts(), &values))
        .into()
}
