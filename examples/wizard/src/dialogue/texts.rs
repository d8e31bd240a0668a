//! The longer things that the wizard says. They are ASCII, and fit 80 columns.

use ht1628::ScanError;

use crate::panel_map::Digits;
use crate::part::Error;

/// How to say what is lit.
pub fn legend(digits: Digits) -> &'static str {
    match digits {
        Digits { count: 0, .. } => LEGEND_LAMPS,
        Digits { have_14_segments: true, .. } => LEGEND_14,
        _ => LEGEND_7,
    }
}

/// What the user should check after `error`.
pub fn advice(error: &Error) -> &'static str {
    match error {
        Error::Scan(ScanError::StuckLow) => STUCK_LOW,
        Error::Scan(_) => NO_CHIP,
        _ => BUS_FAILED,
    }
}

pub const WELCOME: &str = "
Wiring wizard for the ht1628 crate

I light parts of your panel, and you tell me what you see. At the end you get
Rust code that describes the panel. At any time, type undo to take an answer
back, or help for more.";

pub const WELCOME_BACK: &str = "
Wiring wizard: your answers are still here. Type list to see them, or help.";

pub const HELP: &str = "\
At any question you can type:
  undo      take the last answer back
  list      show all answers, with their step numbers
  redo 5    answer step 5 again, and keep all the others
  done      while we go through the answers again: keep all that are left
  quit      stop
Right after the part number, type check to test how the chip behaves.
To say what is lit:
  - List everything that you see, with spaces between: 2 3dp 2: wifi
  - For segments b and c of digit 1, type: 1bc
  - For all of digits 2 to 4, type 2-4. For their segment a, type 2-4a.
  - If all of digit 2 is lit except segment c, type: 2 but c
  - Ignore a faint glow.
  - Put a name in quotes if it has spaces, or means something else to me:
    \"fan low\", \"3d\", \"off\", \"top\", \"list\".
  - If an icon or a bar has several LEDs, give them all the same name. The code
    then has an array of them.
  - If something is hard to describe, type + in its place, as in: 2 +
    I then light its LEDs one at a time, and ask about each.";

pub const PART: &str = "\
Which chip drives the panel? Type the part number that is printed on
it, such as TM1628.";

pub const DIGITS: &str = "\
How many digits does the panel have? Also count digits that are dark
now, and a digit that can show only a \"1\". Type 0 if it has only lamps.
If the digits have diagonal segments, add an x, as in 4x.";

pub const GRIDS: &str = "\
Each LED is wired to two pins of the chip: a grid (GR) and a segment line (SG).
Now I turn on the LEDs of each grid, and then those of each segment line.
That takes about 20 steps. It is normal that some steps light nothing.
Ignore a faint glow: list only what is clearly on.";

const LEGEND_7: &str = "List all that you see, like this:
    aaa      | 2     all of digit 2 (1 is leftmost), with or without its point
   f   b     | a     segment a of every digit
    ggg      | 2a    segment a of digit 2 only; also 2bc, 1-3a, 2dp
   e   c     | 2:    the colon after digit 2, or one of its dots
    ddd  dp  | wifi  an icon or lamp, by a name that you choose
             | none  nothing      +  anything else: I will ask LED by LED";

const LEGEND_14: &str = "List all that you see, like this:
   aaaaa     | 2     all of digit 2 (1 is leftmost), with or without its point
 f h j k b   | a     segment a of every digit; g is both g1 and g2
   g1 g2     | 2a    segment a of digit 2 only; also 2bc, 1-3a, 2dp
 e n m l c   | 2:    the colon after digit 2, or one of its dots
   ddddd  dp | wifi  an icon or lamp, by a name that you choose
             | none  nothing      +  anything else: I will ask LED by LED";

const LEGEND_LAMPS: &str = "List all that you see, like this:
   wifi usb  icons or lamps, by names that you choose
   none      nothing
   +         anything else: I will ask LED by LED";

pub const KEY_PRESS: &str = "\
Press a key on the panel. When there are no more keys, press Enter here.";

const STUCK_LOW: &str = "\
The DIO line stays low. Check that:
  - DIO has a pull-up resistor of 1 to 10 kOhm to the supply,
  - the panel has power, and
  - DIO is not shorted to ground.";

const NO_CHIP: &str = "\
No chip replies. Check that:
  - the panel has power, and shares its ground with this board,
  - STB, CLK and DIO are connected, and not swapped, and
  - DIN and DOUT are joined, if the chip has both.";

const BUS_FAILED: &str = "This board could not drive its pins. Check how they are set up.";

pub const CHECK_AGAIN: &str = "\
Press Enter to check again, or type skip to go on anyway.
For a report on what the chip replies, type check.";

pub const OFFER_CHECK: &str =
    "To test how this chip behaves, type check. Or answer below to find the wiring.";

pub const CHECK: &str = "
I will test the chip, and then print a report. This needs no wiring diagram.
If you cannot answer a question, type skip.";

pub const HOLD_A_KEY: &str = "\
The display is off now. Hold down one key of the panel, and press Enter here.
Keep the key down for two more seconds. If the panel has no keys, type skip.";

pub const SAME_LEDS: &str = "\
I changed the mode. Are exactly the same LEDs lit as before? They may be a
little brighter.";

pub const ALL_DARK: &str = "\
No grid lit anything. Check that:
  - the panel has power,
  - STB, CLK and DIO are not swapped, and
  - the part number is right. To change it, type redo 1.";

pub const REVIEW: &str = "\
We go through the answers again. Press Enter to keep one, or type a new one.
Ignore a faint glow, and look closely for an icon that is small or dim.";

pub const MAY_BE_DEAD: &str = "\
If the only fault is a segment that never lights, its LED may be dead. In that
case type done, to go back to the test pattern. There, name the segment. For
segment c of digit 2, type: 2c dead";

pub const IF_DEAD: &str = "\
If a segment stays dark, its LED may be dead. To keep it in the layout, name it
and add the word dead. For segment c of digit 2, type: 2c dead";

pub const LEAVE_REVIEW: &str = "\
To go back to the test patterns, type done. To change one step, such as step 5,
type redo 5.";

pub const CONFIRM: &str = "\
Type yes, or correct your answer. If nothing is lit, type none.";

pub const REPEAT: &str = "Look again, and correct your answer. If it was right, type it again.";

pub const REPEAT_NAME: &str = "\
Type another name. Or type the same name again, and I will add a suffix to it.";

pub const FULL: &str = "\
There is no room for that answer. Use shorter names, here or in earlier steps.";

pub const NOT_UTF_8: &str = "\
I could not read that. Use plain letters, or set your terminal to UTF-8.";

pub const CODE_START: &str = "// ---- copy from here ----";
pub const CODE_END: &str = "// ---- to here ----";
