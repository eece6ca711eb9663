//! What milled and turned parts have in common: radii, chamfers and tapers on the picture, and points in a table.

use crate::piece::Piece;
use crate::rounding::Rounding;
use crate::sheet::Sheet;
use glam::DVec2;
use talas_task::drawing::{Corner, Way};

/// A picture with more points than this cannot be read.
pub const MOST_POINTS: usize = 72;
/// A longer slope of 45° is a face of its own, and no chamfer.
const LARGEST_CHAMFER: f64 = 6.0;

/// The radius of an arc, or the size or angle of a slope against the first axis.
pub fn slope(piece: &Piece, rounding: &Rounding) -> Option<String> {
    if let Some(arc) = piece.arc {
        return Some(format!("R{}", rounding.text(arc.radius)));
    }
    let run = (piece.to - piece.from).abs();
    match rounding.angle(run.y.atan2(run.x).to_degrees(), run.length()) {
        0.0 | 90.0 => None,
        45.0 if run.x <= LARGEST_CHAMFER => Some(format!("{}×45°", rounding.text(run.x))),
        angle => Some(format!("{angle}°")),
    }
}

/// Names the points of contours, on the picture and for the table.
pub struct Namer {
    pub rounding: Rounding,
    /// From the picture's axes to the table's.
    pub shown: fn(&Rounding, DVec2) -> [f64; 2],
    pub named: Vec<DVec2>,
}

impl Namer {
    /// `out` is 1 where the material lies left of the pieces, or else -1.
    pub fn corners(&mut self, sheet: &mut Sheet, pieces: &[Piece], out: f64) -> Vec<Corner> {
        let Some(first) = pieces.first() else { return Vec::new() };
        if let Some(arc) = first.circle() {
            let way = Way::Circle { diameter: self.rounding.shown(2.0 * arc.radius) };
            return vec![self.corner(sheet, arc.centre, DVec2::ONE, way)];
        }
        let before =
            pieces.last().filter(|last| last.to == first.from).map_or(DVec2::ZERO, |last| last.normal(1.0));
        let mut corners =
            vec![self.corner(sheet, first.from, out * (before + first.normal(0.0)), Way::Straight)];
        for (at, piece) in pieces.iter().enumerate() {
            let way = piece.arc.map_or(Way::Straight, |arc| Way::Arc {
                radius: self.rounding.shown(arc.radius),
                clockwise: arc.clockwise,
                centre: (self.shown)(&self.rounding, arc.centre),
            });
            let after = pieces.get(at + 1).map_or(DVec2::ZERO, |next| next.normal(0.0));
            corners.push(self.corner(sheet, piece.to, out * (piece.normal(1.0) + after), way));
        }
        corners
    }

    fn corner(&mut self, sheet: &mut Sheet, point: DVec2, away: DVec2, way: Way) -> Corner {
        let known = self.named.iter().position(|own| own.distance(point) < 1e-3);
        let name = format!("P{}", known.unwrap_or(self.named.len()) + 1);
        if known.is_none() {
            self.named.push(point);
            sheet.name(point, away, &name, true);
        }
        Corner { name, at: (self.shown)(&self.rounding, point), way }
    }
}
