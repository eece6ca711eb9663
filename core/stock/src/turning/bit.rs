//! The outline of a lathe's tool, about its programmed point.

use super::convex::hull;
use glam::DVec2;
use std::{f64::consts::FRAC_PI_2, rc::Rc};
use talas_machine::{Insert, Shape, Tool, tip_direction};

/// The cutting edge of an ordinary insert, in millimetres.
pub const EDGE: f64 = 12.0;
/// Programs do not say how far a tool sticks out, so it reaches through any bar.
const REACH: f64 = 2000.0;
/// The chords of a nose lie no further inside it.
const SAGITTA: f64 = 0.0002;
/// Plunges that are one blade apart must leave no foil between them.
const OVERLAP: f64 = 1e-4;
/// What is drawn for a tool of no stated shape: a D insert.
const USUAL_ANGLE: f64 = 55.0;
const THREAD_ANGLE: f64 = 60.0;

/// A tool as it is held to the work.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Holding {
    pub tool: Tool,
    /// The tip number, 1 to 8, that tells which way it points.
    pub lean: u8,
    /// It is turned over in X.
    pub mirrored: bool,
    /// It works in a bore.
    pub inside: bool,
    /// A tool of no stated shape takes only what lies straight behind its nose, so it can gouge
    /// nothing. While it faces, it also clears this much towards +Z.
    pub clears: f64,
}

#[derive(Clone, Debug)]
pub struct Bit {
    holding: Holding,
    pub(super) outline: Rc<[DVec2]>,
}

fn direction(tip: u8) -> DVec2 {
    let [x, z] = tip_direction(tip);
    DVec2::new(z, x)
}

/// Degrees from +X towards +Z.
fn heading(degrees: f64) -> DVec2 {
    libm::sincos(degrees.to_radians()).into()
}

fn circle(centre: DVec2, radius: f64) -> impl Iterator<Item = DVec2> {
    // Whole quarters, so that it is exact along both axes.
    let steps = (FRAC_PI_2 / (8.0 * SAGITTA / radius).sqrt()).ceil().clamp(1.0, 128.0);
    (0..4 * steps as u32).map(move |step| centre + radius * heading(90.0 * f64::from(step) / steps))
}

impl Holding {
    /// From the nose into the tool, as `[Z, X]` of -1, 0 or 1.
    pub fn body(&self) -> [f64; 2] {
        (-direction(self.lean) * self.flip()).to_array()
    }

    /// The insert alone, with edges of this length, counter-clockwise.
    pub fn drawn(&self, edge: f64) -> Vec<[f64; 2]> {
        let insert = self.tool.turning.insert.unwrap_or(Insert::Point { angle: USUAL_ANGLE });
        self.placed(self.insert(insert, edge, edge)).iter().map(DVec2::to_array).collect()
    }

    /// The nose alone, which is a point on a sharp tool.
    pub fn nose_outline(&self) -> Vec<[f64; 2]> {
        self.placed(circle(DVec2::ZERO, self.nose()).collect()).iter().map(DVec2::to_array).collect()
    }

    /// As much of what cuts as lies within this length of its edges. A drill is whole.
    pub fn edge_outline(&self, edge: f64) -> Vec<[f64; 2]> {
        match self.tool.turning.insert {
            Some(Insert::Point { .. } | Insert::Blade { .. }) => self.drawn(edge),
            _ if self.tool.is_drill() => self.outline().iter().map(DVec2::to_array).collect(),
            _ => self.nose_outline(),
        }
    }

    fn flip(&self) -> DVec2 {
        DVec2::new(1.0, if self.mirrored { -1.0 } else { 1.0 })
    }

    fn nose(&self) -> f64 {
        let radius = self.tool.radius.unwrap_or(0.0);
        match self.tool.turning.insert {
            Some(Insert::Blade { width }) => radius.min(width / 2.0),
            _ => radius,
        }
    }

    /// Shapes are made about the centre of the nose, with the tool towards +X and its back towards +Z.
    fn placed(&self, points: Vec<DVec2>) -> Vec<DVec2> {
        let body = -direction(self.lean);
        let centre = -self.nose() * direction(self.tool.turning.tip.unwrap_or(self.lean));
        let turned = |point: DVec2| match body.to_array() {
            [z, 0.0] => DVec2::new(point.y * z, point.x),
            [0.0, x] => DVec2::new(point.x, point.y * x),
            _ => point * body,
        };
        hull(points.into_iter().map(|point| (turned(point) + centre) * self.flip()).collect())
    }

    fn insert(&self, insert: Insert, edge: f64, reach: f64) -> Vec<DVec2> {
        let (nose, is_neutral) = (self.nose(), self.lean > 4);
        let (angle, clearance) = match insert {
            Insert::Blade { width } => {
                let flat = width - 2.0 * nose;
                let first = if is_neutral { -flat / 2.0 } else { 0.0 };
                let corners = [first, first + flat + OVERLAP].map(|z| DVec2::new(z, 0.0));
                let ends =
                    [corners[0] - nose * DVec2::X, corners[1] + nose * DVec2::X].map(|end| end.with_y(reach));
                return corners.into_iter().flat_map(|corner| circle(corner, nose)).chain(ends).collect();
            }
            Insert::Point { angle } if is_neutral => (angle, -angle / 2.0),
            // Holders set a C insert at 95° and the slimmer ones at 93°.
            Insert::Point { angle } => (angle, if angle < 75.0 { 3.0 } else { (90.0 - angle) / 2.0 }),
            Insert::Thread { angle } => (angle, -angle / 2.0),
        };
        let (front, back) = (heading(clearance), heading(clearance + angle));
        let (front_end, back_end) = (nose * front.perp() + edge * front, edge * back - nose * back.perp());
        // The holder goes on behind the insert, and so does the front edge if it has clearance.
        let onward = (reach - edge) * if clearance > 0.0 { front } else { DVec2::Y };
        let far = [front_end + onward, back_end + onward, front_end + back_end];
        let corners = if matches!(insert, Insert::Thread { .. }) { &far[..2] } else { &far[..] };
        circle(DVec2::ZERO, nose).chain([front_end, back_end]).chain(corners.iter().copied()).collect()
    }

    fn outline(&self) -> Vec<DVec2> {
        let nose = self.nose();
        match (self.tool.turning.insert, self.tool.shape) {
            (Some(insert @ (Insert::Point { .. } | Insert::Blade { .. })), _) => {
                self.placed(self.insert(insert, EDGE, REACH))
            }
            (None, Shape::Drill { angle }) => {
                let point = nose / libm::tan((angle / 2.0).to_radians());
                [(0.0, 0.0), (point, nose), (REACH, nose), (REACH, -nose), (point, -nose)]
                    .map(DVec2::from)
                    .into()
            }
            // A thread insert's flanks count only in a thread.
            _ => {
                let shadow = [-nose, nose].map(|z| DVec2::new(z, REACH));
                let own = self.placed(circle(DVec2::ZERO, nose).chain(shadow).collect());
                hull(own.iter().flat_map(|&point| [point, point + self.clears * DVec2::X]).collect())
            }
        }
    }
}

impl Bit {
    pub fn new(holding: Holding) -> Self {
        Self { holding, outline: holding.outline().into() }
    }

    pub fn holding(&self) -> &Holding {
        &self.holding
    }

    /// The signs of X on which it cuts. A boring bar is taken to be slim enough for its bore.
    pub(super) fn sides(&self) -> impl Iterator<Item = f64> + use<> {
        let body =
            if self.holding.inside && !self.holding.tool.is_drill() { self.holding.body()[1] } else { 0.0 };
        [1.0, -1.0].into_iter().filter(move |side| side * body <= 0.0)
    }

    /// Of the groove that it leaves in a thread: half the width of its root, and how much each flank
    /// widens for a millimetre of height.
    pub(super) fn groove(&self, pitch: f64) -> (f64, f64) {
        let angle = match self.holding.tool.turning.insert {
            Some(Insert::Blade { width }) => return (width / 2.0, 0.001),
            Some(Insert::Thread { angle } | Insert::Point { angle }) => angle,
            None => THREAD_ANGLE,
        };
        let tan = |degrees: f64| libm::tan(degrees.to_radians());
        let root = match self.holding.nose() {
            0.0 => pitch / 16.0,
            nose => (nose * tan(45.0 - angle / 4.0)).min(pitch / 4.0),
        };
        (root, tan(angle / 2.0))
    }
}
