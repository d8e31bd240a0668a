//! What a transfer changes, for a controller that sends the same things many times a second.

use ht1628::Key;
use ht1628::sim::{State, Transfer};

const MOST_KS_LINES: u8 = 10;

/// What has been listed so far. LEDs start as off, and keys as up.
#[derive(Default)]
pub struct Changes {
    ram: Vec<u8>,
    grids: Option<u8>,
    display: Option<(bool, u8)>,
    keys: Vec<Key>,
}

impl Changes {
    /// `state` is the chip's after `transfer`.
    pub fn made_by(&mut self, transfer: &Transfer, state: &State) -> Vec<String> {
        let Some((&command, data)) = transfer.bytes().split_first() else { return Vec::new() };
        match command >> 6 {
            0b00 => self.mode(state).into_iter().collect(),
            0b01 => self.keys(transfer),
            0b10 => self.display(state).into_iter().collect(),
            _ => self.leds((command & 0x0F).into(), data, state),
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

    /// A line for each grid, with the numbers that `Led::new` takes.
    fn leds(&mut self, start: usize, data: &[u8], state: &State) -> Vec<String> {
        self.ram.resize(state.ram().len(), 0);
        let before = self.ram.clone();
        let cells = self.ram.iter_mut().zip(state.ram()).skip(start);
        for ((listed, &held), &sent) in cells.zip(data) {
            // Where the chip dropped the byte, it may hold junk.
            if held == sent {
                *listed = held;
            }
        }
        let grids = before.chunks(2).zip(self.ram.chunks(2)).enumerate();
        let changed = grids.filter(|(_, (old, new))| old != new);
        changed.map(|(grid, (old, new))| grid_line(grid, bits_of(old), bits_of(new))).collect()
    }
}

fn bits_of(bytes: &[u8]) -> u16 {
    bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u16::from(byte))
}

fn grid_line(grid: usize, old: u16, new: u16) -> String {
    let list = |(mask, word): (u16, &str)| {
        let bits: Vec<_> =
            (0..16).filter(|bit| mask >> bit & 1 != 0).map(|bit| bit.to_string()).collect();
        let noun = if bits.len() == 1 { "bit" } else { "bits" };
        (mask != 0).then(|| format!("{noun} {} {word}", bits.join(", ")))
    };
    let lists: Vec<_> =
        [(new & !old, "on"), (old & !new, "off")].into_iter().filter_map(list).collect();
    format!("grid {grid}: {}", lists.join("; "))
}
