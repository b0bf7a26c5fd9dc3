//! The properties of a font or a glyph, such as `lcd.also`.
//!
//! The build script includes this file, so it uses nothing else in the crate.

/// `key: value`, with the key in lower case and dashes, and a value of several lines joined by spaces.
pub type Property = (String, String);

pub fn property<'a>(properties: &'a [Property], key: &str) -> Option<&'a str> {
    properties.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str())
}

/// Reads `u+00e9` and the like, parted by commas or spaces.
pub fn characters(list: &str) -> Option<String> {
    let one = |item: &str| {
        let digits = item.strip_prefix(['u', 'U'])?.strip_prefix('+')?;
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)
    };
    list.split([',', ' ', '\t']).filter(|item| !item.is_empty()).map(one).collect()
}
