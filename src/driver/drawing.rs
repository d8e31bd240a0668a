//! The frame and the settings that were asked for. Nothing here does I/O.

use super::Driver;
use crate::chip::{Chip, Leds};
use crate::command::{Brightness, DisplayMode};
use crate::frame::{Frame, OutOfRange};
use crate::led::Led;
use crate::panel::{Layout, Panel};

/// # Drawing, with no I/O
impl<B, C: Chip, M> Driver<B, C, M> {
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
}
