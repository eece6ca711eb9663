//! What measuring a part finds. `talas-gauge` works it out; the page only shows it.
//!
//! Points are in millimetres from the first part zero. On a lathe, X is a radius.

use serde::{Deserialize, Serialize};

/// So many tolerances make the largest cell. A mesh is then within a tenth of one on any wall of R2 or more.
pub const CELL_TOLERANCES: f64 = 5.0;

/// The colour map has a shade for the flaws from each of these multiples of the tolerance on.
pub const SHADES: [f64; 3] = [1.0, 4.0, 20.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum FlawKind {
    /// Material is missing.
    Gouge,
    /// Material should have been cut away.
    Leftover,
}

/// A patch of the part's surface that is off the target, all to one side.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Flaw {
    pub kind: FlawKind,
    /// On the part, where it is worst.
    pub point: [f64; 3],
    /// From there to the target, along the normal of the target's surface. Always positive.
    pub size: f64,
    /// Roughly around all of it.
    pub bounds: [[f64; 3]; 2],
    /// It is a thread's depth, pitch, hand or length that is wrong.
    pub in_thread: bool,
}

/// A plane across an axis. What lies beyond it, towards plus or minus, is taken out of the picture.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    pub axis: usize,
    pub at: f64,
    pub keeps_low: bool,
}

/// A point of the part, with what kind of surface it lies on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Feature {
    /// As it is drawn. A lathe's parted piece lies `fall` below where it was made.
    pub point: [f64; 3],
    pub fall: f64,
    /// Out of the material.
    pub normal: [f64; 3],
    pub form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Form {
    /// `depth` is from the top of the part or the face of a turned one, for a face that looks that way.
    /// `thickness` is of the material behind it, and `gap` of the air before it, where a face is opposite.
    Flat {
        depth: Option<f64>,
        thickness: Option<f64>,
        gap: Option<f64>,
    },
    /// A hole, a boss, a turned step, or so many `degrees` of one. It is `length` long, along its axis.
    Round {
        axis: usize,
        centre: [f64; 3],
        diameter: f64,
        hollow: bool,
        degrees: f64,
        length: f64,
        through: bool,
    },
    /// Turned. The angle is from the axis; `ends` are its diameters, the one nearer the face first.
    Taper {
        degrees: f64,
        ends: [f64; 2],
        length: f64,
    },
    /// An arc in a turned part's section.
    Arc {
        radius: f64,
        hollow: bool,
    },
    Thread {
        pitch: f64,
        starts: u8,
        right_hand: bool,
        major: f64,
        minor: f64,
        length: f64,
    },
    /// Any other surface, or a point within a section's cut face.
    Point,
}

/// From one feature to another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Between {
    /// The points, or for a hole or boss its centre, as they are drawn.
    pub ends: [[f64; 3]; 2],
    pub delta: [f64; 3],
    pub distance: f64,
    /// Square to a flat face, or between two parallel axes.
    pub square: Option<f64>,
    /// Between two flat faces that are not parallel.
    pub degrees: Option<f64>,
}
