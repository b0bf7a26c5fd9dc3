//! `cgrom convert`.

use std::path::PathBuf;

use clap::Args;

use super::flags::{FontInputFlags, LAYOUTS, OutputFlags, value};
use super::run::{Failure, Run};
use crate::{Error, Font, Format, Input, Layout, WriteOptions, write_font};

const MAX_PREVIEWED: usize = 64;

/// Convert glyphs from any format to any other
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom convert heart.png --to c
  cgrom convert rom:a00 -o font.h
  cgrom convert rom:a00 --chart -o chart.png
  cgrom convert pack:icons --select bell,lock --to arduino")]
pub struct Convert {
    /// A picture, font or source file, - for standard input, rom:ID or pack:NAME
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputFlags,
    /// The order of the output's bytes, or of the input's where the output has none. Graphic displays take columns, whose top dot is bit 0, or bit 7 in columns-msb
    #[arg(long, default_value = "rows", value_parser = value::<Layout>(&LAYOUTS))]
    layout: Layout,
    /// Label a sheet with codes, like a datasheet's chart
    #[arg(long)]
    chart: bool,
    #[command(flatten)]
    input: FontInputFlags,
}

impl Convert {
    pub fn run(self, run: &mut Run) -> Result<(), Failure> {
        let format = self.output.format()?;
        let (from_layout, layout) =
            if format.stores_dots() { (self.layout, Layout::Rows) } else { (Layout::Rows, self.layout) };
        let fonts = self.inputs.iter().map(Input::new).map(|input| {
            let (font, is_picture) = self.input.read(&input, from_layout, run)?;
            if is_picture && format != Format::Art {
                let first: Font = font.entries().iter().take(MAX_PREVIEWED).cloned().collect();
                run.preview(|report| write_font(&first, Format::Art, &WriteOptions::default(), report));
            }
            match input.stem() {
                Some(stem) if self.inputs.len() > 1 => Ok(font.named_after(&stem)),
                _ => Ok(font),
            }
        });
        let font = self.input.selected(Font::joined(Error::gather(fonts)?)?)?;
        let named_after = self.inputs.first().filter(|_| self.inputs.len() == 1);
        let mut options = self.output.options(named_after.map(PathBuf::as_path));
        options.font = self.input.font.font;
        options.layout = layout;
        options.chart = self.chart;
        let bytes = write_font(&font, format, &options, &mut run.report)?;
        run.deliver(self.output.path(), bytes)
    }
}
