//! Prints a command list, with "--" after each view.

mod icons;
mod note;
mod ui;

use ui::{Display, Driver, Field, Group, Language, Screen, Text};

struct Bus;

impl Driver for Bus {
    type Error = ();

    fn upload(&mut self, slot: u8, rows: [u8; 8]) -> Result<(), ()> {
        println!("C {:02X}", 0x40 + 8 * slot);
        write(&rows);
        Ok(())
    }

    fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), ()> {
        println!("C {:02X}", 0x80 + 0x40 * row + column);
        Ok(())
    }

    fn write_code(&mut self, code: u8) -> Result<(), ()> {
        write(&[code]);
        Ok(())
    }
}

fn write(codes: &[u8]) {
    codes.iter().for_each(|code| println!("D {code:02X}"));
}

fn main() -> Result<(), ()> {
    icons::icons_load(|slot, rows| Bus.upload(slot, rows).unwrap());
    Bus.set_cursor(0, 0)?;
    write(&[icons::ICONS_LOCK as u8, icons::ICONS.len() as u8 - 1]);
    println!("--\nC 01");

    note::note_load(|slot, rows| Bus.upload(slot, rows).unwrap());
    Bus.set_cursor(0, 0)?;
    write(note::NOTE);
    Bus.set_cursor(note::NOTE_CUPS_COLUMN, note::NOTE_CUPS_ROW)?;
    write(b"12");
    println!("--\nC 01");

    let mut display = Display::new(Bus, Language::En);
    display.language = Language::ALL[1];
    display.show(Screen::Home)?;
    display.fill(Field::HomeTemp, b"21")?;
    println!("--\nC 01");

    display.load(Group::Menu)?;
    display.print(Text::MenuBack)?;
    display.driver.set_cursor(3, ui::ROWS - 1)?;
    write(Text::MenuLevel.codes(Language::De));
    display.fill_at(Field::MenuLevelN, b"7", 3, 1)?;
    assert_eq!((Field::HomeTemp.place(Language::En).width, Screen::ALL.len(), ui::COLUMNS), (3, 1, 16));
    Ok(())
}
