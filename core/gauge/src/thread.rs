//! A thread as it is on the part: the same at whatever angle or Z it was begun, and in however many passes.

use crate::Outline;
use crate::turned::{STEPS, steps};
use glam::DVec2;
use talas_machine::Cause;
use talas_mesh::{Reader, Writer};
use talas_stock::turning::Groove;

const FINEST_LEAD: f64 = 0.05;
/// A pass that climbs out of the material more steeply than this is a pull-out.
const PULL_OUT: f64 = 0.4;
/// A groove that another covers but for this much adds nothing.
const COVERED: f64 = 0.005;
const MOST_GROOVES: usize = 64;
const MOST_TURNS: f64 = 2100.0;
/// Leads and flanks are kept this much more finely than lengths.
const FINER: f64 = 1000.0;

/// Points are `(Z, radius)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Thread {
    /// Never empty, with the deepest first. All have one lead and one side, and run towards +Z within the
    /// material. The first passes +X at its low end.
    grooves: Vec<Groove>,
}

fn side(groove: &Groove) -> f64 {
    if groove.inside { -1.0 } else { 1.0 }
}

fn root_at(Groove { ends: [from, to], .. }: &Groove, z: f64) -> f64 {
    from.y + (to.y - from.y) * (z - from.x) / (to.x - from.x)
}

/// From the nearest turn of a helix.
fn aside(z: f64, phase: f64, lead: f64) -> f64 {
    z - phase - ((z - phase) / lead).round() * lead
}

/// The stretch of it that lies in the material.
fn within(groove: &Groove, plain: &Outline) -> Option<Groove> {
    let ([from, to], [low, high]) = (groove.ends, plain.bounds());
    let is_pull_out = side(groove) * (to.y - from.y) > PULL_OUT * (to.x - from.x).abs();
    if is_pull_out || groove.lead.abs() < FINEST_LEAD {
        return None;
    }
    // On the part's own scale and not the pass's, so that where the pass began leaves no trace.
    let step = groove.lead.abs() / 8.0;
    let [from, to] = [from.x.min(to.x).max(low.x), from.x.max(to.x).min(high.x)];
    let marks = (((high.x - to) / step) as u32..=((high.x - from) / step).ceil() as u32)
        .map(|mark| (high.x - f64::from(mark) * step).max(from).min(to));
    let point = |z: f64| DVec2::new(z, root_at(groove, z));
    let cuts = |z: &f64| plain.surface_from(point(z.min(high.x - 1e-6)), groove.inside).is_some();
    let [last, first] = [marks.clone().find(cuts)?, marks.rev().find(cuts)?];
    (last - first > 0.01).then(|| Groove { ends: [point(first), point(last)], ..*groove })
}

fn covers(deep: &Groove, other: &Groove) -> bool {
    let (lead, [low, high]) = (deep.lead.abs(), deep.ends);
    let apart = aside(other.phase, deep.phase, lead).abs() + other.root - deep.root;
    other.flank <= deep.flank
        && other.ends.iter().all(|end| {
            let above = side(deep) * (end.y - root_at(deep, end.x));
            (low.x - lead..high.x + lead).contains(&end.x)
                && above > -COVERED
                && apart <= above * deep.flank + COVERED
        })
}

impl Thread {
    pub(crate) fn all(grooves: &[Groove], plain: &Outline) -> Vec<Self> {
        let mut grooves: Vec<_> = grooves.iter().filter_map(|groove| within(groove, plain)).collect();
        let height = |groove: &Groove| side(groove) * root_at(groove, plain.bounds()[1].x);
        grooves.sort_by(|one, other| height(one).total_cmp(&height(other)));
        let mut threads: Vec<Self> = Vec::new();
        for groove in grooves {
            let alone = Self { grooves: vec![groove] };
            let is_its = |thread: &&mut Self| {
                thread.overlap(&alone) > -0.01 && (thread.lead() - groove.lead).abs() < 1e-4
            };
            match threads.iter_mut().find(is_its) {
                Some(thread) if thread.grooves.iter().any(|deep| covers(deep, &groove)) => {}
                Some(thread) if thread.grooves.len() < MOST_GROOVES => thread.grooves.push(groove),
                _ => threads.push(alone),
            }
        }
        for Self { grooves } in &mut threads {
            let Groove { ends: [low, _], phase, lead, .. } = grooves[0];
            grooves
                .iter_mut()
                .for_each(|own| (own.phase, own.lead) = (low.x + aside(own.phase, phase, lead), lead));
        }
        threads
    }

    /// The lowest and the highest Z of its full depth.
    pub fn span(&self) -> [f64; 2] {
        let spans = self.grooves.iter().map(|groove| groove.ends.map(|end| end.x));
        spans
            .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], [from, to]| [low.min(from), high.max(to)])
    }

    /// Positive for a right hand.
    pub fn lead(&self) -> f64 {
        self.grooves[0].lead
    }

    pub fn starts(&self) -> u8 {
        let (first, lead) = (&self.grooves[0], self.lead().abs());
        let is_start = |own: &&Groove| {
            let is_as_deep = (own.ends[0].y - root_at(first, own.ends[0].x)).abs() < 0.1;
            is_as_deep && aside(own.phase, first.phase, lead).abs() > lead / 13.0
        };
        1 + self.grooves.iter().filter(is_start).count() as u8
    }

    pub fn pitch(&self) -> f64 {
        self.lead().abs() / f64::from(self.starts())
    }

    /// Between its flanks, in degrees.
    pub fn angle(&self) -> f64 {
        2.0 * self.grooves[0].flank.atan().to_degrees()
    }

    pub fn is_inside(&self) -> bool {
        self.grooves[0].inside
    }

    /// The radius of its root at a Z.
    pub fn root(&self, z: f64) -> f64 {
        root_at(&self.grooves[0], z)
    }

    /// How far two run side by side: negative if they are apart, or not on the same surface.
    pub(crate) fn overlap(&self, other: &Self) -> f64 {
        let ([low, high], [from, to]) = (self.span(), other.span());
        let is_alike = self.is_inside() == other.is_inside();
        if is_alike { high.min(to) - low.max(from) } else { f64::NEG_INFINITY }
    }

    /// The angle, in turns from +X, at which its deepest groove passes a Z.
    pub(crate) fn angle_at(&self, z: f64) -> f64 {
        (z - self.grooves[0].phase) / self.lead()
    }

    /// The radius down to which it cuts at a Z and an angle, negated if it is inside. Infinite beyond its ends.
    pub(crate) fn height(&self, z: f64, angle: f64) -> f64 {
        let height = |groove: &Groove| {
            let aside = aside(z, groove.phase + groove.lead * angle, groove.lead);
            let (middle, [low, high]) = (z - aside, groove.ends);
            let is_cut = (low.x..=high.x).contains(&middle);
            is_cut.then(|| {
                side(groove) * root_at(groove, middle) + (aside.abs() - groove.root).max(0.0) / groove.flank
            })
        };
        self.grooves.iter().filter_map(height).fold(f64::INFINITY, f64::min)
    }

    pub(crate) fn write(&self, bytes: &mut Writer) {
        bytes.signed(steps(self.lead() * FINER));
        [self.is_inside().into(), self.grooves.len()].into_iter().for_each(|count| bytes.count(count));
        for &Groove { ends: [low, high], phase, root, flank, .. } in &self.grooves {
            [low.x, low.y, high.x, high.y, phase, root, flank * FINER]
                .into_iter()
                .for_each(|own| bytes.signed(steps(own)));
        }
    }

    pub(crate) fn read(bytes: &mut Reader) -> Result<Self, Cause> {
        let (lead, inside) = (bytes.signed()? as f64 / STEPS / FINER, bytes.count(1)? == 1);
        let mut grooves = Vec::new();
        for _ in 0..bytes.count(MOST_GROOVES)? {
            let mut next = || bytes.signed().map(|steps| steps as f64 / STEPS);
            let ends = [DVec2::new(next()?, next()?), DVec2::new(next()?, next()?)];
            grooves.push(Groove {
                ends,
                lead,
                phase: next()?,
                inside,
                root: next()?,
                flank: next()? / FINER,
            });
        }
        let is_sound = |own: &Groove| own.ends[0].x < own.ends[1].x && own.root >= 0.0 && own.flank > 0.0;
        let is_formed = !grooves.is_empty() && grooves.iter().all(is_sound) && lead.abs() >= FINEST_LEAD;
        let is_short = |thread: &Self| thread.span()[1] - thread.span()[0] <= MOST_TURNS * lead.abs();
        Some(Self { grooves }).filter(|thread| is_formed && is_short(thread)).ok_or(Cause::ShapeDamaged)
    }
}
