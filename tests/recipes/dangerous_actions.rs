//! The recipe for a heater, and the three ways in which a long press needs no finger.

use std::ops::Range;

use ht1628::{Action, Button, KeySet, Keypad};

use crate::heater::{Heater, START, STOP};

const NONE: KeySet = KeySet::EMPTY;
const ONLY_START: KeySet = NONE.with(START);
const BOTH: KeySet = ONLY_START.with(STOP);

/// The times in which passes run, and the buttons that are then down.
type Script = [(Range<u32>, KeySet)];

fn passes(script: &Script) -> impl Iterator<Item = (u32, KeySet)> {
    script.iter().flat_map(|(time, pins)| time.clone().step_by(10).map(|ms| (ms, *pins)))
}

/// The times at which the heater is on.
fn times_on(script: &Script, has_scan: impl Fn(u32) -> bool) -> Vec<u32> {
    let mut heater = Heater::off();
    let on = passes(script).filter(|&(ms, pins)| {
        heater.pass(pins, has_scan(ms), ms);
        heater.is_on
    });
    on.map(|(ms, _)| ms).collect()
}

#[test]
fn what_gives_a_long_press_with_no_finger_held_does_not_start_the_heater() {
    let stuck_at_power_on: &Script = &[(60_000..90_000, ONLY_START)];
    let spill: &Script = &[(0..100, NONE), (100..3_000, BOTH)];
    let stall: &Script = &[(0..100, NONE), (100..200, ONLY_START), (900..1_000, ONLY_START)];
    for script in [stuck_at_power_on, spill, stall] {
        let mut keypad = Keypad::new([Button::key(START), Button::key(STOP)]);
        let mut gestures = passes(script).flat_map(|(ms, pins)| keypad.step(Some(pins), ms));
        assert!(gestures.any(|gesture| gesture.action() == Action::LongPress));
        assert_eq!(times_on(script, |_| true), []);
    }
}

#[test]
fn a_hold_starts_it_and_stop_works_even_after_a_stall() {
    let script = [
        (0..100, NONE),
        (100..800, ONLY_START),
        (800..900, NONE),
        (1_500..1_510, STOP.into()),
        (1_510..2_000, NONE),
    ];
    assert_eq!(times_on(&script, |_| true), Vec::from_iter((720..900).step_by(10)));
}

#[test]
fn it_goes_off_a_second_after_the_last_scan_and_stays_off() {
    let script = [(0..100, NONE), (100..800, ONLY_START), (800..5_000, NONE)];
    let on = times_on(&script, |ms| !(1_010..3_000).contains(&ms));
    assert_eq!(on, Vec::from_iter((720..2_000).step_by(10)));
}
