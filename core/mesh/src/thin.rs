//! Fewer triangles for the same shape.
//!
//! A corner is slid onto a neighbour, so those that stay are where they were. Where it stood it leaves a
//! peg for each face that met there, and every peg must stay near a triangle that faces its way. The
//! usual quadrics would bound only the mean error, and so lose a small step beside a large floor.

use crate::{Surface, Triangle};
use glam::DVec3;

/// The cosine of 35°: faces that differ by more are not the same face.
const SAME_FACE: f64 = 0.82;
/// Larger fans are slow to thin, and slow to search.
const MOST_NEIGHBOURS: usize = 24;
/// Edges longer than so many errors get a peg in the middle, and faces wider than that stay level or upright.
const LARGE: f64 = 60.0;

#[derive(Clone, Copy)]
struct Peg {
    point: DVec3,
    normal: DVec3,
}

struct Thinner {
    surface: Surface,
    /// For each point, its triangles.
    fans: Vec<Vec<u32>>,
    /// For each triangle.
    pegs: Vec<Vec<Peg>>,
    /// The error allowed in the end. A narrower triangle faces no way in particular.
    error: f64,
}

/// A triangle around a corner.
struct Blade {
    index: u32,
    corners: [u32; 3],
    face: Triangle,
    is_sliver: bool,
}

impl Surface {
    /// The same shape to within about `error`. Flat faces stay exactly where they are.
    pub fn thinned(self, error: f64) -> Self {
        let mut thinner = Thinner::new(self, error);
        // What costs nothing goes first, so that the true corners are the ones that stay.
        for share in [0.2, 1.0] {
            let mut due = vec![true; thinner.fans.len()];
            while thinner.sweep(&mut due, share * error) {}
        }
        let Thinner { mut surface, .. } = thinner;
        surface.triangles.retain(|corners| corners[0] != u32::MAX);
        surface.only(&surface.triangles, &mut vec![u32::MAX; surface.points.len()])
    }
}

impl Thinner {
    fn new(surface: Surface, error: f64) -> Self {
        let mut fans = vec![Vec::new(); surface.points.len()];
        for (index, corners) in (0..).zip(&surface.triangles) {
            corners.iter().for_each(|corner| fans[*corner as usize].push(index));
        }
        let pegs = |face: Triangle| {
            let is_long = |[from, to]: &[DVec3; 2]| from.distance(*to) > 2.0 * LARGE * error;
            let longest = face.edges().into_iter().filter(is_long).take(1);
            let is_curved = face.width() > error && face.normal.abs().max_element() < 1.0 - 1e-12;
            let pegs = longest.map(|[from, to]| Peg { point: from.midpoint(to), normal: face.normal });
            pegs.filter(|_| is_curved).collect()
        };
        Self { pegs: surface.faces().map(pegs).collect(), surface, fans, error }
    }

    /// Tries each corner that is due. Neighbours of one that went wait for the next sweep, which keeps it even.
    fn sweep(&mut self, due: &mut [bool], error: f64) -> bool {
        let (mut waits, mut has_thinned) = (vec![false; due.len()], false);
        for corner in 0..due.len() {
            if waits[corner] || !std::mem::take(&mut due[corner]) || self.fans[corner].len() > MOST_NEIGHBOURS
            {
                continue;
            }
            let mut neighbours = self.neighbours(corner as u32);
            // Anything else is the rim of a crack, or a place where two sheets touch.
            if neighbours.len() != self.fans[corner].len() || neighbours.len() < 3 {
                continue;
            }
            let points = &self.surface.points;
            let distance = |other: &u32| points[*other as usize].distance_squared(points[corner]);
            neighbours.sort_by(|one, other| distance(one).total_cmp(&distance(other)));
            let blade = |&index: &u32| {
                let corners = self.surface.triangles[index as usize];
                let face = self.surface.face(corners);
                Blade { index, corners, face, is_sliver: face.width() <= self.error }
            };
            let fan: Vec<_> = self.fans[corner].iter().map(blade).collect();
            let pegs = self.pegs_without(corner, &fan);
            if neighbours
                .iter()
                .any(|onto| self.slide([corner as u32, *onto], &fan, &neighbours, &pegs, error))
            {
                neighbours
                    .iter()
                    .for_each(|&other| (waits[other as usize], due[other as usize]) = (true, true));
                has_thinned = true;
            }
        }
        has_thinned
    }

    fn neighbours(&self, corner: u32) -> Vec<u32> {
        let all = self.fans[corner as usize].iter().flat_map(|index| self.surface.triangles[*index as usize]);
        let mut others: Vec<_> = all.filter(|other| *other != corner).collect();
        others.sort_unstable();
        others.dedup();
        others
    }

    /// The pegs that must be held once a corner is gone: its own first, as they are the likeliest to fail.
    fn pegs_without(&self, corner: usize, fan: &[Blade]) -> Vec<Peg> {
        let (point, mut pegs) = (self.surface.points[corner], Vec::<Peg>::new());
        let flat = fan[0].face.normal;
        if flat == DVec3::ZERO || fan.iter().any(|blade| blade.face.normal.dot(flat) < 1.0 - 1e-12) {
            for Blade { face, .. } in fan.iter().filter(|blade| !blade.is_sliver) {
                if pegs.iter().all(|peg| peg.normal.dot(face.normal) < SAME_FACE) {
                    pegs.push(Peg { point, normal: face.normal });
                }
            }
            if pegs.is_empty() {
                pegs.push(Peg { point, normal: DVec3::ZERO });
            }
        }
        pegs.extend(fan.iter().flat_map(|blade| &self.pegs[blade.index as usize]));
        pegs
    }

    fn slide(
        &mut self,
        [from, onto]: [u32; 2],
        fan: &[Blade],
        around: &[u32],
        pegs: &[Peg],
        error: f64,
    ) -> bool {
        if self.fans[onto as usize].len() + fan.len() > 2 * MOST_NEIGHBOURS {
            return false;
        }
        let mut kept = Vec::with_capacity(fan.len());
        for blade in fan.iter().filter(|blade| !blade.corners.contains(&onto)) {
            let corners = blade.corners.map(|corner| if corner == from { onto } else { corner });
            let face = self.surface.face(corners);
            if !self.may_become(blade, &face, fan) {
                return false;
            }
            kept.push((blade.index, corners, face));
        }
        let mut homes = Vec::with_capacity(pegs.len());
        for peg in pegs {
            let holds = |at: &usize| {
                let face = &kept[*at].2;
                face.height(peg.point).abs() <= error
                    && (face.normal.dot(peg.normal) >= SAME_FACE || peg.normal == DVec3::ZERO)
                    && face.nearest(peg.point).distance_squared(peg.point) <= error * error
            };
            let Some(home) = homes.last().copied().into_iter().chain(0..kept.len()).find(holds) else {
                return false;
            };
            homes.push(home);
        }
        // A third common neighbour would pinch the surface.
        if kept.len() + 2 != fan.len()
            || self.neighbours(onto).iter().filter(|own| around.contains(own)).count() != 2
        {
            return false;
        }
        for Blade { index, corners, .. } in fan {
            self.pegs[*index as usize] = Vec::new();
            if corners.contains(&onto) {
                corners.iter().for_each(|corner| self.fans[*corner as usize].retain(|own| own != index));
                self.surface.triangles[*index as usize] = [u32::MAX; 3];
            }
        }
        self.fans[from as usize] = Vec::new();
        for (index, corners, _) in &kept {
            self.surface.triangles[*index as usize] = *corners;
            self.fans[onto as usize].push(*index);
        }
        pegs.iter().zip(homes).for_each(|(peg, home)| self.pegs[kept[home].0 as usize].push(*peg));
        true
    }

    fn may_become(&self, old: &Blade, new: &Triangle, fan: &[Blade]) -> bool {
        let is_like = |blade: &Blade| blade.face.normal.dot(new.normal) >= SAME_FACE;
        let is_square = old.face.normal.abs().max_element() > 1.0 - 1e-12;
        if old.is_sliver {
            new.width() <= self.error || fan.iter().filter(|blade| !blade.is_sliver).any(is_like)
        } else if is_square && old.face.width() > LARGE * self.error {
            old.face.normal.dot(new.normal) > 1.0 - 1e-12
        } else {
            is_like(old)
        }
    }
}
