//! Writes lines and arcs as an SVG path.

use std::f64::consts::PI;
use std::fmt::Write;
use talas_cam_data::{Point, Segment};

#[derive(Clone)]
pub struct Pen {
    pub path: String,
    origin: Point,
    scale: f64,
    /// Steps that are shorter than this are joined to the next.
    grain: f64,
    /// A path of this many bytes takes no further run.
    room: usize,
}

impl Pen {
    pub fn new(origin: Point, scale: f64, grain: f64, room: usize) -> Self {
        Self { path: String::new(), origin, scale, grain, room }
    }

    pub fn is_full(&self) -> bool {
        self.path.len() >= self.room
    }

    /// Segments that follow each other.
    pub fn run(&mut self, segments: &[Segment], shift: Point) {
        let Some(first) = segments.first().filter(|_| !self.is_full()) else { return };
        let mut at = first.shifted(shift).start;
        self.write("M", at);
        for (index, segment) in segments.iter().map(|segment| segment.shifted(shift)).enumerate() {
            let sweep = segment.bend.map_or(0.0, |bend| bend.sweep);
            // SVG finds an arc's centre from its ends, which is ill-conditioned near half a turn.
            let pieces = (sweep.abs() / (PI * 0.6)).ceil();
            if segment.length() * sweep.abs() / 8.0 > self.grain.max(1e-4) {
                let radius = self.number(segment.radius());
                for piece in 1..=pieces as u32 {
                    let arc = format!("A{radius} {radius} 0 0 {} ", u8::from(sweep > 0.0));
                    self.write(&arc, segment.point(f64::from(piece) / pieces));
                }
            } else if index + 1 == segments.len() || Segment::line(at, segment.end).length() >= self.grain {
                self.write("L", segment.end);
            } else {
                continue;
            }
            at = segment.end;
        }
    }

    /// A round cap makes it a dot.
    pub fn dot(&mut self, at: Point) {
        if !self.is_full() {
            self.write("M", at);
            self.path.push_str("h.001");
        }
    }

    fn write(&mut self, command: &str, point: Point) {
        let [x, y] = [0, 1].map(|axis| self.number(point[axis] - self.origin[axis]));
        _ = write!(self.path, "{command}{x} {y}");
    }

    fn number(&self, length: f64) -> f64 {
        (length * self.scale * 1000.0).round() / 1000.0
    }
}
