//! Bounce and scan delay.

use ht1628::sim::{Model, Simulator};
use ht1628::{Ht1628, Key, Timing};

const KEY: Key = Key::new(3, 2).unwrap();

/// Reads the key in the middle of each millisecond from 300 on, while `is_down` says where it is.
fn trace(sim: Simulator, is_down: impl Fn(u32) -> bool) -> Vec<bool> {
    let (stb, clk, dio, mut delay) = sim.pins();
    let mut chip = Ht1628::new(stb, clk, dio, delay.clone()).with_timing(Timing::DATASHEET);
    chip.init().unwrap();
    let read = |ms: u32| {
        let start_ns = u64::from(300 + ms) * 1_000_000 + 500_000;
        embedded_hal::delay::DelayNs::delay_ns(&mut delay, (start_ns - sim.now_ns()) as u32);
        if is_down(ms) { sim.press(KEY) } else { sim.release(KEY) }.unwrap();
        chip.read_keys().unwrap().contains(KEY)
    };
    (0..100).map(read).collect()
}

fn sim() -> Simulator {
    Simulator::new(Model::Ht1628)
}

fn during(time: std::ops::Range<u32>) -> Vec<bool> {
    (0..100).map(|ms| time.contains(&ms)).collect()
}

#[test]
fn by_default_a_key_reads_at_once() {
    assert_eq!(trace(sim(), |ms| (13..47).contains(&ms)), during(13..47));
}

#[test]
fn a_read_gives_the_latest_scan() {
    let scanning = || sim().with_scan_ms(10);
    assert_eq!(trace(scanning(), |ms| (13..47).contains(&ms)), during(20..50));
    assert_eq!(trace(scanning(), |ms| matches!(ms, 12..14 | 16..18)), during(0..0));
    assert_eq!(trace(scanning(), |ms| matches!(ms, 5..12 | 14..16 | 18..25)), during(10..30));
}

#[test]
fn a_key_bounces_after_each_movement_and_the_same_way_every_time() {
    let bouncy = || trace(sim().with_bounce_ms(15), |ms| (10..60).contains(&ms));
    let (seen, clean) = (bouncy(), during(10..60));
    for steady in [0..10, 25..60, 75..100] {
        assert_eq!(seen[steady.clone()], clean[steady]);
    }
    for bouncing in [10..25, 60..75] {
        assert!(seen[bouncing].windows(2).filter(|pair| pair[0] != pair[1]).count() >= 3);
    }
    assert_eq!(seen, bouncy());
}

#[test]
fn a_chip_may_scan_only_while_its_display_is_on() {
    for (sim, scans_while_off) in [(sim(), true), (sim().with_scan_only_while_on(), false)] {
        let sim = sim.with_scan_ms(10).with_deaf_ms(0);
        let mut chip = crate::support::driver::<ht1628::chip::Ht1628>(&sim);
        let is_seen_after = |chip: &mut crate::support::SimDriver<ht1628::chip::Ht1628>, ms| {
            sim.advance_ms(ms);
            chip.read_keys().unwrap().contains(KEY)
        };
        sim.press(KEY).unwrap();
        chip.init().unwrap();
        assert!(is_seen_after(&mut chip, 10));

        chip.set_on(false).unwrap();
        assert_eq!(is_seen_after(&mut chip, 20), scans_while_off);
        chip.set_on(true).unwrap();
        assert_eq!(is_seen_after(&mut chip, 0), scans_while_off, "it has not scanned yet");
        assert!(is_seen_after(&mut chip, 10));

        sim.power_cycle();
        assert_eq!(is_seen_after(&mut chip, 200), scans_while_off);
        chip.refresh().unwrap();
        assert!(is_seen_after(&mut chip, 10));
    }
}
