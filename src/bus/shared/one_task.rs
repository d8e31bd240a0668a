#[cfg(feature = "async")]
use core::cell::Cell;
use core::cell::{RefCell, RefMut};
use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

#[cfg(feature = "async")]
use super::queue::Queue;
use crate::bus::bit_bang::BorrowedBitBang;
use crate::bus::lines::ErrorOf;
use crate::bus::{BitBang, Bus, PinError, ReadBus, Timing};

/// A CLK and a DIO that several chips share, when all their drivers run in one loop or task.
///
/// It is not `Sync`, so its buses are not `Send`. For drivers in different tasks or interrupts, see
/// the table in [`bus`](crate::bus).
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # let sim = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628);
/// # let (clock_stb, clk, dio, delay) = sim.pins();
/// # let (keypad_stb, ..) = sim.add_chip(ht1628::sim::Model::Tm1638).pins();
/// use ht1628::{Driver, bus::SharedLines, chip};
///
/// let lines = SharedLines::new(clk, dio, delay);
/// let mut clock = Driver::from_bus(lines.attach(clock_stb)?, chip::Ht1628);
/// let mut keypad = Driver::from_bus(lines.attach(keypad_stb)?, chip::Tm1638);
/// clock.init()?;
/// keypad.init()?;
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # With async drivers
///
/// Await one driver at a time. While one driver is in a transfer, the others get
/// [`PinError::InUse`] and send nothing.
///
/// The wait for power-up in `init` is an exception. Other async drivers can use the lines during
/// that wait, and their transfers start up to 1 ms late. During it, a blocking driver may get
/// `InUse`, and [`lend`](Self::lend) may return `None`.
///
/// All drivers share one delay. So keep polling each future, or drop it. A future that is not
/// polled can make the other drivers wait for ever.
pub struct SharedLines<CLK, DIO, DELAY> {
    parts: RefCell<(CLK, DIO, DELAY)>,
    #[cfg(feature = "async")]
    pub(super) queue: Queue<MAX_WAKERS>,
    /// The latest turn was taken only to use the delay.
    #[cfg(feature = "async")]
    pub(super) latest_turn_is_a_wait: Cell<bool>,
}

/// How many async drivers can sleep while another waits for power-up.
#[cfg(feature = "async")]
pub(super) const MAX_WAKERS: usize = 3;

pub(super) type Parts<'a, CLK, DIO, DELAY> = RefMut<'a, (CLK, DIO, DELAY)>;

impl<CLK, DIO, DELAY> SharedLines<CLK, DIO, DELAY> {
    /// Takes the lines. Does no I/O.
    pub const fn new(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self {
            parts: RefCell::new((clk, dio, delay)),
            #[cfg(feature = "async")]
            queue: Queue::new(),
            #[cfg(feature = "async")]
            latest_turn_is_a_wait: Cell::new(false),
        }
    }

    /// Returns the bus for the chip whose STB is `stb`.
    ///
    /// Attach every chip before you use any of them. This call raises `stb`, which makes the chip
    /// ignore the transfers to other chips.
    ///
    /// # Errors
    ///
    /// If the pin fails.
    pub fn attach<STB: OutputPin>(
        &self,
        mut stb: STB,
    ) -> Result<SharedBitBang<'_, STB, CLK, DIO, DELAY>, STB::Error> {
        stb.set_high()?;
        Ok(SharedBitBang { shared: self, stb, timing: Timing::DEFAULT })
    }

    /// Lends CLK, DIO and the delay to another kind of device, such as a DS1302 clock. Returns what
    /// `borrower` returns, or `None` without calling it if the lines are in use.
    ///
    /// The lines may be at any level when `borrower` gets them, and it may leave them at any level.
    /// It must deselect its own device before it returns.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}};
    /// # struct Rtc;
    /// # impl Rtc {
    /// #     fn read(&mut self, _: &mut impl OutputPin, _: &mut impl InputPin, _: &mut impl DelayNs) {}
    /// # }
    /// # let mut rtc = Rtc;
    /// # let (_, clk, dio, delay) = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628).pins();
    /// let lines = ht1628::bus::SharedLines::new(clk, dio, delay);
    /// let time = lines.lend(|clk, dio, delay| rtc.read(clk, dio, delay));
    /// # assert!(time.is_some());
    /// # }
    /// ```
    pub fn lend<T>(&self, borrower: impl FnOnce(&mut CLK, &mut DIO, &mut DELAY) -> T) -> Option<T> {
        let mut parts = self.try_take()?;
        #[cfg(feature = "async")]
        self.latest_turn_is_a_wait.set(false);
        let (clk, dio, delay) = &mut *parts;
        Some(borrower(clk, dio, delay))
    }

    /// Gives the parts back.
    pub fn release(self) -> (CLK, DIO, DELAY) {
        self.parts.into_inner()
    }

    pub(super) fn try_take(&self) -> Option<Parts<'_, CLK, DIO, DELAY>> {
        self.parts.try_borrow_mut().ok()
    }
}

impl<CLK: fmt::Debug, DIO: fmt::Debug, DELAY: fmt::Debug> fmt::Debug
    for SharedLines<CLK, DIO, DELAY>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SharedLines").field(&self.parts).finish()
    }
}

#[cfg(feature = "defmt")]
impl<CLK, DIO, DELAY> defmt::Format for SharedLines<CLK, DIO, DELAY> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "SharedLines");
    }
}

/// One chip's bus on [`SharedLines`].
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SharedBitBang<'a, STB, CLK, DIO, DELAY> {
    pub(super) shared: &'a SharedLines<CLK, DIO, DELAY>,
    stb: STB,
    timing: Timing,
}

impl<'a, STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY>
    SharedBitBang<'a, STB, CLK, DIO, DELAY>
{
    /// Sets this chip's speed. The default is [`Timing::DEFAULT`].
    #[must_use]
    pub fn with_timing(self, timing: Timing) -> Self {
        Self { timing, ..self }
    }

    /// Gives the STB pin back.
    pub fn release(self) -> STB {
        self.stb
    }

    fn take_lines(&self) -> Result<Parts<'a, CLK, DIO, DELAY>, ErrorOf<STB, CLK, DIO>> {
        self.shared.try_take().ok_or(PinError::InUse)
    }

    pub(super) fn bus<'b>(
        &'b mut self,
        (clk, dio, delay): &'b mut (CLK, DIO, DELAY),
    ) -> BorrowedBitBang<'b, STB, CLK, DIO, DELAY> {
        BitBang::new(&mut self.stb, clk, dio, delay).with_timing(self.timing)
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> Bus
    for SharedBitBang<'_, STB, CLK, DIO, DELAY>
{
    type Error = ErrorOf<STB, CLK, DIO>;

    fn idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        let mut lines = self.take_lines()?;
        self.bus(&mut lines).idle(ms)
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        let mut lines = self.take_lines()?;
        self.bus(&mut lines).write(command, data)
    }
}

#[diagnostic::do_not_recommend]
impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for SharedBitBang<'_, STB, CLK, DIO, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        let mut lines = self.take_lines()?;
        self.bus(&mut lines).read(command, reply)
    }

    fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
        let mut lines = self.take_lines()?;
        self.bus(&mut lines).is_dio_stuck_low()
    }

    fn read_and_test_dio(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, Self::Error> {
        let mut lines = self.take_lines()?;
        self.bus(&mut lines).read_and_test_dio(command, reply)
    }

    fn is_in_use(&self, error: &Self::Error) -> bool {
        matches!(error, PinError::InUse)
    }
}
