//! Runs `firmware.rs` on this computer, with a stand-in for the I2C bus, and draws what the display would show.
//!
//! `cargo run --example thermostat` prints each screen, and with `-- thermostat.gif` it also saves every tick.

mod backpack;
mod firmware;

use std::cell::RefCell;
use std::convert::Infallible;
use std::error::Error;
use std::pin::pin;
use std::task::{Context, Waker};

use cgrom::{Format, ReplayOptions, Report, TraceKind, WriteOptions, replay, write_screens};
use embedded_hal::i2c::{ErrorType, Operation};
use firmware::{Language, TICK_MS};

/// The bytes on the bus, as hex, and how much of that there was at each tick.
#[derive(Default, PartialEq)]
struct Trace {
    bytes: String,
    ticks: Vec<usize>,
}

/// Serves as the bus and as the timer.
#[derive(Clone, Copy)]
struct Board<'a>(&'a RefCell<Trace>);

impl ErrorType for Board<'_> {
    type Error = Infallible;
}

impl embedded_hal::i2c::I2c for Board<'_> {
    fn transaction(&mut self, _: u8, operations: &mut [Operation]) -> Result<(), Infallible> {
        for operation in operations {
            if let Operation::Write(bytes) = operation {
                self.0.borrow_mut().bytes.extend(bytes.iter().map(|byte| format!("{byte:02X}\n")));
            }
        }
        Ok(())
    }
}

impl embedded_hal::delay::DelayNs for Board<'_> {
    fn delay_ns(&mut self, nanoseconds: u32) {
        let trace = &mut *self.0.borrow_mut();
        trace.ticks.extend((nanoseconds == TICK_MS * 1_000_000).then_some(trace.bytes.len()));
    }
}

impl embedded_hal_async::i2c::I2c for Board<'_> {
    async fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Infallible> {
        embedded_hal::i2c::I2c::transaction(self, address, operations)
    }
}

impl embedded_hal_async::delay::DelayNs for Board<'_> {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        embedded_hal::delay::DelayNs::delay_ns(self, nanoseconds);
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let [blocking, in_async] = [(); 2].map(|()| RefCell::new(Trace::default()));
    firmware::run(Board(&blocking), Board(&blocking), Language::Ru)?;
    // The stand-in never has to wait, so one poll runs it all.
    let task = pin!(firmware::run_async(Board(&in_async), Board(&in_async), Language::Ru));
    if task.poll(&mut Context::from_waker(Waker::noop())).is_pending() || blocking != in_async {
        return Err("the blocking and the async firmware differ".into());
    }

    let (trace, mut report, mut options) = (blocking.borrow(), Report::new(), ReplayOptions::default());
    options.bus = TraceKind::Pcf8574;
    let mut frames = Vec::new();
    for &end in &trace.ticks {
        frames.push(replay(&trace.bytes.as_bytes()[..end], &options, &mut report)?);
    }
    let last_of_each: Vec<_> = frames.iter().skip(11).step_by(12).cloned().collect();
    print!("{}", String::from_utf8(write_screens(&last_of_each, Format::Art, &WriteOptions::default(), &mut report)?)?);
    if let Some(path) = std::env::args_os().nth(1) {
        std::fs::write(path, write_screens(&frames, Format::Gif, &WriteOptions::default(), &mut report)?)?;
    }
    Ok(())
}
