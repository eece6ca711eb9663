//! Cycles 206, 207, 209, 2 and 17.

use super::{Hole, Rate, SAME, Stroke, fault};
use crate::{Result, output::shown};
use talas_machine::parameters::{MAX_FEED, RAPID_SPEED, TAP_REVERSE_DWELL};
use talas_machine::{Cause, Event, Feed, FeedUnit, Spindle};

/// One way through the thread.
#[derive(Clone, Copy)]
struct Run {
    turn: Spindle,
    rpm: u32,
    feed: Feed,
}

impl Hole<'_> {
    /// Cycles 206 and 2, by their parameters. The spindle gives the hand, and the feed the pitch.
    pub(super) fn tap_floating(&mut self, depth: u16, feed: u16, dwell: u16) -> Result {
        let ([inwards, outwards], rpm, limit) = (self.turning()?, self.job.rpm, self.fastest_feed());
        let Some(given) = self.job.feed(feed)?.feed() else {
            return Err(self.job.fault(feed, |name| Cause::NoUsableFeed { name }));
        };
        if given.per_minute > limit {
            return Err(self
                .job
                .fault(feed, |_| Cause::FeedTooHigh { feed: shown(given.per_minute), limit }));
        }
        self.job.add(Stroke::Event(Event::TapBegin))?;
        self.follow_thread(Run { turn: inwards, rpm, feed: given }, self.depth(depth))?;
        self.await_reversal()?;
        self.turn(outwards, rpm)?;
        self.job.dwell(self.job.q(dwell))?;
        self.follow_thread(Run { turn: outwards, rpm, feed: given }, -self.clearance)?;
        self.job.add(Stroke::Event(Event::TapEnd))?;
        self.turn(inwards, rpm)
    }

    /// Cycles 207, 209 and 17, by their parameters.
    pub(super) fn tap_rigidly(&mut self, depth: u16, pitch: u16) -> Result {
        let ([inwards, outwards], bottom) = (self.rigid_runs(pitch)?, self.depth(depth));
        let (stretch, lift) = (self.job.q(257), self.unscaled(self.job.q(256) * self.depth(pitch)));
        if self.job.cycle.number == 209 {
            self.job.add(Stroke::Orient(self.job.q(336)))?;
        }
        // The bridge must hold all of a tap before it begins, so each peck is one. The spindle starts and
        // stops within it, bound to the axis, and so keeps its place in the thread from one to the next.
        let mut reached = 0.0;
        while reached < bottom {
            let is_last = stretch == 0.0 || reached + stretch > bottom - SAME;
            reached = if is_last { bottom } else { reached + stretch };
            let back =
                if is_last || lift == 0.0 { -self.clearance } else { (reached - lift).max(-self.clearance) };
            self.job.add(Stroke::Event(Event::TapBegin))?;
            self.follow_thread(inwards, reached)?;
            self.await_reversal()?;
            self.follow_thread(outwards, back)?;
            if !is_last {
                self.turn(Spindle::Stopped, inwards.rpm)?;
            }
            self.job.add(Stroke::Event(Event::TapEnd))?;
        }
        self.turn(Spindle::Stopped, inwards.rpm)
    }

    /// The way in and the way out. The pitch is the tap's own, whatever the scaling.
    fn rigid_runs(&self, q: u16) -> Result<[Run; 2]> {
        let (job, pitch, rpm) = (&self.job, self.job.size(q)?, self.job.rpm);
        let most = (self.fastest_feed() / pitch + SAME) as u32;
        if rpm == 0 {
            return fault(job.place, Cause::CycleNeedsSpindle { cycle: job.cycle.number });
        } else if rpm > most {
            return Err(job.fault(q, |_| Cause::PitchTooFast { pitch: shown(pitch), rpm, most }));
        } else if Rate::of(pitch).is_none() {
            return Err(job.fault(q, |name| Cause::NoUsableFeed { name }));
        }
        // No gear can be changed in a thread.
        let gear = self.machine.gear_range(rpm);
        let asked =
            if job.cycle.number == 209 { libm::round(f64::from(rpm) * job.q(403)) as u32 } else { rpm };
        let rpm_out = asked.min(most).min(rpm.max(*gear.end())).max(rpm.min(*gear.start())).max(1);
        let run = |is_clockwise: bool, rpm: u32| Run {
            turn: if is_clockwise { Spindle::Clockwise } else { Spindle::CounterClockwise },
            rpm,
            feed: Feed::new(pitch * f64::from(rpm), pitch, FeedUnit::PerRevolution),
        };
        Ok([run(job.q(q) > 0.0, rpm), run(job.q(q) < 0.0, rpm_out)])
    }

    fn fastest_feed(&self) -> f64 {
        let parameters = &self.machine.parameters;
        parameters.get(MAX_FEED).min(parameters.of_axis(RAPID_SPEED, self.frames.plane.axes()[2]))
    }

    fn await_reversal(&mut self) -> Result {
        self.job.dwell(self.machine.parameters.get(TAP_REVERSE_DWELL) / 1000.0)
    }

    fn follow_thread(&mut self, Run { turn, rpm, feed }: Run, depth: f64) -> Result {
        self.turn(turn, rpm)?;
        self.job.level = self.level(depth);
        self.job.add(Stroke::Tap { level: self.job.level, feed })
    }
}
