//! What holds whatever the order and the timing.

use std::collections::{HashMap, HashSet};

use ht1628::{Action, Button, Debouncer, Event, Gesture, Key, KeySet, Keypad};
use proptest::prelude::*;
use proptest::sample::select;

use crate::script::{DOWN, LOCK, SET, UP};
use crate::support::{as_action, seeded};

const MODE: Key = Key::new(9, 3).unwrap();
const KEYS: [Key; 4] = [UP, DOWN, SET, MODE];
const SLEEPS_MS: [u32; 4] = [1, 300, 70_000, u32::MAX];

/// Scans with their times, on a counter that wraps. They end with every key up for two seconds.
fn scans() -> impl Strategy<Value = Vec<(KeySet, u32)>> {
    let gap_ms = prop_oneof![30 => 0..=40_u32, 1 => 41..1_000_u32];
    // Keys that are ignored across one of these count as stuck.
    let gap_ms = prop_oneof![100 => gap_ms, 1 => Just(11_000)];
    let change =
        (prop::collection::vec(select(&KEYS[..]), 0..3), prop::collection::vec(gap_ms, 1..12));
    prop::collection::vec(change, 1..60).prop_map(|changes| {
        let (mut scans, mut down, mut now_ms) = (Vec::new(), KeySet::EMPTY, u32::MAX - 2_000);
        for (keys, gaps_ms) in changes {
            let keys = KeySet::from_iter(keys);
            down = (down | keys) - (down & keys);
            for gap_ms in gaps_ms {
                now_ms = now_ms.wrapping_add(gap_ms);
                scans.push((down, now_ms));
            }
        }
        scans.extend((1..50).map(|poll| (KeySet::EMPTY, now_ms.wrapping_add(poll * 40))));
        scans
    })
}

/// Single keys, and chords that overlap and nest, with various times.
fn keypads() -> impl Strategy<Value = Keypad<7>> {
    keypads_with(Just(false))
}

/// The same, and some of the buttons take over.
fn all_keypads() -> impl Strategy<Value = Keypad<7>> {
    keypads_with(any::<bool>())
}

/// Any sets of the keys. So some keys are shift keys or not listed, and some buttons come twice.
fn any_buttons() -> impl Strategy<Value = [(KeySet, Button); 6]> {
    let keys = prop::collection::vec(select(&KEYS[..]), 1..4).prop_map(KeySet::from_iter);
    let time = || select(&[0, 60, 250][..]);
    let button = (keys, time(), time(), any::<bool>());
    prop::array::uniform6(button.prop_map(|(keys, chord_ms, click_ms, takes_over)| {
        let button = Button::chord(keys).with_chord_ms(chord_ms).with_multi_click_ms(click_ms);
        (keys, if takes_over { button.with_takeover() } else { button })
    }))
}

fn keypads_with(takes_over: impl Strategy<Value = bool>) -> impl Strategy<Value = Keypad<7>> {
    let chords = [LOCK, [DOWN, SET].into(), LOCK.with(MODE)].map(Button::chord);
    let buttons = [&KEYS.map(Button::key)[..], &chords].concat();
    let times = [(); 3].map(|()| select(&[0, 60, 250][..]));
    let settings = prop::collection::vec((times, 0..4_u8, takes_over), 7);
    (Just(buttons).prop_shuffle(), settings, select(&[0, 20][..])).prop_map(
        |(buttons, settings, debounce_ms)| {
            let buttons = std::array::from_fn(|index| {
                let ([chord_ms, click_ms, long_ms], most_clicks, takes_over) = settings[index];
                let button = buttons[index].with_chord_ms(chord_ms).with_multi_click_ms(click_ms);
                let button = button.with_long_press_ms(long_ms).with_fastest_repeat_ms(10);
                let button = button.with_max_clicks(most_clicks);
                if takes_over { button.with_takeover() } else { button }
            });
            Keypad::new(buttons).with_debounce_ms(debounce_ms)
        },
    )
}

fn parts(gesture: Gesture) -> (KeySet, Action) {
    match gesture {
        Gesture::Key(key, action) => (key.into(), action),
        Gesture::Chord(keys, action) => (keys, action),
        other => panic!("{other:?}"),
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_debouncer_gives_each_press_one_release_and_nothing_once_idle(scans in scans()) {
        let (mut debouncer, mut down) = (Debouncer::new(), HashSet::new());
        for (scan, now_ms) in scans {
            for event in debouncer.update(scan, now_ms) {
                match event {
                    Event::Press(key) => prop_assert!(down.insert(key)),
                    Event::Release(key) => prop_assert!(down.remove(&key)),
                    _ => {}
                }
            }
            if debouncer.is_idle() {
                prop_assert!(scan.is_empty() && down.is_empty());
                for later_ms in SLEEPS_MS.map(|ms| now_ms.wrapping_add(ms)) {
                    prop_assert_eq!(debouncer.clone().update(KeySet::EMPTY, later_ms).next(), None);
                }
            }
        }
        prop_assert!(debouncer.is_idle());
    }

    #[test]
    fn a_keypad_gives_each_press_one_release_and_nothing_once_idle(
        mut keypad in all_keypads(),
        scans in scans(),
        ignored in prop::collection::hash_map(0..300_usize, select(&KEYS[..]), 0..6),
    ) {
        let mut down = HashSet::new();
        for (index, &(scan, now_ms)) in scans.iter().enumerate() {
            if let Some(&key) = ignored.get(&index).filter(|_| index + 20 < scans.len()) {
                keypad.ignore_until_released(key);
            }
            for (keys, action) in keypad.update(scan, now_ms).map(parts) {
                match action {
                    Action::Press => prop_assert!(down.insert(keys)),
                    Action::Release => prop_assert!(down.remove(&keys)),
                    Action::Click | Action::MultiClick(_) => prop_assert!(!down.contains(&keys)),
                    _ => prop_assert!(down.contains(&keys)),
                }
            }
            if keypad.is_idle() {
                prop_assert!(scan.is_empty() && down.is_empty());
                for later_ms in SLEEPS_MS.map(|ms| now_ms.wrapping_add(ms)) {
                    prop_assert_eq!(keypad.clone().update(KeySet::EMPTY, later_ms).next(), None);
                }
            }
        }
        prop_assert!(keypad.is_idle());
    }

    #[test]
    fn missing_scans_and_ignored_touches_leave_no_press_without_its_release(
        mut keypad in all_keypads(),
        scans in scans(),
        gaps in prop::collection::vec((0..300_usize, 1..8_usize), 0..12),
        wakes in prop::collection::hash_set(0..300_usize, 0..6),
    ) {
        let (mut debouncer, mut down) = (Debouncer::new(), HashSet::new());
        for (index, &(scan, now_ms)) in scans.iter().enumerate() {
            let is_missing = gaps.iter().any(|&(start, len)| (start..start + len).contains(&index));
            let scan = (!is_missing || index + 20 >= scans.len()).then_some(scan);
            if wakes.contains(&index) {
                keypad.ignore_until_idle();
            }
            let events = debouncer.step(scan, now_ms).map(as_action);
            let events = events.map(|(key, action)| ("debouncer", (key.into(), action)));
            let gestures = keypad.step(scan, now_ms).map(|gesture| ("keypad", parts(gesture)));
            for (source, (keys, action)) in events.chain(gestures) {
                prop_assert!(scan.is_some() || action == Action::Release);
                match action {
                    Action::Press => prop_assert!(down.insert((source, keys))),
                    Action::Release => prop_assert!(down.remove(&(source, keys))),
                    _ => {}
                }
            }
        }
        prop_assert!(down.is_empty() && keypad.is_idle() && debouncer.is_idle());
    }

    #[test]
    fn with_no_scan_missing_step_gives_each_button_what_update_does(
        keypad in all_keypads(),
        scans in scans(),
    ) {
        let [by_step, by_update] = [true, false].map(|is_step| {
            let mut keypad = keypad.clone();
            let mut actions: HashMap<KeySet, Vec<Action>> = HashMap::new();
            for &(scan, ms) in &scans {
                let gestures =
                    if is_step { keypad.step(Some(scan), ms) } else { keypad.update(scan, ms) };
                for (keys, action) in gestures.map(parts) {
                    actions.entry(keys).or_default().push(action);
                }
            }
            actions
        });
        prop_assert_eq!(by_step, by_update);
    }

    /// Each time that a key goes down it presses at most one button, and each press of a button
    /// is counted in exactly one click or hold.
    #[test]
    fn a_chord_and_its_keys_never_both_click(mut keypad in keypads(), scans in scans()) {
        let mut button_of: HashMap<Key, KeySet> = HashMap::new();
        let mut unreported_presses: HashMap<KeySet, i32> = HashMap::new();
        for (scan, now_ms) in scans {
            let before = keypad.pressed();
            let gestures = keypad.update(scan, now_ms);
            button_of.retain(|&key, _| !(keypad.pressed() - before).contains(key));
            for (keys, action) in gestures.map(parts) {
                *unreported_presses.entry(keys).or_default() += match action {
                    Action::Press => 1,
                    Action::Click | Action::LongPress => -1,
                    Action::MultiClick(taps) => -i32::from(taps),
                    Action::TapsThenHold(taps) => -i32::from(taps) - 1,
                    _ => 0,
                };
                for key in keys.iter().filter(|_| action == Action::Press) {
                    let earlier = button_of.insert(key, keys);
                    prop_assert!(earlier.is_none_or(|earlier| earlier == keys && keys.len() > 1));
                }
            }
        }
        prop_assert!(unreported_presses.values().all(|&count| count == 0));
    }

    /// A key that a chord takes over presses its own button once at most, before the chord.
    #[test]
    fn no_key_is_in_two_pressed_buttons_or_comes_back_to_its_own(
        mut keypad in all_keypads(),
        scans in scans(),
    ) {
        let (mut in_use, mut spent) = (KeySet::EMPTY, KeySet::EMPTY);
        for (scan, now_ms) in scans {
            let before = keypad.pressed();
            let gestures = keypad.update(scan, now_ms);
            spent -= keypad.pressed() - before;
            for (keys, action) in gestures.map(parts) {
                if action == Action::Press {
                    prop_assert!((in_use & keys).is_empty());
                    prop_assert!(keys.len() > 1 || (spent & keys).is_empty());
                    (in_use, spent) = (in_use | keys, spent | keys);
                } else if action == Action::Release {
                    in_use -= keys;
                }
            }
        }
    }

    #[test]
    fn a_chord_that_takes_over_is_pressed_whenever_all_of_its_keys_are_down(scans in scans()) {
        let all = LOCK.with(MODE);
        let [up, down, set, mode] = KEYS.map(Button::key);
        let [lock, menu, late] = [LOCK, [DOWN, SET].into(), all].map(Button::chord);
        let mut keypad = Keypad::new([up, down, set, mode, lock, menu, late.with_takeover()]);
        let mut is_pressed = false;
        for (scan, now_ms) in scans {
            for (keys, action) in keypad.update(scan, now_ms).map(parts) {
                is_pressed ^= keys == all && matches!(action, Action::Press | Action::Release);
            }
            prop_assert_eq!(is_pressed, keypad.pressed() & all == all);
        }
    }

    #[test]
    fn any_list_pairs_presses_with_releases_and_never_clicks_under_a_chord(
        buttons in any_buttons(),
        scans in scans(),
    ) {
        let mut keypad = Keypad::new(buttons.map(|(_, button)| button));
        let listed = buttons.iter().fold(KeySet::EMPTY, |all, (keys, _)| all | *keys);
        let mut pressed = HashSet::new();
        for (scan, now_ms) in scans {
            for (keys, action) in keypad.step(Some(scan), now_ms).map(parts) {
                let mut rivals = pressed.iter().filter(|&&other: &&KeySet| !(other & keys).is_empty());
                match action {
                    Action::Press => prop_assert!(rivals.next().is_none() && pressed.insert(keys)),
                    Action::Release => prop_assert!(pressed.remove(&keys)),
                    Action::Click | Action::MultiClick(_) => {
                        prop_assert!(rivals.all(|other| other.len() == 1));
                    }
                    _ => prop_assert!(pressed.contains(&keys)),
                }
            }
            prop_assert!(!keypad.is_idle() || (scan & listed).is_empty() && pressed.is_empty());
        }
        prop_assert!(keypad.is_idle());
    }

    #[test]
    fn a_button_that_is_listed_again_changes_nothing(buttons in any_buttons(), scans in scans()) {
        let mut seen = HashSet::new();
        let firsts = buttons.map(|(keys, button)| {
            if seen.insert(keys) { button } else { Button::chord(KeySet::EMPTY) }
        });
        let (mut all, mut firsts) = (Keypad::new(buttons.map(|(_, it)| it)), Keypad::new(firsts));
        for (scan, ms) in scans {
            prop_assert!(all.step(Some(scan), ms).eq(firsts.step(Some(scan), ms)));
        }
    }

    /// Without chords, a keypad presses and releases keys just as a debouncer does.
    #[test]
    fn single_keys_go_down_and_up_as_on_a_debouncer(scans in scans()) {
        let (mut keypad, mut debouncer) = (Keypad::new(KEYS.map(Button::key)), Debouncer::new());
        for (scan, now_ms) in scans {
            let gestures = keypad.update(scan, now_ms).filter_map(|gesture| match gesture {
                Gesture::Key(key, Action::Press) => Some(Event::Press(key)),
                Gesture::Key(key, Action::Release) => Some(Event::Release(key)),
                _ => None,
            });
            let events = debouncer.update(scan, now_ms);
            let events = events.filter(|event| matches!(event, Event::Press(_) | Event::Release(_)));
            prop_assert_eq!(HashSet::<Event>::from_iter(gestures), events.collect());
        }
    }
}
