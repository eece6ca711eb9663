//! The soft limits. Which of the two sets applies is for the ladder to say, as the program runs.

use crate::Result;
use crate::output::{NO_LENGTH, shown};
use talas_machine::parameters::{self as prm, Parameter, Parameters};
use talas_machine::{Alarm, Cause, MAX_AXES, Machine, Move, Point};

const SETS: [[Parameter; 2]; 2] =
    [[prm::LOWER_LIMIT, prm::UPPER_LIMIT], [prm::SECOND_LOWER_LIMIT, prm::SECOND_UPPER_LIMIT]];

#[derive(Clone, Copy)]
pub struct SoftLimits {
    letters: [char; MAX_AXES],
    pub lower: Point,
    pub upper: Point,
}

impl SoftLimits {
    pub fn new(machine: &Machine, second: bool) -> Self {
        let [lower, upper] = SETS[usize::from(second)];
        let mut limits = Self {
            letters: [' '; MAX_AXES],
            lower: [f64::NEG_INFINITY; MAX_AXES],
            upper: [f64::INFINITY; MAX_AXES],
        };
        for (i, axis) in machine.axes().iter().enumerate().filter(|(_, axis)| !axis.kind.is_endless()) {
            limits.letters[i] = axis.letter;
            limits.lower[i] = machine.parameters.of_axis(lower, i) - NO_LENGTH;
            limits.upper[i] = machine.parameters.of_axis(upper, i) + NO_LENGTH;
        }
        limits
    }

    /// What neither set allows is an alarm before the run. A second limit that was never set widens nothing.
    pub(crate) fn widest(machine: &Machine) -> Self {
        let (mut limits, second, unset) =
            (Self::new(machine, false), Self::new(machine, true), Parameters::default());
        for i in 0..MAX_AXES {
            let [lower, upper] =
                SETS[1].map(|limit| machine.parameters.stored(limit, i) != unset.stored(limit, i));
            if lower {
                limits.lower[i] = limits.lower[i].min(second.lower[i]);
            }
            if upper {
                limits.upper[i] = limits.upper[i].max(second.upper[i]);
            }
        }
        limits
    }

    /// An axis that starts beyond a limit may stay there or come back, but not go further.
    pub fn check(&self, next: &Move) -> Result {
        let [low, high] = next.extents();
        for (i, axis) in self.letters.into_iter().enumerate() {
            let index = i as u16;
            let cause = if high[i] > self.upper[i].max(next.from[i]) {
                Cause::AboveSoftLimit { index, axis, value: shown(high[i]), limit: shown(self.upper[i]) }
            } else if low[i] < self.lower[i].min(next.from[i]) {
                Cause::BelowSoftLimit { index, axis, value: shown(low[i]), limit: shown(self.lower[i]) }
            } else {
                continue;
            };
            return Err(Alarm { cause, place: next.place });
        }
        Ok(())
    }
}
