//! A lathe's tool and holder against its bar, chuck and tailstock. Points are `[Z, X]`.

use super::spindle::{self, Drive};
use super::{Hit, Lagging, Leg, Rig, TOUCH, Trial};
use crate::turning::certain_bar;
use crate::{Holding, Mark, Workpiece};
use glam::DVec3;
use talas_machine::{Cause, Insert, Spindle};
use talas_setup::lathe::{Bed, Outline, Stance};
use talas_setup::limits;
use talas_stock::turning::{Swath, Turned};

/// A sliver counts when its middle is this deep, so from about [`TOUCH`] on.
pub const DEPTH: f64 = 0.5 * TOUCH;
/// The edge that even the smallest insert has.
const LEAST_EDGE: f64 = 1.0;
/// How wide a tool of no stated shape may really cut.
const WIDEST_BLADE: f64 = 6.0;
/// No edge reaches further towards the chuck than this from its tip.
const FURTHEST_AHEAD: f64 = *limits::WIDTH.end();
/// What a fitted bar's face and side may be out by.
const DOUBT: f64 = 0.25;

pub struct Turning {
    pub(super) bar: Lagging,
    bed: Bed,
    /// Of a fitted bar: the Z and the radius within which there is surely material.
    certain: Option<[f64; 2]>,
    /// What guessed tools may have cleared beyond what is drawn: ranges of Z and of the radius.
    doubtful: Vec<[[f64; 2]; 2]>,
    /// The Z that a guessed drill has reached, and whether any drill has been in the bar.
    drilled: (f64, bool),
    /// Whether a tool, in a bore or not and across the centre line or not, has first cut under M04.
    habits: Vec<((u16, bool, bool), bool)>,
}

fn swath(outline: &[[f64; 2]], leg: &Leg, until: f64) -> Swath {
    Swath::new(outline, [leg.ends[0], leg.at(until)].map(|tip| [tip.z, tip.x]))
}

fn first_hit(outline: &[[f64; 2]], leg: &Leg, met: impl Fn(&Swath) -> Option<[f64; 2]>) -> Option<Hit> {
    Hit::first(|until| met(&swath(outline, leg, until)).map(|[z, x]| DVec3::new(x, 0.0, z)))
}

pub fn hit_of(
    bar: &Turned,
    outline: &[[f64; 2]],
    leg: &Leg,
    depth: f64,
    counts: impl Fn([f64; 2]) -> bool,
) -> Option<Hit> {
    first_hit(outline, leg, |swath| bar.met_by(swath, depth, &counts))
}

/// What is certain of the cutting edge.
pub fn edge(holding: &Holding, is_guessed: bool) -> Outline {
    let is_deep = matches!(holding.tool.turning.insert, Some(Insert::Blade { .. })) && !holding.inside;
    match () {
        () if is_guessed && holding.tool.is_drill() => vec![[0.0; 2]],
        () if is_guessed => holding.nose_outline(),
        () => holding.edge_outline(if is_deep { 1000.0 } else { LEAST_EDGE }),
    }
}

/// The parts of the holder that the set-up states, each with what it means when it hits the bar.
pub fn holder_parts(rig: &Rig, bed: &Bed, holding: &Holding) -> Vec<(Cause, Outline)> {
    let (tool, mount) = (holding.tool.number, rig.mount(holding.tool.number));
    if !mount.is_stated() {
        return Vec::new();
    }
    let (holder, is_blade) =
        (rig.tooling(bed, holding).holder, matches!(holding.tool.turning.insert, Some(Insert::Blade { .. })));
    let shank = match (holder.stance, mount.flutes, mount.holder) {
        (Stance::Blade | Stance::Boring, Some(reach), _) if is_blade && !holding.inside => {
            Some(Cause::BladeTooDeep { tool, reach })
        }
        (Stance::Boring, _, Some(diameter)) => Some(Cause::BoringBarInStock { tool, diameter }),
        (Stance::Turning | Stance::Blade, _, Some(_)) => Some(Cause::HolderInStock { tool }),
        _ => None,
    };
    let block = mount.stick_out.map(|_| (Cause::HolderInStock { tool }, holder.block));
    shank.map(|cause| (cause, holder.shank)).into_iter().chain(block).collect()
}

/// The first hit on the chuck or the tailstock. `index` tells where the tailstock is.
pub fn hit_of_bed(
    rig: &Rig,
    bed: &Bed,
    holding: &Holding,
    leg: &Leg,
    index: u32,
    by_hand: bool,
) -> Option<(Cause, Hit)> {
    let (tool, [_, up]) = (holding.tool.number, holding.body());
    let is_near_jaws =
        leg.ends[0].z.min(leg.ends[1].z) < bed.bar.back() + bed.grip.unwrap_or(0.0) + FURTHEST_AHEAD;
    if !(is_near_jaws && (rig.is_sure || by_hand)
        || rig.tailstock(index) == Some(true)
        || rig.mount(tool).is_stated())
    {
        return None;
    }
    let mut cutter = edge(holding, rig.is_guessed(tool));
    if !holding.inside && !holding.tool.is_drill() {
        // Whatever its shape, something carries the tip from outside.
        cutter.push([
            cutter.iter().map(|own| own[0]).sum::<f64>() / cutter.len() as f64,
            up * bed.bar.diameter,
        ]);
    }
    let mut rings: Vec<_> = [bed.jaw(), bed.chuck()]
        .concat()
        .into_iter()
        .filter(|_| rig.is_sure || by_hand)
        .map(|ring| (true, ring))
        .collect();
    // Of a tailstock that only the program tells of, no more than the point is known.
    if rig.tailstock(index) == Some(true) && (rig.setup.tailstock || !rig.is_fitted || by_hand) {
        rings.extend(
            bed.tailstock(true)
                .into_iter()
                .take(if rig.setup.tailstock { 4 } else { 1 })
                .map(|ring| (false, ring)),
        );
    }
    let holder = holder_parts(rig, bed, holding).into_iter().map(|(_, outline)| ("holder", outline));
    let hits = [("tool", cutter)].into_iter().chain(holder).flat_map(|(part, outline)| {
        rings.iter().filter_map(move |(is_chuck, ring)| {
            // A tool that is in it already has been reported.
            let meets = |swath: &Swath| swath.meets(ring, TOUCH);
            let hit =
                first_hit(&outline, leg, meets).filter(|_| meets(&swath(&outline, leg, 0.0)).is_none())?;
            let part = part.into();
            Some((
                if *is_chuck { Cause::HitsChuck { tool, part } } else { Cause::HitsTailstock { tool, part } },
                hit,
            ))
        })
    });
    hits.min_by(|one, other| one.1.share.total_cmp(&other.1.share))
}

impl Turning {
    pub fn new(rig: &Rig, bed: Bed, workpiece: Workpiece) -> Self {
        let certain = rig.is_fitted.then(|| certain_bar(&rig.path, &bed.bar));
        Self {
            bar: Lagging::new(workpiece),
            bed,
            certain,
            doubtful: Vec::new(),
            drilled: (f64::MAX, false),
            habits: Vec::new(),
        }
    }

    pub(super) fn try_leg(&mut self, trial: &mut Trial) -> Option<()> {
        let (rig, leg, index) = (trial.rig, trial.leg, trial.index);
        let Some(holding) = self.bar.workpiece.holding(rig.tool_during(index), index) else {
            return Some(());
        };
        *trial.left -= 10;
        // A live tool works off the centre line, in a bar that stands still.
        if Mark::during(&rig.path.driven, index) == Some(&true) {
            return Some(());
        }
        if !self.bar.is_clamped_for(trial.spot(0)) {
            self.bar.follow_clamping(trial)?;
            self.bed = rig.bed_around(self.bar.workpiece.stock().turned()?)?;
        }
        trial.found.extend(hit_of_bed(rig, &self.bed, &holding, &leg, index, false));
        self.bar.reach(trial.spot(0), trial.left)?;
        // A tool that starts within the bar stands in a cut that was made by hand, and may leave it.
        let leaves_skim = |(_, hit): &(Cause, Hit)| index == 0 && hit.share < 1e-4 && leg.run().z >= 0.0;
        if let Some(found) = self.hit_of_edge(trial, &holding).filter(|found| !leaves_skim(found)) {
            trial.found.push(found);
        } else {
            for (cause, outline) in holder_parts(rig, &self.bed, &holding) {
                if trial.wants(&cause) && trial.found.iter().all(|(own, _)| *own != cause) {
                    // The edge goes ahead of its holder.
                    self.bar.reach(trial.spot(1), trial.left)?;
                    let counts = |point| !self.is_doubtful(point, &holding);
                    let hit = hit_of(self.bar.workpiece.stock().turned()?, &outline, &leg, DEPTH, counts);
                    trial.found.extend(hit.map(|hit| (cause, hit)));
                }
            }
        }
        if !trial.is_rapid() {
            self.note_cut(&leg, &holding, rig.is_guessed(holding.tool.number));
        }
        Some(())
    }

    fn hit_of_edge(&mut self, trial: &Trial, holding: &Holding) -> Option<(Cause, Hit)> {
        let (rig, leg, index, tool) = (trial.rig, &trial.leg, trial.index, holding.tool.number);
        let key = (tool, holding.inside, leg.at(0.5).x < -DOUBT);
        let mut habit = None;
        let cause = match spindle::drive(rig, index) {
            _ if trial.is_rapid() && leaves_thread(trial, holding) => return None,
            _ if trial.is_rapid() => Cause::RapidIntoStock { tool },
            Drive::Excused => return None,
            Drive::Faulty(cause) => cause,
            Drive::Turning(is_reversed) => {
                // An insert may face up or down, so only a drill's direction is known beforehand.
                let usual = self.habits.iter().find(|(own, _)| *own == key).map(|(_, habit)| *habit);
                let needed =
                    rig.mount(tool).reversed.filter(|_| !key.2).or(holding.tool.is_drill().then_some(false));
                match needed.or(usual) {
                    None => habit = Some(is_reversed),
                    Some(needed) if needed == is_reversed || spindle::taps_by_hand(rig, index) => {
                        return None;
                    }
                    Some(_) => {}
                }
                spindle::reversed(tool, !is_reversed)
            }
        };
        let certain = self.certain.map(|certain| {
            if trial.is_rapid() { self.certain_for(trial, certain) } else { [certain[0], f64::MAX] }
        });
        let counts = |point: [f64; 2]| {
            certain.is_none_or(|[z, radius]| point[0] < z - DOUBT && point[1] < radius)
                && !(trial.is_rapid() && self.is_doubtful(point, holding))
        };
        let (bar, outline) = (self.bar.workpiece.stock().turned()?, edge(holding, rig.is_guessed(tool)));
        if let Some(habit) = habit {
            let cuts = bar.met_by(&swath(&outline, leg, 1.0), DEPTH, |_| true).is_some();
            self.habits.extend(cuts.then_some((key, habit)));
            return None;
        }
        trial.wants(&cause).then(|| hit_of(bar, &outline, leg, DEPTH, counts))?.map(|hit| (cause, hit))
    }

    /// How much of a fitted bar counts against a rapid.
    fn certain_for(&self, trial: &Trial, [z, radius]: [f64; 2]) -> [f64; 2] {
        let (path, index) = (&*trial.rig.path, trial.index);
        // A bar stop or a puller comes in while the spindle stands.
        let is_turning = Mark::during(&path.spindle, index).is_some_and(|own| own.0 != Spindle::Stopped);
        let tool = path.tool_during(index);
        let cuts = (index..path.move_count())
            .take_while(|next| path.tool_during(*next) == tool)
            .any(|next| path.is_cut(next));
        // A pass that lacks its G01 is followed by a feed up the shoulder.
        let feeds_out =
            index + 1 < path.move_count() && path.is_cut(index + 1) && trial.leg.run().z < 0.0 && {
                let end = path.point(*path.points_of(index + 1).end());
                end.x.abs() > trial.leg.ends[1].x.abs() + DOUBT
            };
        match () {
            () if !is_turning && !cuts && tool != 0 => [z, 0.0],
            () if feeds_out && radius > 0.0 => [z, radius.max(self.bed.bar.diameter / 2.0 - DOUBT)],
            () => [z, radius],
        }
    }

    fn is_doubtful(&self, point: [f64; 2], holding: &Holding) -> bool {
        let (reached, is_drilled) = self.drilled;
        let is_hollow =
            point[0] > reached - DOUBT || self.certain.is_some() && !is_drilled && self.bed.bar.bore > 0.0;
        (holding.inside || holding.tool.is_drill()) && is_hollow
            || self.doubtful.iter().any(|zone| (0..2).all(|i| (zone[i][0]..=zone[i][1]).contains(&point[i])))
    }

    fn note_cut(&mut self, leg: &Leg, holding: &Holding, is_guessed: bool) {
        let ([from, to], run) = (leg.ends, leg.run());
        let is_blade = matches!(holding.tool.turning.insert, Some(Insert::Blade { .. }));
        let (near, far) = (from.x.abs().min(to.x.abs()), from.x.abs().max(to.x.abs()));
        if holding.tool.is_drill() {
            self.drilled = (if is_guessed { self.drilled.0.min(to.z) } else { self.drilled.0 }, true);
        } else if is_guessed && is_blade && holding.body()[1] == 0.0 {
            self.note_doubt([[to.z.min(from.z), f64::MAX], [near - WIDEST_BLADE, far + WIDEST_BLADE]]);
        } else if is_guessed && run.x.abs() > run.z.abs() && (to.x.abs() > from.x.abs()) == holding.inside {
            let ahead = if is_blade { WIDEST_BLADE } else { DEPTH };
            self.note_doubt([[to.z - ahead, to.z + WIDEST_BLADE], [near, far]]);
        }
    }

    /// The pecks and chords of one plunge make one zone.
    fn note_doubt(&mut self, zone: [[f64; 2]; 2]) {
        match self.doubtful.last_mut().filter(|last| (last[0][0] - zone[0][0]).abs() < DOUBT) {
            Some(last) => last[1] = [last[1][0].min(zone[1][0]), last[1][1].max(zone[1][1])],
            None => self.doubtful.push(zone),
        }
    }
}

/// The bar's section has no thread in it, so the way out of a groove seems to begin in the material.
fn leaves_thread(trial: &Trial, holding: &Holding) -> bool {
    let ([from, to], follows) =
        (trial.leg.ends, trial.index.checked_sub(1).and_then(|before| trial.rig.path.thread(before)));
    let outward = (to.x.abs() - from.x.abs()) * if holding.inside { -1.0 } else { 1.0 };
    follows.is_some() && 2.0 * outward > (to.z - from.z).abs()
}
