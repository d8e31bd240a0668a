//! What the chip should hold, and the plan that each of the driver's calls needs.
//!
//! Nothing here does I/O, so the blocking and async drivers share it all.

use core::mem;

use super::by_hand::ByHand;
use super::known::Known;
use super::{Plan, Refusal};
use crate::chip::Chip;
use crate::command::{Brightness, DisplayControl, DisplayMode};
use crate::frame::Frame;
use crate::keys::ScanError;

#[derive(Debug)]
// Single bytes first: Thumb reaches only 32 bytes into a struct with one instruction.
#[repr(C)]
pub(crate) struct Shadow<C: Chip> {
    pub(super) by_hand: ByHand,
    pub(super) known: Known,
    pub(crate) control: DisplayControl,
    pub(super) mode: Option<DisplayMode>,
    /// The next flush makes this the `mode`.
    pub(crate) drawn_mode: Option<DisplayMode>,
    /// The next flush makes this the `ram`.
    pub(crate) drawn: Frame<C>,
    pub(super) ram: Frame<C>,
}

impl<C: Chip> Shadow<C> {
    pub(crate) const fn new() -> Self {
        Self {
            by_hand: ByHand::NOTHING,
            known: Known::Nothing,
            control: DisplayControl::off(Brightness::MAX),
            mode: C::OUTPUTS.widest_mode(),
            drawn_mode: C::OUTPUTS.widest_mode(),
            drawn: Frame::new(),
            ram: Frame::new(),
        }
    }

    /// Shows what has been drawn, on a chip in any state.
    pub(crate) fn take_over(&mut self, brightness: Brightness) -> Plan {
        self.control = DisplayControl::on(brightness);
        self.refresh()
    }

    pub(crate) fn refresh(&mut self) -> Plan {
        self.known.forget();
        self.flush()
    }

    pub(crate) fn flush(&mut self) -> Plan {
        self.by_hand = ByHand::NOTHING;
        let changed = self.ram.update_from(&self.drawn);
        if self.begin_in_drawn_mode() { Plan::changes(changed) } else { self.everything() }
    }

    pub(crate) fn set_mode(&mut self, mode: DisplayMode) -> Result<Plan, Refusal> {
        self.drawn_mode = Some(C::OUTPUTS.mode(mode.grids()).ok_or(Refusal::UnsupportedMode)?);
        Ok(if self.begin_in_drawn_mode() { Plan::SAME_MODE } else { self.everything() })
    }

    pub(crate) fn set_control(&mut self, control: DisplayControl) -> Plan {
        self.control = control;
        let is_ram_known = self.known.begin() || self.by_hand.has_filled::<C>();
        if is_ram_known || !control.is_on() { Plan::CONTROL } else { self.everything() }
    }

    /// Call `finish_read` or `finish_check` next, unless the bus fails.
    pub(crate) fn begin_read(&mut self) {
        self.by_hand = ByHand::NOTHING;
        self.known.begin();
    }

    pub(crate) fn finish_read(&mut self, has_answered: bool) {
        self.known.finish_read(has_answered);
    }

    pub(crate) fn finish_check(&mut self, found: Result<(), ScanError>) {
        self.known.finish_check(found);
    }

    /// Returns whether the chip's RAM is known, and will outlast that mode.
    fn begin_in_drawn_mode(&mut self) -> bool {
        let old_mode = mem::replace(&mut self.mode, self.drawn_mode);
        self.known.begin() && old_mode == self.mode
    }

    fn everything(&mut self) -> Plan {
        self.by_hand = ByHand::NOTHING;
        self.known.send_everything();
        const { Plan::everything(size_of::<C::Ram>()) }
    }
}
