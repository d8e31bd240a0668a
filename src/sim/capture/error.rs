use core::fmt;
use std::io;
use std::string::String;
use std::vec::Vec;

/// The most channels that are searched for the bus.
pub(super) const MAX_CHANNELS: usize = 1_024;

/// Why a capture cannot be replayed.
#[derive(Debug)]
#[non_exhaustive]
pub enum CaptureError {
    /// It could not be read.
    Io(io::Error),
    /// It does not start as a VCD does.
    NotVcd,
    /// It stops being valid VCD.
    #[non_exhaustive]
    Syntax {
        /// Where, from 1.
        line: u64,
        /// What is wrong there.
        problem: String,
    },
    /// The file does not say how long its unit of time is. Give the rate with
    /// [`with_sample_rate_hz`](crate::sim::ReplayOptions::with_sample_rate_hz).
    NoTimescale,
    /// It has no one-bit channel of this name.
    #[non_exhaustive]
    NoSuchChannel {
        /// The name asked for.
        name: String,
        /// The channels that it has, or the first hundred.
        found: Vec<String>,
    },
    /// It has several different channels of this name.
    AmbiguousChannel(String),
    /// The channel of this name was chosen for two lines.
    ChannelUsedTwice(String),
    /// No channels are named STB, CLK and DIO, and none carry this bus's commands.
    #[non_exhaustive]
    NoBus {
        /// The channels that it has, or the first hundred.
        found: Vec<String>,
    },
    /// It has too many channels to search for the bus among them.
    TooManyChannels,
    /// Several channels behave as one line does, and give different bytes.
    #[non_exhaustive]
    SeveralFit {
        /// `"STB"`, `"CLK"`, `"DIO"` or `"DOUT"`.
        line: &'static str,
        /// Two of the channels.
        names: Vec<String>,
    },
}

impl fmt::Display for CaptureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => write!(f, "cannot read it: {error}"),
            Self::NotVcd => f.write_str(
                "it is empty or not a VCD file: export the capture as Value Change Dump data",
            ),
            Self::Syntax { line, problem } => write!(f, "line {line} is not valid VCD: {problem}"),
            Self::NoTimescale => f.write_str(
                "its $timescale is missing or zero, so its times have no unit. Give the sample rate \
                 (--sample-rate), and one unit of time will count as one sample",
            ),
            Self::NoSuchChannel { name, found } => {
                write!(f, "it has no one-bit channel named {name:?}: name one of {found:?}")
            }
            Self::AmbiguousChannel(name) => write!(
                f,
                "it has several channels named {name:?}: add the scope, or rename all but one"
            ),
            Self::ChannelUsedTwice(name) => {
                write!(f, "channel {name:?} is chosen twice: STB, CLK and DIO each need their own")
            }
            Self::NoBus { found } => write!(
                f,
                "this does not look like the chip's bus: no channels look like STB, CLK and DIO \
                 with its commands. If they are among {found:?}, the sample rate is too low or the \
                 firmware is far off: sample faster, or name all three"
            ),
            Self::SeveralFit { line, names } => write!(
                f,
                "several channels fit {line}, and they disagree: name the right one of {names:?}. \
                 An input that is not connected can copy its neighbour"
            ),
            Self::TooManyChannels => {
                write!(f, "it has more than {MAX_CHANNELS} channels: name STB, CLK and DIO")
            }
        }
    }
}

impl core::error::Error for CaptureError {}
