//! The longer things that the wizard says. They are ASCII, and fit 80 columns.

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
  done      leave a review of the answers, and keep the rest of them
  quit      stop
To say what is lit:
  - List everything that you see, with spaces between: 2 3dp 2: wifi
  - Join the segments of one digit: 1bc. Give a run of digits as 2-4 or 2-4a.
  - Put a name in quotes if it has spaces, or looks like a segment or a
    command: \"fan low\", \"3d\", \"list\".
  - Give one name to all the LEDs of an icon, or of a bar, to get an array.
  - Type + for whatever is hard to describe, alone or after the rest: 2 +
    I then ask about it LED by LED.";

pub const PART: &str = "\
Which chip drives the panel? Type the part number that is printed on
it, such as TM1628.";

pub const DIGITS: &str = "\
How many digits does the panel have? Count a lone \"1\" too, and any
that stay dark for now. Type 0 if it has only lamps. If the digits also have
diagonal segments, add an x, as in 4x.";

pub const GRIDS: &str = "\
Now I turn on one group of LEDs at a time: each grid, and then each segment
line. That takes about 20 steps, and it is normal for some to light nothing.";

pub const WHAT_IS_LIT_7: &str = "List all that you see, like this:
    aaa      | 2     all of digit 2 (1 is leftmost), with or without its point
   f   b     | a     segment a of every digit
    ggg      | 2a    segment a of digit 2 only; also 2bc, 1-3a, 2dp
   e   c     | 2:    the colon after digit 2, or one of its dots
    ddd  dp  | wifi  an icon or lamp, by a name that you choose
             | none  nothing      +  anything else: I will ask LED by LED";

pub const WHAT_IS_LIT_14: &str = "List all that you see, like this:
   aaaaa     | 2     all of digit 2 (1 is leftmost), with or without its point
 f h j k b   | a     segment a of every digit; g is both g1 and g2
   g1 g2     | 2a    segment a of digit 2 only; also 2bc, 1-3a, 2dp
 e n m l c   | 2:    the colon after digit 2, or one of its dots
   ddddd  dp | wifi  an icon or lamp, by a name that you choose
             | none  nothing      +  anything else: I will ask LED by LED";

pub const WHAT_IS_LIT_LAMPS: &str = "List all that you see, like this:
   wifi usb  icons or lamps, by names that you choose
   none      nothing
   +         anything else: I will ask LED by LED";

pub const WHICH_LED_7: &str = "Name it, like this:
    aaa      | 2a    segment a of digit 2 (1 is leftmost)
   f   b     | 2dp   the point after digit 2
    ggg      | 2:    the colon after digit 2, or one of its dots
   e   c     | wifi  an icon or lamp, by a name that you choose
    ddd  dp  | none  nothing";

pub const WHICH_LED_14: &str = "Name it, like this:
   aaaaa     | 2a    segment a of digit 2 (1 is leftmost); 2g is g1 and g2
 f h j k b   | 2dp   the point after digit 2
   g1 g2     | 2:    the colon after digit 2, or one of its dots
 e n m l c   | wifi  an icon or lamp, by a name that you choose
   ddddd  dp | none  nothing";

pub const WHICH_LED_LAMPS: &str = "Give it a name, or type none.";

pub const KEY_PRESS: &str = "\
Press a key on the panel. When there are no more, press Enter here.";

pub const STUCK_LOW: &str = "\
The DIO line stays low. Check that:
  - DIO has a pull-up resistor of 1 to 10 kOhm to the supply,
  - the panel has power, and
  - DIO is not shorted to ground.";

pub const NO_CHIP: &str = "\
No chip replies. Check that:
  - the panel has power, and shares its ground with this board,
  - STB, CLK and DIO are connected, and not swapped, and
  - DIN and DOUT are joined, if the chip has both.";

pub const BUS_FAILED: &str = "This board could not drive its pins. Check how they are set up.";

pub const CHECK_AGAIN: &str = "Press Enter to check again, or type skip to go on anyway.";

pub const ALL_DARK: &str = "\
No grid lit anything. Check the panel's power, that STB, CLK and DIO are not
swapped, and the part number (redo 1).";

pub const REVIEW: &str = "\
We go through the answers again. Press Enter to keep one, or type a new one.";

pub const LEAVE_REVIEW: &str = "\
Type done to go back to the test pattern, or redo 5 to change only step 5.";

pub const INSIST: &str = "Look again and correct your answer, or type it again if it is right.";

pub const INSIST_ON_NAME: &str = "\
Type another name, or the same one again to have a suffix added.";

pub const FULL: &str = "\
There is no room for that answer. Use shorter names, here or in earlier steps.";

pub const NOT_UTF_8: &str = "\
I could not read that. Use plain letters, or set your terminal to UTF-8.";

pub const CODE_START: &str = "// ---- copy from here ----";
pub const CODE_END: &str = "// ---- to here ----";
