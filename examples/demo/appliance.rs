//! The firmware: it knows a driver and a millisecond counter, and nothing of the simulator.

use ht1628::Action::{Click, LongPress, Press, Repeat};
use ht1628::bus::ReadBus;
use ht1628::{
    Button, Driver, Error, Gesture, Gestures, Key, Keypad, Layout, Scroll, Wiring, chip, layout,
};

/// The HOE-LED056-6 module: six digits with points, one per grid.
pub const PANEL: Layout<chip::Ht1628, 6> = layout!(Wiring::common_cathode());

pub const MENU: Key = Key::on::<chip::Ht1628>(1, 1).unwrap();
pub const DOWN: Key = Key::on::<chip::Ht1628>(2, 1).unwrap();
pub const UP: Key = Key::on::<chip::Ht1628>(3, 1).unwrap();

const START_TIME_S: u32 = 12 * 3_600 + 34 * 60 + 53;

enum Page {
    Greeting(Scroll<&'static str>),
    Clock,
    Brightness,
}

/// A clock that says hello, and has a brightness setting.
pub struct Appliance {
    page: Page,
    keypad: Keypad<3>,
}

impl Appliance {
    pub fn new() -> Self {
        let greeting = Scroll::new("HELLO 1628", 200);
        let keypad = Keypad::new([Button::key(MENU), Button::key(DOWN), Button::key(UP)]);
        Self { page: Page::Greeting(greeting), keypad }
    }

    /// One pass of the main loop. Returns the gestures that it handled.
    pub fn step<B: ReadBus>(
        &mut self,
        chip: &mut Driver<B, chip::Ht1628>,
        now_ms: u32,
    ) -> Result<Gestures<3>, Error<B::Error>> {
        let scan = chip.step(now_ms);
        let gestures = self.keypad.step(scan.ok(), now_ms);
        for gesture in gestures.clone() {
            match (&self.page, gesture) {
                (Page::Clock, Gesture::Key(MENU, LongPress)) => self.page = Page::Brightness,
                (Page::Brightness, Gesture::Key(MENU, Click)) => self.page = Page::Clock,
                (Page::Brightness, Gesture::Key(UP, Press | Repeat)) => {
                    chip.set_brightness(chip.brightness().brighter())?;
                }
                (Page::Brightness, Gesture::Key(DOWN, Press | Repeat)) => {
                    chip.set_brightness(chip.brightness().dimmer())?;
                }
                _ => {}
            }
        }

        let level = chip.brightness().level();
        let mut panel = chip.panel(&PANEL);
        match &mut self.page {
            Page::Greeting(scroll) => {
                if scroll.step(&mut panel, now_ms) {
                    self.page = Page::Clock;
                }
            }
            Page::Clock => {
                let seconds = START_TIME_S + now_ms / 1_000;
                let fields = [seconds / 3_600 % 24, seconds / 60 % 60, seconds % 60];
                panel.time(&fields.map(|field| field as u8))?;
            }
            Page::Brightness => write!(panel, "LEd{level:>3}")?,
        }
        Ok(gestures)
    }
}
