"""Runs a statement on a real driver whose bus is a stand-in, and prints the trace for `cgrom replay`.

Usage: stand_in_bus.py rplcd|circuitpython|python_lcd MODULE.py STATEMENT
"""

import runpy
import sys
import time
import types


def rplcd():
    class SMBus:
        def __init__(self, port):
            pass

        def write_byte(self, address, byte):
            print(f"{byte:02X}")

    sys.modules["smbus"] = types.SimpleNamespace(SMBus=SMBus)
    from RPLCD.i2c import CharLCD

    return CharLCD("PCF8574", 0x27, cols=16, rows=2)


def circuitpython():
    class Pin:
        direction = None
        level = 0

        @property
        def value(self):
            return self.level

        @value.setter
        def value(self, level):
            self.level = int(bool(level))
            print(",".join(str(pin.level) for pin in pins))

    direction = types.SimpleNamespace(OUTPUT=1, INPUT=0)
    sys.modules["digitalio"] = types.SimpleNamespace(Direction=direction, DigitalInOut=Pin)
    from adafruit_character_lcd.character_lcd import Character_LCD_Mono

    print("RS,E,D4,D5,D6,D7")
    pins = [Pin() for _ in range(6)]
    return Character_LCD_Mono(*pins, 16, 2)


class PythonLcd:
    """python_lcd is not on PyPI, so this has just its interface, and its trap."""

    def clear(self):
        print("C 01")

    def move_to(self, column, row):
        print(f"C {0x80 + 0x40 * row + column:02X}")

    def custom_char(self, slot, rows):
        assert isinstance(rows, bytearray) and len(rows) == 8
        print(f"C {0x40 + 8 * slot:02X}", *(f"D {row:02X}" for row in rows), sep="\n")

    def putstr(self, text):
        assert "\n" not in text
        for char in text:
            print(f"D {ord(char):02X}")


driver, module, statement = sys.argv[1:]
time.sleep = lambda seconds: None
lcd = {"rplcd": rplcd, "circuitpython": circuitpython, "python_lcd": PythonLcd}[driver]()
exec(statement, {**runpy.run_path(module), "lcd": lcd})  # noqa: S102 - the statement is the test's own
