//! The properties of a font or a glyph, such as `lcd.also`.
//!
//! The build script includes this file, so it uses nothing else in the crate.

/// `key: value`, with the key in lower case and dashes, and a value of several lines joined by spaces.
pub type Property = (String, String);

pub fn property<'a>(properties: &'a [Property], key: &str) -> Option<&'a str> {
    properties.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str())
}

/// The characters in a property such as `lcd.also`.
pub fn listed(properties: &[Property], key: &str) -> String {
    property(properties, key).and_then(characters).unwrap_or_default()
}

/// Reads `u+00e9` and the like, separated by commas or spaces.
pub fn characters(list: &str) -> Option<String> {
    list.split([',', ' ', '\t']).filter(|item| !item.is_empty()).map(code_point).collect()
}

fn code_point(item: &str) -> Option<char> {
    let digits = item.strip_prefix(['u', 'U'])?.strip_prefix('+')?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}
