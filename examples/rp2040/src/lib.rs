//! What the programs in this crate share: the Pico's start-up, a cycle-counted delay and a PIO bus.

#![no_std]

pub mod pio_bus;

use embedded_hal::delay::DelayNs;
use rp2040_hal::{Sio, Timer, Watchdog, clocks, gpio, pac};
use {defmt_rtt as _, panic_probe as _};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

/// The peripherals that the programs use.
pub struct Pico {
    pub pins: gpio::Pins,
    pub timer: Timer,
    pub pio0: pac::PIO0,
    pub resets: pac::RESETS,
}

/// Starts the clocks at 125 MHz. Call it once.
pub fn start() -> Pico {
    let mut p = defmt::unwrap!(pac::Peripherals::take());
    let clocks = clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        p.XOSC,
        p.CLOCKS,
        p.PLL_SYS,
        p.PLL_USB,
        &mut p.RESETS,
        &mut Watchdog::new(p.WATCHDOG),
    );
    let clocks = defmt::unwrap!(clocks.ok());
    let bank = Sio::new(p.SIO).gpio_bank0;
    let pins = gpio::Pins::new(p.IO_BANK0, p.PADS_BANK0, bank, &mut p.RESETS);
    let timer = Timer::new(p.TIMER, &mut p.RESETS, &clocks);
    Pico { pins, timer, pio0: p.PIO0, resets: p.RESETS }
}

/// A delay that never returns early, as `Timing::DATASHEET` needs. It counts CPU cycles at 125 MHz.
/// The HAL's `Timer` counts whole microseconds, and can return up to 1 µs early.
pub struct CycleDelay;

impl DelayNs for CycleDelay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        // Each turn is three cycles of 8 ns. The last branch is a cycle short, hence the `nop`.
        // SAFETY: it touches only its own register and the flags.
        unsafe {
            core::arch::asm!(
                "2: subs {ns}, #24",
                "bhi 2b",
                "nop",
                ns = inout(reg) ns => _,
                options(nomem, nostack),
            );
        }
    }
}
