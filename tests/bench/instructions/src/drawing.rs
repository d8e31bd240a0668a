//! Each count includes the call of `Driver::panel`.

use core::hint::black_box;

use ht1628::chip::{Chip, Ht1628, Tm1629a};
use ht1628::{DrawError, Layout, Led, Panel, Scroll, Segments, Wiring, layout};
use tm1637_embedded_hal::formatters::{clock_to_4digits, i16_to_4digits};
use tm1637_embedded_hal::str::StrParser;

use crate::board::driver;
use crate::by_hand;
use crate::emulator::Row;

pub const FOUR: Layout<Ht1628, 4> = layout!(Wiring::common_cathode());
const SCRAMBLED: Layout<Ht1628, 4> =
    layout!(Wiring::common_cathode().segment_order(&[2, 4, 9, 5, 8, 1, 3, 0]));
const ANODE: Layout<Ht1628, 4> = layout!(Wiring::common_anode());
const WIDE: Layout<Tm1629a, 4> = layout!(
    Wiring::common_cathode().segment_order(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14])
);
const SIXTEEN: Layout<Tm1629a, 16> = layout!(TWO_TO_A_GRID);
const LAST_POINT: Layout<Tm1629a, 16> = layout!(
    TWO_TO_A_GRID.segment_order(&[0, 1, 2, 3, 4, 5, 6]).segment(15, Segments::DP, Led::new(7, 15))
);
const TWO_TO_A_GRID: Wiring<16> = Wiring::common_cathode()
    .digit_addresses([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);

pub fn four_digits() {
    let integer = |row: &Row, value: i16| {
        draw(row, &FOUR, |panel| panel.integer(black_box(i32::from(value))));
        row.peer(|| i16_to_4digits(black_box(value)));
        row.by_hand(|| by_hand::integer(black_box(value.into())));
    };
    integer(&Row::new("`integer(1234)`", 1_500), 1234);
    let row = Row::new("`integer`, the worst of -999 to 9999", 1_500);
    (-999..=9999).for_each(|value| integer(&row, value));

    let row = Row::new("`text(\"HEAt\")`", 1_250);
    draw(&row, &FOUR, |panel| panel.text(black_box("HEAt")));
    row.peer(|| {
        let mut digits = [0; 4];
        digits.iter_mut().zip(StrParser::new(black_box("HEAt"))).for_each(|(to, byte)| *to = byte);
        digits
    });
    row.by_hand(|| by_hand::text(black_box("HEAt")));

    let time = |row: &Row, hours: u8, minutes: u8| {
        draw(row, &FOUR, |panel| panel.time(black_box(&[hours, minutes])));
        row.peer(|| clock_to_4digits(black_box(hours), black_box(minutes), true));
        row.by_hand(|| by_hand::time(black_box(hours), black_box(minutes)));
    };
    time(&Row::new("`time(&[12, 34])`", 1_650), 12, 34);
    let row = Row::new("`time`, the worst of 100 times", 1_650);
    (0..100).for_each(|hours| time(&row, hours, hours % 60));

    let reading = |row: &Row, tenths: i32| {
        draw(row, &FOUR, |panel| {
            panel.suffix(black_box("C"))?.fixed_to_fit(black_box(tenths), black_box(1))
        });
    };
    reading(&Row::new("`suffix(\"C\")?.fixed_to_fit(-127, 1)`", 2_700), -127);
    let row = Row::new("The same, the worst of -99.4 to 999.4 by 1.1", 2_850);
    (-994..=9994).step_by(11).for_each(|tenths| reading(&row, tenths));

    let row = Row::new("`float(21.5, 1)`", 2_200);
    draw(&row, &FOUR, |panel| panel.float(black_box(21.5), black_box(1)));
}

pub fn scrolls() {
    let new = || Scroll::new(black_box("HELLO THERE"), 250);
    cycle(Row::new("`Scroll::step`, the worst step of 11 characters", 2_000), new());
    cycle(Row::new("The same, `pausing_at_ends`", 6_000), new().pausing_at_ends(500));
}

fn cycle(row: Row, mut scroll: Scroll<&str>) {
    for now_ms in (0..4_000).step_by(250) {
        draw(&row, &FOUR, |panel| {
            black_box(black_box(&mut scroll).step(panel, black_box(now_ms)));
            Ok(())
        });
    }
}

pub fn other_panels() {
    let integer = |panel: &mut Panel<'_>| panel.integer(black_box(1234));
    draw(&Row::new("`integer(1234)`, segments out of order", 2_900), &SCRAMBLED, integer);
    draw(&Row::new("`integer(1234)`, common anode", 2_750), &ANODE, integer);
    draw(&Row::new("`integer(1234)`, 14 segments", 3_300), &WIDE, integer);
}

/// Twice the digits may cost twice as much, and no more.
pub fn growth() {
    let names = ["8 digits: a `u64` that fills them", "16 digits: a `u64` that fills them"];
    doubling(names, 4_000, &SIXTEEN, |panel| {
        let value: u64 = if panel.width() == 8 { 88_888_888 } else { 8_888_888_888_888_888 };
        panel.integer(black_box(value))
    });
    let names = ["8 digits: text that fills them", "16 digits: text that fills them"];
    doubling(names, 2_500, &SIXTEEN, |panel| {
        panel.text(black_box(if panel.width() == 8 { "HHHHHHHH" } else { "HHHHHHHHHHHHHHHH" }))
    });
    let names = ["8 digits: \"1.\" moves to the last", "16 digits: \"1.\" moves to the last"];
    doubling(names, 4_100, &LAST_POINT, |panel| panel.text(black_box("1.")));
}

fn doubling(
    [on_eight, on_sixteen]: [&str; 2],
    budget_on_eight: usize,
    layout: &Layout<Tm1629a, 16>,
    work: impl Fn(&mut Panel<'_>) -> Result<(), DrawError>,
) {
    let on_last =
        |count: usize, row| draw(&row, layout, |all| work(&mut all.digits(16 - count..)?));
    let eight = on_last(8, Row::new(on_eight, budget_on_eight));
    on_last(16, Row::new(on_sixteen, 2 * eight));
}

fn draw<C: Chip, const DIGITS: usize>(
    row: &Row,
    layout: &Layout<C, DIGITS>,
    mut work: impl FnMut(&mut Panel<'_>) -> Result<(), DrawError>,
) -> usize {
    let mut chip = driver::<C>();
    row.ours(|| work(&mut chip.panel(layout)).is_ok())
}
