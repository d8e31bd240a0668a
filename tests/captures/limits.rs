//! The limits that keep time and memory bounded.

use std::io::{self, Cursor, Read};

use crate::support::export::zip_of;
use crate::support::{replay, run, text_of};

#[test]
fn an_endless_line_is_refused() {
    for (file, start, cause) in [
        ("saleae2.csv", "", "over 1 MiB long"),
        ("saleae2.csv", "\"", "a quote is open"),
        ("reference.vcd", "", "a word is far too long"),
    ] {
        let endless = Cursor::new(text_of(file) + start).chain(io::repeat(b'7'));
        run("-", endless, "").ends_with(2).says(cause).says("Frames: 5.");
    }
}

#[test]
fn a_long_word_or_line_at_the_very_start_names_the_limit() {
    run("-", io::repeat(b'7'), "").ends_with(2).says("4 KiB").says("1 MiB").never_says("not a VCD");
    for len in [4_097, 200_000, 3 << 20] {
        replay("w".repeat(len) + "\n" + &text_of("reference.vcd"), "").ends_with(2).says("4 KiB");
    }
    replay("w".repeat(4_096) + "\n" + &text_of("reference.vcd"), "").is_clean();
    let titled = |words| "a b ".repeat(words) + "\n" + &text_of("saleae2.csv");
    replay(titled(200_000), "").is_clean();
    replay(titled(270_000), "").ends_with(2).says("1 MiB");
    replay(titled(900_000), "").ends_with(2).says("1 MiB");
}

#[test]
fn channels_are_counted() {
    let csv = |extra| text_of("saleae2.csv").replace('\n', &format!("{}\n", ",0".repeat(extra)));
    let titled = |extra| csv(extra).replacen(",0", ",idle", extra);
    replay(titled(1_021), "").is_clean();
    replay(titled(1_022), "").ends_with(2).says("more than 1024 channels");

    let wires: String = (0..5_000).map(|n| format!("$var wire 1 w{n} idle{n} $end\n")).collect();
    let vcd = wires + &text_of("reference.vcd");
    replay(vcd.clone(), "").ends_with(2).says("more than 1024 channels: name STB, CLK and DIO");
    replay(vcd, "--stb STB --clk CLK --dio DIO").is_clean();

    let metadata = b"capturefile=logic-1\nsamplerate=1 MHz\nunitsize=129\n";
    let session = zip_of(&[("metadata", &metadata[..]), ("logic-1-1", &[0; 129])]);
    replay(session, "").ends_with(2).says("more than 1024 channels");
}

#[test]
fn a_zips_contents_are_measured_before_they_are_unpacked() {
    replay(zip_of(&[("metadata", &[b'#'; 2 << 20][..])]), "").ends_with(2).says("over 1 MiB");

    let metadata = b"capturefile=logic-1\nsamplerate=1 MHz\nunitsize=1\nprobe1=a\n";
    let chunks = (1..=20).map(|number| (format!("logic-1-{number}"), &[0; 1_234][..]));
    let entries: Vec<_> = chunks.chain([("metadata".into(), &metadata[..])]).collect();
    let claiming = |size: u32| {
        let mut zip = zip_of(&entries);
        let places = zip.windows(4).enumerate().filter(|(_, it)| *it == 1_234_u32.to_le_bytes());
        for place in places.map(|(place, _)| place).collect::<Vec<_>>() {
            zip[place..place + 4].copy_from_slice(&size.to_le_bytes());
        }
        zip
    };
    replay(claiming(4_000_000_000), "").ends_with(2).says("more than 64 GiB");
    replay(claiming(10), "").ends_with(2).says("damaged");
}
