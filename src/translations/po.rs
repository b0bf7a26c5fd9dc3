//! gettext PO files.

use super::Message;
use crate::support::diagnostic::{Diagnostic, Error};
use crate::support::limits::MAX_CAUSES;
use crate::support::text_file::Encoding;
use crate::support::wording::shortened;

/// The charset that the header names, found before the file is decoded.
pub fn charset(bytes: &[u8]) -> Option<Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(16 << 10)]).to_ascii_lowercase();
    let (_, rest) = start.split_once("content-type:")?.1.split_once("charset=")?;
    // A template says CHARSET, and a file saved again as UTF-8 often keeps its old header.
    let name = rest.split(['\\', '"']).next()?;
    name.parse().ok().filter(|_| std::str::from_utf8(bytes).is_err())
}

#[derive(Default)]
struct Entry {
    is_fuzzy: bool,
    columns: Option<usize>,
    rows: Option<usize>,
    /// Each keyword with its text and line.
    parts: Vec<(String, String, usize)>,
}

impl Entry {
    fn part(&self, keyword: &str) -> Option<&str> {
        self.parts.iter().find(|(name, ..)| name == keyword).map(|(_, text, _)| text.as_str())
    }

    fn is_translated(&self) -> bool {
        self.parts.last().is_some_and(|(keyword, ..)| keyword.starts_with("msgstr"))
    }

    fn take_comment(&mut self, comment: &str) {
        let comment = comment.to_ascii_lowercase();
        self.is_fuzzy |= comment.starts_with(',') && comment.split(',').any(|flag| flag.trim() == "fuzzy");
        for word in comment.split([' ', ',', '\t', '(', ')', ';']).filter(|_| !comment.starts_with([':', '|'])) {
            let limit = |key: &str| word.strip_prefix(key)?.parse::<usize>().ok().filter(|limit| *limit > 0);
            (self.columns, self.rows) = (limit("c=").or(self.columns), limit("r=").or(self.rows));
        }
    }

    fn messages(&self) -> impl Iterator<Item = Message> {
        let translations = self
            .parts
            .iter()
            .filter(|(keyword, text, _)| keyword.starts_with("msgstr") && !text.is_empty() && !self.is_fuzzy);
        translations.map(|(keyword, text, line)| {
            let plural = self.part("msgid_plural");
            Message {
                context: self.part("msgctxt").map(str::to_owned),
                source: plural.filter(|_| keyword != "msgstr[0]").or(self.part("msgid")).unwrap_or_default().to_owned(),
                is_source_text: true,
                is_plural: plural.is_some(),
                text: text.clone(),
                line: *line,
                columns: self.columns,
                rows: self.rows,
            }
        })
    }
}

/// The header's language, and the messages that are translated, current and not fuzzy.
pub fn read(text: &str) -> Result<(Option<String>, Vec<Message>), Error> {
    let (mut entries, mut entry, mut causes) = (Vec::new(), Entry::default(), Vec::new());
    for (number, line) in (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty()) {
        let (keyword, string) =
            line.split_at(if line.starts_with('#') { 1 } else { line.find('"').unwrap_or(line.len()) });
        let keyword = keyword.trim_end().to_ascii_lowercase();
        if entry.is_translated() && matches!(&*keyword, "#" | "msgctxt" | "msgid") {
            entries.push(std::mem::take(&mut entry));
        }
        let fault = |message: String| {
            Diagnostic::error("po-syntax", message)
                .on_line(number)
                .with_help("an entry is msgid \"source\", then msgstr \"translation\"")
        };
        let has_id = entry.part("msgid").is_some();
        let is_in_place = match &*keyword {
            "#" | "" => true,
            "msgctxt" | "msgid" => !has_id,
            other => {
                has_id
                    && (other == "msgid_plural" || other == "msgstr" || other.starts_with("msgstr["))
                    && entry.parts.len() < 16
            }
        };
        match (&*keyword, unquoted(string), entry.parts.last_mut()) {
            // The comments above an obsolete entry are its own.
            ("#", ..) if string.starts_with('~') => entry = Entry::default(),
            ("#", ..) => entry.take_comment(string),
            _ if !is_in_place => causes.push(fault(format!("`{}` cannot stand here", shortened(&keyword)))),
            (_, None, _) => causes.push(fault("this string is not closed, or has an escape that PO lacks".into())),
            ("", Some(more), Some((_, text, _))) => *text += &more,
            ("", Some(_), None) => causes.push(fault("this string follows no keyword".into())),
            (_, Some(text), _) => entry.parts.push((keyword, text, number)),
        }
        if causes.len() >= MAX_CAUSES {
            break;
        }
    }
    if let Some((.., line)) = entry.parts.last().filter(|_| !entry.is_translated() && causes.is_empty()) {
        causes.push(
            Diagnostic::error("po-syntax", "this entry has no msgstr")
                .on_line(*line)
                .with_help("the file may be cut short"),
        );
    }
    Error::check(causes)?;
    entries.push(entry);
    let (headers, entries): (Vec<_>, Vec<_>) =
        entries.iter().partition(|entry| entry.part("msgid") == Some("") && entry.part("msgctxt").is_none());
    let settings = headers
        .first()
        .and_then(|header| header.part("msgstr"))
        .unwrap_or_default()
        .lines()
        .filter_map(|line| line.split_once(':'));
    let language = settings
        .filter(|(key, _)| key.eq_ignore_ascii_case("language"))
        .map(|(_, value)| value.trim().to_owned())
        .find(|value| !value.is_empty());
    Ok((language, entries.into_iter().flat_map(Entry::messages).collect()))
}

/// The text of a string with C's escapes.
fn unquoted(string: &str) -> Option<String> {
    let mut rest = string.strip_prefix('"')?.as_bytes();
    let mut bytes = Vec::new();
    loop {
        let number = |digits: &[u8], radix: u32, most: usize| {
            let length = digits.iter().take(most).take_while(|digit| char::from(**digit).is_digit(radix)).count();
            Some((u8::from_str_radix(std::str::from_utf8(&digits[..length]).ok()?, radix).ok()?, length))
        };
        let (byte, length) = match rest {
            [b'"'] => break,
            [] | [b'"', ..] => return None,
            [b'\\', b'x', digits @ ..] => number(digits, 16, 2).map(|(byte, length)| (byte, length + 2))?,
            [b'\\', b'0'..=b'7', ..] => number(&rest[1..], 8, 3).map(|(byte, length)| (byte, length + 1))?,
            [b'\\', same @ (b'\\' | b'"' | b'\'' | b'?'), ..] => (*same, 2),
            [b'\\', letter, ..] => (7 + b"abtnvfr".iter().position(|known| known == letter)? as u8, 2),
            [byte, ..] => (*byte, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    // A lone escaped byte becomes U+FFFD, which is then reported as a character that cannot be shown.
    Some(String::from_utf8_lossy(&bytes).into_owned())
}
