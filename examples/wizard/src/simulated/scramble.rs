//! Makes up a panel, with the kinds of wiring that real ones have.

use std::string::ToString;
use std::vec::Vec;

use fastrand::Rng;
use ht1628::sim::{Model, Simulator};
use ht1628::{Key, Led, Segments};

use super::true_panel::{Role, TruePanel};
use crate::leds::{LINES, LedSet};
use crate::panel_map::{INNER, SEVEN};
use crate::part::Part;

/// A seed gives the same panel in every version, so no chip is ever added here.
const CHIPS: [&str; 28] = [
    "AiP1618", "AiP1628", "AiP1668", "CD1628", "CS1694", "ET1629C", "FD620", "FD628", "HT1628",
    "PT6958", "PT6961", "PT6964", "SC1628D", "TM1616", "TM1618", "TM1620", "TM1623", "TM1624",
    "TM1628", "TM1629", "TM1629A", "TM1629C", "TM1630", "TM1638", "TM1639", "TM1668", "TT1628",
    "TT1668",
];
const ICONS: [&str; 8] = ["alarm", "eco", "heat", "lock", "play", "power", "usb", "wifi"];

impl TruePanel {
    /// A made-up panel. The same seed gives the same panel.
    pub fn scrambled(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let part = Part::find(CHIPS[below(&mut rng, CHIPS.len())]).expect("it is a known chip");
        let model = part.type_name.parse().expect("the simulator has every chip");
        let panel = Self { model, digits: 0, leds: Vec::new(), keys: Vec::new() };
        let mut maker = Maker { free: leds_of_a_mode((part.own_leds)(), &mut rng), rng, panel };
        if !maker.one_in(25) {
            maker.add_digits();
            maker.add_oddities();
        }
        maker.add_icons();
        maker.add_keys(model);
        maker.panel
    }
}

/// The same on every machine, as `Rng::usize` is not.
fn below(rng: &mut Rng, limit: usize) -> usize {
    rng.u32(..limit as u32) as usize
}

fn shuffle<T>(rng: &mut Rng, items: &mut [T]) {
    for last in 1..items.len() {
        items.swap(last, below(rng, last + 1));
    }
}

/// The LEDs that a chip has with some of its shared pins as grids, and the rest as lines.
fn leds_of_a_mode(leds: LedSet, rng: &mut Rng) -> Vec<Led> {
    let most = leds.last_grid().unwrap_or(0);
    let last_grid = if rng.bool() { most } else { rng.u8(3..=most) };
    leds.in_mode_up_to(last_grid).iter().collect()
}

struct Maker {
    rng: Rng,
    free: Vec<Led>,
    panel: TruePanel,
}

impl Maker {
    fn one_in(&mut self, chances: u32) -> bool {
        self.rng.u32(..chances) == 0
    }

    /// The free LEDs, as one group for each digit that could be wired, in the same order in each.
    fn groups(&mut self) -> Vec<Vec<Led>> {
        let by = |key: fn(&Led) -> u8| -> Vec<Vec<Led>> {
            let group = |line| self.free.iter().copied().filter(|led| key(led) == line).collect();
            (0..LINES).map(group).filter(|group: &Vec<Led>| group.len() >= 7).collect()
        };
        let by_grid = by(|led| led.grid());
        let by_bit = by(|led| led.bit());
        let by_address = by(|led| 2 * led.grid() + led.bit() / 8);
        let mut scattered = self.free.clone();
        shuffle(&mut self.rng, &mut scattered);
        let scattered = scattered.chunks_exact(8).take(4).map(<[Led]>::to_vec).collect();
        let choices = match self.rng.u8(..10) {
            0 => [scattered, by_grid, by_bit],
            1 => [by_address, by_bit, scattered],
            2..=4 => [by_bit, by_grid, scattered],
            _ => [by_grid, by_bit, scattered],
        };
        choices.into_iter().find(|groups| !groups.is_empty()).unwrap_or_default()
    }

    fn add_digits(&mut self) {
        let mut groups = self.groups();
        let count = if self.one_in(2) { 4 } else { 1 + below(&mut self.rng, groups.len()) };
        let mut order: Vec<usize> = (0..groups.iter().map(Vec::len).min().unwrap_or(0)).collect();
        if !self.one_in(3) {
            shuffle(&mut self.rng, &mut groups);
        }
        if !self.one_in(3) {
            shuffle(&mut self.rng, &mut order);
        }

        let mut segments: Vec<Segments> = SEVEN.iter().collect();
        if order.len() >= 13 && self.one_in(3) {
            segments.extend(INNER);
            if order.len() >= 14 {
                segments.splice(6..7, [Segments::G1, Segments::G2]);
            }
        }
        if self.one_in(2) {
            segments.push(Segments::DP);
        }
        self.panel.digits = count.min(groups.len());
        for (digit, group) in groups.iter().enumerate().take(count) {
            for (&segment, &place) in segments.iter().zip(&order) {
                self.fit(group[place], Role::Segments(digit, segment));
            }
        }
    }

    fn add_oddities(&mut self) {
        let (digits, middle) = (self.panel.digits, (self.panel.digits - 1) / 2);
        let has_points = self.panel.segments(0, |_| true).contains(Segments::DP);
        if digits > 1 {
            match self.rng.u8(..12) {
                0 => self.rewire(0, &[Segments::B | Segments::C]),
                1 => self.rewire(0, &[Segments::B, Segments::C]),
                2 => self.rewire(
                    0,
                    &[SEVEN - Segments::B - Segments::C - Segments::F, Segments::B, Segments::C],
                ),
                _ => {}
            }
            match self.rng.u8(..6) {
                0 | 1 => self.fit_anywhere(Role::Colon(middle)),
                2 => (0..2).for_each(|_| self.fit_anywhere(Role::Colon(middle))),
                3 => self.turn_points_into_colon(middle),
                _ => {}
            }
        }
        if !has_points && self.one_in(4) {
            self.fit_anywhere(Role::Segments(middle, Segments::DP));
        }
    }

    /// Makes a part digit: its first LEDs light `segments`, and the others are not fitted.
    fn rewire(&mut self, digit: usize, segments: &[Segments]) {
        let mut segments = segments.iter();
        self.panel.leds.retain_mut(|(_, role)| match role {
            Role::Segments(of, lit) if *of == digit && *lit != Segments::DP => {
                segments.next().map(|&new| *lit = new).is_some()
            }
            _ => true,
        });
    }

    fn turn_points_into_colon(&mut self, digit: usize) {
        let points = [digit, digit + 1].map(|digit| Role::Segments(digit, Segments::DP));
        for (_, role) in self.panel.leds.iter_mut().filter(|(_, role)| points.contains(role)) {
            *role = Role::Colon(digit);
        }
    }

    fn add_icons(&mut self) {
        let mut names = ICONS;
        shuffle(&mut self.rng, &mut names);
        let at_least = usize::from(self.panel.digits == 0);
        for name in &names[..at_least + below(&mut self.rng, 6)] {
            let leds = if self.one_in(6) { self.rng.u8(2..=3) } else { 1 };
            (0..leds).for_each(|_| self.fit_anywhere(Role::Icon(name.to_string())));
        }
    }

    fn add_keys(&mut self, model: Model) {
        let chip = Simulator::new(model);
        let every_key = (1..=10).flat_map(|ks| (0..4).filter_map(move |k| Key::new(ks, k)));
        // A seed must give the same panel in every version, and K0 on this chip would change some.
        let is_left_out = |key: Key| model == Model::Pt6958 && key.k() == 0;
        self.panel.keys =
            every_key.filter(|&key| !is_left_out(key) && chip.press(key).is_ok()).collect();
        shuffle(&mut self.rng, &mut self.panel.keys);
        self.panel.keys.truncate(below(&mut self.rng, 5));
    }

    fn fit(&mut self, led: Led, role: Role) {
        self.free.retain(|&other| other != led);
        self.panel.leds.push((led, role));
    }

    fn fit_anywhere(&mut self, role: Role) {
        if !self.free.is_empty() {
            let led = self.free[below(&mut self.rng, self.free.len())];
            self.fit(led, role);
        }
    }
}
