//! `SharedLines` while one async driver waits for power-up.

use std::cell::Cell;
use std::pin::pin;

use embedded_hal_async::delay::DelayNs;
use ht1628::bus::{PinError, SharedBitBang, SharedLines};
use ht1628::sim::{OpenDrainPin, Pin, Simulator};
use ht1628::{Async, Driver, Error, ScanError, chip};

use crate::support::chips::{assert_shows, just_switched_on, keys_of, pattern, powered};
use crate::support::executor::{Task, Timer};
use crate::support::{block_on, poll_for};

type Chip<'a, DELAY> =
    Driver<SharedBitBang<'a, Pin, Pin, OpenDrainPin, DELAY>, chip::Ht1628, Async>;

/// A delay that cannot be cloned.
struct OnlyOne(Timer);

impl DelayNs for OnlyOne {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns).await;
    }
}

fn attach<'a, DELAY: DelayNs>(
    lines: &'a SharedLines<Pin, OpenDrainPin, DELAY>,
    sim: &Simulator,
) -> Chip<'a, DELAY> {
    Driver::from_bus(lines.attach(sim.pins().0).unwrap(), chip::Ht1628).into_async()
}

/// One chip gets its power now, while the other's task reads keys with this pause between reads.
fn reads_during_init(pause_ms: u32) -> u32 {
    let [late_sim, early_sim] = powered();
    late_sim.power_cycle();
    let (timer, (_, clk, dio, _)) = (Timer::new(&late_sim), late_sim.pins());
    let lines = SharedLines::new(clk, dio, OnlyOne(timer.clone()));
    let [mut late, mut early] = [&late_sim, &early_sim].map(|sim| attach(&lines, sim));
    let reads = Cell::new(0);
    let init = async { late.init().await.unwrap() };
    let read = async {
        timer.clone().delay_us(500).await;
        while late_sim.clocks() == 0 {
            let start_ns = early_sim.now_ns();
            assert_eq!(early.read_keys().await, Ok(keys_of(1)));
            assert!(early_sim.now_ns() - start_ns < 1_600_000, "one step, and the read itself");
            reads.set(reads.get() + 1);
            timer.clone().delay_ms(pause_ms).await;
        }
    };
    timer.run([Box::pin(init) as Task, Box::pin(read)]);
    assert_shows(&late_sim, [0; 14]);
    assert_eq!(early_sim.violations(), []);
    reads.get()
}

#[test]
fn another_task_reads_keys_all_through_the_wait() {
    assert!((18..=21).contains(&reads_during_init(10)));
}

#[test]
fn a_greedy_task_cannot_keep_the_wait_from_ending() {
    assert!((190..=202).contains(&reads_during_init(0)));
}

#[test]
fn an_init_that_is_suspended_in_its_wait_leaves_the_lines_free() {
    for polls in [3, 4, 5, 100, 200] {
        let [late_sim, early_sim] = powered();
        let (_, clk, dio, delay) = late_sim.pins();
        let lines = SharedLines::new(clk, dio, delay);
        let [mut late, mut early] = [&late_sim, &early_sim].map(|sim| attach(&lines, sim));
        block_on(early.init()).unwrap();

        let mut init = pin!(late.init());
        assert!(poll_for(polls, init.as_mut()).is_none());
        early.frame_mut().write(0, &pattern(1, 0)).unwrap();
        assert_eq!(block_on(early.flush()), Ok(()));
        assert_shows(&early_sim, pattern(1, 0));
        assert_eq!(block_on(init), Ok(()));
    }
}

#[test]
fn transfers_that_overlap_during_the_wait_are_still_refused() {
    let sims = powered::<3>();
    let (_, clk, dio, delay) = sims[0].pins();
    let lines = SharedLines::new(clk, dio, delay);
    let [mut a, mut b, mut c] = sims.each_ref().map(|sim| attach(&lines, sim));
    let (mut init, mut read) = (pin!(a.init()), pin!(b.read_keys()));
    assert!(poll_for(10, init.as_mut()).is_none());
    assert!(poll_for(10, read.as_mut()).is_none());
    assert_eq!(block_on(c.read_keys()), Err(Error::Bus(PinError::InUse)));
    assert_eq!(block_on(read), Ok(keys_of(1)));
}

#[test]
fn the_steps_add_up_to_the_whole_wait() {
    let [sim] = just_switched_on();
    let (_, clk, dio, delay) = sim.pins();
    let lines = SharedLines::new(clk, dio, delay);
    block_on(attach(&lines, &sim).init()).unwrap();
    assert_shows(&sim, [0; 14]);
    assert_eq!(sim.transfers()[0].at_ns() / 1_000_000, 200);
}

#[test]
fn an_async_driver_checks_the_lines() {
    let [sim] = powered();
    let (_, clk, dio, delay) = sim.pins();
    let lines = SharedLines::new(clk, dio, delay);
    let mut chip = attach(&lines, &sim);
    assert_eq!(block_on(chip.check_lines()), Ok(()));
    sim.unplug_with_pull_up();
    assert_eq!(block_on(chip.check_lines()), Err(Error::Scan(ScanError::StuckLow)));
}
