//! Drops the short pulses that the user has asked to ignore.

use std::collections::VecDeque;

use crate::sim::capture::change::Change;

#[derive(Debug)]
pub(super) struct Deglitch {
    longest_ns: Option<u64>,
    /// Changes that the next one on their line may yet undo.
    held: VecDeque<Change>,
}

impl Deglitch {
    pub(super) fn new(longest_ns: Option<u64>) -> Self {
        Self { longest_ns, held: VecDeque::new() }
    }

    pub(super) fn next(&mut self, input: &mut impl Iterator<Item = Change>) -> Option<Change> {
        let Some(longest_ns) = self.longest_ns else { return input.next() };
        let is_near = |early: &Change, late: &Change| late.ns_since(early) <= longest_ns;
        while self.held.front().zip(self.held.back()).is_none_or(|(old, new)| is_near(old, new)) {
            let Some(change) = input.next() else { break };
            let undone = |held: &Change| held.is_edge_of(change.channel) && is_near(held, &change);
            match self.held.iter().position(undone) {
                Some(index) => drop(self.held.remove(index)),
                None => self.held.push_back(change),
            }
        }
        self.held.pop_front()
    }
}
