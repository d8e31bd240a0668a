//! Replays a case's waveform through the simulated chip.

use std::fs;
use std::ops::Range;

use ht1628::sim::{Model, Record, Replay, ReplayOptions, Rule, Transfer, Violation};

pub const BLANK: [u8; 4] = [0; 4];
const READ_KEYS: u8 = 0x42;

#[derive(Debug, Default)]
pub struct Run {
    /// Each new picture that was shown while the display was on, with the millisecond at which it
    /// appeared.
    pub shown: Vec<([u8; 4], u64)>,
    pub transfers: Vec<Transfer>,
}

impl Run {
    /// Adds a picture. It replaces the last picture if that one lasted under 3 ms, because a flush
    /// of several transfers shows half-drawn pictures that nobody can see.
    fn show(&mut self, picture: [u8; 4], ms: u64) {
        if self.shown.last().is_some_and(|&(last, from_ms)| last != BLANK && ms - from_ms < 3) {
            self.shown.pop();
        }
        self.shown.push((picture, ms));
    }

    pub fn pictures(&self) -> Vec<[u8; 4]> {
        self.shown.iter().map(|(picture, _)| *picture).collect()
    }

    /// When each flush of all 14 bytes began and ended. This includes the data setting before the
    /// bytes, and the 1 µs for which STB must stay high after them. `FLOOR_NS` in main.rs counts
    /// the same parts.
    pub fn full_flushes(&self) -> impl Iterator<Item = Range<u64>> {
        let flushes = self.transfers.windows(2).filter(|pair| pair[1].bytes().len() == 15);
        flushes.map(|pair| pair[0].at_ns()..pair[1].end_ns() + 1_000)
    }

    pub fn full_flush_ns(&self) -> u64 {
        self.full_flushes().map(|flush| flush.end - flush.start).max().unwrap()
    }

    /// The slowest key read, from STB low to STB high.
    pub fn key_read_ns(&self) -> u64 {
        let reads = self.transfers.iter().filter(|transfer| is_key_read(transfer));
        reads.map(|read| read.end_ns() - read.at_ns()).max().unwrap()
    }
}

pub fn is_key_read(transfer: &Transfer) -> bool {
    transfer.bytes().first() == Some(&READ_KEYS)
}

fn vcd_of(case: &str) -> String {
    let path = format!("{}/target/firmware/{case}.vcd", env!("CARGO_MANIFEST_DIR"));
    fs::read_to_string(path).unwrap()
}

/// Splits a VCD line such as "#8000 1c" into its time in nanoseconds and its changes. Returns
/// `None` for any other kind of line.
fn parse(line: &str) -> Option<(u64, &str)> {
    let (ns, changes) = line.strip_prefix('#')?.split_once(' ')?;
    Some((ns.parse().unwrap(), changes))
}

/// The times in nanoseconds at which `change` happens. For example, "1c" means that CLK rises.
pub fn times_of(case: &str, change: &str) -> Vec<u64> {
    let vcd = vcd_of(case);
    vcd.lines().filter_map(parse).filter(|&(_, what)| what == change).map(|(ns, _)| ns).collect()
}

/// Replays the waveform of `case`. Returns the first violation as an error.
pub fn judge(case: &str) -> Result<Run, Violation> {
    replay(&vcd_of(case), |_| false)
}

/// Replays the waveform in two parts: before the chip was unplugged, and after it was plugged in
/// again. The second part starts with a chip that has just been given power.
///
/// Firmware must read keys to find that the chip is back. So the second part may break the rule
/// about power-up. The caller checks that the firmware wrote nothing in the power-up time.
pub fn judge_unplugged(case: &str, unplugged_ms: Range<u64>) -> [Run; 2] {
    let vcd = vcd_of(case);
    let header: Vec<_> = vcd.lines().take_while(|line| parse(line).is_none()).collect();
    let changes: Vec<_> = vcd.lines().filter_map(parse).collect();
    let [unplug_ns, replug_ns] = [unplugged_ms.start, unplugged_ms.end].map(|ms| {
        // A cut in mid-transfer would be a violation, so move on to a millisecond with no change.
        let is_quiet = |ms: &u64| changes.iter().all(|(ns, _)| ns / 1_000_000 != *ms);
        (ms..).find(is_quiet).unwrap() * 1_000_000
    });
    let part = |times: Range<u64>, first_line: &str| {
        let changes = changes.iter().filter(|(ns, _)| times.contains(ns));
        let lines = changes.map(|(ns, what)| format!("#{} {what}\n", ns - times.start));
        format!("{}\n{first_line}\n{}", header.join("\n"), lines.collect::<String>())
    };
    let before = replay(&part(0..unplug_ns, ""), |_| false);
    let after = replay(&part(replug_ns..u64::MAX, "#0 1s 1c 1d"), |rule| rule == Rule::PowerUp);
    [before.unwrap(), after.unwrap()]
}

fn replay(vcd: &str, may_break: fn(Rule) -> bool) -> Result<Run, Violation> {
    let options = ReplayOptions::new(Model::Ht1628).starting_at_power_on();
    let mut replay = Replay::new(vcd.as_bytes(), &options).unwrap();
    let mut run = Run::default();
    while let Some(record) = replay.next() {
        match record.unwrap() {
            Record::Violation(violation) if !may_break(violation.rule()) => return Err(violation),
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
    assert!(replay.state().is_on(), "the firmware left the display off");
    Ok(run)
}
