//! JSON translations: an object of texts, whose nested objects and lists give names such as `menu.back` and `home.1`.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::Message;
use crate::support::diagnostic::{Diagnostic, Error};
use crate::support::json::diagnostic;
use crate::support::limits::MAX_NESTING;
use crate::support::text_file::LineIndex;
use crate::support::wording::shortened;

/// An object's members in order. A raw value is a slice of the file, which gives its line.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object of translations")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

pub fn read(text: &str) -> Result<Vec<Message>, Error> {
    let root: &RawValue = serde_json::from_str(text)
        .map_err(|error| diagnostic(&error).with_help(r#"write {"Source text": "Translation"}"#))?;
    let lines = LineIndex::new(text);
    let mut messages = Vec::new();
    let mut pending = vec![(String::new(), root, 0)];
    while let Some((key, value, depth)) = pending.pop() {
        let json = value.get();
        let line = lines.line(json.as_ptr().addr() - text.as_ptr().addr());
        let fault = |message: String| Diagnostic::error("json-syntax", message).on_line(line);
        let members = match json.as_bytes().first() {
            _ if depth > MAX_NESTING => {
                return Err(fault(format!("this is nested deeper than the limit of {MAX_NESTING}")).into());
            }
            Some(b'{') => serde_json::from_str::<Members>(json).map(|members| members.0),
            Some(b'[') => serde_json::from_str::<Vec<&RawValue>>(json)
                .map(|items| (1..).map(|place: usize| place.to_string()).zip(items).collect()),
            Some(b'"') => serde_json::from_str::<String>(json).map(|text| {
                messages.extend((!text.is_empty()).then(|| Message {
                    source: key.clone(),
                    text,
                    line,
                    ..Message::default()
                }));
                Vec::new()
            }),
            Some(b'n') => Ok(Vec::new()),
            _ => {
                return Err(fault(format!("the value of `{}` is not text", shortened(&key)))
                    .with_help("put it in quotes")
                    .into());
            }
        };
        let members = members.map_err(|error| fault(diagnostic(&error).message().to_owned()))?;
        // Other tools keep their notes under these.
        let is_note = |name: &str, value: &RawValue| {
            name == "$schema" || name.starts_with("@@") || (name.starts_with('@') && value.get().starts_with('{'))
        };
        for (name, value) in members.into_iter().rev().filter(|(name, value)| !is_note(name, value)) {
            pending.push((
                if key.is_empty() { name } else { format!("{}.{name}", shortened_key(&key)) },
                value,
                depth + 1,
            ));
        }
    }
    Ok(messages)
}

/// Every member repeats its parent's name, so a huge name must not be repeated whole.
fn shortened_key(key: &str) -> &str {
    key.char_indices().nth(256).map_or(key, |(end, _)| &key[..end])
}
