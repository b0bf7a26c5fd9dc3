//! Any font or source text, as `convert` reads it.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = cgrom::ReadOptions::default();
    options.all_arrays = bytes.len().is_multiple_of(2);
    if !cgrom::is_picture(bytes)
        && let Ok(font) = cgrom::read_font(bytes, &options, &mut cgrom::Report::new())
    {
        let _ = cgrom::write_font(&font, cgrom::Format::Yaff, &Default::default(), &mut cgrom::Report::new());
    }
});
