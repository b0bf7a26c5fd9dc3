//! `cgrom preview`.

use std::path::PathBuf;

use clap::Args;

use super::build::load_project;
use super::flags::{Content, OutputFlags};
use super::run::{Failure, Run};
use super::slips::no_effect;
use crate::{Format, PreviewOptions, Project, write_screens};

/// Show a project's screen with some values, as the firmware will
#[derive(Args)]
#[command(mut_arg("to", |to| to.help("The output's format [default: by the extension of -o, or else art]")))]
#[command(after_help = "Examples:
  cgrom preview thermostat --screen home --locale ru --set temp=-0.7 --set mode=cooling
  cgrom preview thermostat --screen radio --set 'title=Má vlast: Vyšehrad' --ticks 9 -o radio.gif")]
pub struct Preview {
    /// The project file, or its folder
    #[arg(default_value = Project::FILE_NAME)]
    file: PathBuf,
    /// The screen to show [default: the first]
    #[arg(long, value_name = "NAME")]
    screen: Option<String>,
    /// Its language [default: the source's]
    #[arg(long)]
    locale: Option<String>,
    /// A value: a number as it is shown, a choice's name or index, text, or a graph's samples as 1,5,3
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
    /// Move scrolling and animation this many steps. A GIF plays them
    #[arg(long, default_value_t = 0, value_name = "COUNT")]
    ticks: usize,
    /// The milliseconds of a tick in a GIF [default: 300]
    #[arg(long, value_name = "TIME")]
    tick_ms: Option<u32>,
    #[command(flatten)]
    output: OutputFlags,
}

fn setting(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or("write a name, = and a value, as in temp=21.5")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

impl Preview {
    pub fn run(mut self, run: &mut Run) -> Result<(), Failure> {
        if self.output.path().is_none() {
            self.output.to = self.output.to.or(Some(Format::Art));
        }
        let format = self.output.format()?;
        let project = load_project(self.file, run)?;
        let mut state = PreviewOptions::default();
        (state.screen, state.locale, state.settings, state.ticks) = (self.screen, self.locale, self.set, self.ticks);
        let frames = project.preview(&state, &mut run.report)?;
        let mut options = self.output.options(None);
        options.module = self.output.module.module.unwrap_or(project.module());
        options.frame_millis = self.tick_ms;
        self.output.warn_of_unused(Content::Screens, run)?;
        if self.tick_ms.is_some() && format != Format::Gif {
            run.report.push(no_effect("tick-ms", &format!("on this {format} output")));
        }
        let shown = if format == Format::Gif { &frames[..] } else { &frames[frames.len().saturating_sub(1)..] };
        let bytes = write_screens(shown, format, &options, &mut run.report)?;
        run.deliver(self.output.path(), bytes)
    }
}
