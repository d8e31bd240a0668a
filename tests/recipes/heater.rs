use ht1628::{Action, Button, Gesture, Key, KeySet, Keypad};

// These only name two buttons on GPIO pins. They are not keys of the chip.
pub const START: Key = Key::new(1, 0).unwrap();
pub const STOP: Key = Key::new(2, 0).unwrap();

pub struct Heater {
    pub is_on: bool,
    keypad: Keypad<2>,
    last_pass_ms: Option<u32>,
    last_scan_ms: u32,
}

impl Heater {
    pub fn off() -> Self {
        let keypad = Keypad::new([Button::key(START), Button::key(STOP)]);
        Self { is_on: false, keypad, last_pass_ms: None, last_scan_ms: 0 }
    }

    /// `pins` has the GPIO buttons that are down. `has_scan` is `chip.step(now_ms).is_ok()`.
    pub fn pass(&mut self, pins: KeySet, has_scan: bool, now_ms: u32) {
        let last_pass_ms = self.last_pass_ms.replace(now_ms);
        if last_pass_ms.is_none_or(|last_ms| now_ms.wrapping_sub(last_ms) > 50) {
            self.keypad.ignore_until_idle(); // The first pass, or the first after a stall.
        }
        for gesture in self.keypad.step(Some(pins), now_ms) {
            self.is_on |= gesture == Gesture::Key(START, Action::LongPress);
        }
        if has_scan {
            self.last_scan_ms = now_ms;
        }
        // STOP needs no gesture, so it also works while the keypad ignores it.
        if pins.contains(STOP) || now_ms.wrapping_sub(self.last_scan_ms) >= 1_000 {
            self.is_on = false;
        }
    }
}
