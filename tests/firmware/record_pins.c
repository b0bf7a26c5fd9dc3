// Runs firmware on a simulated ATmega328P, and prints its LCD pins as a logic analyser would.
// Usage: record_pins FIRMWARE.elf MILLISECONDS

#include <simavr/avr_ioport.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdio.h>
#include <stdlib.h>

enum { PINS = 6, CYCLES_PER_US = 16 };

static avr_t *avr;
static unsigned levels[PINS];

static void changed(avr_irq_t *irq, uint32_t value, void *level) {
    (void)irq;
    *(unsigned *)level = value & 1;
    fprintf(stderr, "%.4f", (double)avr->cycle / CYCLES_PER_US);
    for (int pin = 0; pin < PINS; pin++) fprintf(stderr, ",%u", levels[pin]);
    fprintf(stderr, "\n");
}

int main(int argc, char **argv) {
    // Arduino's pins 12, 11, 5, 4, 3 and 2.
    static const char ports[PINS] = {'B', 'B', 'D', 'D', 'D', 'D'};
    static const int bits[PINS] = {4, 3, 5, 4, 3, 2};
    static elf_firmware_t firmware;
    if (argc != 3 || elf_read_firmware(argv[1], &firmware) != 0) return 2;
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = CYCLES_PER_US * 1000000;
    avr_load_firmware(avr, &firmware);
    for (int pin = 0; pin < PINS; pin++) {
        avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(ports[pin]), bits[pin]), changed, &levels[pin]);
    }
    // simavr chatters on stdout, so the trace goes to stderr.
    fprintf(stderr, "time [us],RS,E,D4,D5,D6,D7\n");
    const avr_cycle_count_t end = strtoull(argv[2], NULL, 10) * 1000 * CYCLES_PER_US;
    int state = cpu_Running;
    while (avr->cycle < end && state != cpu_Done && state != cpu_Crashed) state = avr_run(avr);
    return state == cpu_Crashed;
}
