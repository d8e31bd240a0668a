//! Tells channels that the user has mixed up from a second device that shares CLK and DIO.

use super::change::{CLK, Change, DIO, DOUT, STB};
use super::names::Choice;

/// Whether the user's `chosen` channels are a mistake, given that the lines of `bus` carry the bus.
pub(super) fn is_mix_up(chosen: Choice, bus: [usize; 3], window: &[Change]) -> bool {
    let differs = |line: usize| {
        let channels = chosen.get(line).copied().flatten().zip(bus.get(line));
        channels.is_some_and(|(chosen, &found)| chosen != found)
    };
    let has_bus_line_as_dout = chosen[DOUT].is_some_and(|dout| bus.contains(&dout));
    if differs(CLK) || differs(DIO) || has_bus_line_as_dout {
        return true;
    }
    differs(STB) && !chosen[STB].is_some_and(|stb| selects_another_device(stb, bus, window))
}

/// Whether `select` is low for some clocks, and never for one that the chip on `bus` takes.
fn selects_another_device(select: usize, bus: [usize; 3], window: &[Change]) -> bool {
    let (mut is_selected, mut is_chip_selected, mut has_clocks) = (false, false, false);
    for change in window {
        if change.channel == select {
            is_selected = change.level == Some(false);
        } else if change.channel == bus[STB] {
            is_chip_selected = change.level == Some(false);
        } else if is_selected && change.is_rise_of(bus[CLK]) {
            if is_chip_selected {
                return false;
            }
            has_clocks = true;
        }
    }
    has_clocks
}
