//! Stock that comes from CAD, and a part that is clamped anew in mid-program.

use crate::{Bounds, limits};
use base64::{Engine, engine::general_purpose::STANDARD_NO_PAD};
use serde::{Deserialize, Serialize};
use talas_machine::Billet;

const MM_PER_INCH: f64 = 25.4;
const LONGEST_MESH: usize = 2 << 20;
const LONGEST_NAME: usize = 255;

/// Degrees about X, then about Y, then about Z: counter-clockwise seen from the axis's plus end.
pub type Turn = [f64; 3];

/// What the operator does with the part at a program stop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reclamp {
    /// Which M00 of the run, from 1.
    pub stop: u16,
    /// The stock's box keeps the middle of its top where it was. On a lathe, 180 about X is end for end.
    pub turn: Turn,
    /// After the turn. On a lathe only Z counts.
    pub shift: [f64; 3],
}

/// The shape in an STL file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Model {
    pub name: String,
    /// As `talas-mesh` packs it, in base64.
    pub mesh: String,
    /// In the file's unit, before the turn.
    pub extent: Bounds,
    pub inches: bool,
    pub turn: Turn,
    /// It is for a lathe, and round about Z.
    pub round: bool,
}

/// Where X, Y and Z point after a turn. Quarter turns are exact.
pub fn turned_axes(turn: Turn) -> [[f64; 3]; 3] {
    [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|mut direction: [f64; 3]| {
        for (axis, degrees) in turn.into_iter().enumerate() {
            let (sin, cos) = libm::sincos(degrees.to_radians());
            let (sin, cos) = if degrees % 90.0 == 0.0 { (sin.round(), cos.round()) } else { (sin, cos) };
            let [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
            (direction[u], direction[v]) =
                (cos * direction[u] - sin * direction[v], sin * direction[u] + cos * direction[v]);
        }
        direction
    })
}

impl Reclamp {
    pub fn is_end_for_end(&self) -> bool {
        turned_axes(self.turn)[2][2] < 0.0
    }

    /// About X and Y a part is only ever turned from one face to another.
    pub fn is_sound(&self) -> bool {
        self.stop > 0
            && self.turn.iter().all(|degrees| limits::TURN.contains(degrees))
            && self.turn[..2].iter().all(|degrees| degrees % 90.0 == 0.0)
            && self.shift.iter().all(|length| limits::LENGTH.contains(length))
    }
}

impl Model {
    pub fn new(name: &str, packed: &[u8], extent: Bounds, round: bool) -> Self {
        let name = name.chars().take(LONGEST_NAME / 4).collect();
        Self { name, mesh: STANDARD_NO_PAD.encode(packed), extent, inches: false, turn: [0.0; 3], round }
    }

    /// Empty if they are damaged.
    pub fn packed(&self) -> Vec<u8> {
        STANDARD_NO_PAD.decode(&self.mesh).unwrap_or_default()
    }

    /// Takes the file's X, Y and Z to millimetres along the machine's.
    pub fn axes(&self) -> [[f64; 3]; 3] {
        turned_axes(self.turn).map(|axis| axis.map(|own| own * if self.inches { MM_PER_INCH } else { 1.0 }))
    }

    /// Where it lies with the file's zero at part zero.
    pub fn bounds(&self) -> Bounds {
        let axes = self.axes();
        let [one, other] =
            self.extent.map(|corner| [0, 1, 2].map(|i| (0..3).map(|own| axes[own][i] * corner[own]).sum()));
        [f64::min, f64::max].map(|pick| [0, 1, 2].map(|i| pick(one[i], other[i])))
    }

    /// The bar around a round one.
    pub fn bar(&self, face: f64) -> Billet {
        let [low, high] = self.bounds();
        let radius = [-low[0], -low[1], high[0], high[1]].into_iter().fold(0.0, f64::max);
        Billet { diameter: 2.0 * radius, bore: 0.0, length: high[2] - low[2], face }
    }

    pub fn is_sound(&self) -> bool {
        let [low, high] = self.extent;
        self.mesh.len() <= LONGEST_MESH
            && self.name.len() <= LONGEST_NAME
            && self.turn.iter().all(|degrees| limits::TURN.contains(degrees) && degrees % 90.0 == 0.0)
            && (0..3).all(|i| low[i] < high[i] && (high[i] - low[i]).is_finite())
    }
}
