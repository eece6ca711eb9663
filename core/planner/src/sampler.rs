use crate::TICK;
use crate::pace::Phase;
use crate::path::Piece;
use crate::planner::{Planner, SAME_PLACE};
use alloc::collections::VecDeque;
use talas_machine::{Machine, Move, Point};

/// A raised override waits for at most twice this many seconds of a cruise that is already timed.
const LONGEST_CRUISE: f64 = 0.05;

/// Where the plan has the axes at one tick.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub position: Point,
    /// The feed override that it was planned for, in percent; none in a rapid.
    pub planned_override: Option<u8>,
    /// The move that the tool is in, counting those pushed from 0, and how far through it.
    pub move_index: u64,
    pub share: f64,
    /// The axes stand still: the sample before had the same position.
    pub at_rest: bool,
}

/// Gives the planned position for each tick.
pub struct Sampler {
    planner: Planner,
    pieces: VecDeque<Piece>,
    phase: Phase,
    /// The time of the next sample, from the start of the phase.
    time: f64,
    /// The second sample of a rest, which is still to be given.
    resting: Option<Sample>,
    move_index: u64,
    move_start: f64,
}

impl Sampler {
    /// The axes begin at rest at the machine's start.
    pub fn new(machine: &Machine) -> Self {
        let (pieces, phase, resting, move_index, move_start) = Default::default();
        Self { planner: Planner::new(machine), pieces, phase, time: TICK, resting, move_index, move_start }
    }

    pub fn push(&mut self, next: &Move) {
        self.planner.push(next, &mut |piece| self.pieces.push_back(*piece));
    }

    /// As `Event::Acceleration` has it. Only once a rest has been reached.
    pub fn share_acceleration(&mut self, share: u16) {
        self.planner.limits.share_acceleration(share);
    }

    /// The axes come to rest after the last move.
    pub fn rest(&mut self) {
        self.planner.rest(&mut |piece| self.pieces.push_back(*piece));
    }

    /// Plans feeds at this percentage from now on. Below 100% it is for the bridge to slow down.
    pub fn plan_for_override(&mut self, percent: u8) {
        self.planner.plan_for_override(percent.max(100));
    }

    /// The next sample; none until more moves, or a rest, settle it.
    pub fn next_sample(&mut self) -> Option<Sample> {
        if let Some(sample) = self.resting.take() {
            return Some(sample);
        }
        while self.time > self.phase.seconds {
            if self.phase.stops {
                let sample = self.sample(self.phase.end())?;
                (self.phase, self.time) = (Phase::default(), TICK);
                self.resting = Some(Sample { at_rest: true, ..sample });
                return Some(sample);
            }
            let next = self.planner.next_phase(LONGEST_CRUISE)?;
            self.time -= core::mem::replace(&mut self.phase, next).seconds;
        }
        let odometer = self.phase.odometer_at(self.time);
        self.time += TICK;
        self.sample(odometer)
    }

    fn sample(&mut self, odometer: f64) -> Option<Sample> {
        // The piece after a rest belongs to the next phase, even where rounding reaches into it.
        while self
            .pieces
            .get(1)
            .is_some_and(|next| odometer > next.start + SAME_PLACE * f64::from(self.pieces[0].stops))
        {
            self.pieces.pop_front();
        }
        let ends = &mut self.planner.move_ends;
        while ends.len() > 1 && odometer > ends[0] + SAME_PLACE {
            self.move_start = ends.pop_front()?;
            self.move_index += 1;
        }
        let left = ends.front()? - odometer;
        Some(Sample {
            position: self.planner.followers.unweigh(self.pieces.front()?.point(odometer)).0,
            planned_override: self.phase.planned_override,
            move_index: self.move_index,
            share: if left <= SAME_PLACE { 1.0 } else { 1.0 - left / (ends[0] - self.move_start) },
            at_rest: false,
        })
    }
}
