use core::fmt;

use critical_section::Mutex;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_async::delay::DelayNs;

use super::queue::{self, LockedQueue, Queue};
use super::slot::{Borrowed, Slot};
use crate::bus::bit_bang::BorrowedBitBang;
use crate::bus::lines::ErrorOf;
use crate::bus::{AsyncBus, AsyncReadBus, BitBang, Timing, yield_now};

const MAX_WAKERS: usize = 8;

type SharedQueue = Mutex<Queue<MAX_WAKERS>>;
type Turn<'a, CLK, DIO> = queue::Turn<'a, Borrowed<'a, (CLK, DIO)>, SharedQueue, MAX_WAKERS>;

impl LockedQueue<MAX_WAKERS> for SharedQueue {
    fn with_queue<T>(&self, action: impl FnOnce(&Queue<MAX_WAKERS>) -> T) -> T {
        critical_section::with(|section| action(self.borrow(section)))
    }
}

/// A CLK and a DIO that async drivers in different tasks share (features `async` and
/// `critical-section`). A driver that finds the lines busy waits for its turn.
///
/// Each turn is one transfer, and every waiting driver gets a turn. If you drop a future, it gives
/// up the lines or its place in the queue.
///
/// This works on any executor. Your program must link an implementation of the critical-section
/// crate, but no critical section is held during a transfer. If the pins and delays are `Send`,
/// then the lines are `Sync` and their buses are `Send`.
///
/// **Keep polling each future, or drop it.** A future keeps its turn while it is not polled, and
/// all other drivers wait for it. That happens, for example, if you give `&mut future` to a
/// `select`, and the task then awaits something else.
///
/// ```
/// # #[cfg(feature = "sim")]
/// # async fn run() -> Result<(), Box<dyn std::error::Error>> {
/// # let sim = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628);
/// # let (clock_stb, clk, dio, clock_delay) = sim.pins();
/// # let (keypad_stb, _, _, keypad_delay) = sim.add_chip(ht1628::sim::Model::Tm1638).pins();
/// use ht1628::{Driver, bus::AsyncSharedLines, chip};
///
/// let lines = AsyncSharedLines::new(clk, dio);
/// let clock_bus = lines.attach(clock_stb, clock_delay)?;
/// let keypad_bus = lines.attach(keypad_stb, keypad_delay)?;
/// let clock = Driver::from_bus(clock_bus, chip::Ht1628).into_async();
/// let keypad = Driver::from_bus(keypad_bus, chip::Tm1638).into_async();
/// # Ok(())
/// # }
/// ```
///
/// An Embassy task needs a `'static` driver, so put the lines in a `StaticCell`.
///
/// Up to eight tasks can sleep while they wait for the lines. If more than eight wait at the same
/// time, they keep waking each other, which uses CPU time. Give all of those tasks the same
/// priority, or they could stop the task that has the lines from running.
pub struct AsyncSharedLines<CLK, DIO> {
    pins: Slot<(CLK, DIO)>,
    queue: SharedQueue,
}

impl<CLK, DIO> AsyncSharedLines<CLK, DIO> {
    /// Takes the lines. Does no I/O.
    pub const fn new(clk: CLK, dio: DIO) -> Self {
        Self { pins: Slot::new((clk, dio)), queue: SharedQueue::new(Queue::new()) }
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
    ) -> Result<AsyncSharedBitBang<'_, STB, CLK, DIO, DELAY>, STB::Error> {
        stb.set_high()?;
        Ok(AsyncSharedBitBang { shared: self, stb, delay, timing: Timing::DEFAULT })
    }

    /// Waits for a turn, and lends CLK and DIO to another kind of device, such as a DS1302 clock.
    /// Returns what `borrower` returns.
    ///
    /// The lines may be at any level when `borrower` gets them, and it may leave them at any level.
    /// It must deselect its own device before it returns. It cannot be `async`, because a future
    /// that is dropped halfway would leave that device selected.
    pub async fn lend<T>(&self, borrower: impl FnOnce(&mut CLK, &mut DIO) -> T) -> T {
        // A turn always has the pins. The loop stands in for an `unwrap`.
        loop {
            if let Some((clk, dio)) = self.take_turn().await.lines.get() {
                return borrower(clk, dio);
            }
        }
    }

    /// Gives CLK and DIO back. Returns `None` only if a future was leaked during a transfer.
    pub fn release(self) -> Option<(CLK, DIO)> {
        self.pins.into_inner()
    }

    async fn take_turn(&self) -> Turn<'_, CLK, DIO> {
        // With a delay that blocks, a transfer never yields. Yield here, so that other tasks can
        // join the queue.
        yield_now().await;
        queue::take_turn(&self.queue, || self.pins.borrow()).await
    }
}

impl<CLK, DIO> fmt::Debug for AsyncSharedLines<CLK, DIO> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncSharedLines").finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl<CLK, DIO> defmt::Format for AsyncSharedLines<CLK, DIO> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "AsyncSharedLines");
    }
}

/// One chip's bus on [`AsyncSharedLines`].
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AsyncSharedBitBang<'a, STB, CLK, DIO, DELAY> {
    shared: &'a AsyncSharedLines<CLK, DIO>,
    stb: STB,
    delay: DELAY,
    timing: Timing,
}

impl<STB, CLK, DIO, DELAY> AsyncSharedBitBang<'_, STB, CLK, DIO, DELAY> {
    /// Sets this chip's speed. The default is [`Timing::DEFAULT`].
    #[must_use]
    pub fn with_timing(self, timing: Timing) -> Self {
        Self { timing, ..self }
    }

    /// Gives the STB pin and the delay back.
    pub fn release(self) -> (STB, DELAY) {
        (self.stb, self.delay)
    }

    fn bus<'b>(
        &'b mut self,
        (clk, dio): &'b mut (CLK, DIO),
    ) -> BorrowedBitBang<'b, STB, CLK, DIO, DELAY> {
        BitBang::new(&mut self.stb, clk, dio, &mut self.delay).with_timing(self.timing)
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> AsyncBus
    for AsyncSharedBitBang<'_, STB, CLK, DIO, DELAY>
{
    type Error = ErrorOf<STB, CLK, DIO>;

    async fn idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        let mut turn = self.shared.take_turn().await;
        let outcome = self.bus(turn.lines.pins()?).go_idle_async().await;
        drop(turn);
        self.delay.delay_ms(ms).await;
        outcome
    }

    async fn stay_idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        self.delay.delay_ms(ms).await;
        Ok(())
    }

    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        let mut turn = self.shared.take_turn().await;
        self.bus(turn.lines.pins()?).write(command, data).await
    }
}

#[diagnostic::do_not_recommend]
impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncReadBus
    for AsyncSharedBitBang<'_, STB, CLK, DIO, DELAY>
{
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        let mut turn = self.shared.take_turn().await;
        self.bus(turn.lines.pins()?).read(command, reply).await
    }

    async fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
        let mut turn = self.shared.take_turn().await;
        self.bus(turn.lines.pins()?).is_dio_stuck_low().await
    }

    async fn read_and_test_dio(
        &mut self,
        command: u8,
        reply: &mut [u8],
    ) -> Result<bool, Self::Error> {
        let mut turn = self.shared.take_turn().await;
        self.bus(turn.lines.pins()?).read_and_test_dio(command, reply).await
    }
}
