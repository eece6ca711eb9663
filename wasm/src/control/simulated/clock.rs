//! The simulation's time: real for the operator's hand, and as fast as asked for what runs by itself.

use super::Simulation;
use crate::scope;
use talas_control::State;
use talas_machine::Waiting;
use talas_machine::panel::{Key, Mode};

/// Time that the simulation is behind is dropped beyond this many real milliseconds, not raced after.
const MOST_BEHIND: f64 = 250.0;
/// Ticks between two looks at the machine, and the same while it follows the program's path.
/// In the first, even a corner at 2 m/s² is missed by only 4 µm.
const GLANCE: u32 = 4;
const STRIDE: u32 = 200;
const ACTIONS_AT_ONCE: u32 = 5000;
/// What stands for Instant where ticks cannot be left out.
const FASTEST: f64 = 1000.0;
/// The longest waits, in ticks, for a key to come through the ladder and for the axes to brake.
const KEY_TICKS: u32 = 400;
const REST_TICKS: u32 = 20_000;

pub enum Held {
    /// Until this real time.
    Key(Key, f64),
    /// The jog key, for as long as its axis is homing.
    Homing,
}

impl Simulation {
    /// Runs the ticks that are due, and tells whether it got through them.
    pub(super) fn keep_time(&mut self) -> bool {
        let now = scope::now();
        self.side.clock = self.side.clock.max(now - MOST_BEHIND);
        scope::for_a_slice(|| {
            self.keep_holding(now);
            if self.control.is_halted() {
                self.side.clock = now;
                return true;
            }
            let (state, is_free) =
                (self.log.readout().state, self.side.held.is_none() && self.log.needs_no_watching());
            let Some(speed) = self.pace() else {
                self.side.clock = now;
                self.leap();
                return false;
            };
            let due = ((now - self.side.clock) * speed) as u32;
            if due < GLANCE {
                return true;
            }
            let ticks = if is_free && state == State::Running { due.min(STRIDE) } else { GLANCE };
            self.side.clock += f64::from(self.run(ticks)) / speed;
            false
        })
    }

    /// Simulated seconds in a real one, or none where time is left out.
    fn pace(&self) -> Option<f64> {
        let readout = self.log.readout();
        let (switches, waiting) = (readout.condition.switches, readout.condition.waiting);
        let is_by_hand = matches!(self.side.held, Some(Held::Key(..)))
            || matches!(switches.mode, Mode::Jog | Mode::Mpg | Mode::Edit)
            || switches.handwheel_run
            || matches!(waiting, Some(Waiting::Interlock | Waiting::FeedOverride));
        match self.side.speed {
            _ if self.side.hurrying || readout.state == State::Searching => None,
            _ if is_by_hand || !self.control.is_busy() => Some(1.0),
            Some(speed) => Some(speed.into()),
            None if readout.state == State::Running && waiting.is_none() && self.log.needs_no_watching() => {
                None
            }
            None => Some(FASTEST),
        }
    }

    fn leap(&mut self) {
        let readout = self.log.readout();
        match readout.state {
            State::Searching => self.pass(),
            State::Approach if self.side.hurrying => {
                self.control.cycle_start();
                self.let_keys_act();
                // The ladder has not let it start, so the operator has to see why.
                self.side.hurrying = self.log.readout().state != State::Approach;
            }
            State::Running if self.side.hurrying && readout.condition.aside => {
                self.control.skip_to_stop(1);
                self.log.look(&mut self.control, false);
            }
            _ if self.side.hurrying => self.side.hurrying = false,
            _ => {
                self.control.skip_to_stop(ACTIONS_AT_ONCE);
                self.log.look(&mut self.control, true);
            }
        }
    }

    fn run(&mut self, most: u32) -> u32 {
        let mut ticks = self.control.simulate(most);
        if ticks == 0 {
            ticks = GLANCE;
            (!self.control.is_halted()).then(|| self.control.idle(ticks));
        }
        self.log.look(&mut self.control, !self.side.hurrying);
        ticks
    }

    pub(super) fn pass(&mut self) {
        self.run(GLANCE);
    }

    /// So that the news which answer an order tell its outcome.
    pub(super) fn let_keys_act(&mut self) {
        self.log.look(&mut self.control, !self.side.hurrying);
        if self.control.keys_pending() {
            self.pass_while(KEY_TICKS, |own| own.control.keys_pending());
            self.pass();
        }
    }

    pub(super) fn come_to_rest(&mut self) {
        self.pass();
        self.pass_while(REST_TICKS, |own| own.control.is_busy());
    }

    fn pass_while(&mut self, most_ticks: u32, is_wanted: impl Fn(&Self) -> bool) {
        for _ in 0..most_ticks / GLANCE {
            if !is_wanted(self) {
                break;
            }
            self.pass();
        }
    }

    /// The bridge counts its own lease in its own time, which may run faster than the page can renew it.
    fn keep_holding(&mut self, now: f64) {
        let key = match self.side.held {
            None => return,
            Some(Held::Key(key, until)) if now < until => key,
            Some(Held::Homing) if self.log.readout().condition.homing != 0 => Key::JogPlus,
            Some(_) => return self.let_go(),
        };
        if !self.control.keys_pending() {
            self.control.hold(key);
        }
    }

    pub(super) fn let_go(&mut self) {
        if self.side.held.take().is_some() {
            self.control.release();
        }
    }
}
