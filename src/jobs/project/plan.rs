//! Every screen and group in every language.

use std::collections::HashSet;

use super::config::{Config, Item};
use super::lookup::{Translations, drift, unknown_names};
use super::slots::keep_slots;
use super::sources::Translated;
use crate::model::fit::Limit;
use crate::model::screen::Screen;
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::text::printf::printed_width;
use crate::text::{Percent, Planner, TextOptions, has_words, split_lines};
use crate::translations::{Printf, field_fault, percent_fault, positional_warning, printf_fault, same_locale};

/// One item in one language.
#[derive(Clone)]
pub struct Planned {
    pub screen: Screen,
    pub warnings: Vec<String>,
}

pub struct Language {
    pub locale: String,
    /// In the order of the project's items.
    pub items: Vec<Planned>,
}

/// Plans the project in its own language, and then in each other one.
pub fn plan(
    config: &Config,
    file: &str,
    options: &TextOptions,
    catalogues: &[Translated],
    report: &mut Report,
) -> Result<Vec<Language>, Error> {
    let mut causes = Vec::new();
    let mut languages = vec![Translations::new(&config.locale, file)];
    for catalogue in catalogues {
        let file = &catalogue.file;
        let index =
            languages.iter().position(|known| same_locale(known.locale, &catalogue.locale)).unwrap_or(languages.len());
        if index == languages.len() {
            languages.push(Translations::new(&catalogue.locale, file));
        }
        causes.extend(catalogue.messages.iter().filter_map(|message| languages[index].add(file, message)));
    }
    let mut planning = Planning { config, file, planner: Planner::new(options)?, causes, report };
    unknown_names(config, catalogues).into_iter().for_each(|warning| planning.report.push(warning));
    let free = options.rom.free_slots(options.font, &options.reserve);
    let mut planned = Vec::new();
    for translations in &languages {
        let mut items: Vec<Planned> = config.items.iter().map(|item| planning.item(item, translations)).collect();
        keep_slots(&mut items, &free, options.rom.nonzero_slot_0(options.font).is_some());
        planned.push(Language { locale: translations.locale.to_owned(), items });
    }
    Error::check(planning.causes).map(|()| planned)
}

struct Planning<'a> {
    config: &'a Config,
    file: &'a str,
    planner: Planner,
    causes: Vec<Diagnostic>,
    report: &'a mut Report,
}

impl Planning<'_> {
    fn item(&mut self, item: &Item, translations: &Translations) -> Planned {
        let is_source_language = translations.locale == self.config.locale;
        // Each diagnostic is first about a line of the item, and is then moved to where that line was written.
        let mut found = Report::new();
        let (mut texts, mut origins, mut widths) = (Vec::new(), Vec::new(), Vec::new());
        for (line, number) in item.lines.iter().zip(1..) {
            let (name, source) = (format!("{}.{}", item.name, line.name), &line.source);
            let translated = translations.find(item, &name, &source.text);
            let (text, file, place) = translated
                .map_or((&source.text, self.file, source.line), |(file, message)| (&message.text, file, message.line));
            // The firmware may pass a string to printf, but a screen is drawn as it is.
            let printf = if item.is_group {
                translated.map_or(Printf::Unknown, |(_, message)| message.printf)
            } else {
                Printf::No
            };
            if let Some((_, message)) = translated {
                let fault = field_fault(&source.text, text).or_else(|| printf_fault(&source.text, text, printf, false));
                found.extend(fault.into_iter().chain(drift(&source.text, message)).map(|fault| fault.on_line(number)));
            } else if !is_source_language && has_words(text) {
                found.push(
                    Diagnostic::warning(
                        "untranslated",
                        format!("{} has no translation, so the source text is shown", translations.file),
                    )
                    .on_line(number),
                );
            }
            found.extend(percent_fault(&source.text, text, printf).map(|fault| fault.on_line(number)));
            found.extend(positional_warning(text, printf).map(|warning| warning.on_line(number)));
            let parts = split_lines(text);
            if parts.len() > 1 {
                found.push(
                    Diagnostic::error("line-break", "this is one row of the display, and has a line break")
                        .on_line(number)
                        .with_help("translate each line by itself"),
                );
            }
            texts.extend(parts.first());
            origins.push((file, place, name));
            widths.push(line.width.into_iter().chain(translated.and_then(|(_, message)| message.limits.columns)).min());
        }
        let (mut screen, causes) =
            self.planner.plan_afresh(&texts, if item.is_group { Percent::Printf } else { Percent::Text }, &mut found);
        causes.into_iter().chain(self.misfits(item, &widths, &screen)).for_each(|cause| found.push(cause));
        (screen.name, screen.locale) = (Some(item.name.clone()), Some(translations.locale.to_owned()));
        screen.size = (!item.is_group).then_some(self.config.size);

        let mut warnings = Vec::new();
        let is_translated = origins.iter().any(|(file, ..)| *file != self.file);
        for diagnostic in found.diagnostics() {
            let Some((file, line, name)) = origins.get(diagnostic.line().unwrap_or(1).saturating_sub(1)) else {
                continue;
            };
            // A fault of the source text alone is one fault, however many languages fall back to it.
            let subject = if is_translated { format!("{name} ({})", translations.locale) } else { name.clone() };
            let moved = diagnostic.clone().moved_to(file, *line, &subject);
            if moved.severity() == crate::Severity::Error {
                self.causes.push(moved);
            } else {
                warnings.push(format!("{name}: {}", diagnostic.message()));
                self.report.push(moved);
            }
        }
        Planned { screen, warnings }
    }

    fn misfits(&self, item: &Item, widths: &[Option<usize>], screen: &Screen) -> Vec<Diagnostic> {
        let size = self.config.size;
        let mut causes = Vec::new();
        for ((width, codes), number) in widths.iter().zip(&screen.lines).zip(1..) {
            let cells = if item.is_group { printed_width(codes) } else { codes.len() };
            causes.extend(Limit::of_line(size, *width).too_wide("this", cells).map(|cause| cause.on_line(number)));
        }
        if !item.is_group {
            let too_many = Limit::Display(size).too_many_rows(item.lines.len(), size.columns());
            causes.extend(too_many.map(|cause| cause.on_line(size.rows() + 1)));
        }
        let mut seen = HashSet::new();
        for field in
            screen.fields.iter().filter(|field| !seen.insert((&field.name, item.is_group.then_some(field.row))))
        {
            causes.push(
                Diagnostic::error("repeated-name", format!("two fields are called `{}`", field.name))
                    .on_line(field.row + 1)
                    .with_help("rename one"),
            );
        }
        causes
    }
}
