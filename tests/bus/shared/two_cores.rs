//! Two threads on two cores, in simulated time. Their sleeps end on a tick of 10 ms.

use std::convert::Infallible;
use std::sync::{Condvar, Mutex};
use std::thread;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use ht1628::bus::SyncSharedLines;
use ht1628::{Driver, KeySet, chip};

const MS: u64 = 1_000_000;
const TICK_NS: u64 = 10 * MS;

/// The time of each core. Only the core that is behind may run.
#[derive(Default)]
struct Clocks(Mutex<[u64; 2]>, Condvar);

#[derive(Clone, Copy)]
struct Core<'a> {
    clocks: &'a Clocks,
    index: usize,
    /// How long after a tick its thread runs.
    latency_ns: u64,
    /// Some systems add a tick to each sleep, so as never to be early.
    is_never_early: bool,
}

impl Core<'_> {
    fn now_ns(&self) -> u64 {
        self.clocks.0.lock().unwrap()[self.index]
    }

    fn wait_until(&self, ns: u64) {
        let mut times = self.clocks.0.lock().unwrap();
        times[self.index] = ns;
        let other = 1 - self.index;
        let is_ahead = |times: &mut [u64; 2]| (ns, self.index) > (times[other], other);
        if is_ahead(&mut times) {
            self.clocks.1.notify_all();
            drop(self.clocks.1.wait_while(times, |times| ns != u64::MAX && is_ahead(times)));
        }
    }
}

impl DelayNs for Core<'_> {
    fn delay_ns(&mut self, ns: u32) {
        let (now_ns, ns) = (self.now_ns(), u64::from(ns));
        let earliest_ns = if self.is_never_early { now_ns + ns } else { now_ns + 1 };
        let tick_ns = earliest_ns.next_multiple_of(TICK_NS) + self.latency_ns;
        self.wait_until(if ns < MS { now_ns + ns } else { tick_ns });
    }
}

/// As DIO, it reads as a chip with no key down: no bit of a reply is high, and it is not stuck low.
struct Line;

impl ErrorType for Line {
    type Error = Infallible;
}

impl OutputPin for Line {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl InputPin for Line {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(false)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(false)
    }
}

/// Each thread steps, draws `runs` runs of bytes, and sleeps. Returns the longest time that a step
/// took, and the longest time between two scans.
fn longest_ms(latency_ns: u64, is_never_early: bool, runs: u8) -> (u64, u64) {
    let (clocks, lines) = (Clocks::default(), SyncSharedLines::new(Line, Line));
    let run = |index: usize| {
        let latency_ns = latency_ns * index as u64;
        let mut core = Core { clocks: &clocks, index, latency_ns, is_never_early };
        let bus = lines.attach(Line, core).unwrap().with_max_wait_ms(u32::MAX);
        let mut chip = Driver::from_bus(bus, chip::Ht1628);
        let mut passes = vec![];
        core.delay_ms(10);
        while core.now_ns() < 2_200 * MS {
            let start_ns = core.now_ns();
            assert_eq!(chip.step((start_ns / MS) as u32), Ok(KeySet::EMPTY));
            passes.push(start_ns..core.now_ns());
            (0..runs)
                .for_each(|run| chip.frame_mut().write(3 * run, &[passes.len() as u8]).unwrap());
            core.delay_ms(10);
        }
        core.wait_until(u64::MAX);
        let step_ns = passes.iter().map(|pass| pass.end - pass.start).max().unwrap();
        (step_ns, passes.windows(2).map(|pair| pair[1].start - pair[0].start).max().unwrap())
    };
    let [first, second] = thread::scope(|scope| {
        [0, 1].map(|index| scope.spawn(move || run(index))).map(|thread| thread.join().unwrap())
    });
    (first.0.max(second.0) / MS, first.1.max(second.1) / MS)
}

#[test]
fn a_pass_takes_under_40_ms_and_neither_thread_starves() {
    for latency_us in [0, 3, 250, 490, 495, 500, 580, 1_000] {
        for (is_never_early, runs) in [(false, 0), (false, 1), (false, 5), (true, 1), (true, 5)] {
            let (step_ms, pass_ms) = longest_ms(latency_us * 1_000, is_never_early, runs);
            assert!(step_ms <= 12 && pass_ms <= 30, "{latency_us} µs: {step_ms} ms, {pass_ms} ms");
        }
    }
}
