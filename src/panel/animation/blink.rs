use super::timer::Timer;

/// Says when a blinking thing is lit. It starts lit.
///
/// ```
/// # use ht1628::*;
/// # const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
/// # let mut frame = Frame::new();
/// # let (mut panel, now_ms) = (Panel::new(&mut frame, &PANEL), 0);
/// let mut blink = Blink::new(500, 250);
/// // Then, in each pass:
/// panel.time(&[12, 34])?;
/// if !blink.step(now_ms) {
///     panel.digits(2..)?.hide();
/// }
/// # Ok::<(), DrawError>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Blink {
    lit_ms: u16,
    dark_ms: u16,
    lit: bool,
    timer: Timer,
}

impl Blink {
    /// Lit for `lit_ms`, then dark for `dark_ms`.
    pub const fn new(lit_ms: u16, dark_ms: u16) -> Self {
        Self { lit_ms, dark_ms, lit: true, timer: Timer::STOPPED }
    }

    /// Starts again, lit. Call it on a key press, so that what is being edited shows at once.
    pub fn restart(&mut self) {
        *self = Self::new(self.lit_ms, self.dark_ms);
    }

    /// Moves on if it is time, and returns whether the thing is lit.
    pub fn step(&mut self, now_ms: u32) -> bool {
        let (this_ms, next_ms) =
            if self.lit { (self.lit_ms, self.dark_ms) } else { (self.dark_ms, self.lit_ms) };
        self.lit ^= self.timer.tick(now_ms, this_ms, this_ms) && next_ms != 0;
        self.lit
    }
}
