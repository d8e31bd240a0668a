//! Reads a panel as a person would, from the usual 7-segment codes and not from the crate's font.

use ht1628::chip::Chip;
use ht1628::sim::{Model, Simulator};
use ht1628::{DrawError, Layout, Panel, Segments};

use super::layouts::Any;
use super::{DIGITS, running};

#[rustfmt::skip]
const OTHERS: [(u16, char); 17] = [
    (0x00, ' '), (0x40, '-'), (0x08, '_'), (0x63, '°'), (0x09, '='), (0x49, '?'), (0x30, '1'),
    (0x77, 'A'), (0x7C, 'b'), (0x39, 'C'), (0x5E, 'd'), (0x79, 'E'), (0x71, 'F'), (0x76, 'H'),
    (0x38, 'L'), (0x73, 'P'), (0x78, 't'),
];

/// Reads the digits as text. An S reads as `5`. A colon that takes a whole digit reads as `=`. An
/// unknown shape reads as the names of its segments, in brackets.
pub fn read_digits(digits: impl IntoIterator<Item = Segments>) -> String {
    let mut text = String::new();
    for lit in digits {
        let strokes = lit - Segments::DP - Segments::COLON;
        let bar = if lit.intersects(Segments::G) { Segments::G1 } else { Segments::empty() };
        let code = ((strokes - Segments::G) | bar).bits();
        let mut shapes = DIGITS.map(u16::from).into_iter().zip('0'..='9').chain(OTHERS);
        match shapes.find(|shape| shape.0 == code) {
            Some((_, character)) => text.push(character),
            None => {
                let names: String = strokes.iter_names().map(|(name, _)| name).collect();
                text += &format!("[{}]", names.to_lowercase());
            }
        }
        if lit.contains(Segments::COLON) {
            text.push(':');
        } else if lit.contains(Segments::DP) {
            text.push('.');
        }
    }
    text
}

pub fn read<C: Chip, const N: usize>(sim: &Simulator, layout: &Layout<C, N>) -> String {
    read_digits(sim.state().screen(layout).digits())
}

/// What a drawing left on a chip. Compare it with [`ok`] or [`fails`]. Give those either the
/// expected text, or the expected low bytes of the first four grids.
#[derive(Debug, PartialEq)]
pub struct Shown {
    pub text: String,
    pub ram: Vec<u8>,
    pub result: Result<(), DrawError>,
}

/// Lights every segment and then calls `draw`, so that a segment which `draw` fails to clear stays
/// visible.
pub fn shown<const N: usize>(
    layout: &Any<N>,
    draw: impl FnOnce(&mut Panel) -> Result<(), DrawError>,
) -> Shown {
    let (sim, mut chip) = running(Model::Tm1629a);
    chip.panel(layout).segments(&[Segments::all(); N]).unwrap();
    chip.flush().unwrap();
    let result = draw(&mut chip.panel(layout));
    chip.flush().unwrap();
    assert_eq!(sim.violations(), []);
    Shown { text: read(&sim, layout), ram: sim.state().ram().to_vec(), result }
}

impl Shown {
    /// The first four grids, after a drawing that must have succeeded.
    #[track_caller]
    pub fn grids(&self) -> [u16; 4] {
        assert_eq!(self.result, Ok(()));
        [0, 2, 4, 6].map(|low| u16::from_le_bytes([self.ram[low], self.ram[low + 1]]))
    }
}

pub type Expected<T> = (T, Result<(), DrawError>);

pub fn ok<T>(picture: T) -> Expected<T> {
    (picture, Ok(()))
}

pub fn fails<T>(picture: T, error: DrawError) -> Expected<T> {
    (picture, Err(error))
}

impl PartialEq<Expected<&str>> for Shown {
    fn eq(&self, expected: &Expected<&str>) -> bool {
        (self.text.as_str(), self.result) == *expected
    }
}

impl PartialEq<Expected<[u8; 4]>> for Shown {
    fn eq(&self, expected: &Expected<[u8; 4]>) -> bool {
        ([0, 2, 4, 6].map(|low| self.ram[low]), self.result) == *expected
    }
}
