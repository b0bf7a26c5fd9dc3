//! A project as a Rust module that needs no crate.

use crate::codegen::banner;
use crate::codegen::literal::byte_string;
use crate::codegen::names::pascal;
use crate::codegen::project::{Syntax, Tables, about, blanks};
use crate::support::diagnostic::Error;

const TEMPLATE: &str = include_str!("project.rs.in");

pub fn write(tables: &Tables) -> Result<Vec<u8>, Error> {
    let syntax = Syntax { brackets: ["[", "]"], comment: "//", string: byte_string };
    let enumerate = |_: &str, names: &[String]| names.iter().map(|name| format!("    {},\n", pascal(name))).collect();
    let all =
        |names: &[String]| names.iter().map(|name| format!("Self::{}", pascal(name))).collect::<Vec<_>>().join(", ");
    let blanks = blanks(tables, &syntax, enumerate)
        .value("STRING_ROWS", tables.string_rows(&syntax))
        .value("ALL_LANGUAGES", all(&tables.languages))
        .value("ALL_SCREENS", all(&tables.screens));
    Ok((banner("//", &about(tables)) + &blanks.fill(TEMPLATE)?).into())
}
