//! The one map from characters to a ROM's codes. The planner and both runtimes start from it, and so they agree.
//!
//! The build script includes this file, so it uses only what that includes too.

use std::collections::BTreeMap;

use super::property::{Property, listed};

/// What a ROM's file says about one code.
pub struct Labels<'a> {
    pub code: u8,
    pub text: Option<&'a str>,
    pub properties: &'a [Property],
}

/// A code that shows a character.
#[derive(Clone, Copy)]
pub struct Match {
    pub code: u8,
    /// Set where the code means another character that looks the same.
    pub by_look: bool,
}

/// Every text that the glyphs show, of which the first holds where one repeats.
///
/// A code that means the text comes before one that only looks like it, and otherwise the glyphs keep their order.
pub fn spellings<'a>(glyphs: impl IntoIterator<Item = Labels<'a>>) -> Vec<(String, Match)> {
    let (mut meanings, mut looks) = (Vec::new(), Vec::new());
    for Labels { code, text, properties } in glyphs {
        if let Some(text) = text {
            meanings.push((text.to_owned(), Match { code, by_look: false }));
        }
        for c in listed(properties, "lcd.also").chars() {
            meanings.push((c.to_string(), Match { code, by_look: false }));
        }
        for c in listed(properties, "lcd.like").chars() {
            looks.push((c.to_string(), Match { code, by_look: true }));
        }
    }
    meanings.append(&mut looks);
    meanings
}

/// The code of each single character, since firmware does not look up sequences.
pub fn firmware_codes(spellings: &[(String, Match)]) -> BTreeMap<char, u8> {
    let mut codes = BTreeMap::new();
    for (text, found) in spellings {
        if let Ok(c) = text.parse() {
            codes.entry(c).or_insert(found.code);
        }
    }
    codes
}
