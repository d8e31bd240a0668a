//! Draws through a printed layout, and prints which LEDs the simulated chip lights.

use ht1628::bus::Bus;
use ht1628::chip::Chip;
use ht1628::sim::Simulator;
use ht1628::{Driver, Layout, Led, Panel, Segments, Tm1629a};

pub fn report<C: Chip + Default, const DIGITS: usize>(
    model: &str,
    layout: &Layout<C, DIGITS>,
    icons: &[(&str, &[Led])],
) {
    let sim = Simulator::new(model.parse().unwrap());
    let mut driver = Driver::from_bus(bus(&sim), C::default());
    driver.init().unwrap();
    try_everything(&sim, DIGITS, icons, &mut |drawing| {
        driver.frame_mut().clear();
        drawing(driver.panel(layout));
        driver.flush().unwrap();
    });
}

type Drawing<'a> = &'a dyn Fn(Panel<'_>);

fn bus(sim: &Simulator) -> impl Bus<Error: std::fmt::Debug> + use<> {
    let (stb, clk, dio, delay) = sim.pins();
    Tm1629a::new(stb, clk, dio, delay).into_bus()
}

fn try_everything(
    sim: &Simulator,
    digits: usize,
    icons: &[(&str, &[Led])],
    show: &mut dyn FnMut(Drawing<'_>),
) {
    let mut print = |what: String, drawing: Drawing<'_>| {
        show(drawing);
        let state = sim.state();
        let every_led = (0..8).flat_map(|grid| (0..16).map(move |bit| Led::new(grid, bit)));
        every_led.filter(|&led| state.is_lit(led)).for_each(|led| println!("{what}: {led:?}"));
    };
    for digit in 0..digits {
        for bit in 0..16 {
            let segment = Segments::from_bits_retain(1 << bit);
            print(format!("digit {digit} {segment:?}"), &|mut panel| {
                panel.digits(digit..=digit).unwrap().segments(&[segment]).unwrap();
            });
        }
    }
    for (name, leds) in icons {
        print(format!("icon {name}"), &|mut panel| panel.icons(leds, |_| true).unwrap());
    }
}
