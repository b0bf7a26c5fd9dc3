"""Carries out a script on a project's live screens, and prints each call of the driver.

`tests/firmware/live_script.rs` has the steps.
"""

import sys

import ui


class Printer:
    """The interface of python_lcd."""

    def clear(self):
        for row in range(ui.ROWS):
            self.move_to(0, row)
            self.putstr(" " * ui.COLUMNS)

    def move_to(self, column, row):
        print("move", column, row)

    def custom_char(self, slot, rows):
        print("upload", slot, *rows)

    def putstr(self, text):
        for char in text:
            print("write", ord(char))


display = ui.Display(Printer())
for line in sys.stdin.buffer:
    step, number, argument = line.decode()[:-1].split(" ", 2)
    index = int(number)
    if step == "set":
        display.set(index, int(argument))
    elif step in ("text", "big"):
        display.set_text(index, argument)
    elif step == "language":
        display.language = index
    elif step == "show":
        display.show(index)
    elif step == "fill":
        display.fill(ui.FIELD_NUMBERS_NOTE, argument.encode())
    elif step == "load":
        display.load(ui.GROUP_ALERTS)
        display.print(ui.STRING_ALERTS_DOOR)
    else:
        getattr(display, step)()
    print("end")
