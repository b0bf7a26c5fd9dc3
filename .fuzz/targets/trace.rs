//! Bus traces of each kind, and stored screens.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for bus in [cgrom::TraceKind::Commands, cgrom::TraceKind::Pins, cgrom::TraceKind::Pcf8574] {
        let mut options = cgrom::ReplayOptions::default();
        options.bus = bus;
        let _ = cgrom::replay_screens(bytes, &options, &mut cgrom::Report::new());
    }
});
