use std::string::String;

use crate::sim::chip::{Model, State};

/// Tells a [`Replay`](crate::sim::Replay) which chip was recorded, and on which channels.
#[derive(Clone, Debug)]
#[must_use]
pub struct ReplayOptions {
    pub(super) model: Model,
    /// The names of STB, CLK and DIO. Those that are `None` must be found.
    pub(super) channels: [Option<String>; 3],
    pub(super) dout: Option<String>,
    /// Whether to look at the traffic, to find the channels and to check those that are named.
    pub(super) searches: bool,
    pub(super) starts_at_power_on: bool,
    pub(super) sample_rate_hz: Option<u64>,
    pub(super) longest_glitch_ns: Option<u64>,
}

impl ReplayOptions {
    /// By default, the chip was already running when the capture began, and the channels are named
    /// `STB`, `CLK` and `DIO`.
    pub fn new(model: Model) -> Self {
        Self {
            model,
            channels: ["STB", "CLK", "DIO"].map(|name| Some(name.into())),
            dout: None,
            searches: false,
            starts_at_power_on: false,
            sample_rate_hz: None,
            longest_glitch_ns: None,
        }
    }

    /// Names the three channels. Case does not matter, and a name may start with its scopes, as in
    /// `tb.host.clk`. A dot at the start means the top level, so `.clk` is outside every scope.
    pub fn with_channels(self, stb: &str, clk: &str, dio: &str) -> Self {
        Self { channels: [stb, clk, dio].map(|name| Some(name.into())), ..self }
    }

    /// Finds each channel that is `None` here, by its name or else by how it behaves. It finds a
    /// separate DOUT too. [`Replay::channels`](crate::sim::Replay::channels) tells what was found.
    ///
    /// It also checks the channels that you name. If the bus is plainly on others, the replay fails
    /// with [`WrongChannels`](crate::sim::CaptureError::WrongChannels).
    pub fn finding_channels(self, stb: Option<&str>, clk: Option<&str>, dio: Option<&str>) -> Self {
        let channels = [stb, clk, dio].map(|name| name.map(String::from));
        Self { channels, searches: true, ..self }
    }

    /// Names the channel that carries key replies, for a chip with a DOUT pin of its own.
    pub fn with_dout(self, dout: &str) -> Self {
        Self { dout: Some(dout.into()), ..self }
    }

    /// Gives the sample rate, in place of what the file says or suggests. A rate of 0 is ignored.
    ///
    /// In a VCD with no `$timescale`, one unit of time is then one sample.
    pub fn with_sample_rate_hz(self, hz: u64) -> Self {
        Self { sample_rate_hz: (hz > 0).then_some(hz), ..self }
    }

    /// Drops every pulse that lasts `ns` or less, on any line.
    pub fn ignoring_glitches_ns(self, ns: u64) -> Self {
        Self { longest_glitch_ns: Some(ns), ..self }
    }

    /// Says that the chip got its power at time 0. The replay then also checks that the firmware
    /// waits after power-up, and that it writes the RAM before it turns the display on.
    pub fn starting_at_power_on(self) -> Self {
        Self { starts_at_power_on: true, ..self }
    }

    /// What the chip holds when the capture starts.
    pub(super) fn first_state(&self, model: Model) -> State {
        if self.starts_at_power_on { State::at_power_on(model) } else { State::unknown(model) }
    }
}
