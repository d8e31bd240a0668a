//! Seeded storms: every kind of fault at random times, while two fingers come and go.

use std::collections::BTreeSet;
use std::ops::Range;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::firmware::{LOOPS_WITH_STEP, Loop, START, STOP};
use crate::noise::Glitch;
use crate::support::seeded;
use crate::weather::{Broken, Fault, Weather};

/// Lays out things with a pause before each and a length, one after another.
fn in_turn<T>(things: Vec<(T, u32, u32)>) -> Vec<(T, Range<u32>)> {
    let mut end_ms = 0;
    let place = |(thing, pause_ms, length_ms)| {
        end_ms += pause_ms + length_ms;
        (thing, end_ms - length_ms..end_ms)
    };
    things.into_iter().map(place).collect()
}

fn faults() -> impl Strategy<Value = Vec<(Fault, Range<u32>)>> {
    let reply = prop_oneof![Just([0; 5]), Just([0xFF; 5]), any::<[u8; 5]>()];
    let glitch = prop_oneof![3 => reply.prop_map(Glitch::Reply), 1 => Just(Glitch::InUse)];
    let unplugged = select(&[Fault::Unplugged, Fault::UnpluggedWithPullUp][..]);
    let pause_ms = || prop_oneof![1..100_u32, 100..3_000_u32];
    let fault = prop_oneof![
        2 => (unplugged, pause_ms(), prop_oneof![1..120_u32, 120..1_500_u32]),
        1 => (Just(Fault::Reset), pause_ms(), Just(0)),
        // Two wrong scans in a row are what a real press looks like, so glitches keep their distance.
        1 => (glitch.prop_map(Fault::Glitch), 130..2_000_u32, Just(0)),
    ];
    vec(fault, 4..12).prop_map(in_turn)
}

pub fn storms() -> impl Strategy<Value = Weather> {
    let finger = |key| vec((Just(key), 250..1_500_u32, 200..1_200_u32), 4..8).prop_map(in_turn);
    let wraps_after_ms = 0..8_000_u32;
    (1..=40_u32, wraps_after_ms, finger(START), finger(STOP), faults()).prop_map(
        |(poll_ms, wraps_after_ms, first, second, faults)| Weather {
            poll_ms,
            clock_ms: wraps_after_ms.wrapping_neg(),
            touches: [first, second].concat(),
            faults,
        },
    )
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_loop_with_step_keeps_every_promise(weather in storms(), kind in select(LOOPS_WITH_STEP)) {
        prop_assert_eq!(kind.play(&weather).broken, BTreeSet::new());
    }
}

#[test]
fn a_loop_without_step_breaks_them() {
    use Broken::*;

    let mut runner = TestRunner::new(seeded(0));
    let storms = [0; 20].map(|_| storms().new_tree(&mut runner).unwrap().current());
    for kind in [Loop::FailedScanIsNoKeys, Loop::FailedScanIsNewKeypad] {
        let broken: BTreeSet<_> = storms.iter().flat_map(|storm| kind.play(storm).broken).collect();
        let expected = [TwoPressesInOneHold, ClickUnderFinger, WrongPicture];
        assert!(broken.is_superset(&expected.into()), "{kind:?}: {broken:?}");
    }
}
