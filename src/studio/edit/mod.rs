//! The edits that the page can ask for. Each changes as little of the project's files as it can.

mod glyphs;
mod paint;
mod project_file;
mod texts;
mod values;
mod yaff_file;

use serde::{Deserialize, Serialize};
use toml_edit::{Array, value};

use super::Dots;
use super::document::{Content, Document};
use super::view::State;
use crate::support::diagnostic::{Diagnostic, Error};
use crate::support::wording::shortened;
use crate::text::Missing;
use crate::translations::{is_locale, same_locale};
use project_file::{append, change, change_table, put};

/// A screen's cells, row by row.
pub type Cells = Vec<Vec<Dots>>;

/// An edit is to the screen and in the language that are on show, unless it names others.
#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "edit", rename_all = "kebab-case")]
pub enum Edit {
    /// `rom`, `size` or `module`.
    Setting {
        key: String,
        value: String,
    },
    /// Adds a step to `missing`.
    AllowStep {
        step: String,
    },
    /// A line of a screen, or a text of a list. One past the last adds a text.
    Text {
        item: String,
        line: usize,
        text: String,
    },
    /// Gives a cell of the display these dots.
    Paint {
        column: usize,
        row: usize,
        dots: Dots,
    },
    AddScreen {
        name: String,
        lines: Vec<String>,
    },
    /// A new screen that shows these dots. Several frames are an animation.
    AddPicture {
        name: String,
        frames: Vec<Cells>,
    },
    RenameScreen {
        name: String,
    },
    RemoveScreen,
    AddLanguage {
        locale: String,
    },
    AddValue {
        name: String,
        kind: String,
    },
    /// Gives a field this width in every language.
    FieldWidth {
        name: String,
        width: usize,
    },
    RemoveValue {
        name: String,
    },
    /// The name is a wish, and gets a number if it is taken.
    AddGlyph {
        name: String,
        dots: Dots,
    },
    /// A blank glyph for a character.
    AddLetter {
        text: String,
    },
    /// A glyph's dots. With several frames it is an animation.
    Frames {
        label: String,
        frames: Vec<Dots>,
    },
    RenameGlyph {
        label: String,
        name: String,
    },
    RemoveGlyph {
        label: String,
    },
    /// Adds a file, and lists it under `glyphs` or `translations`, or makes it the `rom`.
    AddFile {
        key: String,
        name: String,
        content: Content,
    },
    /// Replaces a file's text.
    File {
        path: String,
        text: String,
    },
    /// Replaces the whole project.
    Open {
        document: Document,
    },
}

impl Edit {
    /// It may also turn the page to what it made.
    pub fn apply(&self, document: &mut Document, state: &mut State) -> Result<(), Error> {
        match self {
            Self::Setting { key, value } => change(document, |root| put(root, key, value.into())),
            Self::AllowStep { step } => allow_step(document, step),
            Self::Text { item, line, text } => texts::set(document, item, *line, &state.locale, text),
            Self::Paint { column, row, dots } => paint::cell(document, state, [*column, *row], *dots),
            Self::AddScreen { name, lines } => add_screen(document, state, name, lines),
            Self::AddPicture { name, frames } => paint::picture(document, state, name, frames),
            Self::RenameScreen { name } => rename_screen(document, state, name),
            Self::RemoveScreen => remove_screen(document, state),
            Self::AddLanguage { locale } => add_language(document, state, locale.trim()),
            Self::AddValue { name, kind } => values::add(document, state, name, kind),
            Self::FieldWidth { name, width } => values::set_width(document, state, name, *width),
            Self::RemoveValue { name } => values::remove(document, name),
            Self::AddGlyph { name, dots } => glyphs::add(document, name, *dots).map(|label| state.glyph = label),
            Self::AddLetter { text } => glyphs::add_letter(document, text).map(|label| state.glyph = label),
            Self::Frames { label, frames } => glyphs::set_frames(document, label, frames),
            Self::RenameGlyph { label, name } => glyphs::rename(document, label, name).map(|label| state.glyph = label),
            Self::RemoveGlyph { label } => glyphs::remove(document, label),
            Self::AddFile { key, name, content } => {
                add_file(document, key, name, Content::new(content.bytes().to_vec())).map(drop)
            }
            Self::File { path, text } => {
                document.set_text(path, text.clone());
                Ok(())
            }
            Self::Open { document: other } => {
                // The project file keeps its name, under which it is saved.
                let mut files = other.files.clone();
                let project = files.remove(&other.project).ok_or_else(|| refusal("this has no project file"))?;
                files.insert(document.project.clone(), project);
                (document.files, *state) = (files, State::default());
                Ok(())
            }
        }
    }
}

fn refusal(message: impl Into<String>) -> Error {
    Diagnostic::error("cannot-edit", message).into()
}

/// A wish as a name that markup and generated code can hold, with a number if `is_taken` says so.
fn free_name(wish: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let words: Vec<&str> = wish.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem: String = words.join("_").chars().take(32).collect();
    let stem = if stem.starts_with(char::is_alphabetic) {
        stem
    } else {
        format!("new_{stem}").trim_end_matches('_').to_owned()
    };
    let numbered = (2..).map(|number| format!("{stem}_{number}"));
    [stem.clone()].into_iter().chain(numbered).find(|name| !is_taken(name)).unwrap_or_default()
}

fn allow_step(document: &mut Document, step: &str) -> Result<(), Error> {
    Missing::list(step)?;
    change(document, |root| {
        root.entry("missing").or_insert(value(Array::from_iter(["cgram"])));
        append(root, "missing", step.into());
    })
}

fn add_screen(document: &mut Document, state: &mut State, wish: &str, lines: &[String]) -> Result<(), Error> {
    let draft = document.draft()?;
    state.screen = free_name(wish, |name| draft.item(name).is_some());
    let lines = if lines.is_empty() { Array::from_iter([""]) } else { Array::from_iter(lines) };
    change_table(document, "screens", |screens| screens.insert(&state.screen, value(lines)))
}

fn rename_screen(document: &mut Document, state: &mut State, wish: &str) -> Result<(), Error> {
    let draft = document.draft()?;
    let name = free_name(wish, |name| name != state.screen && draft.item(name).is_some());
    change_table(document, "screens", |screens| project_file::rename(screens, &state.screen, &name))?;
    // Translations may be keyed as `home.1`.
    for number in 1..=draft.config.size.rows() {
        texts::replace_in_files(document, &format!("\"{}.{number}\"", state.screen), &format!("\"{name}.{number}\""));
    }
    state.screen = name;
    Ok(())
}

fn remove_screen(document: &mut Document, state: &State) -> Result<(), Error> {
    if document.draft()?.screens().count() < 2 {
        return Err(refusal("a project keeps at least one screen"));
    }
    change_table(document, "screens", |screens| screens.remove(&state.screen))
}

fn add_language(document: &mut Document, state: &mut State, locale: &str) -> Result<(), Error> {
    if !is_locale(locale) {
        return Err(refusal(format!("`{}` is not a language code, such as de, ru or pt-BR", shortened(locale))));
    }
    if !document.draft()?.locales().iter().any(|known| same_locale(known, locale)) {
        texts::own_catalogue(document, locale)?;
    }
    locale.clone_into(&mut state.locale);
    Ok(())
}

/// Gives the path that the file got.
fn add_file(document: &mut Document, key: &str, name: &str, content: Content) -> Result<String, Error> {
    let path = document.free_path(name);
    document.files.insert(path.clone(), content);
    let is_matched = |pattern: &str| {
        pattern.split_once('*').is_some_and(|(start, end)| path.starts_with(start) && path.ends_with(end))
    };
    let is_listed = key == "translations"
        && document
            .draft()
            .is_ok_and(|draft| draft.config.translations.iter().any(|listed| is_matched(&listed.path.text)));
    change(document, |root| match key {
        "rom" => put(root, key, (&path).into()),
        _ if is_listed => {}
        _ => append(root, key, (&path).into()),
    })?;
    Ok(path)
}
