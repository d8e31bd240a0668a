use core::convert::Infallible;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};
use embedded_graphics_core::pixelcolor::BinaryColor;

use crate::chip::Chip;
use crate::frame::Frame;
use crate::led::Led;

/// An LED matrix as an embedded-graphics `DrawTarget` (feature `graphics`). Get one from
/// [`Driver::matrix`](crate::Driver::matrix).
///
/// Each row is a grid of the current display mode. Each column is a segment line of that mode. A
/// RAM bit that has no pin gets no column. Pixels outside the matrix are not drawn.
///
/// ```
/// use embedded_graphics::primitives::{Circle, PrimitiveStyle};
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
///
/// fn draw_ring<B>(chip: &mut ht1628::Driver<B, ht1628::chip::Ht1628>) {
///     let outline = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
///     let Ok(()) = Circle::new(Point::zero(), 7).into_styled(outline).draw(&mut chip.matrix());
/// }
/// ```
#[derive(Debug)]
pub struct Matrix<'a, C: Chip> {
    frame: &'a mut Frame<C>,
    grids: u8,
    size: Size,
    wiring: Option<fn(u8, u8) -> Led>,
}

impl<'a, C: Chip> Matrix<'a, C> {
    pub(crate) fn new(frame: &'a mut Frame<C>, grids: u8) -> Self {
        Self {
            frame,
            grids,
            size: Size::new(Self::bits(grids).count() as u32, grids.into()),
            wiring: None,
        }
    }

    /// Describes a matrix that is wired in another way. `led(x, y)` returns the LED of each pixel.
    /// For example, `wired(7, 10, Led::new)` makes the grids the columns. A pixel is not drawn if
    /// the chip lacks its LED.
    #[must_use]
    pub fn wired(self, width: u8, height: u8, led: fn(u8, u8) -> Led) -> Self {
        Self { size: Size::new(width.into(), height.into()), wiring: Some(led), ..self }
    }

    fn bits(grids: u8) -> impl Iterator<Item = u8> {
        (0..16).filter(move |&bit| C::OUTPUTS.grids_beside(bit) >= grids)
    }

    fn led_at(&self, point: Point) -> Option<Led> {
        let within =
            |value, limit| u8::try_from(value).ok().filter(|&value| u32::from(value) < limit);
        let (x, y) = (within(point.x, self.size.width)?, within(point.y, self.size.height)?);
        match self.wiring {
            Some(led) => Some(led(x, y)),
            None => Some(Led::new(y, Self::bits(self.grids).nth(x.into())?)),
        }
    }
}

impl<C: Chip> OriginDimensions for Matrix<'_, C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<C: Chip> DrawTarget for Matrix<'_, C> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(led) = self.led_at(point) {
                // A `DrawTarget` must clip, not fail.
                let _ = self.frame.set(led, color.is_on());
            }
        }
        Ok(())
    }
}

#[cfg(feature = "defmt")]
impl<C: Chip> defmt::Format for Matrix<'_, C> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "Matrix({=u32}x{=u32}, {})",
            self.size.width,
            self.size.height,
            self.frame
        );
    }
}
