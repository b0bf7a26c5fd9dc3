//! A project file to firmware includes: `config` reads it, `plan` fits every language, and `codegen` writes source.

mod config;
mod lookup;
mod plan;
mod slots;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use config::{Config, Output, Placed};
use plan::Language;

use super::inputs::{display_name, file_stem};
use crate::codegen::project::{self as tables, Avoided, Tables};
use crate::codegen::{c, python, rust};
use crate::formats::{Format, ReadOptions, Trait, html, write_screens};
use crate::fs::Files;
use crate::model::screen::Screen;
use crate::model::write_options::WriteOptions;
use crate::support::diagnostic::{Diagnostic, Error, Report, Severity, printable};
use crate::support::text_file::decode_text;
use crate::support::wording::{count, unknown};
use crate::text::TextOptions;
use crate::translations::{self, same_locale};

/// A project whose every screen fits in every language.
pub struct Project {
    file: String,
    folder: PathBuf,
    config: Config,
    languages: Vec<Language>,
}

impl Project {
    pub fn load(path: &Path, files: &mut Files, report: &mut Report) -> Result<Self, Error> {
        let (file, folder) = (display_name(path), path.parent().unwrap_or(Path::new("")).to_owned());
        let bytes = files.read(path)?;
        let config =
            decode_text(&bytes, None).and_then(|text| config::parse(&text)).map_err(|error| error.in_file(&file))?;

        let read = ReadOptions { encoding: config.encoding, ..ReadOptions::default() };
        let at = |placed: &Placed, error: Error| error.on_line_of(&file, placed.line);
        let mut causes = Vec::new();
        let mut keep_going = |error: Error| causes.extend(error.into_causes());
        let rom = config.rom.as_ref().and_then(|rom| {
            files.rom(&folder, Path::new(&rom.text), report).map_err(|error| keep_going(at(rom, error))).ok()
        });
        let mut options = TextOptions {
            missing: config.missing.clone(),
            reserve: config.reserve.clone(),
            markup: true,
            ..TextOptions::for_rom(rom.unwrap_or_default())
        };
        for glyphs in &config.glyphs {
            options.glyphs.extend(
                files
                    .own_glyphs(&folder, Path::new(&glyphs.text), &read, report)
                    .map_err(|error| keep_going(at(glyphs, error)))
                    .ok(),
            );
        }
        let mut catalogues = Vec::new();
        for path in config.translations.iter().map(|placed| folder.join(&placed.text)) {
            let name = display_name(&path);
            let found =
                files.read(&path).and_then(|bytes| translations::read(&bytes, &path, config.encoding, &config.locale));
            catalogues.extend(
                found
                    .map_err(|error| keep_going(error.in_file(&name)))
                    .into_iter()
                    .flatten()
                    .map(|catalogue| (name.clone(), catalogue)),
            );
        }
        Error::check(causes).map_err(Error::for_project)?;
        let languages =
            plan::plan(&config, &file, &options, &catalogues, report).map_err(|error| error.in_file(&file))?;
        Ok(Self { file, folder, config, languages })
    }

    fn kept(&self, only: Option<&str>) -> Result<Vec<&Language>, Error> {
        let kept: Vec<&Language> = self
            .languages
            .iter()
            .filter(|language| only.is_none_or(|only| same_locale(only, &language.locale)))
            .collect();
        let known = || self.languages.iter().map(|language| language.locale.as_str()).collect::<Vec<_>>();
        if kept.is_empty() { Err(unknown("language", only.unwrap_or_default(), &known()).into()) } else { Ok(kept) }
    }

    /// Each output's path and content, in all the languages or only one.
    pub fn outputs(&self, only: Option<&str>, report: &mut Report) -> Result<Vec<(PathBuf, Vec<u8>)>, Error> {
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
            let content = if paths.insert(path.clone()) {
                self.kept(output.locale.as_deref().or(only))
                    .and_then(|languages| self.content(output, &languages, report))
            } else {
                Err(Diagnostic::error("repeated-output", "this output is listed twice").into())
            };
            content.map(|content| (path, content)).map_err(|error| error.on_line_of(&self.file, output.line))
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
            default_name: Some(file_stem(&output.path)),
            module: self.config.module,
            sketch: Format::for_path(&output.path) == Some(Format::Arduino),
            ..WriteOptions::default()
        };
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

/// Builds a project from a Cargo build script.
///
/// Each output goes into `OUT_DIR` under its file name. Cargo is told to show the warnings, and to run the script
/// again when an input changes.
///
/// ```no_run
/// // build.rs. The crate then has: mod lcd { include!(concat!(env!("OUT_DIR"), "/lcd_assets.rs")); }
/// fn main() -> Result<(), cgrom::Error> {
///     cgrom::build_script("cgrom.toml")
/// }
/// ```
pub fn build_script(project: impl AsRef<Path>) -> Result<(), Error> {
    let not_cargo =
        || Diagnostic::error("not-a-build-script", "OUT_DIR is not set").with_help("call this from build.rs");
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").ok_or_else(not_cargo)?);
    let (mut files, mut report) = (Files::default(), Report::new());
    let outputs =
        Project::load(project.as_ref(), &mut files, &mut report).and_then(|project| project.outputs(None, &mut report));
    for input in files.inputs() {
        println!("cargo::rerun-if-changed={}", display_name(input));
    }
    for warning in report.diagnostics().iter().filter(|found| found.severity() == Severity::Warning) {
        warning.to_string().lines().for_each(|line| println!("cargo::warning={line}"));
    }
    let outputs: Vec<(PathBuf, Vec<u8>)> = outputs?
        .into_iter()
        .map(|(path, content)| (folder.join(path.file_name().unwrap_or_default()), content))
        .collect();
    files.write_all(&outputs)
}
