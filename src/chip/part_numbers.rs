//! From the number that is printed on a part to the chip that it works as.

/// Parts that need no type of their own. docs/chips.md says how each is known.
const OTHER_PARTS: &[(&str, &str)] = &[
    ("AiP1638", "Tm1638"),
    ("CT1668", "Tm1668"),
    ("HT1628B", "Tm1628"),
    ("PT6965", "Tm1623"),
    ("SM1628", "Tm1628"),
    ("SM1628B", "Tm1628"),
    ("SM1628C", "Tm1628"),
    ("TM1628A", "Tm1628"),
    ("TM1629B", "Tm1629"),
    ("TM1629D", "Tm1629"),
    ("VK1628", "Tm1628"),
];

macro_rules! own_parts {
    ($($name:ident $($keys:ident)?,)*) => {
        &[$((stringify!($name), stringify!($name))),*]
    };
}

const OWN_PARTS: &[(&str, &str)] = super::family::every_chip!(own_parts);

/// The name of the type for a part number, such as `"Tm1628"` for `"sm 1628c"`.
///
/// Letter case, spaces and hyphens are ignored. Every other character must match, because a
/// TM1620B is not a TM1620. This is for the simulator and the wizard, and is not part of the API.
#[doc(hidden)]
pub fn type_name_for(part_number: &str) -> Option<&'static str> {
    let typed = part_number.chars().filter(|&c| !c.is_whitespace() && c != '-');
    let typed = typed.map(|c| c.to_ascii_uppercase());
    let mut parts = OWN_PARTS.iter().chain(OTHER_PARTS);
    let (_, type_name) = parts
        .find(|(number, _)| number.chars().map(|c| c.to_ascii_uppercase()).eq(typed.clone()))?;
    Some(type_name)
}
