//! The syntax of `{bell}`, `{0xDF}`, `{temp:5}` and `{{`.

/// A field may fill the longest line that a controller has.
const MAX_FIELD_CELLS: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag<'a> {
    Brace(&'a str),
    Named(&'a str),
    Code(u8),
    Field(&'a str, usize),
    /// What is wrong, and what to do.
    Broken(&'static str, &'static str),
}

/// The tag that `text` starts with, and its length in bytes.
pub fn tag(text: &str) -> Option<(Tag<'_>, usize)> {
    if text.starts_with("{{") || text.starts_with("}}") {
        return Some((Tag::Brace(&text[..1]), 2));
    }
    let rest = text.strip_prefix('{')?;
    let Some(end) = rest.find(['{', '}']).filter(|&end| rest[end..].starts_with('}')) else {
        return Some((Tag::Broken("is never closed", "close it with }, or write {{ for a brace"), 1));
    };
    let inner = rest[..end].trim();
    let tag = if let Some((name, width)) = inner.split_once(':') {
        match width.trim().parse() {
            Ok(width @ 1..=MAX_FIELD_CELLS) if !name.is_empty() => Tag::Field(name.trim_end(), width),
            _ => Tag::Broken("is not a field", "write a name and a width of 1 to 80 cells, as in {temp:5}"),
        }
    } else if let Some(digits) = inner.strip_prefix("0x").or(inner.strip_prefix("0X")) {
        u8::from_str_radix(digits, 16).map_or(Tag::Broken("is not a code", "write {0x00} to {0xFF}"), Tag::Code)
    } else if inner.is_empty() {
        Tag::Broken("names nothing", "write {name} for a glyph, {name:5} for a field, or {{ for a brace")
    } else {
        Tag::Named(inner)
    };
    Some((tag, end + 2))
}

fn tags(mut text: &str) -> impl Iterator<Item = Tag<'_>> {
    std::iter::from_fn(move || {
        let start = text.find('{')?;
        let (tag, length) = tag(&text[start..])?;
        text = &text[start + length..];
        Some(tag)
    })
}

/// Markup that shows a text as it is.
#[cfg(feature = "studio")]
pub fn escaped(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

/// The fields of a text, each as `{name:width}`.
pub fn fields_in(text: &str) -> Vec<String> {
    tags(text)
        .filter_map(|tag| if let Tag::Field(name, width) = tag { Some(format!("{{{name}:{width}}}")) } else { None })
        .collect()
}

/// The names of the glyphs in a text.
pub fn icons_in(text: &str) -> Vec<&str> {
    tags(text).filter_map(|tag| if let Tag::Named(name) = tag { Some(name) } else { None }).collect()
}

/// Whether the text has a `{glyph}` or a `{field:5}`, which it would show as written without markup.
pub fn has_markup(text: &str) -> bool {
    tags(text).any(|tag| matches!(tag, Tag::Named(_) | Tag::Field(..)))
}

/// Whether there is anything to translate: two letters in a row, outside the tags.
pub fn has_words(text: &str) -> bool {
    let outside = text
        .split('{')
        .enumerate()
        .map(|(index, part)| part.split_once('}').filter(|_| index > 0).map_or(part, |(_, after)| after));
    outside.flat_map(|part| part.split(|c: char| !c.is_alphabetic())).any(|word| word.chars().nth(1).is_some())
}
