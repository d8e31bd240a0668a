//! Every kind of fault between passes, at random times, while two fingers come and go.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;

use crate::harness::engine::Engine;
use crate::harness::firmware::Calls;
use crate::harness::judge::Wrong;
use crate::harness::noisy_bus::Glitch;
use crate::harness::trial::{Fault, START_MS, Trial, assert_none, wrong_trials};

/// Returns a fault, the pause before it, and its length.
fn any_fault(rng: &mut Rng) -> (Fault, u32, u32) {
    let pause_ms = if rng.bool() { rng.u32(1..100) } else { rng.u32(100..3_000) };
    let length_ms = if rng.bool() { rng.u32(1..120) } else { rng.u32(120..1_500) };
    let replies = [[0; 5], [0xFF; 5], [0; 5].map(|_| rng.u8(..))].map(Glitch::Reply);
    let glitch = rng.choice([&replies[..], &[Glitch::BusError, Glitch::InUse]].concat()).unwrap();
    match rng.u8(0..4) {
        0 => (Fault::Unplugged, pause_ms, length_ms),
        1 => (Fault::UnpluggedWithPullUp, pause_ms, length_ms),
        2 => (Fault::Reset, pause_ms, 0),
        // Two wrong scans in a row are what a real press looks like, so glitches keep their
        // distance.
        _ => (Fault::Glitch(glitch), rng.u32(130..2_000), 0),
    }
}

/// Returns the time that starts `pause_ms` after `end_ms`, and moves `end_ms` to its end.
fn next_time(end_ms: &mut u32, pause_ms: u32, length_ms: u32) -> Range<u32> {
    *end_ms += pause_ms + length_ms;
    *end_ms - length_ms..*end_ms
}

fn mix_faults(trial: &mut Trial) {
    *trial = Trial::on_a_slow_chip(trial.rng.u64(..));
    let rng = &mut trial.rng;
    trial.clock_ms = rng.u32(0..8_000).wrapping_neg();
    for holds in &mut trial.holds {
        let mut end_ms = START_MS;
        for _ in 0..rng.u8(4..8) {
            holds.push(next_time(&mut end_ms, rng.u32(250..1_500), rng.u32(200..1_200)));
        }
    }
    let mut end_ms = START_MS;
    for _ in 0..rng.u8(4..12) {
        let (fault, pause_ms, length_ms) = any_fault(rng);
        trial.faults.push((fault, next_time(&mut end_ms, pause_ms, length_ms)));
    }
}

#[test]
fn a_loop_with_step_keeps_every_promise() {
    assert_none(&wrong_trials("mixed faults", 200, mix_faults));
}

#[test]
fn a_loop_without_step_breaks_them() {
    for engine in [Engine::FailedScanIsNoKeys, Engine::FailedScanIsNewKeypad] {
        let trials = wrong_trials("mixed faults, without step", 20, |trial| {
            mix_faults(trial);
            (trial.calls, trial.engine) = (Calls::FlushAndReadKeys, engine);
        });
        let wrong = BTreeSet::from_iter(trials.into_iter().flat_map(|(_, outcome)| outcome.wrong));
        let expected = [Wrong::SecondPress, Wrong::ClickUnderFinger, Wrong::Picture];
        assert!(wrong.is_superset(&expected.into()), "{engine:?}: {wrong:?}");
    }
}
