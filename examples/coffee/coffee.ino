// Walks through the coffee machine's screens in each language. `cgrom build` writes lcd_assets.h.

#include <LiquidCrystal.h>

#include "lcd_assets.h"

const unsigned long PAUSE_MS = 1000;

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);  // RS, E, D4, D5, D6, D7
lcd_assets_lcd<LiquidCrystal> display(lcd);

void setup() { lcd.begin(LCD_ASSETS_COLUMNS, LCD_ASSETS_ROWS); }

void loop() {
    for (int language = 0; language < LCD_ASSETS_LANG_COUNT; language++) {
        display.setLanguage(lcd_assets_language(language));

        display.show(LCD_ASSETS_SCREEN_HEATING);
        display.fillNumber(LCD_ASSETS_FIELD_HEATING_TEMP, 87);
        delay(PAUSE_MS);

        display.show(LCD_ASSETS_SCREEN_READY);
        display.fillNumber(LCD_ASSETS_FIELD_READY_CUPS, 4);
        delay(PAUSE_MS);

        display.load(LCD_ASSETS_GROUP_MENU);
        display.print(LCD_ASSETS_STRING_MENU_LARGE);
        lcd.setCursor(0, 1);
        display.print(LCD_ASSETS_STRING_MENU_BACK);
        delay(PAUSE_MS);

        display.show(LCD_ASSETS_SCREEN_EMPTY);
        delay(PAUSE_MS);
    }
}
