use ht1628::DrawError::{self, NoSuchIcon};
use ht1628::{Frame, Layout, Led, Panel, Wiring, chip, layout};

use crate::support::ht1628;
use crate::support::layouts::{Any, checked};
use crate::support::reader::shown;

#[test]
fn new_text_replaces_the_old_and_keeps_icons() {
    const ICON: Led = Led::new(0, 9);
    const PANEL: Layout<chip::Ht1628, 4> = layout!(Wiring::common_cathode().icons(&[ICON]));
    let (sim, mut chip) = ht1628();
    let mut panel = chip.panel(&PANEL);
    panel.text("8888").unwrap();
    panel.icon(ICON, true).unwrap();
    panel.text("Hi").unwrap();
    assert_eq!(panel.icon(Led::new(0, 0), true), Err(NoSuchIcon));
    assert_eq!(panel.icon(Led::new(8, 16), true), Err(NoSuchIcon));
    chip.flush().unwrap();
    assert_eq!(sim.state().ram()[..8], [0x76, 0x02, 0x10, 0, 0, 0, 0, 0]);

    chip.panel(&PANEL).icon(ICON, false).unwrap();
    assert!(!chip.frame().get(ICON));
}

#[test]
fn bars_rings_and_icons_of_several_leds_take_one_call() {
    const LEDS: [Led; 4] = [Led::new(3, 8), Led::new(0, 9), Led::new(5, 0), Led::new(0, 8)];
    const PANEL: Any<4> = layout!(Wiring::common_cathode().icons(&LEDS));
    let mut frame = Frame::new();
    let mut lit = |draw: &dyn Fn(&mut Panel) -> Result<(), DrawError>| {
        let outcome = draw(&mut Panel::new(&mut frame, &PANEL));
        (LEDS.map(|led| u8::from(frame.get(led))), outcome)
    };
    assert_eq!(lit(&|panel| panel.bar(&LEDS, 3)), ([1, 1, 1, 0], Ok(())));
    assert_eq!(lit(&|panel| panel.bar(&LEDS, -1)), ([0; 4], Ok(())));
    assert_eq!(lit(&|panel| panel.bar(&LEDS, 1_u128 << 100)), ([1; 4], Ok(())));
    assert_eq!(lit(&|panel| panel.icons(&LEDS[..2], |_| false)), ([0, 0, 1, 1], Ok(())));
    assert_eq!(lit(&|panel| panel.icons(&LEDS, |index| index == 1)), ([0, 1, 0, 0], Ok(())));
    let one_is_no_icon = [LEDS[0], Led::new(0, 0)];
    assert_eq!(lit(&|panel| panel.bar(&one_is_no_icon, 2)), ([0, 1, 0, 0], Err(NoSuchIcon)));
}

#[test]
fn an_led_just_past_the_largest_chip_is_no_other_led() {
    let wiring = Wiring::<0>::common_cathode().icons(&[Led::new(0, 0), Led::new(1, 0)]);
    let mut full = Frame::<chip::Tm1629a>::new();
    full.write(0, &[0xFF; 16]).unwrap();
    let (sim, _) = ht1628();
    for led in [Led::new(8, 0), Led::new(0, 16), Led::new(16, 0)] {
        assert_eq!(
            shown(&checked(wiring), |panel| panel.icon(led, true)).result,
            Err(DrawError::NoSuchIcon)
        );
        assert!(!full.get(led) && !sim.state().is_lit(led));
    }
}
