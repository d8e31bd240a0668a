//! What the names of a file's channels tell.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::error::{CaptureError, MAX_CHANNELS};
use super::options::ReplayOptions;

const MAX_LISTED_CHANNELS: usize = 100;

/// What people call STB, CLK, DIO and DOUT. The datasheets' names come first.
const USUAL_NAMES: [&[&str]; 4] = [
    &["stb", "strobe", "cs", "ncs", "csn", "ss", "nss", "enable"],
    &["clk", "clock", "sck", "sclk", "scl"],
    &["dio", "din", "data", "dat", "mosi", "sdi", "sda", "di"],
    &["dout", "miso", "sdo", "do"],
];

/// A channel for each of STB, CLK, DIO and DOUT, where it is known.
pub(super) type Choice = [Option<usize>; 4];

/// One name of a channel.
pub(super) struct Variable {
    pub(super) channel: usize,
    /// Each ends with a dot, as in `tb.host.`.
    pub(super) scopes: String,
    pub(super) name: String,
}

impl Variable {
    /// By its name, after any number of the scopes that it is in.
    fn answers_to(&self, wanted: &str) -> bool {
        let inner = self.scopes.match_indices('.').map(|(dot, _)| dot + 1);
        [0].into_iter().chain(inner).filter_map(|start| self.scopes.get(start..)).any(|scopes| {
            let Some((start, name)) = wanted.split_at_checked(scopes.len()) else { return false };
            // A one-bit slice of a vector answers to the vector's name too.
            let names = [Some(&*self.name), self.name.split(" [").next()];
            start.eq_ignore_ascii_case(scopes)
                && names.iter().flatten().any(|it| it.eq_ignore_ascii_case(name))
        })
    }

    /// As `panel_stb` has the word `stb`.
    fn has_word(&self, word: &str) -> bool {
        self.name.split(|c: char| !c.is_alphabetic()).any(|part| part.eq_ignore_ascii_case(word))
    }
}

pub(super) struct Names<'a> {
    /// The user's names for STB, CLK, DIO and DOUT.
    wanted: [Option<&'a str>; 4],
    variables: Vec<Variable>,
}

impl<'a> Names<'a> {
    pub(super) fn new(options: &'a ReplayOptions) -> Self {
        let [stb, clk, dio] = options.channels.each_ref().map(Option::as_deref);
        Self { wanted: [stb, clk, dio, options.dout.as_deref()], variables: Vec::new() }
    }

    /// False if it is left out: past the limit, only those that the user named are kept.
    pub(super) fn declare(&mut self, variable: Variable) -> Result<bool, CaptureError> {
        if self.variables.len() >= MAX_CHANNELS {
            let [Some(_), Some(_), Some(_), _] = self.wanted else {
                return Err(CaptureError::TooManyChannels);
            };
            let mut wanted = self.wanted.iter().flatten();
            let Some(&name) = wanted.find(|name| variable.answers_to(name)) else {
                return Ok(false);
            };
            if self.variables.len() >= 2 * MAX_CHANNELS {
                return Err(CaptureError::AmbiguousChannel(name.into()));
            }
        }
        self.variables.push(variable);
        Ok(true)
    }

    pub(super) fn channel_count(&self) -> usize {
        self.variables.iter().map(|variable| variable.channel + 1).max().unwrap_or(0)
    }

    /// The channels that the user named.
    pub(super) fn chosen(&self) -> Result<Choice, CaptureError> {
        let mut chosen = [None; 4];
        for (name, slot) in self.wanted.iter().zip(&mut chosen) {
            let Some(name) = *name else { continue };
            *slot = match self.channels(|variable| variable.answers_to(name))[..] {
                [channel] => Some(channel),
                [] => {
                    let (name, found) = (name.into(), self.list());
                    return Err(CaptureError::NoSuchChannel { name, found });
                }
                _ => return Err(CaptureError::AmbiguousChannel(name.into())),
            };
        }
        for (name, channel) in self.wanted.iter().zip(chosen) {
            let uses = chosen.iter().filter(|&&other| other == channel).count();
            if let (Some(name), 2..) = (*name, uses) {
                return Err(CaptureError::ChannelUsedTwice(name.into()));
            }
        }
        Ok(chosen)
    }

    /// Fills each gap in `chosen` with the one channel that has a usual name for that line.
    pub(super) fn suggested(&self, mut chosen: Choice) -> Choice {
        for (line, usual_names) in USUAL_NAMES.iter().enumerate() {
            let only_one = |channels: Vec<usize>| match channels[..] {
                [channel] if !chosen.contains(&Some(channel)) => Some(channel),
                _ => None,
            };
            let suggestion = usual_names.iter().find_map(|name| {
                only_one(self.channels(|variable| variable.answers_to(name)))
                    .or_else(|| only_one(self.channels(|variable| variable.has_word(name))))
            });
            if let Some(slot @ None) = chosen.get_mut(line) {
                *slot = suggestion;
            }
        }
        chosen
    }

    /// Other buses have a select, a clock and data too, but not under the datasheets' names.
    pub(super) fn are_the_datasheets(&self, lines: &[usize]) -> bool {
        let [stb, _, dio] = *lines else { return false };
        let has = |channel, word| self.channels(|it| it.has_word(word)).contains(&channel);
        has(stb, "stb") && (has(dio, "dio") || has(dio, "din"))
    }

    /// The shortest name that picks out `channel`.
    pub(super) fn name_of(&self, channel: usize) -> String {
        let own = self.variables.iter().filter(|variable| variable.channel == channel);
        let paths = own.clone().map(|Variable { scopes, name, .. }| format!("{scopes}{name}"));
        let mut names = own.map(|variable| variable.name.clone()).chain(paths);
        let first = names.clone().next();
        let unique = names.find(|name| self.channels(|other| other.answers_to(name)) == [channel]);
        unique.or(first).unwrap_or_default()
    }

    pub(super) fn list(&self) -> Vec<String> {
        self.variables.iter().take(MAX_LISTED_CHANNELS).map(|it| it.name.clone()).collect()
    }

    fn channels(&self, matches: impl Fn(&Variable) -> bool) -> Vec<usize> {
        let variables = self.variables.iter().filter(|variable| matches(variable));
        let mut channels: Vec<_> = variables.map(|variable| variable.channel).collect();
        channels.sort_unstable();
        channels.dedup();
        channels
    }
}
