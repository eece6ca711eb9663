use crate::Triangle;
use glam::DVec3;

/// Triangles that share their corners, counter-clockwise seen from outside.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Surface {
    pub points: Vec<DVec3>,
    pub triangles: Vec<[u32; 3]>,
}

impl Surface {
    /// Rounds the points to so many decimals, and joins those that are then the same.
    pub fn welded(points: &[DVec3], triangles: impl IntoIterator<Item = [u32; 3]>, decimals: u8) -> Self {
        let scale = scale(decimals);
        let mut keys: Vec<([i64; 3], u32)> =
            points.iter().map(|point| whole(*point, scale)).zip(0..).collect();
        keys.sort_unstable();
        let (mut places, mut points) = (vec![0; points.len()], Vec::new());
        for same in keys.chunk_by(|one, next| one.0 == next.0) {
            same.iter().for_each(|(_, old)| places[*old as usize] = points.len() as u32);
            points.push(DVec3::from(same[0].0.map(|steps| steps as f64 / scale)));
        }
        let triangles = triangles.into_iter().map(|corners| corners.map(|old| places[old as usize]));
        Self { points, triangles: triangles.filter(|[a, b, c]| a != b && b != c && c != a).collect() }
    }

    pub fn face(&self, corners: [u32; 3]) -> Triangle {
        Triangle::new(corners.map(|corner| self.points[corner as usize]))
    }

    pub fn faces(&self) -> impl Iterator<Item = Triangle> {
        self.triangles.iter().map(|corners| self.face(*corners))
    }

    /// The lowest and the highest corner of the box around it.
    pub fn bounds(&self) -> [DVec3; 2] {
        let points = self.triangles.as_flattened().iter().map(|corner| self.points[*corner as usize]);
        points.fold([DVec3::INFINITY, DVec3::NEG_INFINITY], |[low, high], at| [low.min(at), high.max(at)])
    }

    pub fn volume(&self) -> f64 {
        let apex = self.points.first().copied().unwrap_or_default();
        self.faces().map(|face| -face.height(apex) * face.area / 3.0).sum()
    }

    /// The change must not mirror it.
    pub fn moved(mut self, change: impl Fn(DVec3) -> DVec3) -> Self {
        self.points.iter_mut().for_each(|point| *point = change(*point));
        self
    }

    /// Its parts that share no corner.
    pub fn pieces(&self) -> Vec<Self> {
        let groups = groups(self.points.len(), self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [a, c]]));
        let mut triangles = self.triangles.clone();
        triangles.sort_by_key(|corners| groups[corners[0] as usize]);
        let mut places = vec![u32::MAX; self.points.len()];
        let same = triangles.chunk_by(|one, next| groups[one[0] as usize] == groups[next[0] as usize]);
        same.map(|triangles| self.only(triangles, &mut places)).collect()
    }

    pub fn joined(pieces: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self::default();
        for piece in pieces {
            let first = all.points.len() as u32;
            all.triangles.extend(piece.triangles.iter().map(|corners| corners.map(|corner| first + corner)));
            all.points.extend(piece.points);
        }
        all
    }

    /// These triangles, with just the points that they use. Each of those must have `u32::MAX` in `places`.
    pub(crate) fn only(&self, triangles: &[[u32; 3]], places: &mut [u32]) -> Self {
        let mut points = Vec::new();
        let mut place = |old: u32| {
            if places[old as usize] == u32::MAX {
                places[old as usize] = points.len() as u32;
                points.push(self.points[old as usize]);
            }
            places[old as usize]
        };
        let triangles = triangles.iter().map(|corners| corners.map(&mut place)).collect();
        Self { points, triangles }
    }

    /// The edges around its holes. A crack no wider than `width`, as at a T-junction, is no hole.
    pub(crate) fn open_edges(&self, width: f64) -> Vec<[u32; 2]> {
        let directed = self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let mut edges: Vec<_> =
            directed.map(|[from, to]| ([from.min(to), from.max(to)], from < to)).collect();
        edges.sort_unstable();
        let mut open = Vec::new();
        for same in edges.chunk_by(|one, next| one.0 == next.0) {
            let ([low, high], rising) = (same[0].0, same.iter().filter(|edge| edge.1).count());
            let edge = if 2 * rising > same.len() { [low, high] } else { [high, low] };
            open.extend(std::iter::repeat_n(edge, (2 * rising).abs_diff(same.len())));
        }
        let groups = groups(self.points.len(), open.iter().copied());
        open.sort_by_key(|edge| groups[edge[0] as usize]);
        let is_hole = |rim: &&[[u32; 2]]| {
            let apex = self.points[rim[0][0] as usize];
            let ends = rim.iter().map(|edge| edge.map(|end| self.points[end as usize] - apex));
            let area = ends.clone().map(|[from, to]| from.cross(to)).sum::<DVec3>().length();
            area > width * ends.map(|[from, to]| from.distance(to)).sum::<f64>()
        };
        let rims = open.chunk_by(|one, next| groups[one[0] as usize] == groups[next[0] as usize]);
        rims.filter(is_hole).flatten().copied().collect()
    }
}

pub fn scale(decimals: u8) -> f64 {
    10u64.pow(decimals.into()) as f64
}

pub fn whole(point: DVec3, scale: f64) -> [i64; 3] {
    (point * scale).round().to_array().map(|steps| steps as i64)
}

/// For each point, the one that stands for all that it is linked with.
fn groups(count: usize, links: impl Iterator<Item = [u32; 2]>) -> Vec<u32> {
    let mut parents: Vec<u32> = (0..count as u32).collect();
    let root = |parents: &mut [u32], mut at: u32| {
        while parents[at as usize] != at {
            parents[at as usize] = parents[parents[at as usize] as usize];
            at = parents[at as usize];
        }
        at
    };
    for link in links {
        let [one, other] = link.map(|end| root(&mut parents, end));
        parents[one.max(other) as usize] = one.min(other);
    }
    (0..count as u32).map(|at| root(&mut parents, at)).collect()
}
