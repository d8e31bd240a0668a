//! From a description of a panel to a table that is quick to draw with.

// Slices have no `const` iterators or `get`. Each index here is bounded by the loop or test around
// it, which the no-panic link check confirms.
#![expect(clippy::indexing_slicing)]

mod error;
mod led_set;
mod resolve;
mod wire;
mod wiring;

use core::marker::PhantomData;

pub use error::LayoutError;
pub(super) use led_set::LedSet;
pub use wiring::Wiring;

use super::digit::{ALL_SLOTS, Digit};
use super::glyphs::Glyphs;
use crate::chip::Chip;
use crate::command::DisplayMode;
use crate::led::RamBit;

/// A panel of `DIGITS` digits, whose wiring has been checked against chip `C`.
///
/// Make one from a [`Wiring`] with [`layout!`](crate::layout!), and draw on it with
/// [`Driver::panel`](crate::Driver::panel).
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Layout<C, const DIGITS: usize> {
    pub(super) digits: [Digit; DIGITS],
    pub(super) icons: LedSet,
    pub(super) glyphs: Glyphs,
    mode: Option<DisplayMode>,
    chip: PhantomData<C>,
}

impl<C: Chip, const DIGITS: usize> Layout<C, DIGITS> {
    /// Checks a wiring that is known only at run time. For a `const`, use
    /// [`layout!`](crate::layout!).
    ///
    /// # Errors
    ///
    /// If the wiring contradicts itself, or the chip cannot drive it.
    pub const fn new(wiring: Wiring<DIGITS>) -> Result<Self, LayoutError> {
        if let Some(mistake) = wiring.mistake {
            return Err(mistake);
        }
        let mut bits = [[RamBit::NOWHERE; ALL_SLOTS]; DIGITS];
        let mut used = wiring.icons;
        let mut index = 0;
        while index < DIGITS {
            bits[index] = match wire::claim(&wiring.wires_as_seen(index), &mut used) {
                Ok(bits) => bits,
                Err(error) => return Err(error),
            };
            index += 1;
        }
        if DIGITS > 0 {
            wire::keep_dark(&mut bits[0], wiring.marks_before_first_digit(), &used);
        }

        let (mut digits, mut glyphs) = ([Digit::UNWIRED; DIGITS], Glyphs::PLAIN);
        let mut index = 0;
        while index < DIGITS {
            digits[index] = Digit::new(bits[index]);
            glyphs = glyphs.and(Glyphs::for_digit(&digits[index]));
            index += 1;
        }
        match used.grids_to_scan(&C::OUTPUTS, wiring.min_grids) {
            Ok(grids) => Ok(Self {
                digits,
                icons: wiring.icons,
                glyphs,
                mode: C::OUTPUTS.mode(grids),
                chip: PhantomData,
            }),
            Err(error) => Err(error),
        }
    }

    /// The display mode that the panel needs. It is the mode with the fewest grids that lights
    /// every LED, and so the brightest. It is `None` on a chip that has no modes.
    pub const fn mode(&self) -> Option<DisplayMode> {
        self.mode
    }

    #[cfg(feature = "sim")]
    pub(crate) fn digits(&self) -> [Digit; DIGITS] {
        self.digits
    }
}

/// Makes a [`Layout`] from a [`Wiring`] at compile time.
///
/// ```
/// use ht1628::{Layout, Wiring, chip, layout};
///
/// const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
/// ```
///
/// A wiring that the chip cannot drive stops the build, with the reason:
///
/// ```compile_fail,E0080
/// # use ht1628::{Layout, Led, Wiring, chip, layout};
/// // error: pin SG12/GR7 is used both as grid 6 and as bit 11; it can only be one of them
/// const PANEL: Layout<chip::Cd1628, 7> =
///     layout!(Wiring::common_cathode().icons(&[Led::new(0, 11)]));
/// ```
#[macro_export]
macro_rules! layout {
    ($wiring:expr $(,)?) => {
        const {
            match $crate::Layout::new($wiring) {
                ::core::result::Result::Ok(layout) => layout,
                ::core::result::Result::Err(error) => {
                    ::core::panic!("{}", error.explain().as_str())
                }
            }
        }
    };
}
