//! Scans that are missing. A keypad and a debouncer keep the same rules.

use std::ops::Range;

use ht1628::Action::{self, LongPress, Press, Release, Repeat};
use ht1628::{Button, Debouncer, Key, KeySet, Keypad};

use crate::script::*;
use crate::support::as_action;

/// The actions of `SET` in two seconds, with their times, on a clock that wraps in the gap.
fn timed_actions(presses: &Presses, gap: Range<u32>, poll_ms: usize) -> Vec<(u32, Action)> {
    let mut keypad = Keypad::new([Button::key(SET).with_multi_click_ms(250)]);
    let mut debouncer = Debouncer::new();
    let mut actions = Vec::new();
    for ms in (0..2_000).step_by(poll_ms) {
        let scan = (!gap.contains(&ms)).then(|| scan(presses, ms));
        let now_ms = ms.wrapping_sub(gap.start + 15);
        let of_keypad: Vec<_> = keypad.step(scan, now_ms).map(|g| (SET, g.action())).collect();
        let of_debouncer: Vec<(Key, Action)> =
            debouncer.step(scan, now_ms).map(as_action).collect();
        assert_eq!(of_keypad, of_debouncer, "at {ms} ms");
        assert_eq!(
            (keypad.pressed(), keypad.is_idle()),
            (debouncer.pressed(), debouncer.is_idle())
        );
        actions.extend(of_keypad.into_iter().map(|(_, action)| (ms, action)));
    }
    assert!(keypad.is_idle());
    actions
}

fn actions(presses: &Presses, gap: Range<u32>, poll_ms: usize) -> Vec<Action> {
    timed_actions(presses, gap, poll_ms).into_iter().map(|(_, action)| action).collect()
}

#[test]
fn up_to_50_ms_of_missing_scans_change_nothing() {
    for (poll_ms, gap_ms) in [(1, 50), (7, 50), (10, 50), (33, 50), (40, 40), (100, 100)] {
        for start in (0..900).step_by(13) {
            let seen = actions(&[(SET, 100..500)], start..start + gap_ms, poll_ms);
            assert_eq!(seen, CLICK, "from {start} ms, at {poll_ms} ms");
        }
    }
}

#[test]
fn a_short_gap_does_not_delay_a_long_press() {
    let expected = [(120, Press), (720, LongPress), (870, Repeat), (920, Release)];
    assert_eq!(timed_actions(&[(SET, 100..900)], 300..350, 10), expected);
}

#[test]
fn a_short_gap_is_no_part_of_the_debounce_time() {
    let wrong_on_both_sides = [(SET, 100..290), (SET, 360..500)];
    assert_eq!(actions(&wrong_on_both_sides, 300..350, 10), CLICK);
}

#[test]
fn a_longer_gap_releases_within_200_ms_and_gives_nothing_else() {
    for (poll_ms, gap_ms) in [(1, 51), (10, 60), (30, 100), (34, 100), (40, 100), (10, 1_700)] {
        for (start, lifts) in (200..240).flat_map(|start| [(start, 250), (start, 1_500)]) {
            let seen = timed_actions(&[(SET, 40..lifts)], start..start + gap_ms, poll_ms);
            assert!(
                matches!(seen[..], [(_, Press), (ms, Release)] if ms < start + 200),
                "{seen:?}"
            );
        }
    }
}

#[test]
fn a_longer_gap_drops_a_click_that_was_waiting() {
    assert_eq!(actions(&[(SET, 100..200)], 300..400, 10), [Press, Release]);
}

#[test]
fn after_a_longer_gap_a_key_works_once_it_has_been_released() {
    assert_eq!(actions(&[(SET, 200..1_200), (SET, 1_300..1_400)], 100..300, 10), CLICK);
    assert_eq!(actions(&[(SET, 310..400)], 100..300, 10), CLICK);
}

#[test]
fn a_held_key_that_the_first_scan_after_a_gap_misses_is_not_pressed_again() {
    assert_eq!(actions(&[(SET, 0..300), (SET, 310..1_500)], 100..300, 10), [Press, Release]);
}

#[test]
fn a_chord_is_released_and_a_key_that_waits_for_one_is_dropped() {
    for (keys, expected) in [(LOCK, of_chord(LOCK, &[Press, Release])), (KeySet::from(UP), vec![])]
    {
        let mut keypad = KEYPAD;
        let scan =
            |ms| (!(50..200).contains(&ms)).then_some(if ms < 900 { keys } else { KeySet::EMPTY });
        let seen = (0..1_000).step_by(10).flat_map(|ms| keypad.step(scan(ms), ms));
        assert_eq!(seen.collect::<Vec<_>>(), expected);
    }
}
