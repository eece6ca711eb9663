use glam::DVec3;

/// Counter-clockwise seen from outside.
#[derive(Clone, Copy, Debug)]
pub struct Triangle {
    pub corners: [DVec3; 3],
    /// Zero if it has no area.
    pub normal: DVec3,
    pub area: f64,
}

impl Triangle {
    pub fn new(corners @ [a, b, c]: [DVec3; 3]) -> Self {
        let across = (b - a).cross(c - a);
        let length = across.length();
        Self {
            corners,
            normal: if length > 1e-14 { across / length } else { DVec3::ZERO },
            area: length / 2.0,
        }
    }

    pub fn edges(&self) -> [[DVec3; 2]; 3] {
        let [a, b, c] = self.corners;
        [[a, b], [b, c], [c, a]]
    }

    pub fn middle(&self) -> DVec3 {
        self.corners.iter().sum::<DVec3>() / 3.0
    }

    pub fn bounds(&self) -> [DVec3; 2] {
        let [a, b, c] = self.corners;
        [a.min(b).min(c), a.max(b).max(c)]
    }

    /// Across its longest edge.
    pub(crate) fn width(&self) -> f64 {
        let longest = self.edges().iter().map(|[from, to]| from.distance_squared(*to)).fold(1e-30, f64::max);
        2.0 * self.area / longest.sqrt()
    }

    /// How far a point is above its plane.
    #[inline]
    pub fn height(&self, point: DVec3) -> f64 {
        self.normal.dot(point - self.corners[0])
    }

    #[inline]
    pub fn nearest(&self, point: DVec3) -> DVec3 {
        let mut best = (f64::INFINITY, point - self.normal * self.height(point));
        for [from, to] in self.edges() {
            let (run, offset) = (to - from, point - from);
            if run.cross(offset).dot(self.normal) <= 0.0 {
                let foot = from + run * (offset.dot(run) / run.length_squared().max(1e-30)).clamp(0.0, 1.0);
                let squared = foot.distance_squared(point);
                if squared < best.0 {
                    best = (squared, foot);
                }
            }
        }
        best.1
    }

    /// How far along a ray it is met, from either side.
    pub(crate) fn meet(&self, origin: DVec3, direction: DVec3) -> Option<f64> {
        let distance = -self.height(origin) / self.normal.dot(direction);
        let point = origin + direction * distance;
        let is_left = |[from, to]: &[DVec3; 2]| (*to - *from).cross(point - *from).dot(self.normal) >= -1e-12;
        (distance >= 0.0 && distance.is_finite() && self.edges().iter().all(is_left)).then_some(distance)
    }
}
