"""Prints a command list, with "--" after each view. The driver has python_lcd's methods."""

import icons
import note
import ui


class Lcd:
    def clear(self):
        print("C 01")

    def move_to(self, column, row):
        print(f"C {0x80 + 0x40 * row + column:02X}")

    def custom_char(self, slot, rows):
        print(f"C {0x40 + 8 * slot:02X}", *(f"D {row:02X}" for row in rows), sep="\n")

    def putstr(self, text):
        print(*(f"D {ord(char):02X}" for char in text), sep="\n")


lcd = Lcd()
icons.icons_load(lcd)
lcd.move_to(0, 0)
lcd.putstr(chr(icons.ICONS_LOCK) + chr(len(icons.ICONS) - 1))
print("--\nC 01")

note.note_show(lcd)
lcd.move_to(note.NOTE_CUPS_COLUMN, note.NOTE_CUPS_ROW)
lcd.putstr("12")
print("--\nC 01")

display = ui.Display(lcd, ui.LANG_EN)
display.language = ui.LANG_DE
display.show(ui.SCREEN_HOME)
display.fill(ui.FIELD_HOME_TEMP, 21)
print("--\nC 01")

display.load(ui.GROUP_MENU)
display.print(ui.STRING_MENU_BACK)
display.print(ui.STRING_MENU_LEVEL, 3, ui.ROWS - 1)
display.fill(ui.FIELD_MENU_LEVEL_N, b"7", 3, 1)
assert display.place(ui.FIELD_HOME_TEMP)[2] == 3 and display.codes(ui.STRING_MENU_BACK)[:3] == b"Zur"
