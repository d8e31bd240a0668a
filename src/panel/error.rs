use core::fmt;

/// Something could not be drawn as asked. Each method of [`Panel`](crate::Panel) says what the
/// panel shows then.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DrawError {
    /// It needs more digits than there are.
    DoesNotFit,
    /// It needs a point, a colon or a segment that the panel lacks in that place.
    MissingSegment,
    /// It is NaN or infinite, or a time with over 59 minutes or seconds.
    InvalidNumber,
    /// The range of digits is not within the panel.
    NoSuchDigit,
    /// The LED is not one of the layout's icons.
    NoSuchIcon,
    /// A `Display` implementation failed inside `write!`.
    Format,
}

impl fmt::Display for DrawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::DoesNotFit => "it needs more digits than there are: shorten it or scroll it",
            Self::MissingSegment => {
                "the panel has no point, colon or segment in that place: realign it or check the wiring"
            }
            Self::InvalidNumber => "not a finite number or a valid time: check where it came from",
            Self::NoSuchDigit => "the panel has no such digits: they count from 0, left to right",
            Self::NoSuchIcon => "that LED is not an icon: list it in `Wiring::icons`",
            Self::Format => "a value in `write!` failed to format: check its `Display`",
        })
    }
}

impl core::error::Error for DrawError {}
