//! `SyncSharedLines` when one driver interrupts another. The interrupt is a call from the delay of
//! the interrupted driver, which cannot go on until that call returns.

use std::cell::Cell;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use ht1628::bus::{PinError, SyncSharedLines};
use ht1628::{Brightness, Driver, Error, chip};

use super::threads::DelayAnd;
use crate::support::chips::{assert_shows, just_switched_on, keys_of, pattern, powered};

const IN_USE: Error = Error::Bus(PinError::InUse);

#[test]
fn an_interrupt_at_any_point_of_a_flush_is_refused_and_loses_nothing() {
    for moment in 0.. {
        let [main_sim, interrupt_sim] = powered();
        let (main_stb, clk, dio, delay) = main_sim.pins();
        let lines = SyncSharedLines::new(clk, dio);
        let interrupt_bus = lines.attach(interrupt_sim.pins().0, delay.clone()).unwrap();
        let mut interrupting = Driver::from_bus(interrupt_bus, chip::Ht1628);
        interrupting.init().unwrap();

        let (mut waits, mut has_interrupted) = (0, false);
        let main_delay = DelayAnd(delay, || {
            if waits == moment {
                interrupting.frame_mut().write(0, &pattern(1, 0)).unwrap();
                assert_eq!(interrupting.flush(), Err(IN_USE));
                assert_eq!(interrupting.set_brightness(Brightness::MIN), Err(IN_USE));
                assert_eq!(interrupting.read_keys(), Err(IN_USE));
                has_interrupted = true;
            }
            waits += 1;
        });
        let mut main = Driver::from_bus(lines.attach(main_stb, main_delay).unwrap(), chip::Ht1628);
        main.frame_mut().write(0, &pattern(0, 0)).unwrap();
        main.flush().unwrap();
        assert_eq!(main_sim.violations(), []);
        assert_eq!(main_sim.state().ram(), pattern(0, 0));
        if !has_interrupted {
            assert!(moment > 2 * 128);
            break;
        }

        assert_eq!(interrupting.read_keys(), Ok(keys_of(1)));
        interrupting.flush().unwrap();
        assert_shows(&interrupt_sim, pattern(1, 0));
        assert_eq!(interrupt_sim.state().brightness(), 0);
    }
}

#[test]
fn an_interrupt_that_may_wait_gives_up_on_time() {
    let [main_sim, interrupt_sim] = powered();
    let (main_stb, clk, dio, delay) = main_sim.pins();
    let lines = SyncSharedLines::new(clk, dio);
    let bus = lines.attach(interrupt_sim.pins().0, delay.clone()).unwrap().with_max_wait_ms(3);
    let mut interrupting = Driver::from_bus(bus, chip::Ht1628);

    let mut waited_ns = None;
    let main_delay = DelayAnd(delay, || {
        waited_ns.get_or_insert_with(|| {
            let start_ns = main_sim.now_ns();
            assert_eq!(interrupting.read_keys(), Err(IN_USE));
            main_sim.now_ns() - start_ns
        });
    });
    let mut main = Driver::from_bus(lines.attach(main_stb, main_delay).unwrap(), chip::Ht1628);
    assert_eq!(main.read_keys(), Ok(keys_of(0)));
    assert_eq!(main.read_keys(), Ok(keys_of(0)), "the interrupt left its place in the queue");
    assert_eq!(waited_ns, Some(3_000_000));
}

/// On a host, a critical section is one global lock, so another thread can only enter one while
/// this thread is outside.
#[test]
fn interrupts_are_not_masked_during_a_transfer() {
    let [sim] = powered();
    let (stb, clk, dio, delay) = sim.pins();
    let lines = SyncSharedLines::new(clk, dio);
    let mut waits = 0;
    let delay = DelayAnd(delay, || {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || critical_section::with(|_| sender.send(())));
        receiver.recv_timeout(Duration::from_secs(60)).expect("a critical section is held");
        waits += 1;
    });
    Driver::from_bus(lines.attach(stb, delay).unwrap(), chip::Ht1628).read_keys().unwrap();
    assert!(waits >= 2 * 48);
}

#[test]
fn the_lines_are_free_while_a_driver_waits_for_power_up() {
    let [late_sim, early_sim] = just_switched_on();
    let (late_stb, clk, dio, delay) = late_sim.pins();
    let lines = SyncSharedLines::new(clk, dio);
    let early_bus = lines.attach(early_sim.pins().0, delay.clone()).unwrap();
    let mut early = Driver::from_bus(early_bus, chip::Ht1628);
    early.init().unwrap();

    let clocks_when_free = Cell::new(None);
    let late_delay = DelayAnd(delay, || {
        if early.read_keys() == Ok(keys_of(1)) {
            clocks_when_free.set(Some(late_sim.clocks()));
        }
    });
    Driver::from_bus(lines.attach(late_stb, late_delay).unwrap(), chip::Ht1628).init().unwrap();
    assert_eq!(clocks_when_free.get(), Some(0));
    assert_shows(&late_sim, [0; 14]);
}
