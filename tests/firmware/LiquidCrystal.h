// A small 4-bit driver with the methods of Arduino's LiquidCrystal, which no Debian package holds.
// It keeps that library's traps: createChar() takes no const, and leaves CGRAM selected.

#ifndef TEST_LIQUID_CRYSTAL_H
#define TEST_LIQUID_CRYSTAL_H

#include <Arduino.h>

#define LCD_5x10DOTS 0x04

class LiquidCrystal : public Print {
public:
    LiquidCrystal(uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : pins_{rs, e, d4, d5, d6, d7}, offsets_() {}

    void begin(uint8_t columns, uint8_t rows, uint8_t font = 0) {
        setRowOffsets(0, 0x40, columns, 0x40 + columns);
        for (uint8_t pin : pins_) pinMode(pin, OUTPUT);
        delay(50);
        for (uint8_t step = 0; step < 4; step++) {
            half(LOW, step < 3 ? 3 : 2);
            delay(5);
        }
        send(LOW, rows > 1 ? 0x28 : 0x20 | font);
        send(LOW, 0x0C);
        clear();
    }

    void clear() {
        send(LOW, 0x01);
        delay(2);
    }

    void setCursor(uint8_t column, uint8_t row) {
        send(LOW, 0x80 | (offsets_[row & 3] + column));
    }

    void setRowOffsets(int first, int second, int third, int fourth) {
        offsets_[0] = first, offsets_[1] = second, offsets_[2] = third, offsets_[3] = fourth;
    }

    void command(uint8_t byte) { send(LOW, byte); }
    void home() { command(0x02), delay(2); }
    void leftToRight() { command(0x06); }
    void rightToLeft() { command(0x04); }
    void scrollDisplayLeft() { command(0x18); }

    void createChar(uint8_t slot, uint8_t rows[]) {
        send(LOW, 0x40 + 8 * (slot & 7));
        for (uint8_t row = 0; row < 8; row++) write(rows[row]);
    }

    size_t write(uint8_t code) override {
        send(HIGH, code);
        return 1;
    }
    using Print::write;

private:
    void half(uint8_t rs, uint8_t bits) {
        digitalWrite(pins_[0], rs);
        for (uint8_t bit = 0; bit < 4; bit++) digitalWrite(pins_[2 + bit], bits >> bit & 1);
        digitalWrite(pins_[1], HIGH);
        digitalWrite(pins_[1], LOW);
    }

    void send(uint8_t rs, uint8_t byte) {
        half(rs, byte >> 4);
        half(rs, byte & 15);
        delayMicroseconds(50);
    }

    uint8_t pins_[6], offsets_[4];
};

#endif
