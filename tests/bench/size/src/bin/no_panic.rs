//! Calls the blocking `no_std` API, formatting aside, with values unknown at compile time. It
//! links only if no panic is reachable.

#![no_std]
#![no_main]

use core::hint::black_box;
use core::ops::Bound;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use ht1628::bus::{BitBang, ReadBus, SharedLines, Spi, SyncSharedLines};
use ht1628::chip::{KeyMap, KeyScan, Outputs};
use ht1628::command::{Address, Command, DataSetting, DisplayControl};
use ht1628::*;
use ht1628_size::{Delay, Unreliable, input, output};

/// Calls each method on a value of which nothing is known.
macro_rules! call {
    ($value:ty: $($method:ident($($argument:expr),*)),* $(,)?) => {
        $(output(input::<$value>().$method($($argument),*));)*
    };
}

#[unsafe(no_mangle)]
fn main() {
    values();
    drawing();
    rows();
    keys();
    for_chip(chip::Ht1628);
    for_chip(chip::Sc1628d);
    for_chip(chip::Et1629c);
    for_chip(chip::Tm1618);
}

fn values() {
    output((Brightness::new(input()), Address::new(input()), Key::new(input(), input())));
    output((DisplayControl::on(input()), DisplayControl::off(input())));
    output(Timing::from_half_period_ns(input()).with_read_half_period_ns(input()));
    output(Outputs::new(input(), input()).with_shared_pins(input()));
    output(KeyMap::new(input()).with_k(input(), input(), input()));
    call!(Timing: with_read_half_period_ns(input()));
    call!(Brightness: level(), brighter(), dimmer());
    call!(DisplayMode: grids(), byte());
    call!(DataSetting: fixed_address(), test_mode(), byte());
    call!(Address: with_data(input()), byte());
    call!(Led: grid(), bit());
    call!(LayoutError: explain());
}

fn drawing() {
    output((Wiring::<4>::common_cathode(), Wiring::<4>::common_anode()));
    call!(Wiring<4>:
        digit_order(input()), segment_order(input()), upside_down(), colon(input(), input()),
        icons(input()), digit(input(), input()), segment(input(), input(), input()),
        min_grids(input()), digit_addresses(input()),
    );
    call!(Panel:
        align_left(), align_right(), zero_padded(), with_glyphs(input()), clear(),
        segments(input()), colon(input()), icon(input::<Led>(), input()), text(input()),
        integer(input::<i32>()), integer(input::<u64>()), hex(input::<i128>()),
        fixed(input::<i16>(), input()), float(input(), input()), time(input()),
        width(), hide(), point(input(), input()), prefix(input()), suffix(input()),
        fixed_to_fit(input::<i32>(), input()), fixed_to_fit(input::<u128>(), input()),
        float_to_fit(input(), input()), bar(input::<&[Led]>(), input::<isize>()),
        icons(input::<&[Led]>(), |_| input()), segment(input(), input(), input()),
    );
    output(input::<Panel>().digits(input::<(Bound<usize>, Bound<usize>)>()));
    output((Scroll::new(input::<&str>(), input()), Blink::new(input(), input())));
    call!(&mut Scroll<&str>: step(input(), input()), restart());
    call!(Scroll<&str>: pausing_at_ends(input()));
    output((Scroll::every(input()).still_if_it_fits(), Fixed::new(input::<i32>(), input())));
    call!(&mut Blink: step(input()), restart());
}

fn rows() {
    output(row::draw(input::<[Panel; 3]>(), |panel| panel.text(input())));
    output((row::led(input(), input()), row::check(input::<[Result<(), Error>; 3]>())));
    row::events(input(), input::<[Result<KeySet, Error>; 3]>(), input()).for_each(output);
}

fn keys() {
    output(input::<&[Key]>().iter().copied().collect::<KeySet>());
    call!(Key: ks(), k());
    call!(KeySet: with(input()), contains(input()), is_empty(), len());
    call!(&mut Keys: next());
    call!(&mut Events: next());
    call!(&mut chip::Leds: next());
    call!(&mut Debouncer: update(input(), input()), step(input(), input()), pressed());
    call!(&Debouncer: is_idle());
    let set = input::<KeySet>;
    output((set() | set(), set() & set(), set() - set()));
    output((KeySet::from(input::<Key>()), KeySet::from(input::<[Key; 3]>())));
    output((Button::key(input()), Button::chord(input()), Keypad::<4>::new(input())));
    call!(Button:
        with_chord_ms(input()), with_multi_click_ms(input()), with_long_press_ms(input()),
        with_repeat_ms(input()), with_fastest_repeat_ms(input()), with_max_clicks(input()),
        with_takeover(),
    );
    call!(Keypad<4>: with_debounce_ms(input()));
    call!(&mut Keypad<4>:
        update(input(), input()), ignore_until_released(set()), pressed(), is_idle(),
        step(input(), input()), ignore_until_idle(),
    );
    call!(&mut Gestures<4>: next());
    call!(Gesture: action());
    call!(Debouncer:
        with_debounce_ms(input()), with_double_click_ms(input()), with_long_press_ms(input()),
        with_repeat_ms(input()),
    );
}

fn for_chip<C: KeyScan + 'static>(chip: C) {
    output((Layout::<C, 4>::new(input()), KeySet::decode::<C>(input())));
    output(Key::on::<C>(input(), input()));
    output(Panel::new::<C, 4>(input(), input()));
    call!(&mut Frame<C>: write(input(), input()), set(input(), input()), get(input()), clear());

    let pins = Driver::<_, C>::new(Unreliable, Unreliable, Unreliable, Delay);
    drive(pins.with_timing(input()).with_power_up_ms(input()));
    let bare = BitBang::new(Unreliable, Unreliable, Unreliable, Delay).with_timing(input());
    output(black_box(bare).release());
    drive(Driver::from_bus(Spi::new(Unreliable, Delay), chip));
    let lines = SharedLines::new(Unreliable, Unreliable, Delay);
    if let Ok(bus) = black_box(&lines).attach(Unreliable) {
        drive(Driver::from_bus(bus.with_timing(input()), chip));
    }
    output(black_box(&lines).lend(|_, _, _| input::<u8>()));
    let lines = SyncSharedLines::new(Unreliable, Unreliable);
    if let Ok(bus) = black_box(&lines).attach(Unreliable, Delay) {
        drive(Driver::from_bus(bus.with_timing(input()).with_max_wait_ms(input()), chip));
    }
    output(black_box(&lines).lend(|_, _| input::<u8>()));
    output(lines.release());
}

fn drive<B: ReadBus, C: KeyScan + 'static>(mut driver: Driver<B, C>) {
    let driver = black_box(&mut driver);
    output(driver.init());
    output(driver.flush());
    output(driver.refresh());
    output(driver.set_brightness(input()));
    output(driver.set_on(input()));
    output(driver.set_mode(input()));
    output(driver.send(input::<Command>()));
    output(driver.read_keys());
    output(driver.step(input()));
    output(driver.step_display(input()));
    output(driver.resume(input()));
    output(driver.check_lines());
    output(driver.bus_mut().write(input(), input()));
    output((driver.draw_only(input()), driver.leds()));
    output((driver.mode(), driver.brightness(), driver.is_on()));
    output(driver.panel::<4>(input()));
    let pixel = input::<Pixel<BinaryColor>>;
    output(driver.matrix().draw_iter([pixel()]));
    output(driver.matrix().wired(input(), input(), input()).draw_iter([pixel()]));

    let mut bus = input::<B>();
    output(bus.is_in_use(&input()));
    output((bus.idle(input()), bus.write(input(), input()), bus.read(input(), input())));
}
