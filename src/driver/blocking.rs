use super::{Driver, Error};
use crate::bus::{Bus, ReadBus};
use crate::chip::{Chip, KeyScan};
use crate::command::{Brightness, Command, DataSetting, DisplayMode};
use crate::keys::{KeySet, Reply};
use crate::plan::Plan;

/// Marks a [`Driver`] whose methods return when they are done.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Blocking;

/// # Blocking I/O
///
/// Each of these returns [`Error::Bus`] if the bus fails. What was asked for is remembered, and
/// the next successful [`flush`](Self::flush) brings it about.
impl<B: Bus, C: Chip> Driver<B, C, Blocking> {
    /// Idles the lines, waits for the chip to power up, clears the frame and the chip's RAM, sets
    /// the mode and turns the display on.
    pub fn init(&mut self) -> Result<(), Error<B::Error>> {
        self.shadow.restart();
        self.bus.idle(self.power_up_ms.into()).map_err(Error::Bus)?;
        self.flush()
    }

    /// Sends what differs between the frame and the chip, in the fewest clocks: none if nothing.
    pub fn flush(&mut self) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.flush();
        self.run(plan)
    }

    /// Resends the frame and all settings, which repairs a chip upset by noise or a brown-out. A
    /// healthy display does not flicker, so it is safe to call every second or so.
    pub fn refresh(&mut self) -> Result<(), Error<B::Error>> {
        self.shadow.forget();
        self.flush()
    }

    /// Sets the brightness. A display that is off stays off.
    pub fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_control(self.is_on(), brightness);
        self.run(plan)
    }

    /// Turns the display on or off, keeping its contents and brightness.
    ///
    /// Not every chip is known to scan keys while off. A blank frame is the portable way to be
    /// dark and still read them.
    pub fn set_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_control(on, self.brightness());
        self.run(plan)
    }

    /// Sets how many grids are scanned. A display that is on stays on. With a
    /// [`panel`](Self::panel) there is no need: its layout sets the mode.
    ///
    /// # Errors
    ///
    /// [`Error::UnsupportedMode`] if the chip lacks that mode.
    pub fn set_mode(&mut self, mode: DisplayMode) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_mode(mode).map_err(Error::refused)?;
        self.run(plan)
    }

    /// Sends a [`command`](crate::command) of your own, and keeps the frame and settings in step.
    ///
    /// A mode is followed by the display control that keeps the display on. Data uses the write
    /// setting that you last sent; if a flush or a key read has come since, or you sent none,
    /// [`DataSetting::WRITE`] goes first.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # let (stb, clk, dio, delay) = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628).pins();
    /// # let mut chip = ht1628::Ht1628::new(stb, clk, dio, delay);
    /// use ht1628::command::{Address, DataSetting};
    ///
    /// chip.send(DataSetting::WRITE.fixed_address())?;
    /// chip.send(Address::new(4).unwrap().with_data(&[0x3F]))?;
    /// assert_eq!(chip.frame().as_bytes()[4], 0x3F);
    /// # }
    /// # Ok::<(), ht1628::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::UnsupportedMode`], [`Error::OutOfRange`] or [`Error::FixedAddress`] if the command
    /// does not suit the chip.
    pub fn send<'a>(&mut self, command: impl Into<Command<'a>>) -> Result<(), Error<B::Error>> {
        let (packets, plan) = self.shadow.send(command.into()).map_err(Error::refused)?;
        for (command, data) in packets.into_iter().flatten() {
            self.bus.write(command, data).map_err(Error::Bus)?;
        }
        self.run(plan)
    }

    /// Reads which keys are down. Give the result to a [`Debouncer`](crate::Debouncer) for events.
    ///
    /// This compiles only for a chip with keys, and a DIO that is also an `InputPin`.
    ///
    /// # Errors
    ///
    /// [`Error::Scan`] if no chip answers. In case it has lost power, the next flush resends
    /// everything, and so does the first after it answers again.
    pub fn read_keys(&mut self) -> Result<KeySet, Error<B::Error>>
    where
        B: ReadBus,
        C: KeyScan,
    {
        self.shadow.begin_read();
        let mut reply = Reply::default();
        let reply = reply.bytes::<C>();
        self.bus.read(DataSetting::READ_KEYS.byte(), reply).map_err(Error::Bus)?;
        let keys = KeySet::decode::<C>(reply).inspect_err(|_| self.shadow.find_absent())?;
        self.shadow.end_read();
        Ok(keys)
    }

    fn run(&mut self, plan: Plan) -> Result<(), Error<B::Error>> {
        while let Some((command, data)) = self.shadow.next_packet(plan) {
            self.bus.write(command, data).map_err(Error::Bus)?;
        }
        Ok(())
    }
}
