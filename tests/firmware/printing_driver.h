// Driver callbacks that print their calls, as `watched.rs` reads them.

#include <stdint.h>
#include <stdio.h>

static void print_code(void *context, uint8_t code) {
    (void)context;
    printf("write %d\n", code);
}

static void print_move(void *context, uint8_t column, uint8_t row) {
    (void)context;
    printf("move %d %d\n", column, row);
}

static void print_upload(void *context, uint8_t slot, const uint8_t *rows) {
    int row;
    (void)context;
    printf("upload %d", slot);
    for (row = 0; row < 8; row++) printf(" %d", rows[row]);
    puts("");
}
