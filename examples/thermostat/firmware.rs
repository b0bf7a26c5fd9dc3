//! Shows each screen with made-up readings, blocking and async. It needs no `std`, and `cgrom build` writes `ui.rs`.

mod ui {
    include!("ui.rs");
}

use cgrom::Size;
pub use ui::Language;
use ui::{Live, Screen, Value, choice};

use crate::backpack::Backpack;

pub const TICK_MS: u32 = 300;
const STEPS: u8 = 12;

/// Moves on to one step of one screen.
fn advance(ui: &mut Live, screen: Screen, step: u8) {
    let minutes = 30 + step / 2;
    let time = [b'1', b'2', if step % 2 == 1 { b' ' } else { b':' }, b'0' + minutes / 10, b'0' + minutes % 10];
    ui.set_big(Value::Time, core::str::from_utf8(&time).unwrap_or_default());
    ui.set_text(Value::Title, "Dvořák: Z Nového světa");
    let step = i32::from(step);
    ui.set(Value::Temp, 208 + step);
    ui.set(Value::Mode, if step < 6 { choice::MODE_HEATING } else { choice::MODE_COOLING });
    ui.set(Value::Power, 9 * step);
    ui.set(Value::Trend, 3 * step + 4);
    ui.set(Value::Volume, 2 * step);
    ui.set(Value::Items, step / 2);
    if step == 0 {
        ui.show(screen);
    }
}

fn steps() -> impl Iterator<Item = (Screen, u8)> {
    Screen::ALL.into_iter().flat_map(|screen| (0..STEPS).map(move |step| (screen, step)))
}

fn backpack<Bus>(bus: Bus) -> Backpack<Bus> {
    Backpack { bus, size: Size::new(ui::COLUMNS, ui::ROWS).unwrap_or_default() }
}

pub fn run<Bus: embedded_hal::i2c::I2c>(
    bus: Bus,
    mut delay: impl embedded_hal::delay::DelayNs,
    language: Language,
) -> Result<(), Bus::Error> {
    let (mut lcd, mut ui) = (backpack(bus), Live::new(language));
    lcd.start(&mut delay)?;
    for (screen, step) in steps() {
        advance(&mut ui, screen, step);
        lcd.send(ui.update())?;
        delay.delay_ms(TICK_MS);
        ui.tick();
    }
    Ok(())
}

pub async fn run_async<Bus: embedded_hal_async::i2c::I2c>(
    bus: Bus,
    mut delay: impl embedded_hal_async::delay::DelayNs,
    language: Language,
) -> Result<(), Bus::Error> {
    let (mut lcd, mut ui) = (backpack(bus), Live::new(language));
    lcd.start_async(&mut delay).await?;
    for (screen, step) in steps() {
        advance(&mut ui, screen, step);
        lcd.send_async(ui.update()).await?;
        delay.delay_ms(TICK_MS).await;
        ui.tick();
    }
    Ok(())
}
