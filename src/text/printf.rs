//! The printf specifiers in a text.

use std::ops::Range;

pub struct Specifier {
    pub span: Range<usize>,
    /// The cells that it prints, as far as it says. One that does not say counts as written.
    pub cells: usize,
}

/// Every specifier, `%%` included. A space is not taken as a flag, since `50% done` is far commoner than `% d`.
pub fn specifiers(text: &[u8]) -> Vec<Specifier> {
    let mut found = Vec::new();
    let mut at = 0;
    while let Some(skipped) = text[at..].iter().position(|&byte| byte == b'%') {
        at += skipped;
        match specifier(&text[at..]) {
            Some((length, cells)) => {
                found.push(Specifier { span: at..at + length, cells });
                at += length;
            }
            None => at += 1,
        }
    }
    found
}

/// The cells that a line of codes takes once printf has filled it in.
pub fn printed_width(codes: &[u8]) -> usize {
    specifiers(codes).iter().fold(codes.len(), |width, specifier| width - specifier.span.len() + specifier.cells)
}

fn specifier(text: &[u8]) -> Option<(usize, usize)> {
    if text.starts_with(b"%%") {
        return Some((2, 1));
    }
    let run = |from: usize, set: &[u8]| from + text[from..].iter().take_while(|byte| set.contains(byte)).count();
    let number = |span: Range<usize>| std::str::from_utf8(&text[span]).ok()?.parse::<u8>().ok().map(usize::from);
    let position_end = run(1, b"0123456789");
    let start = if position_end > 1 && text.get(position_end) == Some(&b'$') { position_end + 1 } else { 1 };
    let flags_end = run(start, b"-+#0");
    let width_end = run(flags_end, b"0123456789*");
    let precision_end = if text.get(width_end) == Some(&b'.') { run(width_end + 1, b"0123456789*") } else { width_end };
    let end = run(precision_end, b"hlLzjt");
    let conversion = *text.get(end).filter(|byte| b"diuoxXfFeEgGcsSpn".contains(byte))?;

    let precision = (precision_end > width_end).then(|| number(width_end + 1..precision_end)).flatten();
    let least = match (conversion, precision) {
        (b'c', _) => Some(1),
        (b'f' | b'F', Some(digits)) => Some(digits + 1 + usize::from(digits > 0)),
        _ => precision,
    };
    Some((end + 1, number(flags_end..width_end).max(least).unwrap_or(2)))
}
