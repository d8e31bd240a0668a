//! Joins a chip's shadow to a bus. This file has what does no I/O.

pub mod aliases;
#[cfg(feature = "async")]
mod asynchronous;
mod blocking;
mod error;

use embedded_hal::digital::OutputPin;

#[cfg(feature = "async")]
pub use asynchronous::Async;
pub use blocking::Blocking;
pub use error::Error;

use crate::bus::{BitBang, Timing};
use crate::chip::{Chip, KeyScan, Leds};
use crate::command::{Brightness, DisplayMode};
use crate::frame::{Frame, OutOfRange};
use crate::keys::{KeySet, ScanError};
use crate::led::Led;
use crate::panel::{Layout, Panel};
use crate::plan::{Known, Shadow, Upkeep};

/// Drives chip `C` over bus `B`. The [`aliases`], such as `Ht1628`, name it for three GPIO pins.
///
/// Call [`init`](Self::init) once, and then [`step`](Self::step) on each pass of the main loop.
/// Drawing changes only the driver's [`Frame`], and the next `step` or `flush` sends what the chip
/// lacks, also after a failure. Settings take effect at once.
///
/// The display never comes on over RAM that the driver knows nothing of: before `init`, after a
/// failure, or after the chip was found missing. A setting that would light it then resends the
/// picture of the last flush first.
///
/// `M` is [`Blocking`], or `Async` after `into_async()` (feature `async`).
#[derive(Debug)]
// In this order, what a flush uses is within Thumb's short offsets.
#[repr(C)]
pub struct Driver<B, C: Chip, M = Blocking> {
    bus: B,
    shadow: Shadow<C>,
    upkeep: Upkeep,
    io_style: M,
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY, C: Chip>
    Driver<BitBang<STB, CLK, DIO, DELAY>, C>
{
    /// Takes three pins and a delay. Does no I/O: call `init` next.
    ///
    /// To read keys, `dio` must be an open-drain pin with a pull-up, and an `InputPin` too.
    pub const fn new(stb: STB, clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self::on_bus(BitBang::new(stb, clk, dio, delay))
    }
}

impl<STB, CLK, DIO, DELAY, C: Chip, M> Driver<BitBang<STB, CLK, DIO, DELAY>, C, M> {
    /// Sets the bus's speed. The default is [`Timing::DEFAULT`], about 100 kHz.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.bus.set_timing(timing);
        self
    }

    /// Gives the pins and the delay back. The chip goes on showing what it shows.
    pub fn release(self) -> (STB, CLK, DIO, DELAY) {
        self.bus.release()
    }
}

impl<B, C: Chip> Driver<B, C> {
    /// Takes any other [`bus`](crate::bus), and the [`chip`](crate::chip) on it. Does no I/O: call
    /// `init` next.
    pub const fn from_bus(bus: B, _chip: C) -> Self {
        Self::on_bus(bus)
    }

    const fn on_bus(bus: B) -> Self {
        Self { bus, shadow: Shadow::new(), upkeep: Upkeep::new(), io_style: Blocking }
    }
}

impl<B, C: Chip, M> Driver<B, C, M> {
    /// Sets how long `init` waits for the chip to power up. The default is the datasheets' 200 ms:
    /// take off however long the chip has had power by then. For a chip that comes back, `step`
    /// waits as long, and 200 ms at least.
    #[must_use]
    pub const fn with_power_up_ms(mut self, ms: u16) -> Self {
        self.upkeep.power_up_ms = ms;
        self
    }

    /// Gives the bus back.
    pub fn into_bus(self) -> B {
        self.bus
    }

    /// What the chip's RAM will hold after the next flush.
    pub fn frame(&self) -> &Frame<C> {
        &self.shadow.drawn
    }

    /// Draws raw bytes or single LEDs.
    pub fn frame_mut(&mut self) -> &mut Frame<C> {
        &mut self.shadow.drawn
    }

    /// Draws text, numbers and icons.
    ///
    /// The next flush also sets the layout's mode, in place of any other. So describe all of a
    /// chip's LEDs in one layout, and split it with [`Panel::digits`].
    pub fn panel<'a, const DIGITS: usize>(
        &'a mut self,
        layout: &'a Layout<C, DIGITS>,
    ) -> Panel<'a> {
        self.shadow.draw_in_mode(layout.mode());
        Panel::new(&mut self.shadow.drawn, layout)
    }

    /// Draws pixels with embedded-graphics (feature `graphics`).
    #[cfg(feature = "graphics")]
    pub fn matrix(&mut self) -> crate::panel::Matrix<'_, C> {
        let grids = self.mode().map_or(C::OUTPUTS.max_grids(), DisplayMode::grids);
        crate::panel::Matrix::new(&mut self.shadow.drawn, grids)
    }

    /// Every LED that the chip can drive in some mode. To light each in turn:
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # let (stb, clk, dio, delay) = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628).pins();
    /// # let mut chip = ht1628::Ht1628::new(stb, clk, dio, delay);
    /// # chip.init()?;
    /// for led in chip.leds() {
    ///     chip.draw_only(led)?;
    ///     chip.flush()?;
    ///     println!("grid {}, bit {}", led.grid(), led.bit()); // and wait while you look
    /// }
    /// # }
    /// # Ok::<(), ht1628::Error>(())
    /// ```
    pub fn leds(&self) -> Leds {
        C::OUTPUTS.leds()
    }

    /// Draws `led` and nothing else. The next flush also sets a mode that has a pin for it.
    ///
    /// # Errors
    ///
    /// If the chip cannot drive it. Nothing changes then.
    pub fn draw_only(&mut self, led: Led) -> Result<(), OutOfRange> {
        let mut frame = Frame::new();
        frame.set(led, true)?;
        self.shadow.drawn = frame;
        self.shadow.draw_in_mode(C::OUTPUTS.mode(C::OUTPUTS.grids_beside(led.bit())));
        Ok(())
    }

    /// The display mode last asked for, at first the one with the most grids. `None` on a chip
    /// without modes.
    pub fn mode(&self) -> Option<DisplayMode> {
        self.shadow.drawn_mode()
    }

    /// The brightness last asked for, at first [`Brightness::MAX`].
    pub fn brightness(&self) -> Brightness {
        self.shadow.control.brightness()
    }

    /// Whether the display was last asked to be on.
    pub fn is_on(&self) -> bool {
        self.shadow.control.is_on()
    }

    /// Takes what the key read of a `step` found.
    fn end_scan(
        &mut self,
        before: Known,
        reply: &[u8],
        is_stuck_low: bool,
        now_ms: u32,
    ) -> Result<KeySet, ScanError>
    where
        C: KeyScan,
    {
        let scan = if is_stuck_low { Err(ScanError::StuckLow) } else { KeySet::decode::<C>(reply) };
        self.shadow.end_scan(before, scan.map(drop));
        self.upkeep.take_scan(scan, now_ms)
    }
}

#[cfg(feature = "defmt")]
impl<B, C: Chip, M> defmt::Format for Driver<B, C, M> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Driver({}, {}, {})", self.frame(), self.mode(), self.shadow.control);
    }
}
