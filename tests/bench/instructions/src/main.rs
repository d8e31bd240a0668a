//! What a pass of a main loop costs on a Cortex-M0. Every input goes through `black_box`.

#![no_std]
#![no_main]

mod board;
mod by_hand;
mod drawing;
mod driver;
mod emulator;
mod keys;
mod readme;

#[unsafe(no_mangle)]
fn main() -> ! {
    emulator::calibrate();
    readme::passes();
    drawing::four_digits();
    drawing::scrolls();
    drawing::other_panels();
    drawing::growth();
    keys::debouncer();
    keys::keypad();
    driver::idle();
    emulator::exit()
}
