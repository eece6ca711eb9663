//! Thread passes: at each angle of the part, a row of notches.

use super::Bit;
use super::convex::{Convex, between, height};
use super::section::{Section, crossing};
use glam::DVec2;

/// Beyond either limit a pass is cut as plain turning.
const FINEST_PITCH: f64 = 0.05;
const MOST_TURNS: f64 = 2000.0;
/// Further from the axis than any bar reaches.
const FAR: f64 = 200_000.0;
/// A pass that another covers but for this much is forgotten.
const COVERED: f64 = 0.005;

#[derive(Clone, Copy, PartialEq)]
pub struct Pass {
    ends: [DVec2; 2],
    /// Where on the part the tip is at both ends, in turns about +Z.
    angles: [f64; 2],
    pitch: f64,
    /// 1 outside and -1 inside: the way from the tip into the air.
    side: f64,
    root: f64,
    flank: f64,
}

impl Pass {
    /// None for a tap, which runs on the centre line.
    pub fn new(bit: &Bit, [from, to]: [DVec2; 2], turns: [f64; 2]) -> Option<Self> {
        let pitch = (to - from).abs().max_element() / (turns[1] - turns[0]).abs();
        let across = if from.y + to.y < 0.0 { 0.5 } else { 0.0 };
        let (root, flank) = bit.groove(pitch);
        (pitch >= FINEST_PITCH && pitch.is_finite() && !bit.holding().tool.is_drill()).then_some(Self {
            ends: [from, to].map(|end| end.with_y(end.y.abs())),
            // The part turns one way, so the tool goes round it the other.
            angles: turns.map(|turns| across - turns),
            pitch,
            side: if bit.holding().inside { -1.0 } else { 1.0 },
            root,
            flank,
        })
    }

    fn turns(&self) -> f64 {
        (self.angles[1] - self.angles[0]).abs()
    }

    /// A notch is no wider than its neighbours leave room for, as a full-profile insert is.
    fn half_width(&self) -> f64 {
        (0.505 * self.pitch).max(self.root + 1e-3)
    }

    fn span(&self) -> [f64; 2] {
        let [from, to] = self.ends;
        let reach = self.half_width() + 0.01;
        [from.x.min(to.x) - reach, from.x.max(to.x) + reach]
    }

    fn covers(&self, other: &Self) -> bool {
        let run = self.ends[1] - self.ends[0];
        let is_within = |end: usize| {
            let share = (other.ends[end].x - self.ends[0].x) / run.x;
            let apart = self.angles[0] + (self.angles[1] - self.angles[0]) * share - other.angles[end];
            let aside = (apart - apart.round()).abs() * self.pitch + other.root - self.root;
            let above = self.side * (other.ends[end].y - self.ends[0].y - run.y * share);
            // A pass begins in the air, and flank infeed moves its start by less than a pitch.
            (-1.0 / self.turns()..=1.0 + 1e-6).contains(&share)
                && above > -COVERED
                && aside <= above * self.flank + COVERED
        };
        let lead = |pass: &Self| (pass.ends[1].x - pass.ends[0].x) / (pass.angles[1] - pass.angles[0]);
        (self.side, self.flank) == (other.side, other.flank)
            && (lead(self) - lead(other)).abs() < 1e-3 * self.pitch
            && is_within(0)
            && is_within(1)
    }

    /// With their radii multiplied by `scale`.
    fn notches(&self, angle: f64, scale: f64) -> impl Iterator<Item = Convex> {
        let ([from, to], wide) = (self.angles, self.half_width());
        let first = angle + (from.min(to) - angle).ceil();
        let crossings =
            (0..).map(move |turn| first + f64::from(turn)).take_while(move |own| *own <= from.max(to));
        let shoulder = ((wide - self.root) / self.flank).min(FAR);
        crossings.map(move |own| {
            let tip = self.ends[0].lerp(self.ends[1], (own - from) / (to - from));
            // Its sides lean a little, so that the surface has one radius at each Z.
            let half = [(self.root, 0.0), (wide, shoulder), (wide + 0.005, 3.0 * FAR)];
            let corners = half.into_iter().flat_map(|(z, up)| [-z, z].map(|z| DVec2::new(z, self.side * up)));
            Convex::around(corners.map(|corner| (tip + corner) * DVec2::new(1.0, scale)))
        })
    }
}

/// What one pass of a threading tool has left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Groove {
    /// The middle of its root at both ends, as `(Z, radius)`, in the order in which it was cut.
    pub ends: [DVec2; 2],
    /// The Z that it gains in a turn about +Z: positive for a right hand.
    pub lead: f64,
    /// A Z at which it passes +X.
    pub phase: f64,
    pub inside: bool,
    /// Half the width of its root, and how much that grows with each millimetre up a flank.
    pub root: f64,
    pub flank: f64,
}

#[derive(Clone, Default, PartialEq)]
pub struct Threads(Vec<Pass>);

impl Threads {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn grooves(&self) -> impl Iterator<Item = Groove> {
        self.0.iter().map(|&Pass { ends, angles, side, root, flank, .. }| {
            let lead = (ends[1].x - ends[0].x) / (angles[1] - angles[0]);
            Groove { ends, lead, phase: ends[0].x - lead * angles[0], inside: side < 0.0, root, flank }
        })
    }

    /// Each Z becomes `way * Z + by`. Turned about X, with a `way` of -1, a thread keeps its hand.
    pub fn moved(&self, way: f64, by: f64) -> Self {
        let moved = |pass: &Pass| Pass {
            ends: pass.ends.map(|end| end.with_x(way * end.x + by)),
            angles: pass.angles.map(|angle| way * angle),
            ..*pass
        };
        Self(self.0.iter().map(moved).collect())
    }

    /// False if there is no room for it.
    pub fn add(&mut self, pass: Pass) -> bool {
        let others = self.0.iter().filter(|old| !pass.covers(old));
        let fits = others.chain([&pass]).map(|own| own.turns().max(1.0)).sum::<f64>() <= MOST_TURNS;
        if fits {
            self.0.retain(|old| !pass.covers(old));
            self.0.push(pass);
        }
        fits
    }

    pub fn cut(&self, section: &mut Section, angle: f64) {
        self.0.iter().flat_map(|pass| pass.notches(angle, 1.0)).for_each(|notch| _ = section.cut(&notch));
    }

    /// Whether they may cut into this edge at some angle.
    pub fn reach(&self, [from, to]: [DVec2; 2]) -> bool {
        self.0.iter().any(|pass| {
            let ([low, high], side) = (pass.span(), pass.side);
            from.x.max(to.x) >= low
                && from.x.min(to.x) <= high
                && (side * from.y).max(side * to.y) >= (side * pass.ends[0].y).min(side * pass.ends[1].y)
        })
    }

    pub fn limits(&self, angle: f64) -> Limits {
        Limits([1.0, -1.0].map(|side| {
            let mut room = Section::rectangle([-FAR, FAR], [-FAR, FAR]);
            let passes = self.0.iter().filter(|pass| pass.side == side);
            passes.flat_map(|pass| pass.notches(angle, side)).for_each(|notch| _ = room.cut(&notch));
            let tops = room.slabs.iter().filter_map(|slab| Some((slab.z, slab.bands.first()?.outer)));
            let mut chain: Vec<_> =
                tops.flat_map(|(z, outer)| [0, 1].map(|end| DVec2::new(z[end], side * outer[end]))).collect();
            chain.dedup_by(|next, kept| next.x == kept.x);
            chain
        }))
    }
}

/// The greatest and the least radius that the threads leave at one angle, each along Z.
pub struct Limits([Vec<DVec2>; 2]);

impl Limits {
    fn pressed(&self, point: DVec2) -> DVec2 {
        point.with_y(point.y.min(height(&self.0[0], point.x)).max(height(&self.0[1], point.x)))
    }

    /// What becomes of an edge. Each end moves by its own place alone, so that edges still meet.
    pub fn shape(&self, [from, to]: [DVec2; 2]) -> Vec<DVec2> {
        let ends = if from.x < to.x { [from, to] } else { [to, from] };
        let span = ends.map(|end| end.x);
        let mut bends = Vec::new();
        for (chain, side) in self.0.iter().zip([1.0, -1.0]).filter(|_| from.x != to.x) {
            let [first, last] = span.map(|z| DVec2::new(z, height(chain, z)));
            let mut before = first;
            for &corner in between(chain, span).iter().chain([&last]) {
                let own = [before, corner].map(|point| height(&ends, point.x));
                bends.extend(
                    crossing(own, [before.y, corner.y]).map(|share| before.x + (corner.x - before.x) * share),
                );
                bends.extend((corner != last && side * corner.y < side * own[1]).then_some(corner.x));
                before = corner;
            }
        }
        bends.sort_unstable_by(f64::total_cmp);
        if from.x > to.x {
            bends.reverse();
        }
        let bends = bends.into_iter().map(|z| DVec2::new(z, height(&ends, z)));
        [from].into_iter().chain(bends).chain([to]).map(|point| self.pressed(point)).collect()
    }
}
