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
    /// Each scope ends with a dot, as in `tb.host.`.
    pub(super) scopes: String,
    pub(super) name: String,
}

impl Variable {
    /// Whether `wanted` is its name, alone or after some of its scopes, or is its whole path.
    fn answers_to(&self, wanted: &str) -> bool {
        let mut inner_scopes =
            self.scopes.match_indices('.').filter_map(|(dot, _)| self.scopes.get(dot + 1..));
        self.is_named(&self.scopes, wanted)
            || inner_scopes.any(|scopes| self.is_named(scopes, wanted))
            || self.has_path(wanted)
    }

    /// A path starts with a dot, and has every scope: `.tb.host.clk`, or `.clk` at the top level.
    fn has_path(&self, wanted: &str) -> bool {
        wanted.strip_prefix('.').is_some_and(|path| self.is_named(&self.scopes, path))
    }

    /// Whether `wanted` is `scopes` followed by its name.
    fn is_named(&self, scopes: &str, wanted: &str) -> bool {
        let Some((start, name)) = wanted.split_at_checked(scopes.len()) else { return false };
        // A one-bit slice of a vector answers to the vector's name too.
        let names = [Some(&*self.name), self.name.split(" [").next()];
        start.eq_ignore_ascii_case(scopes)
            && names.iter().flatten().any(|it| it.eq_ignore_ascii_case(name))
    }

    /// Whether one of the two names is a part of the other.
    fn resembles(&self, wanted: &str) -> bool {
        let (name, wanted) = (self.name.to_lowercase(), wanted.to_lowercase());
        name.contains(&wanted) || wanted.contains(&name)
    }

    /// For example, `panel_stb` has the word `stb`.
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

    /// Returns whether `variable` is kept. Past the limit, only those that the user named are kept.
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
            *slot = match self.channels_named(name)[..] {
                [channel] => Some(channel),
                [] => {
                    let similar = self.channels(|variable| variable.resembles(name));
                    let found = self.list(|channel| similar.contains(&channel));
                    return Err(CaptureError::NoSuchChannel { name: name.into(), found });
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

    /// A name that picks out `channel`. It has scopes only if it needs them.
    pub(super) fn name_of(&self, channel: usize) -> String {
        let own = self.variables.iter().filter(|variable| variable.channel == channel);
        let plain = own.clone().map(|variable| variable.name.clone());
        let scoped = own.map(|Variable { scopes, name, .. }| format!("{scopes}{name}"));
        let paths = scoped.clone().map(|scoped| format!(".{scoped}"));
        let mut names = plain.chain(scoped).chain(paths);
        let first = names.clone().next();
        let unique = names.find(|name| self.channels_named(name) == [channel]);
        unique.or(first).unwrap_or_default()
    }

    /// The names to offer the user, each once. The channels that are likely come first.
    pub(super) fn list(&self, is_likely: impl Fn(usize) -> bool) -> Vec<String> {
        let mut channels = self.channels(|_| true);
        channels.sort_by_cached_key(|&channel| !is_likely(channel));
        let mut names = Vec::new();
        for name in channels.into_iter().map(|channel| self.name_of(channel)) {
            if !names.contains(&name) {
                names.push(name);
            }
            if names.len() == MAX_LISTED_CHANNELS {
                break;
            }
        }
        names
    }

    /// A whole path wins over a name that only looks like one, as in a scope with an empty name.
    fn channels_named(&self, name: &str) -> Vec<usize> {
        let by_path = self.channels(|variable| variable.has_path(name));
        if by_path.is_empty() {
            self.channels(|variable| variable.answers_to(name))
        } else {
            by_path
        }
    }

    fn channels(&self, matches: impl Fn(&Variable) -> bool) -> Vec<usize> {
        let variables = self.variables.iter().filter(|variable| matches(variable));
        let mut channels: Vec<_> = variables.map(|variable| variable.channel).collect();
        channels.sort_unstable();
        channels.dedup();
        channels
    }
}
