//! A laser's height sensor: its curve, and G72, which measures that against the sheet.

use super::setup::{Counts, POINTS};
use super::{Lift, MICRON, Wish, from_microns};
use crate::HeadAlarm;
use serde::{Deserialize, Serialize};

/// On the way down to the sheet: 10 mm/s, and near it 2 mm/s.
const SPEEDS: [i32; 2] = [10 * MICRON, 2 * MICRON];
/// At each point it waits for so many ticks, and then takes the mean of as many.
const READINGS: u32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Curve {
    pub points: u8,
    /// Microns
    pub heights: [u16; POINTS],
    pub counts: Counts,
    /// At this and below the nozzle touches; at the next and above there is no sheet.
    pub touch: u16,
    pub far: u16,
}

impl Curve {
    /// Heights and counts both rise from point to point.
    pub fn is_usable(&self) -> bool {
        let rises = |row: &[u16]| row[..self.points.into()].is_sorted_by(|one, next| one < next);
        rises(&self.heights) && rises(&self.counts) && self.counts[0] > self.touch && self.heights[0] > 0
    }

    /// In microns, for a usable curve. Beyond the last point it goes on straight, which errs on the safe side.
    pub fn gap(&self, counts: u16) -> i32 {
        let last = usize::from(self.points) - 1;
        let upper = self.counts[..last].iter().position(|own| *own >= counts).unwrap_or(last);
        let (low, height) =
            upper.checked_sub(1).map_or((self.touch, 0), |at| (self.counts[at], self.heights[at]));
        let rise = u32::from(counts.saturating_sub(low)) * u32::from(self.heights[upper] - height);
        i32::from(height) + (rise / u32::from(self.counts[upper] - low)).min(u16::MAX.into()) as i32
    }
}

#[derive(Default)]
pub(super) struct Calibration {
    /// The lift at which the nozzle has touched.
    top: Option<i64>,
    point: usize,
    ticks: u32,
    sum: u32,
    counts: Counts,
}

impl Calibration {
    /// It trusts nothing of the old curve but the touch. Gives the new one when the head is back.
    pub fn tick(
        &mut self,
        counts: u16,
        old: &Curve,
        lift: &Lift,
        wish: &mut Wish,
    ) -> Result<Option<Curve>, HeadAlarm> {
        let Some(top) = self.top else {
            self.top = (counts <= old.touch).then_some(lift.offset);
            *wish = Wish::At(-SPEEDS[usize::from(counts < old.far / 8)]);
            return Ok(None);
        };
        if self.point == usize::from(old.points) {
            let new = Curve { counts: self.counts, ..*old };
            *wish = Wish::To(0);
            return match lift.is_home() {
                true if !new.is_usable() => Err(HeadAlarm::BadCurve),
                is_back => Ok(is_back.then_some(new)),
            };
        }
        let goal = top + from_microns(old.heights[self.point].into());
        *wish = Wish::To(goal);
        self.ticks += u32::from(lift.is_at(goal));
        self.sum += if self.ticks > READINGS { counts.into() } else { 0 };
        if self.ticks == 2 * READINGS {
            self.counts[self.point] = ((self.sum + READINGS / 2) / READINGS) as u16;
            (self.point, self.ticks, self.sum) = (self.point + 1, 0, 0);
        }
        Ok(None)
    }
}
