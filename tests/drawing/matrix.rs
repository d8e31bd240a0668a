use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle};
use ht1628::sim::Model;
use ht1628::{DisplayMode, Led, chip};

use crate::support::{ht1628, running};

#[test]
fn a_line_is_drawn_and_clipped() {
    let (sim, mut chip) = ht1628();
    assert_eq!(chip.matrix().size(), Size::new(10, 7));
    let line = Line::new(Point::new(-5, -8), Point::new(300, 297));
    line.into_styled(PrimitiveStyle::with_stroke(On, 1)).draw(&mut chip.matrix()).unwrap();
    Pixel(Point::new(4, 1), Off).draw(&mut chip.matrix()).unwrap();
    chip.flush().unwrap();
    assert_eq!(sim.state().ram(), [0x08, 0, 0, 0, 0x20, 0, 0x40, 0, 0x80, 0, 0, 0x01, 0, 0x02]);
}

#[test]
fn columns_skip_a_bit_without_a_pin() {
    let (_, mut chip) = running::<chip::Cd1628>(Model::Cd1628);
    chip.set_mode(DisplayMode::Grids4).unwrap();
    assert_eq!(chip.matrix().size(), Size::new(13, 4));
    chip.matrix().clear(On).unwrap();
    Pixel(Point::new(0, 4), On).draw(&mut chip.matrix()).unwrap();
    assert_eq!(chip.frame().as_bytes()[6..10], [0xFF, 0x3B, 0, 0]);
}

#[test]
fn any_wiring() {
    let (_, mut chip) = running::<chip::Tm1638>(Model::Tm1638);
    assert_eq!(chip.matrix().size(), Size::new(10, 8));
    let pixels = [(1, 9), (2, 0), (0, 12)].map(|(x, y)| Pixel(Point::new(x, y), On));
    chip.matrix().wired(2, 16, Led::new).draw_iter(pixels).unwrap();
    assert_eq!(chip.frame().as_bytes()[..6], [0, 0, 0, 0x02, 0, 0]);
}
