use ht1628::Action::{Click, LongPress, MultiClick, Press, Release, Repeat, TapsThenHold};
use ht1628::{Action, Button, Gesture, Key, Keypad};

use crate::script::*;

const COUNTING: Button = Button::key(UP).with_multi_click_ms(250);

/// `count` taps of 100 ms, from time 0, with `gap_ms` between them.
fn taps(count: u32, gap_ms: u32) -> Vec<(Key, std::ops::Range<u32>)> {
    (0..count).map(|tap| tap * (100 + gap_ms)).map(|start| (UP, start..start + 100)).collect()
}

fn without_edges(mut gestures: Vec<Gesture>) -> Vec<Gesture> {
    gestures.retain(|gesture| !matches!(gesture, Gesture::Key(_, Press | Release)));
    gestures
}

/// The waits between the long press and the repeats of a hold from `start` to `end`.
fn waits(seen: &[(u32, Gesture)], start: u32, end: u32) -> Vec<u32> {
    let is_held = |gesture| matches!(gesture, Gesture::Key(_, LongPress | Repeat));
    let held = seen.iter().filter(|(ms, gesture)| (start..end).contains(ms) && is_held(*gesture));
    held.clone().zip(held.skip(1)).map(|(earlier, later)| later.0 - earlier.0).collect()
}

#[test]
fn one_key_needs_five_seconds_while_another_repeats() {
    let reset = Button::key(SET).with_long_press_ms(5_000).with_repeat_ms(0);
    let keypad = Keypad::new([Button::key(UP).with_repeat_ms(1_000), reset]);
    let seen = timed(keypad, &[(UP, 0..3_000), (SET, 0..9_000)], 1);
    assert_eq!(times_of(Gesture::Key(UP, Repeat), &seen), [1_620, 2_620]);
    assert_eq!(times_of(Gesture::Key(SET, LongPress), &seen), [5_020]);
    assert_eq!(times_of(Gesture::Key(SET, Repeat), &seen), []);
}

#[test]
fn repeats_speed_up_to_their_limit_and_each_hold_starts_slowly() {
    let keypad = Keypad::new([Button::key(UP).with_fastest_repeat_ms(20)]);
    let seen = timed(keypad, &[(UP, 0..23_000), (UP, 24_000..25_000)], 1);
    let first = waits(&seen, 0, 23_000);
    assert_eq!(first[..3], [150, 140, 131]);
    assert!(first.is_sorted_by(|earlier, later| earlier >= later));
    let speeding_up_ms: u32 = first.iter().filter(|&&wait| wait > 20).sum();
    assert!((1_800..2_200).contains(&speeding_up_ms), "{speeding_up_ms}");
    assert_eq!((first.len() > 999, first.last()), (true, Some(&20)));
    assert_eq!(waits(&seen, 24_000, 25_000), [150, 140]);
}

#[test]
fn odd_limits_neither_stop_nor_slow_the_repeats() {
    for (fastest_ms, last_wait) in [(0, 1), (500, 150)] {
        let keypad = Keypad::new([Button::key(UP).with_fastest_repeat_ms(fastest_ms)]);
        let seen = timed(keypad, &[(UP, 0..5_000)], 1);
        assert_eq!(waits(&seen, 4_000, 5_000).last(), Some(&last_wait));
    }
}

#[test]
fn slow_polls_keep_the_repeat_rate_and_a_stall_gives_one_repeat() {
    let repeats = |poll_ms| {
        let seen = timed(KEYPAD, &[(SET, 0..3_700)], poll_ms);
        times_of(Gesture::Key(SET, Repeat), &seen).len()
    };
    assert_eq!((repeats(1), repeats(40)), (20, 20));

    for late_ms in [920, 100_000] {
        let mut keypad = KEYPAD;
        let seen =
            [0, 20, 620, late_ms, late_ms + 1].map(|ms| keypad.update(SET.into(), ms).count());
        assert_eq!(seen, [0, 1, 1, 1, 0]);
    }
}

#[test]
fn a_key_on_its_way_up_is_no_long_press() {
    assert_eq!(polled(KEYPAD, &[(SET, 0..610)], 1), of_key(SET, &CLICK));
}

#[test]
fn a_time_of_zero_turns_long_presses_and_debouncing_off() {
    let keypad = Keypad::new([Button::key(UP).with_long_press_ms(0)]).with_debounce_ms(0);
    let seen = timed(keypad, &[(UP, 5..70_000)], 5);
    let expected = [(5, Press), (70_000, Release), (70_000, Click)];
    assert_eq!(seen, expected.map(|(ms, action)| (ms, Gesture::Key(UP, action))));
}

#[test]
fn taps_are_counted() {
    let counted =
        |count, gap_ms| without_edges(play(Keypad::new([COUNTING]), &taps(count, gap_ms)));
    let cases: [(u32, Action); 4] =
        [(1, Click), (2, MultiClick(2)), (3, MultiClick(3)), (300, MultiClick(255))];
    for (count, action) in cases {
        assert_eq!(counted(count, 240), of_key(UP, &[action]));
    }
    assert_eq!(counted(2, 260), of_key(UP, &[Click, Click]));
}

#[test]
fn taps_are_plain_clicks_unless_they_are_counted() {
    assert_eq!(without_edges(play(KEYPAD, &taps(3, 100))), of_key(UP, &[Click; 3]));
}

#[test]
fn waiting_for_a_chord_does_not_break_the_count() {
    let keypad = Keypad::new([COUNTING, Button::chord(LOCK)]);
    assert_eq!(without_edges(play(keypad, &taps(3, 220))), of_key(UP, &[MultiClick(3)]));
}

#[test]
fn taps_and_then_a_hold_are_neither_a_click_nor_a_long_press() {
    for (count, action) in [(0, LongPress), (1, TapsThenHold(1)), (2, TapsThenHold(2))] {
        let mut presses = taps(count, 100);
        presses.push((UP, count * 200..count * 200 + 850));
        let gestures = without_edges(play(Keypad::new([COUNTING]), &presses));
        assert_eq!(gestures, of_key(UP, &[action, Repeat]));
    }
}

#[test]
fn the_last_tap_that_can_count_is_reported_with_its_release() {
    let seen = timed(Keypad::new([COUNTING.with_max_clicks(2)]), &taps(2, 100), 10);
    let last_release_ms = *times_of(Gesture::Key(UP, Release), &seen).last().unwrap();
    assert_eq!(seen.last(), Some(&(last_release_ms, Gesture::Key(UP, MultiClick(2)))));
}

#[test]
fn counting_starts_again_after_the_most_clicks() {
    let counted = |most, presses: &Presses| {
        without_edges(play(Keypad::new([COUNTING.with_max_clicks(most)]), presses))
    };
    assert_eq!(counted(2, &taps(5, 100)), of_key(UP, &[MultiClick(2), MultiClick(2), Click]));
    assert_eq!(counted(3, &taps(5, 100)), of_key(UP, &[MultiClick(3), MultiClick(2)]));
    assert_eq!(counted(1, &taps(2, 100)), of_key(UP, &[Click, Click]));
    assert_eq!(counted(0, &taps(5, 100)), of_key(UP, &[MultiClick(5)]));

    let then_hold = |count| [taps(count, 100), vec![(UP, count * 200..count * 200 + 700)]].concat();
    assert_eq!(counted(2, &then_hold(1)), of_key(UP, &[TapsThenHold(1)]));
    assert_eq!(counted(2, &then_hold(2)), of_key(UP, &[MultiClick(2), LongPress]));
}
