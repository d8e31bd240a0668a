//! Reads the answers in the journal.

use ht1628::Led;

use super::sighting::Sighting;
use crate::journal::{Journal, Question, Step};
use crate::leds::{GRIDS, LINES, LedSet, Probe};
use crate::panel_map::Digits;
use crate::part::Part;
use crate::words::digit_count;

pub fn chosen_part(journal: &Journal) -> Option<&'static Part> {
    Part::find(journal.answer(Question::Part)?)
}

/// The answers so far, read for one chip and one number of digits.
pub struct Survey<'a> {
    pub(super) journal: &'a Journal,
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

    /// The LEDs to light for `probe`.
    pub fn leds_of(&self, probe: Probe) -> LedSet {
        let last_grid = match probe {
            Probe::Line(bit) => self.part.last_sure_grid(bit).max(self.last_used_grid()),
            _ => GRIDS,
        };
        self.leds.iter().filter(|&led| probe.covers(led) && led.grid() <= last_grid).collect()
    }

    /// `None` if there is no answer, or if the answer does not fit the present number of digits.
    pub fn sighting(&self, probe: Probe) -> Option<Sighting<'a>> {
        Sighting::parse(self.journal.answer(Question::WhatIsLit(probe))?, probe, self.digits).ok()
    }

    pub(super) fn earlier(&self) -> impl Iterator<Item = (Step<'a>, Probe, Sighting<'a>)> + Clone {
        self.journal.steps().filter_map(|step| match step.question {
            Question::WhatIsLit(probe) => Some((step, probe, self.sighting(probe)?)),
            _ => None,
        })
    }

    pub(super) fn grids(&self) -> impl Iterator<Item = Probe> + use<> {
        (0..=self.leds.last_grid().unwrap_or(0)).map(Probe::Grid)
    }

    /// The segment lines, without the shared pins that the panel uses as grids.
    pub(super) fn lines(&self) -> impl Iterator<Item = Probe> + use<> {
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

    pub(super) fn has_lit(&self, probe: Probe) -> bool {
        self.sighting(probe).is_some_and(|seen| !seen.is_dark())
    }
}
