//! Which chips would have taken a capture's traffic.

use std::vec::Vec;

use crate::sim::chip::{Model, Rule, Shortest, State, Transfer};

/// The rules about bytes that differ from chip to chip.
const RULES_OF_ONE_CHIP: [Rule; 3] = [Rule::UnsupportedMode, Rule::PastEndOfRam, Rule::NoKeys];

/// A chip of each model that has fitted so far.
#[derive(Debug)]
pub(super) struct Fit(Vec<State>);

impl Fit {
    pub(super) fn new() -> Self {
        Self(Model::all().map(State::unknown).collect())
    }

    pub(super) fn take(&mut self, transfer: &Transfer) {
        self.0.retain_mut(|chip| fits(chip, transfer));
    }

    pub(super) fn miss_a_frame(&mut self) {
        self.0.iter_mut().for_each(State::miss_a_frame);
    }

    pub(super) fn models(&self, shortest: Shortest) -> impl Iterator<Item = Model> {
        self.0.iter().map(State::model).filter(move |model| {
            let datasheet = model.datasheet();
            shortest.clk_pulse_ns > datasheet.clk_pulse_ns && shortest.twait_ns > datasheet.twait_ns
        })
    }
}

fn fits(chip: &mut State, transfer: &Transfer) -> bool {
    let (Some(command), [_, data @ ..]) = (transfer.command(), transfer.bytes()) else {
        return true;
    };
    let is_taken =
        |outcome: Result<(), Rule>| !outcome.is_err_and(|rule| RULES_OF_ONE_CHIP.contains(&rule));
    if !is_taken(chip.command(command)) {
        false
    } else if command.is_read() {
        transfer.may_be_a_reply_of(chip.model())
    } else {
        data.iter().enumerate().all(|(index, &byte)| is_taken(chip.data(command, index, byte)))
    }
}
