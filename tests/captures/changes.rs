//! `--changes` and `--by-bit`.

use crate::support::wave::Host;
use crate::support::{RAM_1234, REFRESH, replay};

fn changes(frames: &[&[u8]], flags: &str) -> Vec<String> {
    let outcome = replay(Host::LEGAL.sends(frames).exact().vcd(), &format!("--changes {flags}"));
    outcome.events().into_iter().map(String::from).collect()
}

#[test]
fn what_is_sent_again_is_listed_once() {
    let outcome = replay(Host::LEGAL.sends(&REFRESH.repeat(4)).exact().vcd(), "--changes");
    outcome.ends_with(0).says(RAM_1234).says("Frames: 20.").says("0.020000 ms  mode: 7 grids");
    let expected = [
        "mode: 7 grids",
        "grid 0: bits 1, 2 on",
        "grid 1: bits 0, 1, 3, 4, 6 on",
        "grid 2: bits 0, 1, 2, 3, 6 on",
        "grid 3: bits 1, 2, 5, 6 on",
        "display on, brightness 4",
        "key KS1/K1 down",
        "key KS6/K2 down",
    ];
    assert_eq!(outcome.events(), expected);
}

#[test]
fn leds_go_on_and_off_by_grid_and_bit() {
    let frames: &[&[u8]] = &[&[0xC4, 0x81], &[0xC4, 0x01, 0x02], &[0x44], &[0xC5, 0], &[0xC5, 0]];
    let expected = ["grid 2: bits 0, 7 on", "grid 2: bit 9 on; bit 7 off", "grid 2: bit 9 off"];
    assert_eq!(changes(frames, ""), expected);
}

#[test]
fn settings_and_keys() {
    let (down, up): (&[u8], &[u8]) = (&[0x42, 0, 0, 0, 0, 0x08], &[0x42, 0, 0, 0, 0, 0]);
    let unanswered: &[u8] = &[0x42, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF];
    let frames = [up, &[0x88], &[0x8F], down, unanswered, down, up, &[0x87], &[0x03], &[0x02]];
    let expected = [
        "display on, brightness 0",
        "display on, brightness 7",
        "key KS10/K1 down",
        "key KS10/K1 up",
        "display off, brightness 7",
        "mode: 7 grids",
        "mode: 6 grids",
    ];
    assert_eq!(changes(&frames, ""), expected);
}

#[test]
fn junk_in_ram_is_no_change_and_a_broken_rule_is_listed_once() {
    let frames: &[&[u8]] = &[&[0xC0, 0x01], &[0x48], &[0x48], &[0x48]];
    let events = changes(frames, "--power-on");
    assert_eq!(events.len(), 3, "{events:?}");
    assert_eq!(events[1], "grid 0: bit 0 on");
    assert!(events[0].contains("too soon after power-up") && events[2].contains("test mode"));
}

#[test]
fn a_short_read_tells_only_of_the_keys_that_it_reaches() {
    let reads: &[&[u8]] = &[&[0x42, 0, 0, 0, 0, 0x08], &[0x42, 0x01], &[0x42, 0, 0]];
    assert_eq!(changes(reads, ""), ["key KS10/K1 down", "key KS1/K1 down", "key KS1/K1 up"]);
}

#[test]
fn by_bit_groups_the_same_changes_the_other_way() {
    let transfers: &[&[u8]] = &[
        &[0xC0, 0x04, 0, 0, 0x80, 0, 0, 0x04, 0, 0x05],
        &[0xC0, 0, 0, 0x04, 0x80, 0, 0, 0, 0, 0x01],
        &[0x8F],
    ];
    let expected = [
        "bit 0: grid 4 on",
        "bit 2: grids 0, 3, 4 on",
        "bit 15: grid 1 on",
        "bit 2: grids 0, 3, 4 off; grid 1 on",
        "display on, brightness 7",
    ];
    let vcd = Host::LEGAL.sends(transfers).exact().vcd();
    for flags in ["--by-bit", "--by-bit --changes", "--changes --by-bit"] {
        assert_eq!(replay(vcd.clone(), flags).ends_with(0).never_says("Try").events(), expected);
    }
}

#[test]
fn by_bit_is_suggested_when_most_changes_fall_on_one_bit() {
    let is_suggested = |transfers: &[&[u8]]| {
        let wave = Host::LEGAL.sends(&[&[REFRESH[1]], transfers].concat());
        let outcome = replay(wave.exact().vcd(), "--changes");
        outcome.ends_with(0).text.contains("Try --by-bit")
    };
    let all: &[u8] = &[0xC0, 0x0F, 0, 0x0F, 0, 0x0F, 0, 0x0F];
    let without = |bit: u8| [0xC0, 0x0F ^ bit, 0, 0x0F ^ bit, 0, 0x0F ^ bit, 0, 0x0F ^ bit];
    assert!(is_suggested(&[all, &without(4)]), "one digit changes");
    assert!(
        is_suggested(&[all, &without(1), all, &without(2), all, &without(4), all]),
        "each in turn"
    );
    assert!(is_suggested(&[all, &[0xC0, 0x0B], &[0xC2, 0x0B], &[0xC4, 0x0B]]), "a write per grid");
    assert!(is_suggested(&[&[0xC0, 0x04, 0, 0x04, 0, 0x04]]), "one digit, which never changes");

    assert!(!is_suggested(&[all, &[0xC2, 0x70]]), "a digit on one grid changes");
    assert!(!is_suggested(&[all, &[0xC2, 0x8F], all, &[0xC2, 0x8F]]), "one LED blinks");
    assert!(!is_suggested(&[&[0xC0, 6, 0, 6, 0, 6, 0, 6, 0, 6]]), "each grid shows a 1");
    assert!(!is_suggested(&[&[0x8F]]), "no LED changes");
}

#[test]
fn both_listings_end_with_the_ram_as_a_table() {
    let vcd = Host::LEGAL.sends(&[&[0x40], &[0xC0, 0x06, 0x81, 0x5B]]).exact().vcd();
    let table = "\
bit     0  1  2  3  4  5  6  7  8  9 10 11 12 13 14 15
grid 0  .  #  #  .  .  .  .  .  #  .  .  .  .  .  .  #
grid 1  #  #  .  #  #  .  #  .  ?  ?  ?  ?  ?  ?  ?  ?
grid 2  ?  ?  ?  ?  ?  ?  ?  ?  ?  ?  ?  ?  ?  ?  ?  ?
";
    replay(vcd.clone(), "--changes").says(table).says("\ngrid 6 ").never_says("grid 7");
    replay(vcd.clone(), "--by-bit --chip TM1638").says(table).says("\ngrid 7 ");
    replay(vcd, "").never_says("Final RAM");
}
