use crate::keys::ScanError;

/// Whether the chip is known to hold the shadow's mode, RAM and display control.
///
/// All I/O starts with `forget`, and ends with `confirm`. So a failed pin or a dropped future needs
/// no handling. It never reaches `confirm`, and the next flush resends everything.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Known {
    Everything,
    Nothing,
    /// The chip did not answer. Until it does, whatever is sent may go nowhere.
    NoChip,
    /// As `NoChip`, but key reads seem to succeed, so only a check of the lines can end it.
    StuckLow,
}

impl Known {
    /// A fault that has been found is not forgotten.
    pub(super) fn forget(&mut self) {
        if *self == Self::Everything {
            *self = Self::Nothing;
        }
    }

    pub(super) fn confirm(&mut self) {
        if *self == Self::Nothing {
            *self = Self::Everything;
        }
    }

    pub(super) fn after_read(self, has_answered: bool) -> Self {
        match self {
            _ if !has_answered => Self::NoChip,
            Self::NoChip => Self::Nothing,
            _ => self,
        }
    }

    pub(super) fn after_check(self, found: Result<(), ScanError>) -> Self {
        match (self, found) {
            (_, Err(ScanError::StuckLow)) => Self::StuckLow,
            (Self::StuckLow, Ok(())) => Self::Nothing,
            _ => self.after_read(found.is_ok()),
        }
    }
}
