//! The part of the plane that the picture shows.

use talas_cam_data::{Extent, Point};

/// Pixels that a fitted view leaves free on each side, for buttons and dimensions.
const MARGIN: Point = [64.0, 62.0];
/// It stands so many pixels higher, clear of the legend.
const LIFT: f64 = 12.0;
/// Pixels to a millimetre.
const SCALES: [f64; 2] = [0.0005, 2000.0];

#[derive(Clone, Copy, PartialEq)]
pub struct Camera {
    pub center: Point,
    pub scale: f64,
    /// In pixels.
    pub size: Point,
}

impl Camera {
    pub fn fitted(frame: &Extent, size: Point) -> Self {
        let scale = |axis: usize| {
            (size[axis] - 2.0 * MARGIN[axis]).max(size[axis] / 2.0) / frame.size()[axis].max(0.1)
        };
        let center = [0, 1].map(|axis| (frame.low[axis] + frame.high[axis]) / 2.0);
        Self { center, scale: scale(0).min(scale(1)).clamp(SCALES[0], SCALES[1]), size }.panned([0.0, -LIFT])
    }

    pub fn pixel(&self, [x, y]: Point) -> Point {
        [
            self.size[0] / 2.0 + (x - self.center[0]) * self.scale,
            self.size[1] / 2.0 - (y - self.center[1]) * self.scale,
        ]
    }

    pub fn point(&self, [x, y]: Point) -> Point {
        [
            self.center[0] + (x - self.size[0] / 2.0) / self.scale,
            self.center[1] - (y - self.size[1] / 2.0) / self.scale,
        ]
    }

    pub fn sees(&self, point: Point) -> bool {
        self.pixel(point).into_iter().zip(self.size).all(|(at, size)| (0.0..=size).contains(&at))
    }

    /// The picture moves by so many pixels.
    pub fn panned(self, [x, y]: Point) -> Self {
        Self { center: [self.center[0] - x / self.scale, self.center[1] + y / self.scale], ..self }
    }

    /// What is at the pixel `about` stays there.
    pub fn zoomed(self, factor: f64, about: Point) -> Self {
        let zoomed = Self { scale: (self.scale * factor).clamp(SCALES[0], SCALES[1]), ..self };
        let moved = zoomed.pixel(self.point(about));
        zoomed.panned([about[0] - moved[0], about[1] - moved[1]])
    }
}
