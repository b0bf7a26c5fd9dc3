//! Picture files, and the search for their grid.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if cgrom::is_picture(bytes) {
        let _ = cgrom::read_font(bytes, &Default::default(), &mut cgrom::Report::new());
    }
});
