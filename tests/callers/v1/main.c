// Prints a command list, with "--" after each view.
#include <stdio.h>

#include "bell.h"
#include "icons.h"
#include "note.h"
#include "ui.h"
#include "utf8.h"

static uint8_t address;

static void move(void *context, uint8_t column, uint8_t row) {
    (void)context;
    address = (uint8_t)(0x40 * row + column);
    printf("C %02X\n", 0x80 + address);
}

static void put(void *context, uint8_t code) {
    (void)context;
    address++;
    printf("D %02X\n", code);
}

static void load(uint8_t slot, const uint8_t *rows) {
    printf("C %02X\n", 0x40 + 8 * slot);
    for (int row = 0; row < 8; row++) printf("D %02X\n", rows[row]);
    printf("C %02X\n", 0x80 + address);
}

static void upload(void *context, uint8_t slot, const uint8_t *rows) {
    (void)context;
    load(slot, rows);
}

static void print(const char *codes) {
    while (*codes) put(NULL, (uint8_t)*codes++);
}

static void next_view(void) {
    puts("--\nC 01");
    address = 0;
}

int main(void) {
    uint8_t rows[8];
    char buffer[UI_STRING_SIZE];
    ui_display display = {upload, move, put, NULL, UI_LANG_DE, {0}};
    static cgrom_state text;

    load(7, bell);
    icons_get(ICONS_COUNT - 1, rows);
    icons_load(load);
    put(NULL, ICONS_LOCK);
    put(NULL, ICONS_HEART);
    next_view();

    note_load(load);
    note_glyphs_get(NOTE_GLYPH_COUNT - 1, rows);
    print(note);
    move(NULL, NOTE_CUPS_COLUMN + NOTE_CUPS_WIDTH - 2, NOTE_CUPS_ROW);
    print("12");
    next_view();

    ui_show(&display, UI_SCREEN_HOME);
    ui_fill(&display, UI_FIELD_HOME_TEMP, "21");
    next_view();

    ui_load(&display, UI_GROUP_MENU);
    ui_print(&display, UI_STRING_MENU_BACK);
    move(NULL, 3, UI_ROWS - 1);
    print(ui_get(UI_LANG_DE, UI_STRING_MENU_LEVEL, buffer));
    ui_fill_at(&display, UI_FIELD_MENU_LEVEL_N, "7", 3, 1);
    next_view();

    text.write = put;
    text.upload = upload;
    text.reserved = 0x80;
    cgrom_cleared(&text);
    cgrom_next_frame(&text);
    cgrom_print(&text, "Žár 5°");
    cgrom_put(&text, 'C');
    cgrom_flush(&text);
    return text.substitutions + (ui_find(UI_LANG_EN, UI_FIELD_HOME_TEMP).width != 3) + (UI_COLUMNS != 16);
}
