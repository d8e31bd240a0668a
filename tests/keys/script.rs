//! Plays a list of presses to a keypad.

use std::ops::Range;

use ht1628::{Action, Button, Gesture, Key, KeySet, Keypad};

pub const UP: Key = Key::new(1, 1).unwrap();
pub const DOWN: Key = Key::new(10, 2).unwrap();
pub const SET: Key = Key::new(5, 0).unwrap();
pub const LOCK: KeySet = KeySet::EMPTY.with(UP).with(DOWN);

pub const KEYPAD: Keypad<4> =
    Keypad::new([Button::key(UP), Button::key(DOWN), Button::key(SET), Button::chord(LOCK)]);

pub const CLICK: [Action; 3] = [Action::Press, Action::Release, Action::Click];

/// When each key is down, in milliseconds.
pub type Presses = [(Key, Range<u32>)];

pub fn scan(presses: &Presses, ms: u32) -> KeySet {
    presses.iter().filter(|(_, time)| time.contains(&ms)).map(|(key, _)| *key).collect()
}

/// The gestures, with their times, until a second after the last release.
pub fn timed<const N: usize>(
    mut keypad: Keypad<N>,
    presses: &Presses,
    poll_ms: usize,
) -> Vec<(u32, Gesture)> {
    let end_ms = presses.iter().map(|(_, time)| time.end).max().unwrap() + 1_000;
    let polls = (0..end_ms).step_by(poll_ms);
    polls.flat_map(|ms| keypad.update(scan(presses, ms), ms).map(move |g| (ms, g))).collect()
}

pub fn polled<const N: usize>(keypad: Keypad<N>, presses: &Presses, ms: usize) -> Vec<Gesture> {
    timed(keypad, presses, ms).into_iter().map(|(_, gesture)| gesture).collect()
}

pub fn play<const N: usize>(keypad: Keypad<N>, presses: &Presses) -> Vec<Gesture> {
    polled(keypad, presses, 10)
}

pub fn of_key(key: Key, actions: &[Action]) -> Vec<Gesture> {
    actions.iter().map(|&action| Gesture::Key(key, action)).collect()
}

pub fn of_chord(keys: KeySet, actions: &[Action]) -> Vec<Gesture> {
    actions.iter().map(|&action| Gesture::Chord(keys, action)).collect()
}

pub fn times_of(wanted: Gesture, timed: &[(u32, Gesture)]) -> Vec<u32> {
    timed.iter().filter(|(_, gesture)| *gesture == wanted).map(|(ms, _)| *ms).collect()
}
