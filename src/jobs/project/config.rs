//! The project file.

use std::collections::HashSet;
use std::path::PathBuf;

use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use crate::formats::Format;
use crate::model::module::Module;
use crate::support::diagnostic::{Diagnostic, Error};
use crate::support::text_file::{Encoding, LineIndex};
use crate::support::wording::{shortened, unknown};
use crate::text::{Missing, split_lines};
use crate::{Size, Slot};

const KEYS: [&str; 12] = [
    "rom",
    "size",
    "missing",
    "reserve",
    "module",
    "encoding",
    "glyphs",
    "locale",
    "translations",
    "outputs",
    "screens",
    "strings",
];

/// A value and its line in the project file.
#[derive(Clone)]
pub struct Placed {
    pub text: String,
    pub line: usize,
}

/// A file of translations, or a pattern for several.
pub struct Listed {
    pub path: Placed,
    /// Its language, in place of what the file says.
    pub locale: Option<String>,
}

pub struct Output {
    pub path: PathBuf,
    pub format: Format,
    pub name: Option<String>,
    /// The one language to keep, if not all.
    pub locale: Option<String>,
    pub line: usize,
}

/// A line of a screen, or a string of a group.
pub struct Line {
    /// What follows the item's name in its key: a string's name, or a line's number.
    pub name: String,
    pub source: Placed,
    pub width: Option<usize>,
}

/// A screen or a group of strings, each of which has one set of slots.
pub struct Item {
    pub name: String,
    pub is_group: bool,
    pub lines: Vec<Line>,
}

#[derive(Default)]
pub struct Config {
    pub rom: Option<Placed>,
    pub size: Size,
    pub missing: Vec<Missing>,
    pub reserve: Vec<Slot>,
    pub module: Module,
    pub encoding: Option<Encoding>,
    pub glyphs: Vec<Placed>,
    pub locale: String,
    pub translations: Vec<Listed>,
    pub outputs: Vec<Output>,
    /// The screens, and then the groups.
    pub items: Vec<Item>,
}

type Value<'a> = Spanned<DeValue<'a>>;

struct Reader {
    lines: LineIndex,
    causes: Vec<Diagnostic>,
}

pub fn parse(text: &str) -> Result<Config, Error> {
    let mut reader = Reader { lines: LineIndex::new(text), causes: Vec::new() };
    let root = DeTable::parse(text).map_err(|error| {
        Diagnostic::error("toml-syntax", error.message().trim())
            .on_line(reader.lines.line(error.span().map_or(0, |span| span.start)))
            .with_help("the project file is TOML")
    })?;
    let mut config = Config { missing: vec![Missing::Cgram], locale: "en".into(), ..Config::default() };
    let mut groups = Vec::new();
    for (key, value) in root.get_ref() {
        let joined = |reader: &mut Reader| Placed {
            text: reader.texts(value).into_iter().map(|item| item.text).collect::<Vec<_>>().join(","),
            line: reader.line(value),
        };
        match &**key.get_ref() {
            "rom" => config.rom = reader.text(value),
            "size" => config.size = reader.parsed(value, str::parse).unwrap_or_default(),
            "module" => config.module = reader.parsed(value, str::parse).unwrap_or_default(),
            "encoding" => config.encoding = reader.parsed(value, str::parse),
            "missing" => {
                let steps = joined(&mut reader);
                config.missing = if steps.text.is_empty() {
                    Vec::new()
                } else {
                    reader.checked(Missing::list(&steps.text), steps.line).unwrap_or_default()
                };
            }
            "reserve" => {
                config.reserve = reader.list(value).iter().filter_map(|slot| reader.slots(slot)).flatten().collect()
            }
            "glyphs" => config.glyphs = reader.texts(value),
            "locale" => config.locale = reader.text(value).map(|locale| locale.text).unwrap_or_default(),
            "translations" => {
                config.translations = reader.list(value).iter().filter_map(|listed| reader.listed(listed)).collect()
            }
            "outputs" => {
                config.outputs = reader.list(value).iter().filter_map(|output| reader.output(output)).collect()
            }
            "screens" => {
                config.items =
                    reader.members(value).into_iter().map(|(name, lines)| reader.screen(name, lines)).collect()
            }
            "strings" => {
                groups = reader.members(value).into_iter().map(|(name, strings)| reader.group(name, strings)).collect()
            }
            _ => reader.unknown_key(key, &KEYS),
        }
    }
    config.items.extend(groups);
    let mut names = HashSet::new();
    for item in config.items.iter().filter(|item| !names.insert(&item.name)) {
        let line = item.lines.first().map_or(1, |line| line.source.line);
        reader.causes.push(
            Diagnostic::error("repeated-name", format!("a screen and a group are both called `{}`", item.name))
                .on_line(line)
                .with_help("rename one"),
        );
    }
    if config.items.is_empty() && reader.causes.is_empty() {
        reader.causes.push(
            Diagnostic::error("empty-project", "the project has no screens and no strings")
                .with_help("add a [screens] table, as in the file that `cgrom init` writes"),
        );
    }
    Error::check(reader.causes).map(|()| config)
}

impl Reader {
    fn line<T>(&self, spanned: &Spanned<T>) -> usize {
        self.lines.line(spanned.span().start)
    }

    fn expected<T>(&mut self, value: &Value, wanted: &str) -> Option<T> {
        self.causes.push(
            Diagnostic::error(
                "wrong-type",
                format!("this should be {wanted}, and is of type {}", value.get_ref().type_str()),
            )
            .on_line(self.line(value)),
        );
        None
    }

    fn unknown_key(&mut self, key: &Spanned<DeString>, known: &[&str]) {
        self.causes.push(unknown("key", key.get_ref(), known).on_line(self.line(key)));
    }

    fn checked<T>(&mut self, result: Result<T, Error>, line: usize) -> Option<T> {
        result
            .map_err(|error| self.causes.extend(error.into_causes().into_iter().map(|cause| cause.on_line(line))))
            .ok()
    }

    fn text(&mut self, value: &Value) -> Option<Placed> {
        match value.get_ref() {
            DeValue::String(text) => Some(Placed { text: text.to_string(), line: self.line(value) }),
            _ => self.expected(value, "a string"),
        }
    }

    fn parsed<T>(&mut self, value: &Value, parse: impl Fn(&str) -> Result<T, Error>) -> Option<T> {
        let placed = self.text(value)?;
        self.checked(parse(&placed.text), placed.line)
    }

    fn number(value: &Value) -> Option<usize> {
        value.get_ref().as_integer().and_then(|number| usize::from_str_radix(number.as_str(), number.radix()).ok())
    }

    fn slots(&mut self, value: &Value) -> Option<Vec<Slot>> {
        match Self::number(value) {
            Some(slot) => self.checked(Slot::list(&slot.to_string()), self.line(value)),
            None => self.parsed(value, Slot::list),
        }
    }

    /// A lone value serves as a list of one.
    fn list<'v, 'a>(&self, value: &'v Value<'a>) -> &'v [Value<'a>] {
        value.get_ref().as_array().map_or(std::slice::from_ref(value), |items| items)
    }

    fn texts(&mut self, value: &Value) -> Vec<Placed> {
        self.list(value).iter().filter_map(|item| self.text(item)).collect()
    }

    fn members<'v, 'a>(&mut self, value: &'v Value<'a>) -> Vec<(&'v Spanned<DeString<'a>>, &'v Value<'a>)> {
        let table = value.get_ref().as_table().or_else(|| self.expected(value, "a table"));
        table.into_iter().flatten().collect()
    }

    /// The members of an inline table with these keys. A lone value stands for the first.
    fn record<'v, 'a, const N: usize>(&mut self, value: &'v Value<'a>, keys: [&str; N]) -> [Option<&'v Value<'a>>; N] {
        let Some(table) = value.get_ref().as_table() else {
            return std::array::from_fn(|index| (index == 0).then_some(value));
        };
        table.keys().filter(|key| !keys.contains(&&**key.get_ref())).for_each(|key| self.unknown_key(key, &keys));
        if !table.contains_key(keys[0]) {
            self.causes
                .push(Diagnostic::error("missing-key", format!("this has no `{}`", keys[0])).on_line(self.line(value)));
        }
        keys.map(|key| table.get(key))
    }

    fn listed(&mut self, value: &Value) -> Option<Listed> {
        let [path, locale] = self.record(value, ["path", "locale"]);
        let locale = locale.and_then(|locale| self.text(locale)).map(|locale| locale.text);
        Some(Listed { path: self.text(path?)?, locale })
    }

    fn output(&mut self, value: &Value) -> Option<Output> {
        let [path, to, name, locale] = self.record(value, ["path", "to", "name", "locale"]);
        let Placed { text: path, line } = self.text(path?)?;
        let by_extension = || {
            let help = "end it in .h, .ino, .rs, .py, .json or .html, or write { path = \"...\", to = \"c\" }";
            Format::for_path(&path).ok_or_else(|| {
                Diagnostic::error("unknown-extension", format!("`{}` has no known extension", shortened(&path)))
                    .with_help(help)
                    .into()
            })
        };
        let format = match to {
            Some(to) => self.parsed(to, str::parse)?,
            None => self.checked(by_extension(), line)?,
        };
        let [name, locale] = [name, locale].map(|value| Some(self.text(value?)?.text));
        Some(Output { path: path.into(), format, name, locale, line })
    }

    /// A setting below a table's heading belongs to that table, which is an easy slip in TOML.
    fn refuse_setting(&mut self, key: &Spanned<DeString>, value: &Value) {
        let is_path = |item: &Value| {
            item.get_ref().as_table().is_some()
                || item.get_ref().as_str().is_some_and(|text| text.contains('.') && !text.contains(' '))
        };
        let is_file_list =
            ["glyphs", "translations", "outputs"].contains(&&**key.get_ref()) && self.list(value).iter().all(is_path);
        if is_file_list {
            self.causes.push(
                Diagnostic::error(
                    "misplaced-setting",
                    format!("`{}` is a setting, but stands in a table", key.get_ref()),
                )
                .on_line(self.line(key))
                .with_help("move it above the first [table]"),
            );
        }
    }

    fn screen(&mut self, name: &Spanned<DeString>, value: &Value) -> Item {
        self.refuse_setting(name, value);
        let mut lines = Vec::new();
        for Placed { text, line } in self.texts(value) {
            for text in split_lines(&text) {
                lines.push(Line {
                    name: (lines.len() + 1).to_string(),
                    source: Placed { text: text.to_owned(), line },
                    width: None,
                });
            }
        }
        Item { name: name.get_ref().to_string(), is_group: false, lines }
    }

    fn group(&mut self, name: &Spanned<DeString>, value: &Value) -> Item {
        let members = self.members(value);
        let string = |(name, value): (&Spanned<DeString>, &Value)| {
            let [text, width] = self.record(value, ["text", "width"]);
            let width = match width {
                Some(width) => Some(Self::number(width).or_else(|| self.expected(width, "a number of cells"))?),
                None => None,
            };
            Some(Line { name: name.get_ref().to_string(), source: self.text(text?)?, width })
        };
        Item {
            name: name.get_ref().to_string(),
            is_group: true,
            lines: members.into_iter().filter_map(string).collect(),
        }
    }
}
