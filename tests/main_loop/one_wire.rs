//! One bad contact. Nobody touches a key, while a single wire opens at random for a second.

use std::ops::{Range, RangeInclusive};

use crate::harness::engine::Engine;
use crate::harness::judge::Wrong;
use crate::harness::trial::{
    Part, START_MS, Trial, WITH_SPARE_BITS, WITHOUT_SPARE_BITS, wrong_trials,
};
use crate::harness::wires::Wire;

const US: u64 = 1_000;

fn bad_contact(
    trial: &mut Trial,
    parts: &[Part],
    wire: Wire,
    time_ms: Range<u32>,
    [open_us, closed_us]: [u64; 2],
) {
    // A debouncer hears every key, and an open wire reads as ones if the MCU has the pull-up.
    (trial.engine, trial.circuit.has_the_pull_up) = (Engine::Debouncer, false);
    (trial.part, trial.poll_ms) = (*trial.rng.choice(parts).unwrap(), trial.rng.u32(2..=30));
    trial.chatter_unevenly(&[wire], time_ms, open_us * US, closed_us * US);
}

fn short_breaks_in_dio(parts: &[Part], polls_ms: RangeInclusive<u32>, trials: u64) -> usize {
    let name = format!("DIO opens for 10 to 100 µs, {parts:?}, passes of {polls_ms:?} ms");
    let wrong = wrong_trials(&name, trials, |trial| {
        let (open_us, closed_us) = (trial.rng.u64(10..=100), trial.rng.u64(120..=400));
        bad_contact(trial, parts, Wire::Dio, 300..1_300, [open_us, closed_us]);
        trial.poll_ms = trial.rng.u32(polls_ms.clone());
    });
    wrong.len()
}

// Each limit is well above the measured rate, so that no test passes by the luck of its seeds.

#[test]
fn short_breaks_in_dio_press_a_key_in_at_most_1_trial_of_100() {
    for part in WITH_SPARE_BITS {
        assert!(short_breaks_in_dio(&[part], 2..=30, 600) <= 6);
    }
}

/// The driver has not yet learnt what the chip sends in its spare bits.
#[test]
fn a_contact_that_is_bad_from_the_first_pass_presses_more() {
    let wrong = wrong_trials("DIO opens for 10 to 100 µs, from the first pass", 600, |trial| {
        let times_us = [trial.rng.u64(10..=100), trial.rng.u64(120..=400)];
        bad_contact(trial, &WITH_SPARE_BITS, Wire::Dio, START_MS..1_210, times_us);
    });
    assert!(wrong.len() <= 36);
}

#[test]
fn with_no_spare_bits_they_press_at_most_1_in_100_if_passes_are_under_10_ms_apart() {
    assert!(short_breaks_in_dio(&WITHOUT_SPARE_BITS, 2..=9, 600) <= 6);
}

/// Until the first fault, nothing in such a chip's replies shows the noise. With slow passes, two
/// replies are enough for a press.
#[test]
fn with_no_spare_bits_and_slow_passes_the_first_replies_can_press_a_key() {
    assert!(short_breaks_in_dio(&WITHOUT_SPARE_BITS, 2..=30, 1_200) <= 72);
    assert!(short_breaks_in_dio(&WITHOUT_SPARE_BITS, 20..=30, 600) <= 96);
}

#[test]
fn breaks_of_1_us_to_1_ms_in_any_wire_press_few_keys_and_leave_the_picture_right() {
    for wire in [Wire::Stb, Wire::Clk, Wire::Dio] {
        let limit_without = if wire == Wire::Dio { 42 } else { 6 };
        for (parts, limit) in [(&WITH_SPARE_BITS[..], 6), (&WITHOUT_SPARE_BITS, limit_without)] {
            let name = format!("{wire:?} opens for 1 µs to 1 ms, {parts:?}");
            let wrong = wrong_trials(&name, 600, |trial| {
                let open_us = trial.rng.choice([1, 3, 10, 30, 100, 300, 1_000]).unwrap();
                let closed_us = trial.rng.u64(120..=400).max(open_us * trial.rng.u64(1..=4));
                bad_contact(trial, parts, wire, 300..1_300, [open_us, closed_us]);
            });
            assert!(wrong.len() <= limit);
            assert!(wrong.iter().all(|(_, it)| it.wrong == [Wrong::PressWithoutTouch].into()));
        }
    }
}
