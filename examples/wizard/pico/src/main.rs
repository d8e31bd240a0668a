//! The wiring wizard on a Raspberry Pi Pico (RP2040, not Pico 2), over USB serial. docs/wizard.md
//! says how to flash it.
//!
//! | Pico         | Chip                    |
//! |--------------|-------------------------|
//! | GP2 (pin 4)  | STB                     |
//! | GP3 (pin 5)  | CLK                     |
//! | GP4 (pin 6)  | DIO, with 4.7 kΩ to 3V3 |
//! | 3V3 (pin 36) | VDD                     |
//! | GND (pin 3)  | GND                     |
//!
//! Leave GP15 unconnected: the HAL uses it to get early RP2040s through a USB reset.

#![no_std]
#![no_main]

mod serial;

use ht1628::bus::BitBang;
use ht1628_wizard::Wizard;
use rp2040_hal::gpio::{InOutPin, PinState, Pins};
use rp2040_hal::usb::UsbBus;
use rp2040_hal::{Sio, Timer, Watchdog, clocks, pac};
use serial::UsbSerial;
use usb_device::bus::UsbBusAllocator;
use {defmt_rtt as _, panic_probe as _};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut p = pac::Peripherals::take().unwrap();
    let mut watchdog = Watchdog::new(p.WATCHDOG);
    let resets = &mut p.RESETS;
    let clocks = clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        p.XOSC,
        p.CLOCKS,
        p.PLL_SYS,
        p.PLL_USB,
        resets,
        &mut watchdog,
    )
    .unwrap();
    let timer = Timer::new(p.TIMER, resets, &clocks);

    let pins = Pins::new(p.IO_BANK0, p.PADS_BANK0, Sio::new(p.SIO).gpio_bank0, resets);
    let stb = pins.gpio2.into_push_pull_output_in_state(PinState::High);
    let clk = pins.gpio3.into_push_pull_output_in_state(PinState::High);
    // `InOutPin` is open-drain. The pad has a pull-down by default, so select its pull-up.
    let dio = InOutPin::new(pins.gpio4.into_pull_up_input());
    let mut bus = BitBang::new(stb, clk, dio, timer);

    // This must follow `Pins::new`, because of the `rp2040-e5` feature.
    let usb = UsbBus::new(p.USBCTRL_REGS, p.USBCTRL_DPRAM, clocks.usb_clock, true, resets);
    let usb = UsbBusAllocator::new(usb);
    let mut serial = UsbSerial::new(&usb, timer);

    // Opening the port starts a new run. The wizard keeps its answers from run to run.
    let mut wizard = Wizard::new();
    loop {
        if wizard.run(&mut serial, &mut bus).is_ok() {
            _ = serial.pause(
                "\r\nPress Enter to return to the wizard, or reset the Pico for a new panel.\r\n",
            );
        }
    }
}
