//! Reads a panel as a person would, from the usual 7-segment codes and not from the crate's font.

use ht1628::chip::{self, Chip};
use ht1628::sim::{Model, Simulator};
use ht1628::{DrawError, Layout, Panel, Segments};

use super::{DIGITS, running, take_frames};

const OTHERS: [(u8, char); 11] = [
    (0x00, ' '),
    (0x40, '-'),
    (0x08, '_'),
    (0x63, '°'),
    (0x39, 'C'),
    (0x73, 'P'),
    (0x79, 'E'),
    (0x78, 't'),
    (0x30, '1'),
    (0x09, '='),
    (0x49, '?'),
];

pub type Reading = (String, Result<(), DrawError>);

/// An S reads as 5, a colon that takes a digit as `=`, and a shape that is not known as `#`.
pub fn read<C: Chip, const N: usize>(sim: &Simulator, layout: &Layout<C, N>) -> String {
    let mut text = String::new();
    for lit in sim.state().screen(layout).digits() {
        let code = lit.bits() as u8 & 0x7F | u8::from(lit.contains(Segments::G2)) << 6;
        let mut shapes = DIGITS.into_iter().zip('0'..='9').chain(OTHERS);
        text.push(shapes.find(|shape| shape.0 == code).map_or('#', |shape| shape.1));
        if lit.contains(Segments::COLON) {
            text.push(':');
        } else if lit.contains(Segments::DP) {
            text.push('.');
        }
    }
    text
}

/// Draws over a display that is fully lit, so that anything stale shows.
pub fn shown<const N: usize>(
    layout: &Layout<chip::Tm1629a, N>,
    draw: impl FnOnce(&mut Panel) -> Result<(), DrawError>,
) -> Reading {
    let (sim, mut chip) = running(Model::Tm1629a);
    let mut panel = chip.panel(layout);
    panel.segments(&[Segments::all(); N]).unwrap();
    let outcome = draw(&mut panel);
    chip.flush().unwrap();
    take_frames(&sim);
    (read(&sim, layout), outcome)
}

pub fn ok(text: &str) -> Reading {
    (text.into(), Ok(()))
}

pub fn fails(text: &str, error: DrawError) -> Reading {
    (text.into(), Err(error))
}
