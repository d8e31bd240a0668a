//! `with_max_wait_ms` on one core, in simulated time. The driver that has the lines is of lower
//! priority, so it runs only while the waiting one sleeps.

use std::sync::mpsc;
use std::thread;

use embedded_hal::delay::DelayNs;
use ht1628::bus::{PinError, SyncSharedLines};
use ht1628::sim::Delay;
use ht1628::{Driver, Error, KeySet, chip};

use super::threads::DelayAnd;
use crate::support::chips::{keys_of, powered};

const MS: u64 = 1_000_000;
const FOR_EVER: u64 = u64::MAX;

/// How a HAL's delay passes the time.
#[derive(Clone, Copy, Debug)]
struct Hal {
    spins_below_ns: u64,
    /// A sleep is rounded up to this.
    tick_ns: u64,
    /// And then it is longer by this.
    late_ns: u64,
}

const EXACT: Hal = Hal { spins_below_ns: 0, tick_ns: 1, late_ns: 0 };
/// linux-embedded-hal's `Delay`.
const LINUX: Hal = Hal { late_ns: 80_000, ..EXACT };
/// The Raspberry Pi example's.
const SPIN_DELAY: Hal = Hal { spins_below_ns: MS, ..LINUX };
/// esp-idf-hal's `Delay`, at the usual tick rate.
const RTOS_AT_100_HZ: Hal = Hal { spins_below_ns: MS, tick_ns: 10 * MS, late_ns: 0 };
/// An RTOS that adds a tick, so as never to be early.
const RTOS_AT_1_KHZ: Hal = Hal { spins_below_ns: MS, tick_ns: MS, late_ns: MS };

/// The waiting driver's delay. It lets the holder finish once that has had enough time to run.
struct OneCore<'a> {
    hal: Hal,
    holder_needs_ns: u64,
    finish_holder: Option<Box<dyn FnOnce() + 'a>>,
    waited_ns: u64,
    sim_delay: Delay,
}

impl DelayNs for OneCore<'_> {
    fn delay_ns(&mut self, asked_ns: u32) {
        let ns = u64::from(asked_ns);
        if self.finish_holder.is_none() {
            self.sim_delay.delay_ns(asked_ns);
        } else if ns < self.hal.spins_below_ns {
            self.waited_ns += ns;
            assert!(self.waited_ns < 1_000 * MS, "it spins, so the holder never runs");
        } else {
            let slept_ns = ns.next_multiple_of(self.hal.tick_ns) + self.hal.late_ns;
            self.waited_ns += slept_ns;
            self.holder_needs_ns = self.holder_needs_ns.saturating_sub(slept_ns);
            if self.holder_needs_ns == 0 {
                self.finish_holder.take().unwrap()();
            }
        }
    }
}

/// Reads keys while another driver has the lines. Gives the outcome, and how long it waited.
fn read_keys(hal: Hal, max_wait_ms: u32, holder_needs_ns: u64) -> (Result<KeySet, Error>, u64) {
    let [holder_sim, waiter_sim] = powered();
    let (holder_stb, clk, dio, delay) = holder_sim.pins();
    let (waiter_stb, _, _, sim_delay) = waiter_sim.pins();
    let lines = SyncSharedLines::new(clk, dio);
    let ((has_lines, until_it_has_lines), (go_on, until_go_on)) =
        (mpsc::channel(), mpsc::channel());
    // Nothing is sent on `go_on`. Dropping it lets the holder run to its end.
    let holder_delay = DelayAnd(delay, move || {
        has_lines.send(()).unwrap();
        assert_eq!(until_go_on.recv(), Err::<(), _>(mpsc::RecvError));
    });
    let mut holder =
        Driver::from_bus(lines.attach(holder_stb, holder_delay).unwrap(), chip::Ht1628);

    thread::scope(|scope| {
        let holder = scope.spawn(move || assert_eq!(holder.read_keys(), Ok(keys_of(0))));
        until_it_has_lines.recv().unwrap();
        let finish_holder: Option<Box<dyn FnOnce()>> = Some(Box::new(move || {
            drop(go_on);
            holder.join().unwrap();
        }));
        let delay = OneCore { hal, holder_needs_ns, finish_holder, waited_ns: 0, sim_delay };
        let bus = lines.attach(waiter_stb, delay).unwrap().with_max_wait_ms(max_wait_ms);
        let mut waiter = Driver::from_bus(bus, chip::Ht1628);
        (waiter.read_keys(), waiter.into_bus().release().1.waited_ns)
    })
}

#[track_caller]
fn time_to_give_up_ns(hal: Hal, max_wait_ms: u32) -> u64 {
    let (outcome, waited_ns) = read_keys(hal, max_wait_ms, FOR_EVER);
    assert_eq!(outcome, Err(Error::Bus(PinError::InUse)));
    waited_ns
}

#[test]
fn the_holder_gets_to_finish_in_the_first_sleep() {
    for hal in [EXACT, LINUX, SPIN_DELAY, RTOS_AT_100_HZ, RTOS_AT_1_KHZ] {
        for max_wait_ms in [1, 100, u32::MAX] {
            let (outcome, waited_ns) = read_keys(hal, max_wait_ms, MS / 2);
            assert_eq!(outcome, Ok(keys_of(1)), "{hal:?}");
            assert_eq!(waited_ns, hal.tick_ns.max(MS) + hal.late_ns, "{hal:?}");
        }
    }
}

#[test]
fn free_lines_are_noticed_within_the_time_waited_so_far_and_within_10_ms() {
    for busy_ms in [1, 2, 3, 5, 9, 17, 27, 100, 60_000] {
        let (outcome, waited_ns) = read_keys(EXACT, u32::MAX, busy_ms * MS);
        assert_eq!(outcome, Ok(keys_of(1)));
        assert!(waited_ns / MS - busy_ms < busy_ms.min(10), "{waited_ns} ns for {busy_ms} ms");
    }
}

#[test]
fn with_an_exact_delay_it_gives_up_at_the_limit() {
    for max_wait_ms in [0, 1, 2, 3, 7, 16, 17, 100, 5_000] {
        assert_eq!(time_to_give_up_ns(EXACT, max_wait_ms), u64::from(max_wait_ms) * MS);
    }
}

#[test]
fn with_a_delay_that_is_late_it_gives_up_when_the_docs_say() {
    let ms = |hal, max_wait_ms| time_to_give_up_ns(hal, max_wait_ms) / MS;
    assert_eq!([LINUX, SPIN_DELAY].map(|hal| ms(hal, 100)), [101, 101]);
    assert_eq!(ms(RTOS_AT_1_KHZ, 100), 114);
    assert_eq!(ms(RTOS_AT_100_HZ, 100), 140);
    assert_eq!(ms(RTOS_AT_100_HZ, 1_000), 1_040);
}
