use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::lines::{ErrorOf, Lines, PinError, SLOWEST_RISE_US};
use super::pause::Pause;
use super::timing::Timing;
use super::traits::{Bus, ReadBus};

/// The 3-wire bus on GPIO pins. [`Driver::new`](crate::Driver::new) makes one for you.
///
/// Use it with no driver to follow a datasheet step by step. Each call of [`Bus::write`] or
/// [`ReadBus::read`] is one transfer. The bus remembers no command, and adds none.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # let sim = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628);
/// # let (stb, clk, dio, delay) = sim.pins();
/// use ht1628::bus::{BitBang, Bus, ReadBus};
/// use ht1628::command::{Address, DataSetting, DisplayControl};
/// use ht1628::{Brightness, DisplayMode, KeySet, chip};
///
/// const START: Address = Address::new(0).unwrap();
///
/// let mut bus = BitBang::new(stb, clk, dio, delay);
/// bus.idle(200)?; // The chip needs 200 ms to power up.
/// bus.write(DisplayMode::Grids7.byte(), &[])?;
/// bus.write(DataSetting::WRITE.byte(), &[])?;
/// bus.write(START.byte(), &[0xFF; 14])?;
/// bus.write(DisplayControl::on(Brightness::MAX).byte(), &[])?;
///
/// let mut reply = [0; 5];
/// bus.read(DataSetting::READ_KEYS.byte(), &mut reply)?;
/// let keys = KeySet::decode::<chip::Ht1628>(&reply)?;
/// # assert!(keys.is_empty() && sim.state().is_on());
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Import the traits by name. With the `async` feature, `use ht1628::bus::*` also imports the async
/// traits, and `write` is then ambiguous.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BitBang<STB, CLK, DIO, DELAY> {
    pub(super) lines: Lines<STB, CLK, DIO>,
    pub(super) delay: DELAY,
}

impl<STB, CLK, DIO, DELAY> BitBang<STB, CLK, DIO, DELAY> {
    /// Takes three pins and a delay, and runs at [`Timing::DEFAULT`]. Does no I/O.
    ///
    /// To read keys, `dio` must be an open-drain pin with a pull-up. It must implement both
    /// `OutputPin` and `InputPin`.
    pub const fn new(stb: STB, clk: CLK, dio: DIO, delay: DELAY) -> Self {
        // A new bus assumes nothing about the levels of the lines. Shared lines rely on that: they
        // make a new bus for each transfer.
        Self { lines: Lines { stb, clk, dio, timing: Timing::DEFAULT, is_idle: false }, delay }
    }

    /// Sets the bus's speed. The default is [`Timing::DEFAULT`], about 100 kHz.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.lines.timing = timing;
        self
    }

    /// Gives the pins and the delay back.
    pub fn release(self) -> (STB, CLK, DIO, DELAY) {
        (self.lines.stb, self.lines.clk, self.lines.dio, self.delay)
    }
}

pub(super) type BorrowedBitBang<'a, STB, CLK, DIO, DELAY> =
    BitBang<&'a mut STB, &'a mut CLK, &'a mut DIO, &'a mut DELAY>;

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> BitBang<STB, CLK, DIO, DELAY> {
    /// Waits, ends any open transfer, and keeps STB high for as long as the chip needs.
    fn go_idle_after(&mut self, pause: Pause) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        pause.wait(&mut self.delay);
        let raised = self.lines.raise_all();
        self.lines.timing.stb_high.wait(&mut self.delay);
        self.lines.is_idle = raised.is_ok();
        raised
    }

    /// Raises the lines from any state. It waits first, because CLK may have risen just now.
    #[inline(always)]
    fn go_idle(&mut self) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        self.go_idle_after(self.lines.timing.stb_high)
    }

    /// Starts a transfer and sends its bytes.
    fn send(&mut self, command: u8, data: &[u8]) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        if !self.lines.is_idle {
            self.go_idle()?;
        }
        self.lines.start_transfer()?;
        // One loop for both the command and the data takes the least flash.
        let (mut byte, mut rest) = (command, data.iter());
        loop {
            self.send_byte(byte)?;
            let Some(&next) = rest.next() else { return Ok(()) };
            byte = next;
        }
    }

    fn send_byte(&mut self, mut bits: u8) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        for _ in 0..8 {
            self.lines.put_bit(bits)?.wait(&mut self.delay);
            self.lines.latch_bit()?.wait(&mut self.delay);
            bits >>= 1;
        }
        Ok(())
    }

    fn receive(&mut self, reply: &mut [u8]) -> Result<(), ErrorOf<STB, CLK, DIO>>
    where
        DIO: InputPin,
    {
        self.lines.release_dio()?.wait(&mut self.delay);
        for byte in reply {
            for _ in 0..8 {
                self.lines.set_reply_clock(false)?.wait(&mut self.delay);
                self.lines.set_reply_clock(true)?.wait(&mut self.delay);
                self.lines.sample(byte)?;
            }
        }
        Ok(())
    }

    /// Ends a transfer, also after a failure, and reports the first failure.
    fn end_transfer(
        &mut self,
        outcome: Result<(), ErrorOf<STB, CLK, DIO>>,
    ) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        outcome
            .and_then(|()| self.go_idle_after(self.lines.timing.before_stb_rises))
            .inspect_err(|_| drop(self.go_idle()))
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> Bus
    for BitBang<STB, CLK, DIO, DELAY>
{
    type Error = ErrorOf<STB, CLK, DIO>;

    fn idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        let outcome = self.go_idle().inspect_err(|_| drop(self.go_idle()));
        self.delay.delay_ms(ms);
        outcome
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        let outcome = self.send(command, data);
        self.end_transfer(outcome)
    }
}

#[diagnostic::do_not_recommend]
impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for BitBang<STB, CLK, DIO, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        let outcome = self.send(command, &[]).and_then(|()| self.receive(reply));
        self.end_transfer(outcome)
    }

    fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
        self.idle(0)?;
        self.delay.delay_us(SLOWEST_RISE_US);
        self.lines.dio.is_low().map_err(PinError::Dio)
    }

    fn read_and_test_dio(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, Self::Error> {
        self.read(command, reply)?;
        Ok(self.lines.dio.is_low().map_err(PinError::Dio)? && self.is_dio_stuck_low()?)
    }
}
