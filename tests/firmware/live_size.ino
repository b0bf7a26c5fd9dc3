// A sketch with a number, a bar, big digits and a menu, or with -DEMPTY the sketch that it is measured against.

#include <LiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);

#ifdef EMPTY
void setup() { lcd.begin(16, 2); }

void loop() {
    lcd.setCursor(0, 0);
    lcd.write(PINB);
}
#else
#include "ui.h"

ui_lcd<LiquidCrystal> display(lcd);

void setup() { lcd.begin(16, 2); }

void loop() {
    const char time[] = {char(PINB), char(PINC), 0};
    display.set(UI_VALUE_TEMP, PINB);
    display.set(UI_VALUE_POWER, PINC);
    display.set(UI_VALUE_ITEMS, PIND);
    display.setText(UI_VALUE_TIME, time);
    if (PINB) display.show(ui_screen(PINC));
    display.update();
}
#endif
