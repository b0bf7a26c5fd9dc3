try:
    from typing import Any
except ImportError:  # Boards have no typing module, and skip annotations.
    pass


def _upload(lcd: "Any", slot: int, rows: "tuple[int, ...]") -> None:
    if hasattr(lcd, "custom_char"):  # python_lcd
        lcd.custom_char(slot, bytearray(rows))
    elif hasattr(lcd, "cursor_position"):  # CircuitPython
        lcd.create_char(slot, list(rows))
    else:  # RPLCD
        lcd.create_char(slot, rows)


def _write(lcd: "Any", column: int, row: int, codes: bytes) -> None:
    if hasattr(lcd, "custom_char"):
        lcd.move_to(column, row)
        lcd.putstr("".join(chr(code) for code in codes))
    elif hasattr(lcd, "cursor_position"):
        lcd.cursor_position(column, row)
        lcd.message = "".join(chr(code) for code in codes)
    else:
        # write_string() would map the codes again.
        lcd.cursor_pos = (row, column)
        for code in codes:
            lcd.write(code)
