//! Finds the chips that would accept a capture's traffic.

use std::vec::Vec;

use super::options::ReplayOptions;
use crate::sim::chip::{Model, Shortest, State, Transfer};

/// A chip of each model that has accepted every transfer so far.
#[derive(Debug)]
pub(super) struct Fit(Vec<State>);

impl Fit {
    pub(super) fn new(options: &ReplayOptions) -> Self {
        Self(Model::all().map(|model| options.first_state(model)).collect())
    }

    /// A transfer that is not trusted rules out no chip. Its first byte may have been data.
    pub(super) fn take(&mut self, transfer: &Transfer, is_trusted: bool) {
        self.0.retain_mut(|chip| play(chip, transfer) || !is_trusted);
    }

    /// No chip accepts a part of a byte.
    pub(super) fn take_a_partial_byte(&mut self) {
        self.0.clear();
    }

    pub(super) fn miss_a_transfer(&mut self) {
        self.0.iter_mut().for_each(State::miss_a_transfer);
    }

    /// Leaves out the models that need longer clock pulses, or a longer wait before a reply.
    pub(super) fn models(&self, shortest: Shortest) -> Vec<Model> {
        let is_fast_enough = |model: &Model| {
            let datasheet = model.datasheet();
            shortest.clk_pulse_ns > datasheet.clk_pulse_ns && shortest.twait_ns > datasheet.twait_ns
        };
        self.0.iter().map(State::model).filter(is_fast_enough).collect()
    }
}

/// Sends `transfer` to `chip`. Returns whether the chip accepts all of it.
fn play(chip: &mut State, transfer: &Transfer) -> bool {
    let (Some(command), [_, data @ ..]) = (transfer.command(), transfer.bytes()) else {
        return true;
    };
    let mut is_accepted = chip.command(command).is_ok();
    if command.is_read() {
        return is_accepted && transfer.may_be_a_reply_of(chip.model());
    }
    for (index, &byte) in data.iter().enumerate() {
        is_accepted &= chip.data(command, index, byte).is_ok();
    }
    is_accepted
}
