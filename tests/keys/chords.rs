use ht1628::Action::{Click, LongPress, Press, Release, Repeat};
use ht1628::{Button, Gesture, KeySet, Keypad};

use crate::script::*;

#[test]
fn a_chord_clicks_once_and_its_keys_do_nothing_in_any_order() {
    for poll_ms in [1, 10, 25, 40] {
        for start in (100..140).step_by(3) {
            for (first, second) in [(UP, DOWN), (DOWN, UP)] {
                for (first_end, second_end) in [(400, 400), (400, 2_000), (2_000, 400)] {
                    let presses = [(first, start..first_end), (second, start + 50..second_end)];
                    assert_eq!(polled(KEYPAD, &presses, poll_ms), of_chord(LOCK, &CLICK));
                }
            }
        }
    }
}

#[test]
fn a_held_chord_has_one_long_press() {
    let gestures = play(KEYPAD, &[(UP, 100..3_000), (DOWN, 150..1_000)]);
    assert_eq!(gestures, of_chord(LOCK, &[Press, LongPress, Repeat, Release]));
}

#[test]
fn only_a_key_of_a_chord_waits_and_it_still_works_alone() {
    let seen = timed(KEYPAD, &[(UP, 100..1_000), (SET, 100..200)], 1);
    let [up, set] = [UP, SET].map(|key| move |action| Gesture::Key(key, action));
    let expected = [
        (120, set(Press)),
        (220, set(Release)),
        (220, set(Click)),
        (220, up(Press)),
        (820, up(LongPress)),
        (970, up(Repeat)),
        (1_020, up(Release)),
    ];
    assert_eq!(seen, expected);
}

#[test]
fn a_tap_that_ends_before_the_chord_time_is_not_lost() {
    assert_eq!(play(KEYPAD, &[(UP, 100..140)]), of_key(UP, &CLICK));
}

#[test]
fn keys_that_are_never_down_together_are_no_chord() {
    let expected = [of_key(UP, &CLICK), of_key(DOWN, &CLICK)].concat();
    assert_eq!(play(KEYPAD, &[(UP, 100..150), (DOWN, 150..300)]), expected);
}

#[test]
fn a_late_key_acts_alone_at_once_unless_the_chord_waits_longer() {
    let presses = [(UP, 100..500), (DOWN, 300..500)];
    let seen = timed(KEYPAD, &presses, 1);
    assert_eq!(times_of(Gesture::Key(UP, Press), &seen), [220]);
    assert_eq!(times_of(Gesture::Key(DOWN, Press), &seen), [320]);

    let patient = Button::chord(LOCK).with_chord_ms(250);
    let keypad = Keypad::new([Button::key(UP), Button::key(DOWN), patient]);
    assert_eq!(play(keypad, &presses), of_chord(LOCK, &CLICK));
}

#[test]
fn a_key_that_comes_back_presses_the_chord_again() {
    let gestures = play(KEYPAD, &[(UP, 100..2_000), (DOWN, 100..300), (DOWN, 500..700)]);
    assert_eq!(gestures, of_chord(LOCK, &CLICK.repeat(2)));
}

#[test]
fn a_key_with_no_button_of_its_own_is_a_shift_key() {
    let keypad = Keypad::new([Button::key(UP), Button::chord(LOCK)]);
    let presses = [(SET, 0..100), (DOWN, 100..2_000), (UP, 1_000..1_200)];
    assert_eq!(play(keypad, &presses), of_chord(LOCK, &CLICK));
}

#[test]
fn the_largest_chord_wins_and_then_the_first() {
    let (all, menu) = (LOCK.with(SET), KeySet::from([UP, SET]));
    let nested = Keypad::new([Button::key(UP), Button::chord(LOCK), Button::chord(all)]);
    let presses = [(UP, 100..500), (DOWN, 170..500), (SET, 240..500)];
    assert_eq!(play(nested.clone(), &presses), of_chord(all, &CLICK));
    assert_eq!(play(nested.clone(), &presses[..2]), of_chord(LOCK, &CLICK));
    assert_eq!(play(nested, &[(UP, 100..150), (DOWN, 100..900)]), of_chord(LOCK, &CLICK));

    let overlapping = Keypad::new([Button::chord(menu), Button::chord(LOCK)]);
    let together = [UP, DOWN, SET].map(|key| (key, 100..300));
    assert_eq!(play(overlapping, &together), of_chord(menu, &CLICK));
}

#[test]
fn odd_lists_are_harmless() {
    let presses = [(UP, 100..300)];
    assert_eq!(play(Keypad::new([]), &presses), []);
    let odd = [Button::chord(KeySet::EMPTY), Button::chord(UP.into()), Button::key(UP)];
    assert_eq!(play(Keypad::new(odd), &presses), of_chord(UP.into(), &CLICK));
}

#[test]
fn a_tap_that_is_being_counted_clicks_before_the_chord_that_follows_it() {
    for lock in [Button::chord(LOCK), Button::chord(LOCK).with_takeover()] {
        let keypad =
            Keypad::new([Button::key(UP).with_multi_click_ms(250), Button::key(DOWN), lock]);
        let seen = play(keypad, &[(UP, 0..150), (UP, 250..700), (DOWN, 250..700)]);
        assert_eq!(seen, [of_key(UP, &CLICK), of_chord(LOCK, &CLICK)].concat());
    }
}

#[test]
fn only_the_first_of_two_equal_chords_counts() {
    let presses = [(UP, 0..900), (DOWN, 300..500)];
    let [up, down, first] = [Button::key(UP), Button::key(DOWN), Button::chord(LOCK)];
    let expected = timed(Keypad::new([up, down, first]), &presses, 10);
    assert!(expected.iter().all(|(_, gesture)| matches!(gesture, Gesture::Key(..))));
    for second in [first.with_takeover(), first.with_chord_ms(500)] {
        assert_eq!(timed(Keypad::new([up, down, first, second]), &presses, 10), expected);
    }
}
