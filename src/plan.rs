//! Which commands bring the chip from what it holds to what is wanted.
//!
//! Nothing here does I/O, so the blocking and async drivers share it all. A plan that is not run
//! to its end makes the next one assume nothing of the chip. A failed pin or a dropped future
//! therefore needs no handling: the next flush finds nothing known, and resends.

use core::mem;

use crate::chip::Chip;
use crate::command::{Address, Brightness, Command, DataSetting, DisplayControl, DisplayMode};
use crate::frame::Frame;

/// One STB frame: a command byte and its data.
pub(crate) type Packet<'a> = (u8, &'a [u8]);

bitflags::bitflags! {
    /// What the chip is known to hold.
    #[derive(Clone, Copy, Debug)]
    struct Known: u8 {
        /// Its RAM is `Shadow::held`.
        const RAM = 1 << 0;
        /// Its mode is the wanted one.
        const MODE = 1 << 1;
        /// Its display control is the wanted one.
        const CONTROL = 1 << 2;
        /// The latest flush has sent its write setting.
        const FLUSH_SETTING = 1 << 3;
        /// The user has sent a data setting that accepts RAM writes.
        const USER_SETTING = 1 << 4;
        /// That setting keeps the address fixed.
        const FIXED = 1 << 5;

        const DISPLAY = Self::RAM.bits() | Self::MODE.bits() | Self::CONTROL.bits();
    }
}

/// The parts of the chip to put right. Give it to [`Shadow::next_packet`] until that ends.
#[derive(Clone, Copy)]
#[must_use]
pub(crate) struct Plan(Known);

/// Why a command is kept off the wire.
pub(crate) enum Refusal {
    UnsupportedMode,
    OutOfRange,
    FixedAddress,
}

/// What is wanted of the chip, and what it is known to hold.
#[derive(Debug)]
// Single bytes first: Thumb reaches only 32 bytes into a struct with one instruction.
#[repr(C)]
pub(crate) struct Shadow<C: Chip> {
    mode: Option<DisplayMode>,
    control: DisplayControl,
    known: Known,
    /// A plan has begun and not ended, so `known` is only what would hold had it gone well.
    unfinished: bool,
    /// The last key read found no chip, so whatever was sent since may have gone nowhere.
    absent: bool,
    pub(crate) frame: Frame<C>,
    held: Frame<C>,
}

impl<C: Chip> Shadow<C> {
    pub(crate) const fn new() -> Self {
        Self {
            frame: Frame::new(),
            held: Frame::new(),
            mode: C::OUTPUTS.widest_mode(),
            control: DisplayControl::off(Brightness::MAX),
            known: Known::empty(),
            unfinished: false,
            absent: false,
        }
    }

    pub(crate) fn mode(&self) -> Option<DisplayMode> {
        self.mode
    }

    pub(crate) fn control(&self) -> DisplayControl {
        self.control
    }

    /// Leaves a change of mode for the next flush.
    pub(crate) fn want_mode(&mut self, mode: Option<DisplayMode>) {
        if mem::replace(&mut self.mode, mode) != mode {
            self.known.remove(Known::MODE);
        }
    }

    /// Wants a blank display that is on, from a chip in any state.
    pub(crate) fn restart(&mut self) {
        self.frame.clear();
        self.control = DisplayControl::on(self.control.brightness());
        self.forget();
    }

    pub(crate) fn forget(&mut self) {
        self.known = Known::empty();
    }

    /// A key read replaces the data setting. Call `end_read` if the chip answers.
    pub(crate) fn begin_read(&mut self) {
        self.begin();
        self.known &= Known::DISPLAY;
    }

    pub(crate) fn end_read(&mut self) {
        self.unfinished = mem::take(&mut self.absent);
    }

    pub(crate) fn find_absent(&mut self) {
        self.absent = true;
    }

    /// Everything that differs.
    pub(crate) fn flush(&mut self) -> Plan {
        self.begin();
        if !self.known.contains(Known::RAM) {
            // Assume the worst of unknown RAM: that every byte differs.
            let bytes = self.held.as_bytes_mut().iter_mut().zip(self.frame.as_bytes());
            bytes.for_each(|(held, wanted)| *held = !wanted);
        }
        self.known = self.known.intersection(Known::DISPLAY).union(Known::RAM);
        Plan(Known::DISPLAY)
    }

    pub(crate) fn set_control(&mut self, on: bool, brightness: Brightness) -> Plan {
        self.begin();
        self.control = DisplayControl::new(on, brightness);
        self.known.remove(Known::CONTROL);
        Plan(Known::CONTROL)
    }

    pub(crate) fn set_mode(&mut self, mode: DisplayMode) -> Result<Plan, Refusal> {
        self.mode = Some(C::OUTPUTS.mode(mode.grids()).ok_or(Refusal::UnsupportedMode)?);
        self.begin();
        self.known.remove(Known::MODE);
        Ok(Plan(Known::MODE | Known::CONTROL))
    }

    /// For a command of the user's own: packets to send first, and a plan to run after them.
    pub(crate) fn send<'a>(
        &mut self,
        command: Command<'a>,
    ) -> Result<([Option<Packet<'a>>; 2], Plan), Refusal> {
        let nothing_more = Plan(Known::empty());
        Ok(match command {
            Command::Mode(mode) => ([None, None], self.set_mode(mode)?),
            Command::Control(control) => {
                ([None, None], self.set_control(control.is_on(), control.brightness()))
            }
            Command::Data(setting) => {
                self.begin();
                self.select(setting);
                ([bare(setting.byte()), None], nothing_more)
            }
            Command::Write(address, data) => {
                self.store(address, data)?;
                self.begin();
                let is_due = !self.known.contains(Known::USER_SETTING);
                let setting = bare(DataSetting::WRITE.byte()).filter(|_| is_due);
                ([setting, Some((address.byte(), data))], nothing_more)
            }
        })
    }

    /// The next packet of `plan`, which counts as sent: ask again only when it has been.
    pub(crate) fn next_packet(&mut self, Plan(parts): Plan) -> Option<Packet<'_>> {
        // RAM goes first, so that the display never comes on with stale contents.
        let mut bytes = self.held.as_bytes().iter().zip(self.frame.as_bytes());
        if let (true, Some(start)) =
            (parts.contains(Known::RAM), bytes.position(|(held, wanted)| held != wanted))
        {
            return if self.learn(Known::FLUSH_SETTING) {
                bare(DataSetting::WRITE.byte())
            } else {
                self.take_run(start)
            };
        }
        if let (Some(mode), true) = (self.mode, self.learn(parts & Known::MODE)) {
            // A change of mode blanks the display until the next display control.
            self.known.remove(Known::CONTROL);
            return bare(mode.byte());
        }
        if self.learn(parts & Known::CONTROL) {
            return bare(self.control.byte());
        }
        self.unfinished = false;
        None
    }

    fn begin(&mut self) {
        if mem::replace(&mut self.unfinished, true) {
            self.forget();
        }
    }

    /// Whether `fact` is news.
    fn learn(&mut self, fact: Known) -> bool {
        let is_news = !self.known.contains(fact);
        self.known.insert(fact);
        is_news
    }

    fn select(&mut self, setting: DataSetting) {
        let fixed = setting == DataSetting::WRITE.fixed_address();
        self.known.set(Known::USER_SETTING, fixed || setting == DataSetting::WRITE);
        self.known.set(Known::FIXED, fixed);
        if setting.is_test() {
            self.forget();
        }
    }

    fn store(&mut self, address: Address, data: &[u8]) -> Result<(), Refusal> {
        if self.known.contains(Known::FIXED) && !self.unfinished && data.len() > 1 {
            return Err(Refusal::FixedAddress);
        }
        [&mut self.frame, &mut self.held]
            .into_iter()
            .try_for_each(|ram| ram.write(address.get(), data))
            .map_err(|_| Refusal::OutOfRange)
    }

    /// The run of changed bytes from `start`, which then counts as held.
    ///
    /// Resending one unchanged byte costs the 8 clocks of a new address and saves an STB gap, so
    /// a run ends only at two unchanged bytes.
    fn take_run(&mut self, start: usize) -> Option<Packet<'_>> {
        let wanted = self.frame.as_bytes();
        let mut end = start;
        for ((held, wanted), address) in self.held.as_bytes_mut().iter_mut().zip(wanted).zip(0..16)
        {
            if address <= end.wrapping_add(1) && mem::replace(held, *wanted) != *wanted {
                end = address + 1;
            }
        }
        Some((Address::from_index(start).byte(), wanted.get(start..end)?))
    }
}

fn bare<'a>(command: u8) -> Option<Packet<'a>> {
    Some((command, &[]))
}
