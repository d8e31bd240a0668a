use core::fmt;
use std::io;
use std::string::{String, ToString};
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
    /// It does not say how long its unit of time is.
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
    /// No channels are named as STB, CLK and DIO, and none behave as they do.
    #[non_exhaustive]
    NoBus {
        /// The channels that it has, or the first hundred.
        found: Vec<String>,
    },
    /// It has too many channels to search for the bus among them.
    TooManyChannels,
}

impl CaptureError {
    pub(super) fn syntax(line: u64, problem: impl ToString) -> Self {
        Self::Syntax { line, problem: problem.to_string() }
    }

    pub(super) fn from_parser(error: io::Error, line: u64) -> Self {
        let parse_error = error.get_ref().and_then(|inner| inner.downcast_ref::<vcd::ParseError>());
        match (parse_error, error.kind()) {
            (Some(parse_error), _) => Self::syntax(line, parse_error.kind()),
            (None, io::ErrorKind::UnexpectedEof) => Self::syntax(line, "the file is cut short"),
            (None, io::ErrorKind::InvalidData) => Self::syntax(line, error),
            _ => Self::Io(error),
        }
    }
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
                "its $timescale is missing or zero: export it again with its sample rate set",
            ),
            Self::NoSuchChannel { name, found } => {
                write!(f, "it has no one-bit channel named {name:?}: name one of {found:?}")
            }
            Self::AmbiguousChannel(name) => {
                write!(
                    f,
                    "it has several channels named {name:?}: add the scope, or rename all but one"
                )
            }
            Self::ChannelUsedTwice(name) => {
                write!(f, "channel {name:?} is chosen twice: STB, CLK and DIO each need their own")
            }
            Self::NoBus { found } => {
                write!(
                    f,
                    "no channels look like STB, CLK and DIO: name them out of {found:?}, or sample faster"
                )
            }
            Self::TooManyChannels => {
                write!(f, "it has more than {MAX_CHANNELS} channels: name STB, CLK and DIO")
            }
        }
    }
}

impl core::error::Error for CaptureError {}
