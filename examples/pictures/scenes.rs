//! What each picture shows, and where.

use ht1628::chip::{Ht1628, Tm1629a};
use ht1628::sim::{Model, Rig};
use ht1628::{DrawError, Led, Panel, Segments, Wiring, layout};

use crate::Result;
use crate::digit::{Board, Digit};
use crate::svg::{HEIGHT, PITCH, Picture};
use crate::thermostat::{self, HEATER, LAMP_TEST_MS, LEVEL, LOCK, SET, Thermostat, UP};

const MARGIN: i32 = 24;

const README: Board<Ht1628, 4> =
    Board { model: Model::Ht1628, layout: layout!(Wiring::common_cathode()) };
const CLOCK: Board<Ht1628, 4> = Board {
    model: Model::Ht1628,
    layout: layout!(Wiring::common_cathode().colon(1, &[Led::new(0, 8)])),
};
const THERMOSTAT: Board<Ht1628, 4> = Board { model: Model::Ht1628, layout: thermostat::PANEL };
const SEVEN: Board<Tm1629a, 1> = one_digit(&[0, 1, 2, 3, 4, 5, 6, 7]);
const FOURTEEN: Board<Tm1629a, 1> = one_digit(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]);

const fn one_digit(bits: &[u8]) -> Board<Tm1629a, 1> {
    let wiring = Wiring::common_cathode().segment_order(bits).colon(0, &[Led::new(0, 15)]);
    let Ok(layout) = ht1628::Layout::new(wiring) else { panic!("a TM1629A has 16 bits") };
    Board { model: Model::Tm1629a, layout }
}

/// Each file's name and contents.
pub fn all() -> Result<Vec<(&'static str, String)>> {
    Ok(vec![
        ("readme.svg", readme()?),
        ("thermostat.svg", thermostat()?),
        ("segments.svg", segments()?),
        ("font-7.svg", font("The 7-segment font", &SEVEN)?),
        ("font-14.svg", font("The 14-segment font", &FOURTEEN)?),
        ("drawing.svg", drawing()?),
    ])
}

fn readme() -> Result<String> {
    let size = (2 * 4 * PITCH + 2 * MARGIN - 16, 2 * HEIGHT + 2 * MARGIN);
    let mut picture = Picture::new("Four digits that show 12.34", size);
    picture.digits((MARGIN, MARGIN), 2, &README.show(|panel| panel.text("12.34"))?);
    Ok(picture.finish())
}

fn thermostat() -> Result<String> {
    const CELL: i32 = 200;
    let mut rig = Rig::new(&thermostat::PANEL, Thermostat::new, Thermostat::step);
    let mut moments = Vec::new();
    rig.firmware.reading = 635;
    rig.run(2 * LAMP_TEST_MS);
    moments.push(("The reading", rig.sim().state()));
    rig.tap(SET);
    moments.push(("SET: the set point", rig.sim().state()));
    rig.hold(UP, 1_400);
    moments.push(("Hold UP: it heats", rig.sim().state()));
    rig.tap(LOCK);
    moments.push(("UP and DOWN: lock", rig.sim().state()));

    let mut picture = Picture::new("The thermostat, as its keys are pressed", (4 * CELL + 8, 140));
    for (column, (caption, state)) in (0..).zip(moments) {
        let (left, icon_row) = (column * CELL + MARGIN + 4, MARGIN + HEIGHT + 22);
        picture.digits((left, MARGIN), 1, &THERMOSTAT.digits(&state)?);
        picture.icon((left + 6, icon_row), state.is_lit(HEATER));
        picture.label((left + 36, icon_row), "heat");
        for (index, led) in (0..).zip(LEVEL) {
            picture.icon((left + 80 + 20 * index, icon_row), state.is_lit(led));
        }
        picture.label((left + 2 * PITCH - 8, icon_row + 28), caption);
    }
    Ok(picture.finish())
}

fn segments() -> Result<String> {
    const SCALE: i32 = 6;
    const CELL: i32 = SCALE * PITCH + MARGIN;
    let size = (2 * CELL, SCALE * HEIGHT + 3 * MARGIN);
    let mut picture = Picture::new("The names of the segments, on 7 and on 14", size);
    for (column, board) in (0..).zip([SEVEN, FOURTEEN]) {
        let digit = without_dark_colon(board.show(|panel| panel.segments(&[!Segments::COLON]))?);
        let corner = (column * CELL + 36, 36);
        picture.digits(corner, SCALE, &[digit]);
        picture.segment_names(corner, SCALE, digit);
    }
    Ok(picture.finish())
}

fn font(title: &str, board: &Board<Tm1629a, 1>) -> Result<String> {
    const COLUMNS: i32 = 16;
    const CELL: (i32, i32) = (48, 84);
    let mut picture = Picture::new(title, (COLUMNS * CELL.0 + MARGIN, 6 * CELL.1 + MARGIN));
    let characters = ['°'].into_iter().chain('!'..='~').map(|shown| (shown, shown.to_string()));
    let fallback = (char::REPLACEMENT_CHARACTER, "other".to_owned());
    for (index, (character, label)) in (0..).zip(characters.chain([fallback])) {
        let digit = without_dark_colon(board.show(|panel| panel.text(&character.to_string()))?);
        let (x, y) = (MARGIN + index % COLUMNS * CELL.0, MARGIN + index / COLUMNS * CELL.1);
        picture.digits((x, y), 1, &[digit]);
        picture.label((x + 12, y + HEIGHT + 16), &label);
    }
    Ok(picture.finish())
}

/// Few digits have a colon, so a chart shows it only where it is lit.
fn without_dark_colon([digit]: [Digit; 1]) -> Digit {
    Digit { wired: digit.wired - Segments::COLON, ..digit }
}

type Draw = fn(&mut Panel) -> Result<(), DrawError>;

/// Pairs each call with its own source text, so that a label cannot be wrong.
macro_rules! calls {
    ($([$($call:tt)*])*) => {
        &[$((stringify!($($call)*), |panel| panel.$($call)*)),*]
    };
}

const CALLS: &[(&str, Draw)] = calls! {
    [text("25°C")]
    [align_right().text("Hi")]
    [time(&[9, 5])]
    [integer(-7)]
    [zero_padded().integer(-7)]
    [hex(0xBEEF)]
    [fixed(-5, 2)]
    [float(9.996, 2)]
    [float_to_fit(123.456, 3)]
};

fn drawing() -> Result<String> {
    const COLUMNS: i32 = 3;
    const CELL: (i32, i32) = (270, 96);
    let rows = (CALLS.len() as i32 + COLUMNS - 1) / COLUMNS;
    let size = (COLUMNS * CELL.0, rows * CELL.1 + MARGIN / 2);
    let mut picture = Picture::new("Drawing calls, and what each shows on four digits", size);
    for (index, (call, draw)) in (0..).zip(CALLS) {
        let middle = index % COLUMNS * CELL.0 + CELL.0 / 2;
        let top = MARGIN + index / COLUMNS * CELL.1;
        picture.digits((middle - 2 * PITCH + 8, top), 1, &CLOCK.show(draw)?);
        picture.label((middle, top + HEIGHT + 20), call);
    }
    Ok(picture.finish())
}
