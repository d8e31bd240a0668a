use core::fmt;

use critical_section::Mutex;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::rounds::{Round, Rounds};
use super::slot::{Borrowed, Slot};
use crate::bus::bit_bang::BorrowedBitBang;
use crate::bus::lines::ErrorOf;
use crate::bus::{BitBang, Bus, PinError, ReadBus, Timing};

/// The longest that a waiting driver sleeps before it looks at the lines again. It is one tick of
/// an RTOS at 100 Hz.
const LONGEST_SLEEP_MS: u32 = 10;

/// The most writes in one `step`: a data setting, and six runs of changed bytes.
const WRITES_OF_A_STEP: u8 = 7;

/// A CLK and a DIO for blocking drivers in different interrupts, RTIC tasks or threads (feature
/// `critical-section`).
///
/// If the pins and delays are `Send`, then the lines are `Sync` and their buses are `Send`. Your
/// program must link an implementation of the critical-section crate. A critical section is held
/// only to take the pins and to put them back, so interrupts still run during a transfer.
///
/// A driver that finds the lines busy gets [`PinError::InUse`] at once, because an interrupt cannot
/// wait for the code that it interrupted. The next `step` or `flush` sends the picture, and the
/// next read finds the keys that are down then. Threads can wait for their turn instead, with
/// [`with_max_wait_ms`](SyncSharedBitBang::with_max_wait_ms).
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # let sim = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628);
/// # let (clock_stb, clk, dio, clock_delay) = sim.pins();
/// # let (keypad_stb, _, _, keypad_delay) = sim.add_chip(ht1628::sim::Model::Tm1638).pins();
/// use ht1628::{Driver, bus::SyncSharedLines, chip};
///
/// let lines = SyncSharedLines::new(clk, dio);
/// let clock_bus = lines.attach(clock_stb, clock_delay)?.with_max_wait_ms(u32::MAX);
/// let keypad_bus = lines.attach(keypad_stb, keypad_delay)?.with_max_wait_ms(u32::MAX);
/// std::thread::scope(|scope| {
///     scope.spawn(|| Driver::from_bus(clock_bus, chip::Ht1628).init().unwrap());
///     scope.spawn(|| Driver::from_bus(keypad_bus, chip::Tm1638).init().unwrap());
/// });
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// For drivers that are `'static`, put the lines in a `StaticCell` or in a local resource of RTIC's
/// `init`.
pub struct SyncSharedLines<CLK, DIO> {
    pins: Slot<(CLK, DIO)>,
    rounds: Mutex<Rounds>,
}

impl<CLK, DIO> SyncSharedLines<CLK, DIO> {
    /// Takes the lines. Does no I/O.
    pub const fn new(clk: CLK, dio: DIO) -> Self {
        Self { pins: Slot::new((clk, dio)), rounds: Mutex::new(Rounds::new()) }
    }

    /// Returns the bus for the chip whose STB is `stb`. Each bus has its own delay, so that it can
    /// wait while other buses use the lines.
    ///
    /// Attach every chip before you use any of them. This call raises `stb`, which makes the chip
    /// ignore the transfers to other chips.
    ///
    /// # Errors
    ///
    /// If the pin fails.
    pub fn attach<STB: OutputPin, DELAY>(
        &self,
        mut stb: STB,
        delay: DELAY,
    ) -> Result<SyncSharedBitBang<'_, STB, CLK, DIO, DELAY>, STB::Error> {
        stb.set_high()?;
        let timing = Timing::DEFAULT;
        Ok(SyncSharedBitBang { shared: self, stb, delay, timing, max_wait_ms: 0, early_writes: 0 })
    }

    /// Lends CLK and DIO to another kind of device, such as a DS1302 clock. Returns what `borrower`
    /// returns. It does not wait: if a driver has the lines or waits for them, it returns `None`.
    ///
    /// The lines may be at any level when `borrower` gets them, and it may leave them at any level.
    /// It must deselect its own device before it returns. Interrupts are not masked while it runs.
    pub fn lend<T>(&self, borrower: impl FnOnce(&mut CLK, &mut DIO) -> T) -> Option<T> {
        let place = Place::join(self);
        let mut lines = place.try_borrow_pins()?;
        lines.get().map(|(clk, dio)| borrower(clk, dio))
    }

    /// Gives CLK and DIO back. Returns `None` only if a thread was killed during a transfer.
    pub fn release(self) -> Option<(CLK, DIO)> {
        self.pins.into_inner()
    }

    fn with_rounds<T>(&self, action: impl FnOnce(&Rounds) -> T) -> T {
        critical_section::with(|section| action(self.rounds.borrow(section)))
    }
}

impl<CLK, DIO> fmt::Debug for SyncSharedLines<CLK, DIO> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SyncSharedLines").finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl<CLK, DIO> defmt::Format for SyncSharedLines<CLK, DIO> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "SyncSharedLines");
    }
}

/// A driver's place in a round. Dropping it lets the others go on.
struct Place<'a, CLK, DIO> {
    shared: &'a SyncSharedLines<CLK, DIO>,
    round: Round,
}

impl<'a, CLK, DIO> Place<'a, CLK, DIO> {
    fn join(shared: &'a SyncSharedLines<CLK, DIO>) -> Self {
        Self { shared, round: shared.with_rounds(Rounds::join) }
    }

    fn try_borrow_pins(&self) -> Option<Borrowed<'a, (CLK, DIO)>> {
        let has_started = self.shared.with_rounds(|rounds| rounds.has_started(self.round));
        has_started.then(|| self.shared.pins.borrow())?
    }
}

impl<CLK, DIO> Drop for Place<'_, CLK, DIO> {
    fn drop(&mut self) {
        self.shared.with_rounds(|rounds| rounds.leave(self.round));
    }
}

/// One chip's bus on [`SyncSharedLines`] (feature `critical-section`).
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SyncSharedBitBang<'a, STB, CLK, DIO, DELAY> {
    shared: &'a SyncSharedLines<CLK, DIO>,
    stb: STB,
    delay: DELAY,
    timing: Timing,
    max_wait_ms: u32,
    /// How many more writes may take free lines ahead of the drivers that wait. Those may sleep
    /// until the next tick, so each transfer of a `step` would otherwise cost a tick.
    early_writes: u8,
}

impl<STB, CLK, DIO, DELAY> SyncSharedBitBang<'_, STB, CLK, DIO, DELAY> {
    /// Sets this chip's speed. The default is [`Timing::DEFAULT`].
    #[must_use]
    pub fn with_timing(self, timing: Timing) -> Self {
        Self { timing, ..self }
    }

    /// Sets how long each transfer may wait for busy lines before it fails with
    /// [`PinError::InUse`]. The default is 0. Every waiting driver gets a turn. A turn is one
    /// transfer, or the key read of a `step` and the writes that follow it.
    ///
    /// Use it in threads, or on a second core. In an interrupt, waiting does not help, because the
    /// interrupted code cannot finish its transfer.
    ///
    /// On one core, **your delay's `delay_ms` must sleep**, and not spin. Otherwise a thread of
    /// lower priority that has the lines cannot finish. In esp-idf-hal, `Delay` sleeps for waits of
    /// 1 ms or more, and `Ets` never sleeps.
    ///
    /// The real wait can be longer than the limit. The driver has no clock, so it adds up the times
    /// that it passes to `delay_ms`: 1, 1, 2, 4 and 8 ms, and then 10 ms at a time. A limit of 100
    /// ms takes 14 calls. If each call returns 1 ms late, the wait is 114 ms. If each is rounded up
    /// to a tick of 10 ms, the wait is 140 ms. One `step` or `flush` can have several transfers,
    /// and each of them may wait that long.
    #[must_use]
    pub fn with_max_wait_ms(self, max_wait_ms: u32) -> Self {
        Self { max_wait_ms, ..self }
    }

    /// Gives the STB pin and the delay back.
    pub fn release(self) -> (STB, DELAY) {
        (self.stb, self.delay)
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs>
    SyncSharedBitBang<'_, STB, CLK, DIO, DELAY>
{
    fn in_turn<T>(
        &mut self,
        action: impl FnOnce(
            BorrowedBitBang<'_, STB, CLK, DIO, DELAY>,
        ) -> Result<T, ErrorOf<STB, CLK, DIO>>,
    ) -> Result<T, ErrorOf<STB, CLK, DIO>> {
        let place = Place::join(self.shared);
        let mut waited_ms = 0;
        let mut lines = loop {
            if let Some(lines) = place.try_borrow_pins() {
                break lines;
            }
            let left_ms = self.max_wait_ms.saturating_sub(waited_ms);
            if left_ms == 0 {
                return Err(PinError::InUse);
            }
            // Sleep for at least 1 ms. Many delays spin for shorter times, and the driver that has
            // the lines could not run. The sleeps grow so that there are few of them, because each
            // may end late by an unknown time.
            let sleep_ms = waited_ms.clamp(1, LONGEST_SLEEP_MS).min(left_ms);
            self.delay.delay_ms(sleep_ms);
            waited_ms = waited_ms.saturating_add(sleep_ms);
        };
        action(self.bus(lines.pins()?))
    }

    fn bus<'b>(
        &'b mut self,
        (clk, dio): &'b mut (CLK, DIO),
    ) -> BorrowedBitBang<'b, STB, CLK, DIO, DELAY> {
        BitBang::new(&mut self.stb, clk, dio, &mut self.delay).with_timing(self.timing)
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> Bus
    for SyncSharedBitBang<'_, STB, CLK, DIO, DELAY>
{
    type Error = ErrorOf<STB, CLK, DIO>;

    fn idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        let outcome = self.in_turn(|mut bus| bus.idle(0));
        self.delay.delay_ms(ms);
        outcome
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        if let Some(fewer) = self.early_writes.checked_sub(1) {
            self.early_writes = fewer;
            if let Some(mut lines) = self.shared.pins.borrow() {
                return self.bus(lines.pins()?).write(command, data);
            }
        }
        self.in_turn(|mut bus| bus.write(command, data))
    }
}

#[diagnostic::do_not_recommend]
impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for SyncSharedBitBang<'_, STB, CLK, DIO, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.in_turn(|mut bus| bus.read(command, reply))
    }

    fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
        self.in_turn(|mut bus| bus.is_dio_stuck_low())
    }

    fn read_and_test_dio(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, Self::Error> {
        let is_stuck_low = self.in_turn(|mut bus| bus.read_and_test_dio(command, reply))?;
        self.early_writes = WRITES_OF_A_STEP;
        Ok(is_stuck_low)
    }

    fn is_in_use(&self, error: &Self::Error) -> bool {
        matches!(error, PinError::InUse)
    }
}
