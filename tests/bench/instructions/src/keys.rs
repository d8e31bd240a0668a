//! Each row is the worst pass of a second, with every event taken. A keypad has four buttons.

use core::hint::black_box;

use ht1628::{Button, Debouncer, Key, KeySet, Keypad};

use crate::emulator::Row;

const UP: Key = Key::new(1, 1).unwrap();
const HELD: KeySet = KeySet::EMPTY.with(UP);

const DOWN: Key = Key::new(2, 1).unwrap();
const SET: Key = Key::new(3, 1).unwrap();
/// The last key of a reply takes the longest to find in a set.
const LAST: Key = Key::new(10, 2).unwrap();
const LOCK: KeySet = HELD.with(DOWN);

const FOUR_KEYS: [Button; 4] =
    [Button::key(UP), Button::key(DOWN), Button::key(SET), Button::key(LAST)];
const WITH_A_CHORD: [Button; 4] =
    [Button::key(UP), Button::key(DOWN), Button::key(SET), Button::chord(LOCK)];
const WITH_A_SHIFT_KEY: [Button; 4] =
    [Button::key(DOWN), Button::key(SET), Button::chord(LOCK), Button::chord(HELD.with(SET))];

pub fn debouncer() {
    let (new, none) = (Debouncer::new, KeySet::EMPTY);
    let update = |debouncer: &mut Debouncer, keys, now_ms| take(debouncer.update(keys, now_ms));
    let step = |debouncer: &mut Debouncer, keys, now_ms| {
        take(debouncer.step(black_box(Some(keys)), now_ms))
    };
    passes(Row::new("`Debouncer::update`, no key down", 400), new(), none, update);
    passes(Row::new("`Debouncer::step`, no key down", 450), new(), none, step);
    passes(Row::new("`Debouncer::step`, a key held", 1_250), new(), HELD, step);
}

pub fn keypad() {
    let (new, none) = (|| Keypad::new(FOUR_KEYS), KeySet::EMPTY);
    let update = |keypad: &mut Keypad<4>, keys, now_ms| take(keypad.update(keys, now_ms));
    let step =
        |keypad: &mut Keypad<4>, keys, now_ms| take(keypad.step(black_box(Some(keys)), now_ms));
    passes(Row::new("`Keypad::update`, no key down", 410), new(), none, update);
    passes(Row::new("`Keypad::step`, no key down", 440), new(), none, step);
    passes(Row::new("`Keypad::step`, a key held", 2_200), new(), HELD, step);
    quiet_pass(Row::new("The same, with nothing to report", 2_200), new(), HELD);
    quiet_pass(Row::new("The same, for the last key of a reply", 2_200), new(), LAST.into());

    let new = || Keypad::new(WITH_A_CHORD);
    passes(Row::new("With a chord: no key down", 440), new(), none, step);
    passes(Row::new("With a chord: a key held", 3_400), new(), HELD, step);
    passes(Row::new("With a chord: the chord held", 4_200), new(), LOCK, step);
    quiet_pass(Row::new("With a chord: held, with nothing to report", 2_300), new(), LOCK);
    quiet_pass(
        Row::new("With a chord: a shift key held", 2_300),
        Keypad::new(WITH_A_SHIFT_KEY),
        HELD,
    );
}

/// Counts one pass between a press and its long press.
fn quiet_pass(row: Row, mut keypad: Keypad<4>, keys: KeySet) {
    for now_ms in (0..300).step_by(10) {
        take(keypad.step(Some(keys), now_ms));
    }
    row.ours(|| !take(black_box(&mut keypad).step(black_box(Some(keys)), black_box(300))));
}

/// `pass` returns whether there was an event.
fn passes<T>(row: Row, mut state: T, keys: KeySet, pass: impl Fn(&mut T, KeySet, u32) -> bool) {
    let (mut is_counted, mut has_events) = (false, false);
    for now_ms in (0..1_000).step_by(10) {
        row.ours(|| {
            is_counted = true;
            has_events |= pass(black_box(&mut state), black_box(keys), black_box(now_ms));
            true
        });
    }
    assert!(!is_counted || has_events != keys.is_empty());
}

/// Returns whether there was any.
pub fn take<T>(events: impl Iterator<Item = T>) -> bool {
    let mut has_any = false;
    for event in events {
        black_box(event);
        has_any = true;
    }
    has_any
}
