use serde::{Deserialize, Serialize};
use talas_machine::math::{larger, smaller};
use talas_machine::{Alarm, Move, Point, TipFrame};

/// Further warnings are only counted.
pub const MAX_WARNINGS: usize = 200;

/// What a program does, up to its end or its alarm.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// The first [`MAX_WARNINGS`].
    pub warnings: Vec<Alarm>,
    pub warnings_left_out: u64,
    pub alarm: Option<Alarm>,
    /// The name of each `Place::file`.
    pub files: Vec<String>,
    /// The lowest and the highest value of each axis at the tool tip, from the first part zero.
    pub extents: Option<[Point; 2]>,
    /// The same for feed moves alone.
    pub cut_extents: Option<[Point; 2]>,
    /// In the order of first use. 0 is listed only if it feeds before any tool change.
    pub tools: Vec<u16>,
    /// Moves and dwells, without overrides, tool changes or program stops.
    pub seconds: f64,
    pub moves: u64,
    /// Millimetres; a degree counts as one.
    pub cutting_distance: f64,
    pub rapid_distance: f64,
}

impl Summary {
    pub fn warn(&mut self, warning: Alarm) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(warning);
        } else {
            self.warnings_left_out += 1;
        }
    }

    #[inline]
    pub(crate) fn count(&mut self, next: &Move, frame: &TipFrame, followers: u8) {
        let (extents, distance) = match next.feed {
            Some(_) => (&mut self.cut_extents, &mut self.cutting_distance),
            None => (&mut self.extents, &mut self.rapid_distance),
        };
        let [low, high] = next.extents();
        widen(extents, &[frame.tip(&low), frame.tip(&high)]);
        // A knife's turn or a retraction on the spot is no distance.
        let stands = |axis: usize| followers >> axis & 1 == 1 || next.from[axis] == next.to[axis];
        if followers == 0 || next.arc.is_some() || !(0..next.to.len()).all(stands) {
            *distance += next.fed_length(followers);
        }
        self.moves += 1;
    }

    /// Until now `extents` has held the rapids alone.
    pub(crate) fn close(&mut self) {
        self.cut_extents.iter().for_each(|cuts| widen(&mut self.extents, cuts));
    }
}

#[inline(always)]
fn widen(extents: &mut Option<[Point; 2]>, reach: &[Point; 2]) {
    let [low, high] = extents.get_or_insert(*reach);
    *low = std::array::from_fn(|i| smaller(low[i], reach[0][i]));
    *high = std::array::from_fn(|i| larger(high[i], reach[1][i]));
}
