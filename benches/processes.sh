#!/usr/bin/env bash
# Times whole runs of a release build, at a usual size and at ten times that. Needs hyperfine, GNU time, iconv and netpbm.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --release --quiet
PATH="$PWD/target/release:$PATH"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export LC_ALL=C.UTF-8

# Takes a name, a command and the exit status that it should have, and prints its median time and peak memory.
measure() {
    local status=0
    hyperfine --shell=none --warmup 1 --min-runs 5 --ignore-failure --output pipe --export-csv times.csv "$2" >/dev/null 2>&1
    # shellcheck disable=SC2086 # The command is split into its words on purpose.
    env time -q -f %M -o memory.txt $2 >/dev/null 2>&1 || status=$?
    [ "$status" = "${3:-0}" ] || { echo "$2 ended with status $status" >&2; exit 1; }
    awk -F, -v name="$1" -v kb="$(cat memory.txt)" 'END { printf "%-44s %9.1f ms %7.1f MB\n", name, 1000 * $(NF - 4), kb / 1000 }' times.csv
}

# Prints lines of random words: their number, the words in each, and the words to draw from.
lines() {
    awk -v count="$1" -v each="$2" -v list="$3" 'BEGIN {
        n = split(list, words, " ")
        for (line = 0; line < count; line++) for (i = 1; i <= each; i++) printf "%s%s", words[1 + int(rand() * n)], i < each ? " " : "\n"
    }'
}

# Makes a text of about 200 MB, and encodes it with both programs.
stream() {
    lines 100000 8 "$3" >piece.txt
    for _ in $(seq $((200000000 / $(wc -c <piece.txt)))); do cat piece.txt; done >big.txt
    measure "200 MB of $1: cgrom" "cgrom encode --file big.txt --missing ascii,replace --to bin"
    measure "200 MB of $1: iconv to $2" "iconv -f UTF-8 -t $2//TRANSLIT big.txt"
}

stream ASCII ISO-8859-1 "Water temperature 92 Ready Press OK to start the cycle, then wait. Fan speed: 1200 rpm"
stream French ISO-8859-1 "Température de l'eau prête Appuyez sur OK pour démarrer le cycle, puis attendez. Réglages Retour Langue"
stream katakana SHIFT_JIS "スイオン ジュンビカンリョウ ボタンヲオシテクダサイ ファンスピード エラー セッテイ モドル 25"

menu="Nastavení Zpět Teplota Rychlost Привод Скорость Ρυθμίσεις Größe Arrêt Ölçüm モドル Nhiệt Fan 25°C"
heading=key,bg,cs,da,de,el,es,et,fi,fr,hr,hu,it,ja,lt,nl,pl,pt,ru,sk
for times in 1 10; do
    lines $((5601 * times)) 2 "$menu" >menu.txt
    measure "plan $((5601 * times)) strings" "cgrom encode --file menu.txt --each-line --missing cgram,upper,ascii,replace --to json"
    measure "check them" "cgrom check menu.txt --size 40x2 --missing cgram,ascii"

    screens=$((200 * times))
    lines $((2 * screens)) 1 "$menu" | awk -v heading="$heading" -v languages=19 '
        NR == 1 { print heading }
        { printf "s%d.%d", (NR + 1) / 2, 2 - NR % 2; for (l = 0; l < languages; l++) printf ",%s %d", $0, l; print "" }' >all.csv
    {
        echo 'missing = ["cgram", "ascii"]'
        echo 'translations = ["all.csv"]'
        echo 'outputs = ["ui.h", "ui.rs", "ui.py", "ui.json", "ui.html"]'
        echo '[screens]'
        seq "$screens" | awk '{ printf "s%d = [\"Screen %d\", \"{bell} Ready\"]\n", $1, $1 }'
    } >cgrom.toml
    measure "build $screens screens in 20 languages" "cgrom build"

    {
        sed '/^\[screens/,$d' cgrom.toml
        echo '[screens]'
        seq "$screens" | awk '{ printf "s%d = [\"{n%d:4} {c%d:6}{a%d:1}\", \"{b%d:8}{t%d:8}\"]\n", $1, $1, $1, $1, $1, $1 }'
        echo '[values]'
        seq "$screens" | awk '{
            printf "n%d = { kind = \"number\" }\nb%d = { kind = \"bar\", max = 100 }\nt%d = { kind = \"number\", decimals = 1 }\n", $1, $1, $1
            printf "c%d = { kind = \"choice\", of = [\"Off\", \"#%d\", \"Auto\"] }\n", $1, $1
            printf "a%d = { kind = \"animation\", of = [\"{spinner_0}\", \"{spinner_1}\"] }\n", $1
        }'
    } | sed 's/all.csv/live.csv/; s/, "ui.json", "ui.html"//' >live.toml
    lines "$screens" 1 "Zpět Ölçüm Größe Arrêt Привод Nhiệt" | awk -v heading="$heading" -v languages=19 '
        NR == 1 { print heading }
        { for (i = 1; i <= 3; i++) { printf "c%d.%d", NR, i; for (l = 0; l < languages; l++) printf ",%s", i == 2 ? $0 : "ř" i l; print "" } }' >live.csv
    measure "build $screens live screens in 20 languages" "cgrom build live.toml"

    { echo RS,E,D4,D5,D6,D7; lines $((1000000 * times)) 1 "1,1,0,0,1,0 1,0,0,0,1,0 1,1,1,0,1,0"; } >pins.csv
    measure "replay $times million samples" "cgrom replay pins.csv --bus pins"

    lines $((6500 * times)) 8 "00 04 0A 0E 11 15 1F" >font.hex
    for format in yaff json bdf h png; do
        cgrom convert font.hex -o "font.$format"
        measure "read $((6500 * times)) glyphs from .$format" "cgrom convert font.$format"
    done
done

# netpbm drops the sheet's text chunk, so the grid has to be found.
head -n 256 font.hex | cgrom convert - --from hex --to png | pngtopnm >sheet.ppm
for shrink in 8 2 1; do
    pamscale -quiet -nomix -reduce "$shrink" sheet.ppm | pnmtopng -quiet >sheet.png
    measure "256 glyphs at scale $((8 / shrink)): cgrom" "cgrom convert sheet.png"
    measure "256 glyphs at scale $((8 / shrink)): pngtopnm" "pngtopnm sheet.png"
done
cgrom convert rom:a00 --chart --to png | pngtopnm | pnmtile 3840 2160 | pnmtopng -quiet -force >labelled.png
for seed in 1 2 3; do pgmnoise -randomseed "$seed" 3840 2160 >"$seed.pgm"; done
rgb3toppm 1.pgm 2.pgm 3.pgm | pnmtopng -quiet >noise.png
measure "4K picture of charts" "cgrom convert labelled.png"
measure "4K picture of noise, refused" "cgrom convert noise.png" 1
measure "4K picture, shrunk to 16x2" "cgrom tile labelled.png --fit 16x2 --lossy"
