//! Translations and sketches, under each extension that `check` knows.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut files = cgrom::MemoryFiles::new();
    let names = ["a.po", "a.json", "a.csv", "a.properties", "a.txt", "a.ino", "a.py", "a.rs"];
    names.iter().for_each(|name| files.insert(name, bytes));
    let _ = cgrom::check(&names, &mut files, &Default::default());
});
