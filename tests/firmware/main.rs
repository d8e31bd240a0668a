//! Checks the waveforms of emulated firmware with the simulator. The script `run`, in this folder,
//! records the waveforms and then runs these tests.

mod recording;

use ht1628::sim::Rule;

use crate::recording::{BLANK, Run, is_key_read, judge, judge_unplugged, times_of};

// The first four digits, as 7-segment codes.
const PUSH: [u8; 4] = [0x73, 0x3E, 0x6D, 0x76];
const HOLD: [u8; 4] = [0x76, 0x3F, 0x38, 0x5E];
const KEY_3_1: [u8; 4] = [0x00, 0x00, 0xCF, 0x06];

/// The shortest time in which the chips' limits allow all of RAM to be sent.
const FLOOR_NS: u64 = 131_000;
/// How long a key read takes in the `rp2040` case.
const BLOCKING_KEY_READ_US: u64 = 486;

fn print_time(what: &str, ns: u64, baseline: &str, baseline_ns: u64) {
    let (us, ratio) = (ns as f64 / 1e3, ns as f64 / baseline_ns as f64);
    println!("{what} on the emulated RP2040: {us:.1} µs, {ratio:.2} times {baseline}");
}

/// The key is down from 450 to 1,250 ms.
fn assert_reacts_to_the_key(run: &Run) {
    assert_eq!(run.pictures(), [BLANK, PUSH, KEY_3_1, HOLD, PUSH]);
    for (&(_, ms), due_ms) in run.shown[2..].iter().zip([470, 1_070, 1_270]) {
        assert!((due_ms..due_ms + 35).contains(&ms), "{:?}", run.shown);
    }
}

/// The key is down from 450 to 1,250 ms, and the chip is unplugged from 600 to 700 ms. The firmware
/// shows each press and each long press, so a false one would appear in the pictures.
fn assert_one_press_and_the_picture_returns(case: &str) {
    let [before, after] = judge_unplugged(case, 600..700);
    assert_eq!(before.pictures(), [BLANK, PUSH, KEY_3_1]);
    assert_eq!(after.pictures(), [PUSH]);

    let first_write = after.transfers.iter().find(|transfer| !is_key_read(transfer)).unwrap();
    assert!(first_write.at_ns() >= 199_000_000, "it waits for power-up");
    let (_, back_ms) = after.shown[0];
    assert!(700 + back_ms < 1_250, "the picture returns while the key is still down");
    println!("{case}: one press, and the picture returns {back_ms} ms after the chip");
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn rp2040_unplugged() {
    assert_one_press_and_the_picture_returns("rp2040_unplugged");
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn blue_pill_unplugged() {
    assert_one_press_and_the_picture_returns("blue_pill_unplugged");
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn rp2040() {
    let run = judge("rp2040").unwrap();
    assert_reacts_to_the_key(&run);
    println!(
        "A blocking key read on the emulated RP2040: {:.1} µs",
        run.key_read_ns() as f64 / 1e3
    );
    assert!((run.key_read_ns() / 1_000).abs_diff(BLOCKING_KEY_READ_US) <= 2);
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn stm32f4() {
    assert_reacts_to_the_key(&judge("stm32f4").unwrap());
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn blue_pill() {
    assert_reacts_to_the_key(&judge("blue_pill").unwrap());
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
    let run = judge("embassy_rp").unwrap();
    assert_eq!(run.pictures(), [start, rest].concat());

    let (ns, blocking_ns) = (run.key_read_ns(), BLOCKING_KEY_READ_US * 1_000);
    print_time("A key read in Embassy", ns, "blocking", blocking_ns);
    assert!(ns <= blocking_ns * 125 / 100);
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn embassy_rp_two_chips() {
    let run = judge("embassy_rp_two_chips").unwrap();
    assert_eq!(run.pictures(), [BLANK, PUSH, KEY_3_1]);
    assert!(run.shown[1].1 < 210, "the two tasks wait for power-up at the same time");

    let all_clocks = times_of("embassy_rp_two_chips", "1c").len();
    let own_clocks: usize = run.transfers.iter().map(|transfer| 8 * transfer.bytes().len()).sum();
    // The other chip is missing, so after `init` its task only reads keys. A key read takes 48
    // clocks.
    let own_reads = run.transfers.iter().filter(|transfer| is_key_read(transfer)).count();
    assert!(own_reads >= 29, "one every 10 ms");
    assert!(all_clocks - own_clocks >= 48 * own_reads, "the other task gets as many turns");
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn rp2040_fast() {
    let run = judge("rp2040_fast").unwrap();
    assert_eq!(run.pictures(), [BLANK, [0x55; 4], [0xAA; 4], [0x55; 4], [0xAA; 4]]);
    let last_read = run.transfers.iter().rfind(|transfer| is_key_read(transfer)).unwrap();
    assert_eq!(last_read.bytes(), [0x42, 0x00, 0x01, 0x00, 0x00, 0x00]);

    print_time("A full flush bit-banged", run.full_flush_ns(), "the floor", FLOOR_NS);
    assert!(run.full_flush_ns() <= FLOOR_NS * 125 / 100);
}

#[test]
#[ignore = "needs tests/firmware/run"]
fn rp2040_pio() {
    let run = judge("rp2040_pio").unwrap();
    assert_eq!(run.pictures(), [BLANK, [0x55; 4], [0xAA; 4], [0x55; 4], KEY_3_1]);

    print_time("A full flush through PIO", run.full_flush_ns(), "the floor", FLOOR_NS);
    assert!(run.full_flush_ns() <= FLOOR_NS * 105 / 100);

    // The firmware holds BUSY high while it is in `step`, which reads the keys and then writes. The
    // first full flush is `init`'s.
    let flush_start = run.full_flushes().nth(1).unwrap().start;
    let key_read = run.transfers.iter().rfind(|transfer| transfer.at_ns() < flush_start).unwrap();
    assert!(is_key_read(key_read));
    let busy_until = times_of("rp2040_pio", "0b").into_iter().find(|&ns| ns > key_read.end_ns());
    let busy_ns = busy_until.unwrap() - key_read.end_ns();
    print_time("The CPU's busy time for that flush", busy_ns, "the floor", FLOOR_NS);
    assert!(busy_ns <= FLOOR_NS / 4);
}
