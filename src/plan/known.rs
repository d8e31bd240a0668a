use crate::keys::ScanError;

/// Whether the chip is known to hold the shadow's mode, RAM and display control.
///
/// All I/O lies between `begin` and `finish`. A failed pin or a dropped future needs no handling:
/// `finish` is never reached, so the next `begin` finds that nothing is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Known {
    Nothing,
    /// It will hold them if the I/O that has begun is finished.
    OnceFinished,
    Everything,
    /// The chip did not answer. Until it does, whatever is sent may go nowhere.
    NoChip,
    /// As `NoChip`, but key reads seem to succeed, so only a check of the lines can end it.
    StuckLow,
}

impl Known {
    /// Returns whether everything was known.
    pub(super) fn begin(&mut self) -> bool {
        self.change(Self::OnceFinished, Self::Nothing);
        self.change(Self::Everything, Self::OnceFinished)
    }

    /// The I/O that has begun sends everything.
    pub(super) fn send_everything(&mut self) {
        self.change(Self::Nothing, Self::OnceFinished);
    }

    pub(super) fn finish(&mut self) {
        self.change(Self::OnceFinished, Self::Everything);
    }

    pub(super) fn forget(&mut self) {
        self.begin();
        self.begin();
    }

    pub(super) fn finish_read(&mut self, has_answered: bool) {
        if has_answered {
            self.change(Self::NoChip, Self::Nothing);
            self.finish();
        } else {
            *self = Self::NoChip;
        }
    }

    pub(super) fn finish_check(&mut self, found: Result<(), ScanError>) {
        self.change(Self::StuckLow, Self::Nothing);
        match found {
            Err(ScanError::StuckLow) => *self = Self::StuckLow,
            _ => self.finish_read(found.is_ok()),
        }
    }

    fn change(&mut self, from: Self, to: Self) -> bool {
        let applies = *self == from;
        if applies {
            *self = to;
        }
        applies
    }
}
