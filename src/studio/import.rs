//! The ways in which a dropped file can join the project, each with a picture to choose it by.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Serialize;
use serde_json::{Value, json};

use super::document::{Content, Document};
use super::edit::{Cells, Edit};
use super::problem::Problem;
use super::view::cells_of;
use crate::formats::{Format, ReadOptions, holds_screens, read_font, read_screens, write_font};
use crate::jobs::check::{CheckOptions, check};
use crate::jobs::inputs::Input;
use crate::jobs::project::draft::Draft;
use crate::jobs::read::{PhotoOptions, read_photo};
use crate::jobs::resolver::MemoryFiles;
use crate::jobs::runtime::{RuntimeOptions, write_runtime};
use crate::jobs::tile::{TileOptions, tile_frames};
use crate::model::font::{Entry, Font};
use crate::model::rom_table::RomTable;
use crate::model::screen::Screen;
use crate::picture::{Fit, is_picture};
use crate::support::diagnostic::{Diagnostic, Error, Report, Severity};
use crate::support::wording::count;
use crate::text::{TextOptions, encode};
use crate::translations::{self, Contents, Reading};

/// Cells across and down that a picture is tried in.
const FITS: [(u8, u8); 8] = [(1, 1), (2, 1), (2, 2), (3, 2), (4, 2), (6, 2), (16, 2), (6, 4)];
const MOST_FRAMES: usize = 32;
const MOST_PREVIEWED: usize = 32;
const MOST_SCREENS: usize = 12;
/// A font with codes and this many glyphs may be a ROM.
const ROM_GLYPHS: usize = 96;

#[derive(Serialize)]
struct Choice {
    label: String,
    preview: Cells,
    edits: Vec<Edit>,
    problems: Vec<Problem>,
    /// A file to download, which is no part of the project.
    file: Option<Value>,
}

impl Choice {
    fn new(label: String, preview: Cells, edits: Vec<Edit>, report: &Report) -> Self {
        let warnings = report.diagnostics().iter().filter(|said| said.severity() != Severity::Note);
        Self { label, preview, edits, problems: warnings.take(3).map(Problem::new).collect(), file: None }
    }
}

struct Dropped<'a> {
    draft: &'a Draft,
    name: &'a str,
    stem: &'a str,
    bytes: &'a [u8],
}

pub fn choices(document: &Document, name: &str, content: Content) -> Result<Value, Error> {
    let name = name.rsplit(['/', '\\']).next().unwrap_or_default().trim_start_matches('.');
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    let opened = match &*extension.to_ascii_lowercase() {
        "zip" => Some(Document::unzipped(content.bytes())?),
        "toml" => Some(with_project_file(document, content.bytes())),
        _ => None,
    };
    if let Some(document) = opened {
        return Ok(json!([Choice::new(
            "Open this project".into(),
            Vec::new(),
            vec![Edit::Open { document }],
            &Report::new()
        )]));
    }
    if let Some(choice) = missing_file(document, name, &content) {
        return Ok(json!([choice]));
    }
    let dropped = Dropped { draft: &document.draft()?, name, stem, bytes: content.bytes() };
    let tries = if is_picture(dropped.bytes) {
        let fits = FITS.into_iter().filter_map(|(across, down)| Fit::new(across, down)).map(Some);
        let photo = dropped.photo();
        // A photo of a display is no logo, and shrinking a large one takes long.
        let sizes: Vec<Option<Fit>> = if photo.is_ok() { vec![None] } else { [None].into_iter().chain(fits).collect() };
        [photo, dropped.glyphs()].into_iter().chain(sizes.into_iter().map(|fit| dropped.picture(fit))).collect()
    } else if extension.eq_ignore_ascii_case("svg") {
        let help = "export it as a PNG, and drop that";
        let unread = Diagnostic::error("wrong-format", "only an SVG sheet that cgrom drew is read").with_help(help);
        vec![dropped.glyphs().map_err(|_| unread.into())]
    } else if holds_screens(dropped.bytes, None) {
        vec![dropped.screens()]
    } else {
        vec![dropped.mending(), dropped.texts(), dropped.glyphs()]
    };
    let (found, refusals): (Vec<_>, Vec<_>) = tries.into_iter().partition(Result::is_ok);
    let found: Vec<Choice> = found.into_iter().flatten().flatten().collect();
    if !found.is_empty() {
        return Ok(json!(found));
    }
    let nothing = Diagnostic::error("unknown-format", "this holds no glyph, screen or translation").into();
    Err(refusals.into_iter().filter_map(Result::err).next_back().unwrap_or(nothing).in_file(name))
}

/// The project with another project file, and the files that it has, some of which that one may name.
fn with_project_file(document: &Document, bytes: &[u8]) -> Document {
    let mut files: BTreeMap<String, Content> = document.files.clone();
    files.insert(document.project.clone(), Content::new(bytes.to_vec()));
    Document::new(&document.project, files)
}

/// A project file that was dropped alone names files that are still to come.
fn missing_file(document: &Document, name: &str, content: &Content) -> Option<Choice> {
    let error = document.draft().err()?;
    let wanted = error.diagnostics().iter().filter_map(|cause| match cause.code() {
        "file-access" => cause.file().filter(|path| Path::new(path).ends_with(name)).map(str::to_owned),
        "no-match" => {
            let (folder, pattern) =
                cause.message().split('`').nth(1).map(|path| path.split_at(path.rfind('/').map_or(0, |at| at + 1)))?;
            name.ends_with(pattern.rsplit('*').next()?).then(|| format!("{folder}{name}"))
        }
        _ => None,
    });
    let path = wanted.into_iter().next()?;
    let mut document = document.clone();
    document.files.insert(path.clone(), Content::new(content.bytes().to_vec()));
    Some(Choice::new(format!("Use it as {path}"), Vec::new(), vec![Edit::Open { document }], &Report::new()))
}

fn all_cells(screen: &Screen) -> Cells {
    cells_of(screen, screen.width(), screen.lines.len())
}

impl Dropped<'_> {
    /// Adds a screen, and makes the display that large if it is smaller.
    fn as_screen(&self, screen: &Screen, name: &str) -> Vec<Edit> {
        let own = self.draft.config.size;
        let larger =
            screen.display().ok().filter(|_| screen.width() > own.columns() || screen.lines.len() > own.rows());
        let size = larger.map(|size| Edit::Setting { key: "size".into(), value: size.to_string() });
        size.into_iter().chain([Edit::AddPicture { name: name.to_owned(), frames: vec![all_cells(screen)] }]).collect()
    }

    fn photo(&self) -> Result<Vec<Choice>, Error> {
        let mut report = Report::new();
        let options = PhotoOptions { rom: Some(self.draft.options().rom.clone()), ..PhotoOptions::default() };
        let photo = read_photo(self.bytes, &options, &mut report)?;
        let label = "The screen in this photo".to_owned();
        Ok(vec![Choice::new(label, all_cells(photo.screen()), self.as_screen(photo.screen(), self.stem), &report)])
    }

    fn picture(&self, fit: Option<Fit>) -> Result<Vec<Choice>, Error> {
        let (config, mut report) = (&self.draft.config, Report::new());
        let rom = self.draft.options().rom.clone();
        let mut options = TileOptions {
            rom,
            size: Some(config.size),
            reserve: config.reserve.clone(),
            lossy: fit.is_some(),
            ..TileOptions::default()
        };
        options.picture.fit = fit;
        let screens = tile_frames(self.bytes, &options, &mut report)?;
        let frames: Vec<Cells> = screens.iter().take(MOST_FRAMES).map(all_cells).collect();
        let preview = frames.first().cloned().unwrap_or_default();
        let cells = format!("{}x{}", preview.first().map_or(0, Vec::len), preview.len());
        let mut label = if fit.is_some() { format!("Shrunk to {cells}") } else { format!("Dot for dot, {cells}") };
        if screens.len() > 1 {
            label += &format!(", {} of {} frames", frames.len(), screens.len());
        }
        Ok(vec![Choice::new(label, preview, vec![Edit::AddPicture { name: self.stem.to_owned(), frames }], &report)])
    }

    fn screens(&self) -> Result<Vec<Choice>, Error> {
        let mut report = Report::new();
        let screens = read_screens(self.bytes, &self.draft.options().rom, &ReadOptions::default(), &mut report)?;
        let kept = &screens[..screens.len().min(MOST_SCREENS)];
        let edits = kept.iter().flat_map(|screen| self.as_screen(screen, screen.name().unwrap_or(self.stem))).collect();
        let label = format!("{} of {}", kept.len(), count(screens.len(), "screen"));
        Ok(vec![Choice::new(label, kept.first().map(all_cells).unwrap_or_default(), edits, &report)])
    }

    fn glyphs(&self) -> Result<Vec<Choice>, Error> {
        let mut report = Report::new();
        let options = ReadOptions { file_name: Some(self.name.to_owned()), ..ReadOptions::default() };
        // The preview shows whether lists that do not look like glyphs are some after all.
        let any_list = ReadOptions { all_arrays: true, ..options.clone() };
        let font = read_font(self.bytes, &options, &mut report).or_else(|error| {
            let is_text = !is_picture(self.bytes);
            is_text.then(|| read_font(self.bytes, &any_list, &mut report).ok()).flatten().ok_or(error)
        })?;
        let dots: Vec<_> = font.entries.iter().take(MOST_PREVIEWED).map(|entry| entry.glyph.to_5x8()).collect();
        let preview: Cells = dots.chunks(16).map(<[_]>::to_vec).collect();
        let as_file = |key: &str, font: &Font| {
            let content = Content::new(write_font(font, Format::Yaff, &Default::default(), &mut Report::new())?);
            Ok::<_, Error>(vec![Edit::AddFile { key: key.to_owned(), name: format!("{}.yaff", self.stem), content }])
        };
        let named = font.clone().named_after(self.stem);
        let edits = if named.entries.len() <= MOST_PREVIEWED && named.entries.iter().all(|entry| entry.text.is_none()) {
            let name = |entry: &Entry| entry.name().unwrap_or(self.stem).to_owned();
            named.entries.iter().map(|entry| Edit::AddGlyph { name: name(entry), dots: entry.glyph.to_5x8() }).collect()
        } else {
            as_file("glyphs", &named)?
        };
        let mut choices =
            vec![Choice::new(format!("Add {}", count(font.entries.len(), "glyph")), preview.clone(), edits, &report)];
        if font.entries.len() >= ROM_GLYPHS && RomTable::from_font(self.stem, font.clone()).is_ok() {
            choices.push(Choice::new("Use it as the ROM".into(), preview, as_file("rom", &font)?, &report));
        }
        Ok(choices)
    }

    /// The header that mends a sketch, if that sends accents to its display as raw UTF-8.
    fn mending(&self) -> Result<Vec<Choice>, Error> {
        let (rom, mut files, mut report) = (&self.draft.options().rom, MemoryFiles::new(), Report::new());
        files.insert(self.name, self.bytes);
        let options = CheckOptions { text: TextOptions::for_rom(rom.clone()), ..CheckOptions::default() };
        let findings = check(&[self.name], &mut files, &options)?.into_diagnostics();
        let garbled: Vec<&Diagnostic> = findings.iter().filter(|said| said.code() == "raw-utf8").collect();
        let declaration =
            garbled.iter().find_map(|said| said.help()?.split('`').find(|words| words.starts_with("cgrom_utf8<")));
        let Some(declaration) = declaration else { return Ok(Vec::new()) };
        let mut runtime = RuntimeOptions::default();
        runtime.rom = rom.clone();
        runtime.keep(&Input::new(self.name), &mut files, None, &mut report)?;
        let header = write_runtime(&runtime, Format::Arduino, &Default::default(), &mut report)?;
        report.extend(garbled.into_iter().cloned());
        let label = format!("Mend its accents: download utf8_lcd.h, include it, and declare {declaration}");
        let file = Some(json!({ "name": "utf8_lcd.h", "content": Content::new(header) }));
        Ok(vec![Choice { file, ..Choice::new(label, Vec::new(), Vec::new(), &report) }])
    }

    /// Translations, or else the lines of a text file or the strings that a sketch prints.
    fn texts(&self) -> Result<Vec<Choice>, Error> {
        let (config, mut report) = (&self.draft.config, Report::new());
        let reading = Reading { path: Path::new(self.name), encoding: config.encoding, source_locale: &config.locale };
        let contents = translations::read(self.bytes, reading, &mut report)?;
        if let Contents::Catalogues(catalogues) = &contents {
            let filled = catalogues.iter().filter(|catalogue| !catalogue.messages.is_empty());
            let locales: Vec<String> = filled.map(|catalogue| catalogue.locale(reading, &mut report)).collect();
            let content = Content::new(self.bytes.to_vec());
            let mut edits = vec![Edit::AddFile { key: "translations".into(), name: self.name.to_owned(), content }];
            edits.extend(
                locales
                    .iter()
                    .find(|locale| **locale != config.locale && translations::is_locale(locale))
                    .map(|locale| Edit::AddLanguage { locale: locale.clone() }),
            );
            let choice = Choice::new(format!("Add translations: {}", locales.join(", ")), Vec::new(), edits, &report);
            return Ok(if locales.is_empty() { Vec::new() } else { vec![choice] });
        }
        let mut lines: Vec<String> = Vec::new();
        let options = TextOptions { markup: false, size: Some(config.size), ..self.draft.options().clone() };
        let planned = |text: &str| encode(text, &options, &mut Report::new()).ok();
        contents.for_each_message(|message| {
            let is_new = lines.len() < MOST_SCREENS * config.size.rows() && !lines.contains(&message.text);
            let is_a_row = || planned(&message.text).is_some_and(|screen| screen.lines.len() == 1);
            lines.extend((is_new && !message.text.trim().is_empty() && is_a_row()).then(|| message.text.clone()));
        });
        let Some(first) = lines.chunks(config.size.rows()).next() else { return Ok(Vec::new()) };
        let screen = |lines: &[String]| Edit::AddScreen {
            name: self.stem.to_owned(),
            lines: lines.iter().map(|line| line.replace('{', "{{").replace('}', "}}")).collect(),
        };
        let preview = planned(&first.join("\n")).as_ref().map(all_cells).unwrap_or_default();
        let label = format!("Screens of its texts: {}", count(lines.len(), "row"));
        Ok(vec![Choice::new(label, preview, lines.chunks(config.size.rows()).map(screen).collect(), &report)])
    }
}
