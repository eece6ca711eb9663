//! The stock in its holding and the tools in theirs, as both the picture and the search for crashes have them.

use super::Leg;
use super::blocks::{self, Post};
use crate::clamping::reclamped_bounds;
use crate::rotary::Rotaries;
use crate::{Blank, Holding, Mark, Toolpath, Workpiece, find_tool};
use glam::DVec3;
use std::rc::Rc;
use talas_machine::{Billet, Cause, Insert, Machine, Tool};
use talas_setup::lathe::{Bed, Holder, Stance};
use talas_setup::{Assembly, Block, Bounds, Fixture, Mount, Setup};
use talas_stock::turning::Turned;

/// No jaws hold by less.
const LEAST_GRIP: f64 = 3.0;
/// What a holding that is chosen for the program leaves beside the tools.
const CLEARANCE: f64 = 0.5;
/// A larger stock goes on the table.
const WIDEST_IN_VICE: f64 = 250.0;
/// No sound program goes further under its stock: a drill's point and its overrun fit in this.
const DEEPEST_THROUGH: f64 = 25.0;

pub struct Rig {
    pub(super) path: Rc<Toolpath>,
    pub(super) setup: Setup,
    pub(super) tools: Vec<Tool>,
    stated: Vec<Tool>,
    pub(super) blank: Blank,
    /// The stock is neither given nor declared.
    pub(super) is_fitted: bool,
    fixture: Fixture,
    /// The holding is stated, or no other would suit the stock.
    pub(super) is_sure: bool,
    /// Where a mill's stock lies, and what holds it there: at first, and after each re-clamping.
    places: Vec<Mark<Bounds>>,
    blocks: Vec<Mark<Vec<Block>>>,
    pub(super) bed: Option<Bed>,
    rotaries: Rotaries,
}

/// A lathe's tool, about its tip.
pub struct Tooling {
    /// As it is drawn.
    pub insert: Vec<[f64; 2]>,
    pub holder: Holder,
}

impl Rig {
    /// `tools` come from [`crate::sized_tools`]. `is_given` tells that the blank is the user's own.
    pub fn new(
        path: Rc<Toolpath>,
        machine: &Machine,
        setup: &Setup,
        tools: Vec<Tool>,
        blank: Blank,
        is_given: bool,
    ) -> Self {
        let chosen = setup.fixture.filter(|fixture| fixture.suits(path.lathe.is_some()));
        let mut places = vec![Mark { before: 0, value: blank.bounds() }];
        for Mark { before, value } in path.reclamps(setup).into_iter().filter(|_| path.lathe.is_none()) {
            places.push(Mark { before, value: reclamped_bounds(&value, places[places.len() - 1].value) });
        }
        let mut rig = Self {
            places,
            is_fitted: !is_given && path.declared.is_none(),
            rotaries: Rotaries::new(&path.axes),
            path,
            setup: setup.clone(),
            tools,
            stated: machine.tools.clone(),
            blank,
            fixture: Fixture::Nothing,
            is_sure: true,
            blocks: Vec::new(),
            bed: None,
        };
        (rig.fixture, rig.is_sure) = match (chosen, &rig.blank) {
            (Some(chosen), _) => (chosen, true),
            (None, Blank::Billet(bar)) => (Fixture::Chuck { grip: rig.fitting_grip(*bar) }, !rig.is_fitted),
            (None, _) => rig.fitting_fixture(),
        };
        rig.blocks = rig.blocks_of(rig.fixture);
        if let Blank::Billet(bar) = rig.blank {
            rig.bed = Some(Bed { bar, grip: rig.fixture.measure().map(|grip| grip.min(bar.length)) });
        }
        rig
    }

    /// The set-up's, or else one that the program's moves leave alone.
    pub fn fixture(&self) -> Fixture {
        self.fixture
    }

    pub fn bed(&self) -> Option<Bed> {
        self.bed
    }

    /// The same once the bar may have been chucked anew: the jaws close on what is there.
    pub fn bed_around(&self, bar: &Turned) -> Option<Bed> {
        let (first, billet) = (self.bed?, bar.billet());
        if billet == first.bar {
            return Some(first);
        }
        let is_chosen = self.setup.fixture == Some(self.fixture);
        let grip = first
            .grip
            .map(|grip| if is_chosen { grip.min(billet.length) } else { self.fitting_grip(billet) });
        let diameter = bar.gripped_diameter(grip.unwrap_or(billet.length));
        Some(Bed { bar: Billet { diameter, bore: billet.bore.min(diameter), ..billet }, grip })
    }

    /// Of a mill's stock during a move.
    pub(super) fn bounds_at(&self, index: u32) -> Bounds {
        Mark::during(&self.places, index).copied().unwrap_or_default()
    }

    pub(super) fn blocks_at(&self, index: u32) -> &[Block] {
        Mark::during(&self.blocks, index).map_or(&[], Vec::as_slice)
    }

    fn blocks_of(&self, fixture: Fixture) -> Vec<Mark<Vec<Block>>> {
        self.places
            .iter()
            .map(|place| Mark { before: place.before, value: fixture.blocks(place.value) })
            .collect()
    }

    /// Whether the tailstock is forward during a move, if there is one.
    pub fn tailstock(&self, index: u32) -> Option<bool> {
        let marks = &self.path.tailstock;
        (self.setup.tailstock || !marks.is_empty())
            .then(|| Mark::during(marks, index).copied().unwrap_or(marks.is_empty()))
    }

    pub fn assembly(&self, tool: &Tool) -> Assembly {
        let [low, high] = self.blank.bounds();
        let top = self.blocks[0].value.iter().map(|block| block.bounds[1][2]).fold(high[2], f64::max);
        let depth = self.bed.map_or(top - low[2], |bed| bed.bar.length - bed.grip.unwrap_or(0.0));
        self.mount(tool.number).assembly(tool, depth)
    }

    pub fn tooling(&self, bed: &Bed, holding: &Holding) -> Tooling {
        let (tool, body, unit) = (holding.tool, holding.body(), bed.unit());
        let (mut mount, is_blade) =
            (self.mount(tool.number), matches!(tool.turning.insert, Some(Insert::Blade { .. })));
        let (stance, edge) = match () {
            () if tool.is_drill() => (Stance::Drilling, unit),
            () if is_blade && body[1] == 0.0 => (Stance::Boring, mount.flutes.unwrap_or(2.0 * unit)),
            () if holding.inside => (Stance::Boring, mount.holder.map_or(0.55 * unit, |bar| 0.5 * bar)),
            () if body[1] == 0.0 => (Stance::Boring, unit),
            () if is_blade => (Stance::Blade, mount.flutes.unwrap_or(bed.bar.diameter / 2.0 + 2.0)),
            () => (Stance::Turning, unit),
        };
        if stance == Stance::Drilling {
            let assembly = self.assembly(&tool);
            (mount.stick_out, mount.holder) = (Some(assembly.stick_out), Some(2.0 * assembly.shank));
        }
        let insert = holding.drawn(edge);
        Tooling { holder: bed.holder(stance, &insert, body, &mount), insert }
    }

    pub(super) fn mount(&self, tool: u16) -> Mount {
        Mount::of(&self.setup.mounts, tool)
    }

    pub(super) fn tool_during(&self, index: u32) -> Tool {
        find_tool(&self.tools, self.path.tool_during(index))
    }

    /// Whether nothing states how large it cuts.
    pub(super) fn is_guessed(&self, tool: u16) -> bool {
        let stated = find_tool(&self.stated, tool);
        match self.path.lathe {
            Some(_) if !stated.is_drill() => stated.turning.insert.is_none(),
            _ => stated.radius.is_none(),
        }
    }

    /// The direction of the shank between two places along the path.
    pub(super) fn axis_at(&self, from: f64, to: f64) -> DVec3 {
        if self.path.further_axes.is_empty() {
            return DVec3::Z;
        }
        self.rotaries.turn(&self.path.further_axes_at((from + to) / 2.0)) * DVec3::Z
    }

    pub(super) fn workpiece(&self, tools: &[Tool], cell: Option<f64>) -> Result<Workpiece, Cause> {
        let setup = Setup { cell, ..self.setup.clone() };
        Ok(Workpiece::for_setup(self.path.clone(), tools, self.blank, &setup)?.forwards_only())
    }

    /// The straight pieces that come below a height, each with its move.
    fn legs_below(&self, height: f64) -> impl Iterator<Item = (u32, Leg)> {
        let path = &*self.path;
        let is_low = move |point: usize| f64::from(path.points[3 * point + 2]) < height;
        (1..path.points.len() / 3).filter(move |end| is_low(end - 1) || is_low(*end)).filter_map(move |end| {
            let index = path.last_points.partition_point(|last| (*last as usize) < end) as u32;
            let leg = Leg { ends: [path.point(end - 1), path.point(end)], axis: DVec3::Z };
            (end > *path.points_of(index).start() && path.idle_share(index) < 1.0).then_some((index, leg))
        })
    }

    fn is_clear_of(&self, fixture: Fixture) -> bool {
        let all = self.blocks_of(fixture);
        let top =
            all.iter().flat_map(|mark| &mark.value).map(|block| block.bounds[1][2]).fold(f64::MIN, f64::max);
        self.legs_below(top + CLEARANCE).all(|(index, leg)| {
            let post = Post::of_tool(&self.tool_during(index), None, -CLEARANCE);
            let mut blocks = Mark::during(&all, index).into_iter().flatten();
            post.is_none_or(|post| !blocks.any(|block| blocks::meets(&post, &leg, block)))
        })
    }

    /// With whether it is sure.
    fn fitting_fixture(&self) -> (Fixture, bool) {
        if matches!(self.blank, Blank::Bar { .. }) || self.path.further_axes.iter().any(|own| *own != 0.0) {
            return (Fixture::Nothing, false);
        }
        let [low, high] = self.blank.bounds();
        let usual = (0.3 * (high[2] - low[2])).clamp(LEAST_GRIP, 12.0).round();
        let is_small = (0..2).all(|axis| high[axis] - low[axis] <= WIDEST_IN_VICE);
        let grips = [usual, LEAST_GRIP].into_iter().filter(|grip| is_small && 2.0 * grip < high[2] - low[2]);
        let boards = [12.0, DEEPEST_THROUGH + CLEARANCE].map(|thickness| Fixture::Spoilboard { thickness });
        match grips.map(|grip| Fixture::Vice { grip }).chain(boards).find(|own| self.is_clear_of(*own)) {
            Some(fixture) => (fixture, false),
            None if self.is_fitted => (Fixture::Nothing, false),
            None => (Fixture::Spoilboard { thickness: DEEPEST_THROUGH }, true),
        }
    }

    /// The usual one, or as much less as keeps the jaws behind the tools.
    fn fitting_grip(&self, bar: Billet) -> f64 {
        let bed = Bed { bar, grip: None };
        let room = self.legs_below(bar.back() + bar.grip() + 2.0 * bed.unit()).filter_map(|(index, leg)| {
            let tool = self.tool_during(index);
            let ahead = match tool.turning.insert {
                Some(Insert::Blade { width }) if !matches!(tool.turning.tip, Some(2 | 3)) => width,
                Some(Insert::Blade { .. }) => 0.0,
                _ if matches!(tool.turning.tip, None | Some(2 | 3)) => 0.0,
                _ => bed.unit(),
            };
            (!tool.is_drill()).then(|| leg.ends[0].z.min(leg.ends[1].z) - ahead - CLEARANCE - bar.back())
        });
        let grip = room.fold(bar.grip(), f64::min).max(LEAST_GRIP.min(bar.grip()));
        (10.0 * grip).floor().max(1.0) / 10.0
    }
}
