//! Follows the datasheets' flowchart on the bare bus, on five simulated chips:
//! `cargo run --example flowchart`. Each call of the bus is one transfer.

use std::error::Error;

use ht1628::bus::{BitBang, Bus, ReadBus};
use ht1628::chip::{self, KeyScan};
use ht1628::command::{Address, Brightness, DataSetting, DisplayControl, DisplayMode};
use ht1628::sim::{Model, Simulator};
use ht1628::{Frame, Key, KeySet};

const START: Address = Address::new(0).unwrap();

/// The usual segments of "1", with A in bit 0.
const ONE: u8 = 0x06;

fn main() -> Result<(), Box<dyn Error>> {
    let mode = Some(DisplayMode::Grids7);
    flowchart::<chip::Ht1628>(Model::Ht1628, mode, 1)?;
    flowchart::<chip::Cd1628>(Model::Cd1628, mode, 1)?;
    flowchart::<chip::Tt1628>(Model::Tt1628, mode, 1)?;
    flowchart::<chip::Sc1628d>(Model::Sc1628d, mode, 1)?;
    // This chip has no mode command, and its only key input is K0.
    flowchart::<chip::Et1629c>(Model::Et1629c, None, 0)
}

/// Shows "1" on the first grid, and reads a key that is held on the input `k`.
fn flowchart<C: KeyScan>(
    model: Model,
    mode: Option<DisplayMode>,
    k: u8,
) -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new(model);
    sim.press(Key::on::<C>(2, k).ok_or("the chip lacks that key")?)?;
    let (stb, clk, dio, delay) = sim.pins();
    let mut bus = BitBang::new(stb, clk, dio, delay);

    // The RAM holds junk at power-on, so write all of it before the display goes on.
    let mut ram = Frame::<C>::new();
    ram.write(0, &[ONE])?;
    bus.idle(200)?;
    if let Some(mode) = mode {
        bus.write(mode.byte(), &[])?;
    }
    bus.write(DataSetting::WRITE.byte(), &[])?;
    bus.write(START.byte(), ram.as_bytes())?;
    bus.write(DisplayControl::on(Brightness::MAX).byte(), &[])?;

    let mut reply = vec![0; C::KEY_BYTES.ok_or("the chip's reply has no known length")?];
    bus.read(DataSetting::READ_KEYS.byte(), &mut reply)?;
    for key in KeySet::decode::<C>(&reply)? {
        println!("{model:?}: {key} is down, in the reply {reply:02X?}");
    }
    println!("{}\n", sim.state());
    assert_eq!(sim.violations(), []);
    Ok(())
}
