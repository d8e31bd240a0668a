use core::fmt;

/// Why something could not be drawn as asked. Each method of [`Panel`](crate::Panel) says what the
/// panel shows after an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DrawError {
    /// The text or number needs more digits than the panel has.
    DoesNotFit,
    /// The text or number needs a point, a colon or a segment that the panel lacks in that place.
    MissingSegment,
    /// A float is NaN or infinite, or a time has more than 59 minutes or seconds.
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
            Self::DoesNotFit => "the text or number needs more digits than the panel has: shorten it or scroll it",
            Self::MissingSegment => {
                "the panel has no point, colon or segment in that place: change the alignment, or check the wiring"
            }
            Self::InvalidNumber => "the value is not a finite number or a valid time: check where it came from",
            Self::NoSuchDigit => "the panel has no such digits: they count from 0, left to right",
            Self::NoSuchIcon => "that LED is not an icon: list it in `Wiring::icons`",
            Self::Format => "a value in `write!` failed to format: check its `Display`",
        })
    }
}

impl core::error::Error for DrawError {}
