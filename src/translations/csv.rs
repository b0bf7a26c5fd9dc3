//! Translations as spreadsheets save them: a column per language, or a source and its translation.

use std::borrow::Cow;

use super::{Catalogue, Message, is_locale, same_locale};
use crate::support::diagnostic::{Diagnostic, Error};
use crate::support::text_file::{LineIndex, count_byte};
use crate::support::wording::shortened;

#[derive(PartialEq)]
enum Column {
    Key,
    Source,
    Language(String),
    Width,
    Remark,
}

/// Headings that name a language in English or in itself, each after its code.
const LANGUAGE_NAMES: &str = "bg:bulgarian:български cs:czech:čeština da:danish:dansk de:german:deutsch \
    el:greek:ελληνικά en:english es:spanish:español fi:finnish:suomi fr:french:français hr:croatian:hrvatski \
    hu:hungarian:magyar it:italian:italiano ja:japanese:日本語 nl:dutch:nederlands no:norwegian:norsk pl:polish:polski \
    pt:portuguese:português ro:romanian:română ru:russian:русский sk:slovak:slovenčina sl:slovenian:slovenščina \
    sr:serbian:српски sv:swedish:svenska tr:turkish:türkçe uk:ukrainian:українська vi:vietnamese";

fn column(heading: &str, is_first: bool, file_locale: &str) -> Option<Column> {
    let heading = heading.trim();
    // `Deutsch (de)`.
    let code = heading.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')).map_or(heading, |(_, code)| code);
    Some(match &*heading.to_lowercase() {
        // Past the first column, `id` is Indonesian.
        "id" if is_first => Column::Key,
        "key" | "keys" | "name" | "msgctxt" => Column::Key,
        "source" | "msgid" | "original" => Column::Source,
        "translation" | "target" | "msgstr" => Column::Language(file_locale.to_owned()),
        "width" | "max" | "length" => Column::Width,
        "" | "#" | "nr" | "comment" | "comments" | "note" | "notes" | "remark" | "remarks" => Column::Remark,
        "context" | "description" | "location" | "status" => Column::Remark,
        // In a first column this is a row's number. Norwegian is `no`.
        "no" | "no." if is_first && heading != "no" => Column::Remark,
        _ if is_locale(code) => {
            Column::Language(if code.contains(['_', '-']) { code.to_owned() } else { code.to_lowercase() })
        }
        name => {
            let mut entries = LANGUAGE_NAMES.split(' ').filter_map(|entry| entry.split_once(':'));
            Column::Language(entries.find(|(_, names)| names.split(':').any(|known| known == name))?.0.to_owned())
        }
    })
}

/// The text with any titles or `#` comments above its headings made blank, so that lines keep their numbers.
fn without_titles(text: &str) -> Cow<'_, str> {
    let cells = |line: &str| -> Vec<Option<Column>> {
        let filled =
            line.split([',', ';', '\t']).map(|cell| cell.trim().trim_matches('"')).filter(|cell| !cell.is_empty());
        filled.map(|cell| column(cell, false, "")).collect()
    };
    let is_headings = |line: &str| {
        let cells = cells(line);
        cells.len() > 1 && !cells.contains(&None) && cells.iter().any(|cell| matches!(cell, Some(Column::Language(_))))
    };
    let is_title = |line: &&str| {
        !is_headings(line)
            && (cells(line).len() < 2 || line.starts_with("# "))
            && !line.to_lowercase().starts_with("sep=")
    };
    let titles = text.split_inclusive('\n').take_while(is_title);
    let (count, length) = titles.fold((0, 0), |(count, length), line| (count + 1, length + line.len()));
    let rest = &text[length..];
    if count > 0 && rest.lines().next().is_some_and(is_headings) {
        ("\n".repeat(count) + rest).into()
    } else {
        text.into()
    }
}

/// Each row's cells, with the line that each starts on.
fn rows(text: &str) -> Result<Vec<Vec<(String, usize)>>, Error> {
    let first_line = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    // Excel may name its separator on a line of its own.
    let named =
        first_line.trim_end_matches(' ').to_ascii_lowercase().strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    let unquoted: String = first_line.trim_end().split('"').step_by(2).collect();
    let separator = named
        .or_else(|| b",;\t".iter().copied().max_by_key(|&separator| count_byte(&unquoted, separator)))
        .unwrap_or(b',');
    let lines = LineIndex::new(text);
    let mut reader =
        ::csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut rows, has_odd_quote) = (Vec::new(), count_byte(text, b'"') % 2 == 1);
    for record in reader.records() {
        let record = record.map_err(|why| Diagnostic::error("csv-syntax", why.to_string()))?;
        // The reader's position is before any blank lines that it skipped.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let rest = text.get(start..).unwrap_or_default();
        let mut line = lines.line(text.len() - rest.trim_start_matches('\n').len());
        let mut cell = |text: &str| {
            let first = line;
            line += count_byte(text, b'\n');
            (text.to_owned(), first)
        };
        let cells: Vec<(String, usize)> = record.iter().map(&mut cell).collect();
        if has_odd_quote
            && cells.last().is_some_and(|(last, _)| last.contains('\n') && text.ends_with(&format!("\"{last}")))
        {
            return Err(Diagnostic::error("csv-syntax", "this quote is never closed")
                .on_line(cells.last().map_or(1, |(_, line)| *line))
                .into());
        }
        rows.extend(cells.iter().any(|(cell, _)| !cell.trim().is_empty()).then_some(cells));
    }
    Ok(rows.split_off(usize::from(named.is_some()).min(rows.len())))
}

/// Whether the headings and the first row below them are typed as `en, de`.
fn is_spaced_out(rows: &[Vec<(String, usize)>]) -> bool {
    let is_spaced =
        |row: &Vec<(String, usize)>| row.len() > 1 && row[1..].iter().all(|(cell, _)| cell.starts_with(' '));
    rows.first_chunk::<2>().is_some_and(|both| both.iter().all(is_spaced))
}

pub fn read(text: &str, file_locale: String, source_locale: &str) -> Result<Vec<Catalogue>, Error> {
    let mut rows = rows(&without_titles(text))?;
    let Some(first) = rows.first() else { return Ok(vec![Catalogue { locale: file_locale, messages: Vec::new() }]) };
    let first_named = first.iter().position(|(heading, _)| !matches!(heading.trim(), "" | "#")).unwrap_or(0);
    let headings: Vec<Option<Column>> = first
        .iter()
        .enumerate()
        .map(|(index, (heading, _))| column(heading, index == first_named, &file_locale))
        .collect();
    let is_own_language = |heading: &Option<Column>| matches!(heading, Some(Column::Language(locale)) if same_locale(locale, &file_locale));
    // In `de.csv`, a first row of `OK,OK` or `on,an` is a translation.
    let is_bare_pair = first.len() <= 2
        && (headings.contains(&None)
            || (is_locale(&file_locale) && !headings.iter().any(is_own_language) && headings[0] != Some(Column::Key)));
    let columns: Vec<Column> = match headings.iter().position(Option::is_none) {
        _ if is_bare_pair && first.len() == 1 => vec![Column::Language(file_locale)],
        _ if is_bare_pair => vec![Column::Source, Column::Language(file_locale)],
        Some(unknown) => {
            let (heading, line) = &first[unknown];
            let help =
                "head each column with a language code such as de or pt_BR, or with key, source, width or comment";
            return Err(Diagnostic::error("unknown-heading", format!("the heading `{heading}` is not known"))
                .on_line(*line)
                .with_help(help)
                .into());
        }
        None if is_spaced_out(&rows) => {
            return Err(Diagnostic::error(
                "padded-cells",
                "there is a space after each separator, and a space takes a cell on the display",
            )
            .on_line(first[0].1)
            .with_help("remove the spaces, or only those in the headings if the texts are meant to start with one")
            .into());
        }
        None => {
            rows.remove(0);
            headings.into_iter().flatten().collect()
        }
    };
    if let Some((_, line)) =
        rows.iter().find_map(|row| row.iter().skip(columns.len()).find(|(cell, _)| !cell.trim().is_empty()))
    {
        let message = format!("this row has more cells than the {} of the first", columns.len());
        return Err(Diagnostic::error("csv-syntax", message)
            .on_line(*line)
            .with_help("put quotes around a text that holds the separator")
            .into());
    }

    let find = |wanted: &dyn Fn(&Column) -> bool| columns.iter().position(wanted);
    let key = find(&|column| *column == Column::Key);
    let width = find(&|column| *column == Column::Width);
    let is_no_width =
        |(cell, _): &&(String, usize)| !cell.trim().is_empty() && !matches!(cell.trim().parse::<usize>(), Ok(1..));
    if let Some((cell, line)) = rows.iter().filter_map(|row| row.get(width?)).find(is_no_width) {
        let message = format!("`{}` is not a width", shortened(cell));
        return Err(Diagnostic::error("bad-value", message)
            .on_line(*line)
            .with_help("write a number of cells, or nothing")
            .into());
    }
    let source = find(&|column| *column == Column::Source)
        .or(find(&|column| matches!(column, Column::Language(locale) if same_locale(locale, source_locale))))
        .or(find(&|column| matches!(column, Column::Language(_))).filter(|_| key.is_none()));
    let catalogue = |(index, column): (usize, &Column)| {
        let Column::Language(locale) = column else { return None };
        let message = |row: &Vec<(String, usize)>| {
            let cell =
                |index: Option<usize>| row.get(index?).map(|(text, _)| text.clone()).filter(|text| !text.is_empty());
            let (name, original) = (cell(key).map(|name| name.trim().to_owned()), cell(source));
            let is_source_text =
                original.as_deref().is_some_and(|text| name.is_some() || !text.contains('.') || text.contains(' '));
            let (context, source) = if original.is_some() { (name, original) } else { (None, name) };
            Some(Message {
                context,
                source: source.unwrap_or_default(),
                is_source_text,
                text: cell(Some(index))?,
                line: row[index].1,
                columns: cell(width).and_then(|cells| cells.trim().parse().ok()),
                ..Message::default()
            })
        };
        Some(Catalogue { locale: locale.clone(), messages: rows.iter().filter_map(message).collect() })
    };
    Ok(columns.iter().enumerate().filter_map(catalogue).collect())
}
