use ht1628::Action::{Press, Release};
use ht1628::{Button, Gesture, KeySet, Keypad};

use crate::script::*;

#[test]
fn a_key_held_at_power_on_does_nothing_until_it_is_released() {
    for held_ms in [0, 200, 3_000] {
        let mut keypad = KEYPAD;
        keypad.ignore_until_released(SET);
        assert_eq!((keypad.pressed(), keypad.is_idle()), (KeySet::EMPTY, false));
        assert_eq!(play(keypad, &[(SET, 0..held_ms), (SET, 4_000..4_100)]), of_key(SET, &CLICK));
    }
}

#[test]
fn a_corrupt_scan_does_not_end_the_ignoring_and_other_keys_work() {
    let mut keypad = KEYPAD;
    keypad.ignore_until_released(UP);
    let presses = [(UP, 10..500), (UP, 510..2_000), (DOWN, 700..900)];
    assert_eq!(play(keypad, &presses), of_key(DOWN, &CLICK));
}

/// Ignores the keys of the first press, as firmware does when that wakes its display.
fn woken<const N: usize>(mut keypad: Keypad<N>, presses: &Presses) -> Vec<Gesture> {
    let mut seen = Vec::new();
    for ms in (0..3_000).step_by(10) {
        for gesture in keypad.update(scan(presses, ms), ms) {
            match gesture {
                Gesture::Key(key, Press) if seen.is_empty() => keypad.ignore_until_released(key),
                Gesture::Chord(_, Press) if seen.is_empty() => keypad.ignore_until_released(UP),
                _ => {}
            }
            seen.push(gesture);
        }
    }
    assert!(keypad.is_idle());
    seen
}

#[test]
fn a_press_that_is_then_ignored_has_only_its_release() {
    for end in [140, 300, 2_000] {
        let expected = of_key(UP, &[&[Press, Release][..], &CLICK].concat());
        assert_eq!(woken(KEYPAD, &[(UP, 100..end), (UP, 2_500..2_700)]), expected);
    }
    let presses = [(UP, 100..2_000), (DOWN, 100..300), (DOWN, 500..700)];
    assert_eq!(woken(KEYPAD, &presses), of_chord(LOCK, &[Press, Release]));
}

#[test]
fn ignoring_drops_a_waiting_key_and_counted_taps() {
    let presses = [(UP, 0..200), (UP, 300..1_500)];
    let mut keypad = Keypad::new([Button::key(UP).with_multi_click_ms(250), Button::chord(LOCK)]);
    let mut seen = Vec::new();
    for ms in (0..2_000).step_by(10) {
        if ms == 350 {
            assert_eq!(keypad.pressed(), UP.into());
            keypad.ignore_until_released(UP);
        }
        seen.extend(keypad.update(scan(&presses, ms), ms));
    }
    assert_eq!(seen, of_key(UP, &[Press, Release]));
}

/// What follows the first gesture, which wakes the display. A third key is always closed.
fn after_waking(presses: &Presses, poll_ms: usize) -> Vec<Gesture> {
    let mut keypad = Keypad::new([Button::key(UP), Button::key(SET)]);
    let mut seen = Vec::new();
    for ms in (0..3_000).step_by(poll_ms) {
        for gesture in keypad.step(Some(scan(presses, ms).with(DOWN)), ms) {
            if seen.is_empty() {
                keypad.ignore_until_idle();
            }
            seen.push(gesture);
        }
    }
    seen.split_off(1)
}

#[test]
fn no_key_of_the_touch_that_wakes_the_display_acts() {
    for (poll_ms, apart_ms) in [1, 10, 40].into_iter().flat_map(|ms| (0..=30).map(move |a| (ms, a)))
    {
        for lifts in [220, 2_000] {
            let presses = [(UP, 100..220), (SET, 100 + apart_ms..lifts), (SET, 2_500..2_700)];
            let expected = [of_key(UP, &[Release]), of_key(SET, &CLICK)].concat();
            assert_eq!(after_waking(&presses, poll_ms), expected, "{poll_ms} {apart_ms} {lifts}");
        }
    }
}

#[test]
fn a_press_that_waits_for_the_next_step_is_not_lost() {
    let mut keypad = Keypad::new([Button::key(UP), Button::key(SET)]).with_debounce_ms(0);
    let mut step = |scan, ms| keypad.step(scan, ms).collect::<Vec<_>>();
    assert_eq!(step(Some([UP, SET].into()), 0), of_key(UP, &[Press]));
    assert_eq!(step(None, 10), []);
    assert_eq!(step(Some(UP.into()), 20), of_key(SET, &CLICK));
}

#[test]
fn ignoring_until_idle_covers_a_key_that_is_down_in_the_next_scan() {
    let mut keypad = KEYPAD;
    keypad.ignore_until_idle();
    assert_eq!(play(keypad, &[(SET, 0..900), (SET, 1_000..1_100)]), of_key(SET, &CLICK));
}

#[test]
fn only_the_presses_that_begin_a_touch_wait() {
    let mut keypad = Keypad::new([UP, DOWN, SET].map(Button::key)).with_debounce_ms(0);
    let mut step = |scan: KeySet, ms| keypad.step(Some(scan), ms).collect::<Vec<_>>();
    assert_eq!(step(SET.into(), 0), of_key(SET, &[Press]));
    assert_eq!(step(LOCK.with(SET), 10), [UP, DOWN].map(|key| Gesture::Key(key, Press)));
    keypad.ignore_until_idle();
    assert_eq!(keypad.pressed(), KeySet::EMPTY);
}
