use core::cell::{RefCell, RefMut};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::lines::ErrorOf;
use super::{BitBang, Bus, PinError, ReadBus, Timing};

/// A CLK and a DIO that several bit-banged chips take turns on.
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
/// Async drivers must not overlap: while one is in mid-frame, the others get
/// [`PinError::InUse`] and send nothing.
#[derive(Debug)]
pub struct SharedLines<CLK, DIO, DELAY>(RefCell<(CLK, DIO, DELAY)>);

type Claim<'a, CLK, DIO, DELAY> = RefMut<'a, (CLK, DIO, DELAY)>;

impl<CLK, DIO, DELAY> SharedLines<CLK, DIO, DELAY> {
    /// Takes the lines. Does no I/O.
    pub const fn new(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self(RefCell::new((clk, dio, delay)))
    }

    /// The bus of the chip that `stb` selects. Attach every chip before using any: this raises
    /// `stb`, so that the chip ignores the others' frames.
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

    /// Gives the parts back.
    pub fn release(self) -> (CLK, DIO, DELAY) {
        self.0.into_inner()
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
    shared: &'a SharedLines<CLK, DIO, DELAY>,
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

    fn claim(&self) -> Result<Claim<'a, CLK, DIO, DELAY>, ErrorOf<STB, CLK, DIO>> {
        self.shared.0.try_borrow_mut().map_err(|_| PinError::InUse)
    }

    /// A bus for one frame. Being new, it assumes nothing of how other chips left the lines.
    fn bus<'b>(
        &'b mut self,
        (clk, dio, delay): &'b mut (CLK, DIO, DELAY),
    ) -> BitBang<&'b mut STB, &'b mut CLK, &'b mut DIO, &'b mut DELAY> {
        let mut bus = BitBang::new(&mut self.stb, clk, dio, delay);
        bus.set_timing(self.timing);
        bus
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> Bus
    for SharedBitBang<'_, STB, CLK, DIO, DELAY>
{
    type Error = ErrorOf<STB, CLK, DIO>;

    fn idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        let mut lines = self.claim()?;
        self.bus(&mut lines).idle(ms)
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        let mut lines = self.claim()?;
        self.bus(&mut lines).write(command, data)
    }
}

#[diagnostic::do_not_recommend]
impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for SharedBitBang<'_, STB, CLK, DIO, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        let mut lines = self.claim()?;
        self.bus(&mut lines).read(command, reply)
    }

    fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
        let mut lines = self.claim()?;
        self.bus(&mut lines).is_dio_stuck_low()
    }
}

#[cfg(feature = "async")]
#[expect(clippy::await_holding_refcell_ref, reason = "the borrow is the lock, and never panics")]
mod asynchronous {
    use embedded_hal_async::delay::DelayNs;

    use super::{ErrorOf, InputPin, OutputPin, SharedBitBang};
    use crate::bus::{AsyncBus, AsyncReadBus};

    impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> AsyncBus
        for SharedBitBang<'_, STB, CLK, DIO, DELAY>
    {
        type Error = ErrorOf<STB, CLK, DIO>;

        async fn idle(&mut self, ms: u32) -> Result<(), Self::Error> {
            let mut lines = self.claim()?;
            self.bus(&mut lines).idle(ms).await
        }

        async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
            let mut lines = self.claim()?;
            self.bus(&mut lines).write(command, data).await
        }
    }

    #[diagnostic::do_not_recommend]
    impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncReadBus
        for SharedBitBang<'_, STB, CLK, DIO, DELAY>
    {
        async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
            let mut lines = self.claim()?;
            self.bus(&mut lines).read(command, reply).await
        }

        async fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
            let mut lines = self.claim()?;
            self.bus(&mut lines).is_dio_stuck_low().await
        }
    }
}
