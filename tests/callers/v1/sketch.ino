// Pauses after each view.
#include <LiquidCrystal.h>

#include "icons_arduino.h"
#include "note_arduino.h"
#include "ui_arduino.h"
#include "utf8_arduino.h"

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
ui_lcd<LiquidCrystal> display(lcd);
cgrom_lcd<LiquidCrystal> text(lcd);

static void next_view() {
    delay(80);
    lcd.clear();
}

void setup() {
    lcd.begin(UI_COLUMNS, UI_ROWS);
    icons_load(lcd);
    icons_upload(lcd, 5, ICONS_HEART);
    lcd.setCursor(0, 0);
    lcd.write(uint8_t(ICONS_LOCK));
    lcd.write(uint8_t(5));
    next_view();

    note_show(lcd);
    lcd.setCursor(NOTE_CUPS_COLUMN, NOTE_CUPS_ROW);
    lcd.print(12);
    next_view();

    display.setLanguage(UI_LANG_DE);
    display.show(UI_SCREEN_HOME);
    display.fill(UI_FIELD_HOME_TEMP, "--");
    display.fillNumber(UI_FIELD_HOME_TEMP, 21);
    next_view();

    display.load(UI_GROUP_MENU);
    display.print(UI_STRING_MENU_BACK);
    lcd.setCursor(3, display.language());
    display.print(UI_STRING_MENU_LEVEL);
    display.fillNumber(UI_FIELD_MENU_LEVEL_N, 7, 3, 1);
    next_view();

    text.reserve(7);
    text.clear();
    text.nextFrame();
    text.print(F("Žár "));
    text.setCursor(4, 0);
    text.print(5);
    text.writeCode(0xDF);
    text.print("C");
    text.home();
}

void loop() {}
