//! A chip at the level of bytes, whose every reply a test chooses. It is far quicker than pins.

use std::cell::RefCell;

use ht1628::bus::{Bus, ReadBus};
use ht1628::chip::Chip;
use ht1628::{Driver, Key};

/// Bit 0 of the first reply byte, on an HT1628 or a PT6958.
pub const TOUCHED: Key = Key::new(1, 1).unwrap();
/// Bit 4 of an HT1628's last reply byte. Only a cut or noisy reply shows it.
pub const PHANTOM: Key = Key::new(10, 2).unwrap();

const DEAF_MS: u32 = 200;
const SCAN_MS: u32 = 14;

/// What the connector does for a whole pass.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Link {
    #[default]
    Sound,
    Open,
    /// It opens after this many bits of the reply. The other bits read as ones.
    CutAfter(u32),
    /// Noise sets the bit of another key, and leaves no sign of that.
    Noisy,
    BusError,
}

#[derive(Default)]
pub struct ScriptedChip {
    pub now_ms: u32,
    pub link: Link,
    pub is_touched: bool,
    pub scans_only_while_on: bool,
    first_byte: Option<u8>,
    on_since_ms: Option<u32>,
    deaf_until_ms: u32,
}

impl ScriptedChip {
    pub fn reset(&mut self) {
        (self.first_byte, self.on_since_ms) = (None, None);
        self.deaf_until_ms = self.now_ms + DEAF_MS;
    }

    /// The byte at address 0, if the display is on and has been given one.
    pub fn shown(&self) -> Option<u8> {
        self.on_since_ms.and(self.first_byte)
    }

    fn obey(&mut self, command: u8, data: &[u8]) {
        match command {
            0x88..=0x8F => _ = self.on_since_ms.get_or_insert(self.now_ms),
            0xC0 => self.first_byte = data.first().copied(),
            _ => {}
        }
    }

    fn scan(&self) -> u64 {
        let has_scanned = self.on_since_ms.is_some_and(|ms| self.now_ms >= ms + SCAN_MS);
        u64::from(self.is_touched && (has_scanned || !self.scans_only_while_on))
    }
}

pub struct ScriptedBus<'a>(&'a RefCell<ScriptedChip>);

/// A driver that has called `init` at time 0.
pub fn driver<C: Chip>(chip: &RefCell<ScriptedChip>, part: C) -> Driver<ScriptedBus<'_>, C> {
    let mut driver = Driver::from_bus(ScriptedBus(chip), part);
    driver.init().unwrap();
    driver
}

impl Bus for ScriptedBus<'_> {
    type Error = ();

    fn idle(&mut self, _: u32) -> Result<(), ()> {
        Ok(())
    }

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), ()> {
        let mut chip = self.0.borrow_mut();
        match chip.link {
            Link::BusError => return Err(()),
            Link::Sound if chip.now_ms >= chip.deaf_until_ms => chip.obey(command, data),
            _ => {}
        }
        Ok(())
    }
}

impl ReadBus for ScriptedBus<'_> {
    fn read(&mut self, _: u8, reply: &mut [u8]) -> Result<(), ()> {
        let chip = self.0.borrow();
        let bits = match chip.link {
            Link::Sound => chip.scan(),
            Link::Open => u64::MAX,
            Link::CutAfter(bits) => chip.scan() | u64::MAX << bits,
            Link::Noisy => chip.scan() | 1 << 36,
            Link::BusError => return Err(()),
        };
        reply.copy_from_slice(&bits.to_le_bytes()[..reply.len()]);
        Ok(())
    }
}
