//! Chords that form however late their last key lands.

use ht1628::Action::{Click, LongPress, Press, Release};
use ht1628::{Button, Gesture, Key, KeySet, Keypad};

use crate::script::*;

const ALL: KeySet = LOCK.with(SET);
const MENU: KeySet = KeySet::EMPTY.with(DOWN).with(SET);

/// The three keys, which count taps and have no long press, and two chords.
fn keypad(chords: [Button; 2]) -> Keypad<5> {
    let [up, down, set] = [UP, DOWN, SET].map(Button::key);
    let buttons = [up, down, set, chords[0], chords[1]];
    Keypad::new(buttons.map(|button| button.with_multi_click_ms(250).with_long_press_ms(0)))
}

fn late(keys: KeySet) -> Button {
    Button::chord(keys).with_takeover()
}

fn given_up(key: Key) -> Vec<Gesture> {
    of_key(key, &[Press, Release])
}

#[test]
fn a_child_lock_works_with_fingers_that_land_far_apart() {
    let lock = late(LOCK).with_long_press_ms(3_000).with_repeat_ms(0);
    let keypad = Keypad::new([Button::key(UP), Button::key(DOWN), lock]);
    let locked = of_chord(LOCK, &[Press, LongPress, Release]);
    for (poll_ms, (first, last)) in
        [1, 10, 40].into_iter().zip([(UP, DOWN), (DOWN, UP), (UP, DOWN)])
    {
        let seen = |apart_ms: u32| {
            polled(keypad.clone(), &[(first, 100..4_000), (last, 100 + apart_ms..5_000)], poll_ms)
        };
        assert_eq!(seen(50), locked);
        assert_eq!(seen(500), [given_up(first), locked.clone()].concat());
    }
}

#[test]
fn a_single_press_is_not_delayed_any_longer() {
    let presses = [(UP, 100..400)];
    let [plain, late] = [Button::chord(LOCK), late(LOCK)].map(|lock| keypad([lock; 2]));
    assert_eq!(timed(late, &presses, 1), timed(plain, &presses, 1));
}

#[test]
fn a_key_that_gives_way_has_no_long_press_or_repeat_after_its_release() {
    let keypad = Keypad::new([Button::key(UP), late(LOCK)]);
    let seen = |lands_ms| play(keypad.clone(), &[(UP, 100..1_000), (DOWN, lands_ms..1_000)]);
    assert_eq!(seen(800), [given_up(UP), of_chord(LOCK, &CLICK)].concat());
    assert_eq!(
        seen(810),
        [of_key(UP, &[Press, LongPress, Release]), of_chord(LOCK, &CLICK)].concat()
    );
}

#[test]
fn taps_that_the_key_was_counting_are_dropped() {
    let seen = play(keypad([late(LOCK); 2]), &[(UP, 0..200), (UP, 300..900), (DOWN, 600..900)]);
    assert_eq!(seen, [given_up(UP), given_up(UP), of_chord(LOCK, &CLICK)].concat());
}

#[test]
fn a_chord_of_three_takes_over_from_keys_and_from_a_smaller_chord() {
    let seen = |[up, down, set]: [u32; 3]| {
        let presses = [(UP, up..2_000), (DOWN, down..2_000), (SET, set..2_000)];
        play(keypad([Button::chord(LOCK), late(ALL)]), &presses)
    };
    let all = of_chord(ALL, &CLICK);
    let keys = [(UP, Press), (DOWN, Press), (UP, Release), (DOWN, Release)];
    let keys = keys.map(|(key, action)| Gesture::Key(key, action));
    assert_eq!(seen([0, 500, 1_000]), [&keys[..], &all].concat());
    assert_eq!(seen([0, 500, 550]), [given_up(UP), all.clone()].concat(), "the second key waits");
    assert_eq!(seen([0, 0, 1_000]), [of_chord(LOCK, &[Press, Release]), all].concat());
}

#[test]
fn it_takes_a_shared_key_and_the_rest_of_that_chord_stays_silent() {
    for lock in [Button::chord(LOCK), late(LOCK)] {
        let presses = [(UP, 0..2_000), (DOWN, 0..2_000), (SET, 500..1_000)];
        let expected = [of_chord(LOCK, &[Press, Release]), of_chord(MENU, &CLICK)].concat();
        assert_eq!(play(keypad([lock, late(MENU)]), &presses), expected);
    }
}

#[test]
fn of_several_that_could_take_over_the_largest_wins_and_then_the_first() {
    let presses = [(DOWN, 0..1_000), (UP, 500..1_000), (SET, 500..1_000)];
    let pressed = |chords| {
        let mut seen = play(keypad(chords), &presses);
        seen.retain(|gesture| matches!(gesture, Gesture::Chord(..)));
        seen
    };
    assert_eq!(pressed([late(LOCK), late(ALL)]), of_chord(ALL, &CLICK));
    assert_eq!(pressed([late(MENU), late(LOCK)]), of_chord(MENU, &CLICK));
}

#[test]
fn it_leaves_a_larger_chord_that_contains_it_alone() {
    let presses = [(UP, 0..2_000), (SET, 0..300), (DOWN, 0..500), (DOWN, 1_000..1_500)];
    assert_eq!(play(keypad([late(LOCK), Button::chord(ALL)]), &presses), of_chord(ALL, &CLICK));
}

#[test]
fn it_takes_no_key_that_is_ignored() {
    let presses = [(UP, 0..2_000), (DOWN, 500..700)];
    let mut ignoring = keypad([late(LOCK); 2]);
    ignoring.ignore_until_released(UP);
    assert_eq!(play(ignoring, &presses), of_key(DOWN, &[Press, Release, Click]));
}

#[test]
fn it_forms_across_a_short_gap_and_not_across_a_long_one() {
    let presses = [(UP, 0..1_000), (DOWN, 500..1_000)];
    for (gap, last) in [(300..340, of_chord(LOCK, &CLICK)), (300..400, of_key(DOWN, &CLICK))] {
        let mut keypad = keypad([late(LOCK); 2]);
        let scan = |ms| (!gap.contains(&ms)).then(|| scan(&presses, ms));
        let seen = (0..2_000).step_by(10).flat_map(|ms| keypad.step(scan(ms), ms));
        assert_eq!(Vec::from_iter(seen), [given_up(UP), last].concat());
    }
}

#[test]
fn with_a_chord_time_of_0_a_single_press_is_not_delayed() {
    let keypad = Keypad::new([Button::key(UP), late(LOCK).with_chord_ms(0)]);
    let seen = timed(keypad, &[(UP, 100..400), (DOWN, 150..400)], 1);
    assert_eq!(times_of(Gesture::Key(UP, Press), &seen), [120]);
    assert_eq!(times_of(Gesture::Chord(LOCK, Press), &seen), [170]);
}
