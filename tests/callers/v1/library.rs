//! A program on the library of release 1. It fails if it no longer compiles, or if an answer has changed.

use std::fmt::{self, Write};

use cgrom::controller::{Bus, Controller, Instruction, Register, Timing};
use cgrom::{
    BulkEncoder, Code, Encoder, Entry, Error, Font, FontMode, Format, Glyph, Ink, Layout, Missing, Module, NoteKind,
    Order, ReadOptions, ReplayOptions, Report, RomTable, Severity, Size, Slot, SlotCache, Stop, TextOptions,
    TileOptions, TraceKind, WriteOptions, Writer, pack, rom,
};

const HEART: [u8; 8] = [0, 10, 31, 31, 14, 4, 0, 0];

struct Model(Controller);

impl cgrom::Driver for Model {
    fn write_code(&mut self, code: u8) -> fmt::Result {
        self.0.write(code);
        Ok(())
    }

    fn upload(&mut self, slot: u8, rows: [u8; 8]) -> fmt::Result {
        self.0.execute(Instruction::CgramAddress(8 * slot));
        rows.into_iter().try_for_each(|row| self.write_code(row))
    }

    fn set_cursor(&mut self, column: u8, row: u8) -> fmt::Result {
        self.0.execute(Instruction::DdramAddress(Size::default().row_address(row.into()) + column));
        Ok(())
    }
}

fn firmware() {
    assert_eq!(cgrom::lcd!("ガ 5°C"), b"\xB6\xDE 5\xDFC");
    let mut codes = [0; 4];
    let progress = Encoder::new(&rom::A02).encode("é漢".as_bytes(), &mut codes);
    assert_eq!((progress.stop, &codes[..progress.written]), (Stop::Unmappable('漢'), &[0xE9][..]));

    let mut bus = Bus::new(Controller::with_timing(Timing::HD44780));
    assert_eq!(bus.write(Register::Instruction, 0x38).map(|transfer| transfer.byte), Some(0x38));
    let mut cache = SlotCache::new(&rom::A00, &[pack::LATIN]);
    cache.reserve(Slot::new(0).unwrap());
    let mut writer = Writer::new(Model(bus.controller().clone()), cache);
    write!(writer, "a\né").unwrap();
    assert_eq!(writer.substitutions(), 0);
    let Model(chip) = writer.into_driver();
    assert_eq!(chip.code_at(Size::new(16, 2).unwrap(), 0, 1), Some(Code::new(1)));
    assert_eq!(Some(chip.glyph(Slot::new(1).unwrap())), pack::LATIN.glyph('é'));
}

fn fonts(report: &mut Report) -> Result<(), Error> {
    let heart = Entry::new(Glyph::new(&HEART).unwrap()).with_name("heart").with_text("♥").with_code(Code::new(2));
    let font: Font = [heart].into_iter().collect();
    for format in ["yaff", "json", "png", "bdf", "svg", "c", "rust", "python"] {
        let bytes = cgrom::write_font(&font, format.parse()?, &WriteOptions::default(), report)?;
        assert_eq!(cgrom::read_font(&bytes, &ReadOptions::default(), report)?.select("♥")?.entries(), font.entries());
    }
    let mut write = WriteOptions::default();
    (write.layout, write.font, write.module) = (Layout::Columns, Some(FontMode::Normal), "blue".parse::<Module>()?);
    assert_eq!(cgrom::write_font(&font, Format::Hex, &write, report)?, b"0C 1E 3C 1E 0C\n");

    let mut read = ReadOptions::default();
    (read.picture.scale, read.picture.ink, read.picture.order) = (Some(20), Some(Ink::Dark), Order::Rows);
    (read.picture.crop, read.picture.cell) = (Some("0,0,100,160".parse()?), Some("5x8".parse()?));
    (read.picture.gap, read.encoding) = (Some("0".parse()?), Some("windows-1252".parse()?));
    let picture = include_bytes!("heart.png");
    assert_eq!(cgrom::read_font(picture, &read, report)?.entries()[0].glyph().rows(), HEART);
    assert_eq!(cgrom::tile(picture, &TileOptions::default(), report)?.slots()[0].glyph().to_5x8(), HEART);
    Ok(())
}

fn screens(report: &mut Report) -> Result<(), Error> {
    let mut options = TextOptions::for_rom(RomTable::built_in("HD44780U-A00")?);
    (options.size, options.markup, options.missing) = (Some("16x2".parse()?), true, Missing::list("cgram,ascii")?);
    options.glyphs.push(Font::pack("icons")?);
    let screen = cgrom::encode("Café {t:2}\n{bell}", &options, report)?;
    assert_eq!(screen.lines(), [&b"Caf\x00   "[..], b"\x01"]);
    assert_eq!((screen.notes()[0].kind(), screen.fields()[0].column), (NoteKind::Cgram, 5));

    let screens = [screen];
    let json = cgrom::write_screens(&screens, Format::Json, &WriteOptions::default(), report)?;
    assert_eq!(
        cgrom::read_screens(&json, &options.rom, &ReadOptions::default(), report)?[0].slots(),
        screens[0].slots()
    );
    let commands = cgrom::write_screens(&screens, Format::Commands, &WriteOptions::default(), report)?;
    let mut replay = ReplayOptions::default();
    replay.bus = TraceKind::Commands;
    assert_eq!(cgrom::replay(&commands[..], &replay, report)?.dots(1), screens[0].dots(1));

    let mut codes = Vec::new();
    BulkEncoder::new(&TextOptions::default())?.encode("デン", true, &mut codes, report)?;
    assert_eq!(cgrom::decode(&codes, &RomTable::default(), report), "デン");
    let error = cgrom::encode_each_line("a\nb漢", &options, report).unwrap_err();
    let cause = &error.diagnostics()[0];
    assert_eq!((cause.severity(), cause.line(), cause.column()), (Severity::Error, Some(2), Some(2)));
    Ok(())
}

fn main() -> Result<(), Error> {
    let mut report = Report::new();
    firmware();
    fonts(&mut report)?;
    screens(&mut report)?;
    assert!(report.diagnostics().iter().all(|said| said.severity() == Severity::Note));
    assert!(cgrom::build_script("no-such-project.toml").is_err());
    Ok(())
}
