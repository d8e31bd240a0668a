use super::error::Error;
use super::state::{Blocking, Driver};
use crate::bus::{Bus, ReadBus};
use crate::chip::{Chip, KeyScan};
use crate::command::{Brightness, Command, DataSetting, DisplayControl, DisplayMode};
use crate::keys::{KeySet, Reply, ScanError, Verdict};
use crate::plan::{Plan, Sending};

/// # Blocking I/O
///
/// Each of these returns [`Error::Bus`] if the bus fails. The driver remembers what you asked for.
/// A later [`step`](Self::step) or [`flush`](Self::flush) sends it.
impl<B: Bus, C: Chip> Driver<B, C, Blocking> {
    /// Starts the chip, with a blank display that is turned on. Call it once, before the main loop.
    ///
    /// It raises the lines, and waits 200 ms for the chip to power up. It then sets the mode, and
    /// clears the frame and the chip's RAM.
    pub fn init(&mut self) -> Result<(), Error<B::Error>> {
        self.shadow.drawn.clear();
        let plan = self.shadow.take_over(self.brightness());
        self.bus.idle(self.upkeep.power_up_ms.into()).map_err(Error::Bus)?;
        self.run(plan)
    }

    /// Does all of the chip's work for one pass of the main loop: reads the keys, and sends what
    /// has been drawn.
    ///
    /// Call it every 1 to 40 ms. `now_ms` comes from any millisecond counter, which may wrap.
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
    ///     if gesture.action() == Action::Press {
    ///         presses += 1;
    ///     }
    /// }
    /// let _ = chip.panel(&PANEL).integer(presses); // dashes if it does not fit
    /// # }
    /// # }
    /// # Ok::<(), ht1628::Error>(())
    /// ```
    ///
    /// It takes as long as [`read_keys`](Self::read_keys) and [`flush`](Self::flush) together, and
    /// waits for nothing else. Once a second, it resends everything.
    ///
    /// # Faults
    ///
    /// That loop recovers from loose plugs, lost power and failing pins. The picture is right
    /// within 1.3 s of the end of any fault, and a press that is in doubt is dropped. This needs
    /// the default power-up and debounce times, a pass at least every 40 ms, and a running clock.
    ///
    /// Two faults can still give a false press. A reset between two passes can look like a finger
    /// that lifts, so a held key presses again. And two corrupt replies that show the same key look
    /// like a press. [The manual](crate::manual::main_loop) has the exact promises and their rates.
    ///
    /// # Errors
    ///
    /// An error says why this pass has no scan. The display and the keys recover without your help.
    /// But an unplugged panel has no stop key, so firmware that drives a heater or a motor must cut
    /// it when errors last.
    ///
    /// - [`ScanError::NoChip`] if no chip answers, or its reply is cut. Shortly after a fault or
    ///   noise, it also stands for a reply that cannot be believed yet.
    /// - [`ScanError::StuckLow`] if DIO stays low after the read.
    /// - [`Error::Bus`] if the bus fails, or if shared lines are in use.
    pub fn step(&mut self, now_ms: u32) -> Result<KeySet, Error<B::Error>>
    where
        B: ReadBus,
        C: KeyScan,
    {
        let before = self.shadow.begin_read();
        let mut reply = Reply::default();
        let reply = reply.bytes(C::KEYS.reply_len());
        let read = self.bus.read_and_test_dio(DataSetting::READ_KEYS.byte(), reply);
        let scan = self.end_read_of_step(before, now_ms, reply, read, B::is_in_use)?;
        let written = self.write_what_is_due();
        self.end_step(scan, written, B::is_in_use)
    }

    /// Does what [`step`](Self::step) does, but reads no keys. Use it if the chip has no keys, or
    /// if you cannot read DIO.
    ///
    /// It sends what has been drawn. Once a second, it resends everything.
    pub fn step_display(&mut self, now_ms: u32) -> Result<(), Error<B::Error>> {
        self.upkeep.advance_to(now_ms);
        self.upkeep.skip_reply();
        self.write_what_is_due()
    }

    /// Takes over a display that may still be lit. Use it in place of [`init`](Self::init) after
    /// deep sleep, or after a reset of the MCU alone.
    ///
    /// Draw first. This sends what has been drawn, at `brightness`. It shows no blank between the
    /// old picture and the new one, and does not wait for power-up.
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
    /// It sets the layout's mode, or with no layout, the mode with the most grids. If the chip was
    /// in another mode, it is dark while the RAM is sent. To choose a mode for raw frames, first
    /// call [`panel`](Self::panel) with a layout that has no digits, and that sets
    /// [`min_grids`](crate::Wiring::min_grids).
    pub fn resume(&mut self, brightness: Brightness) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.take_over(brightness);
        self.bus.idle(0).map_err(Error::Bus)?;
        self.run(plan)
    }

    /// Sends the bytes of the frame that have changed. If none has, it sends nothing.
    pub fn flush(&mut self) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.flush();
        self.run(plan)
    }

    /// Resends the frame and all settings. That repairs a chip after noise or a brown-out.
    /// [`step`](Self::step) does this once a second.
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
    /// Some chips may not scan their keys while the display is off. To be dark and still read keys
    /// on every chip, clear the frame and leave the display on.
    pub fn set_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        let plan = self.shadow.set_control(DisplayControl::new(on, self.brightness()));
        self.run(plan)
    }

    /// Sets how many grids are scanned. You do not need this with a [`panel`](Self::panel), because
    /// its layout sets the mode.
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

    /// Sends a [`command`](crate::command) of your own, and updates the frame and settings to
    /// match.
    ///
    /// A mode command does what [`set_mode`](Self::set_mode) does. A display control does what
    /// [`set_on`](Self::set_on) does. Data is written with the data setting that you last sent. If
    /// you sent none, or the driver has flushed or read keys since, it first sends
    /// [`DataSetting::WRITE`].
    ///
    /// So one call can make several transfers: a change of mode makes four. And
    /// [`DataSetting::READ_KEYS`] reads nothing here. For exactly one transfer, or for the raw key
    /// bytes, use [`bus_mut`](Self::bus_mut).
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

    /// Reads which keys are down. In a main loop, prefer [`step`](Self::step), which also protects
    /// the keys from a loose plug.
    ///
    /// This compiles only for a chip with keys, and a DIO that is also an `InputPin`.
    ///
    /// # Errors
    ///
    /// [`Error::Scan`] if no chip answers. The chip may have lost its power. So every flush then
    /// resends everything, until one has reached a chip that answers again.
    ///
    /// A reply that a bad contact has damaged can show keys that are not down. Only `step` guards
    /// against that.
    ///
    /// A DIO that is stuck low gives no error here, and reads as "no keys". `step` and
    /// [`check_lines`](Self::check_lines) find that fault.
    pub fn read_keys(&mut self) -> Result<KeySet, Error<B::Error>>
    where
        B: ReadBus,
        C: KeyScan,
    {
        let before = self.shadow.begin_read();
        let mut reply = Reply::default();
        let reply = reply.bytes(C::KEYS.reply_len());
        self.bus.read(DataSetting::READ_KEYS.byte(), reply).map_err(Error::Bus)?;
        self.end_read(before, reply)
    }

    /// Checks that DIO is not stuck low, and that a chip answers. [`step`](Self::step) does this in
    /// every pass.
    ///
    /// A chip with no keys never answers, so for such a chip this checks only DIO. After either
    /// fault, every flush resends everything until a check succeeds. The picture therefore returns
    /// when the panel does.
    ///
    /// # Errors
    ///
    /// [`Error::Scan`] with [`ScanError::StuckLow`] or [`ScanError::NoChip`]. Its message says
    /// what to look at.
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
            Verdict::find_chip(reply)
        };
        self.shadow.end_check(before, found);
        Ok(found?)
    }

    fn write_what_is_due(&mut self) -> Result<(), Error<B::Error>> {
        let due = self.upkeep.due();
        let plan = self.shadow.step(due);
        self.run(plan)?;
        self.upkeep.record_write(due);
        Ok(())
    }

    fn run(&mut self, mut plan: Plan) -> Result<(), Error<B::Error>> {
        while let Some((command, data)) = self.shadow.next_transfer(&mut plan) {
            self.bus.write(command, data).map_err(Error::Bus)?;
        }
        Ok(())
    }
}
