use ht1628::Action::Press;
use ht1628::bus::ReadBus;
use ht1628::{Driver, Gesture, Key, Keypad, Layout, Wiring, chip, layout};

pub const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode());
pub const POWER: Key = Key::on::<chip::Ht1628>(1, 1).unwrap();
pub const UP: Key = Key::on::<chip::Ht1628>(1, 2).unwrap();

pub struct Device<B> {
    pub chip: Driver<B, chip::Ht1628>,
    pub keypad: Keypad<2>,
    pub is_asleep: bool,
    pub count: u32,
}

impl<B: ReadBus> Device<B> {
    pub fn pass(&mut self, now_ms: u32) {
        let scan = self.chip.step(now_ms);
        for gesture in self.keypad.step(scan.ok(), now_ms) {
            if self.is_asleep {
                // Only a press wakes it. The release of POWER must not.
                if gesture.action() == Press {
                    self.is_asleep = false;
                    self.keypad.ignore_until_idle(); // The waking touch does nothing else.
                }
            } else if gesture == Gesture::Key(POWER, Press) {
                self.is_asleep = true;
                self.keypad.ignore_until_idle();
            } else if gesture == Gesture::Key(UP, Press) {
                self.count += 1;
            }
        }
        if self.is_asleep {
            self.chip.frame_mut().clear();
        } else {
            let _ = self.chip.panel(&PANEL).integer(self.count);
        }
    }

    /// On a battery, call this each time a timer wakes the MCU. It returns how long to sleep.
    pub fn pass_on_battery(&mut self, now_ms: u32) -> u32 {
        self.pass(now_ms);
        let _ = self.chip.flush(); // `pass` drew after `step`, so that picture has not been sent.
        if self.is_asleep && self.keypad.is_idle() { 100 } else { 10 }
    }
}
