//! Every screen and group in every language.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::config::{Config, Item, Line};
use crate::host::diagnostic::{Diagnostic, Error, Report};
use crate::host::screen::Screen;
use crate::host::text::printf::printed_width;
use crate::host::text::{Planner, TextOptions, composed, has_words, split_lines};
use crate::host::translations::{Catalogue, Message, placeholder_fault, same_locale};
use crate::host::wording::count;
use crate::{Glyph, Slot};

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

/// A language's messages, by context and composed source text, each with its file.
struct Translations<'a> {
    locale: &'a str,
    file: &'a str,
    by_context: HashMap<&'a str, (&'a str, &'a Message)>,
    by_source: HashMap<(Option<&'a str>, String), (&'a str, &'a Message)>,
}

impl<'a> Translations<'a> {
    fn new(locale: &'a str, file: &'a str) -> Self {
        Self { locale, file, by_context: HashMap::new(), by_source: HashMap::new() }
    }

    fn add(&mut self, file: &'a str, message: &'a Message) -> Option<Diagnostic> {
        if let Some(context) = &message.context {
            self.by_context.entry(context).or_insert((file, message));
        }
        let key = (message.context.as_deref(), composed(&message.source).into_owned());
        let (first_file, first) = *self.by_source.entry(key).or_insert((file, message));
        // Of several plural forms, the first serves.
        (first.text != message.text && !message.is_plural && !message.source.is_empty()).then(|| {
            let place = format!("this text has another translation at {first_file}:{}", first.line);
            Diagnostic::error(place)
                .on_line(message.line)
                .in_file(file)
                .with_help("keep one, or key each by its name, such as menu.back")
        })
    }

    /// A line's name wins over its source text, and that within its screen or group wins over that anywhere.
    fn find(&self, item: &Item, name: &str, source: &str) -> Option<(&'a str, &'a Message)> {
        let by_source =
            |context: Option<&str>, text: &str| self.by_source.get(&(context, composed(text).into_owned())).copied();
        let by_name = self.by_context.get(name).copied().or_else(|| by_source(None, name));
        by_name.or_else(|| by_source(Some(&item.name), source)).or_else(|| by_source(None, source))
    }
}

/// Plans the project in its own language, and then in each other one.
pub fn plan(
    config: &Config,
    file: &str,
    options: &TextOptions,
    catalogues: &[(String, Catalogue)],
    report: &mut Report,
) -> Result<Vec<Language>, Error> {
    let mut causes = Vec::new();
    let mut languages = vec![Translations::new(&config.locale, file)];
    for (file, catalogue) in catalogues {
        let index =
            languages.iter().position(|known| same_locale(known.locale, &catalogue.locale)).unwrap_or(languages.len());
        if index == languages.len() {
            languages.push(Translations::new(&catalogue.locale, file));
        }
        causes.extend(catalogue.messages.iter().filter_map(|message| languages[index].add(file, message)));
    }
    let mut planning = Planning { config, file, planner: Planner::new(options)?, causes, report };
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
        let (mut texts, mut origins) = (Vec::new(), Vec::new());
        for (line, number) in item.lines.iter().zip(1..) {
            let (name, source) = (format!("{}.{}", item.name, line.name), &line.source);
            let translated = translations.find(item, &name, &source.text);
            let (text, file, place) = translated
                .map_or((&source.text, self.file, source.line), |(file, message)| (&message.text, file, message.line));
            if translated.is_some() {
                placeholder_fault(&source.text, text, true)
                    .into_iter()
                    .for_each(|fault| found.push(fault.on_line(number)));
            } else if !is_source_language && has_words(text) {
                found.push(
                    Diagnostic::warning(format!(
                        "{} has no translation, so the source text is shown",
                        translations.file
                    ))
                    .on_line(number),
                );
            }
            let parts = split_lines(text);
            if parts.len() > 1 {
                found.push(
                    Diagnostic::error("this is one row of the display, and has a line break")
                        .on_line(number)
                        .with_help("translate each line by itself"),
                );
            }
            texts.extend(parts.first());
            origins.push((file, place, name));
        }
        let (mut screen, causes) = self.planner.plan_afresh(&texts, &mut found);
        causes.into_iter().chain(self.misfits(item, &screen)).for_each(|cause| found.push(cause));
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

    fn misfits(&self, item: &Item, screen: &Screen) -> Vec<Diagnostic> {
        let size = self.config.size;
        let mut causes = Vec::new();
        for ((Line { width, .. }, codes), number) in item.lines.iter().zip(&screen.lines).zip(1..) {
            // The firmware may pass a string to printf, but a screen is drawn as it is.
            let cells = if item.is_group { printed_width(codes) } else { codes.len() };
            let (most, limit) = match width.filter(|width| *width <= size.columns()) {
                Some(width) => (width, format!("its width is {width}")),
                None => (size.columns(), format!("the {size} display has {} in a row", size.columns())),
            };
            if cells > most {
                let help = format!("shorten it by {}", count(cells - most, "cell"));
                causes.push(
                    Diagnostic::error(format!("this takes {cells} cells, and {limit}")).on_line(number).with_help(help),
                );
            }
        }
        if !item.is_group && item.lines.len() > size.rows() {
            let message =
                format!("the screen has {} lines, and the {size} display has {}", item.lines.len(), size.rows());
            causes.push(Diagnostic::error(message).on_line(size.rows() + 1).with_help("split it"));
        }
        let mut seen = HashSet::new();
        for field in
            screen.fields.iter().filter(|field| !seen.insert((&field.name, item.is_group.then_some(field.row))))
        {
            causes.push(
                Diagnostic::error(format!("two fields are called `{}`", field.name))
                    .on_line(field.row + 1)
                    .with_help("rename one"),
            );
        }
        causes
    }
}

/// Gives each glyph one slot throughout a language where it can, so that a change of screen reloads little.
///
/// The glyphs of the most screens choose first, each the slot that is free on most of its screens.
fn keep_slots(items: &mut [Planned], free: &[Slot], is_slot_0_equal: bool) {
    let (mut screens_of, mut order): (HashMap<Glyph, Vec<usize>>, Vec<Glyph>) = Default::default();
    for (index, item) in items.iter().enumerate() {
        for held in &item.screen.slots {
            let screens = screens_of.entry(held.glyph).or_default();
            order.extend(screens.is_empty().then_some(held.glyph));
            screens.push(index);
        }
    }
    order.sort_by_key(|glyph| Reverse(screens_of[glyph].len()));
    let mut held: Vec<[Option<Glyph>; 8]> = vec![[None; 8]; items.len()];
    let mut uses = [0usize; 8];
    let slots: Vec<usize> = free.iter().map(|slot| slot.index().into()).collect();
    for glyph in order {
        let mut waiting = screens_of[&glyph].clone();
        while !waiting.is_empty() {
            let room = |slot: usize| waiting.iter().filter(|&&screen| held[screen][slot].is_none()).count();
            let rank =
                |&slot: &usize| (room(slot) == 0, slot == 0 && !is_slot_0_equal, Reverse(room(slot)), uses[slot]);
            let Some(slot) = slots.iter().copied().min_by_key(rank).filter(|&slot| room(slot) > 0) else { break };
            uses[slot] += room(slot);
            waiting.retain(|&screen| *held[screen][slot].get_or_insert(glyph) != glyph);
        }
    }
    for (item, held) in items.iter_mut().zip(held) {
        let slot_of = |glyph: Glyph| Slot::new(held.iter().position(|kept| *kept == Some(glyph))? as u8);
        item.screen.move_slots(|old| slot_of(old.glyph).unwrap_or(old.slot));
    }
}
