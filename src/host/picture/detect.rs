//! Looks at a picture in several ways, and settles on one reading or on a refusal.

use super::canvas::Canvas;
use super::ink::Inking;
use super::options::{Ink, PictureOptions};
use super::profile::{Profile, View};
use super::ramps::Ramps;
use super::reading::Reading;
use super::search::{Finding, Outcome, Search};
use super::survey::Survey;
use super::{MAX_GLYPHS, Purpose, dictated, messages};
use crate::host::diagnostic::{Diagnostic, Error};

/// With a smaller lead over its rival than this, the best grid would be a guess.
const LEAST_LEAD: f64 = 1.0;
/// The least rise of an edge in each view, as a share of the contrast: from unlit dots to ink alone.
const RISES: [f32; 3] = [0.05, 0.2, 0.5];

pub(super) fn detect(canvas: &Canvas<'_>, options: &PictureOptions, purpose: Purpose) -> Result<Reading, Error> {
    let survey = Survey::of(canvas);
    let outcome =
        if dictated::is_complete(options) { Outcome::Nothing } else { look(canvas, &survey, options, purpose) };
    let refusal = match settle(outcome, canvas, options, purpose) {
        Ok(reading) => return Ok(reading),
        Err(refusal) => refusal,
    };
    // The flags may pick out ink on a background that has no order of its own.
    if let Some(inking) = Inking::given(options).filter(|_| !dictated::is_complete(options)) {
        let frames = canvas.stencil(|colour| inking.is_ink(colour));
        let stencil = Canvas::new(&frames, None)?;
        let options = PictureOptions { ink: Some(Ink::Dark), threshold: None, ..options.clone() };
        if let Ok(reading) = settle(look(&stencil, &Survey::of(&stencil), &options, purpose), canvas, &options, purpose)
        {
            return Ok(Reading { ink: inking.name(), ..reading });
        }
    }
    let layouts = options.scale.map(f64::from).and_then(|scale| match purpose {
        Purpose::Sheet => dictated::sheet(canvas, scale, options),
        Purpose::Logo => dictated::logo(canvas, [scale; 2], options),
    });
    let Some(layouts @ [x, y]) = layouts else { return Err(refusal.into()) };
    let cells = (x.cells * y.cells).saturating_mul(canvas.frames());
    if cells > MAX_GLYPHS {
        return Err(messages::too_many(canvas, cells).into());
    }
    dictated::read(canvas, layouts, survey.colours.is_some(), options).ok_or_else(|| messages::unclear(canvas).into())
}

/// Searches each view, from the one that believes most edges. A later view wins only with clearly larger dots.
fn look(canvas: &Canvas<'_>, survey: &Survey, options: &PictureOptions, purpose: Purpose) -> Outcome {
    let search = |spreads: &[Vec<u8>; 2], view: View<'_>| {
        Search { canvas, profiles: &Profile::both(survey, spreads, view), options, purpose }.run()
    };
    let mut outcome = Outcome::Nothing;
    if let Some(colours) = survey.colours {
        outcome = search(&survey.inner_spreads(canvas, 0), View::Exact);
        let is_plain = |best: &Reading| best.dot_area() > 4.0 || colours <= 4 && !best.is_blocky();
        if matches!(&outcome, Outcome::Found(found) if is_plain(&found.best)) {
            return outcome;
        }
    }
    let mut is_exact = matches!(outcome, Outcome::Found(_));
    let (spreads, ramps) = (survey.inner_spreads(canvas, (survey.contrast / 4).max(8)), Ramps::of(canvas));
    for view in RISES.map(|rise| View::Ramps(&ramps, rise)).into_iter().chain([View::Outline]) {
        outcome = match (outcome, search(&spreads, view)) {
            (Outcome::Found(old), Outcome::Found(mut new)) if new.best.dot_area() > 2.0 * old.best.dot_area() => {
                if std::mem::take(&mut is_exact) {
                    new.best.warnings.push(messages::specks());
                }
                Outcome::Found(new)
            }
            (old @ Outcome::Found(_), _) | (old, Outcome::Nothing) => old,
            (_, new) => new,
        };
    }
    outcome
}

/// Accepts the best reading, with a warning for each doubt, or says why not.
fn settle(
    outcome: Outcome,
    canvas: &Canvas<'_>,
    options: &PictureOptions,
    purpose: Purpose,
) -> Result<Reading, Diagnostic> {
    let Finding { mut best, rival, is_snug } = match outcome {
        Outcome::Nothing => return Err(messages::no_grid(canvas, options)),
        Outcome::TooMany(cells) => return Err(messages::too_many(canvas, cells)),
        Outcome::Found(finding) => *finding,
    };
    let cells = best.x.cells * best.y.cells;
    let shows_cells = best.x.has_gaps() && best.y.has_gaps();
    if purpose == Purpose::Sheet && options.scale.is_none() && !shows_cells && best.y.cells > 1 && best.is_blocky() {
        if cells > 8 {
            return Err(messages::no_grid(canvas, options));
        }
        best.warnings.push(messages::blocky());
    }
    if let Some(rival) = rival {
        // Ink that is five dots wide is a glyph wherever it lies, and only its height in the cell is in doubt.
        let only_shifts = is_snug && rival.x.cells * rival.y.cells == 1;
        if rival.cost - best.cost < LEAST_LEAD && !only_shifts {
            return Err(messages::ambiguous(canvas, &best, &rival));
        }
        best.warnings.push(messages::rival(&best, &rival));
    }
    Ok(best)
}
