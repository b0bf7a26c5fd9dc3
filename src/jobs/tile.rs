//! A picture to a Screen.

use std::collections::HashSet;

use crate::model::display::check_font_fits;
use crate::model::rom_table::RomTable;
use crate::model::screen::{Screen, SlotGlyph};
use crate::model::wired::ROWS_OF_HALF;
use crate::picture::{PictureOptions, decode, read_logo};
use crate::support::diagnostic::{Diagnostic, Error, Report};
use crate::support::wording::count;
use crate::{FontMode, Glyph, Size, Slot};

/// The cells of a 40x4, the largest display made. The search is cubic in them.
const MAX_LOSSY_CELLS: usize = 160;

/// How to read a logo, and the display to put it on.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TileOptions {
    /// The display's ROM, whose glyphs take no slot.
    pub rom: RomTable,
    /// The display that the picture must fit, if any.
    pub size: Option<Size>,
    /// Slots that the firmware keeps for itself.
    pub reserve: Vec<Slot>,
    /// Whether to settle for the fewest wrong dots when the slots run out.
    pub lossy: bool,
    /// What is known of the picture's grid.
    pub picture: PictureOptions,
}

/// Cuts a picture into cells, and gives a slot to each distinct one that the ROM lacks.
///
/// ```
/// let picture = std::fs::read("examples/logo.png")?;
/// let screen = cgrom::tile(&picture, &Default::default(), &mut cgrom::Report::new())?;
/// assert!(screen.slots().len() <= 8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn tile(picture: &[u8], options: &TileOptions, report: &mut Report) -> Result<Screen, Error> {
    let grid = read_logo(&decode(picture)?, &options.picture, report)?;
    let mode = if grid.glyphs.iter().any(|glyph| glyph.height() > 8) { FontMode::Tall } else { FontMode::Normal };
    let cells: Vec<Glyph> = grid.glyphs.iter().map(|glyph| glyph.shown_in(mode)).collect();
    check_font_fits(options.size, mode)?;
    let screen = if options.size == Some(Size::DOUBLE_40X4) {
        let (upper, lower) = cells.split_at(cells.len().min(ROWS_OF_HALF * grid.across));
        let upper = with_one_controller(upper, grid.across, mode, options, report)?;
        upper.above(with_one_controller(lower, grid.across, mode, options, report)?)
    } else {
        with_one_controller(&cells, grid.across, mode, options, report)?
    };
    screen.check_size(1).map_err(|_| {
        let message = format!(
            "the picture is {}x{} cells, which the {} display cannot hold",
            screen.width(),
            screen.lines.len(),
            options.size.unwrap_or_default()
        );
        Diagnostic::error("picture-too-large", message).with_help("scale or crop it")
    })?;
    Ok(screen)
}

fn with_one_controller(
    cells: &[Glyph],
    across: usize,
    mode: FontMode,
    options: &TileOptions,
    report: &mut Report,
) -> Result<Screen, Error> {
    let (rom, slots) = (&options.rom, options.rom.free_slots(mode, &options.reserve));
    let mut seen = HashSet::new();
    let mut drawn: Vec<Glyph> =
        cells.iter().copied().filter(|&cell| rom.code_with_dots(cell, mode).is_none() && seen.insert(cell)).collect();
    let in_rom = || (0..=u8::MAX).filter_map(|code| Some(rom.glyph(code)?.shown_in(mode)));
    let needed = drawn.len();
    if needed > slots.len() {
        let message = format!("the picture needs {}, and there are {}", count(needed, "slot"), slots.len());
        if !options.lossy {
            return Err(Diagnostic::error("too-many-slots", message)
                .with_help("make cells repeat or leave them blank, or add --lossy for the nearest picture that fits")
                .into());
        }
        if cells.len() > MAX_LOSSY_CELLS {
            let help = format!(
                "--lossy takes at most {MAX_LOSSY_CELLS} cells, and this has {}: scale or crop it",
                cells.len()
            );
            return Err(Diagnostic::error("picture-too-large", message).with_help(help).into());
        }
        drawn = best_glyphs(cells, &in_rom().collect::<Vec<_>>(), &drawn, slots.len());
    }

    let mut screen = Screen::new(rom, mode, options.size, Vec::new());
    screen.reserved.clone_from(&options.reserve);
    let mut wrong = 0;
    let mut code_for = |&cell: &Glyph| {
        let is_exact = needed <= slots.len();
        let shown = if is_exact {
            cell
        } else {
            in_rom().chain(drawn.iter().copied()).min_by_key(|&glyph| glyph.distance(&cell)).unwrap_or(cell)
        };
        wrong += shown.distance(&cell);
        rom.code_with_dots(shown, mode).unwrap_or_else(|| {
            let place = screen.slots.iter().position(|held| held.glyph == shown).unwrap_or(screen.slots.len());
            if place == screen.slots.len() {
                screen.slots.extend(slots.get(place).map(|&slot| SlotGlyph { slot, glyph: shown, name: None }));
            }
            slots.get(place).map_or(rom.space(), |slot| slot.code(mode).byte())
        })
    };
    let lines = cells.chunks(across.max(1)).map(|row| row.iter().map(&mut code_for).collect()).collect();
    screen.lines = lines;
    screen.slots.sort_by_key(|held| held.slot);
    if wrong > 0 {
        let all: usize = cells.iter().map(|cell| Glyph::WIDTH * cell.height()).sum();
        report.push(Diagnostic::warning(
            "lossy-picture",
            format!("{wrong} of {all} dots are wrong: the picture needs {needed} slots, and has {}", slots.len()),
        ));
    }
    Ok(screen)
}

/// The bitmaps that, beside the ROM's, leave the fewest wrong dots that a local search finds.
fn best_glyphs(cells: &[Glyph], in_rom: &[Glyph], candidates: &[Glyph], slots: usize) -> Vec<Glyph> {
    let nearest =
        |cell: Glyph, glyphs: &[Glyph]| glyphs.iter().map(|&glyph| glyph.distance(&cell)).min().unwrap_or(u32::MAX);
    let by_rom: Vec<u32> = cells.iter().map(|&cell| nearest(cell, in_rom)).collect();
    let cost = |errors: &[u32], glyph: Glyph| -> u64 {
        cells.iter().zip(errors).map(|(&cell, &error)| u64::from(error.min(glyph.distance(&cell)))).sum()
    };
    // The best bitmap for the cells that a glyph serves is their majority, which need not be any of them.
    let polished = |errors: &[u32], mut glyph: Glyph| loop {
        let served: Vec<Glyph> = cells
            .iter()
            .zip(errors)
            .filter(|&(&cell, &error)| glyph.distance(&cell) < error)
            .map(|(&cell, _)| cell)
            .collect();
        let is_lit = |x: usize, y: usize| {
            2 * served.iter().filter(|cell| cell.dot(x, y)).count() + usize::from(glyph.dot(x, y)) > served.len()
        };
        let rows: Vec<u8> = (0..glyph.height())
            .map(|y| (0..Glyph::WIDTH).fold(0, |row, x| row << 1 | u8::from(is_lit(x, y))))
            .collect();
        if cost(errors, Glyph::masked(&rows)) >= cost(errors, glyph) {
            break glyph;
        }
        glyph = Glyph::masked(&rows);
    };

    // Each slot in turn takes the best bitmap given the others, until a whole round changes nothing.
    let mut chosen: Vec<Glyph> = Vec::new();
    let mut unchanged = 0;
    while unchanged < slots {
        let old = (chosen.len() == slots).then(|| chosen.remove(0));
        let errors: Vec<u32> =
            cells.iter().zip(&by_rom).map(|(&cell, &error)| error.min(nearest(cell, &chosen))).collect();
        let options = old.into_iter().chain(old.iter().chain(candidates).map(|&glyph| polished(&errors, glyph)));
        let Some(best) = options.min_by_key(|&glyph| cost(&errors, glyph)) else { break };
        unchanged = if Some(best) == old { unchanged + 1 } else { 0 };
        chosen.push(best);
    }
    chosen
}
