//! A closed mesh, and what planes and rays find in it.

use crate::fit::Fitter;
use crate::piece::{Piece, least, order, sides};
use glam::{DVec2, DVec3, Vec3};

/// A part with more faces is drawn by its largest.
const MOST_LEVELS: usize = 20;
/// Further loops of one slice are left out.
const MOST_LOOPS: usize = 600;
/// Heights that are closer are one level.
const SAME_LEVEL: f64 = 0.006;

pub struct Solid<'a> {
    pub triangles: &'a [[[f32; 3]; 3]],
    pub fitter: Fitter,
    pub low: DVec3,
    pub high: DVec3,
}

/// Where a plane cuts the surface.
pub struct Slice {
    pub loops: Vec<Vec<Piece>>,
    polygons: Vec<Vec<DVec2>>,
    /// Each step of the polygons, and whether the surface there is square to the plane.
    steps: Vec<(Piece, bool)>,
}

pub fn corners(triangle: &[[f32; 3]; 3]) -> [DVec3; 3] {
    triangle.map(|corner| Vec3::from(corner).as_dvec3())
}

impl<'a> Solid<'a> {
    pub fn new(triangles: &'a [[[f32; 3]; 3]], fitter: Fitter) -> Self {
        let all = triangles.iter().flat_map(corners);
        let [low, high] = all.fold([DVec3::MAX, DVec3::MIN], |[low, high], at| [low.min(at), high.max(at)]);
        let [low, high] = [low, high].map(|corner| corner.map(|own| fitter.rounding.length(own)));
        Self { triangles, fitter, low, high }
    }

    /// The heights of its flat faces, and of its bottom and top, from below.
    pub fn levels(&self) -> Vec<f64> {
        let (mut heights, mut areas) = (vec![self.low.z, self.high.z], vec![f64::MAX; 2]);
        for [a, b, c] in self.triangles.iter().map(corners) {
            if (a.z - b.z).abs().max((a.z - c.z).abs()) < 1e-4 {
                let area = (b - a).cross(c - a).z.abs() / 2.0;
                match heights.iter().position(|z| (z - a.z).abs() < SAME_LEVEL) {
                    Some(known) => areas[known] += area,
                    None if heights.len() < 50 * MOST_LEVELS => {
                        (_, _) = (heights.push(a.z), areas.push(area))
                    }
                    None => {}
                }
            }
        }
        let smallest = 12.0 * self.fitter.speck.powi(2);
        let largest = order(&areas).into_iter().rev().take(MOST_LEVELS).filter(|at| areas[*at] > smallest);
        let levels: Vec<_> = largest.map(|at| heights[at]).collect();
        order(&levels).into_iter().map(|at| levels[at]).collect()
    }

    /// Across an axis. Its points are the other two coordinates, in their order.
    pub fn slice(&self, axis: usize, value: f64) -> Slice {
        let flat = |at: DVec3| [DVec2::new(at.y, at.z), at.truncate().with_y(at.z), at.truncate()][axis];
        let mut steps = Vec::new();
        for triangle in self.triangles {
            let above = triangle.map(|corner| f64::from(corner[axis]) > value);
            let edge = |rises: bool| (0..3).find(|at| above[*at] != rises && above[(at + 1) % 3] == rises);
            let Some((falling, rising)) = edge(false).zip(edge(true)) else { continue };
            let own = corners(triangle);
            // From its lower end, so that both triangles of an edge give the very same point.
            let cross =
                |low: DVec3, high: DVec3| flat(low.lerp(high, (value - low[axis]) / (high - low)[axis]));
            let step = Piece {
                from: cross(own[(falling + 1) % 3], own[falling]),
                to: cross(own[rising], own[(rising + 1) % 3]),
                arc: None,
            };
            let normal = (own[1] - own[0]).cross(own[2] - own[0]).normalize_or_zero();
            if step.from != step.to {
                steps.push((if axis == 1 { step.reversed() } else { step }, normal[axis].abs() < 0.03));
            }
        }
        let polygons = chain(&steps);
        let loops = polygons.iter().map(|own| self.fitter.fit(own)).filter(|own| !own.is_empty()).collect();
        Slice { loops, polygons, steps }
    }
}

fn chain(steps: &[(Piece, bool)]) -> Vec<Vec<DVec2>> {
    let key = |at: DVec2| at.x + at.y * std::f64::consts::E;
    let keys: Vec<_> = steps.iter().map(|(step, _)| key(step.from)).collect();
    let (order, mut used, mut polygons) = (order(&keys), vec![false; steps.len()], Vec::new());
    for first in 0..steps.len() {
        let (mut polygon, mut next) = (Vec::new(), Some(first).filter(|at| !used[*at]));
        while let Some(at) = next {
            used[at] = true;
            polygon.push(steps[at].0.from);
            let end = key(steps[at].0.to);
            let alike = order[order.partition_point(|other| keys[*other] < end)..].iter().take(16);
            next = alike.take_while(|other| keys[**other] == end).copied().find(|other| !used[*other]);
        }
        polygons.extend((polygon.len() > 2 && polygons.len() < MOST_LOOPS).then_some(polygon));
    }
    polygons
}

impl Slice {
    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.loops.iter().flatten()
    }

    /// Whether a piece of a level slice is a wall's.
    pub fn is_upright(&self, piece: &Piece) -> bool {
        let is_at = |at: DVec2| least(&self.steps, |own| own.0.from.midpoint(own.0.to).distance_squared(at));
        [0.3, 0.5, 0.7].into_iter().filter(|share| is_at(piece.at(*share)).is_some_and(|own| own.1)).count()
            > 1
    }

    pub fn passes(&self, point: DVec2, within: f64) -> bool {
        self.steps.iter().any(|(step, _)| step.distance(point) < within)
    }

    pub fn holds(&self, point: DVec2) -> bool {
        let crosses = |[from, to]: &[DVec2; 2]| {
            (from.y < point.y) != (to.y < point.y)
                && from.lerp(*to, (point.y - from.y) / (to.y - from.y)).x > point.x
        };
        self.polygons.iter().flat_map(|own| sides(own)).filter(crosses).count() % 2 == 1
    }
}
