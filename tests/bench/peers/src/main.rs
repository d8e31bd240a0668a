//! Clocks and virtual time on the simulator, for this driver and two peers. It fails if this
//! driver takes more clocks than a peer, or no less time at the peer's own clock rate.

mod old_hal;

use std::fmt;

use embedded_hal_02::blocking::delay::DelayUs;
use embedded_hal_bus::spi::ExclusiveDevice;
use ht1628::bus::{ReadBus, Spi};
use ht1628::chip::{self, KeyScan};
use ht1628::sim::{Model, Simulator};
use ht1628::{Driver, Timing};
use tm16xx::prelude::{TM16xx, TM1628};
use tmledkey_hal_drv::{tm_read_bytes_3wire, tm_send_bytes_3wire};

const OPERATIONS: [&str; 4] = ["All 14 bytes", "1234 to 1235", "The same again", "Read keys"];
const TEXT_1234: [u8; 8] = [0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0];
const TEXT_1235: [u8; 8] = [0x06, 0, 0x5B, 0, 0x4F, 0, 0x6D, 0];

#[derive(Clone, Copy)]
struct Cost {
    clocks: u64,
    ns: u64,
}

/// The cost of each of `OPERATIONS` that a driver has.
type Costs = Vec<Cost>;

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} / {}", self.clocks, self.ns as f64 / 1e3)
    }
}

fn measure<T>(sim: &Simulator, act: impl FnOnce() -> T) -> Cost {
    let (clocks, ns) = (sim.clocks(), sim.now_ns());
    act();
    Cost { clocks: sim.clocks() - clocks, ns: sim.now_ns() - ns }
}

/// Measures the two changes of text, and checks that they arrived.
fn measure_text(sim: &Simulator, mut show: impl FnMut(&[u8; 8])) -> [Cost; 2] {
    show(&TEXT_1234);
    let costs = [(); 2].map(|()| measure(sim, || show(&TEXT_1235)));
    assert_eq!(sim.state().ram()[..8], TEXT_1235);
    costs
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
    let mut show = |bytes: &[u8]| {
        chip.frame_mut().write(0, bytes).unwrap();
        chip.flush().unwrap();
    };
    let all = measure(sim, || show(&[0xFF; 14]));
    let [changed, same] = measure_text(sim, |text| show(text));
    let keys = measure(sim, || chip.read_keys().unwrap());
    assert_eq!(sim.violations(), []);
    vec![all, changed, same, keys]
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
    let [changed, same] = measure_text(&sim, |text| {
        (0..)
            .zip(text.chunks(2))
            .for_each(|(grid, bytes)| chip.set_segments(grid, bytes[0]).unwrap());
    });
    (vec![all, changed, same], Timing::from_half_period_ns(half_of(period_ns.get())))
}

/// It has no display API, so its transfers are composed here. It reads four key bytes at most.
fn tmledkey() -> (Costs, Timing) {
    let sim = powered(Model::Tm1638);
    let (mut stb, mut clk, mut dio, mut delay) = old_hal::pins(&sim);
    let period_ns = clk.shortest_period_ns.clone();
    let mut wait = |us: u16| delay.delay_us(us.into());
    let mut show = |bytes: &[u8]| {
        for frame in [&[0x40], &[&[0xC0], bytes].concat()[..]] {
            tm_send_bytes_3wire(&mut dio, &mut clk, &mut stb, &mut wait, 1, frame).unwrap();
        }
    };
    let all = measure(&sim, || show(&[0xFF; 14]));
    let [changed, same] = measure_text(&sim, |text| show(text));
    let timing = Timing::from_half_period_ns(half_of(period_ns.get()));
    let read = || tm_read_bytes_3wire(&mut dio, &mut clk, &mut stb, &mut wait, 1, 4).unwrap();
    let keys = measure(&sim, read);
    (vec![all, changed, same, keys], timing.with_read_half_period_ns(half_of(period_ns.get())))
}

fn print_row(name: &str, costs: &[Cost]) {
    let cell = |index| costs.get(index).map_or("none".into(), Cost::to_string);
    println!("| {name} | {} |", [0, 1, 2, 3].map(cell).join(" | "));
}

fn compare(name: &str, peer: &[Cost], ours: &[Cost]) {
    print_row(name, peer);
    print_row("ht1628 at that clock rate", ours);
    for ((operation, peer), ours) in OPERATIONS.iter().zip(peer).zip(ours) {
        assert!(ours.clocks <= peer.clocks && ours.ns < peer.ns, "{name} wins: {operation}");
    }
}

fn main() {
    println!("| Clocks / µs | {} |\n|---|---|---|---|---|", OPERATIONS.join(" | "));
    let on_ht1628 = |timing| ours_on_pins::<chip::Ht1628>(Model::Ht1628, timing);
    print_row("ht1628, `Timing::DATASHEET`", &on_ht1628(Timing::DATASHEET));
    print_row("ht1628, SPI at 1 MHz", &ours_on_spi());
    print_row("ht1628, `Timing::DEFAULT`", &on_ht1628(Timing::DEFAULT));

    let (peer, timing) = tm16xx();
    compare("tm16xx 0.1.3", &peer, &on_ht1628(timing));
    let (peer, timing) = tmledkey();
    let ours = ours_on_pins::<chip::Tm1638>(Model::Tm1638, timing);
    compare("tmledkey-hal-drv 0.1.1, on a TM1638", &peer, &ours);
}
