use super::error::Error;
use super::state::{Blocking, Driver};
use crate::bus::{Bus, ReadBus};
use crate::chip::{Chip, KeyScan};
use crate::command::{Brightness, Command, DataSetting, DisplayControl, DisplayMode};
use crate::keys::{KeySet, Reply, ScanError};
use crate::plan::{Plan, Sending};

/// # Blocking I/O
///
/// Each of these returns [`Error::Bus`] if the bus fails. What was asked for is remembered, and
/// the next successful [`step`](Self::step) or [`flush`](Self::flush) sends it.
impl<B: Bus, C: Chip> Driver<B, C, Blocking> {
    /// Idles the lines, waits for the chip to power up, sets the mode, clears the frame and the
    /// chip's RAM, and turns the display on.
    pub fn init(&mut self) -> Result<(), Error<B::Error>> {
        self.shadow.drawn.clear();
        let plan = self.shadow.take_over(self.brightness());
        self.bus.idle(self.upkeep.power_up_ms.into()).map_err(Error::Bus)?;
        self.run(plan)
    }

    /// Does all of the chip's work for one pass of the main loop: reads the keys, and sends what
    /// has been drawn. Call it every 1 to 40 ms, with any millisecond counter, which may wrap.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # use ht1628::*;
    /// # const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
    /// # let (stb, clk, dio, delay) = sim::Simulator::new(sim::Model::Ht1628).pins();
    /// # let mut chip = Ht1628::new(stb, clk, dio, delay);
    /// # chip.init()?;
    /// # let (mut keypad, mut presses) = (Keypad::new([]), 0);
    /// # for now_ms in [0, 10] {
    /// let scan = chip.step(now_ms);
    /// for gesture in keypad.step(scan.ok(), now_ms) {
    ///     presses += u32::from(gesture.action() == Action::Press);
    /// }
    /// let _ = chip.panel(&PANEL).integer(presses); // dashes if it does not fit
    /// # }
    /// # }
    /// # Ok::<(), ht1628::Error>(())
    /// ```
    ///
    /// It takes the clocks of [`read_keys`](Self::read_keys) and [`flush`](Self::flush), and waits
    /// for nothing else. Once a second it resends everything, so the picture is right within 1.3 s
    /// of the end of any fault, seen or not. When a missing chip answers again, it writes nothing
    /// until the chip has had time to power up.
    ///
    /// # Errors
    ///
    /// None needs handling: each only says why there is no scan, and later steps recover.
    ///
    /// [`Error::Scan`] if no chip answers, or DIO is stuck low. If a key was down as the chip left,
    /// its "no keys" while it powers up again is [`ScanError::NoChip`] too: it may not scan yet.
    pub fn step(&mut self, now_ms: u32) -> Result<KeySet, Error<B::Error>>
    where
        B: ReadBus,
        C: KeyScan,
    {
        let before = self.shadow.begin_read();
        let mut reply = Reply::default();
        let reply = reply.bytes(C::KEYS.reply_len());
        let read = match self.bus.read_and_test_dio(DataSetting::READ_KEYS.byte(), reply) {
            Err(error) if self.bus.is_in_use(&error) => {
                self.shadow.cancel_read(before);
                return Err(Error::Bus(error));
            }
            read => read,
        };
        self.upkeep.advance_to(now_ms);
        let scan = self.end_scan(before, reply, read);
        match self.write_what_is_due() {
            Err(Error::Bus(error)) if !self.bus.is_in_use(&error) => {
                self.upkeep.take_failed_write();
                Err(Error::Bus(error))
            }
            _ => scan,
        }
    }

    /// [`step`](Self::step) without the keys: for a chip that has none, or a DIO that cannot be
    /// read. It sends what has been drawn, and everything once a second.
    pub fn step_display(&mut self, now_ms: u32) -> Result<(), Error<B::Error>> {
        self.upkeep.advance_to(now_ms);
        self.write_what_is_due()
    }

    /// In place of [`init`](Self::init), takes over a display that may be lit: after deep sleep, or
    /// a reset of the MCU alone. Draw first. This sends what has been drawn, at `brightness`, with
    /// no blank between the old picture and the new, and no wait for power-up.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # use ht1628::*;
    /// # const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
    /// # let (stb, clk, dio, delay) = sim::Simulator::new(sim::Model::Ht1628).pins();
    /// let mut chip = Ht1628::new(stb, clk, dio, delay);
    /// chip.panel(&PANEL).integer(1235)?;
    /// chip.resume(Brightness::MIN)?;
    /// # }
    /// # Ok::<(), ht1628::Error>(())
    /// ```
    ///
    /// The mode is that of the layout, or else the widest. If the chip was in another, it is dark
    /// while the RAM is sent. For raw frames in another mode, first call [`panel`](Self::panel) with
    /// a layout that has no digits and [`min_grids`](crate::Wiring::min_grids).
    pub fn resume(&mut self, brightness: Brightness) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.take_over(brightness);
        self.bus.idle(0).map_err(Error::Bus)?;
        self.run(plan)
    }

    /// Sends what differs between the frame and the chip, in the fewest clocks: none if nothing.
    pub fn flush(&mut self) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.flush();
        self.run(plan)
    }

    /// Resends the frame and all settings, which repairs a chip upset by noise or a brown-out. A
    /// healthy display does not flicker. [`step`](Self::step) does this once a second.
    pub fn refresh(&mut self) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.refresh();
        self.run(plan)
    }

    /// Sets the brightness. A display that is off stays off.
    pub fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_control(DisplayControl::new(self.is_on(), brightness));
        self.run(plan)
    }

    /// Turns the display on or off, keeping its contents and brightness.
    ///
    /// Not every chip is known to scan keys while off. A blank frame is the portable way to be
    /// dark and still read them.
    pub fn set_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_control(DisplayControl::new(on, self.brightness()));
        self.run(plan)
    }

    /// Sets how many grids are scanned. With a [`panel`](Self::panel) there is no need: its layout
    /// sets the mode.
    ///
    /// A chip may lose its RAM when the mode changes, so the picture of the last flush is sent
    /// again. A display that is on stays on.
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
    /// A mode does what [`set_mode`](Self::set_mode) does, and a display control what
    /// [`set_on`](Self::set_on) does. Data uses the write setting that you last sent; if the driver
    /// has flushed or read keys since, or you sent none, [`DataSetting::WRITE`] goes first.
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
    /// [`Error::UnsupportedMode`], [`Error::OutOfRange`], [`Error::FixedAddress`] or
    /// [`Error::NoKeys`] if the command does not suit the chip.
    pub fn send<'a>(&mut self, command: impl Into<Command<'a>>) -> Result<(), Error<B::Error>> {
        let (transfers, after) = match self.shadow.send(command.into()).map_err(Error::refused)? {
            Sending::Plan(plan) => return self.run(plan),
            Sending::Transfers(transfers, after) => (transfers, after),
        };
        for (command, data) in transfers.into_iter().flatten() {
            self.bus.write(command, data).map_err(Error::Bus)?;
        }
        self.shadow.end_send(after);
        Ok(())
    }

    /// Reads which keys are down, and does no more. A main loop uses [`step`](Self::step).
    ///
    /// This compiles only for a chip with keys, and a DIO that is also an `InputPin`.
    ///
    /// # Errors
    ///
    /// [`Error::Scan`] if no chip answers. In case it has lost power, every flush resends
    /// everything, up to the first after it answers again. A DIO that is stuck low reads as "no
    /// keys": `step` and [`check_lines`](Self::check_lines) can tell those apart.
    pub fn read_keys(&mut self) -> Result<KeySet, Error<B::Error>>
    where
        B: ReadBus,
        C: KeyScan,
    {
        let before = self.shadow.begin_read();
        let mut reply = Reply::default();
        let reply = reply.bytes(C::KEYS.reply_len());
        self.bus.read(DataSetting::READ_KEYS.byte(), reply).map_err(Error::Bus)?;
        let keys = KeySet::decode::<C>(reply);
        self.shadow.end_read(before, keys.is_ok());
        Ok(keys?)
    }

    /// Checks the lines, as far as the bus can know. [`step`](Self::step) does this on every pass.
    ///
    /// It looks at DIO while nothing should pull it low, and then reads the keys. A chip with no
    /// keys never answers, so there only a stuck DIO can be found. After either fault, every flush
    /// resends everything until the chip is found again, so the picture returns with the panel.
    ///
    /// # Errors
    ///
    /// [`Error::Scan`] with [`ScanError::StuckLow`] or [`ScanError::NoChip`]. Each displays as what
    /// to look at.
    pub fn check_lines(&mut self) -> Result<(), Error<B::Error>>
    where
        B: ReadBus,
    {
        let before = self.shadow.begin_read();
        let mut reply = Reply::default();
        let reply = reply.bytes(C::KEY_BYTES.unwrap_or(0));
        let found = if self.bus.is_dio_stuck_low().map_err(Error::Bus)? {
            Err(ScanError::StuckLow)
        } else if reply.is_empty() {
            Ok(())
        } else {
            self.bus.read(DataSetting::READ_KEYS.byte(), reply).map_err(Error::Bus)?;
            Reply::check(reply)
        };
        self.shadow.end_check(before, found);
        Ok(found?)
    }

    fn write_what_is_due(&mut self) -> Result<(), Error<B::Error>> {
        let due = self.upkeep.due();
        let plan = self.shadow.step(due);
        self.run(plan)?;
        self.upkeep.end_write(due);
        Ok(())
    }

    fn run(&mut self, mut plan: Plan) -> Result<(), Error<B::Error>> {
        while let Some((command, data)) = self.shadow.next_transfer(&mut plan) {
            self.bus.write(command, data).map_err(Error::Bus)?;
        }
        Ok(())
    }
}
