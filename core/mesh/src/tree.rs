//! Boxes within boxes around a surface's triangles, to search it.

use crate::Triangle;
use glam::DVec3;
use std::cell::Cell;

const LEAF: usize = 4;
/// No designer lays an edge along this.
const ASKEW: DVec3 = DVec3::new(0.999_9, 0.012_370_3, 0.007_193_7);

struct Node {
    bounds: [DVec3; 2],
    /// The first triangle of a leaf, or else the second child. The first child follows its parent.
    at: u32,
    /// 0 unless it is a leaf.
    count: u32,
}

pub struct Tree {
    faces: Vec<Triangle>,
    nodes: Vec<Node>,
    visits: Cell<u32>,
}

#[derive(Clone, Copy, Debug)]
pub struct Near {
    /// A place in [`Tree::faces`].
    pub face: usize,
    pub distance: f64,
}

impl Tree {
    /// Triangles without an area are left out.
    pub fn new(faces: impl Iterator<Item = Triangle>) -> Self {
        let faces: Vec<_> = faces.filter(|face| face.normal != DVec3::ZERO).collect();
        let mut order: Vec<_> = faces.iter().map(|face| face.bounds()).zip(0..).collect();
        let mut nodes = Vec::new();
        if !order.is_empty() {
            divide(&mut order, 0, &mut nodes);
        }
        Self { faces: order.iter().map(|(_, at)| faces[*at]).collect(), nodes, visits: Cell::new(0) }
    }

    pub fn faces(&self) -> &[Triangle] {
        &self.faces
    }

    /// How many boxes and triangles were looked at since this was last asked.
    pub fn take_visits(&self) -> u32 {
        self.visits.take()
    }

    /// How far a point is from one triangle.
    #[inline]
    pub fn near(&self, face: usize, point: DVec3) -> Near {
        Near { face, distance: self.faces[face].nearest(point).distance(point) }
    }

    /// `best` is [`Self::near`] of any triangle: the nearer, the quicker. Any within `enough` will do.
    pub fn nearest(&self, point: DVec3, mut best: Near, enough: f64) -> Near {
        self.search(
            |bounds| gap_squared(bounds, point),
            best.distance * best.distance,
            |at, face| {
                if face.height(point).abs() < best.distance {
                    let near = self.near(at, point);
                    best = if near.distance < best.distance { near } else { best };
                }
                if best.distance <= enough { -1.0 } else { best.distance * best.distance }
            },
        );
        best
    }

    /// None if it has no triangle so near.
    pub fn nearest_within(&self, point: DVec3, reach: f64) -> Option<Near> {
        Some(self.nearest(point, Near { face: usize::MAX, distance: reach }, 0.0))
            .filter(|near| near.face != usize::MAX)
    }

    pub fn within(&self, point: DVec3, reach: f64, mut visit: impl FnMut(&Triangle)) {
        self.search(
            |bounds| gap_squared(bounds, point),
            reach * reach,
            |at, face| {
                if face.height(point).abs() <= reach && self.near(at, point).distance <= reach {
                    visit(face);
                }
                reach * reach
            },
        );
    }

    /// The first triangle that a ray meets, from either side.
    pub fn cast(&self, origin: DVec3, direction: DVec3) -> Option<Near> {
        let mut best = Near { face: usize::MAX, distance: f64::MAX };
        self.search(entry(origin, direction), f64::MAX, |at, face| {
            if let Some(distance) = face.meet(origin, direction).filter(|distance| *distance < best.distance)
            {
                best = Near { face: at, distance };
            }
            best.distance
        });
        Some(best).filter(|best| best.face != usize::MAX)
    }

    /// It counts the ways in and out, which a folded or doubled triangle does not upset.
    pub fn contains(&self, point: DVec3) -> bool {
        let mut depth = 0.0;
        self.search(entry(point, ASKEW), f64::MAX, |_, face| {
            depth += face.meet(point, ASKEW).map_or(0.0, |_| face.normal.dot(ASKEW).signum());
            f64::MAX
        });
        depth > 0.0
    }

    /// Visits the triangles whose boxes rank no higher than a limit, which each visit gives anew.
    #[inline(always)]
    fn search(
        &self,
        rank: impl Fn(&[DVec3; 2]) -> f64,
        mut limit: f64,
        mut visit: impl FnMut(usize, &Triangle) -> f64,
    ) {
        // Halving keeps the tree's depth under this.
        let mut stack = [(0.0, 0u32); 34];
        let (mut height, mut visits) = (usize::from(!self.nodes.is_empty()), 0);
        while height > 0 {
            height -= 1;
            let (own, index) = stack[height];
            if own > limit {
                continue;
            }
            let Node { at, count, .. } = self.nodes[index as usize];
            visits += 1 + count;
            if count > 0 {
                for face in at as usize..(at + count) as usize {
                    limit = visit(face, &self.faces[face]);
                }
            } else {
                let [one, other] =
                    [index + 1, at].map(|child| (rank(&self.nodes[child as usize].bounds), child));
                (stack[height], stack[height + 1]) =
                    if one.0 < other.0 { (other, one) } else { (one, other) };
                height += 2;
            }
        }
        self.visits.set(self.visits.get().saturating_add(visits));
    }
}

fn divide(items: &mut [([DVec3; 2], usize)], first: usize, nodes: &mut Vec<Node>) {
    let empty = [DVec3::INFINITY, DVec3::NEG_INFINITY];
    let widen = |[low, high]: [DVec3; 2], [from, to]: [DVec3; 2]| [low.min(from), high.max(to)];
    let (own, bounds) = (nodes.len(), items.iter().map(|item| item.0).fold(empty, widen));
    nodes.push(Node { bounds, at: first as u32, count: items.len() as u32 });
    if items.len() > LEAF {
        let [low, high] = items.iter().map(|([low, high], _)| [*low + *high; 2]).fold(empty, widen);
        let (axis, half) = ((high - low).max_position(), items.len() / 2);
        let middle = |([low, high], _): &([DVec3; 2], usize)| low[axis] + high[axis];
        items.select_nth_unstable_by(half, |one, other| middle(one).total_cmp(&middle(other)));
        divide(&mut items[..half], first, nodes);
        (nodes[own].at, nodes[own].count) = (nodes.len() as u32, 0);
        divide(&mut items[half..], first + half, nodes);
    }
}

#[inline(always)]
fn gap_squared([low, high]: &[DVec3; 2], point: DVec3) -> f64 {
    (*low - point).max(point - *high).max(DVec3::ZERO).length_squared()
}

/// Where a ray enters a box: infinitely far if it never does.
fn entry(origin: DVec3, direction: DVec3) -> impl Fn(&[DVec3; 2]) -> f64 {
    let inverse = direction.map(|part| if part == 0.0 { 1e300 } else { part.recip() });
    move |[low, high]| {
        let (one, other) = ((*low - 1e-9 - origin) * inverse, (*high + 1e-9 - origin) * inverse);
        let enter = one.min(other).max_element().max(0.0);
        if enter <= one.max(other).min_element() { enter } else { f64::INFINITY }
    }
}
