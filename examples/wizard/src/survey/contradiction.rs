//! Compares a new answer with the earlier ones.

use core::fmt;

use super::answers::Survey;
use super::sighting::Sighting;
use crate::journal::Step;
use crate::leds::Probe;
use crate::panel_map::Thing;

/// How an answer contradicts earlier ones.
pub enum Contradiction<'a> {
    /// A segment has one LED, but it was also seen in a step that lit other LEDs.
    SeenTwice(Step<'a>),
    /// A step that lit the same LED did not show it.
    NotSeenIn(Thing<'a>, Step<'a>),
    /// A line shows something that no grid did.
    OnNoGrid(Thing<'a>),
}

impl<'a> Survey<'a> {
    pub fn contradiction(&self, probe: Probe, seen: &Sighting<'a>) -> Option<Contradiction<'a>> {
        let twice = self.also_seen_in(probe, seen).next().map(Contradiction::SeenTwice);
        twice.or_else(|| match probe {
            Probe::Grid(_) => None,
            Probe::Line(_) => self.on_no_grid(seen),
            Probe::Led(_) if seen.is_dead => None,
            Probe::Led(_) => self.not_seen_before(probe, seen.things().next()?),
        })
    }

    /// The steps that lit other LEDs than `probe`, and showed some of the same segments.
    pub fn also_seen_in(
        &self,
        probe: Probe,
        seen: &Sighting<'a>,
    ) -> impl Iterator<Item = Step<'a>> {
        let elsewhere = self.earlier().filter(move |&(_, other, _)| !other.overlaps(probe));
        elsewhere.filter_map(|(step, _, before)| {
            let twice = (seen.exact & before.exact) | (seen.implied & before.implied);
            // A few exact segments are exceptions to implied ones, and no contradiction.
            let is_overruled = seen.is_overruled_by(&before) || before.is_overruled_by(seen);
            (!twice.is_empty() || is_overruled).then_some(step)
        })
    }

    fn on_no_grid(&self, seen: &Sighting<'a>) -> Option<Contradiction<'a>> {
        let on_grids = || self.grids().filter_map(|grid| self.sighting(grid));
        seen.things()
            .find(|&thing| !on_grids().any(|grid| grid.allows(thing)))
            .map(Contradiction::OnNoGrid)
    }

    fn not_seen_before(&self, probe: Probe, thing: Thing<'a>) -> Option<Contradiction<'a>> {
        let around =
            || self.earlier().filter(|&(_, other, _)| other != probe && other.overlaps(probe));
        // If one of them has it, then this is the thing that the wizard was searching for.
        if around().any(|(.., before)| before.things().any(|other| other == thing)) {
            return None;
        }
        let (step, ..) = around().find(|(.., before)| !before.allows(thing))?;
        Some(Contradiction::NotSeenIn(thing, step))
    }
}

impl fmt::Display for Contradiction<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SeenTwice(Step { number, answer, .. }) => write!(
                f,
                "That contradicts step {number}, where you answered: {answer}\n\
                 Other LEDs were on then, and a segment cannot be in two places.\n\
                 Ignore a faint glow: list the segment only in the step where it is brighter.\n\
                 If only a part of a digit is lit, name its segments, as in 2abc."
            ),
            Self::NotSeenIn(thing, Step { number, answer, .. }) => write!(
                f,
                "That contradicts step {number}, where you answered: {answer}\n\
                 This LED was on then too, but you did not see {thing}."
            ),
            Self::OnNoGrid(thing) => write!(
                f,
                "That contradicts your answers for the grids:\nnone of them lit {thing}.\n\
                 Type list to see those answers."
            ),
        }
    }
}
