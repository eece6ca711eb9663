//! Finds where a program would crash (docs/crashes.md).
//!
//! Each move is tried against the stock as the moves before it have left it. Whatever is only guessed is taken
//! at its most harmless, so that no guess accuses a sound program.

mod blocks;
mod fitted;
mod hand;
mod log;
mod milling;
mod rig;
mod spindle;
mod turning;

pub use hand::Hand;
pub use rig::{Rig, Tooling};

use crate::{Spot, Toolpath, Workpiece};
use glam::DVec3;
use log::Log;
use milling::Milling;
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use talas_machine::{Alarm, Cause, Machine, Place};
use talas_setup::Setup;
use turning::Turning;

/// A tool that goes no deeper than this only touches. It is well over what chords and a post's rounding leave.
const TOUCH: f64 = 0.05;
/// The first contact is found to 2⁻²⁰ of its move.
const HALVINGS: u32 = 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Crash {
    pub cause: Cause,
    pub place: Place,
    /// The moment of first contact.
    pub spot: Spot,
    /// Where the two meet, as in [`Toolpath::points`].
    pub point: [f64; 3],
    /// How many later moves were counted with it instead of being listed.
    pub repeats: u32,
}

impl Crash {
    /// The others are only warnings, and arise only in fitted stock.
    pub fn is_sure(&self) -> bool {
        self.cause != Cause::SpindleNeverStarted
    }

    pub fn alarm(&self) -> Alarm {
        Alarm { cause: self.cause.clone(), place: self.place }
    }

    /// If the alarm that has ended a path is one of overtravel. The control refuses that move, so the spot
    /// is where the tool waits.
    pub fn of_overtravel(alarm: &Alarm, path: &Toolpath, machine: &Machine) -> Option<Self> {
        use Cause::{AboveSoftLimit, BelowSoftLimit, ForbiddenZone};
        matches!(alarm.cause, AboveSoftLimit { .. } | BelowSoftLimit { .. } | ForbiddenZone { .. }).then(
            || {
                let [x, y, z, ..] = machine.tip_frame(machine.tool_in_spindle).tip(&machine.start);
                let point = path.pose(Spot::END).map_or([x, y, z], |pose| pose.tip);
                Self { cause: alarm.cause.clone(), place: alarm.place, spot: Spot::END, point, repeats: 0 }
            },
        )
    }
}

/// A straight piece of a move.
#[derive(Clone, Copy)]
struct Leg {
    ends: [DVec3; 2],
    /// From the tip up the shank.
    axis: DVec3,
}

impl Leg {
    fn at(&self, share: f64) -> DVec3 {
        self.ends[0].lerp(self.ends[1], share)
    }

    fn run(&self) -> DVec3 {
        self.ends[1] - self.ends[0]
    }
}

#[derive(Clone, Copy)]
struct Hit {
    /// Of its leg.
    share: f64,
    point: DVec3,
}

impl Hit {
    /// `met` tells what is met on the way up to a share of the leg.
    fn first(mut met: impl FnMut(f64) -> Option<DVec3>) -> Option<Self> {
        let (mut clear, mut hit) = (0.0, Self { share: 1.0, point: met(1.0)? });
        for _ in 0..HALVINGS {
            let share = (clear + hit.share) / 2.0;
            match met(share) {
                Some(point) => hit = Self { share, point },
                None => clear = share,
            }
        }
        Some(hit)
    }
}

enum Kind {
    Mill(Box<Milling>),
    Lathe(Box<Turning>),
}

/// Goes through a whole path on a budget. It cuts the stock only as far as it must, until it is asked for the part.
pub struct CrashCheck {
    rig: Rc<Rig>,
    kind: Kind,
    log: Log,
    /// The move and the piece of it that come next.
    next: (u32, usize),
}

impl CrashCheck {
    pub fn new(rig: Rc<Rig>) -> Result<Self, Cause> {
        let workpiece = rig.workpiece(&rig.tools, rig.setup.cell)?;
        let kind = match rig.bed {
            Some(bed) => Kind::Lathe(Box::new(Turning::new(&rig, bed, workpiece))),
            None => Kind::Mill(Box::new(Milling::new(&rig, workpiece))),
        };
        Ok(Self { rig, kind, log: Log::default(), next: (0, 0) })
    }

    /// With the set-up's own stock, or else the one that is declared or fitted. The machine has been through [`crate::equip`].
    pub fn for_setup(path: Rc<Toolpath>, machine: &Machine, setup: &Setup) -> Result<Self, Cause> {
        let (tools, own) = (crate::sized_tools(machine, &path), crate::own_stock(setup, machine));
        let is_given = own.is_some();
        let blank = own.unwrap_or_else(|| crate::fit_stock(&path, &tools));
        Self::new(Rc::new(Rig::new(path, machine, setup, tools, blank, is_given)))
    }

    /// True once every move has been tried. A unit of the budget is very roughly a microsecond.
    pub fn advance(&mut self, budget: u32) -> bool {
        let (rig, mut left) = (&*self.rig, i64::from(budget));
        while left > 0 && self.next.0 < rig.path.move_count() && !self.log.is_full() {
            let (index, piece) = self.next;
            let (first, last) = rig.path.points_of(index).into_inner();
            let pieces = (last - first) as f64;
            let shares =
                [(piece as f64 / pieces).max(rig.path.idle_share(index)), (piece + 1) as f64 / pieces];
            if shares[0] < shares[1] {
                let [from, to] = shares.map(|share| first as f64 + share * pieces);
                let leg =
                    Leg { ends: [from, to].map(|along| rig.path.tip_at(along)), axis: rig.axis_at(from, to) };
                let mut trial =
                    Trial { rig, log: &self.log, index, shares, leg, left: &mut left, found: Vec::new() };
                let is_done = match &mut self.kind {
                    Kind::Mill(mill) => mill.try_leg(&mut trial),
                    Kind::Lathe(lathe) => lathe.try_leg(&mut trial),
                };
                if is_done.is_none() {
                    return false;
                }
                let found = trial.found;
                self.log.note(&rig.path, index, shares, found);
            }
            self.next = if first + piece + 1 < last { (index, piece + 1) } else { (index + 1, 0) };
            left -= 1;
        }
        self.checked() == u32::MAX
    }

    /// No crash is still to be found before the move of this index.
    pub fn checked(&self) -> u32 {
        if self.next.0 < self.rig.path.move_count() && !self.log.is_full() { self.next.0 } else { u32::MAX }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        (f64::from(self.checked()) / f64::from(self.rig.path.move_count().max(1))).min(1.0)
    }

    /// In the order in which they happen.
    pub fn crashes(&self) -> &[Crash] {
        self.log.crashes()
    }

    /// Like [`Self::advance`], but goes on until [`Self::workpiece`] is the finished part.
    pub fn advance_to_part(&mut self, budget: u32) -> bool {
        let workpiece = match (self.advance(budget), &mut self.kind) {
            (false, _) => return false,
            (_, Kind::Mill(mill)) => &mut mill.stock.workpiece,
            (_, Kind::Lathe(lathe)) => &mut lathe.bar.workpiece,
        };
        workpiece.cut_to(Spot::END, budget)
    }

    pub fn workpiece(&self) -> &Workpiece {
        match &self.kind {
            Kind::Mill(mill) => &mill.stock.workpiece,
            Kind::Lathe(lathe) => &lathe.bar.workpiece,
        }
    }
}

/// One leg being tried. Its tests give None where the budget has run out, and are then made again.
struct Trial<'a> {
    rig: &'a Rig,
    log: &'a Log,
    index: u32,
    /// Of the move, at the leg's ends.
    shares: [f64; 2],
    leg: Leg,
    left: &'a mut i64,
    found: Vec<(Cause, Hit)>,
}

impl Trial<'_> {
    fn spot(&self, end: usize) -> Spot {
        Spot { index: self.index, share: self.shares[end] }
    }

    fn is_rapid(&self) -> bool {
        self.rig.path.feeds[self.index as usize] == 0.0
    }

    fn wants(&self, cause: &Cause) -> bool {
        self.log.wants(cause, &self.rig.path, self.index)
    }
}

/// A workpiece that is only ever cut forwards.
struct Lagging {
    workpiece: Workpiece,
    at: Spot,
}

impl Lagging {
    /// Cutting is much quicker in large batches.
    const BATCH: u32 = 20_000;
    /// What the smallest cut takes from a budget.
    const LEAST: i64 = 50;

    fn new(workpiece: Workpiece) -> Self {
        Self { workpiece, at: Spot::START }
    }

    /// However far it lags, it must lie as the part does.
    fn follow_clamping(&mut self, trial: &mut Trial) -> Option<()> {
        if self.is_clamped_for(trial.spot(0)) { Some(()) } else { self.reach(trial.spot(0), trial.left) }
    }

    fn is_clamped_for(&self, spot: Spot) -> bool {
        self.workpiece.clamping() >= self.workpiece.clamping_at(spot)
    }

    fn reach(&mut self, spot: Spot, left: &mut i64) -> Option<()> {
        if self.at < spot || !self.is_clamped_for(spot) {
            let before = self.workpiece.effort();
            let is_there = self.workpiece.cut_to(spot, Self::BATCH);
            *left -= Self::LEAST + self.workpiece.effort().saturating_sub(before) as i64;
            is_there.then_some(())?;
            self.at = spot;
        }
        Some(())
    }
}
