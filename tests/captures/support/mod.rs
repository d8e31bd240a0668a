pub mod export;
mod random;
pub mod wave;

use std::io::{Cursor, Read};

use ht1628::sim::{CaptureError, Record, Replay, ReplayOptions};

use crate::replay;
pub use random::{Random, seed, seeds};

/// The refresh that the files hold: "1234" on 7 grids at level 4, with two keys down.
pub const REFRESH: [&[u8]; 5] = [
    &[0x03],
    &[0x40],
    &[0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0],
    &[0x8C],
    &[0x42, 0x01, 0x00, 0x10, 0x00, 0x00],
];
pub const RAM_1234: &str = "RAM:     06 00 5B 00 4F 00 66 00 00 00 00 00 00 00\n";

pub fn path_of(file: &str) -> String {
    format!("{}/tests/captures/files/{file}", env!("CARGO_MANIFEST_DIR"))
}

pub fn text_of(file: &str) -> String {
    std::fs::read_to_string(path_of(file)).unwrap()
}

/// Replays one of `files` by its path.
pub fn replay_file(file: &str, flags: &str) -> Outcome {
    run(&path_of(file), std::io::empty(), flags)
}

/// Replays standard input, which has no name to tell its format by.
pub fn replay(capture: impl Into<Vec<u8>>, flags: &str) -> Outcome {
    run("-", Cursor::new(capture.into()), flags)
}

pub fn run(path: &str, stdin: impl Read + 'static, flags: &str) -> Outcome {
    run_with(&Vec::from_iter([path].into_iter().chain(flags.split_whitespace())), stdin)
}

pub fn run_with(arguments: &[&str], stdin: impl Read + 'static) -> Outcome {
    let mut out = Vec::new();
    let verdict = replay::run(arguments, stdin, &mut out, &Default::default());
    let text = String::from_utf8(out).unwrap();
    match verdict {
        Ok(verdict) => Outcome { status: verdict as u8, text },
        Err(problem) => Outcome { status: 2, text: format!("{text}{problem}") },
    }
}

/// What the library makes of a VCD: transfers as hex, and everything else by name.
pub fn records(vcd: impl Read, options: &ReplayOptions) -> Result<Vec<String>, CaptureError> {
    let words = |record| match record {
        Record::Transfer(transfer) => format!("{:02X?}", transfer.bytes()),
        Record::Violation(violation) => format!("{:?}", violation.rule()),
        other => format!("{other:?}"),
    };
    Replay::new(vcd, options)?.map(|record| record.map(words)).collect()
}

#[derive(Debug)]
pub struct Outcome {
    pub status: u8,
    /// The listing, and then any error.
    pub text: String,
}

impl Outcome {
    /// The lines that start with a time, without it.
    pub fn events(&self) -> Vec<&str> {
        self.text.lines().filter_map(|line| Some(line.split_once(" ms  ")?.1)).collect()
    }

    pub fn transfers(&self) -> Vec<Vec<u8>> {
        let bytes = |event: &str| {
            let hex = event.split_once("  ")?.0.split(' ');
            hex.map(|byte| u8::from_str_radix(byte, 16).ok()).collect()
        };
        self.events().into_iter().filter_map(bytes).collect()
    }

    #[track_caller]
    pub fn ends_with(&self, status: u8) -> &Self {
        assert_eq!(self.status, status, "{}", self.text);
        self
    }

    #[track_caller]
    pub fn says(&self, phrase: &str) -> &Self {
        assert!(self.text.contains(phrase), "no {phrase:?} in:\n{}", self.text);
        self
    }

    #[track_caller]
    pub fn never_says(&self, phrase: &str) -> &Self {
        assert!(!self.text.contains(phrase), "{phrase:?} in:\n{}", self.text);
        self
    }

    #[track_caller]
    pub fn lists(&self, transfers: &[&[u8]]) -> &Self {
        assert_eq!(self.transfers(), transfers, "{}", self.text);
        self
    }

    /// Shows one [`REFRESH`], and nothing wrong.
    #[track_caller]
    pub fn is_clean(&self) -> &Self {
        self.lists(&REFRESH).ends_with(0).says(RAM_1234);
        self.says("Mode:    7 grids\nDisplay: on, brightness 4");
        self.says("read keys: KS1/K1 KS6/K2\n").says("Frames: 5. Violations: 0.")
    }

    /// Names a fault of the capture, and none of the firmware.
    #[track_caller]
    pub fn blames_the_capture(&self, phrase: &str) -> &Self {
        self.says(phrase).never_says("VIOLATION").ends_with(2)
    }
}
