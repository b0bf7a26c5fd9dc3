//! A project as a Python module.

use super::text_functions;
use crate::codegen::banner;
use crate::codegen::literal::byte_string;
use crate::codegen::project::{Syntax, Tables, about, blanks};
use crate::support::diagnostic::Error;

const TEMPLATE: &str = include_str!("project.py.in");

pub fn write(tables: &Tables) -> Result<Vec<u8>, Error> {
    let syntax = Syntax { brackets: ["(", ")"], comment: "#", string: byte_string };
    let enumerate = |kind: &str, names: &[String]| {
        names.iter().enumerate().map(|(index, name)| format!("{kind}_{name} = {index}\n")).collect()
    };
    let blanks = blanks(tables, &syntax, enumerate).value("STRING_ROWS", tables.string_rows(&syntax));
    Ok(format!("{}\n{}{}", banner("#", &about(tables)), text_functions()?, blanks.fill(TEMPLATE)?).into())
}
