//! yaff, the font format that is edited as text.

mod placing;
pub mod syntax;

use std::collections::{HashMap, HashSet};

use placing::Placing;
use syntax::{Definition, Label, Property, characters, property};

use super::{ReadOptions, WriteOptions};
use crate::model::font::{Entry, Font};
use crate::support::diagnostic::{Diagnostic, Error, Report, printable};
use crate::support::limits::{MOST_GLYPHS, check_glyph_count};
use crate::support::wording::shortened;
use crate::{Code, Glyph};

/// Our properties whose values are lists of characters.
const CHARACTER_LISTS: [&str; 4] = ["lcd.also", "lcd.like", "lcd.shows", "lcd.base"];

pub fn is_yaff(text: &str) -> bool {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let is_dots = |line: &str| line.len() > 1 && line != "..." && line.chars().all(|c| c == '.' || c == '@');
    lines().next().is_some_and(|first| first.to_ascii_lowercase().starts_with("yaff:"))
        || lines().zip(lines().skip(1)).any(|(label, row)| label.ends_with(':') && is_dots(row))
}

pub fn read(text: &str, _: &ReadOptions, report: &mut Report) -> Result<Font, Error> {
    parse(text, report)
}

pub fn parse(text: &str, report: &mut Report) -> Result<Font, Error> {
    let cause = |fault: syntax::Fault| Diagnostic::error(fault.message).on_line(fault.line).with_help(fault.help);
    let document = match syntax::parse(text, MOST_GLYPHS) {
        Ok(document) => document,
        Err(faults) => return Error::check(faults.into_iter().map(cause).collect()).map(|()| Font::default()),
    };
    check_glyph_count(document.glyphs.len())?;
    let placing = Placing::of(&document, report);
    let mut first_lines = HashMap::new();
    let entries = document.glyphs.iter().map(|definition| {
        for (label, line) in &definition.labels {
            if let Some(first) = first_lines.insert(label, *line) {
                return Err(Diagnostic::error(format!("this label is on line {first} too"))
                    .on_line(*line)
                    .with_help("a label names one glyph")
                    .into());
            }
        }
        entry(definition, &placing, report)
    });
    let entries = Error::gather(entries)?;
    let name = property(&document.properties, "name").map(str::to_owned);
    Ok(Font { name, entries, properties: ours(&document.properties)?, across: None })
}

fn ours(properties: &[Property]) -> Result<Vec<Property>, Diagnostic> {
    let mut ours: Vec<Property> = properties.iter().filter(|(key, _)| key.starts_with("lcd.")).cloned().collect();
    ours.sort_by(|a, b| a.0.cmp(&b.0));
    match ours.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some(pair) => Err(Diagnostic::error(format!("`{}` is given twice", shortened(&pair[0].0)))
            .with_help("put its values on one line")),
        None => Ok(ours),
    }
}

/// The error for a property that should list characters and does not. Other formats carry these properties too.
pub fn bad_character_list(entry: &Entry) -> Option<Diagnostic> {
    let (key, value) = entry
        .properties
        .iter()
        .find(|(key, value)| CHARACTER_LISTS.contains(&&**key) && characters(value).is_none())?;
    let message = format!("`{}` is not a list of characters for {key}", shortened(value));
    Some(Diagnostic::error(message).with_help("write u+00e9, with spaces between"))
}

fn entry(definition: &Definition, placing: &Placing, report: &mut Report) -> Result<Entry, Error> {
    let refusal =
        |line: usize, message: String, help: &str| Err(Diagnostic::error(message).on_line(line).with_help(help).into());
    let (width, (left, top)) = (definition.width as i64, placing.corner(definition));
    let spare = definition.width.saturating_sub(Glyph::WIDTH);
    if definition.rows.iter().any(|row| row & ((1 << spare) - 1) != 0) {
        return refusal(
            definition.line,
            format!("this glyph is {width} dots wide, and a cell has 5"),
            "redraw it narrower",
        );
    }
    let placed = definition.rows.iter().map(|row| (row >> spare) << (5 - width.min(5) - left));
    let rows: Vec<u8> = std::iter::repeat_n(0, top as usize).chain(placed).collect();
    let glyph = match Glyph::new(&rows) {
        Ok(glyph) => glyph,
        Err(why) => {
            return refusal(definition.line, why.to_string(), "a cell has 8 rows, or up to 11 in the tall font");
        }
    };
    if (1..5).contains(&width) && !placing.is_stated() {
        let message = format!("this glyph is {width} dots wide, so it stands at the left of its cell");
        report.push(Diagnostic::warning(message).on_line(definition.line));
    }

    let mut entry = Entry {
        properties: ours(&definition.properties).map_err(|fault| fault.on_line(definition.line))?,
        ..Entry::new(glyph)
    };
    if let Some(fault) = bad_character_list(&entry) {
        return Err(fault.on_line(definition.line).into());
    }
    for (label, line) in &definition.labels {
        let repeats = match label {
            Label::Name(name) => entry.name.replace(name.clone()).is_some(),
            Label::Text(text) => entry.text.replace(text.clone()).is_some(),
            Label::Code(code) => match u8::try_from(*code) {
                Ok(code) => entry.code.replace(Code::new(code)).is_some(),
                Err(_) => {
                    report.push(Diagnostic::note("codes above 0xFF are not LCD codes, and are left out"));
                    false
                }
            },
        };
        if repeats {
            return refusal(
                *line,
                "this glyph has a label of this kind already".into(),
                "give more characters below its rows, as `lcd.also: u+2126`",
            );
        }
    }
    Ok(entry)
}

pub fn write(font: &Font, _: &WriteOptions, report: &mut Report) -> Result<Vec<u8>, Error> {
    let mut text = "yaff: 1.0\n".to_owned();
    let lines = |indent: &str, properties: &[Property]| -> String {
        let is_key = |key: &str| key.chars().all(|c| c.is_ascii_alphanumeric() || "_-.".contains(c));
        let kept = properties.iter().filter(|(key, value)| is_key(key) && !value.trim().is_empty());
        kept.map(|(key, value)| format!("{indent}{key}: {}\n", printable(value))).collect()
    };
    text += &lines("", font.name.clone().map(|name| ("name".to_owned(), name)).as_slice());
    text += &lines("", &font.properties);
    let mut used = HashSet::new();
    for (index, entry) in font.entries.iter().enumerate() {
        let points =
            |text: &str| text.chars().map(|c| format!("u+{:04x}", u32::from(c))).collect::<Vec<_>>().join(", ");
        let labels = [
            entry.code.map(|code| format!("{:#04x}", code.byte())),
            entry.text().map(points),
            entry.name().map(|name| format!("\"{}\"", printable(name))),
        ];
        let (labels, repeats): (Vec<_>, Vec<_>) =
            labels.into_iter().flatten().partition(|label| used.insert(label.clone()));
        if let Some(label) = repeats.first() {
            let message = format!("glyph {} loses its label {label}, which an earlier glyph has", index + 1);
            report.push(Diagnostic::warning(message));
        }
        text += "\n";
        if let Some(shown) = entry.text().filter(|shown| !shown.trim().is_empty()) {
            text += &format!("# {}\n", printable(shown));
        }
        text += &(labels.join(":\n") + ":\n");
        text.extend(entry.glyph.to_string().lines().map(|row| format!("    {row}\n")));
        if !entry.properties.is_empty() {
            text += &format!("\n{}", lines("    ", &entry.properties));
        }
    }
    Ok(text.into())
}
