//! Feeds the replay tool arbitrary files. It may refuse them, but must not panic, hang or swell.

#![no_main]

#[path = "../examples/replay/main.rs"]
#[expect(dead_code, reason = "the fuzzer calls `run`, and has no terminal")]
mod replay;

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const FLAGS: [&str; 5] = [
    "-",
    "- --changes --power-on",
    "- --by-bit --chip TM1629A",
    "- --ignore-glitches 900 --chip TM1638",
    "- --sample-rate 3 --stb STB --clk CLK --dio DIO",
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let file = if data.starts_with(b"[global]") { session(data) } else { data.to_vec() };
    let flags = FLAGS[data.len() % FLAGS.len()].split(' ');
    let _ = replay::run(flags, Cursor::new(file), &mut io::sink(), &Default::default());
});

/// Checksums would keep the fuzzer out of a zip, so it gives the contents: metadata, a zero byte,
/// and samples.
fn session(data: &[u8]) -> Vec<u8> {
    let (metadata, samples) = data.split_at(data.iter().position(|&byte| byte == 0).unwrap_or(0));
    let (first, second) = samples.split_at(samples.len() / 2);
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [("metadata", metadata), ("logic-1-1", first), ("logic-1-2", second)] {
        zip.start_file(name, options).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
