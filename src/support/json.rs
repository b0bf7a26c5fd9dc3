//! What all JSON that is read or written shares.

use serde::Serialize;

use super::diagnostic::Diagnostic;
use super::version::VERSION;

pub fn is_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// A parser's error at its place.
pub fn diagnostic(error: &serde_json::Error) -> Diagnostic {
    let message = error.to_string();
    Diagnostic::error("json-syntax", message.rsplit_once(" at line ").map_or(&*message, |(what, _)| what))
        .at(error.line(), error.column().max(1))
}

/// An object of `version`, the given members, and last a list with an item to a line.
pub fn document(
    members: &[(&str, serde_json::Value)],
    list: &str,
    items: impl Iterator<Item = impl Serialize>,
) -> Vec<u8> {
    let mut json = format!("{{\"version\": {VERSION}, ");
    for (key, value) in members.iter().filter(|(_, value)| !value.is_null()) {
        json += &format!("\"{key}\": {value}, ");
    }
    json += &format!("\"{list}\": [");
    let mut json = json.into_bytes();
    for (index, item) in items.enumerate() {
        json.extend(if index == 0 { &b"\n  "[..] } else { b",\n  " });
        // Writing to memory fails only for keys that are not strings.
        let _ = serde_json::to_writer(&mut json, &item);
    }
    json.extend(b"\n]}\n");
    json
}
