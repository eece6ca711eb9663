//! Half a section through the axis, as trapezoids between planes of constant Z.
//!
//! Unlike a polygon, this has no order of corners that rounding could upset: whatever a cut gives
//! is a valid section. A cut touches only the slabs that it reaches.

use super::convex::{Convex, between, height};
use glam::DVec2;
use std::{f64::consts::PI, ops::Range};

/// A cut or a wall that is thinner counts for nothing. The path's f32 is about this exact.
const THIN: f64 = 2e-5;
/// Two slabs become one where that moves no corner further than this.
const STRAIGHT: f64 = 2e-6;
const NARROWEST: f64 = 1e-9;

/// A radius at both ends of a slab.
pub type Line = [f64; 2];

#[derive(Clone, Copy, PartialEq)]
pub struct Band {
    pub inner: Line,
    pub outer: Line,
}

/// Its bands go outwards. It may have none.
#[derive(Clone, PartialEq)]
pub struct Slab {
    pub z: [f64; 2],
    pub bands: Vec<Band>,
}

/// Each slab begins where the one before it ends.
#[derive(Clone, PartialEq)]
pub struct Section {
    pub slabs: Vec<Slab>,
}

fn at([from, to]: Line, share: f64) -> f64 {
    if share >= 1.0 { to } else { from + (to - from) * share }
}

fn middle([from, to]: Line) -> f64 {
    (from + to) / 2.0
}

impl Band {
    fn joins(&self, next: &Self) -> bool {
        self.outer[1].min(next.outer[0]) - self.inner[1].max(next.inner[0]) > THIN
    }
}

impl Slab {
    fn part(&self, z: [f64; 2]) -> Self {
        let shares = z.map(|z| (z - self.z[0]) / (self.z[1] - self.z[0]));
        let part = |line| shares.map(|share| at(line, share));
        Self {
            z,
            bands: self
                .bands
                .iter()
                .map(|band| Band { inner: part(band.inner), outer: part(band.outer) })
                .collect(),
        }
    }

    /// Takes the next slab in, if it only goes on in straight lines.
    fn absorb(&mut self, next: &Self) -> bool {
        let share = (self.z[1] - self.z[0]) / (next.z[1] - self.z[0]);
        let goes_on = |one: Line, two: Line| {
            let straight = at([one[0], two[1]], share);
            (one[1] - straight).abs() <= STRAIGHT && (two[0] - straight).abs() <= STRAIGHT
        };
        let fits = self.bands.len() == next.bands.len()
            && (self.bands.iter().zip(&next.bands))
                .all(|(one, two)| goes_on(one.inner, two.inner) && goes_on(one.outer, two.outer));
        if fits {
            self.z[1] = next.z[1];
            for (one, two) in self.bands.iter_mut().zip(&next.bands) {
                (one.inner[1], one.outer[1]) = (two.inner[1], two.outer[1]);
            }
        }
        fits
    }

    /// A quick test, which may miss that it is.
    fn is_clear_of(&self, tool: &Convex) -> bool {
        let (Some(first), Some(last)) = (self.bands.first(), self.bands.last()) else { return true };
        let clears = |chain: &[DVec2], line: Line, side: f64| {
            let ends = self.z.map(|z| DVec2::new(z, height(chain, z)));
            ends.iter().chain(between(chain, self.z)).all(|point| {
                side * (point.y - at(line, (point.x - self.z[0]) / (self.z[1] - self.z[0]))) >= -THIN
            })
        };
        clears(&tool.lower, last.outer, 1.0) || clears(&tool.upper, first.inner, -1.0)
    }

    /// What is left of it, if anything is taken.
    fn without(&self, tool: &Convex, reach: [f64; 2]) -> Option<Vec<Self>> {
        let corners = between(&tool.lower, self.z).iter().chain(between(&tool.upper, self.z));
        let (mut left, mut has_cut) = (Vec::<Self>::new(), false);
        for z in stretches(self.z, corners.map(|corner| corner.x)) {
            let is_reached = (reach[0]..reach[1]).contains(&middle(z));
            let edges = |z: [f64; 2]| [&tool.lower, &tool.upper].map(|chain| z.map(|z| height(chain, z)));
            let (part, tool_edges) = (self.part(z), edges(z));
            let lines = part.bands.iter().filter(|_| is_reached).flat_map(|band| [band.inner, band.outer]);
            let crossings = lines.flat_map(|line| tool_edges.map(|edge| crossing(line, edge))).flatten();
            for z in stretches(z, crossings.map(|share| at(z, share))) {
                let mut part = self.part(z);
                has_cut |= is_reached && part.remove(edges(z));
                if !left.last_mut().is_some_and(|last| last.absorb(&part)) {
                    left.push(part);
                }
            }
        }
        has_cut.then_some(left)
    }

    /// Takes away what lies between two lines that cross none of its own.
    fn remove(&mut self, [low, high]: [Line; 2]) -> bool {
        let is_wide = |band: &Band| middle(band.outer) - middle(band.inner) > THIN;
        let is_met =
            |band: &Band| is_wide(&Band { inner: low, ..*band }) && is_wide(&Band { outer: high, ..*band });
        if !self.bands.iter().any(is_met) {
            return false;
        }
        for band in std::mem::take(&mut self.bands) {
            if !is_met(&band) {
                self.bands.push(band);
                continue;
            }
            let within = |line: Line| [0, 1].map(|end| line[end].max(band.inner[end]).min(band.outer[end]));
            let rests = [Band { outer: within(low), ..band }, Band { inner: within(high), ..band }];
            self.bands.extend(rests.into_iter().filter(is_wide));
        }
        true
    }
}

/// The share of the way at which two lines cross.
pub fn crossing(one: Line, other: Line) -> Option<f64> {
    let [from, to] = [one[0] - other[0], one[1] - other[1]];
    (from * to < 0.0).then(|| from / (from - to))
}

/// A stretch of Z, divided at these values.
fn stretches([from, to]: [f64; 2], cuts: impl Iterator<Item = f64>) -> impl Iterator<Item = [f64; 2]> {
    let mut all: Vec<_> = cuts.filter(|z| *z > from + NARROWEST && *z < to - NARROWEST).collect();
    all.sort_unstable_by(f64::total_cmp);
    all.dedup_by(|next, kept| *next - *kept < NARROWEST);
    all.into_iter().chain([to]).scan(from, |last, z| Some([std::mem::replace(last, z), z]))
}

impl Section {
    pub fn rectangle(z: [f64; 2], [inner, outer]: [f64; 2]) -> Self {
        Self { slabs: vec![Slab { z, bands: vec![Band { inner: [inner; 2], outer: [outer; 2] }] }] }
    }

    pub fn slabs_in(&self, [from, to]: [f64; 2]) -> Range<usize> {
        self.slabs.partition_point(|slab| slab.z[1] <= from)
            ..self.slabs.partition_point(|slab| slab.z[0] < to)
    }

    /// Gives the slabs that are new, if it took anything.
    pub fn cut(&mut self, tool: &Convex) -> Option<Range<usize>> {
        let reach = tool.span()?;
        let bites: Vec<_> = (self.slabs_in(reach).filter(|&at| !self.slabs[at].is_clear_of(tool)))
            .filter_map(|at| Some((at, self.slabs[at].without(tool, reach)?)))
            .collect();
        // With a neighbour on each side, which a new slab may continue.
        let old = bites.first()?.0.saturating_sub(1)..(bites.last()?.0 + 2).min(self.slabs.len());
        let (mut bites, mut new) = (bites.into_iter().peekable(), Vec::<Slab>::new());
        for at in old.clone() {
            let own = Slab { z: self.slabs[at].z, bands: std::mem::take(&mut self.slabs[at].bands) };
            for slab in bites.next_if(|(bitten, _)| *bitten == at).map_or_else(|| vec![own], |(_, left)| left)
            {
                if !new.last_mut().is_some_and(|last| last.absorb(&slab)) {
                    new.push(slab);
                }
            }
        }
        let changed = old.start..old.start + new.len();
        self.slabs.splice(old, new);
        Some(changed)
    }

    /// False where these slabs are plainly still in one piece.
    pub fn may_part(&self, changed: Range<usize>) -> bool {
        let is_front = changed.end == self.slabs.len();
        let mut slabs = &self.slabs[changed];
        slabs = match slabs {
            [rest @ .., last] if is_front && last.bands.is_empty() => rest,
            _ => slabs,
        };
        slabs.iter().any(|slab| slab.bands.len() != 1)
            || slabs.windows(2).any(|pair| !pair[0].bands[0].joins(&pair[1].bands[0]))
    }

    /// Keeps the piece that the jaws hold, which is the outermost at the lowest Z, and gives the others.
    pub fn take_loose(&mut self) -> Vec<Self> {
        let pieces = self.pieces();
        let first = self.slabs.iter().find(|slab| !slab.bands.is_empty());
        let Some(held) = first.map(|slab| pieces[slab.bands.len() - 1]) else { return Vec::new() };
        let only = |piece: usize| {
            let (mut labels, mut slabs) = (pieces.iter(), Vec::<Slab>::new());
            for mut slab in self.slabs.iter().cloned() {
                slab.bands.retain(|_| labels.next() == Some(&piece));
                if !slabs.last_mut().is_some_and(|last| last.absorb(&slab)) {
                    slabs.push(slab);
                }
            }
            Self { slabs }
        };
        let loose: Vec<_> =
            (0..pieces.len()).filter(|&at| pieces[at] == at && at != held).map(only).collect();
        if !loose.is_empty() {
            *self = only(held);
        }
        loose
    }

    /// For each band in order, the place of one band that stands for its whole piece.
    fn pieces(&self) -> Vec<usize> {
        let mut parents: Vec<_> = (0..self.slabs.iter().map(|slab| slab.bands.len()).sum()).collect();
        let root = |parents: &[usize], mut at: usize| {
            while parents[at] != at {
                at = parents[at];
            }
            at
        };
        let mut first = 0;
        for pair in self.slabs.windows(2) {
            let next = first + pair[0].bands.len();
            for (one, band) in (first..).zip(&pair[0].bands) {
                for (other, _) in (next..).zip(&pair[1].bands).filter(|(_, own)| band.joins(own)) {
                    let roots = [root(&parents, one), root(&parents, other)];
                    parents[roots[0].max(roots[1])] = roots[0].min(roots[1]);
                }
            }
            first = next;
        }
        (0..parents.len()).map(|at| root(&parents, at)).collect()
    }

    /// The lowest and the highest Z of its material.
    pub fn span(&self) -> [f64; 2] {
        let filled = self.slabs.iter().filter(|slab| !slab.bands.is_empty());
        filled.fold([f64::INFINITY, f64::NEG_INFINITY], |[from, _], slab| [from.min(slab.z[0]), slab.z[1]])
    }

    pub fn radii(&self, z: f64) -> impl Iterator<Item = [f64; 2]> {
        let slab =
            self.slabs.get(self.slabs.partition_point(|slab| slab.z[1] <= z)).filter(|slab| slab.z[0] <= z);
        slab.into_iter()
            .flat_map(move |slab| slab.part([z; 2]).bands)
            .map(|band| [band.inner[0], band.outer[0]])
    }

    /// Whether a rectangle lies wholly in the material.
    pub fn fills(&self, [from, to]: [f64; 2], [inner, outer]: [f64; 2]) -> bool {
        let slabs = &self.slabs[self.slabs_in([from, to])];
        let is_filled = |slab: &Slab| {
            let covers = |band: &Band| (0..2).all(|end| band.inner[end] <= inner && band.outer[end] >= outer);
            slab.part([slab.z[0].max(from), slab.z[1].min(to)]).bands.iter().any(covers)
        };
        slabs.first().is_some_and(|first| first.z[0] <= from)
            && slabs.last().is_some_and(|last| last.z[1] >= to)
            && slabs.iter().all(is_filled)
    }

    /// Of the solid that it makes when turned.
    pub fn volume(&self) -> f64 {
        let cone = |[from, to]: Line| PI / 3.0 * (from * from + from * to + to * to);
        let area =
            |slab: &Slab| slab.bands.iter().map(|band| cone(band.outer) - cone(band.inner)).sum::<f64>();
        self.slabs.iter().map(|slab| area(slab) * (slab.z[1] - slab.z[0])).sum()
    }

    pub fn bytes(&self) -> usize {
        self.slabs.len() * (size_of::<Slab>() + size_of::<Band>())
    }
}
