use core::fmt;
use std::string::String;
use std::vec::Vec;
use std::{format, io};

/// The most channels that are searched for the bus.
pub(super) const MAX_CHANNELS: usize = 1_024;
/// These keep the list of channels in a message short.
const MOST_SHOWN_NAMES: usize = 16;
const MOST_SHOWN_CHARS: usize = 120;

/// Why a capture cannot be replayed.
#[derive(Debug)]
#[non_exhaustive]
pub enum CaptureError {
    /// The file could not be read.
    Io(io::Error),
    /// The file does not start as a VCD does.
    NotVcd,
    /// A line of the file is not valid VCD.
    #[non_exhaustive]
    Syntax {
        /// The number of that line, counted from 1.
        line: u64,
        /// What is wrong there.
        problem: String,
    },
    /// The file does not say how long its unit of time is. Give the rate with
    /// [`with_sample_rate_hz`](crate::sim::ReplayOptions::with_sample_rate_hz).
    NoTimescale,
    /// The file has no one-bit channel of this name.
    #[non_exhaustive]
    NoSuchChannel {
        /// The name asked for.
        name: String,
        /// The names of up to a hundred of its channels, with the likeliest first.
        found: Vec<String>,
    },
    /// The file has several different channels of this name.
    AmbiguousChannel(String),
    /// The channel of this name was chosen for two lines.
    ChannelUsedTwice(String),
    /// No channels are named STB, CLK and DIO, and none carry this bus's commands.
    #[non_exhaustive]
    NoBus {
        /// The names of up to a hundred of its channels, with the likeliest first.
        found: Vec<String>,
    },
    /// The file has too many channels to search for the bus among them.
    TooManyChannels,
    /// Several channels could be the same line of the bus, but they give different bytes.
    #[non_exhaustive]
    SeveralFit {
        /// `"STB"`, `"CLK"`, `"DIO"` or `"DOUT"`.
        line: &'static str,
        /// Two of the channels.
        names: Vec<String>,
    },
    /// The channels that were named do not look like the bus, and other channels do.
    #[non_exhaustive]
    WrongChannels {
        /// The channels that were named for STB, CLK, DIO and DOUT.
        named: Vec<Option<String>>,
        /// The channels that look like STB, CLK and DIO.
        found: Vec<String>,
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
                "its $timescale is missing or zero, so its times have no unit. Give the sample \
                 rate (--sample-rate), and one unit of time will count as one sample",
            ),
            Self::NoSuchChannel { found, .. } | Self::NoBus { found } if found.is_empty() => f
                .write_str(
                    "it has no one-bit channels at all. Export STB, CLK and DIO as three separate \
                     digital channels",
                ),
            Self::NoSuchChannel { name, found } => {
                let found = Shortlist(found);
                write!(f, "it has no one-bit channel named {name:?}: name one of {found}")
            }
            Self::AmbiguousChannel(name) => {
                let name_alone = name.trim_start_matches('.');
                write!(
                    f,
                    "it has several channels named {name:?}. To pick one, add the scope that it \
                     is in, as in \"SCOPE.{name_alone}\". To pick the one at the top level, start \
                     with a dot: \".{name_alone}\". If they share a scope, rename all but one"
                )
            }
            Self::ChannelUsedTwice(name) => {
                write!(f, "channel {name:?} is chosen twice. Each line needs its own channel")
            }
            Self::NoBus { found } if found.len() < 3 => write!(
                f,
                "no channels look like STB, CLK and DIO. The bus needs three channels with \
                 different names, and the file has only {}",
                Shortlist(found)
            ),
            Self::NoBus { found } => write!(
                f,
                "this does not look like the chip's bus: no channels look like STB, CLK and DIO. \
                 If it is that bus, the sample rate is too low or the firmware is badly wrong. To \
                 check it anyway, name all three (--stb, --clk, --dio). Its channels are {}",
                Shortlist(found)
            ),
            Self::SeveralFit { line, names } => write!(
                f,
                "several channels fit {line}, but they carry different bits. Name the right one \
                 of {names:?} (--{}). An input that is not connected can copy the input next to it",
                line.to_lowercase()
            ),
            Self::WrongChannels { named, found } => write!(
                f,
                "the channels that you named do not look like the chip's bus.\n\
                 You named:          {}\n\
                 The bus looks like: {}\n\
                 Name those channels, or name none",
                by_line(named.iter().map(Option::as_ref)),
                by_line(found.iter().map(Some)),
            ),
            Self::TooManyChannels => {
                write!(f, "it has more than {MAX_CHANNELS} channels: name STB, CLK and DIO ")?;
                f.write_str("(--stb, --clk, --dio)")
            }
        }
    }
}

impl core::error::Error for CaptureError {}

/// Gives `STB = "D0", CLK = "D1"`, and so on.
fn by_line<'a>(names: impl Iterator<Item = Option<&'a String>>) -> String {
    let lines = ["STB", "CLK", "DIO", "DOUT"].into_iter().zip(names);
    let lines = lines.filter_map(|(line, name)| Some(format!("{line} = {:?}", name?)));
    lines.collect::<Vec<_>>().join(", ")
}

/// The first few of some names, short enough for a message.
struct Shortlist<'a>(&'a [String]);

impl fmt::Display for Shortlist<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut shown, mut chars) = (Vec::new(), 0);
        for name in self.0.iter().take(MOST_SHOWN_NAMES) {
            chars += name.chars().count();
            if chars <= MOST_SHOWN_CHARS {
                shown.push(name.clone());
            } else if shown.is_empty() {
                shown.push(name.chars().take(MOST_SHOWN_CHARS).chain("...".chars()).collect());
            }
        }
        let more = if shown.len() < self.0.len() { " and more" } else { "" };
        write!(f, "{shown:?}{more}")
    }
}
