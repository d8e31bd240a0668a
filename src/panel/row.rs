//! One panel made of several.

use super::layout::{Digit, LedSet};
use super::shape::Shaper;
use super::{DrawError, Panel};
use crate::led::Led;

/// The joined RAM has this much for each module: a slot with no LED points at the last byte.
pub(super) const RAM_STRIDE: usize = 32;
const DIGITS_PER_MODULE: usize = 16;

/// Gives `draw` a panel on a copy of the modules' RAM, and then copies that back.
pub(crate) fn join<T, const N: usize>(
    mut modules: [Panel<'_>; N],
    draw: impl FnOnce(&mut Panel<'_>) -> Result<T, DrawError>,
) -> Result<T, DrawError> {
    const { assert!(N <= Led::MODULES, "a row has 32 modules at most") };
    let mut ram = [[0; RAM_STRIDE]; N];
    let mut icons = [LedSet::EMPTY; N];
    let mut digits = [[Digit::UNWIRED; DIGITS_PER_MODULE]; N];
    let digits = digits.as_flattened_mut();
    let (mut width, mut shaper) = (0_usize, Shaper::PLAIN);

    let mut ram_start = 0_u16;
    for ((module, ram), icons) in modules.iter().zip(&mut ram).zip(&mut icons) {
        // Only a panel that is already a row has several sets.
        let [own_icons] = module.icons else { return Err(DrawError::NoSuchDigit) };
        *icons = *own_icons;
        copy(module.ram, ram);
        shaper = shaper.and(*module.shaper);
        for digit in module.digits {
            let joined = digits.get_mut(width).ok_or(DrawError::NoSuchDigit)?;
            *joined = *digit;
            joined.ram_start = ram_start;
            width = width.wrapping_add(1);
        }
        ram_start = ram_start.wrapping_add(RAM_STRIDE as u16);
    }

    let digits = digits.get(..width).unwrap_or_default();
    let drawn = draw(&mut Panel::from_parts(ram.as_flattened_mut(), digits, &icons, &shaper));
    for (module, ram) in modules.iter_mut().zip(&ram) {
        copy(ram, module.ram);
    }
    drawn
}

fn copy(from: &[u8], to: &mut [u8]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}
