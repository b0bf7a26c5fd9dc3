//! A project as a Python module.

use super::text_functions;
use crate::base::live::Value;
use crate::codegen::banner;
use crate::codegen::literal::byte_string;
use crate::codegen::live::{StoredCells, letter_rows, page_fields, placement_rows, rows, value_fields};
use crate::codegen::project::{Syntax, Tables, about, blanks};
use crate::codegen::template::Blanks;
use crate::model::live::LiveTables;
use crate::support::diagnostic::{Diagnostic, Error};

const TEMPLATE: &str = include_str!("project.py.in");
const LIVE_TEMPLATE: &str = include_str!("live.py.in");
const LIVE_TABLES: &str = include_str!("live_tables.py.in");

pub fn write(tables: &Tables) -> Result<Vec<u8>, Error> {
    let syntax = Syntax { brackets: ["(", ")"], comment: "#", string: byte_string };
    let enumerate = |kind: &str, names: &[String]| {
        names.iter().enumerate().map(|(index, name)| format!("{kind}_{name} = {index}\n")).collect()
    };
    let blanks = blanks(tables, &syntax, enumerate).value("STRING_ROWS", tables.string_rows(&syntax));
    let Some(live) = &tables.live else { return module(tables, &blanks.value("LIVE", ""), "") };
    if live.cells.contains(&b'\n'.into()) {
        let message = "Python's drivers take code 0A for a new line, and a live screen shows it";
        return Err(Diagnostic::error("code-unavailable", message)
            .with_help("use another character, or write c or rust")
            .into());
    }
    let mut names: String = enumerate("VALUE", &tables.values);
    names.extend(tables.choices.iter().map(|(name, index)| format!("CHOICE_{name} = {index}\n")));
    let blanks = with_live_tables(blanks, live);
    let (engine, live_tables) = (blanks.fill(LIVE_TEMPLATE)?, blanks.fill(LIVE_TABLES)?);
    module(tables, &blanks.value("LIVE", names + &engine), &live_tables)
}

fn module(tables: &Tables, blanks: &Blanks, ending: &str) -> Result<Vec<u8>, Error> {
    Ok(format!("{}\n{}{}{ending}", banner("#", &about(tables)), text_functions()?, blanks.fill(TEMPLATE)?).into())
}

fn with_live_tables(blanks: Blanks, live: &LiveTables) -> Blanks {
    let cells = StoredCells::of(live);
    // As bytes, a board keeps them in a quarter of the room.
    let as_bytes =
        |line: &[u16]| format!("    {}\n", byte_string(&line.iter().map(|&cell| cell as u8).collect::<Vec<_>>()));
    let literals = if cells.first_glyph.is_some() {
        cells.numbers.chunks(20).map(as_bytes).collect()
    } else {
        rows(cells.numbers.iter(), 16)
    };
    let value = |value: &Value| format!("({}, {}, {})", value.kind as u8, value.align as u8, value_fields(value));
    cells
        .add_to(blanks)
        .value("CELL_LITERALS", literals)
        .value("FREE_SLOTS", live.reserved.count_zeros())
        .value("VALUE_ROWS", rows(live.values.iter().map(value), 1))
        .value("PLACEMENT_ROWS", rows(placement_rows(live).map(|fields| format!("({fields})")), 3))
        .value("PAGE_ROWS", rows(live.pages.iter().map(|page| format!("({})", page_fields(page))), 5))
        .value("LETTER_ROWS", rows(letter_rows(live).map(|fields| format!("({fields})")), 3))
}
