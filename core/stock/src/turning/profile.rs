//! A turned piece as plain geometry, and the bar when it is no plain bar or is chucked anew.

use super::convex::height;
use super::outline::edges;
use super::section::{Band, Section, Slab};
use super::thread::{Groove, Threads};
use super::{Piece, Turned};
use glam::DVec2;
use std::rc::Rc;
use talas_machine::Billet;

const MOST_EDGES: usize = 4000;

/// Points are `(Z, radius)`.
#[derive(Clone, Debug, Default)]
pub struct Profile {
    /// Half its section without the threads. The material is on their left, and none lies on the axis.
    pub edges: Vec<[DVec2; 2]>,
    pub grooves: Vec<Groove>,
    /// How far below the centre line it is drawn.
    pub fall: f64,
}

impl Piece {
    fn profile(&self, fall: f64) -> Profile {
        let ends = edges(&self.section).into_iter().map(|edge| edge.ends);
        let edges = ends.filter(|[from, to]| from.y.max(to.y) > 1e-9).collect();
        Profile { edges, grooves: self.threads.grooves().collect(), fall }
    }

    /// Each Z becomes `way * Z + by`. With a `way` of -1 it has been turned about X.
    fn moved(&self, way: f64, by: f64) -> Self {
        let [back, face] = self.section.span();
        let mut slabs = self.section.slabs[self.section.slabs_in([back.min(face), face])].to_vec();
        for slab in &mut slabs {
            slab.z = slab.z.map(|z| way * z + by);
            if way < 0.0 {
                let lines = slab.bands.iter_mut().flat_map(|band| [&mut band.inner, &mut band.outer]);
                lines.chain([&mut slab.z]).for_each(|line| line.reverse());
            }
        }
        if way < 0.0 {
            slabs.reverse();
        }
        Self { section: Section { slabs }, threads: self.threads.moved(way, by) }
    }
}

impl Turned {
    /// A casting or a part from an earlier job. `billet` is the bar around its [`Profile::edges`].
    /// None if they enclose nothing, or are too many.
    pub fn from_edges(billet: Billet, edges: &[[DVec2; 2]]) -> Option<Self> {
        if edges.len() > MOST_EDGES {
            return None;
        }
        let mut levels: Vec<_> = edges.as_flattened().iter().map(|end| end.x).collect();
        levels.sort_unstable_by(f64::total_cmp);
        levels.dedup_by(|next, kept| *next - *kept < 1e-6);
        let slab = |&[from, to]: &[f64; 2]| {
            let (z, middle) = ([from, to], from.midpoint(to));
            let across = edges.iter().filter(|[one, other]| (one.x < middle) != (other.x < middle));
            let mut lines: Vec<_> = across
                .map(|&[one, other]| {
                    let rising = if one.x < other.x { [one, other] } else { [other, one] };
                    (z.map(|z| height(&rising, z)), if one.x < other.x { -1 } else { 1 })
                })
                .collect();
            lines
                .sort_unstable_by(|(one, _), (other, _)| (other[0] + other[1]).total_cmp(&(one[0] + one[1])));
            // Inwards from the air.
            let (mut bands, mut depth) = (Vec::<Band>::new(), 0);
            for (line, step) in lines {
                depth += step;
                match (depth, step) {
                    (1, 1) => bands.insert(0, Band { inner: [0.0; 2], outer: line }),
                    (0, -1) => bands[0].inner = line,
                    _ => {}
                }
            }
            Slab { z, bands }
        };
        let section = Section { slabs: levels.array_windows().map(slab).collect() };
        let held = Rc::new(Piece { section, threads: Threads::default() });
        (held.section.volume() > 0.0).then(|| Self { held, ..Self::new(billet) })
    }

    /// The bar as it is chucked now.
    pub fn billet(&self) -> Billet {
        self.billet
    }

    /// The largest within this length of its back end, on which jaws close.
    pub fn gripped_diameter(&self, grip: f64) -> f64 {
        let (section, front) = (&self.held.section, self.billet.back() + grip);
        let slabs = &section.slabs[section.slabs_in([f64::MIN, front])];
        let radii = slabs.iter().filter_map(|slab| slab.bands.last().map(|band| band.outer[0]));
        let at_front = section.radii(front).map(|[_, outer]| outer);
        radii.chain(at_front).reduce(f64::max).map_or(self.billet.diameter, |radius| 2.0 * radius)
    }

    /// Of the finished part, where it was made.
    pub fn profile(&self) -> Profile {
        let part = self.part();
        part.profile(self.fall().filter(|_| !std::ptr::eq(part, &*self.held)).unwrap_or(0.0))
    }

    /// Of what is in the chuck, and then of each parted piece.
    pub fn profiles(&self) -> Vec<Profile> {
        let parted = self.parted.iter().map(|piece| piece.profile(self.fall().unwrap_or(0.0)));
        [self.held.profile(0.0)].into_iter().chain(parted).collect()
    }

    /// The part alone, parted off or not, end for end. Its new face is `shift` beyond the bar's old one.
    pub fn turned_round(&self, shift: f64) -> Self {
        let ([back, front], face) = (self.part().section.span(), self.billet.face + shift);
        if back >= front {
            return self.clone();
        }
        let billet = Billet { face, length: front - back, ..self.billet };
        Self { held: Rc::new(self.part().moved(-1.0, face + back)), ..Self::new(billet) }
    }

    /// Out of the chuck, with more bar following. A negative length moves the chuck along with it.
    pub fn pulled_out(&self, length: f64) -> Self {
        let (mut held, old) = (self.held.moved(1.0, length), self.billet);
        let mut billet = Billet { face: old.face + length, ..old };
        if let Some(first) = held.section.slabs.first().filter(|_| length > 0.0) {
            let more =
                Section::rectangle([first.z[0] - length, first.z[0]], [old.bore / 2.0, old.diameter / 2.0]);
            held.section.slabs.splice(..0, more.slabs);
            billet.face = held.section.span()[1].max(old.face);
            billet.length = billet.face - old.back();
        }
        Self { billet, held: Rc::new(held), ..self.clone() }
    }
}
