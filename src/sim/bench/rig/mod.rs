//! Runs firmware's main loop on a simulator. This file sets it up and keeps it running.

mod script;
mod traits;

use core::fmt;
use std::boxed::Box;
use std::string::String;

use traits::{AnyLayout, Outcome};
pub use traits::{RigBus, Simulated};

use super::Simulator;
use super::contacts::NS_PER_MS;
use super::simulator::as_violation;
use crate::driver::Driver;
use crate::panel::Layout;

/// A long test would otherwise fill the memory with edges.
const MAX_EDGES: usize = 1_000_000;

/// Your firmware on a simulated chip. A test runs its main loop, presses keys and reads the digits.
///
/// ```
/// use ht1628::sim::Rig;
/// use ht1628::{Key, Layout, Wiring, chip, layout};
///
/// const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
/// const BELL: Key = Key::new(1, 1).unwrap();
///
/// let mut rig = Rig::new(&PANEL, |chip| chip, |chip, now_ms| {
///     let is_ringing = chip.step(now_ms).is_ok_and(|keys| keys.contains(BELL));
///     chip.panel(&PANEL).text(if is_ringing { "bELL" } else { "" })
/// });
/// rig.press(BELL);
/// rig.run(50);
/// rig.expect("bELL");
/// ```
///
/// # Panics
///
/// A rig fails a test as `assert!` does. Any method that runs the loop panics if a pass returns an
/// error or breaks a rule of the chip, and any that takes keys panics if the chip lacks one.
pub struct Rig<'a, F> {
    /// Your firmware, for the test to look at, or to give an input such as a sensor's reading.
    pub firmware: F,
    sim: Simulator,
    layout: Box<dyn AnyLayout + 'a>,
    start: Box<dyn FnMut(&Simulator) -> F + 'a>,
    run_pass: Pass<'a, F>,
    poll_ns: u64,
    allows_violations: bool,
    powered_ns: u64,
    next_pass_ns: u64,
}

/// Runs one pass, and returns its error.
type Pass<'a, F> = Box<dyn FnMut(&mut F, u32) -> Option<String> + 'a>;

/// # Setting up
impl<'a, F> Rig<'a, F> {
    /// Powers the layout's chip, starts your firmware, and runs the first pass of its loop.
    ///
    /// `start` makes the firmware from a driver on which `init` has been called. `pass` goes once
    /// round the loop: it gets the milliseconds since power-on, and returns `()` or a `Result`.
    /// If your firmware only borrows its driver, keep the two as a pair:
    /// `|chip| (chip, App::new())` and `|(chip, app), now_ms| app.pass(chip, now_ms)`.
    #[track_caller]
    pub fn new<C: Simulated + 'a, const DIGITS: usize, R: Outcome>(
        layout: &Layout<C, DIGITS>,
        mut start: impl FnMut(Driver<RigBus, C>) -> F + 'a,
        mut pass: impl FnMut(&mut F, u32) -> R + 'a,
    ) -> Self {
        let mut start = move |sim: &Simulator| {
            let (stb, clk, dio, delay) = sim.pins();
            let mut chip = Driver::new(stb, clk, dio, delay);
            // Simulated pins cannot fail.
            let _ = chip.init();
            start(chip)
        };
        let sim = Simulator::new(C::MODEL);
        let mut rig = Self {
            firmware: start(&sim),
            sim,
            layout: Box::new(*layout),
            start: Box::new(start),
            run_pass: Box::new(move |firmware, now_ms| pass(firmware, now_ms).error()),
            poll_ns: 10 * NS_PER_MS,
            allows_violations: false,
            powered_ns: 0,
            next_pass_ns: 0,
        };
        rig.check_log_from(0);
        rig.pass();
        rig
    }

    /// As [`new`](Self::new), for an async driver and an async pass (feature `async`). The rig
    /// does the waiting between passes, so a pass must await nothing but the chip.
    #[cfg(feature = "async")]
    #[track_caller]
    pub fn new_async<C: Simulated + 'a, const DIGITS: usize, R: Outcome>(
        layout: &Layout<C, DIGITS>,
        mut start: impl FnMut(Driver<RigBus, C, crate::Async>) -> F + 'a,
        mut pass: impl AsyncFnMut(&mut F, u32) -> R + 'a,
    ) -> Self {
        Self::new(
            layout,
            move |chip| start(chip.into_async()),
            move |firmware, now_ms| traits::block_on(pass(firmware, now_ms)).map_or(Ok(()), Err),
        )
    }

    /// How often the loop runs. The default is every 10 ms. With 0, or when a pass takes longer,
    /// each pass follows the last at once.
    #[must_use]
    pub fn with_poll_ms(mut self, ms: u32) -> Self {
        let last_pass_ns = self.next_pass_ns - self.poll_ns;
        // Time must move on even if a pass takes none.
        self.poll_ns = (u64::from(ms) * NS_PER_MS).max(NS_PER_MS / 10);
        self.next_pass_ns = last_pass_ns + self.poll_ns;
        self
    }

    /// As [`Simulator::with_bounce_ms`].
    #[must_use]
    pub fn with_bounce_ms(self, ms: u16) -> Self {
        Self { sim: self.sim.with_bounce_ms(ms), ..self }
    }

    /// As [`Simulator::with_scan_ms`].
    #[must_use]
    pub fn with_scan_ms(self, ms: u16) -> Self {
        Self { sim: self.sim.with_scan_ms(ms), ..self }
    }

    /// As [`Simulator::with_scan_only_while_on`].
    #[must_use]
    pub fn with_scan_only_while_on(self) -> Self {
        Self { sim: self.sim.with_scan_only_while_on(), ..self }
    }

    /// As [`Simulator::with_deaf_ms`], for tests that unplug or reset the chip. Firmware that
    /// recovers breaks no rule, and [`expect`](Self::expect) fails firmware that does not.
    #[must_use]
    pub fn with_deaf_ms(self, ms: u16) -> Self {
        Self { sim: self.sim.with_deaf_ms(ms), ..self }
    }

    /// Goes on after any broken rule. The simulator still lists them.
    #[must_use]
    pub fn allowing_violations(self) -> Self {
        Self { allows_violations: true, ..self }
    }

    /// The simulator, to unplug the chip or to look at more than the screen. Its waveform holds
    /// only the last million edges, or fewer.
    pub fn sim(&self) -> &Simulator {
        &self.sim
    }

    #[track_caller]
    fn run_until(&mut self, end_ns: u64) {
        while self.next_pass_ns.max(self.sim.now_ns()) <= end_ns {
            self.wait_until(self.next_pass_ns);
            self.pass();
        }
        self.wait_until(end_ns);
    }

    fn wait_until(&self, ns: u64) {
        let wait_ns = ns.saturating_sub(self.sim.now_ns());
        self.sim.board().advance(wait_ns);
    }

    #[track_caller]
    fn pass(&mut self) {
        let (logged, now_ms) = (self.log_len(), self.now_ms());
        self.next_pass_ns = self.sim.now_ns().saturating_add(self.poll_ns);
        let error = (self.run_pass)(&mut self.firmware, now_ms);
        self.check_log_from(logged);
        if let Some(error) = error {
            self.fail(format_args!("the loop failed: {error}"));
        }
        let now_ns = self.sim.now_ns();
        self.sim.board().socket_mut(self.sim.chip).waveform.restart_if_over(MAX_EDGES, now_ns);
    }

    fn log_len(&self) -> usize {
        self.sim.board().socket(self.sim.chip).port.records.len()
    }

    #[track_caller]
    fn check_log_from(&self, index: usize) {
        let board = self.sim.board();
        let mut records = board.socket(self.sim.chip).port.records.iter().skip(index);
        let violation = records.find_map(as_violation);
        drop(board);
        if let Some(violation) = violation.filter(|_| !self.allows_violations) {
            self.fail(format_args!("the firmware broke a rule of the chip: {violation}"));
        }
    }

    #[track_caller]
    #[expect(clippy::panic, reason = "this is how a test fails")]
    fn fail(&self, why: fmt::Arguments<'_>) -> ! {
        panic!("{} ms after power-on, {why}", self.now_ms())
    }
}

impl<F> fmt::Debug for Rig<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rig({:?} on {:?})", self.text(), self.sim)
    }
}
