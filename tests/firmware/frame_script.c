// Draws on the C frame as a script says, and prints each call of the driver. A step is a word, four numbers and a text.

#include "made.h"
#include "printing_driver.h"

int main(void) {
    static cgrom_frame frame;
    char line[400], step[16];
    unsigned column, row, width, level;
    int rest;
    frame.driver.upload = print_upload, frame.driver.set_cursor = print_move, frame.driver.write = print_code;
    while (fgets(line, sizeof line, stdin) && sscanf(line, "%15s %u %u %u %u%n", step, &column, &row, &width, &level, &rest) == 5) {
        const uint8_t x = (uint8_t)column, y = (uint8_t)row, rows[8] = {21, 10, (uint8_t)width, 1, 16, 3, 24, 5};
        const char *text = line + rest + 1;
        int is_exact = 1;
        line[strlen(line) - 1] = 0;
        if (!strcmp(step, "print")) is_exact = cgrom_frame_print(&frame, x, y, text);
        if (!strcmp(step, "code")) is_exact = cgrom_frame_put_code(&frame, x, y, (uint8_t)level);
        if (!strcmp(step, "glyph")) is_exact = cgrom_frame_put_glyph(&frame, x, y, rows);
        if (!strcmp(step, "bar")) is_exact = cgrom_frame_bar(&frame, x, y, (uint8_t)width, (uint16_t)level, 200);
        if (!strcmp(step, "big")) is_exact = cgrom_frame_big(&frame, x, y, (uint8_t)width, text);
        if (!strcmp(step, "clear")) cgrom_frame_clear(&frame);
        if (!strcmp(step, "update")) cgrom_frame_update(&frame);
        if (!strcmp(step, "refresh")) cgrom_frame_refresh(&frame);
        fputc(is_exact ? '1' : '0', stderr);
        puts("end");
    }
    return 0;
}
