//! What the names of a file's channels tell.

use std::string::String;
use std::vec::Vec;

use vcd::IdCode;

use crate::sim::capture::error::MAX_CHANNELS;
use crate::sim::capture::vcd::Variable;
use crate::sim::capture::{CaptureError, ReplayOptions};

const MAX_LISTED_CHANNELS: usize = 100;

/// What people call STB, CLK, DIO and DOUT. The datasheets' names come first.
const USUAL_NAMES: [&[&str]; 4] = [
    &["stb", "strobe", "cs", "ncs", "csn", "ss", "nss", "enable"],
    &["clk", "clock", "sck", "sclk", "scl"],
    &["dio", "din", "data", "dat", "mosi", "sdi", "sda", "di"],
    &["dout", "miso", "sdo", "do"],
];

/// A file's channels. A channel's number is its place in `ids`.
#[derive(Debug)]
pub(crate) struct Names<'a> {
    /// The user's names for STB, CLK, DIO and DOUT.
    wanted: [Option<&'a str>; 4],
    variables: Vec<(u16, Variable)>,
    pub(super) ids: Vec<IdCode>,
}

impl<'a> Names<'a> {
    pub(crate) fn new(options: &'a ReplayOptions) -> Self {
        let [stb, clk, dio] = options.channels.each_ref().map(Option::as_deref);
        let wanted = [stb, clk, dio, options.dout.as_deref()];
        Self { wanted, variables: Vec::new(), ids: Vec::new() }
    }

    pub(crate) fn declare(&mut self, variable: Variable) -> Result<(), CaptureError> {
        if self.variables.len() >= MAX_CHANNELS {
            let [Some(_), Some(_), Some(_), _] = self.wanted else {
                return Err(CaptureError::TooManyChannels);
            };
            let mut wanted = self.wanted.iter().flatten();
            let Some(&name) = wanted.find(|name| answers_to(&variable, name)) else {
                return Ok(());
            };
            if self.variables.len() >= 2 * MAX_CHANNELS {
                return Err(CaptureError::AmbiguousChannel(name.into()));
            }
        }
        let channel = self.ids.iter().position(|&id| id == variable.id).unwrap_or_else(|| {
            self.ids.push(variable.id);
            self.ids.len() - 1
        });
        self.variables.push((channel as u16, variable));
        Ok(())
    }

    /// The channels that the user named.
    pub(super) fn chosen(&self) -> Result<[Option<u16>; 4], CaptureError> {
        let mut chosen = [None; 4];
        for (name, slot) in self.wanted.iter().zip(&mut chosen) {
            let Some(name) = *name else { continue };
            *slot = match self.channels(|variable| answers_to(variable, name))[..] {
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

    /// Fills the gaps in `chosen` with channels whose names leave no doubt.
    pub(super) fn suggested(&self, mut chosen: [Option<u16>; 4]) -> [Option<u16>; 4] {
        for (line, usual_names) in USUAL_NAMES.iter().enumerate() {
            let only_one = |channels: Vec<u16>| match channels[..] {
                [channel] if !chosen.contains(&Some(channel)) => Some(channel),
                _ => None,
            };
            let suggestion = usual_names.iter().find_map(|name| {
                only_one(self.channels(|variable| answers_to(variable, name)))
                    .or_else(|| only_one(self.channels(|variable| has_word(variable, name))))
            });
            if let Some(slot @ None) = chosen.get_mut(line) {
                *slot = suggestion;
            }
        }
        chosen
    }

    /// The shortest name that picks out `channel`.
    pub(super) fn name_of(&self, channel: u16) -> String {
        let own = self.variables.iter().filter(|(number, _)| *number == channel);
        let names = own.clone().map(|(_, variable)| &variable.name);
        let mut names = names.chain(own.map(|(_, variable)| &variable.path));
        let first = names.clone().next();
        let unique = names.find(|name| self.channels(|other| answers_to(other, name)) == [channel]);
        unique.or(first).cloned().unwrap_or_default()
    }

    pub(super) fn list(&self) -> Vec<String> {
        let variables = self.variables.iter().take(MAX_LISTED_CHANNELS);
        variables.map(|(_, variable)| variable.name.clone()).collect()
    }

    fn channels(&self, matches: impl Fn(&Variable) -> bool) -> Vec<u16> {
        let variables = self.variables.iter().filter(|(_, variable)| matches(variable));
        let mut channels: Vec<u16> = variables.map(|(channel, _)| *channel).collect();
        channels.sort_unstable();
        channels.dedup();
        channels
    }
}

/// By its name, after any number of the scopes that it is in.
fn answers_to(variable: &Variable, wanted: &str) -> bool {
    let Variable { name, path, .. } = variable;
    let scopes = path.strip_suffix(name.as_str()).unwrap_or_default();
    let starts = [0].into_iter().chain(scopes.match_indices('.').map(|(dot, _)| dot + 1));
    starts.filter_map(|start| path.get(start..)).any(|name| {
        // A one-bit slice of a vector answers to the vector's name too.
        let vector = name.split(" [").next().unwrap_or_default();
        name.eq_ignore_ascii_case(wanted) || vector.eq_ignore_ascii_case(wanted)
    })
}

/// As `panel_stb` has the word `stb`.
fn has_word(variable: &Variable, word: &str) -> bool {
    variable.name.split(|c: char| !c.is_alphabetic()).any(|part| part.eq_ignore_ascii_case(word))
}
