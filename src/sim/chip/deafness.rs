//! A chip that answers before it obeys.

use super::{Rule, State};

/// The time after power-on in which a chip obeys nothing, and what it was told.
///
/// Firmware cannot know which of its commands were lost. So the rules about bytes are checked on
/// a second chip that obeys them all, while the first one gives the picture.
#[derive(Debug)]
pub(crate) struct Deafness {
    until_ns: u64,
    obedient: State,
}

impl Deafness {
    /// `obedient` is what the firmware can know of the chip so far.
    pub(crate) fn new(until_ns: u64, obedient: State) -> Self {
        Self { until_ns, obedient }
    }

    /// Has `obey` take one byte of a transfer that began at `began_ns`.
    pub(super) fn take(
        &mut self,
        chip: &mut State,
        began_ns: u64,
        obey: impl Fn(&mut State) -> Result<(), Rule>,
    ) -> Result<(), Rule> {
        if began_ns >= self.until_ns {
            // A rule that is broken on this chip alone is no fault of the firmware's.
            let _ = obey(chip);
        }
        obey(&mut self.obedient)
    }
}
