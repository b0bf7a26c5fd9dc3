// Prints UTF-8 through the Print wrapper of made.h.

#include <LiquidCrystal.h>

#include "made.h"

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
cgrom_lcd<LiquidCrystal> text(lcd, 16, 2);

void setup() {
    lcd.begin(16, 2);
    text.println(F("Příliš žluťoučký"));
    text.print(21);
    text.print("℃ ガス");
    delay(100);
    text.clear();
    text.setCursor(3, 1);
    text.print("Čaj a kůň, už dost dlouhé na to, aby přetekly řádek\nž");
}

void loop() {}
