use crate::TICK;
use crate::pace::Phase;
use crate::planner::{Planner, SAME_PLACE};
use crate::surface::stretches;
use talas_machine::{Machine, Move, SurfaceSpeed};

/// Times moves with the real plan, without going through it tick by tick.
pub struct Stopwatch {
    planner: Planner,
    phase: Phase,
    /// Seconds from the last rest to the start of the phase.
    since_rest: f64,
    /// Seconds of the phase that are already counted to earlier moves.
    counted: f64,
    /// Seconds of earlier phases that belong to the present move.
    carried: f64,
    surface: Option<SurfaceSpeed>,
}

impl Stopwatch {
    pub fn new(machine: &Machine) -> Self {
        Self {
            planner: Planner::new(machine),
            phase: Phase::default(),
            since_rest: 0.0,
            counted: 0.0,
            carried: 0.0,
            surface: None,
        }
    }

    pub fn push(&mut self, next: &Move) {
        match self.surface {
            None => self.push_part(next),
            Some(surface) => self.push_stretches(next, &surface),
        }
    }

    fn push_part(&mut self, part: &Move) {
        self.planner.push(part, &mut |_| {});
    }

    #[inline(never)]
    fn push_stretches(&mut self, next: &Move, surface: &SurfaceSpeed) {
        for stretch in stretches(next, surface) {
            self.push_part(&stretch.at_mean_feed());
            if stretch.shares[1] < 1.0 {
                self.planner.move_ends.pop_back();
            }
        }
    }

    /// The surface speed of the moves from here on. The axes come to rest where it changes.
    pub fn set_surface(&mut self, surface: Option<SurfaceSpeed>) {
        if core::mem::replace(&mut self.surface, surface) != surface {
            self.rest();
        }
    }

    /// As `Event::Acceleration` has it. Only once a rest has been reached.
    pub fn share_acceleration(&mut self, share: u16) {
        self.planner.limits.share_acceleration(share);
    }

    /// The axes come to rest after the last move.
    pub fn rest(&mut self) {
        self.planner.rest(&mut |_| {});
    }

    /// The seconds that the next move takes, once look-ahead has settled it.
    pub fn next_move(&mut self) -> Option<f64> {
        let end = *self.planner.move_ends.front()?;
        while end > self.phase.end() + SAME_PLACE {
            let next = self.planner.next_phase(f64::INFINITY)?;
            self.carried += self.phase_seconds() - self.counted;
            self.since_rest = if self.phase.stops { 0.0 } else { self.since_rest + self.phase.seconds };
            (self.phase, self.counted) = (next, 0.0);
        }
        self.planner.move_ends.pop_front();
        let time =
            if end >= self.phase.end() - SAME_PLACE { self.phase_seconds() } else { self.phase.time_at(end) };
        let time = time.max(self.counted);
        Some(core::mem::take(&mut self.carried) + time - core::mem::replace(&mut self.counted, time))
    }

    /// As sampled: a rest falls on a whole tick, and lasts for one more.
    fn phase_seconds(&self) -> f64 {
        if !self.phase.stops {
            return self.phase.seconds;
        }
        (libm::ceil((self.since_rest + self.phase.seconds) / TICK) + 1.0) * TICK - self.since_rest
    }
}
