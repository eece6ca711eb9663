//! Gathers the points that are off the target into flaws.

use glam::DVec3;
use std::collections::BTreeMap;
use talas_findings::{Flaw, FlawKind};

/// Points within this share of a flaw's worst are as bad. The middle one of them stands for it.
const AS_BAD: f64 = 0.995;

type Key = (FlawKind, bool, [i32; 3]);

#[derive(Clone, Copy)]
struct Worst {
    point: DVec3,
    size: f64,
}

/// The worst point in each small cube.
pub struct Flaws {
    cube: f64,
    cubes: BTreeMap<Key, Worst>,
}

impl Flaws {
    pub fn new(cube: f64) -> Self {
        Self { cube, cubes: BTreeMap::new() }
    }

    pub fn cube_of(&self, point: DVec3) -> [i32; 3] {
        (point / self.cube).floor().to_array().map(|place| place as i32)
    }

    pub fn add(&mut self, kind: FlawKind, in_thread: bool, point: DVec3, size: f64) {
        let worst = self.cubes.entry((kind, in_thread, self.cube_of(point))).or_insert(Worst { point, size });
        if size > worst.size {
            *worst = Worst { point, size };
        }
    }

    pub fn has(&self, kind: FlawKind) -> bool {
        self.cubes.keys().any(|key| key.0 == kind)
    }

    pub fn clear(&mut self) {
        self.cubes.clear();
    }

    /// Cubes of a kind that touch are one flaw, and so are all of a kind in threads.
    pub fn gather(mut self) -> Vec<Flaw> {
        let mut flaws = Vec::new();
        while let Some(((kind, in_thread, first), worst)) = self.cubes.pop_first() {
            let (mut points, mut open) = (vec![worst], vec![first]);
            while let Some([x, y, z]) = open.pop() {
                let reach = if in_thread { 12 } else { 1 };
                let rows =
                    (x - reach.min(4)..=x + reach.min(4)).flat_map(|x| (y - 1..=y + 1).map(move |y| (x, y)));
                for (x, y) in rows {
                    let key = |z: i32| (kind, in_thread, [x, y, z]);
                    for (key, worst) in self.cubes.extract_if(key(z - reach)..=key(z + reach), |_, _| true) {
                        open.push(key.2);
                        points.push(worst);
                    }
                }
            }
            flaws.push(flaw(kind, in_thread, &points));
        }
        flaws
    }
}

fn flaw(kind: FlawKind, in_thread: bool, points: &[Worst]) -> Flaw {
    let size = points.iter().map(|own| own.size).fold(0.0, f64::max);
    let worst: Vec<_> = points.iter().filter(|own| own.size >= AS_BAD * size).map(|own| own.point).collect();
    let middle = worst.iter().sum::<DVec3>() / worst.len() as f64;
    let point =
        worst.into_iter().min_by(|one, other| one.distance(middle).total_cmp(&other.distance(middle)));
    let bounds = points
        .iter()
        .fold([points[0].point; 2], |[low, high], own| [low.min(own.point), high.max(own.point)]);
    Flaw { kind, point: point.unwrap_or(middle).to_array(), size, bounds: bounds.map(Into::into), in_thread }
}
