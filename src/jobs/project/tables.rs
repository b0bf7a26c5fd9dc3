//! A planned project as the names and tables that every language's source shares.

use foldhash::HashMap;

use super::config::Config;
use super::plan::Language;
use crate::Size;
use crate::codegen::literal::quoted;
use crate::codegen::names;
use crate::codegen::{Table, text_comment, without_codes};
use crate::model::font::{Entry, Font};
use crate::model::screen::Screen;
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::support::wording::shortened;

/// Each list of names is in capitals, and indexes the tables in its order.
#[derive(Default)]
pub struct Tables {
    pub size: Size,
    pub languages: Vec<String>,
    pub screens: Vec<String>,
    pub groups: Vec<String>,
    pub strings: Vec<String>,
    pub fields: Vec<String>,
    /// Each distinct glyph once.
    pub glyphs: Font,
    pub texts: Vec<Texts>,
}

/// One language's part of the tables.
pub struct Texts {
    pub locale: String,
    /// The screens, with every row at the display's full width, and then the groups.
    pub items: Vec<Screen>,
    /// For each item, the glyph in each slot, counted from 1, or 0.
    pub slots: Vec<[usize; 8]>,
    /// The row, column and width of each field. A string's fields are in its row 0.
    pub fields: Vec<[usize; 3]>,
}

/// How a language writes lists.
pub struct Syntax {
    pub brackets: [&'static str; 2],
    pub comment: &'static str,
    pub string: fn(&[u8]) -> String,
}

fn distinct(given: impl Iterator<Item = String>, report: &mut Report) -> Vec<String> {
    let given: Vec<String> = given.collect();
    let names = names::distinct(given.iter().map(String::as_str), &["COUNT"]);
    for (given, name) in given.iter().zip(&names).filter(|(given, name)| names::upper_snake(given) != **name) {
        let message = format!("`{}` would share its name in generated code, so it is {name}", shortened(given));
        report.push(Diagnostic::warning("name-taken", message).with_help("rename it"));
    }
    names
}

impl Tables {
    /// `avoided` are the codes that the strings of a group cannot hold, and `on_screens` says that screens cannot either.
    pub fn new(
        config: &Config,
        languages: &[&Language],
        avoided: &[u8],
        on_screens: bool,
        report: &mut Report,
    ) -> Result<Self, Error> {
        let items = |is_group: bool| config.items.iter().filter(move |item| item.is_group == is_group);
        let mut tables = Self {
            size: config.size,
            languages: distinct(languages.iter().map(|language| language.locale.clone()), report),
            screens: distinct(items(false).map(|item| item.name.clone()), report),
            groups: distinct(items(true).map(|item| item.name.clone()), report),
            strings: distinct(
                items(true).flat_map(|item| item.lines.iter().map(|line| format!("{} {}", item.name, line.name))),
                report,
            ),
            ..Self::default()
        };
        let (mut numbers, mut field_names) = (HashMap::default(), Vec::new());
        for language in languages {
            let mut texts =
                Texts { locale: language.locale.clone(), items: Vec::new(), slots: Vec::new(), fields: Vec::new() };
            field_names.clear();
            for (item, planned) in config.items.iter().zip(&language.items) {
                let about = |error: Error| error.about(&planned.screen.title().unwrap_or_default());
                let mut screen = match without_codes(&planned.screen, avoided, "a string") {
                    Err(_) if !item.is_group && !on_screens => planned.screen.clone(),
                    other => other.map_err(about)?,
                };
                if !item.is_group {
                    screen.lines.resize(config.size.rows(), Vec::new());
                    screen
                        .lines
                        .iter_mut()
                        .for_each(|line| line.resize(config.size.columns(), planned.screen.rom.space()));
                }
                let mut slots = [0; 8];
                for (held, entry) in screen.slots.iter().zip(screen.glyphs().entries) {
                    let number = *numbers.entry(held.glyph).or_insert(tables.glyphs.entries.len() + 1);
                    if number > tables.glyphs.entries.len() {
                        tables.glyphs.entries.push(Entry { code: None, ..entry });
                    }
                    slots[usize::from(held.slot.index())] = number;
                }
                // A translation may put a line's fields in another order.
                screen.fields.sort_by(|a, b| (a.row, &a.name).cmp(&(b.row, &b.name)));
                for field in &screen.fields {
                    let string = item.lines.get(field.row).filter(|_| item.is_group).map_or("", |line| &line.name);
                    field_names.push(format!("{} {string} {}", item.name, field.name));
                    texts.fields.push([if item.is_group { 0 } else { field.row }, field.column, field.width]);
                }
                texts.slots.push(slots);
                texts.items.push(screen);
            }
            tables.texts.push(texts);
        }
        tables.fields = distinct(field_names.into_iter(), report);
        Ok(tables)
    }

    pub fn glyph_rows(&self) -> Table<'_> {
        Table { rows: self.glyphs.entries.iter().map(Some).collect(), is_by_code: false }
    }

    /// Each string of a language, with its group's screen and its row there.
    pub fn strings_of<'a>(&self, texts: &'a Texts) -> impl Iterator<Item = (&'a Screen, usize)> {
        texts.items[self.screens.len()..].iter().flat_map(|group| (0..group.lines.len()).map(move |row| (group, row)))
    }

    /// A list for each language, around the lines that `body` gives.
    pub fn by_language(&self, syntax: &Syntax, mut body: impl FnMut(&Texts) -> String) -> String {
        let Syntax { brackets: [open, close], comment, .. } = syntax;
        self.texts
            .iter()
            .map(|texts| format!("    {open}  {comment} {}\n{}    {close},\n", quoted(&texts.locale), body(texts)))
            .collect()
    }

    pub fn screen_rows(&self, syntax: &Syntax) -> String {
        let Syntax { brackets: [open, close], comment, string } = syntax;
        let screen = |(name, screen): (&String, &Screen)| {
            let line = |(row, codes): (usize, &Vec<u8>)| {
                format!("            {},{}\n", string(codes), text_comment(screen, row, comment))
            };
            format!(
                "        {open}  {comment} {name}\n{}        {close},\n",
                screen.lines.iter().enumerate().map(line).collect::<String>()
            )
        };
        self.by_language(syntax, |texts| self.screens.iter().zip(&texts.items).map(screen).collect())
    }

    pub fn string_rows(&self, syntax: &Syntax) -> String {
        let string = |(group, row): (&Screen, usize)| {
            format!("        {},{}\n", (syntax.string)(&group.lines[row]), text_comment(group, row, syntax.comment))
        };
        self.by_language(syntax, |texts| self.strings_of(texts).map(string).collect())
    }

    pub fn slot_rows(&self, syntax: &Syntax) -> String {
        self.by_language(syntax, |texts| number_rows(self.screens.iter().chain(&self.groups), &texts.slots, syntax))
    }

    pub fn field_rows(&self, syntax: &Syntax) -> String {
        self.by_language(syntax, |texts| number_rows(self.fields.iter(), &texts.fields, syntax))
    }
}

fn number_rows<'a, const N: usize>(
    names: impl Iterator<Item = &'a String>,
    rows: &[[usize; N]],
    syntax: &Syntax,
) -> String {
    let Syntax { brackets: [open, close], comment, .. } = syntax;
    names
        .zip(rows)
        .map(|(name, row)| {
            format!("        {open}{}{close},  {comment} {name}\n", row.map(|number| number.to_string()).join(", "))
        })
        .collect()
}
