//! Replays a case's waveform through the simulated chip.

use std::fs::{self, File};
use std::ops::Range;

use ht1628::sim::{Model, Record, Replay, ReplayOptions, Transfer, Violation};

pub const BLANK: [u8; 4] = [0; 4];
const READ_KEYS: u8 = 0x42;

#[derive(Debug, Default)]
pub struct Run {
    /// Each different thing shown while the display was on, and from which millisecond.
    pub shown: Vec<([u8; 4], u64)>,
    pub transfers: Vec<Transfer>,
}

impl Run {
    /// A flush can take several frames, and what shows between them is too brief to see.
    fn show(&mut self, picture: [u8; 4], ms: u64) {
        if self.shown.last().is_some_and(|&(last, from_ms)| last != BLANK && ms - from_ms < 3) {
            self.shown.pop();
        }
        self.shown.push((picture, ms));
    }

    pub fn pictures(&self) -> Vec<[u8; 4]> {
        self.shown.iter().map(|(picture, _)| *picture).collect()
    }

    /// When each flush of all 14 bytes began and ended. Like the floor, it includes the data
    /// setting before them, and the 1 µs for which STB must then stay high.
    pub fn full_frames(&self) -> impl Iterator<Item = Range<u64>> {
        let flushes = self.transfers.windows(2).filter(|pair| pair[1].bytes().len() == 15);
        flushes.map(|pair| pair[0].at_ns()..pair[1].end_ns() + 1_000)
    }

    pub fn full_frame_ns(&self) -> u64 {
        self.full_frames().map(|frame| frame.end - frame.start).max().unwrap()
    }

    /// The slowest key read, from STB low to STB high.
    pub fn key_read_ns(&self) -> u64 {
        let reads = self.transfers.iter().filter(|frame| frame.bytes().first() == Some(&READ_KEYS));
        reads.map(|read| read.end_ns() - read.at_ns()).max().unwrap()
    }
}

fn vcd_path(case: &str) -> String {
    format!("{}/target/firmware/{case}.vcd", env!("CARGO_MANIFEST_DIR"))
}

/// The times, in nanoseconds, of a change such as "1c": CLK rises.
pub fn times_of(case: &str, change: &str) -> Vec<u64> {
    let vcd = fs::read_to_string(vcd_path(case)).unwrap();
    let changes = vcd.lines().filter_map(|line| line.strip_prefix('#')?.split_once(' '));
    changes.filter(|(_, what)| *what == change).map(|(ns, _)| ns.parse().unwrap()).collect()
}

/// Fails with the first violation.
pub fn judge(case: &str) -> Result<Run, Violation> {
    let options = ReplayOptions::new(Model::Ht1628).starting_at_power_on();
    let mut replay = Replay::new(File::open(vcd_path(case)).unwrap(), &options).unwrap();
    let mut run = Run::default();
    while let Some(record) = replay.next() {
        match record.unwrap() {
            Record::Violation(violation) => return Err(violation),
            Record::Transfer(transfer) => {
                let picture = [0, 2, 4, 6].map(|address| replay.state().ram()[address]);
                if replay.state().is_on() && run.pictures().last() != Some(&picture) {
                    run.show(picture, transfer.at_ns() / 1_000_000);
                }
                run.transfers.push(transfer);
            }
            _ => {}
        }
    }
    assert!(replay.state().is_on(), "{case} left the display off");
    Ok(run)
}
