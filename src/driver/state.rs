//! What a driver holds, whether it is blocking or async.

use crate::chip::Chip;
use crate::plan::{Shadow, Trust, Upkeep};

/// Marks a [`Driver`] whose methods block until they are done.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Blocking;

/// Drives chip `C` over bus `B`. For three GPIO pins, use one of the [`aliases`](crate::aliases),
/// such as `Ht1628`.
///
/// Call [`init`](Self::init) once, and then [`step`](Self::step) in each pass of the main loop.
/// Drawing changes only the driver's [`Frame`](crate::Frame). The next `step` or `flush` sends the
/// changes. Settings, such as the brightness, are sent at once.
///
/// The driver never turns the display on while the chip's RAM is unknown. That is so before `init`,
/// after a failure, and after the chip was missing. A setting that would light the display then
/// first resends the picture of the last flush.
///
/// `M` is [`Blocking`], or `Async` after `into_async()` (feature `async`).
///
/// # One firmware for several chips
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use ht1628::{Driver, Error, Layout, Wiring, chip, chip::Chip, layout, sim};
///
/// const OLD: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
/// const NEW: Layout<chip::Tm1638, 8> = layout!(Wiring::common_anode());
///
/// fn run<C: Chip, const N: usize>(
///     board: &sim::Simulator,
///     panel: &Layout<C, N>,
/// ) -> Result<(), Error> {
///     let (stb, clk, dio, delay) = board.pins();
///     let mut chip = Driver::<_, C>::new(stb, clk, dio, delay);
///     chip.init()?;
///     chip.panel(panel).text("Hi")?;
///     chip.step_display(0) // To call `step`, add the bound `C: KeyScan`.
/// }
///
/// let board = sim::Simulator::new(sim::Model::Tm1638);
/// let is_new_board = true; // On a real board, read this from a jumper.
/// let result = if is_new_board { run(&board, &NEW) } else { run(&board, &OLD) };
/// assert!(result.is_ok());
/// # }
/// ```
#[derive(Debug)]
// This order saves flash: short Thumb instructions can reach the fields that a flush uses.
#[repr(C)]
pub struct Driver<B, C: Chip, M = Blocking> {
    pub(super) bus: B,
    pub(super) shadow: Shadow<C>,
    pub(super) upkeep: Upkeep,
    pub(super) trust: Trust,
    pub(super) io_style: M,
}

#[cfg(feature = "defmt")]
impl<B, C: Chip, M> defmt::Format for Driver<B, C, M> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Driver({}, {}, {})", self.frame(), self.mode(), self.shadow.control);
    }
}
