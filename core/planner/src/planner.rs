use crate::followers::Followers;
use crate::limits::{Limits, Speed};
use crate::pace::{LookAhead, Phase};
use crate::path::{Path, Piece};
use crate::vector::Vector;
use alloc::collections::VecDeque;
use talas_machine::{Machine, Move};

/// Odometer readings this close are the same place; sums of lengths differ by their rounding.
pub(crate) const SAME_PLACE: f64 = 1e-7;

/// Moves in, phases out: the part that timing and sampling share.
pub(crate) struct Planner {
    pub limits: Limits,
    pub followers: Followers,
    path: Path,
    look_ahead: LookAhead,
    /// Whether the last move was a rapid, and its tolerance.
    manner: (bool, f64),
    /// The odometer at the end of each move that has not been passed.
    pub move_ends: VecDeque<f64>,
}

impl Planner {
    pub fn new(machine: &Machine) -> Self {
        let followers = Followers::of(machine);
        Self {
            limits: Limits::of(machine, &followers),
            followers,
            path: Path::starting_at(followers.weigh(Vector(machine.start))),
            look_ahead: LookAhead::new(),
            manner: (true, 0.0),
            move_ends: VecDeque::new(),
        }
    }

    /// `shape` sees each piece of the curve as it is made.
    pub fn push(&mut self, next: &Move, shape: &mut impl FnMut(&Piece)) {
        let planned;
        let next = if self.followers.are_fitted() {
            planned = self.followers.planned(next);
            &planned
        } else {
            next
        };
        // A cut must begin and end where it is programmed, so rapids and feeds do not blend.
        let manner = (next.feed.is_none(), next.tolerance);
        if core::mem::replace(&mut self.manner, manner) != manner {
            self.rest(shape);
        }
        let speed = next.feed.map_or(Speed::Rapid, |feed| Speed::Feed(feed.per_minute / 60.0));
        self.path.push(next, speed, &self.limits, &mut |piece| {
            shape(piece);
            self.look_ahead.push(piece, &self.limits);
        });
        self.move_ends.push_back(self.path.odometer());
        if next.exact_stop {
            self.rest(shape);
        }
    }

    pub fn rest(&mut self, shape: &mut impl FnMut(&Piece)) {
        self.path.finish(&self.limits, &mut |piece| {
            shape(piece);
            self.look_ahead.push(piece, &self.limits);
        });
    }

    pub fn plan_for_override(&mut self, percent: u8) {
        self.look_ahead.plan_for_override(percent, &self.limits);
    }

    pub fn next_phase(&mut self, longest_cruise: f64) -> Option<Phase> {
        self.look_ahead.next_phase(longest_cruise, &self.limits)
    }
}
