// Passes standard input through the runtime of made.h, and prints what it sends to the display.
// The bytes 01 and 02 stand for a new frame and a cleared display.

#include <stdio.h>

#include "made.h"

static void write_code(void *context, uint8_t code) {
    (void)context;
    printf("%02X\n", code);
}

static void upload(void *context, uint8_t slot, const uint8_t *rows) {
    (void)context;
    printf("slot %u", slot);
    for (int row = 0; row < 8; row++) printf(" %02X", rows[row]);
    printf("\n");
}

int main(void) {
    static cgrom_state text;
    text.write = write_code;
    text.upload = upload;
    text.reserved = RESERVED;
    for (int byte = getchar(); byte != EOF; byte = getchar()) {
        if (byte == 1 || byte == 2) {
            cgrom_flush(&text);
            (byte == 1 ? cgrom_next_frame : cgrom_cleared)(&text);
        } else {
            cgrom_put(&text, (uint8_t)byte);
        }
    }
    cgrom_flush(&text);
    return 0;
}
