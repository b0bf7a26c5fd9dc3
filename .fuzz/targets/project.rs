//! Project files, and their outputs.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut files, mut report) = (cgrom::MemoryFiles::new(), cgrom::Report::new());
    files.insert("cgrom.toml", bytes);
    files.insert("locale/de.json", r#"{"Back": "Zurück"}"#);
    if let Ok(project) = cgrom::Project::load("cgrom.toml", &mut files, &mut report) {
        let _ = project.outputs(None, &mut report);
    }
});
