//! Draws digits and labels as SVG. A picture has its own dark ground, so it suits any page.

use ht1628::Segments;

use crate::digit::Digit;

const GROUND: &str = "#16181d";
const LIT: &str = "#ff5a3c";
const DARK: &str = "#25282f";
const LABEL: &str = "#d5d9e0";

/// From one digit to the next, before scaling.
pub const PITCH: i32 = 40;
/// From a digit's top bar to its bottom bar, before scaling.
pub const HEIGHT: i32 = 44;

pub type Point = (i32, i32);

/// A segment's name, and the two ends of its line. Those of a dot are the same.
type Stroke = (&'static str, Point, Point);

const OUTLINE: &[Stroke] = &[
    ("A", (3, 0), (21, 0)),
    ("B", (24, 3), (24, 19)),
    ("C", (24, 25), (24, 41)),
    ("D", (3, 44), (21, 44)),
    ("E", (0, 25), (0, 41)),
    ("F", (0, 3), (0, 19)),
    ("DP", (32, 44), (32, 44)),
    ("COLON", (32, 13), (32, 13)),
    ("COLON", (32, 31), (32, 31)),
];
const INSIDE_SEVEN: &[Stroke] = &[("G", (3, 22), (21, 22))];
const INSIDE_FOURTEEN: &[Stroke] = &[
    ("G1", (3, 22), (10, 22)),
    ("G2", (14, 22), (21, 22)),
    ("H", (4, 5), (8, 17)),
    ("J", (12, 4), (12, 18)),
    ("K", (20, 5), (16, 17)),
    ("L", (16, 27), (20, 39)),
    ("M", (12, 26), (12, 40)),
    ("N", (8, 27), (4, 39)),
];

/// The lines that draw these segments of `digit`.
fn strokes(digit: Digit, segments: Segments) -> impl Iterator<Item = Stroke> {
    let inside = if digit.wired.contains(Segments::H) { INSIDE_FOURTEEN } else { INSIDE_SEVEN };
    OUTLINE.iter().chain(inside).copied().filter(move |(name, ..)| {
        Segments::from_name(name).is_some_and(|segment| segments.intersects(segment))
    })
}

pub struct Picture {
    svg: String,
    /// The path of each shape of unlit digit. It is stored once, and used for every such digit.
    shapes: Vec<String>,
}

impl Picture {
    pub fn new(title: &str, (width, height): Point) -> Self {
        let svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
             viewBox='0 0 {width} {height}' stroke-width='3.4' stroke-linecap='round' \
             font-family='monospace' font-size='14' text-anchor='middle' fill='{LABEL}'>\n\
             <title>{}</title>\n\
             <rect x='.5' y='.5' width='{}' height='{}' rx='10' fill='{GROUND}' stroke='#555' \
             stroke-width='1'/>\n",
            escape(title),
            width - 1,
            height - 1,
        );
        Self { svg, shapes: Vec::new() }
    }

    /// Draws a row of digits, with the top left corner of the first at `(x, y)`.
    pub fn digits(&mut self, (x, y): Point, scale: i32, digits: &[Digit]) {
        for (index, &digit) in (0..).zip(digits) {
            let left = x + index * PITCH * scale;
            let shape = self.shape(path(digit, digit.wired));
            self.svg += &format!(
                "<g transform='matrix({scale} 0 0 {scale} {left} {y})'><use href='#s{shape}'/>\
                 <path stroke='{LIT}' d='{}'/></g>\n",
                path(digit, digit.lit),
            );
        }
    }

    /// Draws an icon as a short bar, centred on `(x, y)`.
    pub fn icon(&mut self, (x, y): Point, is_lit: bool) {
        let colour = if is_lit { LIT } else { DARK };
        self.svg += &format!("<path stroke='{colour}' stroke-width='8' d='M{} {y}h8'/>\n", x - 4);
    }

    /// Writes each lit segment's name on it, for a digit drawn at the same place and scale.
    pub fn segment_names(&mut self, (x, y): Point, scale: i32, digit: Digit) {
        self.svg += &format!("<g fill='{GROUND}' font-weight='bold'>\n");
        for (name, from, to) in strokes(digit, digit.lit) {
            let middle = (x + (from.0 + to.0) * scale / 2, y + (from.1 + to.1) * scale / 2);
            self.label(middle, name);
        }
        self.svg += "</g>\n";
    }

    /// Writes one line of text, centred on `(x, y)`.
    pub fn label(&mut self, (x, y): Point, text: &str) {
        self.svg += &format!("<text x='{x}' y='{}'>{}</text>\n", y + 5, escape(text));
    }

    pub fn finish(mut self) -> String {
        for (index, shape) in self.shapes.iter().enumerate() {
            self.svg +=
                &format!("<defs><path id='s{index}' stroke='{DARK}' d='{shape}'/></defs>\n");
        }
        self.svg + "</svg>\n"
    }

    fn shape(&mut self, path: String) -> usize {
        self.shapes.iter().position(|known| *known == path).unwrap_or_else(|| {
            self.shapes.push(path);
            self.shapes.len() - 1
        })
    }
}

fn path(digit: Digit, segments: Segments) -> String {
    let line = |(_, (x, y), to): Stroke| {
        if (x, y) == to {
            // A ring that its own line fills. A dot only as wide as a stroke is too small to see.
            format!("M{x} {y}m-1.6 0a1.6 1.6 0 0 0 3.2 0a1.6 1.6 0 0 0-3.2 0z")
        } else {
            format!("M{x} {y} {} {}", to.0, to.1)
        }
    };
    strokes(digit, segments).map(line).collect::<Vec<_>>().concat()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
