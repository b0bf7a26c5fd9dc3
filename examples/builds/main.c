// Stands for firmware: it prints the codes that a display would get.

#include <stdio.h>

#include "ui.h"

static void write_code(void *context, uint8_t code) {
    (void)context;
    printf("%02X ", code);
}

static void set_cursor(void *context, uint8_t column, uint8_t row) {
    (void)context, (void)column, (void)row;
}

static void upload(void *context, uint8_t slot, const uint8_t rows[8]) {
    (void)context, (void)slot, (void)rows;
}

int main(void) {
    ui_display display = {0};
    display.write = write_code;
    display.set_cursor = set_cursor;
    display.upload = upload;
    display.language = UI_LANG_DE;
    ui_show(&display, UI_SCREEN_HOME);
    return 0;
}
