// The least program that uses all of the runtime, or with -DEMPTY the program that it is measured against.

#include <avr/io.h>

#ifdef EMPTY
int main(void) {
    for (;;) PORTD = PINB;
}
#else
#include "made.h"

static cgrom_state text;

static void write(void *context, uint8_t code) {
    (void)context;
    PORTD = code;
}

static void upload(void *context, uint8_t slot, const uint8_t *rows) {
    write(context, slot);
    for (uint8_t row = 0; row < 8; row++) write(context, rows[row]);
}

int main(void) {
    text.write = write;
    text.upload = upload;
    for (;;) {
        if (PINC) cgrom_next_frame(&text);
        cgrom_put(&text, PINB);
    }
}
#endif
