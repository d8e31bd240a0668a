//! A key that sticks down, on firmware that silences the touch that wakes its display.

use std::ops::Range;

use ht1628::Action::{Press, Release};
use ht1628::{Button, Gesture, Key, Keypad};

use crate::script::*;

const END_MS: u32 = 100_000;
const FOR_GOOD: Range<u32> = 0..END_MS;

/// The gestures from `wakes_ms[0]` on. The firmware calls `ignore_until_idle` at each of those
/// times.
fn seen<const N: usize>(
    mut keypad: Keypad<N>,
    wakes_ms: &[u32],
    presses: &Presses,
    gap: Range<u32>,
) -> Vec<Gesture> {
    let mut seen = Vec::new();
    for ms in (0..END_MS).step_by(10) {
        if wakes_ms.contains(&ms) {
            keypad.ignore_until_idle();
        }
        let gestures = keypad.step((!gap.contains(&ms)).then(|| scan(presses, ms)), ms);
        seen.extend(gestures.filter(|_| ms >= wakes_ms[0]));
    }
    seen
}

fn tap(key: Key, ms: u32) -> (Key, Range<u32>) {
    (key, ms..ms + 150)
}

#[test]
fn a_stuck_key_keeps_the_others_silent_for_10_s() {
    let presses = [(SET, FOR_GOOD), tap(UP, 9_800), tap(DOWN, 10_200)];
    assert_eq!(seen(KEYPAD, &[30], &presses, 0..0), of_key(DOWN, &CLICK));
}

#[test]
fn it_stays_silent_until_it_lifts_and_then_works_again() {
    let presses = [(SET, 0..50_000), tap(SET, 51_000), (SET, 60_000..END_MS)];
    let presses = [&presses[..], &[tap(UP, 65_000)]].concat();
    let expected = of_key(SET, &[&[Release][..], &CLICK, &[Press]].concat());
    assert_eq!(seen(KEYPAD, &[30, 60_100], &presses, 0..0), expected, "its time starts again");
}

#[test]
fn later_calls_silence_only_their_own_touch() {
    let presses =
        [(SET, FOR_GOOD), tap(UP, 20_000), tap(DOWN, 20_300), tap(UP, 80_000), tap(DOWN, 80_300)];
    for gap in [0..0, 19_000..19_500] {
        let seen = seen(KEYPAD, &[0, 20_050, 80_050], &presses, gap);
        assert_eq!(seen, of_key(DOWN, &CLICK.repeat(2)));
    }
}

#[test]
fn the_time_counts_from_when_the_key_went_down() {
    let keypad = Keypad::new([Button::key(SET).with_long_press_ms(0), Button::key(UP)]);
    let presses = [(SET, FOR_GOOD), tap(UP, 12_200)];
    assert_eq!(seen(keypad, &[12_000], &presses, 0..0), of_key(UP, &CLICK));
}

#[test]
fn each_key_has_its_own_time_however_often_others_are_tried() {
    let keypad = Keypad::new([Button::key(UP), Button::key(SET), Button::chord(LOCK)]);
    let stuck = [(SET, FOR_GOOD), (DOWN, 3_000..END_MS)];
    let presses =
        Vec::from_iter(stuck.into_iter().chain((0..14).map(|s| tap(UP, s * 1_000 + 500))));
    assert_eq!(seen(keypad, &[0], &presses, 0..0), of_key(UP, &CLICK), "the tap at 13.5 s");
}

#[test]
fn a_stuck_key_gives_up_the_chord_that_it_pressed() {
    let presses = [(UP, FOR_GOOD), (DOWN, 0..300), tap(DOWN, 5_000), tap(DOWN, 11_000)];
    let expected = [of_chord(LOCK, &[Release]), of_key(DOWN, &CLICK)].concat();
    assert_eq!(seen(KEYPAD, &[100], &presses, 0..0), expected);
}

#[test]
fn a_hand_that_wipes_over_the_keys_for_30_s_is_one_touch() {
    let strokes = (0..60).map(|n| ([UP, DOWN, SET][n as usize % 3], n * 500..n * 500 + 700));
    let presses = Vec::from_iter(strokes.chain([tap(SET, 31_000)]));
    assert_eq!(seen(KEYPAD, &[0], &presses, 0..0), of_key(SET, &CLICK));
}

#[test]
fn a_key_that_is_not_silenced_never_counts_as_stuck() {
    let keypad = Keypad::new([Button::key(DOWN), Button::chord(LOCK).with_long_press_ms(0)]);
    let presses = [(UP, FOR_GOOD), (DOWN, 0..300), tap(DOWN, 20_000)];
    assert_eq!(play(keypad, &presses), of_chord(LOCK, &CLICK.repeat(2)));
}

#[test]
fn the_first_press_of_a_touch_comes_alone_beside_a_stuck_key() {
    let mut keypad = Keypad::new([UP, DOWN, SET].map(Button::key));
    let presses = [(SET, FOR_GOOD), tap(UP, 12_000), tap(DOWN, 12_000)];
    let mut seen = Vec::new();
    for ms in (0..13_000).step_by(10) {
        for gesture in keypad.step(Some(scan(&presses, ms)), ms) {
            keypad.ignore_until_idle();
            seen.push(gesture);
        }
    }
    assert_eq!(seen, [of_key(SET, &[Press]), of_key(UP, &[Press, Release])].concat());
}

#[test]
fn the_time_before_a_key_was_silenced_does_not_count() {
    for earlier_step in [None, Some(0)] {
        let mut keypad = KEYPAD;
        earlier_step
            .into_iter()
            .for_each(|ms| assert_eq!(keypad.step(Some([].into()), ms).next(), None));
        keypad.ignore_until_released(SET);
        keypad.ignore_until_idle();
        let presses = [(SET, FOR_GOOD), tap(UP, 69_800), tap(DOWN, 70_200)];
        let passes = (60_000..72_000).step_by(10);
        let seen = Vec::from_iter(passes.flat_map(|ms| keypad.step(Some(scan(&presses, ms)), ms)));
        assert_eq!(seen, of_key(DOWN, &CLICK));
    }
}
