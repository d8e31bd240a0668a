//! A CSV that a spreadsheet has saved again.

use crate::support::wave::Host;
use crate::support::{REFRESH, replay, text_of};

const FILES: [&str; 4] = ["saleae1.csv", "saleae2.csv", "dsview.csv", "sigrok.csv"];

fn each_line(text: &str, edit: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| edit(line) + "\n").collect()
}

fn each_cell(text: &str, delimiter: &str, edit: impl Fn(&str) -> String) -> String {
    each_line(text, |line| line.split(',').map(&edit).collect::<Vec<_>>().join(delimiter))
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_listing() {
    for file in FILES {
        let text = text_of(file);
        let decimal_comma = |cell: &str| cell.replace('.', ",");
        let texts = [
            format!("\u{FEFF}{text}"),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.trim_end().into(),
            text.replace(',', "\t"),
            format!("sep=;\n{}", text.replace(',', ";")),
            each_cell(&text, ";", decimal_comma),
            each_cell(&text, ",", |cell| format!("\"{}\"", decimal_comma(cell))),
            each_line(&text, |line| format!("\"{line}\"")),
            each_line(&text, |line| format!(",{line},,")),
            each_line(&text, |line| format!("{line}\n\n,,,")),
            format!("```\n{text}```\n"),
            text.replace("MHz\n", "MHz,a note\n"),
            format!("Front panel, 7\" model, run 2\n,,,\n{text}\nEnd of export\n"),
        ];
        let unicode = format!("\u{FEFF}{}", text.replace(',', "\t").replace('\n', "\r\n"));
        let encoded = [
            utf16(&unicode, u16::to_le_bytes),
            utf16(&unicode, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            [b"Ger\xE4t 5\n", text.as_bytes()].concat(),
        ];
        let original = replay(text, "");
        original.is_clean();
        for (way, saved) in texts.map(String::into_bytes).into_iter().chain(encoded).enumerate() {
            assert_eq!(replay(saved, "").text, original.text, "{file}, way {way}");
        }
    }
}

#[test]
fn numbers_in_a_spreadsheets_own_formats() {
    let text = text_of("saleae2.csv");
    let formats: [fn(f64) -> String; 3] =
        [|it| it.to_string(), |it| format!("{it:.6E}"), |it| format!("{it:.12}")];
    for format in formats {
        let saved = each_cell(&text, ",", |cell| cell.parse().map_or(cell.into(), format));
        replay(saved, "").is_clean().says("Sampling: 24 MHz");
    }
}

#[test]
fn rounding_that_loses_no_pulse_is_named_and_blames_nobody() {
    let samples = Host { dio_after: 2_190, ..Host::LEGAL }.sends(&REFRESH).sampled_at(24_000_000);
    let formats: [fn(f64) -> String; 2] = [|it| format!("{it:.6}"), |it| format!("{it:.2E}")];
    for format in formats {
        replay(samples.csv("Time [s]", format), "").is_clean().says("times have been rounded");
    }
}

#[test]
fn ten_significant_digits_get_coarser_as_time_goes_on() {
    let mut samples = Host::at(500).sends(&REFRESH.repeat(12)).sampled_at(24_000_000);
    let late =
        samples.rows.iter().rposition(|row| row.1 == [true; 3] && row.0 < samples.len * 3 / 4);
    samples.rows[late.unwrap() + 1..].iter_mut().for_each(|row| row.0 += 200 * 24_000_000);
    let csv = samples.csv("Time [s]", |it| format!("{it:.*}", if it < 100.0 { 9 } else { 7 }));
    replay(csv, "--chip TM1628").ends_with(0).says("Frames: 60.");
}

#[test]
fn times_that_are_rounded_too_far_are_refused() {
    let samples = Host::LEGAL.sends(&REFRESH).sampled_at(24_000_000);
    for decimals in 0..=5 {
        let csv = samples.csv("Time [s]", |seconds| format!("{seconds:.decimals$}"));
        replay(csv, "").blames_the_capture("rounded too far").says("spreadsheet");
    }
    for rewritten in ["2026-12-21 12:00:00", "21/12/2026 12:00", "00:00.0"] {
        let csv = samples.csv("Time [s]", |_| rewritten.into());
        replay(csv, "").blames_the_capture("rounded").says("spreadsheet");
    }
}
