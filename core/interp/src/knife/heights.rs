//! Where the material and the air are, as far as the program's moves show. Levels are machine
//! coordinates on the axis across the knife's plane.

use talas_machine::Move;

const SAME_LEVEL: f64 = 1e-6;
/// Over the surface, for a program that has never been above it.
const CLEARANCE: f64 = 5.0;

pub struct Heights {
    pub surface: f64,
    /// The last level above the surface that a rapid or a retract has led to.
    clear: f64,
    /// The level that it came down from, in case a rapid has plunged. That happens where zero is under the material.
    higher: f64,
    has_moved: bool,
}

impl Heights {
    pub fn at(level: f64) -> Self {
        Self { surface: f64::NEG_INFINITY, clear: level, higher: level, has_moved: false }
    }

    pub fn note(&mut self, next: &Move, normal: usize, crosses: bool) {
        let (from, to) = (next.from[normal], next.to[normal]);
        let (rises, falls) = (to > from + SAME_LEVEL, to < from - SAME_LEVEL);
        self.has_moved |= rises || falls;
        if (next.feed.is_none() || (rises && !crosses)) && to > self.surface + SAME_LEVEL {
            self.higher = match () {
                () if falls => self.clear,
                () if rises || crosses => to,
                () => self.higher,
            };
            self.clear = to;
        }
    }

    /// Where a knife at this level can be turned.
    pub fn clear_of(&self, level: f64) -> f64 {
        let above = level.max(self.surface) + SAME_LEVEL;
        let unknown = if level > self.surface + SAME_LEVEL { level } else { self.surface + CLEARANCE };
        [self.clear, self.higher].into_iter().find(|own| *own > above).unwrap_or(unknown)
    }

    /// Whether a feed reaches the sheet. A program that leaves the height to a cylinder does at any level.
    pub fn touches(&self, next: &Move, normal: usize, has_cylinder: bool) -> bool {
        next.from[normal].min(next.to[normal]) <= self.surface + SAME_LEVEL
            || (has_cylinder && !self.has_moved)
    }
}
