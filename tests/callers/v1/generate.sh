#!/bin/sh
# The commands whose output the programs here are written against.
set -e
cgrom convert pack:icons --select bell --name bell -o bell.h
for output in "c -o icons.h" "arduino -o icons_arduino.h" "rust -o icons.rs" "python -o icons.py"; do
    # shellcheck disable=SC2086
    cgrom convert pack:icons --select lock,heart --name icons --to $output
done
for output in "c -o note.h" "arduino -o note_arduino.h" "rust -o note.rs" "python -o note.py"; do
    # shellcheck disable=SC2086
    cgrom encode "Café {cups:2} ガ" --markup --name note --to $output
done
cgrom runtime --pack latin -o utf8.h
cgrom runtime --pack latin --to arduino -o utf8_arduino.h
cgrom build --quiet
