//! From what was measured to what the designer meant.

use glam::DVec2;

const INCH: f64 = 25.4;
/// Steps that designers use, each with the share of the doubt within which it is preferred. The last always fits.
const METRIC: [(f64, f64); 4] = [(0.5, 1.0), (0.1, 0.7), (0.05, 0.4), (0.01, f64::INFINITY)];
const IMPERIAL: [(f64, f64); 4] = [(0.0625, 1.0), (0.01, 1.0), (0.005, 0.7), (0.001, f64::INFINITY)];

#[derive(Clone, Copy)]
pub struct Rounding {
    pub inches: bool,
    /// How far a measured length may be off, in millimetres.
    pub doubt: f64,
    /// 2 where the second coordinate is a radius that is given as a diameter.
    pub across: f64,
}

impl Rounding {
    fn unit(&self) -> f64 {
        if self.inches { INCH } else { 1.0 }
    }

    /// Millimetres to millimetres.
    pub fn length(&self, value: f64) -> f64 {
        let (unit, steps) = (self.unit(), if self.inches { IMPERIAL } else { METRIC });
        let near = steps.map(|(step, share)| ((value / unit / step).round() * step * unit, share));
        near.iter()
            .find(|(near, share)| (near - value).abs() <= share * self.doubt)
            .map_or(value, |own| own.0)
    }

    /// Round as a diameter.
    pub fn radius(&self, value: f64) -> f64 {
        self.doubting(2.0).length(2.0 * value) / 2.0
    }

    pub fn coordinate(&self, axis: usize, value: f64) -> f64 {
        if axis == 1 && self.across > 1.0 { self.radius(value) } else { self.length(value) }
    }

    pub fn point(&self, point: DVec2) -> DVec2 {
        DVec2::new(self.coordinate(0, point.x), self.coordinate(1, point.y))
    }

    pub fn doubting(&self, times: f64) -> Self {
        Self { doubt: self.doubt * times, ..*self }
    }

    /// Millimetres as a program has them.
    pub fn shown(&self, value: f64) -> f64 {
        (self.length(value) / self.unit() * 1e4).round() / 1e4 + 0.0
    }

    /// For a value that is known exactly.
    pub fn exact(&self, value: f64) -> f64 {
        (value / self.unit() * 1e4).round() / 1e4 + 0.0
    }

    pub fn text(&self, value: f64) -> String {
        self.shown(value).to_string()
    }

    /// Of a line of this length, in degrees.
    pub fn angle(&self, degrees: f64, length: f64) -> f64 {
        let doubt = (2.0 * self.doubt / length).to_degrees().min(4.0);
        let near = [15.0, 1.0, 0.5].map(|step| (degrees / step).round() * step);
        near.into_iter()
            .find(|near| (near - degrees).abs() <= doubt)
            .unwrap_or((degrees * 10.0).round() / 10.0)
    }
}
