//! `check` on source, and the one changed line that mends a sketch.

use crate::support::Scratch;

#[test]
fn the_strings_for_a_display_are_found_in_each_language() {
    let home = Scratch::copy_of("tests/fixtures/sources");
    let transcripts = ["ino", "py", "rs"].map(|extension| home.transcript(&format!("cgrom check weather.{extension}")));
    insta::assert_snapshot!(transcripts.concat());
}

#[test]
fn a_header_of_texts_fails_where_one_is_too_wide() {
    let home = Scratch::new();
    home.write(
        "de.h",
        "// Texte für die Pumpe\n#define BACK \"Zurück\"\nconst char FULL[] PROGMEM = \"Behälter ist fast voll\";\n",
    );
    home.refused("cgrom check de.h --size 20x4", &["de.h:3: error", "22 cells", "checked 2 strings"]);
}

#[test]
fn the_cure_is_seen_from_another_file_and_scrolling_widens_a_row() {
    let home = Scratch::new();
    home.write(
        "main.ino",
        "cgrom_utf8<LiquidCrystal> lcd(1, 2, 3, 4, 5, 6);\nvoid loop() { lcd.scrollDisplayLeft(); }",
    );
    home.write("menu.ino", "void menu() { lcd.print(\"Humidité extérieure à 90%\"); }");
    home.refused("cgrom check menu.ino", &["sends UTF-8", "25 cells"]);
    home.ok("cgrom check menu.ino main.ino");
}
