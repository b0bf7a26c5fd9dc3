//! The encoders beside `encoding_rs` and a plain copy, on ASCII, French and katakana text.

#![allow(missing_docs, reason = "criterion's macros make a public function")]

use std::hint::black_box;

use cgrom::{BulkEncoder, Encoder, Missing, Report, TextOptions, rom};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};

const TEXT_BYTES: usize = 1 << 20;
const ASCII: &str = "Water temperature 92 Ready Press OK to start the cycle, then wait. Fan speed: 1200 rpm Error E04 \
    (door open) Settings Back Language Volume 75% Timer 00:45 Sensor #3 offline Firmware v2.1 saved";
const FRENCH: &str = "Température de l'eau prête Appuyez sur OK pour démarrer le cycle, puis attendez. Vitesse du \
    ventilateur Erreur porte ouverte Réglages Retour Langue Volume à la minuterie Capteur hors ligne arrêt français";
const KATAKANA: &str = "スイオン ジュンビカンリョウ ボタンヲオシテクダサイ ファンスピード エラー ドアガアイテイマス セッテイ モドル \
    ゲンゴ ボリューム タイマー センサー オフライン プログラム ホゾンシマシタ 25";

/// Words in a random order, so that the branch predictor cannot learn the text.
fn varied(words: &str) -> String {
    let words: Vec<&str> = words.split_whitespace().collect();
    let (mut text, mut state) = (String::new(), 44780u64);
    while text.len() < TEXT_BYTES {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        text += words[(state >> 40) as usize % words.len()];
        text.push(if (state >> 32).is_multiple_of(9) { '\n' } else { ' ' });
    }
    text
}

fn encode(criterion: &mut Criterion) {
    let mut options = TextOptions::default();
    options.missing = vec![Missing::Ascii, Missing::Replace];
    let texts = [
        ("ascii", ASCII, encoding_rs::WINDOWS_1252),
        ("french", FRENCH, encoding_rs::WINDOWS_1252),
        ("katakana", KATAKANA, encoding_rs::SHIFT_JIS),
    ];
    for (name, words, legacy) in texts {
        let (text, mut buffer) = (varied(words), vec![0; 2 * TEXT_BYTES]);
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::BytesDecimal(text.len() as u64));
        group.bench_function("copy", |bencher| {
            bencher.iter(|| buffer[..text.len()].copy_from_slice(black_box(text.as_bytes())))
        });
        group.bench_function("encoding_rs", |bencher| {
            bencher.iter(|| {
                legacy.new_encoder().encode_from_utf8_without_replacement(black_box(&text), &mut buffer, true)
            });
        });
        group.bench_function("Encoder", |bencher| {
            bencher.iter(|| {
                let (mut encoder, mut unread, mut written) = (Encoder::new(&rom::A00), black_box(text.as_bytes()), 0);
                while !unread.is_empty() {
                    let progress = encoder.encode(unread, &mut buffer[written..]);
                    (unread, written) = (&unread[progress.read..], written + progress.written);
                }
                written
            });
        });
        let (mut encoder, mut report) = (BulkEncoder::new(&options).unwrap(), Report::new());
        group.bench_function("BulkEncoder", |bencher| {
            bencher.iter(|| {
                buffer.clear();
                encoder.encode(black_box(&text), true, &mut buffer, &mut report).unwrap()
            });
        });
    }
}

criterion_group!(benches, encode);
criterion_main!(benches);
