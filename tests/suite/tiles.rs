//! Logos to screens.

use std::fs;

use cgrom::{FontMode, Report, Slot, TileOptions, tile};

use crate::support::{font_of, glyphs, repository};

#[test]
fn a_logo_shows_dot_for_dot() {
    let picture = fs::read(repository("examples/logo.png")).unwrap();
    let (screen, pixels) = (
        tile(&picture, &TileOptions::default(), &mut Report::new()).unwrap(),
        image::load_from_memory(&picture).unwrap().into_luma8(),
    );
    for (x, y) in (0..20).flat_map(|x| (0..16).map(move |y| (x, y))) {
        assert_eq!(
            screen.dots(screen.lines()[y / 8][x / 5]).dot(x % 5, y % 8),
            pixels[(8 * x as u32, 8 * y as u32)].0 == [0]
        );
    }
}

#[test]
fn repeats_and_the_roms_own_cells_take_no_further_slot() {
    for (name, slots) in [("repeats.png", 2), ("rom-letters.png", 1), ("cell-gaps.png", 8)] {
        let picture = fs::read(repository("tests/fixtures/pictures/logos").join(name)).unwrap();
        assert_eq!(tile(&picture, &TileOptions::default(), &mut Report::new()).unwrap().slots().len(), slots, "{name}");
    }
}

#[test]
fn lossy_reports_its_wrong_dots_and_more_slots_leave_fewer() {
    let picture = fs::read(repository("examples/logo.png")).unwrap();
    let mut options = TileOptions::default();
    let mut last = u32::MAX;
    for free in 0..8 {
        (options.reserve, options.lossy) = (Slot::all(FontMode::Normal).skip(free).collect(), false);
        assert!(tile(&picture, &options, &mut Report::new()).unwrap_err().to_string().contains("--lossy"));
        options.lossy = true;
        let mut report = Report::new();
        let screen = tile(&picture, &options, &mut report).unwrap();
        let shown = screen.lines().iter().flatten().map(|&code| screen.dots(code));
        let wrong: u32 = shown.zip(glyphs(&font_of(&picture))).map(|(shown, wanted)| shown.distance(&wanted)).sum();
        assert!(report.diagnostics().last().unwrap().message().starts_with(&format!("{wrong} of 320 dots")));
        assert!(wrong < last && screen.slots().len() == free);
        last = wrong;
    }
}
