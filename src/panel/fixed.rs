use core::fmt::{self, Write};

use super::integer::{Integer, Magnitude};
use super::numerals::Number;

/// A fixed-point number that you can use in `write!` and in scrolling text. It has the same
/// characters as [`Panel::fixed`] shows.
///
/// Use it in place of a float, because the code that formats floats takes many kilobytes of flash.
/// The format can have a width, an alignment, a fill, `0` and `+`. A precision has no effect.
///
/// ```
/// use ht1628::Fixed;
///
/// assert_eq!(format!("{}°C", Fixed::new(-5, 1)), "-0.5°C");
/// assert_eq!(format!("{:6}|{:06}", Fixed::new(215, 1), Fixed::new(-215, 1)), "  21.5|-021.5");
/// ```
///
/// [`Panel::fixed`]: crate::Panel::fixed
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fixed<I> {
    value: I,
    decimals: u8,
}

impl<I: Integer> Fixed<I> {
    /// Puts a point before the last `decimals` digits of `value`: `Fixed::new(215, 1)` is 21.5.
    pub const fn new(value: I, decimals: u8) -> Self {
        Self { value, decimals }
    }
}

impl<I: Integer> fmt::Display for Fixed<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (number, mut buffer) = (Number::new(self.value), I::Magnitude::ZEROS);
        let mut numerals = number.decimal(self.decimals, &mut buffer);
        let has_plus = f.sign_plus() && !numerals.negative;
        let plus_and_point = usize::from(has_plus) + usize::from(self.decimals > 0);
        let room = f.width().unwrap_or(0).saturating_sub(plus_and_point);
        if f.sign_aware_zero_pad() {
            numerals.pad_to(room);
        }
        let spare = room.saturating_sub(numerals.width());
        let before = match f.align() {
            Some(fmt::Alignment::Left) => 0,
            Some(fmt::Alignment::Center) => spare / 2,
            _ => spare,
        };

        let (fill, mut written) = (f.fill(), Ok(()));
        let mut put = |character| written = written.and_then(|()| f.write_char(character));
        (0..before).for_each(|_| put(fill));
        if has_plus {
            put('+');
        }
        numerals.spell(&mut put);
        (before..spare).for_each(|_| put(fill));
        written
    }
}
