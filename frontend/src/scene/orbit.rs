//! Where the view looks from. It is orthographic, as a drawing is, with a mill's Z up.

use std::f32::consts::FRAC_PI_2;
use three_d::{InnerSpace, Mat4, Matrix, Vec2, Vec3, vec2, vec3};

/// The share of the view that a fitted part takes.
const FILL: f32 = 0.78;
const RADIANS_PER_PIXEL: f32 = 0.008;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Corner,
    Top,
    Front,
    Right,
    /// These three are a lathe's, with Z to the right and X up.
    Section,
    Whole,
    CutAway,
}

impl Side {
    pub fn is_lathe(self) -> bool {
        matches!(self, Self::Section | Self::Whole | Self::CutAway)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Orbit {
    pub side: Side,
    pub target: Vec3,
    yaw: f32,
    pitch: f32,
    /// Millimetres to a CSS pixel.
    pub scale: f32,
    /// CSS pixels.
    pub size: Vec2,
}

impl Default for Orbit {
    fn default() -> Self {
        let mut orbit = Self {
            side: Side::Corner,
            target: vec3(0.0, 0.0, 0.0),
            yaw: 0.0,
            pitch: 0.0,
            scale: 0.2,
            size: vec2(1.0, 1.0),
        };
        orbit.look_from(Side::Corner);
        orbit
    }
}

impl Orbit {
    pub fn look_from(&mut self, side: Side) {
        self.side = side;
        (self.yaw, self.pitch) = match side {
            Side::Corner => (0.52, 0.68),
            Side::Top => (0.0, FRAC_PI_2),
            Side::Whole => (0.5, 0.32),
            Side::CutAway => (0.42, 0.26),
            Side::Front | Side::Section => (0.0, 0.0),
            Side::Right => (FRAC_PI_2, 0.0),
        };
    }

    /// Right, up and towards the eye.
    pub fn basis(&self) -> [Vec3; 3] {
        let ((sin_yaw, cos_yaw), (sin_pitch, cos_pitch)) = (self.yaw.sin_cos(), self.pitch.sin_cos());
        let right = vec3(cos_yaw, sin_yaw, 0.0);
        let back = vec3(sin_yaw * cos_pitch, -cos_yaw * cos_pitch, sin_pitch);
        [right, back.cross(right), back]
            .map(|own| if self.side.is_lathe() { vec3(own.z, -own.y, own.x) } else { own })
    }

    pub fn turn(&mut self, pixels: Vec2) {
        if self.side == Side::Section {
            return self.pan(pixels);
        }
        self.yaw -= pixels.x * RADIANS_PER_PIXEL;
        self.pitch = (self.pitch + pixels.y * RADIANS_PER_PIXEL).clamp(-FRAC_PI_2, FRAC_PI_2);
    }

    pub fn pan(&mut self, pixels: Vec2) {
        let [right, up, _] = self.basis();
        self.target += (up * pixels.y - right * pixels.x) * self.scale;
    }

    /// What is under `pixel` stays there.
    pub fn zoom(&mut self, factor: f32, pixel: Vec2) {
        let offset = pixel - self.size / 2.0;
        self.pan(-offset);
        self.scale = (self.scale / factor).clamp(1e-4, 1e3);
        self.pan(offset);
    }

    pub fn fit(&mut self, [low, high]: [Vec3; 2]) {
        let [right, up, _] = self.basis();
        let span = |along: Vec3| along.map(f32::abs).dot(high - low);
        self.target = (low + high) / 2.0;
        self.scale = ((span(right) / self.size.x).max(span(up) / self.size.y) / FILL).clamp(1e-3, 1e3);
    }

    /// The same, leaving this share of the height free at the bottom, and some room for the buttons at the top.
    pub fn fit_above(&mut self, bounds: [Vec3; 2], share: f32) {
        let height = self.size.y;
        self.size.y *= 1.0 - share;
        self.fit(bounds);
        self.size.y = height;
        self.pan(vec2(0.0, -0.42 * share * height));
    }

    /// To clip space, with all of `reach` between the near and the far plane.
    pub fn matrix(&self, [low, high]: [Vec3; 2]) -> Mat4 {
        let [right, up, back] = self.basis();
        let row = |along: Vec3, middle: Vec3, half: f32| along.extend(-along.dot(middle)) / half;
        let half = self.size * self.scale / 2.0;
        Mat4::from_cols(
            row(right, self.target, half.x),
            row(up, self.target, half.y),
            row(-back, (low + high) / 2.0, 2.0 * (high - low).magnitude() + 500.0),
            vec3(0.0, 0.0, 0.0).extend(1.0),
        )
        .transpose()
    }

    pub fn pixel_of(&self, point: Vec3) -> Vec2 {
        let [right, up, _] = self.basis();
        let offset = (point - self.target) / self.scale;
        self.size / 2.0 + vec2(right.dot(offset), -up.dot(offset))
    }
}
