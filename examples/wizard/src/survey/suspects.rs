//! Which answers may have left a segment out.

use ht1628::Segments;

use super::answers::Survey;
use super::segment_set::SegmentSet;
use crate::leds::{LedSet, Probe};
use crate::panel_map::{PanelMap, Thing};

impl Survey<'_> {
    /// The numbers of the steps to look at again, if the digits do have the segments that `map`
    /// lacks.
    pub fn suspects(&self, map: &PanelMap<'_>) -> impl Iterator<Item = usize> + Clone {
        let (mut missing, mut part_digits) = (SegmentSet::default(), SegmentSet::default());
        for digit in (0..map.digits.count).filter(|&digit| !map.missing(digit).is_empty()) {
            missing.add([digit], map.missing(digit));
            part_digits.add([digit], map.digits.strokes());
        }
        // A segment is easily mistaken for a point, so those LEDs count as free.
        let taken =
            map.iter().filter(|(_, thing)| !matches!(thing, Thing::Segments(_, Segments::DP)));
        let taken: LedSet = taken.map(|(led, _)| led).collect();
        let leds = self.lines().flat_map(|line| self.leds_of(line).iter());
        let free: LedSet = leds.filter(|&led| !taken.contains(led)).collect();

        // If a grid showed a missing segment, some line should have shown it too, and vice versa.
        let claims = self.probes_that_show(missing);
        let places = claims.flat_map(|probe| self.leds_of(probe).iter());
        let places: LedSet = places.filter(|&led| free.contains(led)).collect();
        let gaps: LedSet = map.gaps().map(|(led, _)| led).collect();
        self.earlier().filter_map(move |(step, probe, seen)| {
            let is_suspect = if !gaps.is_empty() {
                gaps.iter().any(|led| probe.covers(led))
            } else if places.is_empty() {
                seen.has_any_of(part_digits)
            } else {
                !seen.has_any_of(missing) && places.iter().any(|led| probe.covers(led))
            };
            is_suspect.then_some(step.number)
        })
    }

    fn probes_that_show(&self, segments: SegmentSet) -> impl Iterator<Item = Probe> {
        self.earlier()
            .filter_map(move |(_, probe, seen)| seen.has_any_of(segments).then_some(probe))
    }
}
