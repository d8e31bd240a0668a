//! Start-up, a write and a key read on the bare bus, with no driver.

use ht1628::bus::{BitBang, Bus, PinError, ReadBus};
use ht1628::command::{Address, Brightness, DataSetting, DisplayControl, DisplayMode};

use crate::{Delay, Pin, input};

const START: Address = Address::new(0).unwrap();

pub fn run_bare_bus(use_reply: impl Fn(&[u8; 5])) -> Result<(), PinError> {
    let mut bus = BitBang::new(Pin::<0>, Pin::<1>, Pin::<2>, Delay);
    bus.idle(200)?;
    bus.write(DisplayMode::Grids7.byte(), &[])?;
    bus.write(DataSetting::WRITE.byte(), &[])?;
    bus.write(START.byte(), &[0; 14])?;
    bus.write(DisplayControl::on(Brightness::MAX).byte(), &[])?;
    loop {
        bus.write(DataSetting::WRITE.byte(), &[])?;
        bus.write(START.byte(), input())?;
        let mut reply = [0; 5];
        bus.read(DataSetting::READ_KEYS.byte(), &mut reply)?;
        use_reply(&reply);
    }
}
