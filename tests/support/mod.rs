//! Helpers for the tests of every subject.

#![allow(dead_code, reason = "each subject uses some of them")]

pub mod chips;
pub mod executor;
pub mod hand;
pub mod layouts;
pub mod reader;
pub mod tap;

use embedded_hal_bus::spi::ExclusiveDevice;
use ht1628::bus::{BitBang, Spi};
use ht1628::chip::{self, Chip};
use ht1628::sim::{Delay, Model, OpenDrainPin, Pin, Rule, Simulator, SpiBus};
use ht1628::{Action, Driver, Event, Key, Timing};
use proptest::test_runner::{Config, RngSeed};

pub type SimDriver<C> = Driver<BitBang<Pin, Pin, OpenDrainPin, Delay>, C>;

/// The usual 7-segment codes for 0 to 9, with A in bit 0.
pub const DIGITS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];

/// The transfer that clears the 14 bytes of an HT1628's RAM.
pub const CLEAR: [u8; 15] = [0xC0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

pub fn key(ks: u8, k: u8) -> Key {
    Key::new(ks, k).unwrap()
}

/// A debouncer's event as a keypad would give it.
pub fn as_action(event: Event) -> (Key, Action) {
    match event {
        Event::Press(key) => (key, Action::Press),
        Event::Release(key) => (key, Action::Release),
        Event::Click(key) => (key, Action::Click),
        Event::DoubleClick(key) => (key, Action::MultiClick(2)),
        Event::LongPress(key) => (key, Action::LongPress),
        Event::Repeat(key) => (key, Action::Repeat),
        other => panic!("{other:?}"),
    }
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1628), failure_persistence: None, ..Config::default() }
}

pub fn driver<C: Chip>(sim: &Simulator) -> SimDriver<C> {
    let (stb, clk, dio, delay) = sim.pins();
    Driver::new(stb, clk, dio, delay)
}

/// An initialised chip at 1 MHz, with an empty log.
pub fn running<C: Chip>(model: Model) -> (Simulator, SimDriver<C>) {
    let sim = Simulator::new(model);
    let mut chip = driver(&sim).with_timing(Timing::DATASHEET);
    chip.init().unwrap();
    take_transfers(&sim);
    (sim, chip)
}

pub type SimSpi = Spi<ExclusiveDevice<SpiBus, Pin, Delay>, Delay>;

pub fn at_1_mhz(sim: &Simulator) -> SimSpi {
    let (stb, _, _, delay) = sim.pins();
    Spi::new(ExclusiveDevice::new(sim.spi(500), stb, delay.clone()).unwrap(), delay)
}

pub fn ht1628() -> (Simulator, SimDriver<chip::Ht1628>) {
    running(Model::Ht1628)
}

/// Returns the transfers in the log, and clears the log. Fails the test if a rule was broken.
#[track_caller]
pub fn take_transfers(sim: &Simulator) -> Vec<Vec<u8>> {
    assert_eq!(sim.violations(), []);
    let transfers = sim.transfers().iter().map(|transfer| transfer.bytes().to_vec()).collect();
    sim.clear_log();
    transfers
}

#[track_caller]
pub fn assert_transfers(sim: &Simulator, expected: &[&[u8]]) {
    assert_eq!(take_transfers(sim), expected);
}

pub fn broken_rules(sim: &Simulator) -> Vec<Rule> {
    sim.violations().iter().map(|violation| violation.rule()).collect()
}

pub fn vcd_of(sim: &Simulator) -> String {
    let mut vcd = Vec::new();
    sim.write_vcd(&mut vcd).unwrap();
    String::from_utf8(vcd).unwrap()
}

pub fn elapsed_ns(sim: &Simulator, act: impl FnOnce()) -> u64 {
    let start = sim.now_ns();
    act();
    sim.now_ns() - start
}

/// Polls `future` up to `polls` times, without waiting to be woken. The future is then dropped. To
/// keep it, pass a pinned reference.
pub fn poll_for<F: Future>(polls: usize, future: F) -> Option<F::Output> {
    use std::task::{Context, Poll, Waker};

    let mut future = std::pin::pin!(future);
    (0..polls).find_map(|_| match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

/// Runs `future` to its end. Use it only with the simulator's own delay, which never sleeps.
pub fn block_on<F: Future>(future: F) -> F::Output {
    poll_for(10_000_000, future).expect("the future never ends")
}
