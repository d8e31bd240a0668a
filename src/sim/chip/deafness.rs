//! A chip that answers key reads after power-on, but does not obey other commands yet.

use super::{Rule, State};

/// The time after power-on in which a chip ignores commands.
///
/// Firmware cannot know which of its commands were ignored. So we keep a second state, `obedient`,
/// which obeys every command. The rules about bytes are checked on `obedient`. The picture comes
/// from the state of the deaf chip.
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

    /// Applies one byte, by calling `obey`. The byte is from a transfer that began at `began_ns`.
    /// `chip` gets the byte only if it was past its deaf time by then.
    pub(super) fn take(
        &mut self,
        chip: &mut State,
        began_ns: u64,
        obey: impl Fn(&mut State) -> Result<(), Rule>,
    ) -> Result<(), Rule> {
        if began_ns >= self.until_ns {
            // If only `chip` finds a broken rule, the cause is a reset or an ignored command. That
            // is not the firmware's fault.
            let _ = obey(chip);
        }
        obey(&mut self.obedient)
    }
}
