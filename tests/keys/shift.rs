//! A key with no button of its own serves one chord after another.

use ht1628::Action::{Click, Press, Release};
use ht1628::{Button, Key, KeySet, Keypad};
use proptest::prelude::*;
use proptest::sample::select;

use crate::script::*;
use crate::support::seeded;

const MODE: Key = Key::new(9, 3).unwrap();
const SET_UP: KeySet = KeySet::EMPTY.with(SET).with(UP);
const SET_DOWN: KeySet = KeySet::EMPTY.with(SET).with(DOWN);

fn keypad() -> Keypad<4> {
    Keypad::new([
        Button::key(UP),
        Button::key(DOWN),
        Button::chord(SET_UP),
        Button::chord(SET_DOWN),
    ])
}

#[test]
fn it_serves_a_second_chord() {
    let expected = [of_chord(SET_UP, &CLICK), of_chord(SET_DOWN, &CLICK)].concat();
    for down_ms in [500, 700] {
        let presses = [(SET, 0..2_000), (UP, 300..500), (DOWN, down_ms..900)];
        assert_eq!(play(keypad(), &presses), expected);
    }
}

#[test]
fn it_serves_one_chord_at_a_time() {
    let seen = play(keypad(), &[(SET, 0..2_000), (UP, 300..700), (DOWN, 500..900)]);
    let (chord, key) = (of_chord(SET_UP, &CLICK), of_key(DOWN, &CLICK));
    assert_eq!(seen, [&chord[..1], &key[..1], &chord[1..], &key[1..]].concat());
}

#[test]
fn a_finger_that_lifts_presses_no_chord() {
    let all = SET_UP.with(DOWN);
    let nested = Keypad::new([SET_UP, all].map(Button::chord));
    let presses = [(SET, 0..900), (UP, 0..900), (DOWN, 50..300)];
    assert_eq!(play(nested, &presses), of_chord(all, &CLICK));

    let overlapping = Keypad::new([SET_UP, SET_DOWN].map(Button::chord));
    let presses = [(SET, 0..900), (UP, 0..300), (DOWN, 100..900)];
    assert_eq!(play(overlapping, &presses), of_chord(SET_UP, &CLICK));
}

#[test]
fn the_other_keys_of_its_chord_stay_silent_while_it_serves_the_next() {
    let (all, set_mode) = (SET_UP.with(DOWN), KeySet::from([SET, MODE]));
    let [up, down] = [UP, DOWN].map(Button::key);
    let keypad = Keypad::new([up, down, Button::chord(all), Button::chord(set_mode)]);
    let presses = [(SET, 0..2_000), (UP, 100..2_000), (DOWN, 100..300), (MODE, 500..700)];
    assert_eq!(
        play(keypad, &presses),
        [of_chord(all, &CLICK), of_chord(set_mode, &CLICK)].concat()
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn it_serves_any_chords_in_any_order(
        taps in prop::collection::vec((0..5_usize, 0..40_u32, 130..300_u32), 1..12),
        have_buttons: bool,
        takes_over: bool,
        poll_ms in select(&[1, 10, 25][..]),
    ) {
        let others: [&[Key]; 5] = [&[UP], &[DOWN], &[MODE], &[UP, DOWN], &[MODE, DOWN]];
        let chords = others.map(|keys| KeySet::from_iter(keys.iter().copied()).with(SET));
        let chord = |keys| if takes_over { Button::chord(keys).with_takeover() } else { Button::chord(keys) };
        let own = |key: Key| Button::chord(if have_buttons { key.into() } else { KeySet::EMPTY });
        let buttons = [&[UP, DOWN, MODE].map(own)[..], &chords.map(chord)].concat();
        let keypad = Keypad::<8>::new(buttons.try_into().unwrap());

        let (mut presses, mut expected, mut ms) = (vec![], vec![], 200);
        for (index, apart_ms, length_ms) in taps {
            for (&key, late_ms) in others[index].iter().zip([0, apart_ms]) {
                presses.push((key, ms + late_ms..ms + length_ms + late_ms));
            }
            expected.extend(of_chord(chords[index], &[Press, Release, Click]));
            ms += length_ms + 150;
        }
        presses.push((SET, 0..ms));
        prop_assert_eq!(polled(keypad, &presses, poll_ms), expected);
    }
}
