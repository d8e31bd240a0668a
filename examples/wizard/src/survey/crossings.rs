//! What was seen on both a grid and a segment line is at their crossing.

use core::array;

use ht1628::Led;

use super::answers::Survey;
use super::segment_set::SegmentSet;
use super::sighting::{Sighting, stands_for};
use crate::leds::{GRIDS, LINES, LedSet, Probe};
use crate::panel_map::{PanelMap, Thing};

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

impl<'a> Survey<'a> {
    /// What each LED is, or what to ask next.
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
}

struct Crossings<'a> {
    grids: [Sighting<'a>; GRIDS as usize],
    lines: [Sighting<'a>; LINES as usize],
    /// It starts with the answers about single LEDs, because those overrule all other answers.
    map: PanelMap<'a>,
    /// The LEDs that the wizard has lit alone and asked about. `unasked` has all the others.
    asked: LedSet,
    unasked: LedSet,
}

enum Crossing<'a> {
    Empty,
    Certain(Thing<'a>),
    Uncertain,
}

impl<'a> Crossings<'a> {
    fn new(survey: &Survey<'a>) -> Self {
        let leds: LedSet = survey.lines().flat_map(|line| survey.leds_of(line).iter()).collect();
        let mut map = PanelMap::new(survey.digits);
        for led in leds.iter() {
            let seen = survey.sighting(Probe::Led(led));
            if let Some(thing) = seen.and_then(|seen| seen.things().next()) {
                map.set(led, thing);
            }
            if seen.is_some_and(|seen| seen.is_dead) {
                map.dead = map.dead.union(LedSet::from_iter([led]));
            }
        }
        let placed = segments_in(&map);
        let asked = leds.iter().filter(|&led| survey.sighting(Probe::Led(led)).is_some()).collect();
        Self {
            grids: sightings(survey, Probe::Grid, placed),
            lines: sightings(survey, Probe::Line, placed),
            map,
            asked,
            unasked: leds.without(asked),
        }
    }

    fn map(mut self) -> Result<PanelMap<'a>, Unfinished<'a>> {
        for led in self.unasked.iter() {
            match self.crossing(led) {
                Crossing::Empty => {}
                Crossing::Certain(thing) => self.map.set(led, thing),
                Crossing::Uncertain => return Err(Unfinished::Ask(Probe::Led(led))),
            }
        }
        let (used, placed) = (self.map.used(), segments_in(&self.map));
        let empty = self.unasked.iter().filter(|&led| !used.contains(led));
        if let Some(led) = empty.clone().find(|&led| self.may_be_behind_a_plus(led, placed)) {
            return Err(Unfinished::Ask(Probe::Led(led)));
        }
        self.search(empty.collect(), placed).map_or(Ok(self.map), Err)
    }

    fn sightings_at(&self, led: Led) -> (&Sighting<'a>, &Sighting<'a>) {
        (&self.grids[usize::from(led.grid())], &self.lines[usize::from(led.bit())])
    }

    fn crossing(&self, led: Led) -> Crossing<'a> {
        let (grid, line) = self.sightings_at(led);
        let named = grid.named().filter(|&thing| line.named().any(|other| other == thing));
        let mut on_both = (grid.segments() & line.segments()).things().chain(named);
        match (on_both.next(), on_both.next()) {
            (None, _) => Crossing::Empty,
            (Some(thing), None) if self.is_certain(thing) => Crossing::Certain(thing),
            _ => Crossing::Uncertain,
        }
    }

    fn is_certain(&self, thing: Thing<'a>) -> bool {
        let is_on_one = |all: &[Sighting<'a>]| all.iter().filter(|s| s.allows(thing)).count() == 1;
        match thing {
            // Tied segments are rare enough to be worth a second look.
            Thing::Segments(_, segments) => {
                let wanted = SegmentSet::from_iter([thing]);
                let is_once = |all: &[Sighting<'a>]| {
                    all.iter().filter(|seen| seen.has_any_of(wanted)).count() == 1
                };
                segments.iter().count() == 1 && is_once(&self.grids) && is_once(&self.lines)
            }
            // On two grids and two lines, an icon may have any of the four crossings.
            _ => is_on_one(&self.grids) || is_on_one(&self.lines),
        }
    }

    /// Whether `led` may be what the user meant by "+". That is so if the answer for its grid has a
    /// "+" and the answer for its line has something with no LED yet, or the other way round.
    fn may_be_behind_a_plus(&self, led: Led, placed: SegmentSet) -> bool {
        // A point is often wired apart from its digit, although "2" implies it.
        let has_spare = |seen: &Sighting<'a>| {
            seen.has_more
                || seen.names_a_point
                || seen.named().next().is_some()
                || !(seen.segments() - placed).is_empty()
        };
        let (grid, line) = self.sightings_at(led);
        grid.has_more && has_spare(line) || line.has_more && has_spare(grid)
    }

    /// Where to look for something that was seen, and still has no LED.
    fn search(&self, empty: LedSet, placed: SegmentSet) -> Option<Unfinished<'a>> {
        let lost_at = |led: Led| {
            let (grid, line) = self.sightings_at(led);
            [(Probe::Grid(led.grid()), grid), (Probe::Line(led.bit()), line)].map(
                |(probe, seen)| {
                    let thing = self.lost_thing(probe, seen, placed)?;
                    Some(Unfinished::Search { thing, seen_on: probe, led })
                },
            )
        };
        // Look first where both the grid and the line have something with no LED. That happens
        // when the user spells one name in two ways.
        let likely = empty.iter().map(lost_at).find_map(|[grid, line]| grid.and(line));
        likely.or_else(|| empty.iter().map(lost_at).find_map(|[grid, line]| grid.or(line)))
    }

    fn lost_thing(
        &self,
        probe: Probe,
        seen: &Sighting<'a>,
        placed: SegmentSet,
    ) -> Option<Thing<'a>> {
        let is_found =
            |word| self.map.iter().any(|(led, thing)| probe.covers(led) && stands_for(word, thing));
        // The LED where it should have been was tried alone, so it was only a glow.
        let is_ruled_out = |word| {
            self.asked.iter().filter(|&led| probe.covers(led)).any(|led| {
                let (grid, line) = self.sightings_at(led);
                [grid, line].iter().all(|seen| seen.named().any(|other| other == word))
            }) && self.map.iter().any(|(_, thing)| stands_for(word, thing))
        };
        let lost = seen.named().filter(|&word| !is_found(word) && !is_ruled_out(word));
        (seen.exact - placed).things().chain(lost).next()
    }
}

/// What was seen on each grid or on each line, without the segments that are known to be elsewhere.
fn sightings<'a, const N: usize>(
    survey: &Survey<'a>,
    probe: fn(u8) -> Probe,
    placed: SegmentSet,
) -> [Sighting<'a>; N] {
    let nothing = Sighting::nothing(survey.digits);
    let mut all = array::from_fn(|index| survey.sighting(probe(index as u8)).unwrap_or(nothing));
    let exact = all.iter().fold(placed, |sum, seen| sum | seen.exact);
    for seen in &mut all {
        seen.implied = seen.implied - exact;
        seen.exact = seen.exact - placed;
    }
    all
}

fn segments_in(map: &PanelMap<'_>) -> SegmentSet {
    map.iter().map(|(_, thing)| thing).collect()
}
