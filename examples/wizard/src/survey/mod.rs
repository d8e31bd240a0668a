//! Works out from the answers what each LED is, or what to light next. No I/O.

mod crossings;
mod doubt;
mod segment_set;
mod sighting;
mod suspects;
mod word;

use ht1628::Led;

pub use doubt::Doubt;
pub use sighting::Sighting;
pub use word::{is_any_of, means_nothing};

use crate::journal::{Journal, Question, Step};
use crate::leds::{GRIDS, LINES, LedSet, Probe};
use crate::panel_map::{Digits, PanelMap, Thing};
use crate::part::Part;
use crossings::Crossings;

/// Why the panel is not known yet.
pub enum Unfinished<'a> {
    Ask(Probe),
    /// `thing` was seen on one grid or line, and on none that crosses it. It may be at `led`.
    Search {
        thing: Thing<'a>,
        seen_on: Probe,
        led: Led,
    },
    /// No grid lit anything.
    AllDark,
}

pub fn chosen_part(journal: &Journal) -> Option<&'static Part> {
    Part::find(journal.answer(Question::Part)?)
}

pub struct Survey<'a> {
    journal: &'a Journal,
    /// The LEDs that the chip can drive.
    leds: LedSet,
    pub part: &'static Part,
    pub digits: Digits,
}

impl<'a> Survey<'a> {
    /// `None` until the chip and the number of digits are known.
    pub fn new(journal: &'a Journal) -> Option<Self> {
        let part = chosen_part(journal)?;
        let digits = Digits::parse(journal.answer(Question::Digits)?)?;
        Some(Self { journal, leds: part.leds(), part, digits })
    }

    pub fn map(&self) -> Result<PanelMap<'a>, Unfinished<'a>> {
        let is_open = |&probe: &Probe| self.sighting(probe).is_none();
        if let Some(grid) = self.grids().find(is_open) {
            return Err(Unfinished::Ask(grid));
        }
        if self.last_used_grid().is_none() {
            return Err(Unfinished::AllDark);
        }
        if let Some(line) = self.lines().find(is_open) {
            return Err(Unfinished::Ask(line));
        }
        Crossings::new(self).map()
    }

    /// The LEDs to light for `probe`.
    pub fn leds_of(&self, probe: Probe) -> LedSet {
        // A shared pin is most surely a segment line in the mode with the fewest grids.
        let last_grid = match probe {
            Probe::Line(bit) if self.is_shared(bit) => self.last_used_grid().unwrap_or(0),
            _ => GRIDS,
        };
        self.leds.iter().filter(|&led| probe.covers(led) && led.grid() <= last_grid).collect()
    }

    /// `None` if there is no answer, or if it no longer makes sense with the number of digits.
    pub fn sighting(&self, probe: Probe) -> Option<Sighting<'a>> {
        Sighting::parse(self.journal.answer(Question::WhatIsLit(probe))?, probe, self.digits).ok()
    }

    fn earlier(&self) -> impl Iterator<Item = (Step<'a>, Probe, Sighting<'a>)> + Clone {
        self.journal.steps().filter_map(|step| match step.question {
            Question::WhatIsLit(probe) => Some((step, probe, self.sighting(probe)?)),
            _ => None,
        })
    }

    fn grids(&self) -> impl Iterator<Item = Probe> + use<> {
        (0..=self.leds.last_grid().unwrap_or(0)).map(Probe::Grid)
    }

    /// The segment lines, without the shared pins that the panel uses as grids.
    fn lines(&self) -> impl Iterator<Item = Probe> + use<> {
        let (leds, grid) = (self.leds, self.last_used_grid().unwrap_or(0));
        (0..LINES).filter(move |&bit| leds.contains(Led::new(grid, bit))).map(Probe::Line)
    }

    fn last_used_grid(&self) -> Option<u8> {
        let is_lit = |grid| self.sighting(Probe::Grid(grid)).is_some_and(|seen| !seen.is_dark());
        (0..=self.leds.last_grid()?).rev().find(|&grid| is_lit(grid))
    }

    fn is_shared(&self, bit: u8) -> bool {
        self.leds.last_grid().is_some_and(|grid| !self.leds.contains(Led::new(grid, bit)))
    }
}
