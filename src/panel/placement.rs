//! Finds the digits on which text or a number can be shown whole.

use super::pen::{Content, MISLEADING, Pen};
use super::{DrawError, Panel, Segments};

impl Panel<'_> {
    /// Text goes left, and may be cut short.
    pub(super) fn place_text(&mut self, text: &dyn Content) -> Result<(), DrawError> {
        self.place(text, self.marks(), 0, self.right_aligned.unwrap_or(false))
    }

    /// A number of `width` digits goes right, and is shown whole or not at all.
    pub(super) fn place_number(
        &mut self,
        number: &dyn Content,
        width: usize,
    ) -> Result<(), DrawError> {
        let Some(spare) = self.width().checked_sub(width) else {
            return self.dashes(DrawError::DoesNotFit);
        };
        let goes_right = self.right_aligned.unwrap_or(true);
        // Its point, or a colon, never takes a digit of its own.
        self.place(number, Segments::DP, if goes_right { spare } else { 0 }, goes_right)
    }

    /// Draws `content` from `likely_start`, and moves it to where it is aligned. If no alignment
    /// was asked for, it goes on to the nearest place with the fewest flaws.
    fn place(
        &mut self,
        content: &dyn Content,
        marks: Segments,
        likely_start: usize,
        goes_right: bool,
    ) -> Result<(), DrawError> {
        let (width, may_move) = (self.width(), self.right_aligned.is_none());
        let mut pen = Pen::new(self, marks);
        // Drawing it also measures it, which spares a buffer.
        pen.draw(likely_start, content);
        let Some(spare) = width.checked_sub(pen.position.wrapping_sub(likely_start)) else {
            return match pen.flaws {
                MISLEADING => self.dashes(DrawError::DoesNotFit),
                _ => Err(DrawError::DoesNotFit),
            };
        };

        let (mut best_start, mut fewest_flaws) = (0, MISLEADING);
        for moved in 0..spare.wrapping_add(1) {
            let start = if goes_right { spare.wrapping_sub(moved) } else { moved };
            if start != pen.start {
                pen.draw(start, content);
            }
            if pen.flaws == 0 {
                return Ok(());
            }
            if pen.flaws < fewest_flaws {
                (best_start, fewest_flaws) = (start, pen.flaws);
            }
            if !may_move {
                break;
            }
        }
        if fewest_flaws == MISLEADING {
            return self.dashes(DrawError::MissingSegment);
        }
        pen.draw(best_start, content);
        Ok(())
    }

    /// Shows a dash on every digit, and returns `error`.
    pub(super) fn dashes<T>(&mut self, error: DrawError) -> Result<T, DrawError> {
        for digit in self.digits {
            digit.clear(self.ram);
            if let Some(dash) = self.glyphs.choose(digit, '-', None) {
                digit.set(self.ram, dash, true);
            }
        }
        Err(error)
    }
}
