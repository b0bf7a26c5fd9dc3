//! `cgrom encode`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::flags::{Content, OutputFlags, TextFlags, value};
use super::run::{Failure, Run, print};
use super::slips::no_effect;
use crate::{
    Align, Diagnostic, FontMode, Format, Input, Report, Resolver, StreamOptions, TextOptions, decode_text, encode,
    encode_each_line, encode_stream, has_markup,
};

/// Turn text into LCD codes, and the glyphs that they need
#[derive(Args)]
#[command(after_help = "Examples:
  cgrom encode \"デンゲン 25°C\" --to c
  cgrom encode \"Příliš horké ♥\" --to arduino
  cgrom encode \"{bell} Alarm\" --markup -o alarm.png
  cgrom encode \"Open the window now\" --size 16x2 --wrap --align center --to art
  cgrom encode --file menu.txt --each-line --size 16x2 --missing cgram,ascii")]
pub struct Encode {
    /// The text. Put -- before one that starts with a dash
    #[arg(required_unless_present = "file", conflicts_with = "file")]
    text: Option<String>,
    /// Read the text from a file, or from standard input for -
    #[arg(long)]
    file: Option<PathBuf>,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    flags: TextFlags,
    /// Where each line stands in its row [default: the side that it is read from]
    #[arg(long, requires = "size", value_parser = value::<Align>(&["left", "center", "right"]))]
    align: Option<Align>,
    /// Make each line a screen with slots of its own
    #[arg(long)]
    each_line: bool,
    /// Say what is done with every character
    #[arg(long)]
    explain: bool,
}

impl Encode {
    pub fn run(self, run: &mut Run) -> Result<(), Failure> {
        let format = self.output.format()?;
        let mut options = self.flags.options(run)?;
        options.explain = self.explain;
        options.align = self.align;
        let plan = |text: &str, report: &mut Report| match self.each_line {
            true => encode_each_line(text, &options, report),
            false => encode(text, &options, report).map(|screen| vec![screen]),
        };
        let is_read = self.file.is_some() || !options.glyphs.is_empty();
        run.report.extend(
            self.flags
                .encoding
                .encoding
                .filter(|_| !is_read)
                .map(|_| no_effect("encoding", "on text that is an argument")),
        );
        self.output.warn_of_unused(Content::Screens, run)?;
        let mut stream = StreamOptions::default();
        stream.text = options.clone();
        stream.encoding = self.flags.encoding.encoding;
        stream.each_line = self.each_line;
        let screens = match &self.file {
            Some(file) if stream.suits(format) => return self.stream(file, format, &stream, run),
            Some(file) => {
                let bytes = run.files.read(file)?;
                run.report.in_file(&Input::new(file).name(), |report| {
                    plan(&decode_text(&bytes, self.flags.encoding.encoding)?, report)
                })?
            }
            None => run.report.in_file("<text>", |report| {
                let text = self.text.as_deref().unwrap_or_default();
                hints(text, &options).for_each(|hint| report.push(Diagnostic::note("literal-text", hint)));
                plan(text, report)
            })?,
        };
        self.output.deliver(&screens, self.file.as_deref(), run)
    }

    fn stream(&self, file: &Path, format: Format, options: &StreamOptions, run: &mut Run) -> Result<(), Failure> {
        let source = run.files.open(file)?;
        let mut output = self.output.path().map(|path| run.files.create(path)).transpose()?;
        run.report.in_file(&Input::new(file).name(), |report| {
            encode_stream(source, format, options, report, |codes| match &mut output {
                Some(output) => output.append(codes),
                None => print(codes),
            })
        })?;
        Ok(output.map_or(Ok(()), |file| file.commit(&mut run.report))?)
    }
}

/// Text is literal, which is not always what its writer expects.
fn hints(text: &str, options: &TextOptions) -> impl Iterator<Item = &'static str> + use<> {
    let has_tall_letters = (0..=u8::MAX).filter(|&code| options.rom.text(code).as_deref() == Some("g")).count() > 1;
    let could_be_tall = options.font == FontMode::Tall
        && !options.tall_letters
        && has_tall_letters
        && text.contains(['g', 'j', 'p', 'q', 'y']);
    let hints = [
        (text.contains("\\n"), "`\\n` is taken as two characters. For several lines, use --file or a real line break"),
        (text.contains('.') && Path::new(text).is_file(), "this is taken as text. To read the file, use --file"),
        (has_markup(text) && !options.markup, "the braces are taken as text. For icons and fields, add --markup"),
        (could_be_tall, "the ROM has g j p q y with long tails for this font: add --tall-letters"),
    ];
    hints.into_iter().filter(|(applies, _)| *applies).map(|(_, hint)| hint)
}
