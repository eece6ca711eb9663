//! From a path to the straight pieces of what it leaves on the sheet.

use glam::{DVec2, Vec2};
use talas_machine::head::Stage;
use talas_machine::{Burn, Head};
use talas_preview::{Contour, Toolpath};

/// Millimetres. A knife's cut is this wide, and no kerf is narrower.
const HAIRLINE: f32 = 0.02;
/// A pierce is wider than its kerf by this share of that, and by at least so many millimetres.
const PIERCE_SHARE: f32 = 0.5;
const LEAST_SPLASH: f32 = 0.3;
/// Of a pen's line and a plasma marker's, and the least of a laser's.
const PEN: f32 = 0.5;
const SPOT: f32 = 0.1;
const INK: f32 = 0.9;
/// Full power at this feed, in mm/min, darkens the sheet by 63%.
const MARKING_FEED: f32 = 24_000.0;
/// From one line of a raster to the next.
const PITCHES: std::ops::RangeInclusive<f32> = 0.02..=0.5;
/// The sine of the angle between two strokes that count as parallel. Short ones are rounded coarsely.
const PARALLEL: f32 = 0.1;
/// How long a pierce takes along the path: it is not there until the head has left the spot.
const INSTANT: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trace {
    Kerf,
    /// A mark on the surface.
    Line,
    /// The same, as one of many side by side that make a tone.
    Scan,
}

/// A pierce is a kerf of no length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub from: [f32; 2],
    pub to: [f32; 2],
    pub width: f32,
    /// How dark a mark is, from 0 to 1.
    pub shade: f32,
    pub trace: Trace,
    pub(crate) contour: u32,
    /// As [`Toolpath::along`].
    pub(crate) along: [f64; 2],
}

impl Stroke {
    pub(crate) fn ends(&self) -> [DVec2; 2] {
        [self.from, self.to].map(|end| Vec2::from(end).as_dvec2())
    }

    pub(crate) fn radius(&self) -> f64 {
        f64::from(self.width) / 2.0
    }

    pub(crate) fn is_pierce(&self) -> bool {
        self.from == self.to
    }

    /// The share of its way at which it first comes within `slack` of a point.
    pub(crate) fn reaches(&self, point: DVec2, slack: f64) -> Option<f64> {
        let ([from, to], reach) = (self.ends(), self.radius() + slack);
        if point.distance_squared(from) <= reach * reach {
            return Some(0.0);
        }
        let (run, offset) = (to - from, point - from);
        let spare = reach * reach * run.length_squared() - run.perp_dot(offset).powi(2);
        let share = (spare > 0.0).then(|| (run.dot(offset) - spare.sqrt()) / run.length_squared())?;
        (0.0..=1.0).contains(&share).then_some(share)
    }
}

/// `gaps` are stretches along the path that are left out, in order. `holes` tells the contours with the inner kerf.
pub fn strokes(path: &Toolpath, gaps: &[[f64; 2]], holes: &[bool]) -> Vec<Stroke> {
    let Some(work) = path.headwork.as_ref().filter(|_| path.move_count() > 0) else { return Vec::new() };
    let mut all = Vec::new();
    for (number, contour) in (0..).zip(&work.contours) {
        let is_hole = holes.get(number as usize) == Some(&true);
        let kerf = (f32::from(contour.lighting.kerfs[usize::from(is_hole)]) / 1000.0).max(HAIRLINE);
        Tracing { path, head: work.head, contour, number, kerf, gaps }.add(&work.burns, &mut all);
    }
    find_rasters(&mut all);
    all
}

struct Tracing<'a> {
    path: &'a Toolpath,
    head: Head,
    contour: &'a Contour,
    number: u32,
    kerf: f32,
    gaps: &'a [[f64; 2]],
}

impl Tracing<'_> {
    fn add(&self, burns: &[Burn], all: &mut Vec<Stroke>) {
        let ([first, end], count) = (self.contour.moves, self.path.move_count());
        let start = first.checked_sub(1).map_or(0.0, |before| self.path.last_points[before as usize].into());
        // A run that has skipped up to here pierces here. One that has skipped the rest of the program does not.
        let is_skipped = self.gaps.iter().any(|[from, to]| *from <= start && start < *to);
        if self.contour.lighting.pierces && !is_skipped {
            all.push(self.pierce(start));
        }
        for index in (first..end.min(count)).filter(|index| burns[*index as usize].is_on()) {
            let (trace, width, shade) = self.look(burns[index as usize], self.path.feeds[index as usize]);
            let (first, last) = self.path.points_of(index).into_inner();
            for along in (first..last).flat_map(|point| self.kept([point as f64, point as f64 + 1.0])) {
                let [from, to] = along.map(|along| self.at(along));
                if trace == Trace::Kerf && along[0] > start && self.gaps.iter().any(|gap| gap[1] == along[0])
                {
                    all.push(self.pierce(along[0]));
                }
                if from != to {
                    all.push(Stroke { from, to, width, shade, trace, contour: self.number, along });
                }
            }
        }
    }

    fn look(&self, burn: Burn, feed: f32) -> (Trace, f32, f32) {
        let engraves = matches!(burn.stage, Stage::Steady | Stage::Dynamic);
        let dose = f32::from(burn.level) / f32::from(Burn::FULL) * (MARKING_FEED / feed).sqrt();
        match self.head {
            _ if self.contour.lighting.pierces && !engraves => (Trace::Kerf, self.kerf, 1.0),
            Head::Laser => (Trace::Line, self.kerf.max(SPOT), 1.0 - libm::expf(-dose)),
            Head::Plasma | Head::Knife => (Trace::Line, PEN, INK),
        }
    }

    /// A knife's is hardly more than its cut, but gives the pieces a corner where they are last held.
    fn pierce(&self, along: f64) -> Stroke {
        let least = if self.head == Head::Knife { 0.0 } else { LEAST_SPLASH };
        let (at, width) = (self.at(along), self.kerf + (PIERCE_SHARE * self.kerf).max(least));
        let along = [along, along + INSTANT];
        Stroke { from: at, to: at, width, shade: 1.0, trace: Trace::Kerf, contour: self.number, along }
    }

    fn at(&self, along: f64) -> [f32; 2] {
        (self.path.tip_at(along).truncate() + DVec2::from(self.contour.offset())).as_vec2().into()
    }

    /// What the gaps leave of a stretch.
    fn kept(&self, [from, to]: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
        let met = &self.gaps[self.gaps.partition_point(|gap| gap[1] <= from)..];
        let met = &met[..met.partition_point(|gap| gap[0] < to)];
        let starts = [from].into_iter().chain(met.iter().map(|gap| gap[1]));
        let ends = met.iter().map(|gap| gap[0]).chain([to]);
        starts.zip(ends).filter(|(start, end)| start < end).map(Into::into)
    }
}

/// A raster's lines are made as wide as their pitch, so that a tone is neither striped nor burned twice.
fn find_rasters(strokes: &mut [Stroke]) {
    let mut pitch = f32::INFINITY;
    for at in 1..strokes.len() {
        let [last, own] = [strokes[at - 1], strokes[at]];
        let [one, other] =
            [last, own].map(|own| (Vec2::from(own.to) - Vec2::from(own.from)).normalize_or_zero());
        let apart = one.perp_dot(Vec2::from(own.from) - Vec2::from(last.to)).abs();
        let goes_on = (own.from, own.shade) == (last.to, last.shade);
        let is_fine = [last, own].iter().all(|own| own.trace != Trace::Kerf && own.width != PEN);
        if is_fine && !goes_on && one.perp_dot(other).abs() < PARALLEL && apart <= *PITCHES.end() {
            (strokes[at - 1].trace, strokes[at].trace) = (Trace::Scan, Trace::Scan);
            if one.dot(other) < 0.0 && PITCHES.contains(&apart) {
                pitch = pitch.min(apart);
            }
        }
    }
    let pitch = if pitch.is_finite() { pitch } else { SPOT };
    strokes
        .iter_mut()
        .filter(|own| own.trace == Trace::Scan)
        .for_each(|own| own.width = own.width.min(pitch));
}
