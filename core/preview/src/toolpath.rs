//! The path of a whole program, in flat arrays.

use crate::rotary::Rotaries;
use crate::{Blank, Headwork};
use glam::{DVec3, Vec3};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;
use talas_machine::{Axis, Dialect, MAX_AXES, Modes, Place, Point, Spindle, ToolOffset};

/// A place along a program: `share` (0 to 1) of the way through a move. Moves count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
pub struct Spot {
    pub index: u32,
    pub share: f64,
}

impl Spot {
    pub const START: Self = Self { index: 0, share: 0.0 };
    /// Any spot past the last move stands for its end.
    pub const END: Self = Self { index: u32::MAX, share: 1.0 };
}

/// Something that happens before move `before`, or after the last one if that is the count of moves.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark<T> {
    pub before: u32,
    pub value: T,
}

impl<T> Mark<T> {
    /// The value that holds during a move: that of the last mark before it.
    pub fn during(marks: &[Self], index: u32) -> Option<&T> {
        marks[..marks.partition_point(|mark| mark.before <= index)].last().map(|mark| &mark.value)
    }
}

/// Where the tool is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pose {
    /// On the part, as in [`Toolpath::points`].
    pub tip: [f64; 3],
    /// From the tip up the shank; Z unless a rotary axis has turned the part.
    pub shank: [f64; 3],
    /// For the readout: every axis at the tip, from the first part zero (`Machine::tip_frame`).
    pub axes: Point,
}

/// One polyline through all moves. A move runs from the last point of the move before it; but the
/// first move, and the first after a tool change, start with a point of their own.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Toolpath {
    pub axes: Vec<Axis>,
    /// The first part zero, in machine coordinates.
    pub zero: [f64; 3],
    /// The stock of G10 L4.
    pub declared: Option<Blank>,
    /// X, Y and Z of the tool tip from the first part zero. Arcs and turns are evenly divided.
    /// The frame turns with the part, so a rotary cut wraps around it.
    pub points: Vec<f32>,
    /// For each point, the values of the axes after Z. Empty on a three-axis machine.
    pub further_axes: Vec<f32>,

    /// One for each move, here and in the next four.
    pub last_points: Vec<u32>,
    pub files: Vec<u16>,
    pub lines: Vec<u32>,
    /// Millimetres a minute; 0 for a rapid.
    pub feeds: Vec<f32>,
    /// Seconds from the start of the program.
    pub end_times: Vec<f64>,

    /// Probing moves and those that leave a touch, each with the share of it that cuts nothing.
    pub idle: Vec<(u32, f32)>,

    /// None on a machine with a spindle.
    pub headwork: Option<Headwork>,

    /// The diameter of the bar that a Compact 5's tool starts beside. Its face is at Z0.
    pub bar_beside: Option<f64>,
    /// None on a mill, which leaves the next four empty.
    pub lathe: Option<Dialect>,
    /// Thread moves, each with where the spindle stands at its ends: in turns, positive under M03.
    pub threads: Vec<(u32, [f64; 2])>,
    /// The table of offsets as the program leaves it.
    pub tool_offsets: Vec<((ToolOffset, u16), f64)>,
    /// The Z of [`talas_machine::Machine::overhangs`], which is part of the program's zero and not of `points`.
    pub overhangs: Vec<(u16, f64)>,
    /// Whether the tailstock is forward.
    pub tailstock: Vec<Mark<bool>>,

    /// In the spindle before the first of `tools`.
    pub first_tool: u16,
    pub tools: Vec<Mark<u16>>,
    /// M00, or M01 where true.
    pub stops: Vec<Mark<bool>>,
    /// The seconds of all dwells before that move.
    pub dwells: Vec<Mark<f64>>,
    /// With its rpm.
    pub spindle: Vec<Mark<(Spindle, u32)>>,
    /// Whether a tap or a thread is being cut.
    pub taps: Vec<Mark<bool>>,
    /// Whether one of the machine's own codes has started a spindle or a live tool.
    pub driven: Vec<Mark<bool>>,
    /// The program has an S or a tool change, so it is not for a spindle that is switched by hand.
    pub works_spindle: bool,
    /// Mist and flood.
    pub coolant: Vec<Mark<(bool, bool)>>,
    /// Places in `modal_states`.
    pub modes: Vec<Mark<u32>>,
    pub modal_states: Vec<Modes>,
}

impl Toolpath {
    pub fn move_count(&self) -> u32 {
        self.last_points.len() as u32
    }

    /// As `points`, but where a picture shows them.
    pub fn drawn_points(&self) -> &[f32] {
        self.headwork.as_ref().map_or(&self.points, |work| &work.drawn)
    }

    /// Nothing turns a sheet.
    pub(crate) fn rotaries(&self) -> Rotaries {
        if self.headwork.is_some() { Rotaries::default() } else { Rotaries::new(&self.axes) }
    }

    /// The points that a move runs through; there are at least two. The move must exist.
    pub fn points_of(&self, index: u32) -> RangeInclusive<usize> {
        let last = |index: u32| self.last_points[index as usize] as usize;
        let new_tool = || self.tools.binary_search_by_key(&index, |mark| mark.before).is_ok();
        index.checked_sub(1).map_or(0, |before| last(before) + usize::from(new_tool()))..=last(index)
    }

    pub fn place(&self, index: u32) -> Option<Place> {
        let index = index as usize;
        Some(Place { file: *self.files.get(index)?, line: *self.lines.get(index)?, column: 1 })
    }

    /// The moves that a line makes, in order.
    pub fn moves_of_line(&self, file: u16, line: u32) -> impl Iterator<Item = u32> {
        let places = (0..).zip(self.lines.iter().zip(&self.files));
        places.filter(move |(_, place)| *place == (&line, &file)).map(|(index, _)| index)
    }

    pub fn tool_during(&self, index: u32) -> u16 {
        Mark::during(&self.tools, index).copied().unwrap_or(self.first_tool)
    }

    pub fn modes_during(&self, index: u32) -> Option<&Modes> {
        Mark::during(&self.modes, index).map(|&state| &self.modal_states[state as usize])
    }

    /// The same as [`crate::Summary::seconds`].
    pub fn seconds(&self) -> f64 {
        self.start_time(self.move_count())
    }

    /// Where the tool is at a time. Within a move it takes the speed to be steady.
    pub fn spot_at(&self, seconds: f64) -> Spot {
        let index = self.end_times.partition_point(|&end| end < seconds) as u32;
        let Some(&end) = self.end_times.get(index as usize) else { return self.within(Spot::END) };
        let start = self.start_time(index);
        Spot { index, share: if seconds > start { (seconds - start) / (end - start) } else { 0.0 } }
    }

    pub fn time_at(&self, spot: Spot) -> f64 {
        let Spot { index, share } = self.within(spot);
        let start = self.start_time(index);
        self.end_times.get(index as usize).map_or(0.0, |end| start * (1.0 - share) + end * share)
    }

    /// None if the program makes no move.
    pub fn pose(&self, spot: Spot) -> Option<Pose> {
        (self.move_count() > 0).then(|| {
            let along = self.along(spot);
            let mut axes = self.further_axes_at(along);
            let (tip, turn) = (self.tip_at(along), self.rotaries().turn(&axes));
            axes[..3].copy_from_slice(&(turn.inverse() * tip).to_array());
            Pose { tip: tip.to_array(), shank: (turn * DVec3::Z).to_array(), axes }
        })
    }

    /// A spot as a place in `points`, with a fraction between two of them.
    pub fn along(&self, spot: Spot) -> f64 {
        if self.move_count() == 0 {
            return 0.0;
        }
        let Spot { index, share } = self.within(spot);
        let (first, last) = self.points_of(index).into_inner();
        first as f64 + (last - first) as f64 * share
    }

    /// Pairs of spots as places along the path, but for those with nothing between them.
    pub fn stretches(&self, ends: &[[Spot; 2]]) -> Vec<[f64; 2]> {
        ends.iter().map(|ends| ends.map(|spot| self.along(spot))).filter(|[from, to]| from < to).collect()
    }

    /// The share of a move, from its start, that cuts nothing.
    pub(crate) fn idle_share(&self, index: u32) -> f64 {
        self.idle.binary_search_by_key(&index, |(index, _)| *index).map_or(0.0, |at| self.idle[at].1.into())
    }

    pub(crate) fn thread(&self, index: u32) -> Option<[f64; 2]> {
        self.threads.binary_search_by_key(&index, |(index, _)| *index).ok().map(|at| self.threads[at].1)
    }

    /// The program's zero, from the first part zero.
    pub(crate) fn zero_during(&self, index: u32) -> DVec3 {
        self.modes_during(index)
            .map_or(DVec3::ZERO, |modes| DVec3::from(modes.part_zero) - DVec3::from(self.zero))
    }

    /// A feed move that is no part of probing.
    pub(crate) fn is_cut(&self, index: u32) -> bool {
        self.feeds[index as usize] > 0.0 && self.idle_share(index) < 1.0
    }

    pub(crate) fn point(&self, index: usize) -> DVec3 {
        Vec3::from_slice(&self.points[3 * index..]).as_dvec3()
    }

    /// The point at a place along the path.
    pub fn tip_at(&self, along: f64) -> DVec3 {
        let (before, after, share) = between(along);
        self.point(before) + (self.point(after) - self.point(before)) * share
    }

    /// With X, Y and Z left at 0.
    pub(crate) fn further_axes_at(&self, along: f64) -> Point {
        let (before, after, share) = between(along);
        let count = self.axes.len().saturating_sub(3);
        let mut axes = [0.0; MAX_AXES];
        for axis in 0..count {
            let [from, to] = [before, after].map(|point| f64::from(self.further_axes[point * count + axis]));
            axes[3 + axis] = from + (to - from) * share;
        }
        axes
    }

    fn start_time(&self, index: u32) -> f64 {
        let dwell = self.dwells.binary_search_by_key(&index, |mark| mark.before);
        index.checked_sub(1).map_or(0.0, |before| self.end_times[before as usize])
            + dwell.map_or(0.0, |found| self.dwells[found].value)
    }

    fn within(&self, spot: Spot) -> Spot {
        match self.move_count().checked_sub(1) {
            Some(last) if spot.index > last => Spot { index: last, share: 1.0 },
            Some(_) => Spot { share: if spot.share > 0.0 { spot.share.min(1.0) } else { 0.0 }, ..spot },
            None => Spot::START,
        }
    }
}

/// The points on either side of a place along the path, and its share of the way between them.
fn between(along: f64) -> (usize, usize, f64) {
    let before = along as usize;
    let share = along - before as f64;
    (before, before + usize::from(share > 0.0), share)
}
