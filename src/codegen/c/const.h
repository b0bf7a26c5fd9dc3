
// Some Arduino drivers refuse a const array, and others take it to be in flash.
#ifndef CGROM_CONST
#ifdef ARDUINO
#define CGROM_CONST
#else
#define CGROM_CONST const
#endif
#endif
