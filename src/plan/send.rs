//! Commands of the user's own, from [`send`](crate::Driver::send).

use core::mem;

use super::by_hand::{ByHand, Refusal, Writing};
use super::known::Known;
use super::shadow::Shadow;
use super::steps::{Plan, Transfer};
use crate::chip::Chip;
use crate::command::{Address, Command, DataSetting};

/// How to send a command.
pub(crate) enum Sending<'a> {
    /// It is a setting that the driver has a plan for.
    Plan(Plan),
    /// Send these transfers, and then give the rest to [`Shadow::end_send`].
    Transfers([Option<Transfer<'a>>; 2], AfterSend),
}

/// What will hold once the transfers have been sent.
pub(crate) struct AfterSend {
    known: Known,
    by_hand: ByHand,
}

impl<C: Chip> Shadow<C> {
    pub(crate) fn send<'a>(&mut self, command: Command<'a>) -> Result<Sending<'a>, Refusal> {
        match command {
            Command::Mode(mode) => self.set_mode(mode).map(Sending::Plan),
            Command::Control(control) => Ok(Sending::Plan(self.set_control(control))),
            Command::Data(setting) => self.select(setting),
            Command::Write(address, data) => self.write(address, data),
        }
    }

    pub(crate) fn end_send(&mut self, after: AfterSend) {
        (self.known, self.by_hand) = (after.known, after.by_hand);
    }

    fn begin_send(&mut self) -> AfterSend {
        let known = self.known;
        self.known.forget();
        AfterSend { known, by_hand: mem::replace(&mut self.by_hand, ByHand::NOTHING) }
    }

    fn select<'a>(&mut self, setting: DataSetting) -> Result<Sending<'a>, Refusal> {
        if setting.is_read() && C::KEY_BYTES == Some(0) {
            return Err(Refusal::NoKeys);
        }
        let mut after = self.begin_send();
        after.by_hand.writing = match setting {
            DataSetting::WRITE => Writing::AutoIncrement,
            _ if setting.is_read() => Writing::NotSelected,
            _ => Writing::FixedAddress,
        };
        if setting.is_test() {
            // No datasheet says what the test mode does.
            after.known.forget();
            after.by_hand = ByHand::NOTHING;
        }
        Ok(Sending::Transfers([Some((setting.byte(), &[])), None], after))
    }

    fn write<'a>(&mut self, address: Address, data: &'a [u8]) -> Result<Sending<'a>, Refusal> {
        if self.by_hand.writing == Writing::FixedAddress && data.len() > 1 {
            return Err(Refusal::FixedAddress);
        }
        for ram in [&mut self.drawn, &mut self.ram] {
            ram.write(address.get(), data).map_err(|_| Refusal::OutOfRange)?;
        }
        let mut after = self.begin_send();
        let by_hand = &mut after.by_hand;
        if after.known == Known::Nothing && address.get() <= by_hand.filled {
            by_hand.filled = by_hand.filled.max(address.get().saturating_add(data.len() as u8));
        }
        let setting = (by_hand.writing == Writing::NotSelected)
            .then_some((DataSetting::WRITE.byte(), &[][..]));
        Ok(Sending::Transfers([setting, Some((address.byte(), data))], after))
    }
}
