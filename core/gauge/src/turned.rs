//! A turned part's shape. Points are `(Z, radius)`.

use crate::Thread;
use glam::{DVec2, DVec3};
use std::collections::BTreeMap;
use talas_machine::Cause;
use talas_mesh::{Reader, Surface, Tree, Triangle, Writer};
use talas_stock::turning::Profile;

/// Lengths are kept in so many steps a millimetre.
pub const STEPS: f64 = 10_000.0;
/// A corner that is nearer than this to a straight line is left out.
const STRAIGHT: f64 = 0.0005;
const MOST_POINTS: usize = 20_000;
const MOST_THREADS: usize = 32;
const FARTHEST: f64 = 100_000.0;
/// Of all lines together, in millimetres.
const LONGEST: f64 = 1e6;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    /// Half the section without its threads, with the material on the left. A line runs from the axis to
    /// the axis, or round a tube's wall and back to its first point.
    pub lines: Vec<Vec<DVec2>>,
    /// None for a model from CAD, which does not tell.
    pub threads: Option<Vec<Thread>>,
}

impl Outline {
    pub fn of(profile: &Profile) -> Self {
        let plain = Self { lines: chained(&profile.edges), threads: None };
        Self { threads: Some(Thread::all(&profile.grooves, &plain)), ..plain }
    }

    pub(crate) fn of_model(surface: &Surface) -> Self {
        Self { lines: chained(&surface.outline()), threads: None }
    }

    pub fn edges(&self) -> impl Iterator<Item = [DVec2; 2]> {
        self.lines.iter().flat_map(|line| line.array_windows().copied())
    }

    /// The lowest and the highest Z and radius.
    pub fn bounds(&self) -> [DVec2; 2] {
        let points = self.lines.iter().flatten();
        points.fold([DVec2::INFINITY, DVec2::NEG_INFINITY], |[low, high], at| [low.min(*at), high.max(*at)])
    }

    /// The radius at which the way outwards from a point, or inwards, leaves the material. None from the air.
    pub(crate) fn surface_from(&self, point: DVec2, inwards: bool) -> Option<f64> {
        let side = if inwards { -1.0 } else { 1.0 };
        let across = self.edges().filter(|[from, to]| (from.x <= point.x) != (to.x <= point.x));
        let met =
            across.map(|[from, to]| (from.lerp(to, (point.x - from.x) / (to.x - from.x)).y, to.x > from.x));
        let ahead = met.filter(|(radius, _)| side * (radius - point.y) > 0.0);
        let first = ahead.min_by(|one, other| (side * one.0).total_cmp(&(side * other.0)));
        first.filter(|(_, faces_in)| *faces_in == inwards).map(|(radius, _)| radius)
    }

    /// Its edges drawn out along Y, so that the plane of X and Z is searched as a milled part is.
    pub(crate) fn tree(&self) -> Tree {
        let wall = |[from, to]: [DVec2; 2]| {
            let [a, b] = [from, to].map(in_space);
            let half = DVec3::Y * FARTHEST / 50.0;
            [[a - half, b - half, b + half], [a - half, b + half, a + half]].map(Triangle::new)
        };
        Tree::new(self.edges().flat_map(wall))
    }

    pub(crate) fn write(&self, bytes: &mut Writer) -> Result<(), Cause> {
        let (points, threads) =
            (self.lines.iter().map(Vec::len).sum::<usize>(), self.threads.as_ref().map(Vec::len));
        if points > MOST_POINTS || threads > Some(MOST_THREADS) {
            return Err(Cause::StlTooFine { triangles: points as u32, most: MOST_POINTS as u32 });
        }
        bytes.count(self.lines.len());
        let mut last = [0; 2];
        for line in &self.lines {
            bytes.count(line.len());
            for point in line.iter().map(|point| point.to_array().map(steps)) {
                (0..2).for_each(|axis| bytes.signed(point[axis] - last[axis]));
                last = point;
            }
        }
        bytes.count(threads.map_or(0, |count| count + 1));
        self.threads.iter().flatten().for_each(|thread| thread.write(bytes));
        Ok(())
    }

    pub(crate) fn read(mut bytes: Reader) -> Result<Self, Cause> {
        let (mut outline, mut room, mut last) = (Self::default(), MOST_POINTS, DVec2::ZERO);
        for _ in 0..bytes.count(MOST_POINTS)? {
            let count = bytes.count(room)?;
            room -= count;
            let point = |_| {
                last += DVec2::new(bytes.signed()? as f64, bytes.signed()? as f64);
                Ok(last / STEPS)
            };
            outline.lines.push((0..count).map(point).collect::<Result<_, Cause>>()?);
        }
        if let Some(count) = bytes.count(MOST_THREADS + 1)?.checked_sub(1) {
            outline.threads = Some((0..count).map(|_| Thread::read(&mut bytes)).collect::<Result<_, _>>()?);
        }
        bytes.finish()?;
        let ([low, high], length) =
            (outline.bounds(), outline.edges().map(|[from, to]| from.distance(to)).sum::<f64>());
        let is_sound = outline.lines.iter().all(|line| line.len() > 1)
            && low.cmplt(high).all()
            && low.y >= 0.0
            && high.max(-low).max_element() <= FARTHEST
            && length <= LONGEST;
        if is_sound { Ok(outline) } else { Err(Cause::ShapeDamaged) }
    }
}

pub fn steps(length: f64) -> i64 {
    (length * STEPS).round() as i64
}

/// In the plane of X and Z.
pub fn in_space(point: DVec2) -> DVec3 {
    DVec3::new(point.y, 0.0, point.x)
}

/// Joins edges end to end, and leaves out the corners that only tell where one pass met the next.
fn chained(edges: &[[DVec2; 2]]) -> Vec<Vec<DVec2>> {
    let mut onward = BTreeMap::<[i64; 2], Vec<[i64; 2]>>::new();
    for [from, to] in edges.iter().map(|ends| ends.map(|end| end.to_array().map(steps))) {
        onward.entry(from).or_default().extend((from != to).then_some(to));
    }
    let mut starts: Vec<_> = onward.keys().copied().collect();
    starts.sort_by_key(|[_, radius]| *radius > 0);
    let mut lines = Vec::new();
    for start in starts {
        while onward.get(&start).is_some_and(|ends| !ends.is_empty()) {
            let points = std::iter::successors(Some(start), |from| onward.get_mut(from)?.pop());
            lines.push(straightened(
                &points.map(|at| DVec2::from(at.map(|own| own as f64)) / STEPS).collect::<Vec<_>>(),
            ));
        }
    }
    lines
}

/// Douglas and Peucker's way.
fn straightened(line: &[DVec2]) -> Vec<DVec2> {
    let (mut kept, mut stretches) = (vec![line[0]], vec![(0, line.len() - 1)]);
    while let Some((first, last)) = stretches.pop() {
        let gaps =
            (first + 1..last).map(|at| (foot([line[first], line[last]], line[at]).distance(line[at]), at));
        // Of corners that are equally far, as along a cylinder, this takes the last.
        match gaps.max_by(|one, other| one.0.total_cmp(&other.0)).filter(|(gap, _)| *gap > STRAIGHT) {
            Some((_, at)) => stretches.extend([(at, last), (first, at)]),
            None => kept.push(line[last]),
        }
    }
    kept
}

/// The point of an edge that is nearest to another.
pub fn foot([from, to]: [DVec2; 2], point: DVec2) -> DVec2 {
    from.lerp(to, ((point - from).dot(to - from) / from.distance_squared(to).max(1e-30)).clamp(0.0, 1.0))
}
