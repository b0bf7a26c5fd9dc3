//! Glyph arrays in source: which lists of numbers are glyphs, and what they are called.

mod arrays;
mod tokens;

use arrays::{Array, Declaration, Source};
use tokens::{Kind, Token, tokenise};

use super::ReadOptions;
use super::firmware::BANNER;
use super::firmware::names::upper_snake;
use super::layout::{ByteLine, Layout, Packing};
use super::yaff::syntax::characters;
use crate::host::diagnostic::{Diagnostic, Error, Report};
use crate::host::font::{Entry, Font};
use crate::host::limits::check_glyph_count;
use crate::host::wording::{count, shortened};
use crate::{Code, FontMode, Glyph};

/// Words in the names of the lists of small numbers that sketches hold beside their glyphs.
const OTHER_DATA: [&str; 12] =
    ["PIN", "PINS", "GPIO", "GPIOS", "PORTS", "DAYS", "DURATIONS", "BUF", "BUFFER", "ADDR", "ADDRESS", "MAC"];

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
        let line = declaration.arrays.first().map_or(1, |array| array.line);
        let subject = declaration.name.map_or("this list".to_owned(), |name| format!("`{}`", shortened(name)));
        let verdict = match declaration.name {
            _ if is_ours && declaration.arrays.iter().any(|array| array.label.is_some()) => Ok(labelled(declaration)?),
            _ if is_ours && !is_loaded => continue,
            Some(name) if is_xbm && name.ends_with("_bits") => {
                Err("it is an XBM picture, whose bits run the other way".to_owned())
            }
            _ => glyphs(declaration, is_loaded, packing),
        };
        match verdict {
            Ok(entries) => font.entries.extend(entries),
            Err(why) if is_loaded => report.push(
                Diagnostic::warning(format!("{subject} is loaded as a glyph, but is passed over: {why}")).on_line(line),
            ),
            // Pairs and triples are everywhere in code, and nobody takes one for a glyph.
            Err(_) if declaration.name.is_none() && declaration.arrays.iter().all(|array| array.values.len() < 5) => {}
            Err(why) => passed_over.push((line, format!("{subject} is passed over: {why}"))),
        }
        check_glyph_count(font.entries.len())?;
    }
    if font.entries.is_empty() && !passed_over.is_empty() {
        let help =
            "a glyph is 7 or 8 numbers of at most 0x1F. For five column bytes a glyph, add --from-layout columns";
        Error::check(
            passed_over
                .iter()
                .take(20)
                .map(|(line, why)| Diagnostic::error(why).on_line(*line).with_help(help))
                .collect(),
        )?;
    }
    passed_over.into_iter().for_each(|(line, why)| report.push(Diagnostic::note(why).on_line(line)));
    if font.entries.is_empty() {
        let help =
            "a glyph is a list of 7 or 8 numbers of at most 0x1F. If this is not source, name its format with --from";
        return Err(Diagnostic::error("no glyph array was found").with_help(help).into());
    }
    Ok(font)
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
            Diagnostic::error(format!("{} is more than a byte", shortened(token.text))).on_line(token.line)
        })?;
        match lines.last_mut().filter(|(line, _)| *line == token.line) {
            Some((_, bytes)) => bytes.push(value),
            None => lines.push((token.line, vec![value])),
        }
    }
    Ok(Some(lines))
}

fn bytes_of(array: &Array) -> Vec<u8> {
    array.values.iter().map(|&value| value.try_into().unwrap_or(u8::MAX)).collect()
}

/// The glyphs of a declaration that we wrote, whose comments give their labels and whose lengths give their packing.
fn labelled(declaration: &Declaration) -> Result<Vec<Entry>, Error> {
    let entry = |array: &Array| {
        let fault = |cause: Diagnostic| Error::from(cause.on_line(array.line));
        let packing = Packing::with_length(array.values.len())
            .filter(|_| !array.has_expressions && array.values.iter().all(|value| *value < 256));
        let packing =
            packing.ok_or_else(|| fault(Diagnostic::error("this glyph is no longer 8 bytes, or 16, 5 or 10")))?;
        let mut entry = Entry::new(packing.unpack(&bytes_of(array)).map_err(|(_, cause)| fault(cause))?);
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

/// The glyphs of someone else's declaration, or why it holds none. A table is taken whole or not at all.
fn glyphs(declaration: &Declaration, is_loaded: bool, packing: Packing) -> Result<Vec<Entry>, String> {
    let all = || declaration.arrays.iter().flat_map(|array| &array.values).copied();
    let is_decimal = declaration.arrays.iter().all(|array| array.is_decimal);
    let most = if packing.layout == Layout::Rows { Glyph::ROW_MASK } else { u8::MAX };
    let longest = declaration.arrays.iter().map(|array| array.values.len()).max().unwrap_or(0);
    let is_table = declaration.arrays.len() > 1;
    // Beside its glyph, a record may hold a short list of something else.
    let lists = || {
        declaration.arrays.iter().filter(|array| {
            array.values.len() > 4 || longest <= 4 || declaration.inner_length.is_some_and(|length| length >= 5)
        })
    };
    if let Some(wide) = lists().flat_map(|array| &array.values).find(|&&value| value > most.into()) {
        return Err(format!("it holds {wide} (0x{wide:02X}), which is wider than five dots"));
    }
    if lists().any(|array| array.has_expressions) {
        return Err("it holds expressions, and only plain numbers are read".into());
    }
    if !is_loaded {
        let name = upper_snake(declaration.name.unwrap_or_default());
        if is_decimal && name.split('_').any(|word| OTHER_DATA.contains(&word)) {
            return Err("its name says that it is other data".into());
        }
        if is_decimal && declaration.has_wide_type {
            return Err("its items are not bytes".into());
        }
        if is_decimal && all().count() > 16 && all().max() == Some(1) {
            return Err("it has a number for each dot".into());
        }
    }

    let mut entries = Vec::new();
    for array in lists() {
        let mut bytes = bytes_of(array);
        // C fills a short initialiser with zeros. A very short one is more likely a buffer.
        if let Some(declared @ 5..=16) = declaration.inner_length.filter(|declared| *declared > bytes.len())
            && (is_loaded || is_table || !is_decimal || bytes.len() > 4)
        {
            bytes.resize(declared, 0);
        }
        let is_tall_meant = !is_decimal || is_loaded || packing.mode == FontMode::Tall;
        let length =
            match (packing.layout, declaration.inner_length.filter(|length| *length <= 11).unwrap_or(bytes.len())) {
                (Layout::Rows, length @ (7 | 8)) => length,
                (Layout::Rows, length @ (10 | 11)) if is_tall_meant => length,
                (Layout::Rows, ..7) => usize::MAX,
                _ => packing.length(),
            };
        if !bytes.len().is_multiple_of(length) {
            return Err(format!("it has {}, and a glyph has {}", count(bytes.len(), "number"), packing.length()));
        }
        for chunk in bytes.chunks(length) {
            let glyph = packing.unpack(chunk).map_err(|(_, cause)| cause.message().to_owned())?;
            let code = array.position.and_then(|position| position.try_into().ok()).map(Code::new);
            entries.push(Entry {
                code,
                ..Entry::new(glyph).with_name(array.key.filter(|_| bytes.len() == length).unwrap_or_default())
            });
        }
    }
    let is_alone = entries.len() == 1;
    for (index, entry) in entries.iter_mut().enumerate().filter(|(_, entry)| entry.name.is_none()) {
        entry.name = declaration.name.map(|name| if is_alone { name.to_owned() } else { format!("{name}_{index}") });
    }
    Ok(entries)
}
