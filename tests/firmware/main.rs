//! The simulator's verdict on the pins that emulated firmware moved. `run`, beside this file,
//! records them first.

#![cfg(feature = "sim")]

use std::fs::File;

use ht1628::sim::{Model, Record, Replay, ReplayOptions, Rule, Transfer, Violation};

// The first four digits, as 7-segment codes.
const BLANK: [u8; 4] = [0; 4];
const PUSH: [u8; 4] = [0x73, 0x3E, 0x6D, 0x76];
const HOLD: [u8; 4] = [0x76, 0x3F, 0x38, 0x5E];
const KEY_3_1: [u8; 4] = [0x00, 0x00, 0xCF, 0x06];

const FLOOR_NS: u64 = 131_000;

#[derive(Debug, Default)]
struct Run {
    /// Each different thing shown while the display was on, and from which millisecond.
    shown: Vec<([u8; 4], u64)>,
    transfers: Vec<Transfer>,
}

impl Run {
    /// A flush can take several frames, and what shows between them is too brief to see.
    fn show(&mut self, picture: [u8; 4], ms: u64) {
        if self.shown.last().is_some_and(|&(last, from_ms)| last != BLANK && ms - from_ms < 3) {
            self.shown.pop();
        }
        self.shown.push((picture, ms));
    }

    fn pictures(&self) -> Vec<[u8; 4]> {
        self.shown.iter().map(|(picture, _)| *picture).collect()
    }
}

/// Fails with the first violation.
fn judge(case: &str) -> Result<Run, Violation> {
    let path = format!("{}/target/firmware/{case}.vcd", env!("CARGO_MANIFEST_DIR"));
    let options = ReplayOptions::new(Model::Ht1628).starting_at_power_on();
    let mut replay = Replay::new(File::open(path).unwrap(), &options).unwrap();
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

/// The key is down from 450 to 1,250 ms.
fn assert_reacts_to_the_key(case: &str) {
    let run = judge(case).unwrap();
    assert_eq!(run.pictures(), [BLANK, PUSH, KEY_3_1, HOLD, PUSH]);
    for (&(_, ms), due_ms) in run.shown[2..].iter().zip([470, 1_070, 1_270]) {
        assert!((due_ms..due_ms + 35).contains(&ms), "{:?}", run.shown);
    }
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn rp2040() {
    assert_reacts_to_the_key("rp2040");
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn stm32f4() {
    assert_reacts_to_the_key("stm32f4");
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn rp2040_too_fast() {
    let violation = judge("rp2040_too_fast").unwrap_err();
    assert!([Rule::ClkLow, Rule::ClkHigh, Rule::ClkPeriod].contains(&violation.rule()));
    println!("The too-fast build fails, as it should: {violation}");
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn embassy_rp() {
    let [h, e, l, o] = [0x76, 0x79, 0x38, 0x3F];
    let start = [BLANK, [0, 0, 0, h], [0, 0, h, e], KEY_3_1];
    let rest = [[0, h, e, l], [h, e, l, l], [e, l, l, o], [l, l, o, 0]];
    assert_eq!(judge("embassy_rp").unwrap().pictures(), [start, rest].concat());
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn rp2040_fast() {
    let run = judge("rp2040_fast").unwrap();
    assert_eq!(run.pictures(), [BLANK, [0x55; 4], [0xAA; 4], [0x55; 4], [0xAA; 4]]);
    assert_eq!(run.transfers.last().unwrap().bytes(), [0x42, 0x00, 0x01, 0x00, 0x00, 0x00]);

    // Like the floor, a frame's time includes the 1 µs for which STB must then stay high.
    let flushes = run.transfers.windows(2).filter(|pair| pair[1].bytes().len() == 15);
    let ns = flushes.map(|pair| pair[1].end_ns() + 1_000 - pair[0].at_ns()).max().unwrap();
    let (us, ratio) = (ns as f64 / 1e3, ns as f64 / FLOOR_NS as f64);
    println!("A full frame on the emulated RP2040: {us:.1} µs, {ratio:.2} times the floor");
    assert!(ns <= FLOOR_NS * 5 / 4);
}
