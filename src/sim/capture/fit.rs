//! Which chips would have taken a capture's traffic.

use std::vec::Vec;

use super::options::ReplayOptions;
use crate::sim::chip::{Model, Rule, Shortest, State, Transfer};

/// A chip that breaks one of these lacks something that the traffic needs.
const RULES_OF_ONE_CHIP: [Rule; 3] = [Rule::UnsupportedMode, Rule::PastEndOfRam, Rule::NoKeys];

/// A chip of each model that has fitted so far, and the rules that the bytes break on it.
#[derive(Debug)]
pub(super) struct Fit(Vec<(State, u64)>);

impl Fit {
    pub(super) fn new(options: &ReplayOptions) -> Self {
        Self(Model::all().map(|model| (options.first_state(model), 0)).collect())
    }

    /// If the transfer is not `trusted`, what looked like its command may have been data.
    pub(super) fn take(&mut self, transfer: &Transfer, is_trusted: bool) {
        self.0.retain_mut(|(chip, violations)| {
            let broken = play(chip, transfer);
            if !is_trusted {
                return true;
            }
            *violations += broken.len() as u64;
            let is_read = transfer.command().is_some_and(|command| command.is_read());
            !broken.iter().any(|rule| RULES_OF_ONE_CHIP.contains(rule))
                && (!is_read || transfer.may_be_a_reply_of(chip.model()))
        });
    }

    pub(super) fn miss_a_transfer(&mut self) {
        self.0.iter_mut().for_each(|(chip, _)| chip.miss_a_transfer());
    }

    /// Those that the timing suits, and on which the bytes break no more than `most_violations`.
    pub(super) fn models(&self, shortest: Shortest, most_violations: u64) -> Vec<Model> {
        let chips = self.0.iter().filter(|(_, violations)| *violations <= most_violations);
        let is_fast_enough = |model: &Model| {
            let datasheet = model.datasheet();
            shortest.clk_pulse_ns > datasheet.clk_pulse_ns && shortest.twait_ns > datasheet.twait_ns
        };
        chips.map(|(chip, _)| chip.model()).filter(is_fast_enough).collect()
    }
}

/// Gives each rule that the bytes break, once.
fn play(chip: &mut State, transfer: &Transfer) -> Vec<Rule> {
    let (Some(command), [_, data @ ..]) = (transfer.command(), transfer.bytes()) else {
        return Vec::new();
    };
    let mut broken = Vec::from_iter(chip.command(command).err());
    if !command.is_read() {
        let data = data.iter().enumerate();
        broken.extend(data.filter_map(|(index, &byte)| chip.data(command, index, byte).err()));
    }
    broken.dedup();
    broken
}
