//! A project file to firmware includes: `config` reads it, `plan` fits every language, and `codegen` writes source.

mod config;
mod depfile;
mod files;
mod lookup;
mod plan;
mod slots;
mod sources;
mod toml_reader;
mod wildcard;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use config::{Config, Output};
use plan::Language;
use sources::Sources;

use super::inputs::Input;
use super::resolver::{OutputFile, Resolver, normalised};
use crate::Size;
use crate::codegen::project::{self as tables, Avoided, Tables};
use crate::codegen::setup::driver_note;
use crate::codegen::{c, python, rust};
use crate::formats::{Format, Trait, html, write_screens};
use crate::model::screen::Screen;
use crate::model::write_options::WriteOptions;
use crate::support::diagnostic::{Diagnostic, Error, Report, printable};
use crate::support::text_file::decode_text;
use crate::support::wording::{count, unknown};
use crate::translations::same_locale;

/// A project whose every screen fits in every language.
///
/// ```
/// use cgrom::{MemoryFiles, Project, Report};
///
/// let mut files = MemoryFiles::new();
/// files.insert("cgrom.toml", "translations = ['de.json']\noutputs = ['ui.h']\n[screens]\nhome = 'Back'");
/// files.insert("de.json", r#"{"Back": "Zurück"}"#);
/// let mut report = Report::new();
/// let project = Project::load("cgrom.toml", &mut files, &mut report)?;
/// assert!(project.locales().eq(["en", "de"]));
/// assert_eq!(project.outputs(None, &mut report)?[0].path.to_str(), Some("ui.h"));
/// # Ok::<(), cgrom::Error>(())
/// ```
pub struct Project {
    file: String,
    folder: PathBuf,
    config: Config,
    languages: Vec<Language>,
}

impl Project {
    /// Reads a project file and the files that it names, and plans every screen in every language.
    pub fn load(path: impl AsRef<Path>, files: &mut dyn Resolver, report: &mut Report) -> Result<Self, Error> {
        let path = path.as_ref();
        let (file, folder) = (Input::new(path).name(), path.parent().unwrap_or(Path::new("")).to_owned());
        let bytes = files.read(path)?;
        let config =
            decode_text(&bytes, None).and_then(|text| config::parse(&text)).map_err(|error| error.in_file(&file))?;
        let languages = report.in_project(|report| {
            let sources = Sources::read(&config, &file, &folder, files, report)?;
            plan::plan(&config, &file, &sources.options, &sources.catalogues, report)
                .map_err(|error| error.in_file(&file))
        })?;
        Ok(Self { file, folder, config, languages })
    }

    /// The display.
    pub fn size(&self) -> Size {
        self.config.size
    }

    /// The languages, the source's first.
    pub fn locales(&self) -> impl Iterator<Item = &str> {
        self.languages.iter().map(|language| language.locale.as_str())
    }

    /// Each screen and each group of strings, language by language.
    pub fn screens(&self) -> impl Iterator<Item = &Screen> {
        self.languages.iter().flat_map(|language| &language.items).map(|planned| &planned.screen)
    }

    fn kept(&self, only: Option<&str>) -> Result<Vec<&Language>, Error> {
        let kept: Vec<&Language> = self
            .languages
            .iter()
            .filter(|language| only.is_none_or(|only| same_locale(only, &language.locale)))
            .collect();
        let known: Vec<&str> = self.locales().collect();
        if kept.is_empty() { Err(unknown("language", only.unwrap_or_default(), &known).into()) } else { Ok(kept) }
    }

    /// Each output's path and content, in all the languages or only one.
    pub fn outputs(&self, only: Option<&str>, report: &mut Report) -> Result<Vec<OutputFile>, Error> {
        self.kept(only)?;
        if self.config.outputs.is_empty() {
            report.push(
                Diagnostic::warning("no-outputs", "the project has no outputs")
                    .in_file(&self.file)
                    .with_help("add outputs = [\"lcd_assets.h\"] at the top"),
            );
        }
        let mut paths = HashSet::new();
        Error::gather(self.config.outputs.iter().map(|output| {
            let path: PathBuf = self.folder.join(&output.path).components().collect();
            let content = if paths.insert(normalised(&path)) {
                self.kept(output.locale.as_deref().or(only))
                    .and_then(|languages| report.in_project(|report| self.content(output, &languages, report)))
            } else {
                Err(Diagnostic::error("repeated-output", "this output is listed twice").into())
            };
            content
                .map(|content| OutputFile { path, content })
                .map_err(|error| error.on_line_of(&self.file, output.line))
        }))
    }

    fn plan<'a>(&'a self, languages: &[&'a Language]) -> tables::Plan<'a> {
        let items = self.config.items.iter().map(|item| tables::Item {
            name: &item.name,
            strings: item.is_group.then(|| item.lines.iter().map(|line| line.name.as_str()).collect()),
        });
        let languages = languages.iter().map(|language| tables::Language {
            locale: &language.locale,
            screens: language.items.iter().map(|planned| &planned.screen).collect(),
        });
        tables::Plan { size: self.config.size, items: items.collect(), languages: languages.collect() }
    }

    fn content(&self, output: &Output, languages: &[&Language], report: &mut Report) -> Result<Vec<u8>, Error> {
        let options = WriteOptions {
            name: output.name.clone(),
            default_name: Input::new(&output.path).stem(),
            module: self.config.module,
            sketch: Format::for_path(&output.path) == Some(Format::Arduino),
            ..WriteOptions::default()
        };
        if output.format.has(Trait::NeedsDriver) && !options.sketch {
            report.extend(self.screens().next().and_then(|screen| driver_note(screen.rom.chip())));
        }
        let plan = self.plan(languages);
        let mut tables = |avoided: Avoided| report.in_file(&self.file, |report| Tables::new(&plan, avoided, report));
        let planned = || {
            (0..self.config.items.len()).flat_map(|index| languages.iter().map(move |language| &language.items[index]))
        };
        let on_display = || planned().map(|planned| Screen { size: Some(self.config.size), ..planned.screen.clone() });
        match output.format {
            Format::C | Format::Arduino => {
                c::project::write(&tables(Avoided::ZeroInStrings)?, output.format.dialect(&options), &options, report)
            }
            Format::Rust => rust::project::write(&tables(Avoided::Nothing)?),
            Format::Python => python::project::write(&tables(Avoided::LineFeed)?),
            Format::Json => {
                let screens: Vec<Screen> = planned().map(|planned| planned.screen.clone()).collect();
                write_screens(&screens, Format::Json, &options, report)
            }
            Format::Html => html::page(
                on_display().collect::<Vec<_>>().iter().zip(planned().map(|planned| &*planned.warnings)),
                &options,
            ),
            format if format.draws_glass() => {
                let named = |screen: Screen| {
                    screen
                        .pages_of(self.config.size)
                        .into_iter()
                        .map(move |page| Screen { name: screen.title(), ..page })
                };
                write_screens(&on_display().flat_map(named).collect::<Vec<_>>(), output.format, &options, report)
            }
            other => Err(Diagnostic::error("wrong-format", format!("a project cannot be written as {other}"))
                .with_help(format!("use {}", Format::names_with(Trait::Project)))
                .into()),
        }
    }

    /// The slots that each screen uses in each language, and the bytes of flash.
    pub fn summary(&self, only: Option<&str>) -> Result<String, Error> {
        let languages = self.kept(only)?;
        let names: Vec<String> = self.config.items.iter().map(|item| printable(&item.name)).collect();
        let width = names.iter().map(|name| name.chars().count()).fold("slots used".len(), usize::max).min(40);
        let row = |name: &str, cell: &dyn Fn(&Language) -> String| {
            format!(
                "{name:width$}{}\n",
                languages
                    .iter()
                    .map(|language| format!("  {:>1$}", cell(language), language.locale.len().min(40)))
                    .collect::<String>()
            )
        };
        let mut summary = row("slots used", &|language| printable(&language.locale));
        summary.extend(
            names
                .iter()
                .enumerate()
                .map(|(index, name)| row(name, &|language| language.items[index].screen.slots.len().to_string())),
        );
        let tables = Tables::new(&self.plan(&languages), Avoided::Nothing, &mut Report::new())?;
        Ok(summary
            + &format!(
                "{}, and {} bytes of flash for the tables on AVR{}\n",
                count(tables.glyphs.entries.len(), "glyph"),
                c::project::flash_bytes(&tables),
                if c::project::fits_avr(&tables) {
                    ""
                } else {
                    ", which is more than it can read: --locale keeps one language"
                }
            ))
    }
}
