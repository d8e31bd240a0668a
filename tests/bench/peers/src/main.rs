//! Clocks and virtual time on the simulator, for this driver and two peers. It fails if this
//! driver takes more clocks than a peer, or no less time at the peer's own clock rate.

mod cost;
mod old_hal;
mod readme;

use std::fmt;

use embedded_hal_02::blocking::delay::DelayUs;
use embedded_hal_bus::spi::ExclusiveDevice;
use ht1628::bus::{ReadBus, Spi};
use ht1628::chip::{self, KeyScan};
use ht1628::sim::{Model, Simulator};
use ht1628::{Driver, Timing};
use tm16xx::prelude::{TM16xx, TM1628};
use tmledkey_hal_drv::{tm_read_bytes_3wire, tm_send_bytes_3wire};

use crate::cost::{Cost, measure};

const OPERATIONS: [&str; 3] = ["All 14 bytes", "One digit", "Read keys"];
/// The address of the fourth digit, and a "5" for it.
const DIGIT: (u8, u8) = (6, 0x6D);

/// The cost of each of `OPERATIONS` that a driver has.
type Costs = Vec<Cost>;

/// Measures a call that writes `DIGIT`, and checks that it arrived.
fn measure_digit(sim: &Simulator, write: impl FnOnce(u8, u8)) -> Cost {
    let (address, byte) = DIGIT;
    let cost = measure(sim, || write(address, byte));
    assert_eq!(sim.state().ram()[usize::from(address)], byte);
    cost
}

fn powered(model: Model) -> Simulator {
    let sim = Simulator::new(model);
    sim.advance_ms(200);
    sim
}

fn ours<B: ReadBus<Error: fmt::Debug>, C: KeyScan>(
    sim: &Simulator,
    mut chip: Driver<B, C>,
) -> Costs {
    chip.init().unwrap();
    let mut show = |address, bytes: &[u8]| {
        chip.frame_mut().write(address, bytes).unwrap();
        chip.flush().unwrap();
    };
    let all = measure(sim, || show(0, &[0xFF; 14]));
    let digit = measure_digit(sim, |address, byte| show(address, &[byte]));
    let keys = measure(sim, || chip.read_keys().unwrap());
    assert_eq!(sim.violations(), []);
    vec![all, digit, keys]
}

fn ours_on_pins<C: KeyScan>(model: Model, timing: Timing) -> Costs {
    let sim = Simulator::new(model);
    let (stb, clk, dio, delay) = sim.pins();
    ours(&sim, Driver::<_, C>::new(stb, clk, dio, delay).with_timing(timing))
}

fn ours_on_spi() -> Costs {
    let sim = Simulator::new(Model::Ht1628);
    let (stb, _, _, delay) = sim.pins();
    let device = ExclusiveDevice::new(sim.spi(500), stb, delay.clone()).unwrap();
    ours(&sim, Driver::from_bus(Spi::new(device, delay), chip::Ht1628))
}

fn half_of(period_ns: u64) -> u32 {
    (period_ns / 2).try_into().unwrap()
}

/// It can send all 14 bytes only to clear them, and reads no keys.
fn tm16xx() -> (Costs, Timing) {
    let sim = powered(Model::Ht1628);
    let (stb, clk, dio, delay) = old_hal::pins(&sim);
    let period_ns = clk.shortest_period_ns.clone();
    let mut chip = TM1628::new(delay, dio, clk, stb);
    chip.setup(true, 7).unwrap();
    let all = measure(&sim, || chip.clear().unwrap());
    let digit = measure_digit(&sim, |address, byte| chip.set_segments(address / 2, byte).unwrap());
    (vec![all, digit], Timing::from_half_period_ns(half_of(period_ns.get())))
}

/// It has no display API, so its transfers are composed here. It reads four key bytes at most.
fn tmledkey() -> (Costs, Timing) {
    let sim = powered(Model::Tm1638);
    let (mut stb, mut clk, mut dio, mut delay) = old_hal::pins(&sim);
    let period_ns = clk.shortest_period_ns.clone();
    let mut wait = |us: u16| delay.delay_us(us.into());
    let mut show = |address: u8, bytes: &[u8]| {
        for frame in [&[0x40], &[&[0xC0 | address], bytes].concat()[..]] {
            tm_send_bytes_3wire(&mut dio, &mut clk, &mut stb, &mut wait, 1, frame).unwrap();
        }
    };
    let all = measure(&sim, || show(0, &[0xFF; 14]));
    let digit = measure_digit(&sim, |address, byte| show(address, &[byte]));
    let timing = Timing::from_half_period_ns(half_of(period_ns.get()));
    let read = || tm_read_bytes_3wire(&mut dio, &mut clk, &mut stb, &mut wait, 1, 4).unwrap();
    let keys = measure(&sim, read);
    (vec![all, digit, keys], timing.with_read_half_period_ns(half_of(period_ns.get())))
}

fn print_row(name: &str, costs: &[Cost]) {
    let cell = |index| costs.get(index).map_or("none".into(), Cost::to_string);
    println!("| {name} | {} |", [0, 1, 2].map(cell).join(" | "));
}

fn print_ours(name: &str, costs: &[Cost], budgets_us: [u64; 3]) {
    print_row(name, costs);
    costs.iter().zip(budgets_us).for_each(|(cost, budget_us)| cost.assert_within(budget_us));
}

fn compare(name: &str, peer: &[Cost], ours: &[Cost]) {
    print_row(name, peer);
    print_row("ht1628 at that clock rate", ours);
    for ((operation, peer), ours) in OPERATIONS.iter().zip(peer).zip(ours) {
        assert!(ours.clocks <= peer.clocks && ours.ns < peer.ns, "{name} wins: {operation}");
    }
}

fn main() {
    readme::print_passes();
    println!("\n| Driver | {} |\n|---|---|---|---|", OPERATIONS.join(" | "));
    let on_ht1628 = |timing| ours_on_pins::<chip::Ht1628>(Model::Ht1628, timing);
    print_ours("ht1628, `Timing::DATASHEET`", &on_ht1628(Timing::DATASHEET), [144, 30, 56]);
    print_ours("ht1628, SPI at 1 MHz", &ours_on_spi(), [150, 35, 61]);
    print_ours("ht1628, `Timing::DEFAULT`", &on_ht1628(Timing::DEFAULT), [1_420, 275, 540]);

    let (peer, timing) = tm16xx();
    compare("tm16xx 0.1.3", &peer, &on_ht1628(timing));
    let (peer, timing) = tmledkey();
    let ours = ours_on_pins::<chip::Tm1638>(Model::Tm1638, timing);
    compare("tmledkey-hal-drv 0.1.1, on a TM1638", &peer, &ours);
}
