//! Compiles `roms/*.yaff` and `glyphs/*.yaff` into the library's tables, and lists the studio's page.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

#[path = "src/data/runs.rs"]
mod runs;
#[allow(dead_code, reason = "the library uses the rest")]
#[path = "src/data/yaff/syntax.rs"]
mod syntax;

// These stand at the paths that they have in the library, where the files above look for them.
#[allow(dead_code, reason = "the library uses the rest")]
#[path = "src/base"]
mod base {
    pub mod spelling;
}
#[allow(dead_code, reason = "the library uses the rest")]
#[path = "src/model"]
mod model {
    pub mod property;
    pub mod spellings;
}

use model::property::{listed, property};
use model::spellings::{Labels, firmware_codes, spellings};
use syntax::{Definition, Document, Label};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

struct DataFile {
    id: String,
    path: String,
    document: Document,
}

impl DataFile {
    fn constant(&self) -> String {
        self.id.to_uppercase().replace('-', "_")
    }

    fn property(&self, key: &str) -> &str {
        property(&self.document.properties, key).unwrap_or_default()
    }
}

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let (roms, packs) = (read_folder("roms")?, read_folder("glyphs")?);
    fs::write(out.join("roms.rs"), constants("Rom", &roms, rom_fields)?)?;
    fs::write(out.join("packs.rs"), constants("Pack", &packs, pack_fields)?)?;
    fs::write(out.join("data_files.rs"), file_list("ROM_FILES", &roms) + &file_list("PACK_FILES", &packs))?;
    fs::write(out.join("page_files.rs"), page_files()?)?;
    Ok(())
}

/// The name and the text of each file of the studio's page, for its server.
fn page_files() -> Result<String> {
    println!("cargo::rerun-if-changed=web/page");
    let folder = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("web/page");
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| {
        ["html", "css", "js", "svg"].iter().any(|known| path.extension().is_some_and(|own| own == *known))
    });
    paths.sort();
    let listed = |path: &PathBuf| format!("({:?}, include_str!({path:?})),", path.file_name().unwrap_or_default());
    Ok(format!("&[{}]", paths.iter().map(listed).collect::<String>()))
}

fn read_folder(folder: &str) -> Result<Vec<DataFile>> {
    println!("cargo::rerun-if-changed={folder}");
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name();
        let Some(id) = name.to_str().and_then(|name| name.strip_suffix(".yaff")) else { continue };
        let path = format!("{folder}/{id}.yaff");
        let document = syntax::parse(&fs::read_to_string(Path::new(&path))?, usize::MAX).map_err(|faults| {
            faults.iter().map(|fault| format!("{path}:{}: {}. ", fault.line, fault.message)).collect::<String>()
        })?;
        files.push(DataFile { id: id.to_owned(), path, document });
    }
    files.sort_by(|a, b| a.id.cmp(&b.id));
    Ok(files)
}

/// One documented constant per file, and `ALL`.
fn constants(kind: &str, files: &[DataFile], fields: fn(&DataFile) -> Result<String>) -> Result<String> {
    let mut source = String::new();
    for file in files {
        let about = format!("`{}`: {}.", file.id, file.property("lcd.about"));
        writeln!(source, "#[doc = {about:?}]\npub const {}: {kind} = {};", file.constant(), fields(file)?)?;
    }
    let names: Vec<String> = files.iter().map(DataFile::constant).collect();
    writeln!(source, "/// All of them, by name.\npub const ALL: &[{kind}] = &[{}];", names.join(", "))?;
    Ok(source)
}

/// The character or sequence that a glyph is labelled with.
fn text_of(glyph: &Definition) -> Option<&str> {
    glyph.labels.iter().find_map(|(label, _)| if let Label::Text(text) = label { Some(text.as_str()) } else { None })
}

fn rom_fields(file: &DataFile) -> Result<String> {
    let mut labels = Vec::new();
    let mut glyphs = String::new();
    for (glyph, code) in file.document.glyphs.iter().zip(256usize.saturating_sub(file.document.glyphs.len())..) {
        if !glyph.labels.iter().any(|(label, _)| *label == Label::Code(code as u32)) {
            return Err(format!("{}:{}: expected code {code:#04x}: list each, in order", file.path, glyph.line).into());
        }
        write!(glyphs, "Glyph::masked(&{:?}),", glyph.rows)?;
        labels.push(Labels { code: code as u8, text: text_of(glyph), properties: &glyph.properties });
    }
    let runs = runs::of(&firmware_codes(&spellings(labels)));
    let run_list: Vec<String> = runs
        .iter()
        .map(|(first, length, code)| format!("Run {{ first: {first}, length: {length}, code: {code} }}"))
        .collect();
    Ok(format!(
        "{{ static RUNS: [Run; {}] = [{}];\nstatic GLYPHS: [Glyph; {}] = [{glyphs}];\n\
         Rom {{ id: {:?}, charmap: &Charmap {{ runs: &RUNS, low_baseline: {} }}, glyphs: &GLYPHS }} }}",
        runs.len(),
        run_list.join(", "),
        file.document.glyphs.len(),
        file.id,
        file.property("lcd.baseline") == "8",
    ))
}

fn pack_fields(file: &DataFile) -> Result<String> {
    let fixed = file.property("lcd.align") == "cell";
    let mut entries = BTreeMap::new();
    for glyph in &file.document.glyphs {
        let base = u32::from(listed(&glyph.properties, "lcd.base").chars().next().unwrap_or('?'));
        // Firmware does not look up sequences.
        let own: Option<char> = text_of(glyph).and_then(|text| text.parse().ok());
        for c in own.into_iter().chain(listed(&glyph.properties, "lcd.also").chars()) {
            let rows = &glyph.rows;
            entries
                .insert(c, format!("PackGlyph {{ character: {c:?}, base: {base}, fixed: {fixed}, rows: {rows:?} }},"));
        }
    }
    let count = entries.len();
    let entries: String = entries.into_values().collect();
    Ok(format!(
        "{{ static GLYPHS: [PackGlyph; {count}] = [{entries}];\nPack {{ name: {:?}, glyphs: &GLYPHS }} }}",
        file.id
    ))
}

/// The files whole, for the host layer, which needs their names and notes too.
fn file_list(constant: &str, files: &[DataFile]) -> String {
    let entry = |file: &DataFile| {
        format!(
            "BuiltIn {{ id: {:?}, about: {:?}, chips: {:?}, text: include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/{}\")) }},\n",
            file.id,
            file.property("lcd.about"),
            file.property("lcd.chips"),
            file.path,
        )
    };
    format!("static {constant}: &[BuiltIn] = &[\n{}];\n", files.iter().map(entry).collect::<String>())
}
