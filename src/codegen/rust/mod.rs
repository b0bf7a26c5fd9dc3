//! Rust source for `no_std` crates, as a module or through `include!`.

pub mod mono_font;
pub mod project;

use super::literal::byte_string;
use super::names::Symbol;
use super::{
    Packing, Table, about_packing, about_screens, banner, field_constants, glyph_body, numbered, slots_for, slots_of,
    text_comment, uploads,
};
use crate::model::font::Font;
use crate::model::layout::Layout;
use crate::model::screen::Screen;
use crate::model::write_options::WriteOptions;
use crate::support::diagnostic::{Error, Report};
use crate::{FontMode, Slot};

/// A documented item that the firmware need not use. The user's text stays out of docs, where it would be Markdown.
pub fn item(about: &str, source: &str) -> String {
    format!("\n/// {about}\n#[allow(dead_code)]\n{source}\n")
}

/// `keyword` is `static` or `const`.
pub fn table(keyword: &str, name: &str, table: &Table, packing: Packing) -> String {
    let length = packing.length();
    let body = table.body(packing, ['[', ']'], &format!("[0; {length}]"), "//");
    item(table.about(), &format!("pub {keyword} {name}: [[u8; {length}]; {}] = [\n{body}];", table.rows.len()))
}

fn loader(symbol: &Symbol, table: &str, slots: &[Slot], mode: FontMode) -> String {
    let call = |(slot, index, offset): (u8, usize, usize)| match mode {
        FontMode::Normal => format!("    upload({slot}, {table}[{index}]);\n"),
        FontMode::Tall => format!(
            "    upload({slot}, core::array::from_fn(|row| {table}[{index}][row{}]));\n",
            if offset == 0 { "" } else { " + 8" }
        ),
    };
    let calls: String = uploads(slots, mode).into_iter().map(call).collect();
    let parameter = if slots.is_empty() { "_upload" } else { "mut upload" };
    item(
        "Passes each slot and its eight rows to your driver. Set the cursor afterwards, to leave CGRAM.",
        &format!("pub fn {}_load({parameter}: impl FnMut(u8, [u8; 8])) {{\n{calls}}}", symbol.lower()),
    )
}

pub fn write_font(font: &Font, options: &WriteOptions, report: &mut Report) -> Result<Vec<u8>, Error> {
    let packing = Packing::for_writing(font, options, report);
    let symbol = Symbol::for_font(font, options);
    let (name, mut source) = (symbol.upper(), banner("//", about_packing(packing)));
    if let [entry] = font.entries.as_slice() {
        source += &item(
            "The glyph.",
            &format!("pub const {name}: [u8; {}] = [{}];", packing.length(), glyph_body(entry, packing, "", "//")),
        );
        return Ok(source.into());
    }
    let rows = Table::of(font);
    for (constant, index) in rows.constants(&name) {
        source += &item(&format!("An index into `{name}`."), &format!("pub const {constant}: usize = {index};"));
    }
    source += &table("static", &name, &rows, packing);
    if let (Ok(slots), Layout::Rows) = (slots_for(font, packing.mode), packing.layout) {
        source += &loader(&symbol, &name, &slots, packing.mode);
    }
    Ok(source.into())
}

pub fn write_screens(screens: &[Screen], options: &WriteOptions, _: &mut Report) -> Result<Vec<u8>, Error> {
    let mut source = banner("//", &about_screens(screens));
    for (suffix, screen) in &numbered(screens)? {
        let symbol = Symbol::new(options, "text").followed_by(suffix);
        let name = symbol.upper();
        source += &match screen.lines.as_slice() {
            [line] => item(
                "The codes.",
                &format!("pub const {name}: &[u8] = {};{}", byte_string(line), text_comment(screen, 0, "//")),
            ),
            lines => {
                let line = |(row, codes): (usize, &Vec<u8>)| {
                    format!("    {},{}\n", byte_string(codes), text_comment(screen, row, "//"))
                };
                let body: String = lines.iter().enumerate().map(line).collect();
                item("The codes of each line.", &format!("pub static {name}: [&[u8]; {}] = [\n{body}];", lines.len()))
            }
        };
        for (constant, value) in field_constants(screen, &name) {
            // Drivers take a `u8`, and no display has more cells than that holds.
            let kind = if u8::try_from(value).is_ok() { "u8" } else { "usize" };
            source += &item("Where a field is, in cells from 0.", &format!("pub const {constant}: {kind} = {value};"));
        }
        let glyphs = format!("{name}_GLYPHS");
        source += &table("static", &glyphs, &Table::of(&screen.glyphs()), Packing::rows(screen.mode));
        source += &loader(&symbol, &glyphs, &slots_of(screen), screen.mode);
    }
    Ok(source.into())
}
