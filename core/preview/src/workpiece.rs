//! The stock at any moment of a program.

mod fins;
mod maker;

use crate::clamping::raw_material;
use crate::material::{Cuts, Material, Meshers};
use crate::rotary::{MAX_TURN_DEGREES, Rotaries};
use crate::tools::{find_tool, radius_of};
use crate::turning::{Plan, usual_holding};
use crate::{Mark, Spot, Toolpath};
use glam::DVec3;
use std::{collections::BTreeMap, rc::Rc};
use talas_machine::{Cause, Point, Tool};
use talas_setup::{Reclamp, Setup};
use talas_stock::turning::{Bit, Holding, Stroke};
use talas_stock::{Blank, Cutter, Mesh, Stock, Sweep};

/// Beyond either limit every second checkpoint goes, and they are taken half as often.
const MAX_CHECKPOINTS: usize = 12;
const MAX_CHECKPOINT_BYTES: usize = 48 << 20;
/// The effort between checkpoints, until then.
const FIRST_INTERVAL: u64 = 40_000;
/// Bounds the memory of one batch.
const MAX_SWEEPS: usize = 20_000;
/// Of taking one tile along to a new clamping.
const RECLAMP_EFFORT: u64 = 1000;
/// A tool that is moved by hand stands on whole pulses, so it must go this far into a face to mark it.
const GRAZE: f64 = 0.002;

/// The stock, cut as far as a place along the path's points.
#[derive(Clone)]
struct State {
    stock: Material,
    along: f64,
    /// All that it took to cut.
    effort: u64,
    /// How many of the cuts by hand it has.
    by_hand: usize,
    /// How many of the re-clampings it has been through.
    clamping: usize,
}

/// Cuts a toolpath, rapids too, forwards and backwards.
pub struct Workpiece {
    path: Rc<Toolpath>,
    cutters: BTreeMap<u16, Cutter>,
    /// On a lathe, in place of cutters and a cell.
    plan: Option<Plan>,
    cell: f64,
    /// The blank is a plain box.
    is_block: bool,
    now: State,
    /// In order; the first is the blank.
    checkpoints: Vec<State>,
    interval: u64,
    /// Stretches along the path that are not cut, in order.
    gaps: Vec<[f64; 2]>,
    reclamps: Vec<Mark<Reclamp>>,
    /// Each with the clamping that it was made in. Cuts commute, so a state can take them at any time in that.
    by_hand: Vec<(usize, Cuts)>,
    /// With the clamping that it shows.
    mesher: (usize, Meshers),
}

impl Workpiece {
    /// `tools` come from [`crate::sized_tools`]. Without a cell size it picks one.
    pub fn new(path: Rc<Toolpath>, tools: &[Tool], blank: Blank, cell: Option<f64>) -> Result<Self, Cause> {
        Self::for_setup(path, tools, blank, &Setup { cell, ..Setup::default() })
    }

    /// With the set-up's cell, model and re-clampings. `blank` is [`crate::own_stock`], or else a fitted one.
    pub fn for_setup(path: Rc<Toolpath>, tools: &[Tool], blank: Blank, setup: &Setup) -> Result<Self, Cause> {
        if path.headwork.is_some() {
            return Err(Cause::NotForSheet);
        }
        let mut cutters = BTreeMap::new();
        let (cell, plan) = if let Blank::Billet(_) = blank {
            (0.0, Some(Plan::new(&path, tools)))
        } else {
            for number in path.tools.iter().map(|mark| mark.value).chain([path.first_tool]) {
                let tool = find_tool(tools, number);
                cutters.insert(number, Cutter::new(number, tool.shape, radius_of(&tool))?);
            }
            let smallest = tools.iter().map(radius_of).fold(f64::INFINITY, f64::min);
            (setup.cell.unwrap_or_else(|| Stock::automatic_cell(&blank, smallest)), None)
        };
        let stock = raw_material(blank, cell, setup.model.as_ref())?;
        let now = State { stock, along: 0.0, effort: 0, by_hand: 0, clamping: 0 };
        let checkpoints = vec![now.clone()];
        Ok(Self {
            reclamps: path.reclamps(setup),
            is_block: matches!(blank, Blank::Box { .. }) && setup.model.is_none(),
            path,
            cutters,
            plan,
            cell,
            now,
            checkpoints,
            interval: FIRST_INTERVAL,
            gaps: Vec::new(),
            by_hand: Vec::new(),
            mesher: Default::default(),
        })
    }

    /// It keeps no checkpoints, so going back starts again from the blank.
    pub(crate) fn forwards_only(self) -> Self {
        Self { interval: u64::MAX / 2, ..self }
    }

    /// All that it has taken from budgets to get here.
    pub(crate) fn effort(&self) -> u64 {
        self.now.effort
    }

    pub fn cell(&self) -> f64 {
        self.cell
    }

    pub fn stock(&self) -> &Material {
        &self.now.stock
    }

    /// Works towards a spot, and is true once there. Going back starts again from a checkpoint, so
    /// a picture taken before it arrives shows an earlier moment. Budgets of 20,000 or more are efficient.
    pub fn cut_to(&mut self, spot: Spot, budget: u32) -> bool {
        let (target, clamping) = (self.path.along(spot), self.clamping_at(spot));
        let is_earlier = |state: &State| state.along <= target && state.clamping <= clamping;
        let nearest = &self.checkpoints[self.checkpoints.partition_point(is_earlier) - 1];
        if !is_earlier(&self.now) || (nearest.along, nearest.clamping) > (self.now.along, self.now.clamping) {
            self.now = nearest.clone();
        }
        self.take_cuts_by_hand();
        let limit = self.now.effort + u64::from(budget);
        let is_there = |now: &State| now.along >= target && now.clamping == clamping;
        while !is_there(&self.now) && self.now.effort < limit {
            let latest = &self.checkpoints[self.checkpoints.len() - 1];
            let (after, due) = (latest.along, latest.effort + self.interval);
            let next = self.reclamps[..clamping].get(self.now.clamping).copied();
            let stop = next.map_or(target, |mark| self.end_before(mark.before));
            match next.filter(|_| self.now.along >= stop) {
                Some(mark) => self.reclamp(&mark.value),
                None => self.cut_batch(stop, if due > self.now.effort { limit.min(due) } else { limit }),
            }
            if self.now.effort >= due && self.now.along > after {
                self.keep_checkpoint();
            }
        }
        is_there(&self.now)
    }

    /// How often the part has been clamped anew by now.
    pub fn clamping(&self) -> usize {
        self.now.clamping
    }

    /// The same at a spot. It is turned after the last move before its stop has ended.
    pub fn clamping_at(&self, spot: Spot) -> usize {
        self.reclamps.partition_point(|mark| mark.before <= spot.index)
    }

    /// The place along the path at which the move before this one ends.
    fn end_before(&self, index: u32) -> f64 {
        index.checked_sub(1).map_or(0.0, |before| self.path.last_points[before as usize].into())
    }

    fn reclamp(&mut self, reclamp: &Reclamp) {
        let now = &mut self.now;
        (now.stock, now.clamping, now.by_hand) = (now.stock.reclamped(reclamp), now.clamping + 1, 0);
        now.effort += now.stock.milled().map_or(0, |stock| RECLAMP_EFFORT * stock.tile_count() as u64);
        self.take_cuts_by_hand();
    }

    fn take_cuts_by_hand(&mut self) {
        let own =
            self.by_hand[self.now.by_hand..].iter().filter(|(clamping, _)| *clamping == self.now.clamping);
        own.for_each(|(_, cuts)| self.now.stock.cut(cuts));
        self.now.by_hand = self.by_hand.len();
    }

    /// Leaves these stretches of the path uncut, as a run does that starts in mid-program. They are in order.
    pub fn set_gaps(&mut self, gaps: &[[Spot; 2]]) {
        let gaps = self.path.stretches(gaps);
        let same = gaps.iter().zip(&self.gaps).take_while(|(new, old)| new == old).count();
        let changed = [&gaps, &self.gaps].into_iter().filter_map(|gaps| Some(gaps.get(same)?[0]));
        if let Some(first) = changed.reduce(f64::min) {
            self.go_back_to(|state| state.along <= first);
        }
        self.gaps = gaps;
    }

    /// Cuts along a way that is no part of the program, and tells whether that took anything away.
    /// If so, the cut shows at every spot from now on. The points are as [`crate::Pose::axes`].
    pub fn cut_by_hand(&mut self, tool: &Tool, way: &[Point]) -> bool {
        let cuts = match self.holding(*tool, self.index()) {
            Some(holding) => Cuts { strokes: strokes_by_hand(holding, way), ..Cuts::default() },
            None => Cuts { sweeps: self.sweeps_by_hand(tool, way), ..Cuts::default() },
        };
        let has_cut = self.now.stock.try_cuts(&cuts);
        if has_cut {
            self.now.by_hand += usize::from(self.now.by_hand == self.by_hand.len());
            self.by_hand.push((self.now.clamping, cuts));
            self.checkpoints.retain(|state| state.clamping <= self.now.clamping);
        }
        has_cut
    }

    fn sweeps_by_hand(&self, tool: &Tool, way: &[Point]) -> Vec<Sweep> {
        let Ok(cutter) = Cutter::new(tool.number, tool.shape, radius_of(tool) - GRAZE)
            .or_else(|_| Cutter::new(tool.number, tool.shape, radius_of(tool)))
        else {
            return Vec::new();
        };
        let rotaries = Rotaries::new(&self.path.axes);
        let mut sweeps = Vec::new();
        for ends in way.windows(2) {
            let pieces =
                (rotaries.travel(&ends[0], &ends[1]) / MAX_TURN_DEGREES).ceil().clamp(1.0, MAX_SWEEPS as f64);
            let at = |piece: f64| -> Point {
                std::array::from_fn(|i| ends[0][i] + (ends[1][i] - ends[0][i]) * piece / pieces)
            };
            let tip = |axes: Point| {
                (rotaries.turn(&axes) * (DVec3::from_slice(&axes) + GRAZE * DVec3::Z)).to_array()
            };
            for piece in (0..pieces as u32).map(f64::from) {
                let shank = rotaries.turn(&at(piece + 0.5)) * DVec3::Z;
                sweeps.push(Sweep::new(cutter, tip(at(piece)), tip(at(piece + 1.0)), shank.to_array()));
            }
        }
        sweeps
    }

    /// How a lathe holds this tool at a move, or when it last used it.
    pub fn holding(&self, tool: Tool, index: u32) -> Option<Holding> {
        self.plan.as_ref().map(|plan| plan.holding(tool, index))
    }

    /// The move that is being cut.
    pub(crate) fn index(&self) -> u32 {
        self.path.last_points.partition_point(|&last| f64::from(last) <= self.now.along) as u32
    }

    pub fn undo_cuts_by_hand(&mut self) {
        self.by_hand.clear();
        self.go_back_to(|state| state.by_hand == 0);
    }

    /// Drops the states that no longer hold. The blank always does.
    fn go_back_to(&mut self, holds: impl Fn(&State) -> bool) {
        self.checkpoints.retain(&holds);
        if !holds(&self.now) {
            self.now = self.checkpoints[0].clone();
        }
    }

    /// Has [`Self::changed_meshes`] give every tile again.
    pub fn redraw(&mut self) {
        self.mesher = Default::default();
    }

    /// How much of the way to a spot is cut, from 0 to 1.
    pub fn progress(&self, spot: Spot) -> f64 {
        (self.now.along / self.path.along(spot)).min(1.0)
    }

    /// Meshes of the tiles that changed since they were last given: at first, all of them. It gives
    /// at least one, and more while the budget lasts; none means that the picture is up to date.
    /// When [`Self::clamping`] changes, all that were given before are void.
    pub fn changed_meshes(&mut self, budget: u32) -> Vec<Mesh> {
        if self.mesher.0 != self.now.clamping {
            self.mesher = (self.now.clamping, Meshers::default());
        }
        self.mesher.1.update(&self.now.stock, budget)
    }

    pub fn pending_meshes(&self) -> usize {
        self.mesher.1.pending(&self.now.stock)
    }

    /// Cuts at least one piece, and on until the target or the limit of effort.
    fn cut_batch(&mut self, target: f64, limit: u64) {
        let (path, now) = (&*self.path, &mut self.now);
        let rotaries = Rotaries::new(&path.axes);
        let mut cuts = Cuts::default();
        let gap = self.gaps.iter().find(|[_, to]| now.along < *to);
        if let Some([_, to]) = gap.filter(|[from, _]| *from <= now.along) {
            now.along = target.min(*to);
            return;
        }
        let target = gap.map_or(target, |[from, _]| target.min(*from));
        let mut index = path.last_points.partition_point(|&last| f64::from(last) <= now.along) as u32;
        while now.along < target && now.effort < limit && cuts.sweeps.len() < MAX_SWEEPS {
            let (first, last) = path.points_of(index).into_inner();
            // From one tool's tip to the next one's, nothing moves.
            let from = now.along.max(first as f64);
            now.along = target.min((from as usize + 1) as f64);
            let from = from.max(first as f64 + (last - first) as f64 * path.idle_share(index));
            if now.along > from
                && let Material::Milled(stock) = &now.stock
            {
                // A piece has one direction however it is split, so that playback leaves the same part.
                let middle = (from as usize) as f64 + 0.5;
                let shank = rotaries.turn(&path.further_axes_at(middle)) * DVec3::Z;
                let [from, to] = [from, now.along].map(|along| path.tip_at(along).to_array());
                let sweep = Sweep::new(self.cutters[&path.tool_during(index)], from, to, shank.to_array());
                now.effort += u64::from(stock.effort(&sweep));
                cuts.sweeps.push(sweep);
            } else if now.along > from
                && let (Material::Turned(bar), Some(plan)) = (&mut now.stock, &self.plan)
                && let Some(stroke) = plan.stroke(path, index, [from, now.along])
            {
                now.effort += u64::from(bar.effort(&stroke));
                bar.cut(&stroke);
            }
            index += u32::from(now.along >= last as f64);
        }
        now.stock.cut(&cuts);
    }

    fn keep_checkpoint(&mut self) {
        self.checkpoints.push(self.now.clone());
        let bytes = |states: &[State]| -> usize {
            states.windows(2).map(|pair| pair[1].stock.bytes_apart_from(&pair[0].stock)).sum()
        };
        while self.checkpoints.len() > MAX_CHECKPOINTS || bytes(&self.checkpoints) > MAX_CHECKPOINT_BYTES {
            self.checkpoints = std::mem::take(&mut self.checkpoints).into_iter().step_by(2).collect();
            self.interval = self.interval.saturating_mul(2).min(u64::MAX / 2);
        }
    }
}

fn strokes_by_hand(holding: Holding, way: &[Point]) -> Vec<Stroke> {
    let (bit, [z, x]) =
        (Bit::new(Holding { clears: usual_holding(holding.tool).clears, ..holding }), holding.body());
    let at = |point: &Point| [point[2] + GRAZE * z, point[0] + GRAZE * x];
    way.windows(2)
        .map(|ends| Stroke { bit: bit.clone(), from: at(&ends[0]), to: at(&ends[1]), turns: None })
        .collect()
}
