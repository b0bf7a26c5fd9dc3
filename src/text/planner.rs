//! Lines of text to a Screen.

use foldhash::{HashMap, HashSet};

use super::ascii::Joint;
use super::choice::{Choice, Use, choose};
use super::mapper::{Mapper, Shown, UnitId, warning};
use super::markup::{Tag, tag};
use super::printf::specifiers;
use super::segment::graphemes;
use super::upper::capitals;
use super::{Missing, TextOptions};
use crate::model::display::check_font_fits;
use crate::model::screen::{Field, Note, NoteKind, Screen, SlotGlyph};
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::support::unicode::composed;
use crate::support::wording::{count, hex_bytes, named};
use crate::{Glyph, Slot};

/// A unit where it stands.
#[derive(Clone, Copy)]
struct Token {
    id: UnitId,
    /// The unit as it was written, which differs from `id` in capitals.
    written: UnitId,
    column: u32,
}

/// What a percent sign starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Percent {
    Text,
    /// A specifier, which keeps its ASCII bytes whatever the ROM or the user's glyphs would make of them.
    Printf,
}

type Lines = Vec<Vec<Token>>;

/// Plans any number of screens for one display, and learns each distinct character once.
pub struct Planner {
    mapper: Mapper,
    slots: Vec<Slot>,
    warned: HashSet<(UnitId, Option<NoteKind>)>,
    /// The first refusal of each unit. Repeating that one makes a run report it once.
    refused: HashMap<UnitId, Diagnostic>,
}

impl Planner {
    pub fn new(options: &TextOptions) -> Result<Self, Error> {
        check_font_fits(options.size, options.font)?;
        if let Some(slot) = options.reserve.iter().find(|slot| usize::from(slot.index()) >= options.font.slots()) {
            let message = format!("slot {slot} cannot be reserved: the 5x10 font has slots 0 to 3");
            return Err(Diagnostic::error("bad-slot", message).into());
        }
        let slots = options.rom.free_slots(options.font, &options.reserve);
        Ok(Self { mapper: Mapper::new(options)?, slots, warned: HashSet::default(), refused: HashMap::default() })
    }

    /// Plans one screen as well as it can be, and gives its errors, also for characters that earlier screens had.
    pub fn plan_afresh(&mut self, texts: &[&str], percent: Percent, report: &mut Report) -> (Screen, Vec<Diagnostic>) {
        self.warned.clear();
        self.refused.clear();
        let lines = self.tokenise(texts, 1, percent, report);
        self.draft(texts, lines, 1, report)
    }

    /// Plans one screen, whose lines stand from `first_line` in their file.
    pub fn plan(&mut self, texts: &[&str], first_line: usize, report: &mut Report) -> Result<Screen, Error> {
        let lines = self.tokenise(texts, first_line, Percent::Text, report);
        let (screen, causes) = self.draft(texts, lines, first_line, report);
        Error::check(causes).map(|()| screen)
    }

    fn draft(
        &mut self,
        texts: &[&str],
        written: Lines,
        first_line: usize,
        report: &mut Report,
    ) -> (Screen, Vec<Diagnostic>) {
        let lines = self.in_capitals(&written).unwrap_or(written);
        let Self { mapper, slots, warned, refused } = self;
        let options = &mapper.options;
        let choice = choose(mapper, &uses(&lines), &options.missing, slots.len());

        let mut screen = Screen::new(&options.rom, options.font, options.size, Vec::new());
        screen.texts = texts.iter().map(|text| composed(text).into_owned()).collect();
        screen.reserved.clone_from(&options.reserve);
        for (&(glyph, id), &slot) in choice.glyphs.iter().zip(&*slots) {
            let text = &*mapper.unit(id).text;
            let name = text.strip_prefix('{').and_then(|tag| tag.strip_suffix('}')).unwrap_or(text);
            screen.slots.push(SlotGlyph { slot, glyph, name: Some(name.to_owned()) });
        }
        screen.slots.sort_by_key(|held| held.slot);
        let slot_code = |glyph: Glyph| {
            screen.slots.iter().find(|held| held.glyph == glyph).map_or(0, |held| held.slot.code(options.font).byte())
        };

        let mut causes = Vec::new();
        let mut blamed = HashSet::default();
        let first_without_slot = choice.glyphs.get(slots.len()).map(|(_, id)| *id);
        for (row, tokens) in lines.iter().enumerate() {
            let (mut codes, mut joint) = (Vec::with_capacity(tokens.len()), Joint::None);
            for token in tokens {
                let (unit, column) = (mapper.unit(token.id), token.column as usize);
                let placed = |diagnostic: Diagnostic| diagnostic.at(first_line + row, column);
                let Some(shown) = unit.direct.as_ref().or_else(|| choice.shown.get(&token.id).copied()) else {
                    if blamed.insert(token.id) {
                        causes
                            .push(refused.entry(token.id).or_insert_with(|| placed(mapper.refusal(token.id))).clone());
                    }
                    // It would take a cell at least, which the size check should count.
                    codes.push(b'?');
                    continue;
                };
                if first_without_slot == Some(token.id) && blamed.insert(token.id) {
                    causes.extend(overflow(mapper, &choice, slots.len()).map(placed));
                }
                let start = codes.len();
                mapper.emit(shown, &mut joint, &mut codes, slot_code);
                if let Some(name) = &unit.field {
                    screen.fields.push(Field { name: name.clone(), row, column: start, width: shown.cells.len() });
                }
                if token.written != token.id {
                    let text = mapper.unit(token.written).text.clone();
                    if warned.insert((token.written, Some(NoteKind::Upper))) {
                        report.push(placed(Diagnostic::warning(
                            "capitals",
                            format!("{} shows as a capital, to fit the slots (upper)", named(&text)),
                        )));
                    }
                    screen.notes.push(Note { line: row + 1, column, text, kind: NoteKind::Upper });
                }
                if let Some(kind) = shown.kind {
                    screen.notes.push(Note { line: row + 1, column, text: unit.text.clone(), kind });
                    if warned.insert((token.id, shown.kind)) {
                        warning(unit, shown).into_iter().for_each(|warning| report.push(placed(warning)));
                    }
                }
                if options.explain && choice.overflow.is_none() {
                    report.push(placed(explanation(&unit.text, shown, &codes[start..])));
                }
            }
            screen.lines.push(codes);
        }
        causes.extend(screen.check_size(first_line).err().into_iter().flat_map(Error::into_causes));
        (screen, causes)
    }

    fn tokenise(&mut self, texts: &[&str], first_line: usize, percent: Percent, report: &mut Report) -> Lines {
        // A picture of several rows shows its next row on each line that goes on naming it.
        let mut rows_above: HashMap<&str, usize> = HashMap::default();
        let mut lines = Vec::with_capacity(texts.len());
        for (&(mut rest), number) in texts.iter().zip(first_line..) {
            let (mut tokens, mut column, mut rows_here) = (Vec::new(), 1u32, HashMap::default());
            let line_length = rest.len();
            let kept = if percent == Percent::Printf { specifiers(rest.as_bytes()) } else { Vec::new() };
            let is_kept = |at: usize| {
                kept.get(kept.partition_point(|found| found.span.end <= at))
                    .is_some_and(|found| found.span.contains(&at))
            };
            while !rest.is_empty() {
                let (id, length, width) = match self.mapper.options.markup.then(|| tag(rest)).flatten() {
                    Some((tag, length)) => {
                        let mut row = 0;
                        if let Tag::Named(name) = tag {
                            let height = self.mapper.picture(name).map_or(1, Vec::len).max(1);
                            row = rows_above.get(name).map_or(0, |above| (above + 1) % height);
                            rows_here.insert(name, row);
                        }
                        (self.mapper.tag_id(tag, &rest[..length], row), length, graphemes(&rest[..length]).count())
                    }
                    None if is_kept(line_length - rest.len()) => {
                        (self.mapper.tag_id(Tag::Code(rest.as_bytes()[0]), &rest[..1], 0), 1, 1)
                    }
                    None => {
                        let unit = self.mapper.segmenter.first(rest);
                        (self.mapper.text_id(unit), unit.len(), 1)
                    }
                };
                tokens.push(Token { id, written: id, column });
                (rest, column) = (&rest[length..], column.saturating_add(width as u32));
            }
            rows_above.retain(|name, _| !rows_here.contains_key(name));
            self.warn_of_cut_pictures(&rows_above, number.saturating_sub(1), report);
            rows_above = rows_here;
            lines.push(tokens);
        }
        self.warn_of_cut_pictures(&rows_above, (first_line + texts.len()).saturating_sub(1), report);
        lines
    }

    fn warn_of_cut_pictures(&self, last_rows: &HashMap<&str, usize>, line: usize, report: &mut Report) {
        let mut ended: Vec<_> = last_rows.iter().collect();
        ended.sort_unstable();
        for (name, row) in ended {
            if let Some(picture) = self.mapper.picture(name).filter(|picture| row + 1 < picture.len()) {
                let message = format!("{{{name}}} is {} rows high, and ends here after row {}", picture.len(), row + 1);
                let help =
                    format!("write {{{name}}} on each line that it covers, or {{{name}.1}} for its first row alone");
                report.push(Diagnostic::warning("icon-cut", message).on_line(line).with_help(help));
            }
        }
    }

    /// The lines in capitals, if `upper` is allowed, the steps before it fall short, and capitals do better.
    fn in_capitals(&mut self, lines: &Lines) -> Option<Lines> {
        let steps = &self.mapper.options.missing;
        let mut earlier = steps[..steps.iter().position(|step| *step == Missing::Upper)?].to_vec();
        earlier.extend(steps.iter().filter(|step| **step == Missing::Cgram));
        let shortfall = |mapper: &Mapper, lines: &Lines| {
            let choice = choose(mapper, &uses(lines), &earlier, self.slots.len());
            (choice.overflow.is_some(), choice.unmappable.len())
        };
        let (overflows, unmappable) = shortfall(&self.mapper, lines);
        if !overflows && unmappable == 0 {
            return None;
        }
        let is_turkish =
            lines.iter().flatten().any(|token| matches!(&*self.mapper.unit(token.id).text, "ı" | "İ" | "ğ"));
        let mut upper = Lines::new();
        for tokens in lines {
            let texts: Vec<&str> = tokens.iter().map(|token| &*self.mapper.unit(token.id).text).collect();
            let mut line = Vec::with_capacity(tokens.len());
            for (token, capital) in tokens.iter().zip(capitals(&texts, is_turkish)) {
                match capital {
                    Some(text) => {
                        line.extend(graphemes(&text).map(|part| Token { id: self.mapper.text_id(part), ..*token }))
                    }
                    None => line.push(*token),
                }
            }
            upper.push(line);
        }
        let (still_overflows, still_unmappable) = shortfall(&self.mapper, &upper);
        let is_better = if overflows { still_unmappable <= unmappable } else { still_unmappable < unmappable };
        (is_better && !still_overflows).then_some(upper)
    }
}

fn uses(lines: &Lines) -> Vec<Use> {
    let (mut uses, mut places) = (Vec::new(), HashMap::default());
    for token in lines.iter().flatten() {
        let place = *places.entry(token.id).or_insert(uses.len());
        if place == uses.len() {
            uses.push(Use { id: token.id, times: 0 });
        }
        uses[place].times += 1;
    }
    uses
}

fn overflow(mapper: &Mapper, choice: &Choice, free: usize) -> Option<Diagnostic> {
    let (wanting, needed) = choice.overflow.as_ref()?;
    let options = &mapper.options;
    let mut texts: Vec<&str> = wanting.iter().map(|&id| &*mapper.unit(id).text).collect();
    texts.dedup();
    let all = options.font.slots();
    let supply = if free == all { format!("there are {all}") } else { format!("{free} of the {all} are not reserved") };
    let steps = [
        (Missing::Upper, "upper (capitals)"),
        (Missing::Ascii, "ascii (plain letters)"),
        (Missing::Replace, "replace (?)"),
    ];
    let others: Vec<&str> =
        steps.iter().filter(|(step, _)| !options.missing.contains(step)).map(|(_, name)| *name).collect();
    let message = format!("this needs {} and {supply}: {}", count(*needed, "slot"), texts.join(" "));
    Some(Diagnostic::error("too-many-slots", message).with_advice(|setting| {
        let allow = if others.is_empty() {
            String::new()
        } else {
            format!(", or add to {}: {}", setting("missing"), others.join(", "))
        };
        format!("reword it, split it, use another ROM{allow}")
    }))
}

fn explanation(text: &str, shown: &Shown, codes: &[u8]) -> Diagnostic {
    let subject = if text.len() > 1 && text.starts_with('{') { text.to_owned() } else { named(text) };
    let result = if codes.is_empty() { "takes no cell".to_owned() } else { format!("is {}", hex_bytes(codes)) };
    Diagnostic::note("explanation", format!("{subject} {result} ({})", shown.kind.map_or("rom", NoteKind::name)))
}
