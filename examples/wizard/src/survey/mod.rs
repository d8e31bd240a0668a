//! Works out from the answers what each LED is, or what to light next. No I/O.

mod contradiction;
mod crossings;
mod queries;
mod segment_set;
mod sighting;
mod suspects;

use ht1628::Led;

pub use sighting::Sighting;

use crate::journal::{Journal, Question, Step};
use crate::leds::{GRIDS, LINES, LedSet, Probe};
use crate::panel_map::{Digits, PanelMap, Thing};
use crate::part::Part;
use crate::words::digit_count;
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
        let digits = digit_count(journal.answer(Question::Digits)?)?;
        Some(Self { journal, leds: part.leds(), part, digits })
    }

    pub fn map(&self) -> Result<PanelMap<'a>, Unfinished<'a>> {
        let is_open = |&probe: &Probe| self.sighting(probe).is_none();
        if let Some(grid) = self.grids().find(is_open) {
            return Err(Unfinished::Ask(grid));
        }
        if !self.grids().any(|grid| self.has_lit(grid)) {
            return Err(Unfinished::AllDark);
        }
        if let Some(line) = self.lines().find(is_open) {
            return Err(Unfinished::Ask(line));
        }
        Crossings::new(self).map()
    }

    /// The LEDs to light for `probe`.
    pub fn leds_of(&self, probe: Probe) -> LedSet {
        let last_grid = match probe {
            Probe::Line(bit) => self.part.last_sure_grid(bit).max(self.last_used_grid()),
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
        let (leds, grid) = (self.leds, self.last_used_grid());
        (0..LINES).filter(move |&bit| leds.contains(Led::new(grid, bit))).map(Probe::Line)
    }

    /// A grid whose answer contradicts another may only have glowed, so it does not count.
    fn last_used_grid(&self) -> u8 {
        let is_used = |&grid: &u8| {
            let step = self.journal.step(Question::WhatIsLit(Probe::Grid(grid)));
            self.has_lit(Probe::Grid(grid)) && step.is_some_and(|step| !step.was_repeated)
        };
        (0..=self.leds.last_grid().unwrap_or(0)).rev().find(is_used).unwrap_or(0)
    }

    fn has_lit(&self, probe: Probe) -> bool {
        self.sighting(probe).is_some_and(|seen| !seen.is_dark())
    }
}
