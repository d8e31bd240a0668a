//! What the driver needs of a bus.

/// A way to send transfers to one chip.
///
/// A transfer is STB low, bytes, STB high. Bytes go LSB first and are latched as CLK rises, at
/// 1 MHz or less. STB rises at least 1 µs after the last rising clock, then stays high for 1 µs.
///
/// After a failure, raise STB if at all possible. The driver resends whatever was lost.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking bus",
    note = "pins must be embedded-hal 1.0 `OutputPin`s and the delay a `DelayNs`",
    note = "wrap an `SpiDevice` in `ht1628::bus::Spi`",
    note = "for async parts, enable the `async` feature and call `into_async()` on the driver"
)]
pub trait Bus {
    /// What can go wrong on the wires.
    type Error;

    /// Ends any open transfer, raises the lines, STB first, and then waits `ms` milliseconds.
    fn idle(&mut self, ms: u32) -> Result<(), Self::Error>;

    /// Sends `command` and `data` in one transfer. No chip stores more than 16 bytes of data, so a
    /// bus may leave out any beyond those.
    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error>;
}

/// A [`Bus`] that can also read from the chip.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read keys",
    note = "DIO must be an open-drain pin that is both `OutputPin` and `InputPin`"
)]
pub trait ReadBus: Bus {
    /// In one transfer: sends `command`, releases DIO, waits 2 µs or more, and fills `reply` with
    /// bits sampled while CLK is high.
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error>;

    /// Whether DIO stays low while neither the bus nor a chip should pull it. The default suits a
    /// bus that cannot tell: it says no.
    fn is_dio_stuck_low(&mut self) -> Result<bool, Self::Error> {
        Ok(false)
    }

    /// As [`read`](Self::read), and returns whether DIO is stuck low. [`step`](crate::Driver::step)
    /// calls this on every pass, so replace it if your `is_dio_stuck_low` is slow or takes clocks.
    fn read_and_test_dio(&mut self, command: u8, reply: &mut [u8]) -> Result<bool, Self::Error> {
        self.read(command, reply)?;
        Ok(is_all_low(reply) && self.is_dio_stuck_low()?)
    }

    /// Whether `error` means only that another chip was using the lines, so nothing was sent.
    ///
    /// [`step`](crate::Driver::step) takes every other error for a sign that the chip may have lost
    /// its power. The default suits a bus that is not shared: it says no.
    fn is_in_use(&self, _error: &Self::Error) -> bool {
        false
    }
}

/// Any other reply shows that DIO can rise.
pub(super) fn is_all_low(reply: &[u8]) -> bool {
    reply.iter().all(|&byte| byte == 0)
}

/// [`Bus`] for the async driver (feature `async`).
///
/// Any of these futures may be dropped. The next call must then end the open transfer first.
#[cfg(feature = "async")]
#[expect(async_fn_in_trait, reason = "as in embedded-hal-async, futures need not be `Send`")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async bus",
    note = "the delay, and the `SpiDevice` if there is one, must be embedded-hal-async's"
)]
pub trait AsyncBus {
    /// What can go wrong on the wires.
    type Error;

    /// See [`Bus::idle`].
    async fn idle(&mut self, ms: u32) -> Result<(), Self::Error>;

    /// Waits `ms` milliseconds more, after an [`idle`](Self::idle). The driver waits for power-up
    /// in short steps of this, so that a dropped future loses only one of them.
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
