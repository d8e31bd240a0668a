use core::fmt;

const OR_ICON: &str = "If it is the name of an icon, put it in quotes.";

/// Why an answer cannot be understood.
#[derive(Clone, Copy)]
pub enum Unclear<'a> {
    Empty,
    /// The word can mean several things, or nothing where it stands.
    Vague(&'a str),
    /// "4 digits"
    Count,
    Faint,
    NoSuchDigit(&'a str),
    NoSuchSegment(&'a str),
    Needs14Segments(&'a str),
    WhichColon,
    WhichPoint,
    NothingAndSomething,
    DeadAmongOthers,
    NotOneLed,
}

impl Unclear<'_> {
    /// Whether to show the user again how digits and segments are written.
    pub fn needs_legend(self) -> bool {
        matches!(self, Self::Vague(_) | Self::NoSuchSegment(_) | Self::Needs14Segments(_))
    }
}

impl fmt::Display for Unclear<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("Type what is lit, or none if the panel is dark."),
            Self::Vague(word) => {
                write!(f, "I cannot tell which LEDs you mean by {word:?}.\n{OR_ICON}")
            }
            Self::Count => f.write_str(
                "Say which digits are lit, not how many. Type 4 for the fourth digit, 1-4 for\n\
                 the first four digits, or a for segment a of every digit.",
            ),
            Self::Faint => write!(
                f,
                "Ignore a faint glow: list only what is clearly on, or type none.\n{OR_ICON}"
            ),
            Self::NoSuchDigit(word) => write!(
                f,
                "{word} is not a digit of this panel. Give a digit's place, not what it shows:\n\
                 1 is the leftmost. To change the number of digits, type redo 2.\n\
                 If nothing is lit, type none. {OR_ICON}"
            ),
            Self::NoSuchSegment(word) => {
                write!(f, "{word} is not a segment in the drawing.\n{OR_ICON}")
            }
            Self::Needs14Segments(word) => write!(
                f,
                "{word} is not a segment in the drawing. The digit goes first, as in 2g.\n\
                 If the digits have diagonal segments, type redo 2 and add an x.\n{OR_ICON}"
            ),
            Self::WhichColon => f.write_str(
                "Say which digit the colon follows. The colon after digit 2 is called 2:\n\
                 Type your whole answer again, as in: 2: wifi",
            ),
            Self::WhichPoint => f.write_str(
                "A point is called dp. Type 2dp for the point after digit 2, dp for every point,\n\
                 or just 2 if all of digit 2 is lit.",
            ),
            Self::NothingAndSomething => f.write_str(
                "Type either none or a list of what is lit, but not both.\n\
                 If an icon has a name such as \"off\", put the name in quotes.",
            ),
            Self::DeadAmongOthers => f.write_str(
                "List only what is lit. If segment c of digit 2 is dark, type: 2 but c\n\
                 You can tell me about a dead LED later, at the test patterns.",
            ),
            Self::NotOneLed => f.write_str(
                "Only one LED is on, so name one thing: 2a, 2dp, 2:, an icon, or none.\n\
                 If it lights several segments of one digit, join them, as in 1bc.",
            ),
        }
    }
}
