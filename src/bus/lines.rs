//! The waveform. Each step moves pins and returns how long to wait before the next one, so the
//! blocking and async buses only add the waiting.

use core::convert::Infallible;
use core::fmt;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use super::pause::Pause;
use super::timing::Timing;

/// Why a bus on GPIO pins failed. If a pin failed, this holds the HAL's own error for that pin.
///
/// The default type parameters suit a HAL whose pins cannot fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PinError<STB = Infallible, CLK = STB, DIO = STB> {
    /// The STB pin failed.
    Stb(STB),
    /// The CLK pin failed.
    Clk(CLK),
    /// The DIO pin failed.
    Dio(DIO),
    /// The shared lines are busy with a transfer to another chip. This transfer was not sent.
    InUse,
}

impl<STB: fmt::Debug, CLK: fmt::Debug, DIO: fmt::Debug> fmt::Display for PinError<STB, CLK, DIO> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stb(error) => write!(f, "the STB pin failed: {error:?}"),
            Self::Clk(error) => write!(f, "the CLK pin failed: {error:?}"),
            Self::Dio(error) => write!(f, "the DIO pin failed: {error:?}"),
            Self::InUse => f.write_str(
                "another chip is using CLK and DIO: try again, or await one chip at a time",
            ),
        }
    }
}

impl<STB: fmt::Debug, CLK: fmt::Debug, DIO: fmt::Debug> core::error::Error
    for PinError<STB, CLK, DIO>
{
}

pub(super) type ErrorOf<STB, CLK, DIO> =
    PinError<<STB as ErrorType>::Error, <CLK as ErrorType>::Error, <DIO as ErrorType>::Error>;

/// The longest that DIO takes to rise: with only the MCU's weak pull-up, and a filter capacitor.
pub(super) const SLOWEST_RISE_US: u32 = 50;

#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Lines<STB, CLK, DIO> {
    pub(super) stb: STB,
    pub(super) clk: CLK,
    pub(super) dio: DIO,
    pub(super) timing: Timing,
    /// All three are known to be high, and STB has been high for long enough.
    pub(super) is_idle: bool,
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin> Lines<STB, CLK, DIO> {
    /// Tries to raise all three lines, and reports the first failure. STB goes first, so that
    /// the chip drops a partial byte before CLK can complete it.
    pub(super) fn raise_all(&mut self) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        let stb = self.stb.set_high().map_err(PinError::Stb);
        let clk = self.clk.set_high().map_err(PinError::Clk);
        let dio = self.dio.set_high().map_err(PinError::Dio);
        stb.and(clk).and(dio)
    }

    pub(super) fn start_transfer(&mut self) -> Result<(), ErrorOf<STB, CLK, DIO>> {
        self.is_idle = false;
        self.stb.set_low().map_err(PinError::Stb)
    }

    /// The low half of a clock that sends bit 0 of `bits`.
    pub(super) fn put_bit(&mut self, bits: u8) -> Result<Pause, ErrorOf<STB, CLK, DIO>> {
        self.clk.set_low().map_err(PinError::Clk)?;
        self.dio.set_state((bits & 1 != 0).into()).map_err(PinError::Dio)?;
        Ok(self.timing.write_half_period)
    }

    /// The high half of a clock that sends.
    pub(super) fn latch_bit(&mut self) -> Result<Pause, ErrorOf<STB, CLK, DIO>> {
        self.clk.set_high().map_err(PinError::Clk)?;
        Ok(self.timing.write_half_period)
    }

    /// Lets the chip drive DIO.
    pub(super) fn release_dio(&mut self) -> Result<Pause, ErrorOf<STB, CLK, DIO>> {
        self.dio.set_high().map_err(PinError::Dio)?;
        Ok(self.timing.before_reply)
    }

    /// Either half of a clock that receives.
    pub(super) fn set_reply_clock(&mut self, high: bool) -> Result<Pause, ErrorOf<STB, CLK, DIO>> {
        self.clk.set_state(high.into()).map_err(PinError::Clk)?;
        Ok(self.timing.read_half_period)
    }

    /// Shifts DIO into `byte`. Call it at the end of a clock, so that DIO has the most time to
    /// rise.
    pub(super) fn sample(&mut self, byte: &mut u8) -> Result<(), ErrorOf<STB, CLK, DIO>>
    where
        DIO: InputPin,
    {
        let high = self.dio.is_high().map_err(PinError::Dio)?;
        *byte = *byte >> 1 | u8::from(high) << 7;
        Ok(())
    }
}
