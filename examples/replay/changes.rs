//! What a transfer changes, for a controller that sends the same things many times a second.

use ht1628::Key;
use ht1628::sim::{State, Transfer};

use super::leds::{Grouping, Switch};
use super::spread::Spread;

const MOST_KS_LINES: u8 = 10;

/// What has been listed so far. LEDs start as off, and keys as up.
#[derive(Default)]
pub struct Changes {
    /// A byte is `None` until it is written.
    ram: Vec<Option<u8>>,
    grids: Option<u8>,
    display: Option<(bool, u8)>,
    keys: Vec<Key>,
    first_picture: Spread,
    later: Spread,
}

impl Changes {
    /// The lines to list. `state` is what the chip holds after `transfer`.
    pub fn made_by(
        &mut self,
        transfer: &Transfer,
        state: &State,
        grouping: Grouping,
    ) -> Vec<String> {
        let Some((&command, data)) = transfer.bytes().split_first() else { return Vec::new() };
        match command >> 6 {
            0b00 => self.mode(state).into_iter().collect(),
            0b01 => self.keys(transfer),
            0b10 => self.display(state).into_iter().collect(),
            _ => grouping.lines(&self.leds((command & 0x0F).into(), data, state)),
        }
    }

    /// The first picture lights every digit at once, so it counts only if nothing changes later.
    pub fn suit_a_listing_by_bit(&self) -> bool {
        if self.later.is_empty() {
            self.first_picture.is_mostly_one_bit()
        } else {
            self.later.suits_a_listing_by_bit()
        }
    }

    fn mode(&mut self, state: &State) -> Option<String> {
        let grids = state.grids();
        (self.grids.replace(grids) != Some(grids)).then(|| format!("mode: {grids} grids"))
    }

    fn display(&mut self, state: &State) -> Option<String> {
        let display @ (is_on, level) = (state.is_on(), state.brightness());
        (self.display.replace(display) != Some(display))
            .then(|| format!("display {}, brightness {level}", if is_on { "on" } else { "off" }))
    }

    /// A key that a short read does not reach stays as it was.
    fn keys(&mut self, read: &Transfer) -> Vec<String> {
        let up = self.keys.iter().filter(|&&key| read.is_down(key) == Some(false));
        let mut lines: Vec<_> = up.map(|key| format!("key {key} up")).collect();
        self.keys.retain(|&key| read.is_down(key) != Some(false));
        for key in (1..=MOST_KS_LINES).flat_map(|ks| (0..4).filter_map(move |k| Key::new(ks, k))) {
            if read.is_down(key) == Some(true) && !self.keys.contains(&key) {
                lines.push(format!("key {key} down"));
                self.keys.push(key);
            }
        }
        lines
    }

    /// `start` is the address of the first byte of `data`.
    fn leds(&mut self, start: usize, data: &[u8], state: &State) -> Vec<Switch> {
        self.ram.resize(state.ram().len(), None);
        let (mut switches, mut is_first_picture) = (Vec::new(), false);
        let cells = self.ram.iter_mut().zip(state.ram()).enumerate().skip(start);
        for ((address, (listed, &held)), &sent) in cells.zip(data) {
            // Where the chip dropped the byte, it may hold junk.
            if held == sent {
                let old = listed.replace(held);
                is_first_picture |= old.is_none();
                switches.extend(Switch::between(address, old.unwrap_or(0), held));
            }
        }
        let spread = if is_first_picture { &mut self.first_picture } else { &mut self.later };
        spread.add(&switches);
        switches
    }
}
