//! The traits that a bus implements for the driver.

/// A way to send transfers to one chip. Implement it to make a bus of your own.
///
/// A *transfer* has three steps: STB goes low, some bytes are sent, and STB goes high. Your bus
/// must keep these rules:
///
/// - Send each byte with its least significant bit first. The chip reads DIO when CLK rises.
/// - Run CLK at 1 MHz or less.
/// - After the last rising edge of CLK, wait at least 1 µs before you raise STB.
/// - Keep STB high for at least 1 µs between transfers.
/// - If a transfer fails, still try to raise STB. You need not retry, because the driver resends
///   what was lost.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking bus",
    note = "each pin must implement `OutputPin` of embedded-hal 1.0, and the delay `DelayNs`",
    note = "wrap an `SpiDevice` in `ht1628::bus::Spi`",
    note = "with an async delay or SPI device, enable the `async` feature and call \
            `into_async()` on the driver"
)]
pub trait Bus {
    /// The error that the bus returns when it fails.
    type Error;

    /// Raises STB, which ends any open transfer. Then raises CLK and DIO, and waits `ms`
    /// milliseconds.
    fn idle(&mut self, ms: u32) -> Result<(), Self::Error>;

    /// Sends `command` and then `data`, in one transfer. A bus may drop the bytes of `data` after
    /// the first 16, because no chip stores more.
    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error>;
}

/// A [`Bus`] that can also read from the chip.
///
/// A bus that wraps another must forward every method, also those with a default. Otherwise it
/// loses the test for a stuck DIO.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read keys",
    note = "DIO must be an open-drain pin that is both `OutputPin` and `InputPin`"
)]
pub trait ReadBus: Bus {
    /// Sends `command` and reads the chip's answer into `reply`, in one transfer.
    ///
    /// After the command, release DIO and wait at least 2 µs. Then read each bit of the reply while
    /// CLK is high.
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error>;

    /// Tests whether DIO is low at a time when neither the bus nor a chip should pull it low.
    ///
    /// The default returns `Ok(false)`. Keep it if your bus cannot test this.
    fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
        Ok(false)
    }

    /// Does a [`read`](Self::read), and returns whether DIO is stuck low.
    /// [`step`](crate::Driver::step) calls this in every pass.
    ///
    /// The default calls [`is_dio_stuck_low`](Self::is_dio_stuck_low) whenever the reply is all
    /// zeros, as it usually is when no key is down. Override this method if that test is slow on
    /// your bus, or sends clock pulses.
    fn read_and_test_dio(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, Self::Error> {
        self.read(command, reply)?;
        Ok(is_all_low(reply) && self.is_dio_stuck_low()?)
    }

    /// Whether `error` only means that another chip was using the lines, so that nothing was sent.
    ///
    /// After any other error, [`step`](crate::Driver::step) assumes that the chip may have lost its
    /// power.
    ///
    /// The default returns `false`. Keep it if your bus is not shared.
    fn is_in_use(&self, _error: &Self::Error) -> bool {
        false
    }
}

/// Only a reply of all zeros can come from a DIO that is stuck low.
pub(super) fn is_all_low(reply: &[u8]) -> bool {
    reply.iter().all(|&byte| byte == 0)
}

/// [`Bus`] for the async driver (feature `async`).
///
/// The caller may drop any of these futures in the middle of a transfer. The next call on the bus
/// must then end that transfer before it does anything else.
#[cfg(feature = "async")]
#[expect(async_fn_in_trait, reason = "as in embedded-hal-async, futures need not be `Send`")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async bus",
    note = "the delay and any `SpiDevice` must implement the traits of embedded-hal-async"
)]
pub trait AsyncBus {
    /// The error that the bus returns when it fails.
    type Error;

    /// See [`Bus::idle`].
    async fn idle(&mut self, ms: u32) -> Result<(), Self::Error>;

    /// Waits for another `ms` milliseconds after an [`idle`](Self::idle).
    ///
    /// The driver splits its wait for power-up into many short calls of this method. If its future
    /// is dropped, it then has to repeat only one short wait.
    async fn stay_idle(&mut self, ms: u32) -> Result<(), Self::Error> {
        self.idle(ms).await
    }

    /// See [`Bus::write`].
    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error>;
}

/// [`ReadBus`] for the async driver (feature `async`).
#[cfg(feature = "async")]
#[expect(async_fn_in_trait, reason = "as in embedded-hal-async, futures need not be `Send`")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read keys",
    note = "DIO must be an open-drain pin that is both `OutputPin` and `InputPin`"
)]
pub trait AsyncReadBus: AsyncBus {
    /// See [`ReadBus::read`].
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error>;

    /// See [`ReadBus::is_dio_stuck_low`].
    async fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
        Ok(false)
    }

    /// See [`ReadBus::read_and_test_dio`].
    async fn read_and_test_dio(
        &mut self,
        command: u8,
        reply: &mut [u8],
    ) -> Result<bool, Self::Error> {
        self.read(command, reply).await?;
        Ok(is_all_low(reply) && self.is_dio_stuck_low().await?)
    }

    /// See [`ReadBus::is_in_use`].
    fn is_in_use(&self, _error: &Self::Error) -> bool {
        false
    }
}
