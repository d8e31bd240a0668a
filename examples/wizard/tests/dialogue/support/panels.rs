//! The panels that the user brings.

use ht1628::bus::Bus;
use ht1628::sim::{Model, Simulator};
use ht1628::{Key, Led, Segments};
use ht1628_wizard::simulated::{self, Role, TruePanel};

use super::data::RealPanel;
use super::user::Subject;

pub fn real(real: &RealPanel) -> Subject {
    let mut leds: Vec<(Led, Role)> = Vec::new();
    for (digit, segments) in real.digits.iter().enumerate() {
        for &(name, grid, bit) in *segments {
            let segment = Segments::from_name(&name.to_uppercase()).unwrap();
            match leds.iter_mut().find(|(led, _)| *led == Led::new(grid, bit)) {
                Some((_, Role::Segments(_, tied))) => *tied |= segment,
                _ => leds.push((Led::new(grid, bit), Role::Segments(digit, segment))),
            }
        }
    }
    for &(name, grid, bit) in real.icons {
        // "wifi_1" and "wifi_2" look the same, so the user has one name for both.
        let icon = name.rsplit_once('_').filter(|(_, number)| number.parse::<u8>().is_ok());
        let role = match real.colons.iter().find(|(_, names)| names.contains(&name)) {
            Some(&(digit, _)) => Role::Colon(digit),
            None => Role::Icon(icon.map_or(name, |(stem, _)| stem).to_owned()),
        };
        leds.push((Led::new(grid, bit), role));
    }
    let keys = real.keys.iter().map(|&(_, ks, k, ..)| Key::new(ks, k).unwrap()).collect();
    Subject {
        id: real.id.to_owned(),
        panel: TruePanel {
            model: real.chip.parse().unwrap(),
            digits: real.digits.len(),
            leds,
            keys,
        },
        key_names: real.keys.iter().map(|key| key.0.to_owned()).collect(),
    }
}

pub fn seeded(seed: u64) -> Subject {
    let panel = TruePanel::scrambled(seed);
    let names = ["up", "down", "back", "power"].into_iter().take(panel.keys.len());
    Subject { id: format!("seed {seed}"), key_names: names.map(String::from).collect(), panel }
}

/// Four digits, with no icons or keys. `place` gives the LED of a digit's nth segment.
pub fn four_digits(model: Model, has_points: bool, place: impl Fn(u8, u8) -> Led) -> Subject {
    let mut leds = Vec::new();
    for digit in 0..4 {
        let segments = Segments::from_bits_retain(if has_points { 0x1FF } else { 0x17F });
        for (nth, segment) in (0..).zip(segments) {
            leds.push((place(digit, nth), Role::Segments(digit.into(), segment)));
        }
    }
    let panel = TruePanel { model, digits: 4, leds, keys: Vec::new() };
    Subject { id: format!("four digits on a {model}"), panel, key_names: Vec::new() }
}

/// Digits on a TM1629A, each with these segments. Their LEDs follow each other in RAM.
pub fn row_of(digits: &[Segments]) -> Subject {
    let every_led = (0..8).flat_map(|grid| (0..16).map(move |bit| Led::new(grid, bit)));
    let roles = digits.iter().enumerate().flat_map(|(digit, segments)| {
        segments.iter().map(move |segment| Role::Segments(digit, segment))
    });
    let leds = every_led.zip(roles).collect();
    let panel = TruePanel { model: Model::Tm1629a, digits: digits.len(), leds, keys: Vec::new() };
    Subject { id: format!("a row of {} digits", digits.len()), panel, key_names: Vec::new() }
}

/// A lamp on each segment line that `model` has with four grids, or with all if it has no modes.
pub fn lamps(model: Model) -> Subject {
    let chip = Simulator::new(model);
    let mut bus = simulated::bus(&chip);
    assert!(bus.idle(200).is_ok());
    for (command, data) in [(0x00, &[][..]), (0x40, &[]), (0xC0, &[0xFF; 2]), (0x8F, &[])] {
        assert!(bus.write(command, data).is_ok());
    }
    let leds = (0..16).map(|bit| Led::new(0, bit)).filter(|&led| chip.state().is_lit(led));
    let leds = leds.map(|led| (led, Role::Icon(format!("lamp{}", led.bit())))).collect();
    let panel = TruePanel { model, digits: 0, leds, keys: Vec::new() };
    Subject { id: format!("lamps on a {model}"), panel, key_names: Vec::new() }
}

/// The wiring that needs no more than `Wiring::common_cathode()`.
pub fn plain() -> Subject {
    four_digits(Model::Tm1628, true, Led::new)
}

impl Subject {
    pub fn without(mut self, led: Led) -> Self {
        self.panel.leds.retain(|&(other, _)| other != led);
        self
    }

    pub fn with(mut self, led: Led, role: Role) -> Self {
        self = self.without(led);
        self.panel.leds.push((led, role));
        self
    }

    pub fn with_icon(self, led: Led, name: &str) -> Self {
        self.with(led, Role::Icon(name.to_owned()))
    }

    pub fn with_key(mut self, key: Key, name: &str) -> Self {
        self.panel.keys.push(key);
        self.key_names.push(name.to_owned());
        self
    }
}
