//! `HybridDelay`: transfers block, and long waits yield.

use std::pin::pin;

use embedded_hal_async::delay::DelayNs;
use ht1628::bus::HybridDelay;
use ht1628::{Brightness, Ht1628};

use crate::support::chips::{just_switched_on, keys_of, powered};
use crate::support::{block_on, poll_for, vcd_of};

#[test]
fn only_the_wait_for_power_up_yields_and_the_waveform_is_the_blocking_one() {
    let ([sim], [blocking_sim]) = (just_switched_on(), just_switched_on());
    let (stb, clk, dio, delay) = sim.pins();
    let mut chip = Ht1628::new(stb, clk, dio, HybridDelay::new(delay.clone(), delay)).into_async();
    {
        let mut init = pin!(chip.init());
        assert_eq!(poll_for(1, init.as_mut()), None);
        assert_eq!(sim.now_ms(), 0);
        assert_eq!(block_on(init), Ok(()));
    }
    assert_eq!(poll_for(1, chip.read_keys()), Some(Ok(keys_of(0))));
    assert_eq!(poll_for(1, chip.set_brightness(Brightness::MIN)), Some(Ok(())));

    let (stb, clk, dio, delay) = blocking_sim.pins();
    let mut blocking = Ht1628::new(stb, clk, dio, delay);
    blocking.init().unwrap();
    blocking.read_keys().unwrap();
    blocking.set_brightness(Brightness::MIN).unwrap();
    assert!(vcd_of(&sim) == vcd_of(&blocking_sim));
}

#[test]
fn waits_yield_from_100_microseconds() {
    let ([short], [long]) = (powered(), powered());
    let mut delay = HybridDelay::new(short.pins().3, long.pins().3);
    block_on(async {
        delay.delay_ns(99_999).await;
        delay.delay_us(99).await;
        delay.delay_ns(100_000).await;
        delay.delay_us(100).await;
        delay.delay_ms(1).await;
    });
    assert_eq!(short.now_ns(), 200_000_000 + 99_999 + 99_000);
    assert_eq!(long.now_ns(), 200_000_000 + 100_000 + 100_000 + 1_000_000);
}
