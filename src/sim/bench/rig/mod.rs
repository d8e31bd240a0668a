//! Sets up a rig, and runs the firmware's main loop on it.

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

/// The waveform is cleared when it has more edges than this. A long test would otherwise fill the
/// memory.
const MAX_EDGES: usize = 1_000_000;

/// Runs your firmware's main loop on a simulated chip. Your test presses keys, lets time pass, and
/// checks the digits.
///
/// ```
/// use ht1628::sim::{Rig, RigBus};
/// use ht1628::{Action, Button, DrawError, Driver, Key, Keypad, Layout, Wiring, chip, layout};
///
/// const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
/// const BELL: Key = Key::on::<chip::Ht1628>(1, 1).unwrap();
///
/// struct Doorbell {
///     chip: Driver<RigBus, chip::Ht1628>,
///     keypad: Keypad<1>,
/// }
///
/// impl Doorbell {
///     fn new(chip: Driver<RigBus, chip::Ht1628>) -> Self {
///         Self { chip, keypad: Keypad::new([Button::key(BELL)]) }
///     }
///
///     /// One pass of the main loop.
///     fn pass(&mut self, now_ms: u32) -> Result<(), DrawError> {
///         let scan = self.chip.step(now_ms);
///         for gesture in self.keypad.step(scan.ok(), now_ms) {
///             match gesture.action() {
///                 Action::Press => self.chip.panel(&PANEL).text("bELL")?,
///                 Action::Release => self.chip.panel(&PANEL).text("")?,
///                 _ => {}
///             }
///         }
///         Ok(())
///     }
/// }
///
/// let mut rig = Rig::new(&PANEL, Doorbell::new, Doorbell::pass);
/// rig.press(BELL);
/// rig.run(50);
/// rig.expect("bELL");
/// ```
///
/// The rig makes the driver and calls `init` itself. So it does not test your firmware's own
/// start-up code. To test that code, give it the pins of a [`Simulator`].
///
/// # Panics
///
/// A rig fails a test by panicking, as `assert!` does. It panics in these cases:
///
/// - A pass of your loop returns an error.
/// - The firmware breaks a rule of the chip, unless you called
///   [`allowing_violations`](Self::allowing_violations).
/// - You press or release a key that the chip does not have.
/// - [`expect`](Self::expect) finds other text on the digits.
pub struct Rig<'a, F> {
    /// Your firmware. A test can read its state here, or give it an input such as a sensor's
    /// reading.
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
    /// Powers up the chip that `layout` is for, starts your firmware, and runs the first pass of
    /// its loop.
    ///
    /// - `start` gets a driver, and returns your firmware. The rig has already called `init` on
    ///   that driver.
    /// - `pass` runs one pass of the main loop. It gets your firmware and the milliseconds since
    ///   power-on. It returns `()` or a `Result`.
    ///
    /// If your firmware only borrows its driver, keep the two in a pair. Then `start` is `|chip|
    /// (chip, App::new())`, and `pass` is `|(chip, app), now_ms| app.pass(chip, now_ms)`.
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

    /// Like [`new`](Self::new), for an async driver and an async `pass` (feature `async`).
    ///
    /// `pass` must await only the driver's methods, and no timer or channel. The rig itself waits
    /// between passes.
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

    /// Sets the time from the start of one pass to the start of the next. The default is 10 ms.
    ///
    /// If a pass takes longer than that, the next pass starts as soon as it ends. A value of 0
    /// counts as 0.1 ms.
    #[must_use]
    pub fn with_poll_ms(mut self, ms: u32) -> Self {
        let last_pass_ns = self.next_pass_ns - self.poll_ns;
        // Time must move on even if a pass takes none.
        self.poll_ns = (u64::from(ms) * NS_PER_MS).max(NS_PER_MS / 10);
        self.next_pass_ns = last_pass_ns + self.poll_ns;
        self
    }

    /// Makes the keys bounce. See [`Simulator::with_bounce_ms`].
    #[must_use]
    pub fn with_bounce_ms(self, ms: u16) -> Self {
        Self { sim: self.sim.with_bounce_ms(ms), ..self }
    }

    /// Makes the chip scan its keys only once every `ms`. See [`Simulator::with_scan_ms`].
    #[must_use]
    pub fn with_scan_ms(self, ms: u16) -> Self {
        Self { sim: self.sim.with_scan_ms(ms), ..self }
    }

    /// Makes the chip report no keys while its display is off. See
    /// [`Simulator::with_scan_only_while_on`].
    #[must_use]
    pub fn with_scan_only_while_on(self) -> Self {
        Self { sim: self.sim.with_scan_only_while_on(), ..self }
    }

    /// Makes the chip ignore commands for `ms` after each power-on. See
    /// [`Simulator::with_deaf_ms`].
    ///
    /// Use this in tests that unplug or reset the chip. The reset then causes no violation. Check
    /// with [`expect`](Self::expect) that your firmware brings the picture back.
    #[must_use]
    pub fn with_deaf_ms(self, ms: u16) -> Self {
        Self { sim: self.sim.with_deaf_ms(ms), ..self }
    }

    /// Lets the test continue when the firmware breaks a rule of the chip.
    /// [`Simulator::violations`] still lists each broken rule.
    #[must_use]
    pub fn allowing_violations(self) -> Self {
        Self { allows_violations: true, ..self }
    }

    /// Returns the simulator. Use it to unplug or reset the chip, or to look at more than the
    /// digits.
    ///
    /// To save memory, the rig clears the simulator's waveform whenever it passes a million edges.
    /// After a long test, [`Simulator::write_vcd`] writes only the edges since then.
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
