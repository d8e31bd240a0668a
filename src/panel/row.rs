//! One panel made of several.

use super::canvas::Panel;
use super::digit::{Digit, MODULE_BYTES};
use super::error::DrawError;
use super::glyphs::Glyphs;
use super::layout::LedSet;
use crate::led::Led;

const DIGITS_PER_MODULE: usize = 16;

/// Gives `draw` a panel on a copy of the modules' RAM, and then copies that back.
pub(crate) fn join<T, const N: usize>(
    mut modules: [Panel<'_>; N],
    draw: impl FnOnce(&mut Panel<'_>) -> Result<T, DrawError>,
) -> Result<T, DrawError> {
    const { assert!(N <= Led::MODULES, "a row has 32 modules at most") };
    let mut ram = [[0; MODULE_BYTES]; N];
    let mut icons = [LedSet::EMPTY; N];
    let mut digits = [[Digit::UNWIRED; DIGITS_PER_MODULE]; N];
    let digits = digits.as_flattened_mut();
    let (mut width, mut glyphs) = (0_usize, Glyphs::PLAIN);

    for (index, ((module, ram), icons)) in (0..N).zip(modules.iter().zip(&mut ram).zip(&mut icons))
    {
        // A panel with several sets of icons is already a row, and rows cannot be joined.
        let [own_icons] = module.icons else { return Err(DrawError::NoSuchDigit) };
        *icons = *own_icons;
        copy(module.ram, ram);
        glyphs = glyphs.and(*module.glyphs);
        for digit in module.digits {
            let joined = digits.get_mut(width).ok_or(DrawError::NoSuchDigit)?;
            *joined = *digit;
            joined.module = index as u8;
            width = width.wrapping_add(1);
        }
    }

    let digits = digits.get(..width).unwrap_or_default();
    let drawn = draw(&mut Panel::from_parts(ram.as_flattened_mut(), digits, &icons, &glyphs));
    for (module, ram) in modules.iter_mut().zip(&ram) {
        copy(ram, module.ram);
    }
    drawn
}

fn copy(from: &[u8], to: &mut [u8]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}
