// A sketch whose accents come out garbled. docs/sketches.md mends it.

#include <LiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);

void setup() {
    Serial.println("La station météo démarre");
    lcd.begin(16, 2);
    lcd.print("Température");
    lcd.setCursor(0, 1);
    lcd.print(21);
    lcd.print((char)223);
}

void loop() {}
