//! The async wait for power-up, when futures are dropped.

use std::pin::pin;

use ht1628::bus::{AsyncBus, SharedLines};
use ht1628::sim::{Model, Simulator};
use ht1628::{Async, Driver, chip};

use crate::support::tap::Taps;
use crate::support::{at_1_mhz, block_on, driver, poll_for};

/// Drops `future` unless it ends within `ms`.
fn with_timeout<F: Future>(sim: &Simulator, ms: u32, future: F) -> Option<F::Output> {
    let (mut future, end_ms) = (pin!(future), sim.now_ms() + ms);
    while sim.now_ms() < end_ms {
        if let Some(output) = poll_for(1, future.as_mut()) {
            return Some(output);
        }
    }
    None
}

fn assert_waits_200_ms_in_all<B: AsyncBus>(
    sim: &Simulator,
    mut chip: Driver<B, chip::Ht1628, Async>,
    (timeout_ms, retries_init): (u32, bool),
) {
    let mut outcome = with_timeout(sim, timeout_ms, chip.init());
    while outcome.is_none() {
        assert!(sim.now_ms() < 260, "it starts its wait again");
        outcome = match retries_init {
            true => with_timeout(sim, timeout_ms, chip.init()),
            false => with_timeout(sim, timeout_ms, chip.flush()),
        };
    }
    assert!(outcome.unwrap().is_ok() && sim.state().is_on());
    assert!(sim.transfers()[0].at_ns() >= 200_000_000);
}

#[test]
fn time_that_a_dropped_call_has_waited_counts() {
    for case in [5, 50, 199].into_iter().flat_map(|ms| [(ms, false), (ms, true)]) {
        let [gpio, spi, shared] = [0; 3].map(|_| Simulator::new(Model::Ht1628));
        assert_waits_200_ms_in_all(&gpio, driver(&gpio).into_async(), case);
        let chip = Driver::from_bus(at_1_mhz(&spi), chip::Ht1628).into_async();
        assert_waits_200_ms_in_all(&spi, chip, case);
        let (stb, clk, dio, delay) = shared.pins();
        let lines = SharedLines::new(clk, dio, delay);
        let chip = Driver::from_bus(lines.attach(stb).unwrap(), chip::Ht1628).into_async();
        assert_waits_200_ms_in_all(&shared, chip, case);
    }
}

#[test]
fn a_second_init_waits_in_full() {
    let sim = Simulator::new(Model::Ht1628);
    let mut chip = driver::<chip::Ht1628>(&sim).into_async();
    block_on(chip.init()).unwrap();
    sim.power_cycle();
    block_on(chip.init()).unwrap();
    assert_eq!(sim.violations(), []);
}

fn assert_next_init_waits_in_full<B: AsyncBus>(
    sim: &Simulator,
    mut chip: Driver<B, chip::Ht1628, Async>,
) {
    assert!(sim.now_ms() >= 200);
    sim.power_cycle();
    sim.clear_log();
    let powered_ms = sim.now_ms();
    assert!(block_on(chip.init()).is_ok());
    assert_eq!(sim.violations(), []);
    assert!(sim.now_ms() - powered_ms >= 200 && sim.state().is_on());
}

#[test]
fn an_init_that_fails_after_its_wait_leaves_the_next_one_its_whole_wait() {
    // The first three pin calls come before the wait.
    for call in 3..100 {
        let (sim, taps) = (Simulator::new(Model::Ht1628), Taps::new());
        let mut chip = taps.driver::<chip::Ht1628>(&sim).into_async();
        taps.fail(call..call + 1);
        assert!(block_on(chip.init()).is_err());
        assert_next_init_waits_in_full(&sim, chip);
    }
}

#[test]
fn an_init_that_is_dropped_after_its_wait_leaves_the_next_one_its_whole_wait() {
    for clocks in 1..100 {
        let [gpio, spi] = [0; 2].map(|_| Simulator::new(Model::Ht1628));
        drop_init_and_retry(&gpio, driver(&gpio).into_async(), clocks);
        let chip = Driver::from_bus(at_1_mhz(&spi), chip::Ht1628).into_async();
        drop_init_and_retry(&spi, chip, clocks);
    }
}

fn drop_init_and_retry<B: AsyncBus>(
    sim: &Simulator,
    mut chip: Driver<B, chip::Ht1628, Async>,
    clocks: u64,
) {
    {
        let mut init = pin!(chip.init());
        while sim.clocks() < clocks {
            assert!(poll_for(1, init.as_mut()).is_none());
        }
    }
    assert_next_init_waits_in_full(sim, chip);
}
