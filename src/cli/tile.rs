//! `cgrom tile`.

use std::path::PathBuf;

use clap::Args;

use super::flags::{OutputFlags, ReserveFlag, RomFlag, SizeFlag, value};
use super::input_flags::PictureFlags;
use super::run::{Failure, Run};
use super::slips::no_effect;
use crate::{Fit, Format, Input, Resolver, TileOptions, tile, tile_frames, write_screens};

/// Cut a logo into cells, and fit them into the slots
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom tile logo.png --to arduino
  cgrom tile logo.png --fit 2x1 --to art
  cgrom tile logo.png --reserve 4-7 --lossy -o preview.png")]
pub struct Tile {
    /// A PNG, GIF, JPEG, BMP, WebP, ICO, PBM or XBM file, or - for standard input
    #[arg(value_name = "PICTURE")]
    input: PathBuf,
    #[command(flatten)]
    output: OutputFlags,
    /// Shrink any picture into this many cells
    #[arg(long, value_name = "3x2", value_parser = value::<Fit>(&[]))]
    fit: Option<Fit>,
    /// Make a screen of each frame of an animation, and code that plays them
    #[arg(long)]
    frames: bool,
    /// If the slots run out, settle for the fewest wrong dots
    #[arg(long)]
    lossy: bool,
    #[command(flatten)]
    rom: RomFlag,
    #[command(flatten)]
    size: SizeFlag,
    #[command(flatten)]
    reserve: ReserveFlag,
    #[command(flatten)]
    picture: PictureFlags,
}

impl Tile {
    pub fn run(self, run: &mut Run) -> Result<(), Failure> {
        let mut options = TileOptions::default();
        options.rom = self.rom.table(run)?;
        options.size = self.size.size;
        options.reserve = self.reserve.slots(run);
        options.lossy = self.lossy;
        options.picture = self.picture.options();
        options.picture.fit = self.fit;
        if self.fit.is_some() {
            self.picture.warn_of_grid_flags(run);
        }
        run.report.extend(
            self.picture
                .given()
                .filter(|flag| *flag == "order")
                .map(|flag| no_effect(flag, "on a logo, whose cells stay where they are")),
        );
        let bytes = run.files.read(&self.input)?;
        let screens = run.report.in_file(&Input::new(&self.input).name(), |report| {
            if self.frames { tile_frames(&bytes, &options, report) } else { Ok(vec![tile(&bytes, &options, report)?]) }
        })?;
        if self.output.format()? != Format::Art {
            run.preview(|report| write_screens(&screens[..1], Format::Art, &Default::default(), report));
        }
        self.output.deliver(&screens, Some(&self.input), run)
    }
}
