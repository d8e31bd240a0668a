//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use ht1628::sim::{Model, ReplayOptions};
use lexopt::prelude::*;

use super::leds::Grouping;
use super::rate::parse_hz;

pub const USAGE: &str = "\
Usage: replay FILE [OPTION...]

  FILE                  A VCD, PulseView's .sr, or a CSV from Saleae Logic, DSView or sigrok.
                        Give - to read standard input
  --chip PART           The chip's part number. The default is HT1628
  --changes             List only the LEDs, settings and keys that change
  --by-bit              The same, with LEDs grouped by bit and not by grid. Use it for a panel
                        that has one digit on each bit (common anode)
  --stb NAME            The channel that recorded STB. Likewise --clk, --dio and --dout.
                        Channels that you do not name are found for you
  --sample-rate HZ      The analyser's sample rate, such as 24000000 or 24MHz. By default it is
                        read from the file, or guessed
  --ignore-glitches NS  Drop pulses that last this many nanoseconds or less
  --power-on            The chip got its power at time 0, so check its start-up too

A frame is one transfer, from STB falling to STB rising.

Exit status: 0 if the bus was found and read, and no broken rule was found
             1 if the capture proves that a rule is broken
             2 in every other case";

#[derive(Default)]
pub struct Arguments {
    pub path: PathBuf,
    /// The model, and the part number that the user gave. That may be of a compatible part.
    pub chip: Option<(Model, String)>,
    /// `None` lists every transfer, and not only the changes.
    pub changes: Option<Grouping>,
    pub stb: Option<String>,
    pub clk: Option<String>,
    pub dio: Option<String>,
    pub dout: Option<String>,
    pub sample_rate_hz: Option<u64>,
    pub longest_glitch_ns: Option<u64>,
    pub starts_at_power_on: bool,
}

impl Arguments {
    /// Gives `None` if the user asks for help.
    pub fn parse(
        words: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Result<Option<Self>, lexopt::Error> {
        let (mut path, mut parsed) = (None, Self::default());
        let mut parser = lexopt::Parser::from_args(words);
        while let Some(argument) = parser.next()? {
            match argument {
                Long("chip") => {
                    let part = parser.value()?;
                    let given = part.to_string_lossy().to_uppercase().split_whitespace().collect();
                    parsed.chip = Some((part.parse()?, given));
                }
                Long("changes") => parsed.changes = parsed.changes.or(Some(Grouping::ByGrid)),
                Long("by-bit") => parsed.changes = Some(Grouping::ByBit),
                Long("stb") => parsed.stb = Some(parser.value()?.string()?),
                Long("clk") => parsed.clk = Some(parser.value()?.string()?),
                Long("dio") => parsed.dio = Some(parser.value()?.string()?),
                Long("dout") => parsed.dout = Some(parser.value()?.string()?),
                Long("sample-rate") => {
                    let parse = |text: &str| parse_hz(text).ok_or("give a rate such as 24MHz");
                    parsed.sample_rate_hz = Some(parser.value()?.parse_with(parse)?);
                }
                Long("ignore-glitches") => {
                    let parse = |text: &str| {
                        let ns = text.trim_end_matches("ns").trim().parse::<u64>();
                        ns.map_err(|_| "give a whole number of nanoseconds, such as 50")
                    };
                    parsed.longest_glitch_ns = Some(parser.value()?.parse_with(parse)?);
                }
                Long("power-on") => parsed.starts_at_power_on = true,
                Short('h') | Long("help") => return Ok(None),
                Value(file) if path.is_none() => path = Some(PathBuf::from(file)),
                _ => return Err(argument.unexpected()),
            }
        }
        Ok(Some(Self { path: path.ok_or("name a capture file")?, ..parsed }))
    }

    pub fn model(&self) -> Model {
        self.chip.as_ref().map_or(Model::Ht1628, |(model, _)| *model)
    }

    pub fn options(&self, file_rate_hz: Option<u64>) -> ReplayOptions {
        let [stb, clk, dio] = [&self.stb, &self.clk, &self.dio].map(Option::as_deref);
        let mut options = ReplayOptions::new(self.model()).finding_channels(stb, clk, dio);
        if let Some(dout) = &self.dout {
            options = options.with_dout(dout);
        }
        if let Some(hz) = self.sample_rate_hz.or(file_rate_hz) {
            options = options.with_sample_rate_hz(hz);
        }
        if let Some(ns) = self.longest_glitch_ns {
            options = options.ignoring_glitches_ns(ns);
        }
        if self.starts_at_power_on { options.starting_at_power_on() } else { options }
    }
}
