//! Firmware that uses all of the core. It links only if the core needs neither `std` nor a heap.

#![no_std]

use core::fmt::{self, Write};

use cgrom::{Driver, Encoder, SlotCache, Writer, pack, rom};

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

#[used]
static ENTRY: fn(&str, &mut [u8]) -> usize = show;

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
