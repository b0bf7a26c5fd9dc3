// Carries out a script on a project's live screens, and prints each call of the driver. `live_script.rs` has the steps.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "printing_driver.h"
#include "ui.h"

int main(void) {
    static ui_display display;
    static char *texts[UI_VALUE_COUNT];
    char line[400], step[16];
    int index, rest, value;
    display.upload = print_upload, display.set_cursor = print_move, display.write = print_code;
    while (fgets(line, sizeof line, stdin) && sscanf(line, "%15s %d%n", step, &index, &rest) == 2) {
        const char *argument = line + rest + 1;
        line[strlen(line) - 1] = 0;
        if (!strcmp(step, "set")) ui_set(&display, (ui_value)index, (int32_t)atol(argument));
        if (!strcmp(step, "text") || !strcmp(step, "big")) {
            // A block of just its size, so that the sanitizer sees a read past its end.
            free(texts[index]);
            texts[index] = strcpy((char *)malloc(strlen(argument) + 1), argument);
            ui_set_text(&display, (ui_value)index, texts[index]);
        }
        if (!strcmp(step, "language")) display.language = (ui_language)index;
        if (!strcmp(step, "tick")) ui_tick(&display);
        if (!strcmp(step, "show")) ui_show(&display, (ui_screen)index);
        if (!strcmp(step, "update")) ui_update(&display);
        if (!strcmp(step, "refresh")) ui_refresh(&display);
        if (!strcmp(step, "fill")) ui_fill(&display, UI_FIELD_NUMBERS_NOTE, argument);
        if (!strcmp(step, "load")) ui_load(&display, UI_GROUP_ALERTS), ui_print(&display, UI_STRING_ALERTS_DOOR);
        puts("end");
    }
    // No index, however wild, is followed.
    ui_set(&display, (ui_value)UI_VALUE_COUNT, 1);
    ui_show(&display, (ui_screen)UI_SCREEN_COUNT);
    for (value = 0; value <= UI_VALUE_COUNT; value++) ui_set_text(&display, (ui_value)value, NULL);
    for (value = 0; value < UI_VALUE_COUNT; value++) free(texts[value]);
    return 0;
}
