//! Shared lines that another driver holds in some passes. That is no sign of a reset.

use std::pin::pin;

use ht1628::Action::{Click, Press};
use ht1628::bus::{PinError, SharedLines};
use ht1628::sim::Model;
use ht1628::{Driver, Error, chip};

use crate::harness::engine::{ENGINES, Engine, Keys, erase};
use crate::harness::judge::count;
use crate::support::{block_on, key, poll_for};

const TAPS: usize = 10;

/// Taps a key, and draws something new in each pass. The lines are busy in every `nth` pass.
fn tap_and_draw(poll_ms: u32, nth: usize, engine: Engine, is_async: bool) {
    let sim = ht1628::sim::Simulator::new(Model::Ht1628).with_scan_only_while_on();
    let (stb, clk, dio, delay) = sim.pins();
    let lines = SharedLines::new(clk, dio, delay);
    let other_bus = lines.attach(sim.add_chip(Model::Ht1628).pins().0).unwrap();
    let mut other = Driver::from_bus(other_bus, chip::Ht1628).into_async();
    let new_chip = || Driver::from_bus(lines.attach(stb.clone()).unwrap(), chip::Ht1628);
    let (mut blocking, mut asynchronous) = (new_chip(), new_chip().into_async());
    blocking.init().unwrap();
    block_on(asynchronous.init()).unwrap();

    let mut keys = Keys::new(engine, [key(1, 1), key(1, 2)]);
    for (pass, now_ms) in (0..503 * TAPS as u32).step_by(poll_ms as usize).enumerate() {
        if now_ms % 503 < 200 { sim.press(key(1, 1)) } else { sim.release(key(1, 1)) }.unwrap();
        let is_busy = pass % nth == 0;
        let mut transfer = pin!(other.refresh());
        if is_busy {
            assert!(poll_for(3, &mut transfer).is_none());
        }
        sim.clear_log();
        let scan = if is_async {
            asynchronous.frame_mut().write(0, &[pass as u8]).unwrap();
            block_on(asynchronous.step(now_ms))
        } else {
            blocking.frame_mut().write(0, &[pass as u8]).unwrap();
            blocking.step(now_ms)
        };
        if is_busy {
            assert_eq!(scan, Err(Error::Bus(PinError::InUse)));
            block_on(transfer).unwrap();
        } else {
            assert_eq!((scan.is_ok(), sim.state().ram()[0]), (true, pass as u8));
        }
        keys.step(erase(scan), now_ms);
    }
    assert_eq!([Press, Click].map(|action| count(&keys.reports, action)), [TAPS; 2]);
}

#[test]
fn no_press_or_click_is_lost_and_the_picture_is_not_held_back() {
    for (poll_ms, nth) in [(3, 2), (10, 2), (10, 3), (10, 7), (25, 3), (40, 2), (40, 5)] {
        for engine in ENGINES {
            tap_and_draw(poll_ms, nth, engine, false);
            tap_and_draw(poll_ms, nth, engine, true);
        }
    }
}
