// Shows the two lines of made.h with no Arduino core, on the same pins as the sketches.

#include <avr/io.h>
#include <util/delay.h>

#include "made.h"

static void half(uint8_t is_data, uint8_t bits) {
    PORTB = is_data ? _BV(PB4) : 0;
    PORTD = (uint8_t)((bits & 1) << 5 | (bits & 2) << 3 | (bits & 4) << 1 | (bits & 8) >> 1);
    PORTB |= _BV(PB3);
    PORTB &= (uint8_t)~_BV(PB3);
}

static void send(uint8_t is_data, uint8_t byte) {
    half(is_data, byte >> 4);
    half(is_data, byte & 15);
    _delay_us(50);
}

static void upload(uint8_t slot, const uint8_t *rows) {
    send(0, (uint8_t)(0x40 + 8 * slot));
    for (uint8_t row = 0; row < 8; row++) send(1, rows[row]);
}

int main(void) {
    DDRB = DDRD = 0xFF;
    for (uint8_t step = 0; step < 4; step++) {
        _delay_ms(15);
        half(0, step < 3 ? 3 : 2);
    }
    _delay_us(50);
    send(0, 0x28);
    send(0, 0x0C);
    made_load(upload);
    for (uint8_t row = 0; row < 2; row++) {
        send(0, row ? 0xC0 : 0x80);
        for (const char *code = made[row]; *code; code++) send(1, (uint8_t)*code);
    }
    return 0;
}
