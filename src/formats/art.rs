//! Dots in the terminal, two rows to a line of half blocks.

use super::WriteOptions;
use super::drawing::channels;
use crate::Glyph;
use crate::model::font::{Entry, Font};
use crate::model::screen::Screen;
use crate::support::diagnostic::{Error, Report, printable};

const TERMINAL_COLUMNS: usize = 100;

fn half_blocks(glyph: Glyph, line: usize) -> String {
    let block = |x: usize| match (glyph.dot(x, 2 * line), glyph.dot(x, 2 * line + 1)) {
        (true, true) => '█',
        (true, false) => '▀',
        (false, true) => '▄',
        (false, false) => ' ',
    };
    (0..Glyph::WIDTH).map(block).collect()
}

/// Terminal columns, which is two for the wide characters of East Asia and for emoji.
fn columns(text: &str) -> usize {
    let width = |c: char| match c {
        '\u{300}'..='\u{36F}' => 0,
        '\u{2E80}'..='\u{A4CF}' | '\u{FF00}'..='\u{FF60}' | '\u{1F300}'.. => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}

/// A band of captioned cells, each `width` columns wide.
fn band(cells: &[(String, Glyph)], width: usize) -> String {
    let padded = |text: &str| format!("{text}{}", " ".repeat(width.saturating_sub(columns(text))));
    let captions: String = cells.iter().map(|(caption, _)| padded(caption)).collect();
    let height = cells.iter().map(|(_, glyph)| glyph.height().div_ceil(2)).max().unwrap_or(0);
    let lines =
        (0..height).map(|line| cells.iter().map(|(_, glyph)| padded(&half_blocks(*glyph, line))).collect::<String>());
    [captions].into_iter().chain(lines).map(|line| line.trim_end().to_owned() + "\n").collect()
}

fn caption(entry: &Entry, index: usize) -> String {
    let code = entry.code.map(|code| format!("{:02X}", code.byte()));
    let labels: Vec<String> =
        code.into_iter().chain([entry.text(), entry.name()].into_iter().flatten().map(printable)).collect();
    if labels.is_empty() { format!("#{index}") } else { labels.join(" ") }
}

pub fn write_font(font: &Font, _: &WriteOptions, _: &mut Report) -> Result<Vec<u8>, Error> {
    if let [entry] = font.entries.as_slice() {
        let row =
            |y: usize| (0..Glyph::WIDTH).map(|x| if entry.glyph.dot(x, y) { "██" } else { "· " }).collect::<String>();
        let rows: String =
            entry.glyph.rows().iter().enumerate().map(|(y, byte)| format!("{}  {byte:02X}\n", row(y))).collect();
        return Ok(format!("{}\n{rows}", caption(entry, 0)).into());
    }
    let cells: Vec<(String, Glyph)> =
        font.entries.iter().enumerate().map(|(index, entry)| (caption(entry, index), entry.glyph)).collect();
    let width = cells
        .iter()
        .map(|(caption, _)| columns(caption) + 1)
        .max()
        .unwrap_or(0)
        .clamp(Glyph::WIDTH + 1, TERMINAL_COLUMNS / 4);
    let bands: Vec<String> = cells.chunks(TERMINAL_COLUMNS / width).map(|cells| band(cells, width)).collect();
    Ok(bands.join("\n").into())
}

pub fn write_screens(screens: &[Screen], options: &WriteOptions, _: &mut Report) -> Result<Vec<u8>, Error> {
    let mut art = String::new();
    for screen in screens {
        art.extend(screen.title().filter(|_| screens.len() > 1).map(|title| printable(&title) + "\n"));
        for page in screen.pages()? {
            art += &display(&page, options)?;
        }
    }
    Ok(art.into())
}

fn display(screen: &Screen, options: &WriteOptions) -> Result<String, Error> {
    let size = screen.display()?;
    let paint = |layer: u8, colour| {
        let [red, green, blue] = channels(colour);
        if options.colour { format!("\x1B[{layer};2;{red};{green};{blue}m") } else { String::new() }
    };
    let [glass, unlit, lit] = options.module.colours;
    let (glass, unlit, ink) = (paint(48, glass), paint(48, unlit), paint(38, lit));
    let width = 6 * size.columns() + 1;
    let (side, reset) = if options.colour { (" ", "\x1B[0m") } else { ("│", "") };
    let framed = |inner: &str| format!("{glass}{ink}{side}{inner}{side}{reset}\n");
    let gap = framed(&" ".repeat(width));
    let edge = |left: char, right: char| {
        if options.colour { gap.clone() } else { format!("{left}{}{right}\n", "─".repeat(width)) }
    };
    let row = |row: usize| -> String {
        let cell =
            |column: usize, line: usize| format!("{unlit}{}{glass} ", half_blocks(screen.cell(column, row), line));
        let line = |line: usize| {
            framed(&format!(" {}", (0..size.columns()).map(|column| cell(column, line)).collect::<String>()))
        };
        (0..screen.mode.rows().div_ceil(2)).map(line).collect()
    };
    Ok(edge('┌', '┐') + &(0..size.rows()).map(row).collect::<Vec<_>>().join(&gap) + &edge('└', '┘'))
}
