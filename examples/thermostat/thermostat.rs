//! A thermostat's front panel. This file is `no_std`: copy it into your firmware.
//!
//! | Keys | What they do |
//! |---|---|
//! | SET | Edits the set point's degrees, then its tenths, then ends |
//! | UP, DOWN | Change what is being edited, faster while held. Otherwise they show the status |
//! | UP and DOWN together | Lock or unlock the keys |
//! | SET for 5 s | Resets the settings |
//! | SET at power-on | Service mode: corrects the sensor |
//!
//! No key starts the heater: the sensor does. The heater is cut while the panel is missing, because
//! nobody could turn it down. A real appliance also needs a thermal cut-out.
//!
//! Temperatures are in tenths of a degree.

use ht1628::Action::{Click, LongPress, Press, Repeat};
use ht1628::bus::ReadBus;
use ht1628::{
    Blink, Button, DrawError, Driver, Fixed, Gesture, Key, KeySet, Keypad, Layout, Led, Scroll,
    Wiring, chip, layout,
};

pub const HEATER: Led = Led::new(4, 0);
pub const LEVEL: [Led; 4] = [Led::new(4, 1), Led::new(4, 2), Led::new(4, 3), Led::new(4, 4)];
pub const PANEL: Layout<chip::Ht1628, 4> =
    layout!(Wiring::common_cathode().icons(&[HEATER]).icons(&LEVEL));

pub const UP: Key = Key::on::<chip::Ht1628>(1, 1).unwrap();
pub const DOWN: Key = Key::on::<chip::Ht1628>(1, 2).unwrap();
pub const SET: Key = Key::on::<chip::Ht1628>(2, 1).unwrap();
pub const LOCK: KeySet = KeySet::EMPTY.with(UP).with(DOWN);

const BUTTONS: [Button; 4] = [
    Button::key(UP).with_fastest_repeat_ms(30),
    Button::key(DOWN).with_fastest_repeat_ms(30),
    Button::key(SET).with_long_press_ms(5_000),
    Button::chord(LOCK),
];

const COLDEST: i16 = -200;
const HOTTEST: i16 = 1_200;
const DEFAULT_SET_POINT: i16 = 600;
const MAX_CORRECTION: i16 = 99;
/// The heater gains a level for each step that the temperature is below the set point.
const LEVEL_STEP: i16 = 20;

pub const LAMP_TEST_MS: u32 = 500;
const MESSAGE_MS: u32 = 1_000;
const SLEEP_AFTER_MS: u32 = 20_000;
/// The heater is cut when the panel has given no scan for this long.
const PANEL_MISSING_MS: u32 = 1_000;
/// After a longer time between two passes, two taps could look like one hold.
const STALL_MS: u32 = 50;

enum Page {
    LampTest,
    Temperature,
    Status(Scroll),
    Editing(Place),
    Message(&'static str),
    Service,
    Asleep,
}

/// A digit of the set point, and what one step of it is worth.
#[derive(Clone, Copy, PartialEq)]
struct Place {
    digit: usize,
    step: i16,
}

const DEGREES: Place = Place { digit: 2, step: 10 };
const TENTHS: Place = Place { digit: 3, step: 1 };

pub struct Thermostat<B> {
    /// What the sensor last read.
    pub reading: i16,
    chip: Driver<B, chip::Ht1628>,
    keypad: Keypad<4>,
    page: Page,
    blink: Blink,
    set_point: i16,
    correction: i16,
    is_locked: bool,
    last_key_ms: u32,
    last_pass_ms: Option<u32>,
    no_scan_ms: u32,
}

impl<B: ReadBus> Thermostat<B> {
    pub fn new(chip: Driver<B, chip::Ht1628>) -> Self {
        Self {
            reading: DEFAULT_SET_POINT,
            chip,
            keypad: Keypad::new(BUTTONS),
            page: Page::LampTest,
            blink: Blink::new(500, 250),
            set_point: DEFAULT_SET_POINT,
            correction: 0,
            is_locked: false,
            last_key_ms: 0,
            last_pass_ms: None,
            no_scan_ms: 0,
        }
    }

    /// One pass of the main loop. Call it every 10 ms or so, with the time since power-on.
    pub fn step(&mut self, now_ms: u32) {
        let elapsed_ms = now_ms.wrapping_sub(self.last_pass_ms.replace(now_ms).unwrap_or(now_ms));
        if elapsed_ms > STALL_MS {
            self.keypad.ignore_until_idle();
        }
        let scan = self.chip.step(now_ms);
        self.no_scan_ms = if scan.is_ok() { 0 } else { self.no_scan_ms.saturating_add(elapsed_ms) };
        for gesture in self.keypad.step(scan.ok(), now_ms) {
            self.last_key_ms = now_ms;
            self.handle(gesture);
        }
        self.time_out(now_ms.wrapping_sub(self.last_key_ms));
        // What cannot be drawn shows as dashes.
        let _ = self.draw(now_ms);
    }

    /// How hard to heat, from 0 to 4.
    pub fn heater_level(&self) -> i16 {
        let has_panel = self.no_scan_ms < PANEL_MISSING_MS;
        let Some(temperature) = self.temperature().filter(|_| has_panel) else { return 0 };
        ((self.set_point - temperature + LEVEL_STEP - 1) / LEVEL_STEP).clamp(0, 4)
    }

    /// `None` if the sensor is out of its range, as a broken one is.
    fn temperature(&self) -> Option<i16> {
        (COLDEST..=HOTTEST).contains(&self.reading).then(|| self.reading + self.correction)
    }

    fn handle(&mut self, gesture: Gesture) {
        match (&self.page, gesture) {
            (Page::LampTest, Gesture::Key(SET, Press)) => self.wake_to(Page::Service),
            // Any other key that is down at power-on may be stuck.
            (Page::LampTest, _) if gesture.action() == Press => self.keypad.ignore_until_idle(),
            (Page::Asleep, _) if gesture.action() == Press => self.wake_to(Page::Temperature),
            (Page::Asleep, _) => {}
            (_, Gesture::Chord(LOCK, Press)) => {
                self.is_locked = !self.is_locked;
                self.page = Page::Message(if self.is_locked { "LOC" } else { "OPEn" });
            }
            (_, Gesture::Key(_, Press)) if self.is_locked => self.page = Page::Message("LOC"),
            _ if self.is_locked => {}
            (_, Gesture::Key(SET, LongPress)) => {
                (self.set_point, self.correction) = (DEFAULT_SET_POINT, 0);
                self.page = Page::Message("rESt");
            }
            (Page::Editing(DEGREES), Gesture::Key(SET, Click)) => self.page = Page::Editing(TENTHS),
            (Page::Editing(TENTHS) | Page::Service, Gesture::Key(SET, Click)) => {
                self.page = Page::Temperature;
            }
            (_, Gesture::Key(SET, Click)) => self.page = Page::Editing(DEGREES),
            (_, Gesture::Key(UP, Press | Repeat)) => self.adjust(1),
            (_, Gesture::Key(DOWN, Press | Repeat)) => self.adjust(-1),
            _ => {}
        }
        self.blink.restart();
    }

    /// The touch that wakes the panel does nothing else.
    fn wake_to(&mut self, page: Page) {
        self.page = page;
        self.keypad.ignore_until_idle();
    }

    fn adjust(&mut self, direction: i16) {
        match self.page {
            Page::Editing(Place { step, .. }) => {
                self.set_point = (self.set_point + direction * step).clamp(COLDEST, HOTTEST);
            }
            Page::Service => {
                self.correction =
                    (self.correction + direction).clamp(-MAX_CORRECTION, MAX_CORRECTION);
            }
            Page::Status(_) => {}
            _ => self.page = Page::Status(Scroll::every(250)),
        }
    }

    fn time_out(&mut self, quiet_ms: u32) {
        // This leaves out ignored keys, so a key that sticks cannot keep the panel awake.
        let is_untouched = self.keypad.pressed().is_empty();
        match self.page {
            Page::LampTest if quiet_ms >= LAMP_TEST_MS => self.page = Page::Temperature,
            Page::Message(_) if quiet_ms >= MESSAGE_MS => self.page = Page::Temperature,
            _ if quiet_ms >= SLEEP_AFTER_MS && is_untouched => self.page = Page::Asleep,
            _ => {}
        }
    }

    fn draw(&mut self, now_ms: u32) -> Result<(), DrawError> {
        let (temperature, level) = (self.temperature(), self.heater_level());
        let mut panel = self.chip.panel(&PANEL);
        panel.icon(HEATER, level > 0)?;
        panel.bar(&LEVEL, if matches!(self.page, Page::Asleep) { 0 } else { level })?;
        match (&mut self.page, temperature) {
            (Page::LampTest, _) => panel.text("8.8.8.8.")?,
            (Page::Message(text), _) => panel.text(text)?,
            (Page::Service, _) => panel.prefix("c")?.fixed(self.correction, 1)?,
            (Page::Editing(place), _) => {
                panel.fixed(self.set_point, 1)?;
                if !self.blink.step(now_ms) {
                    panel.digits(place.digit..=place.digit)?.hide();
                }
            }
            (_, None) => panel.text("Err")?,
            (Page::Asleep, _) => panel.clear(),
            (Page::Temperature, Some(now)) => panel.suffix("°")?.fixed_to_fit(now, 1)?,
            (Page::Status(scroll), Some(now)) => {
                let [now, goal] = [now, self.set_point].map(|tenths| Fixed::new(tenths, 1));
                if scroll.step_with(&mut panel, now_ms, format_args!("At {now}° SEt {goal}°")) {
                    self.page = Page::Temperature;
                }
            }
        }
        Ok(())
    }
}
