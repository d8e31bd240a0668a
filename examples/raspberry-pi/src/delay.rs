use std::time::{Duration, Instant};
use std::{hint, thread};

use embedded_hal::delay::DelayNs;

/// Spins for waits under a millisecond, and sleeps for longer ones.
///
/// linux-embedded-hal's `Delay` always sleeps, so each half-period would wait for the scheduler.
/// Longer waits must sleep: while a driver waits for shared lines, the thread that has the lines
/// needs to run.
pub struct SpinDelay;

impl DelayNs for SpinDelay {
    fn delay_ns(&mut self, ns: u32) {
        let wait = Duration::from_nanos(ns.into());
        if wait >= Duration::from_millis(1) {
            return thread::sleep(wait);
        }
        let start = Instant::now();
        while start.elapsed() < wait {
            hint::spin_loop();
        }
    }
}
