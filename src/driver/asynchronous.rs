use super::{Driver, Error};
use crate::bus::{AsyncBus, AsyncReadBus};
use crate::chip::{Chip, KeyScan};
use crate::command::{Brightness, Command, DataSetting, DisplayMode};
use crate::keys::{KeySet, Reply};
use crate::plan::Plan;

/// Marks a [`Driver`] whose methods are `async` (feature `async`).
///
/// It is the last parameter of a driver's name: `Ht1628<STB, CLK, DIO, DELAY, Async>`.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Async {
    /// `init` has begun, and its wait for power-up has not ended.
    is_waking: bool,
}

impl<B, C: Chip> Driver<B, C> {
    /// Makes the I/O methods `async` (feature `async`). The delay, and the `SpiDevice` if there is
    /// one, must be embedded-hal-async's. Pins stay as they are.
    pub fn into_async(self) -> Driver<B, C, Async>
    where
        B: AsyncBus,
    {
        Driver {
            bus: self.bus,
            shadow: self.shadow,
            power_up_ms: self.power_up_ms,
            manner: Async { is_waking: false },
        }
    }
}

/// # Async I/O
///
/// These do what the blocking methods of the same names do, and fail in the same ways. All are
/// cancel-safe: drop a future at any point, and the next [`flush`](Self::flush) leaves the chip right.
impl<B: AsyncBus, C: Chip> Driver<B, C, Async> {
    /// Idles the lines, waits for power-up, clears everything and turns the display on.
    pub async fn init(&mut self) -> Result<(), Error<B::Error>> {
        self.shadow.restart();
        self.manner.is_waking = true;
        self.flush().await
    }

    /// Sends what differs between the frame and the chip.
    pub async fn flush(&mut self) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.flush();
        self.run(plan).await
    }

    /// Resends the frame and all settings.
    pub async fn refresh(&mut self) -> Result<(), Error<B::Error>> {
        self.shadow.forget();
        self.flush().await
    }

    /// Sets the brightness.
    pub async fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_control(self.is_on(), brightness);
        self.run(plan).await
    }

    /// Turns the display on or off.
    pub async fn set_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_control(on, self.brightness());
        self.run(plan).await
    }

    /// Sets how many grids are scanned.
    pub async fn set_mode(&mut self, mode: DisplayMode) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_mode(mode).map_err(Error::refused)?;
        self.run(plan).await
    }

    /// Sends a [`command`](crate::command) of your own.
    pub async fn send<'a>(
        &mut self,
        command: impl Into<Command<'a>>,
    ) -> Result<(), Error<B::Error>> {
        let (packets, plan) = self.shadow.send(command.into()).map_err(Error::refused)?;
        self.wake().await?;
        for (command, data) in packets.into_iter().flatten() {
            self.bus.write(command, data).await.map_err(Error::Bus)?;
        }
        self.run(plan).await
    }

    /// Reads which keys are down.
    pub async fn read_keys(&mut self) -> Result<KeySet, Error<B::Error>>
    where
        B: AsyncReadBus,
        C: KeyScan,
    {
        self.shadow.begin_read();
        self.wake().await?;
        let mut reply = Reply::default();
        let reply = reply.bytes::<C>();
        self.bus.read(DataSetting::READ_KEYS.byte(), reply).await.map_err(Error::Bus)?;
        let keys = KeySet::decode::<C>(reply).inspect_err(|_| self.shadow.find_absent())?;
        self.shadow.end_read();
        Ok(keys)
    }

    /// Precedes all I/O, so that dropping `init` cannot cut the wait short.
    async fn wake(&mut self) -> Result<(), Error<B::Error>> {
        if self.manner.is_waking {
            self.bus.idle(self.power_up_ms.into()).await.map_err(Error::Bus)?;
            self.manner.is_waking = false;
        }
        Ok(())
    }

    async fn run(&mut self, plan: Plan) -> Result<(), Error<B::Error>> {
        self.wake().await?;
        while let Some((command, data)) = self.shadow.next_packet(plan) {
            self.bus.write(command, data).await.map_err(Error::Bus)?;
        }
        Ok(())
    }
}
