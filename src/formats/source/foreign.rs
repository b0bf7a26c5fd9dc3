//! Whether a declaration that someone else wrote holds glyphs.

use super::arrays::Declaration;
use super::list::Array;
use crate::codegen::names::upper_snake;
use crate::model::font::Entry;
use crate::model::layout::{Layout, Packing};
use crate::support::wording::count;
use crate::{Code, FontMode, Glyph};

/// Words in the names of the lists of small numbers that sketches hold beside their glyphs.
const OTHER_DATA: [&str; 12] =
    ["PIN", "PINS", "GPIO", "GPIOS", "PORTS", "DAYS", "DURATIONS", "BUF", "BUFFER", "ADDR", "ADDRESS", "MAC"];

/// The glyphs of a declaration, or why it holds none. A table is taken whole or not at all.
pub fn glyphs(declaration: &Declaration, is_loaded: bool, packing: Packing) -> Result<Vec<Entry>, String> {
    let is_decimal = declaration.arrays.iter().all(|array| array.is_decimal);
    let longest = declaration.arrays.iter().map(|array| array.values.len()).max().unwrap_or(0);
    let declared = declaration.inner_length.or(declaration.is_table.then_some(longest.next_multiple_of(8)));
    // Beside its glyph, a record may hold a short list of something else.
    let is_row = |array: &&Array| array.values.len() > 4 || longest <= 4 || declared.is_some_and(|length| length >= 5);
    let lists: Vec<&Array> = declaration.arrays.iter().filter(is_row).collect();
    let most = if packing.layout == Layout::Rows { Glyph::ROW_MASK } else { u8::MAX };
    for array in lists.iter().filter(|array| !(is_loaded && has_idle_top_bits(array))) {
        if let Some(wide) = array.values.iter().find(|&&value| value > most.into()) {
            return Err(format!("it holds {wide} (0x{wide:02X}), which is wider than five dots"));
        }
    }
    if lists.is_empty() || lists.iter().any(|array| array.has_expressions) {
        return Err("it holds expressions, and only plain numbers are read".into());
    }
    if declaration.is_reordered {
        return Err("its designators, such as `[2] =`, skip or reorder items".into());
    }
    if let Some(why) = other_use(declaration).filter(|_| is_decimal && !is_loaded) {
        return Err(why.into());
    }

    let mut entries = Vec::new();
    for array in &lists {
        let mut bytes: Vec<u8> = array.bytes().iter().map(|byte| byte & most).collect();
        // C fills a short initialiser with zeros. A very short one is more likely a buffer.
        let padded = declaration.inner_length.or(declared.filter(|_| bytes.len() < 7));
        if let Some(padded @ 5..=16) = padded.filter(|padded| *padded > bytes.len())
            && (is_loaded || lists.len() > 1 || !is_decimal || bytes.len() > 4)
        {
            bytes.resize(padded, 0);
        }
        let stated = declaration.inner_length.filter(|length| *length <= 11);
        let length = match (packing.layout, stated.unwrap_or(bytes.len()), array.to_a_line) {
            (Layout::Rows, length @ (7 | 8), _) => length,
            (Layout::Rows, length @ (10 | 11), _) if !is_decimal || is_loaded || packing.mode == FontMode::Tall => {
                length
            }
            (Layout::Rows, ..7, _) => usize::MAX,
            // In a flat table, the lines show where each glyph ends.
            (Layout::Rows, _, Some(7)) => 7,
            (Layout::Rows, _, Some(length @ (10 | 11))) if packing.mode == FontMode::Tall => length,
            (Layout::Rows, _, Some(length @ (5 | 10 | 11))) => {
                return Err(format!("it has {length} numbers to a line, and a glyph has {}", packing.length()));
            }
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

/// Whether bits 7-5, which the controller ignores, are the same in every row but the full ones.
fn has_idle_top_bits(array: &Array) -> bool {
    let mut tops = array.values.iter().filter(|&&value| value != 0xFF).map(|value| value >> 5);
    tops.next().is_none_or(|first| first < 8 && tops.all(|top| top == first))
}

/// The sign, if any, that small decimal numbers are not rows of dots.
fn other_use(declaration: &Declaration) -> Option<&'static str> {
    let all = || declaration.arrays.iter().flat_map(|array| &array.values).copied();
    let name = upper_snake(declaration.name.unwrap_or_default());
    let mut sorted: Vec<u32> = all().collect();
    sorted.sort_unstable();
    let signs = [
        (name.split('_').any(|word| OTHER_DATA.contains(&word)), "its name says that it is other data"),
        (declaration.has_wide_type, "its items are not bytes"),
        (declaration.is_argument, "it is passed to a call that is not known to load a glyph"),
        (sorted.len() > 16 && sorted.last() == Some(&1), "it has a number for each dot"),
        (
            sorted.len() > 4 && sorted.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1),
            "it counts, as a list of pins does",
        ),
    ];
    signs.into_iter().find(|(holds, _)| *holds).map(|(_, why)| why)
}
