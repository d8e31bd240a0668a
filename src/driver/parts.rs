//! Making a driver from its parts, and taking it apart.

use embedded_hal::digital::OutputPin;

use super::{Blocking, Driver};
use crate::bus::{BitBang, Timing};
use crate::chip::Chip;
use crate::plan::{Shadow, Trust, Upkeep};

/// # Making a driver
impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY, C: Chip>
    Driver<BitBang<STB, CLK, DIO, DELAY>, C>
{
    /// Makes a driver from three pins and a delay. This does no I/O, so call `init` next.
    ///
    /// To read keys, `dio` must be an open-drain pin with a pull-up. It must implement both
    /// `OutputPin` and `InputPin`.
    pub const fn new(stb: STB, clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self::on_bus(BitBang::new(stb, clk, dio, delay))
    }
}

impl<STB, CLK, DIO, DELAY, C: Chip, M> Driver<BitBang<STB, CLK, DIO, DELAY>, C, M> {
    /// Sets the bus's speed. The default is [`Timing::DEFAULT`], about 100 kHz.
    #[must_use]
    pub fn with_timing(self, timing: Timing) -> Self {
        Self { bus: self.bus.with_timing(timing), ..self }
    }

    /// Gives the pins and the delay back. The chip keeps showing its last picture.
    ///
    /// You can also lend the pins to the driver with `&mut`. That suits a panel whose power you
    /// cut, because it needs all three lines low while it is off, and a new driver after each
    /// power-on:
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// use embedded_hal::digital::OutputPin;
    /// use ht1628::{Ht1628, Layout, Wiring, chip, layout, sim};
    ///
    /// const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
    ///
    /// let board = sim::Simulator::new(sim::Model::Ht1628);
    /// let (mut stb, mut clk, mut dio, mut delay) = board.pins();
    /// for text in ["12.34", "56.78"] {
    ///     board.power_cycle(); // On a real board, switch the panel's power on.
    ///     let mut chip = Ht1628::new(&mut stb, &mut clk, &mut dio, &mut delay);
    ///     chip.init().unwrap();
    ///     chip.panel(&PANEL).text(text).unwrap();
    ///     chip.flush().unwrap();
    ///     assert_eq!(board.state().screen(&PANEL), text);
    ///
    ///     // The driver is not used again, so the pins are yours.
    ///     stb.set_low().unwrap();
    ///     clk.set_low().unwrap();
    ///     dio.set_low().unwrap();
    ///     board.unplug(); // On a real board, switch the panel's power off.
    /// }
    /// assert_eq!(board.violations(), []);
    /// # }
    /// ```
    pub fn release(self) -> (STB, CLK, DIO, DELAY) {
        self.bus.release()
    }
}

impl<B, C: Chip> Driver<B, C> {
    /// Makes a driver from any [`bus`](crate::bus), such as SPI or shared lines. The second
    /// argument says which [`chip`](crate::chip) is on that bus. This does no I/O, so call `init`
    /// next.
    pub const fn from_bus(bus: B, _chip: C) -> Self {
        Self::on_bus(bus)
    }

    const fn on_bus(bus: B) -> Self {
        Self {
            bus,
            shadow: Shadow::new(),
            upkeep: Upkeep::new(),
            trust: Trust::new(),
            io_style: Blocking,
        }
    }
}

impl<B, C: Chip, M> Driver<B, C, M> {
    /// Sets how long `init` waits for the chip to power up. The default is 200 ms, from the
    /// datasheets.
    ///
    /// You can subtract the time for which the chip has already had power. For example, pass 50 if
    /// your firmware calls `init` 150 ms after power-on.
    ///
    /// `step` also waits for power-up after a fault, before it resends everything. It waits for
    /// `ms` or for 200 ms, whichever is longer.
    #[must_use]
    pub const fn with_power_up_ms(mut self, ms: u16) -> Self {
        self.upkeep.power_up_ms = ms;
        self
    }

    /// Gives you the bus, to send any transfer or to read the raw key bytes.
    ///
    /// The driver forgets what the chip holds. So the next `step` or `flush` resends everything,
    /// and that undoes whatever you sent. Shortly after a fault, `step` first waits for the chip to
    /// power up. To change the frame and the settings too, use [`send`](Self::send).
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # let sim = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628);
    /// # let (stb, clk, dio, delay) = sim.pins();
    /// # let mut chip = ht1628::Ht1628::new(stb, clk, dio, delay);
    /// # chip.init()?;
    /// use ht1628::{bus::ReadBus, command::DataSetting};
    ///
    /// let mut reply = [0; 5];
    /// chip.bus_mut().read(DataSetting::READ_KEYS.byte(), &mut reply)?;
    /// # }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn bus_mut(&mut self) -> &mut B {
        self.shadow.forget();
        &mut self.bus
    }

    /// Gives the bus back.
    pub fn into_bus(self) -> B {
        self.bus
    }
}
