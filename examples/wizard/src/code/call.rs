//! The methods of `Wiring` as data, so that the same call can be both printed and made.

use core::{array, fmt};

use heapless::Vec;
use ht1628::{Led, Segments, Wiring};

use crate::panel_map::MAX_DIGITS;
use crate::text::write_list;

/// Before each method call in `layout!`.
pub const CALL_INDENT: &str = "        ";

/// The most LEDs that a digit has: 14 segments and a point.
pub const MAX_LIST: usize = 15;

pub type LedList = Vec<Led, MAX_LIST>;

/// What the LEDs of one digit have in common.
#[derive(Clone, Copy, PartialEq)]
pub enum Common {
    /// Common cathode.
    Grid,
    /// Common anode.
    Bit,
    /// Common cathode, with two digits on each grid.
    Address,
}

impl Common {
    /// The line that `led` shares with the rest of its digit, and the line of its segment.
    pub fn split(self, led: Led) -> (u8, u8) {
        match self {
            Self::Grid => (led.grid(), led.bit()),
            Self::Bit => (led.bit(), led.grid()),
            Self::Address => (2 * led.grid() + led.bit() / 8, led.bit() % 8),
        }
    }

    pub fn join(self, digit_line: u8, segment_line: u8) -> Led {
        match self {
            Self::Grid => Led::new(digit_line, segment_line),
            Self::Bit => Led::new(segment_line, digit_line),
            Self::Address => Led::new(digit_line / 2, digit_line % 2 * 8 + segment_line),
        }
    }

    /// The segment lines that need no `segment_order`.
    pub fn usual_order(self) -> &'static [u8] {
        match self {
            Self::Bit => &[0, 1, 2, 3, 4, 5, 6],
            Self::Grid | Self::Address => &[0, 1, 2, 3, 4, 5, 6, 7],
        }
    }
}

pub enum Call {
    Start(Common),
    DigitLines(Common, Vec<u8, MAX_DIGITS>),
    SegmentOrder(Vec<u8, MAX_LIST>),
    Digit(usize, LedList),
    Segment(usize, Segments, Led),
    Colon(usize, LedList),
}

impl Call {
    pub fn apply(self, wiring: Wiring<MAX_DIGITS>) -> Wiring<MAX_DIGITS> {
        let padded = |lines: &[u8]| array::from_fn(|digit| lines.get(digit).copied().unwrap_or(0));
        match self {
            Self::Start(Common::Bit) => Wiring::common_anode(),
            Self::Start(_) => Wiring::common_cathode(),
            Self::DigitLines(Common::Address, lines) => wiring.digit_addresses(padded(&lines)),
            Self::DigitLines(_, lines) => wiring.digit_order(padded(&lines)),
            Self::SegmentOrder(lines) => wiring.segment_order(&lines),
            Self::Digit(digit, leds) => {
                let pairs = leds.iter().map(|led| (led.grid(), led.bit()));
                wiring.digit(digit, &pairs.collect::<Vec<_, MAX_LIST>>())
            }
            Self::Segment(digit, segments, led) => wiring.segment(digit, segments, led),
            Self::Colon(digit, leds) => wiring.colon(digit, &leds),
        }
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Start(Common::Bit) => f.write_str("Wiring::common_anode()"),
            Self::Start(_) => f.write_str("Wiring::common_cathode()"),
            Self::DigitLines(Common::Address, lines) => write!(f, ".digit_addresses({lines:?})"),
            Self::DigitLines(_, lines) => write!(f, ".digit_order({lines:?})"),
            Self::SegmentOrder(lines) => write!(f, ".segment_order(&{lines:?})"),
            Self::Digit(digit, leds) => {
                write!(f, ".digit({digit}, &")?;
                write_list(f, CALL_INDENT, leds.iter().copied().map(PairCode))?;
                f.write_str(")")
            }
            Self::Segment(digit, segments, led) => {
                write!(f, ".segment({digit}")?;
                for (index, (name, _)) in segments.iter_names().enumerate() {
                    match index {
                        0 => write!(f, ", Segments::{name}")?,
                        // `|` cannot be used in a constant.
                        _ => write!(f, ".union(Segments::{name})")?,
                    }
                }
                write!(f, ", {})", LedCode(*led))
            }
            Self::Colon(digit, leds) => {
                write!(f, ".colon({digit}, &")?;
                write_list(f, CALL_INDENT, leds.iter().copied().map(LedCode))?;
                f.write_str(")")
            }
        }
    }
}

pub struct LedCode(pub Led);

impl fmt::Display for LedCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Led::new({}, {})", self.0.grid(), self.0.bit())
    }
}

struct PairCode(Led);

impl fmt::Display for PairCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.0.grid(), self.0.bit())
    }
}
