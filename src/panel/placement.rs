//! Finds the digits on which text or a number can be shown whole.

use super::canvas::Panel;
use super::error::DrawError;
use super::pen::{Content, Pen};
use super::segments::Segments;

/// A place where the content can be read correctly.
#[derive(Clone, Copy)]
struct Candidate {
    start: usize,
    colons_as_points: usize,
}

impl Panel<'_> {
    /// Text starts at the left by default. Text that is too long is cut.
    pub(super) fn place_text(&mut self, text: &dyn Content) -> Result<(), DrawError> {
        self.place(text, self.marks(), 0, self.right_aligned.unwrap_or(false))
    }

    /// A number of `width` digits ends at the right by default. It is shown whole or not at all.
    pub(super) fn place_number(
        &mut self,
        number: &dyn Content,
        width: usize,
    ) -> Result<(), DrawError> {
        let Some(spare) = self.width().checked_sub(width) else {
            return self.dashes(DrawError::DoesNotFit);
        };
        let goes_right = self.right_aligned.unwrap_or(true);
        // In a number, a point or a colon never takes a digit of its own.
        self.place(number, Segments::DP, if goes_right { spare } else { 0 }, goes_right)
    }

    /// Draws `content` from `likely_start`, and moves it to where it is aligned.
    ///
    /// If no alignment was asked for, it also tries the other places, nearest first. It skips
    /// places where the picture would be misread. Of the rest, it takes the place where the fewest
    /// colons are drawn as points.
    fn place(
        &mut self,
        content: &dyn Content,
        marks: Segments,
        likely_start: usize,
        goes_right: bool,
    ) -> Result<(), DrawError> {
        let (width, may_move) = (self.width(), self.right_aligned.is_none());
        let mut pen = Pen::new(self, marks);
        // Drawing the content also measures it, so no buffer is needed.
        pen.draw(likely_start, content);
        let Some(spare) = width.checked_sub(pen.position.wrapping_sub(likely_start)) else {
            let error = DrawError::DoesNotFit;
            return if pen.is_misleading { self.dashes(error) } else { Err(error) };
        };

        let mut best: Option<Candidate> = None;
        for moved in 0..spare.wrapping_add(1) {
            let start = if goes_right { spare.wrapping_sub(moved) } else { moved };
            if start != pen.start {
                pen.draw(start, content);
            }
            if !pen.is_misleading {
                let colons_as_points = pen.colons_as_points;
                if colons_as_points == 0 {
                    return Ok(());
                }
                if best.is_none_or(|best| colons_as_points < best.colons_as_points) {
                    best = Some(Candidate { start, colons_as_points });
                }
            }
            if !may_move {
                break;
            }
        }
        let Some(best) = best else { return self.dashes(DrawError::MissingSegment) };
        pen.draw(best.start, content);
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
