//! Translated text from PO, JSON, CSV and plain files, as one kind of catalogue.

mod csv;
mod json;
mod po;

use std::ops::Range;
use std::path::Path;

use crate::support::diagnostic::{Diagnostic, Error};
use crate::support::json::is_json;
use crate::support::text_file::{Encoding, count_byte, decode_text};
use crate::text::printf::specifiers;
use crate::text::{fields_in, split_lines};

/// The messages of one language in one file.
pub struct Catalogue {
    pub locale: String,
    pub messages: Vec<Message>,
}

#[derive(Clone, Default)]
pub struct Message {
    /// `msgctxt`, or a spreadsheet's key.
    pub context: Option<String>,
    /// The source text. In JSON it may be a name.
    pub source: String,
    /// Set where `source` is sure to be the text that was translated.
    pub is_source_text: bool,
    /// Set for a plural form, which may leave out the number.
    pub is_plural: bool,
    pub text: String,
    /// Where the translated text starts.
    pub line: usize,
    /// The `c=` and `r=` of its comments, or a spreadsheet's `width`.
    pub columns: Option<usize>,
    pub rows: Option<usize>,
}

/// Reads a file by its extension, or else its content. A spreadsheet's column for `source_locale` is its source text.
pub fn read(
    bytes: &[u8],
    path: &Path,
    encoding: Option<Encoding>,
    source_locale: &str,
) -> Result<Vec<Catalogue>, Error> {
    let extension =
        path.extension().map(|extension| extension.to_string_lossy().to_ascii_lowercase()).unwrap_or_default();
    let named = locale_in_name(path);
    let stem = || path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let one = |locale: Option<String>, messages| vec![Catalogue { locale: locale.unwrap_or_else(stem), messages }];
    if extension == "mo" {
        return Err(Diagnostic::error("wrong-format", "this is a compiled catalogue")
            .with_help("give the .po file that it was made from")
            .into());
    }
    if extension == "toml" {
        return Err(Diagnostic::error("wrong-format", "this is a project file")
            .with_help("`cgrom build --check` checks a project")
            .into());
    }
    let is_po = matches!(&*extension, "po" | "pot");
    let text = decode_text(bytes, encoding.or_else(|| if is_po { po::charset(bytes) } else { None }))?;
    match &*extension {
        "csv" | "tsv" => csv::read(&text, named.clone().unwrap_or_else(stem), source_locale),
        _ if is_po || text.lines().take(100).any(|line| line.starts_with("msgid \"")) => {
            let (language, messages) = po::read(&text)?;
            // The header knows better than a name such as `ui.po` or a folder, unless the name only adds a region.
            let agrees = |name: &String| {
                language
                    .as_ref()
                    .is_none_or(|own| own.get(..2).zip(name.get(..2)).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b)))
            };
            let is_whole_name = |name: &String| *name == stem() && name != "ui";
            Ok(one(named.filter(|name| is_whole_name(name) || agrees(name)).or(language), messages))
        }
        _ if matches!(&*extension, "json" | "arb") || is_json(&text) => Ok(one(named, json::read(&text)?)),
        _ => {
            let lines = (1..).zip(split_lines(&text)).filter(|(_, text)| !text.is_empty());
            Ok(one(
                named,
                lines.map(|(line, text)| Message { text: text.to_owned(), line, ..Message::default() }).collect(),
            ))
        }
    }
}

/// Whether this reads as `de`, `pt_BR` or `zh-Hant`, or the same in capitals.
pub fn is_locale(text: &str) -> bool {
    // Any three letters would let `lcd.po` or a column `ref` pass for a language.
    const WITHOUT_TWO_LETTERS: [&str; 10] = ["ast", "ceb", "cnr", "fil", "fur", "gsw", "haw", "hsb", "kab", "nds"];
    let mut parts = text.split(['_', '-']);
    let language = parts.next().unwrap_or_default();
    let is_code = |is_letter: fn(&u8) -> bool| language.len() == 2 && language.as_bytes().iter().all(is_letter);
    let is_region =
        |part: &str| (2..=4).contains(&part.len()) && part.bytes().all(|letter| letter.is_ascii_alphanumeric());
    (is_code(u8::is_ascii_lowercase) || is_code(u8::is_ascii_uppercase) || WITHOUT_TWO_LETTERS.contains(&language))
        && parts.all(is_region)
}

/// Whether two spellings name one language.
pub fn same_locale(a: &str, b: &str) -> bool {
    a.replace('-', "_").eq_ignore_ascii_case(&b.replace('-', "_"))
}

/// The language that ends a file's name, as in `cs.po` or `menu_pt_BR.po`, or else that names its folder.
fn locale_in_name(path: &Path) -> Option<String> {
    let stem = path.file_stem()?.to_str()?;
    let ends =
        [0].into_iter().chain(stem.match_indices(['_', '-', '.']).map(|(at, _)| at + 1)).map(|start| &stem[start..]);
    let folder =
        path.ancestors().skip(1).filter_map(|folder| folder.file_name()?.to_str()).find(|name| *name != "LC_MESSAGES");
    // In `ui_de` the language is `de`, since a region has a capital.
    let has_true_region = |end: &&str| {
        end.split(['_', '-']).skip(1).all(|part| !part.starts_with(char::is_lowercase)) || end.contains('-')
    };
    ends.chain(folder.filter(|name| *name != "po"))
        .filter(|end| is_locale(end))
        .find(has_true_region)
        .map(str::to_owned)
}

/// The error for a translation whose printf specifiers, or in markup whose fields, are not those of its source.
pub fn placeholder_fault(source: &str, text: &str, has_markup: bool) -> Option<Diagnostic> {
    let fields = |text: &str| {
        let mut fields = if has_markup { fields_in(text) } else { Vec::new() };
        fields.sort();
        fields
    };
    let is_format = !printed(source, false).is_empty();
    let pairs = [
        ("fields", fields(source), fields(text)),
        ("printf specifiers", printed(source, is_format), printed(text, is_format)),
    ];
    let listed = |items: &[String]| if items.is_empty() { "none".to_owned() } else { items.join(" ") };
    let (what, wanted, found) = pairs.into_iter().find(|(_, wanted, found)| wanted != found)?;
    Some(
        Diagnostic::error(
            "placeholder-mismatch",
            format!("the source has the {what} {}, and the translation has {}", listed(&wanted), listed(&found)),
        )
        .with_help("keep each one as it is in the source"),
    )
}

/// The specifiers that take an argument, in the order of their arguments.
fn printed(text: &str, is_format: bool) -> Vec<String> {
    // Where printf is not known to see the text, `50%ig` is a word.
    let is_word = |span: &Range<usize>| {
        text[..span.start].ends_with(char::is_numeric) && text[span.end..].starts_with(char::is_alphabetic)
    };
    let found = specifiers(text.as_bytes())
        .into_iter()
        .filter(|found| is_format || !is_word(&found.span))
        .map(|found| &text[found.span]);
    let by_argument = |(place, found): (usize, &str)| match found[1..].split_once('$') {
        Some((place, rest)) => (place.parse().unwrap_or(0), format!("%{rest}")),
        None => (place, found.to_owned()),
    };
    let mut numbered: Vec<(usize, String)> = (1..).zip(found.filter(|found| *found != "%%")).map(by_argument).collect();
    numbered.sort();
    numbered.into_iter().map(|(_, found)| found).collect()
}

/// The error for a text with a lone percent sign, where its source is a printf format with none.
pub fn percent_fault(source: &str, text: &str) -> Option<Diagnostic> {
    let has_lone = |text: &str| {
        let taken = specifiers(text.as_bytes()).into_iter().map(|found| count_byte(&text[found.span], b'%'));
        taken.sum::<usize>() < count_byte(text, b'%')
    };
    let is_format = (source.contains("%%") || !printed(source, false).is_empty()) && !has_lone(source);
    // Other forms of the sign become the same code.
    (is_format && (has_lone(text) || text.contains(['％', '﹪', '٪']))).then(|| {
        Diagnostic::error("lone-percent", "printf would take this lone percent sign for the start of a specifier")
            .with_help("write %%")
    })
}
