// A sketch with the habits of real ones, and UTF-8 that goes raw to the driver.

#include <LiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
byte heart[8] = {0, 10, 31, 31, 14, 4, 0, 0};

void nextView() {
    delay(200);
    lcd.clear();
}

void setup() {
    Serial.print("Ÿ is for the serial port alone");
    lcd.begin(16, 2);
    lcd.createChar(1, heart);
    lcd.setCursor(0, 0);
    lcd.print(F("Été "));
    lcd.write(1);
    lcd.print(" 5\xE4m \xC2\xB0");
    lcd.setCursor(0, 1);
    lcd.print(String("Cafe\u0301 x\u0301 "));
    lcd.print(21);
    lcd.print((char)223);
    nextView();

    // Byte by byte, and past the edge.
    for (const char *at = "                Příliš horké"; *at; at++) lcd.print(*at);
    for (int step = 0; step < 16; step++) lcd.scrollDisplayLeft();
    nextView();

    // Text that is written over needs its slots no more.
    lcd.print("БГДЖЗИЙ");
    lcd.home();
    lcd.print("ЛПФЦЧШЩ");
    lcd.setCursor(0, 1);
    lcd.write(1);
    nextView();

    lcd.setCursor(3, 0);
    lcd.rightToLeft();
    lcd.print("ňůk");
    lcd.leftToRight();
}

void loop() {}
