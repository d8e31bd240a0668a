//! Drawing into the frame, and reading the driver's settings. Nothing here does I/O.

use super::Driver;
use crate::chip::{Chip, Leds};
use crate::command::{Brightness, DisplayMode};
use crate::frame::{Frame, OutOfRange};
use crate::led::Led;
use crate::panel::{Layout, Panel};

/// # Drawing, with no I/O
///
/// These methods work on the *frame*, which is the driver's copy of the chip's display RAM. The
/// next [`step`](Self::step) or [`flush`](Self::flush) sends the changes to the chip.
impl<B, C: Chip, M> Driver<B, C, M> {
    /// The frame: what the chip's RAM will hold after the next `step` or `flush`.
    pub fn frame(&self) -> &Frame<C> {
        &self.shadow.drawn
    }

    /// Returns the frame, so that you can set raw bytes or single LEDs.
    pub fn frame_mut(&mut self) -> &mut Frame<C> {
        &mut self.shadow.drawn
    }

    /// Returns a [`Panel`], on which you draw text, numbers and icons.
    ///
    /// This call also selects the display mode that `layout` needs, in place of any earlier mode.
    /// The next `step` or `flush` sends that mode. Two layouts on one chip may need different
    /// modes, so describe all of a chip's LEDs in one layout. To draw on some of its digits, use
    /// [`Panel::digits`].
    pub fn panel<'a, const DIGITS: usize>(
        &'a mut self,
        layout: &'a Layout<C, DIGITS>,
    ) -> Panel<'a> {
        self.shadow.draw_in_mode(layout.mode());
        Panel::new(&mut self.shadow.drawn, layout)
    }

    /// Returns a [`Matrix`](crate::Matrix), on which you draw pixels with embedded-graphics
    /// (feature `graphics`).
    #[cfg(feature = "graphics")]
    pub fn matrix(&mut self) -> crate::panel::Matrix<'_, C> {
        let grids = self.mode().map_or(C::OUTPUTS.max_grids(), DisplayMode::grids);
        crate::panel::Matrix::new(&mut self.shadow.drawn, grids)
    }

    /// Lists every LED that the chip can drive in at least one display mode. This example lights
    /// each LED in turn:
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # let (stb, clk, dio, delay) = ht1628::sim::Simulator::new(ht1628::sim::Model::Ht1628).pins();
    /// # let mut chip = ht1628::Ht1628::new(stb, clk, dio, delay);
    /// # chip.init()?;
    /// for led in chip.leds() {
    ///     chip.draw_only(led)?;
    ///     chip.flush()?;
    ///     println!("grid {}, bit {}", led.grid(), led.bit());
    ///     // Wait here, so that you can see which LED is lit.
    /// }
    /// # }
    /// # Ok::<(), ht1628::Error>(())
    /// ```
    pub fn leds(&self) -> Leds {
        C::OUTPUTS.leds()
    }

    /// Clears the frame and draws only `led`. It also selects a display mode in which the chip can
    /// drive that LED. The next `step` or `flush` sends both.
    ///
    /// # Errors
    ///
    /// [`OutOfRange`] if the chip cannot drive `led` in any mode. The frame and the mode stay as
    /// they were.
    pub fn draw_only(&mut self, led: Led) -> Result<(), OutOfRange> {
        let mut frame = Frame::new();
        frame.set(led, true)?;
        self.shadow.drawn = frame;
        self.shadow.draw_in_mode(C::OUTPUTS.mode(C::OUTPUTS.grids_beside(led.bit())));
        Ok(())
    }

    /// The display mode that you selected last, directly or through a layout. A new driver has the
    /// mode with the most grids. Returns `None` if the chip has no display modes.
    pub fn mode(&self) -> Option<DisplayMode> {
        self.shadow.drawn_mode()
    }

    /// The brightness that you set last. A new driver has [`Brightness::MAX`].
    pub fn brightness(&self) -> Brightness {
        self.shadow.control.brightness()
    }

    /// Whether the display is set to be on. This is the driver's setting: it is not read from the
    /// chip.
    pub fn is_on(&self) -> bool {
        self.shadow.control.is_on()
    }
}
