//! From scans to events.

use ht1628::Event::{self, Click, DoubleClick, LongPress, Press, Release, Repeat};
use ht1628::{Debouncer, Key, KeySet};
use proptest::prelude::*;

use crate::script::{Presses, scan};
use crate::support::{key, seeded};

const A: Key = Key::new(1, 1).unwrap();
const B: Key = Key::new(10, 3).unwrap();

/// The events of five seconds, with their times.
fn timed(mut debouncer: Debouncer, presses: &Presses, poll: usize, zero: u32) -> Vec<(u32, Event)> {
    let mut events = Vec::new();
    for ms in (0..5_000).step_by(poll) {
        events.extend(debouncer.update(scan(presses, ms), zero.wrapping_add(ms)).map(|e| (ms, e)));
    }
    events
}

fn polled(presses: &Presses, poll: usize) -> Vec<Event> {
    timed(Debouncer::default(), presses, poll, 0).into_iter().map(|(_, event)| event).collect()
}

fn events(presses: &Presses) -> Vec<Event> {
    polled(presses, 1)
}

#[test]
fn a_corrupt_scan_straight_after_a_press_is_no_event() {
    let corrupt_at_160 = [(A, 80..160), (B, 160..161), (A, 161..400)];
    assert_eq!(polled(&corrupt_at_160, 40), [Press(A), Release(A), Click(A)]);
}

#[test]
fn a_click_waits_for_the_double_click_time() {
    let expected = [(120, Press(A)), (270, Release(A)), (520, Click(A))];
    assert_eq!(timed(Debouncer::new(), &[(A, 100..250)], 1, 0), expected);
}

#[test]
fn two_quick_taps_are_a_double_click_and_a_third_is_a_click() {
    let taps = [(A, 100..200), (A, 300..400), (A, 500..600)];
    let (down, up) = (Press(A), Release(A));
    assert_eq!(events(&taps), [down, up, down, up, DoubleClick(A), down, up, Click(A)]);
    assert_eq!(events(&[(A, 100..200), (A, 460..560)]), [down, up, Click(A), down, up, Click(A)]);
}

#[test]
fn a_long_press_repeats_and_is_no_click() {
    let expected = [
        (120, Press(A)),
        (720, LongPress(A)),
        (870, Repeat(A)),
        (1_020, Repeat(A)),
        (1_120, Release(A)),
    ];
    assert_eq!(timed(Debouncer::new(), &[(A, 100..1_100)], 1, 0), expected);
}

#[test]
fn a_tap_and_then_a_hold_are_a_click_and_a_long_press() {
    let expected = [Press(A), Release(A), Press(A), Click(A), LongPress(A), Release(A)];
    assert_eq!(events(&[(A, 100..200), (A, 300..1_000)]), expected);
}

#[test]
fn bounce_gives_one_press_and_one_release() {
    let bouncy = [100..103, 105..111, 114..300, 302..309, 315..317].map(|time| (A, time));
    assert_eq!(events(&bouncy), [Press(A), Release(A), Click(A)]);
}

#[test]
fn one_corrupt_scan_gives_no_event() {
    for poll in [1, 5, 40] {
        assert_eq!(polled(&[(A, 120..134), (B, 120..134)], poll), []);
        assert_eq!(polled(&[(A, 40..240), (A, 254..440)], poll), [Press(A), Release(A), Click(A)]);
    }
}

#[test]
fn a_chattering_key_does_not_hold_up_another() {
    let mut presses: Vec<_> = (0..200).map(|index| (B, index * 10..index * 10 + 5)).collect();
    presses.push((A, 102..400));
    assert_eq!(events(&presses), [Press(A), Release(A), Click(A)]);
}

#[test]
fn every_key_at_once() {
    let all = (1..=10).flat_map(|ks| (0..4).map(move |k| key(ks, k)));
    let presses: Vec<_> = all.zip(0..).map(|(key, n)| (key, 100 + 7 * n..800 + 7 * n)).collect();
    let events = events(&presses);
    for (key, _) in presses {
        let kinds = [Press, Release, Click, DoubleClick, LongPress, Repeat].map(|kind| kind(key));
        let own: Vec<_> = events.iter().copied().filter(|event| kinds.contains(event)).collect();
        assert_eq!(own, [Press(key), LongPress(key), Release(key)]);
    }
}

#[test]
fn a_wrapping_counter_changes_nothing() {
    let presses = [(A, 100..250), (B, 200..1_300), (A, 350..500)];
    let expected = timed(Debouncer::new(), &presses, 10, 0);
    for wrap_at in (0..1_500).step_by(7) {
        assert_eq!(timed(Debouncer::new(), &presses, 10, u32::MAX - wrap_at), expected);
    }
}

#[test]
fn slow_polls_keep_the_repeat_rate_and_a_stall_gives_one_repeat() {
    let repeats = |poll| polled(&[(A, 0..3_700)], poll).iter().filter(|&&e| e == Repeat(A)).count();
    assert_eq!((repeats(1), repeats(40)), (20, 20));

    let (mut debouncer, held) = (Debouncer::new(), KeySet::from_iter([A]));
    let seen = [0, 20, 770, 771, 100_000, 100_001].map(|ms| debouncer.update(held, ms).next());
    assert_eq!(seen, [None, Some(Press(A)), Some(LongPress(A)), None, Some(Repeat(A)), None]);
    assert_eq!(debouncer.pressed(), held);
}

#[test]
fn times_are_adjustable_and_zero_turns_a_feature_off() {
    let run = |debouncer| timed(debouncer, &[(A, 100..200), (A, 300..1_000)], 1, 0);
    let plain = Debouncer::new().with_debounce_ms(0).with_double_click_ms(0);
    let first = [(100, Press(A)), (200, Release(A)), (200, Click(A)), (300, Press(A))];

    let rest = [(1_000, Release(A)), (1_000, Click(A))];
    assert_eq!(run(plain.clone().with_long_press_ms(0)), [&first[..], &rest].concat());
    let rest = [(500, LongPress(A)), (1_000, Release(A))];
    let once = plain.with_long_press_ms(200).with_repeat_ms(0);
    assert_eq!(run(once.clone()), [&first[..], &rest].concat());
    let rest = [(500, LongPress(A)), (900, Repeat(A)), (1_000, Release(A))];
    assert_eq!(run(once.with_repeat_ms(400)), [&first[..], &rest].concat());
}

#[test]
fn it_takes_128_bytes() {
    assert_eq!(size_of::<Debouncer>(), 128);
}

proptest! {
    #![proptest_config(seeded(100))]

    /// Times within a poll of a threshold can fall either way, so these keep clear of them.
    #[test]
    fn polling_every_1_or_40_ms_gives_the_same_events(
        first in 0..40_u32,
        taps in prop::collection::vec((150..520_u32, prop_oneof![100..200_u32, 320..500_u32]), 1..5),
    ) {
        let mut start = first;
        let presses: Vec<_> = taps.into_iter().map(|(down, up)| {
            let time = start..start + down;
            start += down + up;
            (A, time)
        }).collect();
        prop_assert_eq!(polled(&presses, 40), events(&presses));
    }
}
