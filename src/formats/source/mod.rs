//! Glyph arrays in source: which lists of numbers are glyphs, and what they are called.

mod arrays;
mod foreign;
mod list;
mod tokens;

use std::collections::HashSet;

use arrays::{Declaration, Source};
use list::Array;
use tokens::{Kind, Token, tokenise};

use super::ReadOptions;
use super::unpack::ByteLine;
use crate::Code;
use crate::codegen::BANNER;
use crate::codegen::names::upper_snake;
use crate::model::font::{Entry, Font};
use crate::model::layout::Packing;
use crate::model::property::characters;
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::support::limits::check_glyph_count;
use crate::support::wording::shortened;

/// The ends of the names of the other tables that we write.
const OUR_TABLES: [&str; 3] = ["SLOTS", "PLACES", "ATLAS"];

pub fn read(text: &str, options: &ReadOptions, report: &mut Report) -> Result<Font, Error> {
    let tokens = tokenise(text)?;
    let packing = Packing::for_reading(options);
    if let Some(lines) = pasted_numbers(&tokens)? {
        return packing.unpack_lines(&lines, report);
    }
    let source = Source::of(&tokens);
    let is_ours = text.lines().take(4).any(|line| line.to_ascii_lowercase().contains(&BANNER.to_ascii_lowercase()));
    let is_xbm = text.contains("_width") && text.contains("_bits[");
    let (mut font, mut passed_over) = (Font::default(), Vec::new());
    for declaration in &source.declarations {
        let is_loaded =
            declaration.is_loaded || declaration.name.is_some_and(|name| source.loaded_names.contains(name));
        let line = declaration.arrays.first().map_or(declaration.line, |array| array.line);
        let subject = declaration.name.map_or("this list".to_owned(), |name| format!("`{}`", shortened(name)));
        let verdict = match declaration.name {
            _ if is_ours && declaration.arrays.iter().any(|array| array.label.is_some()) => Ok(labelled(declaration)?),
            _ if is_ours && !is_loaded && !is_added(declaration) => continue,
            Some(name) if is_xbm && name.ends_with("_bits") => {
                Err("it is an XBM picture, whose bits run the other way".to_owned())
            }
            _ => foreign::glyphs(declaration, is_loaded, packing),
        };
        match verdict {
            Ok(mut entries) => {
                let slot = declaration.name.and_then(|name| *source.slots.get(name)?).filter(|_| !is_ours);
                if let ([entry], Some(slot)) = (entries.as_mut_slice(), slot) {
                    entry.code = Some(Code::new(slot as u8));
                }
                if is_loaded && !is_ours && matches!(entries[..], [Entry { code: None, .. }]) {
                    let message =
                        format!("{subject} does not keep its slot, which is not one plain number or constant");
                    report.push(Diagnostic::note("slot-not-kept", message).on_line(line));
                }
                font.entries.extend(entries);
            }
            Err(_) if is_ours && declaration.arrays.is_empty() => {}
            Err(why) if is_loaded => report.push(
                Diagnostic::warning(
                    "array-skipped",
                    format!("{subject} is loaded as a glyph, but is passed over: {why}"),
                )
                .on_line(line),
            ),
            // Pairs and triples are everywhere in code, and nobody takes one for a glyph.
            Err(_) if declaration.name.is_none() && declaration.arrays.iter().all(|array| array.values.len() < 5) => {}
            Err(why) => passed_over.push((line, format!("{subject} is passed over: {why}"))),
        }
        check_glyph_count(font.entries.len())?;
    }
    // A sketch that reloads a slot gives no one glyph that code.
    let mut codes = HashSet::new();
    if !is_ours && !font.entries.iter().filter_map(|entry| entry.code).all(|code| codes.insert(code)) {
        font.entries.iter_mut().for_each(|entry| entry.code = None);
        report
            .push(Diagnostic::note("slot-not-kept", "two glyphs are loaded into one slot, so no glyph keeps its slot"));
    }
    if font.entries.is_empty() && !passed_over.is_empty() {
        let help =
            "a glyph is 7 or 8 numbers of at most 0x1F. For five column bytes a glyph, add --from-layout columns";
        Error::check(
            passed_over
                .iter()
                .take(20)
                .map(|(line, why)| Diagnostic::error("bad-array", why).on_line(*line).with_help(help))
                .collect(),
        )?;
    }
    passed_over.into_iter().for_each(|(line, why)| report.push(Diagnostic::note("array-skipped", why).on_line(line)));
    if font.entries.is_empty() {
        let help =
            "a glyph is a list of 7 or 8 numbers of at most 0x1F. If this is not source, name its format with --from";
        return Err(Diagnostic::error("no-glyphs", "no glyph array was found").with_help(help).into());
    }
    Ok(font)
}

/// Whether someone has added this to a file that we wrote.
fn is_added(declaration: &Declaration) -> bool {
    let name = declaration.name.map(upper_snake);
    name.is_some_and(|name| !OUR_TABLES.iter().any(|ours| name.ends_with(ours)))
        && declaration.arrays.iter().any(|array| !array.is_string && array.values.len() >= 7)
}

/// The bytes on each line, if there is nothing but numbers.
fn pasted_numbers(tokens: &[Token]) -> Result<Option<Vec<ByteLine>>, Error> {
    let numbers = || tokens.iter().filter(|token| !token.is(",") && !token.is(";") && token.kind != Kind::Label);
    if numbers().next().is_none() || numbers().any(|token| token.number().is_none()) {
        return Ok(None);
    }
    let is_dots = numbers()
        .all(|token| matches!(token.text.len(), 5 | 8) && token.text.bytes().all(|digit| b"01".contains(&digit)));
    let mut lines: Vec<ByteLine> = Vec::new();
    for token in numbers() {
        let value = if is_dots {
            u8::from_str_radix(token.text, 2).ok()
        } else {
            token.number().and_then(|value| value.try_into().ok())
        };
        let value = value.ok_or_else(|| {
            Diagnostic::error("bad-array", format!("{} is more than a byte", shortened(token.text))).on_line(token.line)
        })?;
        match lines.last_mut().filter(|(line, _)| *line == token.line) {
            Some((_, bytes)) => bytes.push(value),
            None => lines.push((token.line, vec![value])),
        }
    }
    Ok(Some(lines))
}

/// The glyphs of a declaration that we wrote, whose comments give their labels and whose lengths give their packing.
fn labelled(declaration: &Declaration) -> Result<Vec<Entry>, Error> {
    let entry = |array: &Array| {
        let fault = |cause: Diagnostic| Error::from(cause.on_line(array.line));
        let packing = Packing::with_length(array.values.len())
            .filter(|_| !array.has_expressions && array.values.iter().all(|value| *value < 256));
        let packing = packing
            .ok_or_else(|| fault(Diagnostic::error("bad-array", "this glyph is no longer 8 bytes, or 16, 5 or 10")))?;
        let mut entry = Entry::new(packing.unpack(&array.bytes()).map_err(|(_, cause)| fault(cause))?);
        let (mut text, mut rest) = (String::new(), array.label.unwrap_or_default().trim());
        while !rest.is_empty() && !rest.starts_with(['"', '(']) {
            let word;
            (word, rest) = rest.split_once(' ').unwrap_or((rest, ""));
            text += &characters(word).unwrap_or_default();
            let code =
                word.get(2..).filter(|_| word.starts_with('0')).and_then(|digits| u8::from_str_radix(digits, 16).ok());
            entry.code = code.map(Code::new).or(entry.code);
        }
        let name = serde_json::Deserializer::from_str(rest).into_iter::<String>().next().and_then(Result::ok);
        Ok(entry.with_text(&text).with_name(&name.unwrap_or_default()))
    };
    // What has no label is the blank of a CGRAM code, unless someone has added a glyph.
    let is_glyph = |array: &&Array| array.label.is_some() || array.values.iter().any(|&value| value != 0);
    let mut entries = Error::gather(declaration.arrays.iter().filter(is_glyph).map(entry))?;
    if let ([entry @ Entry { name: None, text: None, code: None, .. }], Some(name)) =
        (entries.as_mut_slice(), declaration.name)
    {
        entry.name = Some(name.to_owned());
    }
    Ok(entries)
}
