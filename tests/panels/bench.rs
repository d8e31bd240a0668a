//! A real panel on a simulated chip. What it shows is read from the chip's lit LEDs and the panel's
//! true wiring, and never through the layout under test.

use std::collections::BTreeSet;

use ht1628::chip::KeyScan;
use ht1628::sim::Simulator;
use ht1628::{DrawError, Key, KeySet, Layout, Led, Panel, Segments};

use crate::data::{NamedLed, RealPanel};
use crate::support::reader::read_digits;
use crate::support::{SimDriver, running};

pub struct Bench<C: KeyScan, const DIGITS: usize> {
    sim: Simulator,
    chip: SimDriver<C>,
    layout: Layout<C, DIGITS>,
    real: RealPanel,
}

impl<C: KeyScan, const DIGITS: usize> Bench<C, DIGITS> {
    /// Checks `layout` against every LED of the `real` panel, and reads each of its keys.
    pub fn checked(layout: Layout<C, DIGITS>, real: RealPanel) -> Self {
        assert_eq!(DIGITS, real.digits.len());
        let (sim, chip) = running(real.chip.parse().unwrap());
        let mut bench = Self { sim, chip, layout, real };
        bench.check_digits();
        bench.check_icons();
        bench.check_mode();
        bench.check_keys();
        bench
    }

    /// What a person reads on the digits after `draw`.
    #[track_caller]
    pub fn text_after(&mut self, draw: impl FnOnce(&mut Panel) -> Result<(), DrawError>) -> String {
        let lit = self.lit_by(draw);
        read_digits(self.real.digits.iter().enumerate().map(|(position, digit)| {
            let mut segments: Segments =
                names_among(digit, &lit).into_iter().map(segment).collect();
            let colon = self.colon_after(position);
            segments.set(Segments::COLON, !colon.is_empty() && colon.is_subset(&lit));
            segments
        }))
    }

    /// The names of the icons that `draw` lights.
    #[track_caller]
    pub fn icons_after(
        &mut self,
        draw: impl FnOnce(&mut Panel) -> Result<(), DrawError>,
    ) -> Vec<&'static str> {
        names_among(self.real.icons, &self.lit_by(draw))
    }

    /// The panel's keys, in the order of its source.
    pub fn keys(&self) -> Vec<Key> {
        self.real.keys.iter().map(|&(_, ks, k, ..)| Key::new(ks, k).unwrap()).collect()
    }

    fn check_digits(&mut self) {
        for (position, digit) in self.real.digits.iter().enumerate() {
            let mut lit_by = |segments| {
                self.lit_by(|panel| panel.digits(position..=position)?.segments(&[segments]))
            };
            for named in *digit {
                let lit = lit_by(segment(named.0));
                assert_eq!(lit, [led(named)].into(), "digit {position}, {}", named.0);
            }
            let (colon, everything) = (lit_by(Segments::COLON), lit_by(Segments::all()));
            assert_eq!(colon, self.colon_after(position), "the colon after digit {position}");
            if !colon.is_empty() {
                let typed = " ".repeat(position + 1) + ":";
                assert_eq!(self.lit_by(|panel| panel.text(&typed)), colon);
            }
            let existing = digit.iter().map(led).chain(colon).collect();
            assert_eq!(everything, existing, "digit {position} has LEDs that the panel lacks");
        }
    }

    fn check_icons(&mut self) {
        let colons: Vec<Led> = (0..DIGITS).flat_map(|digit| self.colon_after(digit)).collect();
        for icon in self.real.icons.iter().map(led).filter(|icon| !colons.contains(icon)) {
            assert_eq!(self.lit_by(|panel| panel.icon(icon, true)), [icon].into());
        }
    }

    /// The mode has the fewest grids that light the panel. The source's own may have more.
    fn check_mode(&self) {
        let leds = self.real.digits.iter().copied().flatten().chain(self.real.icons);
        let used = leds.map(|&(_, grid, _)| grid + 1).max().unwrap();
        let fewest_of_the_chip = if self.real.chip == "PT6961" { 6 } else { 4 };
        let grids = used.max(fewest_of_the_chip);
        assert_eq!(self.layout.mode().map(|mode| mode.grids()), self.real.mode.map(|_| grids));
        if let Some(code) = self.real.mode {
            assert_eq!(self.sim.state().grids(), grids);
            assert!(grids <= 4 + code);
        }
    }

    fn check_keys(&mut self) {
        for (key, &(name, _, _, byte, bit)) in self.keys().into_iter().zip(self.real.keys) {
            self.sim.press(key).unwrap();
            self.sim.clear_log();
            assert_eq!(self.chip.read_keys(), Ok(KeySet::EMPTY.with(key)), "{name}");
            let mut transfer = [vec![0x42], vec![0; C::KEY_BYTES.unwrap()]].concat();
            transfer[1 + byte] = 1 << bit;
            assert_eq!(self.sim.transfers()[0].bytes(), transfer, "{name}");
            assert_eq!(self.sim.violations(), []);
            self.sim.release(key).unwrap();
        }
    }

    /// The LEDs that shine after `draw` on a blank frame.
    #[track_caller]
    fn lit_by(&mut self, draw: impl FnOnce(&mut Panel) -> Result<(), DrawError>) -> BTreeSet<Led> {
        self.chip.frame_mut().clear();
        draw(&mut self.chip.panel(&self.layout)).unwrap();
        self.chip.flush().unwrap();
        assert_eq!(self.sim.violations(), []);
        let state = self.sim.state();
        let every_led = (0..128).map(|place| Led::new(place / 16, place % 16));
        let lit: BTreeSet<Led> = every_led.filter(|&led| state.is_lit(led)).collect();
        let set_bits: u32 = state.ram().iter().map(|byte| byte.count_ones()).sum();
        assert_eq!(set_bits as usize, lit.len(), "RAM has a bit set that lights nothing");
        lit
    }

    fn colon_after(&self, digit: usize) -> BTreeSet<Led> {
        let colon = self.real.colons.iter().find(|colon| colon.0 == digit);
        let names = colon.map_or(&[][..], |colon| colon.1);
        self.real.icons.iter().filter(|icon| names.contains(&icon.0)).map(led).collect()
    }
}

fn led(&(_, grid, bit): &NamedLed) -> Led {
    Led::new(grid, bit)
}

fn segment(name: &str) -> Segments {
    Segments::from_name(&name.to_uppercase()).unwrap()
}

fn names_among(leds: &[NamedLed], lit: &BTreeSet<Led>) -> Vec<&'static str> {
    leds.iter().filter(|named| lit.contains(&led(named))).map(|named| named.0).collect()
}
