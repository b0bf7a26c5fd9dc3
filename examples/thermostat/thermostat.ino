// Shows each screen in each language, with made-up readings. `cgrom build` writes ui.h.

#include <LiquidCrystal.h>

#include "ui.h"

const unsigned long TICK_MS = 300;
const int STEPS = 12;

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);  // RS, E, D4, D5, D6, D7
ui_lcd<LiquidCrystal> display(lcd);

void measure(int step) {
    char time[12];
    snprintf(time, sizeof time, "12%c%02d", step % 2 ? ' ' : ':', 30 + step / 2);
    display.setText(UI_VALUE_TIME, time);
    display.set(UI_VALUE_TEMP, 208 + step);
    display.set(UI_VALUE_MODE, step < 6 ? UI_CHOICE_MODE_HEATING : UI_CHOICE_MODE_COOLING);
    display.set(UI_VALUE_POWER, 9 * step);
    display.set(UI_VALUE_TREND, 3 * step + 4);
    display.set(UI_VALUE_VOLUME, 2 * step);
    display.set(UI_VALUE_ITEMS, step / 2);
}

void setup() {
    lcd.begin(UI_COLUMNS, UI_ROWS);
    display.setText(UI_VALUE_TITLE, "Dvořák: Z Nového světa");
}

void loop() {
    for (int language = 0; language < UI_LANG_COUNT; language++) {
        display.setLanguage(ui_language(language));
        for (int screen = 0; screen < UI_SCREEN_COUNT; screen++) {
            for (int step = 0; step < STEPS; step++) {
                measure(step);
                if (step == 0) display.show(ui_screen(screen));
                else display.update();
                delay(TICK_MS);
                display.tick();
            }
        }
    }
}
