//! Zeros before a number, on the digits that can show one.

use super::canvas::{Panel, ZeroPadding};
use super::error::DrawError;
use super::numerals::Numerals;
use super::pen::{Content, Pen};

/// # Leading zeros
impl Panel<'_> {
    /// Returns a view that fills the digits before a number with zeros. It also gives two digits to
    /// the first field of a [`time`](Self::time), if there is room.
    ///
    /// Zeros go only on digits that can show a zero. A digit with only some segments, such as the
    /// leading "1" of a meter, stays dark unless the number needs it. A minus sign goes on the
    /// first digit that can show it. A number still moves to reach a point, with fewer zeros.
    ///
    /// | The panel | `integer(7)` | `integer(-7)` |
    /// |---|---|---|
    /// | Four full digits | `"0007"` | `"-007"` |
    /// | A "1" and three full digits | `" 007"` | `" -07"` |
    /// | A minus sign and three full digits | `" 007"` | `"-007"` |
    #[must_use]
    pub fn zero_padded(&mut self) -> Panel<'_> {
        Panel { zero_padding: Some(ZeroPadding(place_padded)), ..self.reborrow() }
    }
}

fn place_padded(panel: &mut Panel<'_>, numerals: &Numerals<'_>) -> Result<(), DrawError> {
    // The number gives up a zero for each digit that it must move left, to reach a point or to get
    // away from part digits.
    let mut width = panel.width();
    loop {
        let placed = place_padded_to(width, panel, numerals);
        if placed.is_ok() || width <= numerals.width() {
            return placed;
        }
        width -= 1;
    }
}

fn place_padded_to(
    width: usize,
    panel: &mut Panel<'_>,
    numerals: &Numerals<'_>,
) -> Result<(), DrawError> {
    let width = width.max(numerals.width());
    let unsigned = numerals.without_sign();
    let padded = |pen: &mut Pen<'_, '_>| {
        let mut is_sign_due = numerals.negative;
        for digits_left in (0..width.saturating_sub(unsigned.width())).rev() {
            if !is_sign_due {
                pen.pad_with('0');
            } else if digits_left == 0 || pen.can_put('-') {
                // If no digit can show the sign, this makes the drawing fail.
                pen.put('-');
                is_sign_due = false;
            } else {
                pen.put(' ');
            }
        }
        unsigned.write_with(pen);
    };
    panel.place_number(&padded, width)
}

/// Tries a number below 1 again, after it has failed with `error`. A digit that cannot show the
/// zero before the point shows a blank there, or else the minus sign.
pub(super) fn place_without_zero(
    panel: &mut Panel<'_>,
    numerals: &Numerals<'_>,
    error: DrawError,
) -> Result<(), DrawError> {
    let Some(fraction) = numerals.fraction() else { return Err(error) };
    let mut place = |sign: Option<char>, in_place_of_zero: char| {
        let content = |pen: &mut Pen<'_, '_>| {
            sign.into_iter().for_each(|sign| pen.put(sign));
            pen.is_misleading |= pen.can_put('0');
            pen.put(in_place_of_zero);
            fraction.write_with(pen);
        };
        let before_point = if sign.is_some() { 2 } else { 1 };
        panel.place_number(&content, fraction.width().saturating_add(before_point))
    };
    let placed = if numerals.negative {
        place(Some('-'), ' ').or_else(|_| place(None, '-'))
    } else {
        place(None, ' ')
    };
    placed.or(Err(error))
}
