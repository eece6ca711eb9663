//! A part's drawing: pictures, and the tables that keep them uncluttered.
//!
//! Numbers are as a program has them: rounded, in its unit, from part zero, and on a lathe X is a diameter.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    pub views: Vec<View>,
    pub contours: Vec<Contour>,
    pub holes: Vec<Holes>,
    pub threads: Vec<Thread>,
    /// The radii that tool noses leave in inside corners which are drawn sharp.
    pub noses: Vec<f64>,
    /// The Z at which a turned part is cut from its bar.
    pub parted: Option<f64>,
    /// Some of the shape is too intricate to be dimensioned.
    pub partial: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub kind: ViewKind,
    /// It holds numbers and single letters, and never a user's text.
    pub svg: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ViewKind {
    Top,
    /// Its letter, and the axis and value that its plane has.
    Section(char, char, f64),
    HalfSection,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contour {
    pub kind: ContourKind,
    /// A closed one ends with its first point again, and a circle has only its centre.
    pub points: Vec<Corner>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ContourKind {
    /// A wall that stands on a floor at this Z.
    Wall(f64),
    Through,
    /// A wall whose foot is round or slopes.
    WallOnSlope,
    /// A wall that was cut from below, up to this Z.
    Beneath(f64),
    /// Where a slope meets the face at this Z.
    Edge(f64),
    Outside,
    Inside,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Corner {
    pub name: String,
    /// X and Y, or X and Z.
    pub at: [f64; 2],
    /// From the point before.
    pub way: Way,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Way {
    Straight,
    /// As it is drawn.
    Arc {
        radius: f64,
        clockwise: bool,
        centre: [f64; 2],
    },
    Circle {
        diameter: f64,
    },
}

/// Holes or round pockets of one form.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Holes {
    /// From the mouth inwards.
    pub steps: Vec<Step>,
    pub from_below: bool,
    pub places: Vec<(String, [f64; 2])>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Step {
    Bore {
        diameter: f64,
        to: f64,
    },
    Through {
        diameter: f64,
    },
    /// From this diameter, with its included angle.
    Cone {
        diameter: f64,
        angle: f64,
        to: f64,
    },
    Point {
        angle: f64,
        to: f64,
    },
    Round {
        radius: f64,
        to: f64,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Thread {
    /// As on the picture, such as `M20×1.5`.
    pub name: String,
    pub inside: bool,
    pub left_hand: bool,
    pub pitch: f64,
    pub starts: u32,
    /// At both ends, the face's first.
    pub z: [f64; 2],
    pub root: [f64; 2],
}
