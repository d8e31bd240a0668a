//! What the chip should hold, and the plan that each of the driver's calls needs.

use core::mem;

use super::by_hand::{ByHand, Refusal};
use super::known::Known;
use super::steps::{Plan, Steps, Transfer};
use super::upkeep::Due;
use crate::chip::Chip;
use crate::command::{Address, Brightness, DataSetting, DisplayControl, DisplayMode};
use crate::frame::Frame;
use crate::keys::ScanError;

#[derive(Debug)]
// This layout saves flash. An aligned frame is cleared without a call to `memset`, and one Thumb
// instruction reaches only the first 32 bytes of a struct.
#[repr(C, align(4))]
pub(crate) struct Shadow<C: Chip> {
    /// What the user draws on. The next flush copies it to `ram`.
    pub(crate) drawn: Frame<C>,
    pub(super) by_hand: ByHand,
    pub(super) known: Known,
    pub(crate) control: DisplayControl,
    /// Never sent to a chip without modes.
    mode: DisplayMode,
    /// The mode of the layout last drawn. The next flush copies it to `mode`.
    drawn_mode: DisplayMode,
    pub(super) ram: Frame<C>,
}

impl<C: Chip> Shadow<C> {
    const HAS_MODES: bool = C::OUTPUTS.widest_mode().is_some();
    const EVERYTHING: Plan = Plan::everything(size_of::<C::Ram>());

    pub(crate) const fn new() -> Self {
        let widest_mode = match C::OUTPUTS.widest_mode() {
            Some(mode) => mode,
            None => DisplayMode::Grids7,
        };
        Self {
            by_hand: ByHand::NOTHING,
            known: Known::Nothing,
            control: DisplayControl::off(Brightness::MAX),
            mode: widest_mode,
            drawn_mode: widest_mode,
            drawn: Frame::new(),
            ram: Frame::new(),
        }
    }

    pub(crate) fn drawn_mode(&self) -> Option<DisplayMode> {
        Self::HAS_MODES.then_some(self.drawn_mode)
    }

    pub(crate) fn draw_in_mode(&mut self, mode: Option<DisplayMode>) {
        self.drawn_mode = mode.unwrap_or(self.drawn_mode);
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
        if self.begin_in_drawn_mode() { Plan::changes(changed) } else { Self::EVERYTHING }
    }

    pub(crate) fn step(&mut self, due: Due) -> Plan {
        match due {
            Due::Nothing => Plan::NOTHING,
            // A flush since the fault has already set the chip up.
            Due::ChangedRam if self.known == Known::Everything => self.flush(),
            // A new layout waits for the resend, which brings its mode.
            Due::ChangedRam if self.drawn_mode != self.mode => Plan::NOTHING,
            Due::ChangedRam => Plan::ram_alone(self.ram.update_from(&self.drawn)),
            Due::Flush => self.flush(),
            Due::Resend => self.refresh(),
        }
    }

    pub(crate) fn set_mode(&mut self, mode: DisplayMode) -> Result<Plan, Refusal> {
        self.drawn_mode = C::OUTPUTS.mode(mode.grids()).ok_or(Refusal::UnsupportedMode)?;
        Ok(if self.begin_in_drawn_mode() { Plan::SAME_MODE } else { self.resend() })
    }

    pub(crate) fn set_control(&mut self, control: DisplayControl) -> Plan {
        self.control = control;
        let was_known = self.known == Known::Everything;
        self.known.forget();
        if was_known {
            Plan::CONTROL
        } else if !control.is_on() || self.by_hand.has_filled::<C>() {
            Plan::CONTROL_ALONE
        } else {
            self.resend()
        }
    }

    /// The chip may now hold anything.
    pub(crate) fn forget(&mut self) {
        self.known.forget();
        self.by_hand = ByHand::NOTHING;
    }

    /// Returns what was known. Give that to `end_read`, `end_scan` or `end_check`.
    pub(crate) fn begin_read(&mut self) -> Known {
        let before = self.known;
        self.forget();
        before
    }

    pub(crate) fn end_read(&mut self, before: Known, has_answered: bool) {
        self.known = before.after_read(has_answered);
    }

    /// For a read that did not reach the wires.
    pub(crate) fn cancel_read(&mut self, before: Known) {
        self.known = before;
    }

    /// For `step`, which both reads and tests DIO.
    pub(crate) fn end_scan(&mut self, before: Known, found: Result<(), ScanError>) {
        self.known = before.after_check(found);
    }

    /// For `check_lines`, which reads no reply if the chip does not state its length.
    pub(crate) fn end_check(&mut self, before: Known, found: Result<(), ScanError>) {
        let was_not_asked = before == Known::NoChip && C::KEY_BYTES.is_none() && found.is_ok();
        self.known = if was_not_asked { before } else { before.after_check(found) };
    }

    /// The next transfer of `plan`. Ask again only when that has been sent.
    pub(crate) fn next_transfer(&mut self, plan: &mut Plan) -> Option<Transfer<'_>> {
        let mut data = 0..0;
        let command = if Self::HAS_MODES && plan.take(Steps::MODE) {
            self.mode.byte()
        } else if plan.addresses != 0 && plan.take(Steps::DATA_SETTING) {
            DataSetting::WRITE.byte()
        } else if plan.addresses != 0 {
            data = plan.take_run();
            Address::from_index(data.start).byte()
        } else if plan.take(Steps::CONTROL) {
            self.control.byte()
        } else {
            if plan.steps.contains(Steps::CONFIRM) {
                self.known.confirm();
            }
            return None;
        };
        Some((command, self.ram.as_bytes().get(data)?))
    }

    /// Takes the drawn mode. Returns true if the chip's RAM is known and the mode is unchanged.
    fn begin_in_drawn_mode(&mut self) -> bool {
        let old_mode = mem::replace(&mut self.mode, self.drawn_mode);
        let was_known = self.known == Known::Everything;
        self.known.forget();
        was_known && old_mode == self.mode
    }

    /// Resends the picture of the last flush. A setting must not show what has been drawn since.
    fn resend(&mut self) -> Plan {
        self.by_hand = ByHand::NOTHING;
        Self::EVERYTHING
    }
}
