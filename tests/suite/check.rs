//! `cgrom check`.

use crate::support::Scratch;

#[test]
fn findings_stand_at_the_line_of_the_translation() {
    let home = Scratch::new();
    let entry =
        |comment: &str, source: &str, text: &str| format!("#. {comment}\nmsgid \"{source}\"\nmsgstr \"{text}\"\n\n");
    let entries = [
        entry("c=6", "Back", "Zurück"),
        entry("c=5", "Next", "Weiter"),
        entry("c=10 r=2", "Wait a moment", "Bitte kurz warten"),
        entry("c=10 r=2", "Wait", "Bitte ganz kurz warten"),
        entry("c=8 r=3", "Settings", "Einstellungen"),
        entry("c=7", "%3d%% fan", "%3d%% an"),
        entry("", "%s of %d", "%d von %s"),
        entry("", "%s in %d", "%2$d in %1$s"),
        entry("", "50% done", "50%ig"),
    ];
    home.write("de.po", entries.concat());
    home.write("ja.json", "{\n  \"a\": \"ガギグゲゴザジズゼ\",\n  \"menu\": {\n    \"b\": \"漢\"\n  }\n}");
    home.write("all.csv", "en\tcs\n\nOK\tOK\n\"Two\nrows\"\táéíóúýčďě\n");
    home.write("lines.txt", "fits\n\nmuch too long for this display\n");
    let lines = ["de.po ja.json all.csv lines.txt", "all.csv --missing cgram,ascii", "lines.txt --to json"];
    insta::assert_snapshot!(lines.map(|line| home.transcript(&format!("cgrom check {line}"))).concat());
}

#[test]
fn spreadsheets_name_their_languages_and_widths() {
    let home = Scratch::new();
    home.write("all.csv", "#;key;English;Deutsch;id;width\n1;back;Back;Zurück;Kembali;6\n");
    home.refused("cgrom check all.csv", &["Kembali", "c=6", "3 strings", "1 error"]);
    home.replace("all.csv", ";6", ";six");
    home.refused("cgrom check all.csv", &["all.csv:2", "not a width"]);
}

#[test]
fn a_plural_may_leave_out_only_a_lone_count() {
    let home = Scratch::new();
    let entry = |source: &str| format!("msgid \"{source}\"\nmsgid_plural \"{source}s\"\nmsgstr[0] \"Eine\"\n");
    home.write("de.po", entry("%d cup"));
    home.ok("cgrom check de.po");
    home.write("de.po", entry("%s: %d cup"));
    home.refused("cgrom check de.po", &["%s %d"]);
}
