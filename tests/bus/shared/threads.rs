//! `SyncSharedLines` between real threads.

use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use embedded_hal::delay::DelayNs;
use ht1628::bus::{PinError, SyncSharedBitBang, SyncSharedLines};
use ht1628::sim::{Delay, OpenDrainPin, Pin, Simulator};
use ht1628::{Driver, Error, ScanError, Timing, chip};

use crate::support::chips::{assert_shows, just_switched_on, keys_of, pattern, powered};

type Lines = SyncSharedLines<Pin, OpenDrainPin>;

fn lines_of(sim: &Simulator) -> Lines {
    let (_, clk, dio, _) = sim.pins();
    SyncSharedLines::new(clk, dio)
}

/// A delay that does something else too, each time.
pub struct DelayAnd<F>(pub Delay, pub F);

impl<F: FnMut()> DelayNs for DelayAnd<F> {
    fn delay_ns(&mut self, ns: u32) {
        self.1();
        self.0.delay_ns(ns);
    }
}

/// Often lets another thread run in mid-transfer.
fn yielding(sim: &Simulator) -> impl DelayNs + Send + use<> {
    let mut calls = 0_u32;
    DelayAnd(sim.pins().3, move || {
        calls = calls.wrapping_add(1);
        if calls % 64 == 0 {
            thread::yield_now();
        }
    })
}

#[test]
fn drivers_on_static_lines_move_into_threads_and_wait_their_turn() {
    static LINES: OnceLock<Lines> = OnceLock::new();
    let sims = just_switched_on::<3>();
    let lines = LINES.get_or_init(|| lines_of(&sims[0]));
    let buses = sims.each_ref().map(|sim| lines.attach(sim.pins().0, yielding(sim)).unwrap());

    let spawn = |(index, bus): (usize, SyncSharedBitBang<'static, _, _, _, _>)| {
        let mut chip = Driver::from_bus(bus.with_max_wait_ms(u32::MAX), chip::Ht1628);
        thread::spawn(move || {
            chip.init().unwrap();
            for step in 0..10 {
                chip.frame_mut().write(0, &pattern(index, step)).unwrap();
                chip.flush().unwrap();
                assert_eq!(chip.read_keys(), Ok(keys_of(index)));
            }
        })
    };
    let threads: Vec<_> = buses.into_iter().enumerate().map(spawn).collect();
    threads.into_iter().for_each(|thread| thread.join().unwrap());
    for (index, sim) in sims.iter().enumerate() {
        assert_shows(sim, pattern(index, 9));
    }
}

#[test]
fn threads_that_do_not_wait_lose_nothing_by_trying_again() {
    fn until_free<T>(mut action: impl FnMut() -> Result<T, Error>) -> T {
        loop {
            match action() {
                Err(Error::Bus(PinError::InUse)) => thread::yield_now(),
                outcome => return outcome.unwrap(),
            }
        }
    }

    let sims = powered::<2>();
    let lines = lines_of(&sims[0]);
    let buses = sims.each_ref().map(|sim| lines.attach(sim.pins().0, yielding(sim)).unwrap());
    thread::scope(|scope| {
        for (index, bus) in buses.into_iter().enumerate() {
            let (sim, mut chip) = (&sims[index], Driver::from_bus(bus, chip::Ht1628));
            scope.spawn(move || {
                until_free(|| chip.init());
                for step in 0..10 {
                    chip.frame_mut().write(0, &pattern(index, step)).unwrap();
                    until_free(|| chip.flush());
                    assert_shows(sim, pattern(index, step));
                    assert_eq!(until_free(|| chip.read_keys()), keys_of(index));
                }
            });
        }
    });
}

#[test]
fn a_greedy_thread_lets_a_waiting_one_go_next() {
    let [greedy_sim, patient_sim] = powered();
    let lines = lines_of(&greedy_sim);
    let (is_in_transfer, is_waiting) = (AtomicBool::new(false), AtomicBool::new(false));
    let wait_for = |flag: &AtomicBool| {
        while !flag.load(Ordering::SeqCst) {
            thread::yield_now();
        }
    };

    // The greedy thread's first transfer lasts until the other thread waits for the lines.
    let greedy_delay = DelayAnd(greedy_sim.pins().3, || {
        is_in_transfer.store(true, Ordering::SeqCst);
        wait_for(&is_waiting);
    });
    let patient_delay = DelayAnd(patient_sim.pins().3, || is_waiting.store(true, Ordering::SeqCst));
    let greedy = lines.attach(greedy_sim.pins().0, greedy_delay).unwrap();
    let patient = lines.attach(patient_sim.pins().0, patient_delay).unwrap();
    thread::scope(|scope| {
        scope.spawn(|| {
            let mut chip = Driver::from_bus(greedy.with_max_wait_ms(u32::MAX), chip::Ht1628);
            for _ in 0..5 {
                chip.read_keys().unwrap();
            }
        });
        wait_for(&is_in_transfer);
        Driver::from_bus(patient.with_max_wait_ms(u32::MAX), chip::Ht1628).read_keys().unwrap();
    });
    assert!(patient_sim.transfers()[0].at_ns() < greedy_sim.transfers()[1].at_ns());
}

#[test]
fn a_panic_in_mid_transfer_frees_the_lines() {
    let [a, b] = powered();
    let lines = lines_of(&a);
    let broken_delay = DelayAnd(a.pins().3, || panic::resume_unwind(Box::new(())));
    let mut first = Driver::from_bus(lines.attach(a.pins().0, broken_delay).unwrap(), chip::Ht1628);
    assert!(panic::catch_unwind(AssertUnwindSafe(|| first.read_keys())).is_err());
    let second = lines.attach(b.pins().0, b.pins().3).unwrap();
    assert_eq!(Driver::from_bus(second, chip::Ht1628).read_keys(), Ok(keys_of(1)));
}

#[test]
fn a_bus_has_its_own_speed_checks_the_lines_and_gives_its_parts_back() {
    let [sim] = powered();
    let lines = lines_of(&sim);
    let bus = lines.attach(sim.pins().0, sim.pins().3).unwrap().with_timing(Timing::DATASHEET);
    let (stb, delay) = bus.release();
    let bus = lines.attach(stb, delay).unwrap().with_timing(Timing::DATASHEET);
    let mut chip = Driver::from_bus(bus, chip::Ht1628);
    chip.read_keys().unwrap();
    assert!(sim.now_ns() - 200_000_000 < 60_000, "48 clocks at 1 MHz");

    assert_eq!(chip.check_lines(), Ok(()));
    sim.unplug_with_pull_up();
    assert_eq!(chip.check_lines(), Err(Error::Scan(ScanError::StuckLow)));
    assert!(lines.release().is_some());
}
