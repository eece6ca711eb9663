//! A lathe's chuck, tailstock and holders, as they are drawn and checked for crashes.
//!
//! Outlines are convex and counter-clockwise, with points `[Z, X]` and X as a radius. What the set-up does
//! not state is in proportion to the bar.

use crate::Mount;
use serde::{Deserialize, Serialize};
use talas_machine::Billet;

pub type Outline = Vec<[f64; 2]>;

/// What stands around the bar.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bed {
    pub bar: Billet,
    /// The length of bar in the jaws; none where there is no chuck.
    pub grip: Option<f64>,
}

/// How a tool stands to the bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stance {
    Turning,
    Blade,
    /// In a bore or a face, so its holder lies along Z.
    Boring,
    Drilling,
}

/// About the tip.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Holder {
    pub stance: Stance,
    /// A boring bar is round. A drill has none.
    pub shank: Outline,
    /// What clamps it to the turret.
    pub block: Outline,
}

/// From any two values of Z and of X.
fn rectangle([z0, z1]: [f64; 2], [x0, x1]: [f64; 2]) -> Outline {
    let ([left, right], [low, high]) = ([z0.min(z1), z0.max(z1)], [x0.min(x1), x0.max(x1)]);
    vec![[left, low], [right, low], [right, high], [left, high]]
}

/// The least and the greatest value along Z (0) or X (1).
pub fn span(outline: &[[f64; 2]], axis: usize) -> [f64; 2] {
    outline.iter().fold([f64::MAX, f64::MIN], |[low, high], own| [low.min(own[axis]), high.max(own[axis])])
}

impl Bed {
    /// The edge of an insert that suits the bar.
    pub fn unit(&self) -> f64 {
        (0.22 * self.bar.diameter).clamp(3.0, 16.0)
    }

    /// The height of each of a jaw's three steps.
    pub fn step(&self) -> f64 {
        1.1 * self.unit()
    }

    /// The steps of one jaw.
    pub fn jaw(&self) -> Vec<Outline> {
        let (step, face) = (self.step(), self.bar.back());
        let at = |grip: f64, level: f64| {
            let (low, front) = (self.bar.diameter / 2.0 + level * step, face + grip * (1.0 - 0.3 * level));
            let (high, bevel) = (low + step, 0.12 * step.min(grip));
            vec![[face, low], [front, low], [front, high - bevel], [front - bevel, high], [face, high]]
        };
        self.grip.into_iter().flat_map(|grip| [0.0, 1.0, 2.0].map(|level| at(grip, level))).collect()
    }

    /// The chuck's body, and the spindle behind it.
    pub fn chuck(&self) -> Vec<Outline> {
        let (bore, step, face) = (self.bar.diameter / 2.0 + 0.5, self.step(), self.bar.back());
        let (rim, bevel, back) = (bore + 3.4 * step, 0.25 * step, face - 4.5 * step);
        let body = vec![
            [face, bore],
            [face, rim - bevel],
            [face - bevel, rim],
            [back + bevel, rim],
            [back, rim - bevel],
            [back, bore],
        ];
        let both = [body, rectangle([back - 2.0 * step, back], [bore, bore + 1.6 * step])];
        both.into_iter().filter(|_| self.grip.is_some()).collect()
    }

    /// The 60° point, the centre's body, the quill and the barrel.
    pub fn tailstock(&self, forward: bool) -> [Outline; 4] {
        let (unit, face) = (self.unit(), self.bar.face);
        let tip = face + unit * if forward { -0.25 } else { 4.0 };
        let at = |[z, radius]: [f64; 2]| [tip + z * unit, radius * unit];
        [
            [[0.0, 0.0], [2.0, 0.0], [2.0, 0.75], [1.3, 0.75]].map(at).into(),
            [[2.0, 0.0], [4.8, 0.0], [4.8, 1.0], [4.4, 1.3], [2.2, 1.3], [2.0, 0.75]].map(at).into(),
            rectangle([tip + 4.8 * unit, tip + 11.0 * unit], [0.0, 1.6 * unit]),
            rectangle([face + 10.0 * unit, face + 18.0 * unit], [0.0, 2.6 * unit]),
        ]
    }

    /// `body` points from the tip towards the holder, with -1, 0 or 1 along Z and X.
    pub fn holder(&self, stance: Stance, insert: &[[f64; 2]], [back, up]: [f64; 2], mount: &Mount) -> Holder {
        let (unit, z, x) = (self.unit(), span(insert, 0), span(insert, 1));
        let middle = [(z[0] + z[1]) / 2.0, (x[0] + x[1]) / 2.0];
        if matches!(stance, Stance::Boring | Stance::Drilling) {
            let free = self.bar.length - self.grip.unwrap_or(0.0);
            let reach = mount.stick_out.unwrap_or((free + unit).max(z[1] + unit));
            let half = mount.holder.map_or(0.4 * (x[1] - x[0]), |diameter| diameter / 2.0);
            // The tip stands a tenth of the bar's diameter proud of it.
            let (from, centre) = if up == 0.0 { (z[1], middle[1]) } else { (middle[0], 1.2 * half * up) };
            let (from, full) = (from.min(reach), (from + 0.5 * half).min(reach));
            let side = [[from, 0.7], [full, 1.0], [reach, 1.0]];
            let near = side.map(|[z, out]| [z, centre - out * half]);
            let far = side.map(|[z, out]| [z, centre + out * half]);
            let is_drill = stance == Stance::Drilling;
            let shank = near.into_iter().chain(far.into_iter().rev()).filter(|_| !is_drill).collect();
            let (way, room) = (if is_drill || up == 0.0 { 1.0 } else { -up }, (1.8 * unit).max(2.6 * half));
            let block = rectangle([reach, reach + 3.0 * unit], [-room * way, (room + 1.6 * unit) * way]);
            return Holder { stance, shank, block };
        }
        let (far, width) = (if up > 0.0 { x[1] } else { -x[0] }, mount.holder.unwrap_or(1.5 * unit));
        let clamped = mount.stick_out.unwrap_or(far + 1.9 * unit);
        let near = middle[0] - back * 0.25 * unit.min(z[1] - z[0]);
        let (sides, from, relief) = match stance {
            // It is wider than its blade, whatever is stated.
            Stance::Blade if back < 0.0 => ([z[1], (z[1] - width).min(z[0] - 1.0)], far, 0.0),
            Stance::Blade => ([z[0], (z[0] + width).max(z[1] + 1.0)], far, 0.0),
            _ if back == 0.0 => ([near - 0.3 * width, near + 0.7 * width], far - 0.35 * unit, 0.6 * width),
            _ => ([near, near + back * width], far - 0.35 * unit, 0.6 * width),
        };
        // Its corner is relieved behind the insert, as a holder's is.
        let (rim, [from, eased]) = (clamped + 1.3 * unit, [from, from + relief].map(|own| own.min(clamped)));
        let shank = [[sides[0], from], [sides[1], eased], [sides[1], rim], [sides[0], rim]];
        let mut shank: Outline = shank.map(|[z, x]| [z, x * up]).into();
        if (sides[1] < sides[0]) != (up < 0.0) {
            shank.reverse();
        }
        let [left, right] = span(&shank, 0);
        let block =
            rectangle([left - 0.4 * unit, right + 0.7 * unit], [clamped * up, (rim + 0.3 * unit) * up]);
        Holder { stance, shank, block }
    }
}
