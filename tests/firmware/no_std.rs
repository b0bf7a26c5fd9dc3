//! Firmware that uses all of the core. It links only if the core needs neither `std` nor a heap.

#![no_std]

use core::fmt::{self, Write};

use cgrom::{Driver, Encoder, Frame, Size, SlotCache, Writer, pack, rom};

mod ui {
    include!("ui.rs");
}

struct Port;

impl Driver for Port {
    fn write_code(&mut self, code: u8) -> fmt::Result {
        core::hint::black_box(code);
        Ok(())
    }

    fn upload(&mut self, slot: u8, rows: [u8; 8]) -> fmt::Result {
        core::hint::black_box((slot, rows));
        Ok(())
    }

    fn set_cursor(&mut self, column: u8, row: u8) -> fmt::Result {
        core::hint::black_box((column, row));
        Ok(())
    }
}

fn show(text: &str, codes: &mut [u8]) -> usize {
    let mut lcd = Writer::new(Port, SlotCache::new(&rom::A00, &[pack::GREEK]));
    let _ = lcd.next_frame().and_then(|()| lcd.write_str(text));
    core::hint::black_box(cgrom::lcd!("25°C ガ"));
    Encoder::new(&rom::A00).encode(text.as_bytes(), codes).written
}

fn draw(text: &str, [column, row, width]: [u8; 3], level: u16) -> fmt::Result {
    let mut frame = Frame::new(Size::new(width, row).unwrap_or_default(), &rom::A00, &[pack::GREEK]);
    frame.print(column, row, text);
    frame.bar(column, row, width, level, width.into());
    frame.big(column, row, width, text);
    frame.update().send(&mut Port)
}

fn show_live(text: &str, value: ui::Value, number: i32, screen: ui::Screen) -> fmt::Result {
    let mut live = ui::Live::new(ui::Language::Ru);
    live.set(value, number);
    live.set_big(value, text);
    live.set_text(value, text);
    live.show(screen);
    live.tick();
    live.update().send(&mut Port)
}

#[used]
static ENTRY: fn(&str, &mut [u8]) -> usize = show;
#[cfg(feature = "frame")]
#[used]
static FRAME_ENTRY: fn(&str, [u8; 3], u16) -> fmt::Result = draw;
#[used]
static LIVE_ENTRY: fn(&str, ui::Value, i32, ui::Screen) -> fmt::Result = show_live;

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
