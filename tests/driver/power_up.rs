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

#[test]
fn an_init_that_fails_or_is_dropped_after_its_wait_leaves_the_next_one_its_whole_wait() {
    for is_dropped in [false, true] {
        let (sim, taps) = (Simulator::new(Model::Ht1628), Taps::new());
        let mut chip = taps.driver::<chip::Ht1628>(&sim).into_async();
        if is_dropped {
            let mut init = pin!(chip.init());
            while sim.clocks() < 20 {
                assert!(poll_for(1, init.as_mut()).is_none());
            }
        } else {
            taps.fail(10..11);
            assert!(block_on(chip.init()).is_err());
        }
        assert!(sim.now_ms() >= 200);
        sim.power_cycle();
        sim.clear_log();
        block_on(chip.init()).unwrap();
        assert_eq!(sim.violations(), []);
        assert!(sim.state().is_on());
    }
}
