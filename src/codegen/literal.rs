//! Codes and text as literals that mean just that in each language.

use crate::support::diagnostic::printable;

/// Text for a comment that runs to the end of its line. The closing quote keeps a backslash from that end.
pub fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if printable(c.encode_utf8(&mut [0; 4])).len() != c.len_utf8() => format!("\\u{:04x}", u32::from(c)),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// A C string. Escapes are octal, since a hex escape would swallow the letters after it.
///
/// `is_special` picks further bytes to escape, given the codes before them.
pub fn c_string_with(codes: &[u8], is_special: impl Fn(&[u8], u8) -> bool) -> String {
    let mut string = String::from('"');
    for (index, &code) in codes.iter().enumerate() {
        let before = &codes[..index];
        match code {
            b'"' | b'\\' => string.extend(['\\', code.into()]),
            // Two in a row could start a trigraph.
            b'?' if before.ends_with(b"?") => string += "\\?",
            b' '..=b'}' if !is_special(before, code) => string.push(code.into()),
            _ => string += &format!("\\{code:03o}"),
        }
    }
    string + "\""
}

/// What initialises an array of `char` with the codes and a closing zero.
pub fn c_string(codes: &[u8]) -> String {
    // C99 promises no longer string, and -pedantic holds to that.
    const LONGEST_STRING: usize = 4095;
    if codes.len() <= LONGEST_STRING {
        return c_string_with(codes, |_, _| false);
    }
    let line = |codes: &[u8]| codes.iter().map(|code| format!("'\\{code:03o}',")).collect::<String>();
    format!("{{\n    {}\n    0}}", codes.chunks(14).map(line).collect::<Vec<_>>().join("\n    "))
}

/// `b"..."`, for Rust and Python alike.
pub fn byte_string(codes: &[u8]) -> String {
    let escape = |&code: &u8| match code {
        b'"' | b'\\' => format!("\\{}", char::from(code)),
        b' '..=b'}' => char::from(code).to_string(),
        _ => format!("\\x{code:02X}"),
    };
    format!("b\"{}\"", codes.iter().map(escape).collect::<String>())
}
