//! The times that docs/buses.md gives for a timeout around an async `step`.

use std::pin::pin;
use std::task::{Context, Waker};

use ht1628::Timing;
use ht1628::chip::{self, KeyScan};
use ht1628::sim::{Model, Simulator};

use crate::support::driver;

/// Steps every 10 ms for 3 s, and drops each step that reaches the timeout. Returns how long each
/// step took in microseconds, or `None` if it was dropped.
fn step_times<C: KeyScan>(model: Model, timing: Timing, timeout_us: u64) -> Vec<Option<u64>> {
    let sim = Simulator::new(model);
    let mut chip = driver::<C>(&sim).with_timing(timing);
    chip.init().unwrap();
    let mut chip = chip.into_async();
    let mut times = Vec::new();
    while sim.now_ms() < 3_000 {
        sim.advance_ms(10);
        let start_ns = sim.now_ns();
        let mut step = pin!(chip.step(sim.now_ms()));
        times.push(loop {
            let is_done = step.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready();
            let took_us = (sim.now_ns() - start_ns).div_ceil(1_000);
            if is_done || took_us >= timeout_us {
                break is_done.then_some(took_us);
            }
        });
    }
    times
}

/// The HT1628 has the longest key reply, and the TM1638 has the most RAM.
fn longest_step_us(timing: Timing) -> u64 {
    let ht1628 = step_times::<chip::Ht1628>(Model::Ht1628, timing, u64::MAX);
    let tm1638 = step_times::<chip::Tm1638>(Model::Tm1638, timing, u64::MAX);
    ht1628.into_iter().chain(tm1638).flatten().max().unwrap()
}

#[test]
fn a_step_that_resends_everything_takes_the_time_that_the_manual_gives() {
    let timings = [Timing::DEFAULT, Timing::from_half_period_ns(31_000)];
    let rounded_up_us = timings.map(|timing| longest_step_us(timing).next_multiple_of(100));
    assert_eq!(rounded_up_us, [2_000, 12_100]);
}

#[test]
fn after_the_first_resend_no_step_ends_within_a_timeout_that_is_too_short() {
    let times = step_times::<chip::Ht1628>(Model::Ht1628, Timing::DEFAULT, 1_500);
    let first_dropped = times.iter().position(Option::is_none).unwrap();
    assert!(first_dropped > 0, "a step with nothing to send is shorter than the timeout");
    assert!(times[first_dropped..].iter().all(Option::is_none));
}
