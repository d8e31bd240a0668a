use embedded_hal::digital::InputPin;
use ht1628::sim::{Model, Simulator};

#[test]
fn dio_stays_low_until_the_pull_up_is_back() {
    let sim = Simulator::new(Model::Ht1628);
    let (_, _, mut dio, _) = sim.pins();
    sim.unplug();
    assert_eq!(dio.is_high(), Ok(true));
    sim.unplug_with_pull_up();
    sim.advance_ms(1_000);
    assert_eq!(dio.is_high(), Ok(false));
    sim.add_chip(Model::Tm1638).power_cycle();
    assert_eq!(dio.is_high(), Ok(false));
    sim.power_cycle();
    assert_eq!(dio.is_high(), Ok(true));
}
