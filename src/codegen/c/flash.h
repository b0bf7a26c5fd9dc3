
// On AVR, tables stay in flash, which a plain pointer cannot read.
#ifndef CGROM_FLASH
#ifdef __AVR__
#include <avr/pgmspace.h>
#define CGROM_FLASH PROGMEM
#define CGROM_BYTE(address) pgm_read_byte(address)
#define CGROM_WORD(address) pgm_read_word(address)
#define CGROM_COPY(to, from, size) memcpy_P(to, from, size)
#else
#include <string.h>
#define CGROM_FLASH
#define CGROM_BYTE(address) (*(const uint8_t *)(address))
#define CGROM_WORD(address) (*(address))
#define CGROM_COPY(to, from, size) memcpy(to, from, size)
#endif
#endif
