use super::canvas::Panel;
use super::digit::MODULE_BYTES;
use super::error::DrawError;
use super::integer::{Integer, clamp_to_count};
use crate::led::Led;

/// # Icons
///
/// Name each icon with a `const` [`Led`], or with an enum of your own that converts into an `Led`.
/// List every icon in [`Wiring::icons`](crate::Wiring::icons). If an LED is not in that list, these
/// methods return [`DrawError::NoSuchIcon`] and change nothing.
impl Panel<'_> {
    /// Turns an icon on or off.
    pub fn icon(&mut self, icon: impl Into<Led>, lit: bool) -> Result<(), DrawError> {
        self.icons(&[icon.into()], |_| lit)
    }

    /// Turns several icons on or off. `is_lit` gets the index of each icon in `icons`, and returns
    /// whether that icon is on.
    ///
    /// ```
    /// # use ht1628::*;
    /// # const fn on<const N: usize>(bit: u8) -> [Led; N] {
    /// #     let (mut leds, mut grid) = ([Led::new(0, 0); N], 0);
    /// #     while grid < N { leds[grid] = Led::new(grid as u8, bit); grid += 1 }
    /// #     leds
    /// # }
    /// # const WIFI: [Led; 2] = on(0);
    /// # const RING: [Led; 6] = on(1);
    /// # const RED_AND_GREEN: [Led; 2] = on(2);
    /// # const PANEL: Layout<chip::Ht1628, 0> =
    /// #     layout!(Wiring::common_cathode().icons(&WIFI).icons(&RING).icons(&RED_AND_GREEN));
    /// # let mut frame = Frame::new();
    /// # let (mut panel, online, turn, has_failed) = (Panel::new(&mut frame, &PANEL), true, 7, false);
    /// panel.icons(&WIFI, |_| online)?; // one icon of two LEDs
    /// panel.icons(&RING, |index| index == turn % 6)?; // a spinning disc
    /// panel.icons(&RED_AND_GREEN, |index| [has_failed, !has_failed][index])?;
    /// # Ok::<(), DrawError>(())
    /// ```
    pub fn icons(
        &mut self,
        icons: &[impl Into<Led> + Clone],
        mut is_lit: impl FnMut(usize) -> bool,
    ) -> Result<(), DrawError> {
        let leds = icons.iter().map(|icon| icon.clone().into().split_module());
        if !leds
            .clone()
            .all(|(module, led)| self.icons.get(module).is_some_and(|set| set.contains(led)))
        {
            return Err(DrawError::NoSuchIcon);
        }
        for (index, (module, led)) in (0..icons.len()).zip(leds) {
            let ram = self.ram.get_mut(module * MODULE_BYTES..).unwrap_or_default();
            led.ram_bit().set(ram, is_lit(index));
        }
        Ok(())
    }

    /// Shows a bar graph: the first `level` icons are on, and the others are off. If `level` is
    /// negative, all are off. If it is more than the number of icons, all are on.
    pub fn bar(
        &mut self,
        icons: &[impl Into<Led> + Clone],
        level: impl Integer,
    ) -> Result<(), DrawError> {
        let level = clamp_to_count(level);
        self.icons(icons, |index| index < level)
    }
}
