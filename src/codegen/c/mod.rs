//! Headers for C99 and C++11. The Arduino and project writers build on these parts.

use super::literal::c_string;
use super::names::{Symbol, upper_snake};
use super::{
    Packing, Table, about_packing, about_screens, banner, field_constants, glyph_body, numbered, slots_for, slots_of,
    text_comment, uploads, without_codes,
};
use crate::model::font::Font;
use crate::model::layout::Layout;
use crate::model::screen::Screen;
use crate::model::write_options::WriteOptions;
use crate::support::diagnostic::{Error, Report};
use crate::{FontMode, Slot};

const PRELUDE: &str = include_str!("prelude.h");

/// A whole header around `body`.
pub fn header(name: &str, about: &str, body: &str) -> Vec<u8> {
    // With the content in the guard, two headers that share a name clash aloud, and neither is skipped.
    let hash = body.bytes().fold(0x811C_9DC5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    let guard = format!("CGROM_{}_{hash:08X}_H", name.to_ascii_uppercase());
    format!("{}\n#ifndef {guard}\n#define {guard}\n\n{}{body}\n#endif\n", banner("//", about), prelude(body)).into()
}

/// The includes and macros that `body` uses.
pub fn prelude(body: &str) -> String {
    let (plain, flash) = PRELUDE.split_at(PRELUDE.find("\n// On AVR").unwrap_or(0));
    plain.to_owned() + if body.contains("CGROM_FLASH") { flash } else { "" }
}

pub fn enumeration(constants: &[(String, usize)]) -> String {
    let members: String = constants.iter().map(|(name, value)| format!("    {name} = {value},\n")).collect();
    if members.is_empty() { members } else { format!("enum {{\n{members}}};\n") }
}

/// A table in flash, its count, and the function that copies a glyph out.
fn table(name: &str, count_name: &str, table: &Table, packing: Packing) -> String {
    let (count, length) = (table.rows.len(), packing.length());
    format!(
        "\n#define {count_name} {count}\n\n// {} On AVR they are in flash, so read them with {name}_get().\n\
         static const uint8_t {name}[{count}][{length}] CGROM_FLASH CGROM_UNUSED = {{\n{}}};\n\n\
         // Copies a glyph into RAM, where any driver can take it.\n\
         static inline void {name}_get(size_t cgrom_index, uint8_t cgrom_bytes[{length}]) {{\n    \
         CGROM_COPY(cgrom_bytes, {name}[cgrom_index], {length});\n}}\n",
        table.about(),
        table.body(packing, ['{', '}'], "{0}", "//"),
    )
}

/// Statements that pass each glyph of a table to `function`, with its slot.
pub fn upload_calls(table: &str, slots: &[Slot], mode: FontMode, function: &str) -> String {
    if slots.is_empty() {
        return format!("    (void){};\n", function.split('.').next().unwrap_or(function));
    }
    let call = |(slot, index, offset): (u8, usize, usize)| match offset {
        0 => format!("    {table}_get({index}, cgrom_rows);\n    {function}({slot}, cgrom_rows);\n"),
        _ => format!("    {function}({slot}, cgrom_rows + {offset});\n"),
    };
    format!(
        "    uint8_t cgrom_rows[{}];\n{}",
        mode.stride(),
        uploads(slots, mode).into_iter().map(call).collect::<String>()
    )
}

fn loader(name: &str, table: &str, slots: &[Slot], mode: FontMode) -> String {
    format!(
        "\n// Passes each slot and its eight rows to your driver. Set the cursor afterwards, to leave CGRAM.\n\
         static inline void {name}_load(void (*cgrom_upload)(uint8_t, const uint8_t *)) {{\n{}}}\n",
        upload_calls(table, slots, mode, "cgrom_upload")
    )
}

/// The data of a font: a plain array for one glyph, which is `const` as `qualifier` says, or else a table.
pub fn font_data(font: &Font, name: &str, packing: Packing, qualifier: &str) -> String {
    if let [entry] = font.entries.as_slice() {
        return format!(
            "\nstatic {qualifier}uint8_t {name}[{}] CGROM_UNUSED = {{{}}};\n",
            packing.length(),
            glyph_body(entry, packing, "", "//")
        );
    }
    let (rows, upper) = (Table::of(font), upper_snake(name));
    let constants = enumeration(&rows.constants(&upper));
    format!(
        "{}{constants}{}",
        if constants.is_empty() { "" } else { "\n" },
        table(name, &format!("{upper}_COUNT"), &rows, packing)
    )
}

/// The strings and glyphs of a screen that has no code 00.
pub fn screen_data(screen: &Screen, name: &str) -> String {
    let upper = upper_snake(name);
    let mut data = match screen.lines.as_slice() {
        [line] => format!(
            "\nstatic const char {name}[] CGROM_UNUSED = {};{}\n",
            c_string(line),
            text_comment(screen, 0, "//")
        ),
        lines => {
            let line = |(row, codes): (usize, &Vec<u8>)| {
                format!("    {},{}\n", c_string(codes), text_comment(screen, row, "//"))
            };
            let body: String = lines.iter().enumerate().map(line).collect();
            format!(
                "\nstatic const char {name}[{}][{}] CGROM_UNUSED = {{\n{body}}};\n",
                lines.len(),
                screen.width() + 1
            )
        }
    };
    data += &enumeration(&field_constants(screen, &upper));
    let count_name = format!("{upper}_GLYPH_COUNT");
    if screen.slots.is_empty() {
        return data + &format!("\n#define {count_name} 0\n");
    }
    data + &table(&format!("{name}_glyphs"), &count_name, &Table::of(&screen.glyphs()), Packing::rows(screen.mode))
}

pub fn write_font(font: &Font, options: &WriteOptions, report: &mut Report) -> Result<Vec<u8>, Error> {
    let packing = Packing::for_writing(font, options, report);
    let name = Symbol::for_font(font, options).c(false, report);
    let mut body = font_data(font, &name, packing, "const ");
    if let Ok(slots) = slots_for(font, packing.mode)
        && slots.len() > 1
        && packing.layout == Layout::Rows
    {
        body += &loader(&name, &name, &slots, packing.mode);
    }
    Ok(header(&name, about_packing(packing), &body))
}

pub fn write_screens(screens: &[Screen], options: &WriteOptions, report: &mut Report) -> Result<Vec<u8>, Error> {
    let stem = Symbol::new(options, "text").c(false, report);
    let mut body = String::new();
    for (suffix, screen) in numbered(screens) {
        let (screen, name) = (without_codes(screen, &[0], "a C string")?, format!("{stem}{suffix}"));
        body += &screen_data(&screen, &name);
        body += &loader(&name, &format!("{name}_glyphs"), &slots_of(&screen), screen.mode);
    }
    Ok(header(&stem, &about_screens(screens), &body))
}
