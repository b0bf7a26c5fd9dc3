//! Carries out a script on a project's live screens, and prints each call of the driver.
//!
//! A step is a line with a word, an index and an argument. `end` is printed after each.

mod ui {
    include!("ui.rs");
}

use std::convert::Infallible;

use ui::{Display, Field, Group, Language, Screen, Text, Value};

struct Printer;

impl ui::Driver for Printer {
    type Error = Infallible;

    fn upload(&mut self, slot: u8, rows: [u8; 8]) -> Result<(), Infallible> {
        println!("upload {slot} {}", rows.map(|row| row.to_string()).join(" "));
        Ok(())
    }

    fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Infallible> {
        println!("move {column} {row}");
        Ok(())
    }

    fn write_code(&mut self, code: u8) -> Result<(), Infallible> {
        println!("write {code}");
        Ok(())
    }
}

fn main() -> Result<(), Infallible> {
    let mut display = Display::<_, String>::new(Printer, Language::En);
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let words: Vec<&str> = line.splitn(3, ' ').collect();
        let (index, argument): (usize, _) = (words[1].parse().unwrap(), words[2]);
        match words[0] {
            "set" => display.set(Value::ALL[index], argument.parse().unwrap()),
            "text" => display.set_text(Value::ALL[index], argument.to_owned()),
            "big" => display.set_big(Value::ALL[index], argument),
            "language" => display.language = Language::ALL[index],
            "tick" => display.tick(),
            "show" => display.show(Screen::ALL[index])?,
            "update" => display.update()?,
            "refresh" => display.refresh()?,
            "fill" => display.fill(Field::NumbersNote, argument.as_bytes())?,
            "load" => display.load(Group::Alerts).and_then(|()| display.print(Text::AlertsDoor))?,
            other => panic!("no step {other}"),
        }
        println!("end");
    }
    Ok(())
}
